"""Which of the general notes hold for each member, and where notes contradict one another."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from bbs_check.drawings.in_words import FACT_WORDS, value_in_words
from bbs_check.drawings.model import Drawing, Note
from bbs_check.drawings.notation.words import named
from bbs_check.schedule.given.ranking import overrule
from bbs_check.schedule.given.store import Facts, blanks, is_blank, looked_up, objects
from bbs_check.trade.grades import PARSERS
from bbs_check.trade.project_lengths import NotedLengths

_EVERY_TYPE = 3  # where so many types have a note of their own, a general one that differs is no mere default
_ONEROUS = {"concrete": min, "steel": max, "cover_mm": max}


class Noted(NamedTuple):
    """What the notes give one member, as a strength or a cover."""

    least: float = np.nan
    most: float = np.nan
    words: str = ""


def figure(fact: str, value: str | float) -> float:
    return PARSERS[fact](value).mpa if isinstance(value, str) else value


def _figures(notes: Sequence[Note]) -> set[float]:
    return {figure(note.fact, note.value) for note in notes}


def _in_words(notes: Sequence[Note]) -> str:
    first = {figure(note.fact, note.value): note for note in reversed(notes)}
    return " or ".join(f"{value_in_words(note.value)} ({note.place})" for _, note in sorted(first.items()))


def _of_the_drawings(drawings: Sequence[Drawing], fact: str) -> list[Note]:
    """On a sheet of beams, a note that names no member is for beams, and only a default for the rest."""
    found: list[Note] = []
    for drawing in drawings:
        types = sorted({member.type for member in drawing.members if member.detailed})
        for note in (note for note in drawing.notes if note.fact == fact):
            if note.type or note.kind or not types or fact == "steel":
                found += [note] * bool(note.type or note.kind or fact != "cover_mm")
            else:
                found += [note._replace(type=kind) for kind in types if kind not in note.excepted]
                found += [note._replace(fallback=True)] * (fact != "cover_mm")
    return found


def _gainsaid(notes: Sequence[Note]) -> list[Note]:
    """The general notes that the notes for the types leave no member to."""
    typed = [note for note in notes if note.type and not note.fallback]
    general = [note for note in notes if not (note.type or note.kind or note.fallback)]
    every = len({note.type for note in typed}) >= _EVERY_TYPE or any(note.fact == "steel" for note in typed)
    return [note for note in general if every and figure(note.fact, note.value) not in _figures(typed)]


def holding(notes: Sequence[Note], kind_of_member: str, kinds: Sequence[str]) -> list[Note]:
    """The most particular that there are. A member of unknown type may be of any."""
    own = [note for note in notes if note.type in (kind_of_member, "") or not kind_of_member]
    own = [note for note in own if kind_of_member not in note.excepted and (kind_of_member or not note.excepted)]
    if special := [note for note in own if note.kind and note.kind in kinds]:
        return special
    plain = [note for note in own if not note.kind]
    firm = [note for note in plain if not note.fallback] or plain
    typed = [note for note in firm if note.type]
    if not kind_of_member:
        return firm if len(typed) < len(firm) or len({note.type for note in typed}) >= _EVERY_TYPE else []
    return [*typed, *_gainsaid(notes)] if typed else firm


def contradictions(drawings: Sequence[Drawing]) -> Iterator[str]:
    for fact, words in FACT_WORDS.items():
        notes, found = _of_the_drawings(drawings, fact), dict[frozenset[float], str]()
        for kind_of_member, kind in sorted({(note.type, note.kind) for note in notes}):
            own = [note for note in holding(notes, kind_of_member or "?", [kind]) if not note.conditional]
            # The rows of one table for several tanks or the like are not rivals.
            if len(figures := frozenset(_figures(own))) > 1 and not kind:
                found.setdefault(figures, f"The notes disagree on the {words}: {_in_words(own)}.")
        yield from found.values()


def rival_lengths(noted: Sequence[NotedLengths]) -> Iterator[str]:
    """Such as 'Ld: 47φ (here) or 50φ (there)', for each two notes that differ for one bar."""
    for one, other in combinations(noted, 2):
        uses = ["Ld"] * (one.of_ld and other.of_ld) + ["laps"] * (one.of_laps and other.of_laps)
        apart = any({a, b} == {True, False} for a, b in zip(one[-2:], other[-2:], strict=True))
        for first, second in product(one.entries, other.entries) if uses and not apart else ():
            same_bar = not any(abs(a - b) > 0 for a, b in zip(first[1:], second[1:], strict=True))
            if same_bar and abs(first.multiple - second.multiple) > 1:
                values = f"{first.multiple:.3g}φ ({one.place}) or {second.multiple:.3g}φ ({other.place})"
                yield f"{' and '.join(uses)}: {values}"
                break


def take_notes(members: Facts, drawings: Sequence[Drawing]) -> None:
    """The notes overrule the schedule. Where they give several values the fact is unknown between them, unless the
    schedule has taken the most onerous. `scheduled_<fact>` keeps what the schedule said.
    """
    words = members["member"] + " | " + members["section"]
    subjects = objects(zip(members["type"], looked_up(words, lambda own: tuple(named("kinds", own))), strict=True))
    for fact in FACT_WORDS:
        notes, members[f"scheduled_{fact}"] = _of_the_drawings(drawings, fact), members[fact]
        noted, values = np.full(len(members), None), blanks(fact, len(members))
        for subject in set(subjects):
            rows, own = np.flatnonzero([each == subject for each in subjects]), holding(notes, *subject)
            figures, said = _figures(own), members[fact][rows]
            noted[rows] = objects([Noted(min(figures), max(figures), _in_words(own)) if own else Noted()] * len(rows))
            stated = np.array(
                [np.nan if blank else figure(fact, each) for each, blank in zip(said, is_blank(said), strict=True)]
            )
            if len(figures) == 1:
                values[rows[stated != min(figures)]] = own[0].value
            elif figures:
                members[fact] = members[fact].copy()
                members[fact][rows[stated != _ONEROUS[fact](figures)]] = blanks(fact, 1)
        members[f"noted_{fact}"] = noted
        overrule(members, fact, np.arange(len(members)), values, "drawing", [])


def noted_range(members: Facts, fact: str) -> np.ndarray:
    """The least and the most, as two rows."""
    if f"noted_{fact}" not in members:
        return np.full((2, len(members)), np.nan)
    return np.array([own[:2] for own in members[f"noted_{fact}"]]).reshape(-1, 2).T
