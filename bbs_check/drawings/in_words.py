"""What was understood of a drawing, in words."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from bbs_check.drawings.model import ALL_ALONG, END_ZONE, MIDDLE_ZONE, THROUGH, Bars, Drawing, Links, Member, Note, Span
from bbs_check.drawings.notation.levels import levels_in_words
from bbs_check.trade.project_lengths import Entry, NotedLengths

FACT_WORDS = {"concrete": "concrete", "steel": "steel", "cover_mm": "cover"}
_ZONES = {END_ZONE: " at the ends", MIDDLE_ZONE: " in the middle", ALL_ALONG: ""}


def bars_in_words(bars: Iterable[Bars]) -> str:
    return " + ".join(
        (f"{own.number:g}-φ{own.dia_mm:g}" if own.number > 0 else f"φ{own.dia_mm:g} at {own.spacing_mm:g}")
        + f" ({own.zone})" * (own.zone != THROUGH)
        for own in sorted(bars, key=lambda own: own.zone != THROUGH)
    )


def links_in_words(links: Sequence[Links]) -> str:
    alike = {own._replace(zone=ALL_ALONG) for own in links}
    return ", ".join(
        f"{own.legs}-legged " * (own.legs > 2) + f"φ{own.dia_mm:g} at {own.spacing_mm:g}{_ZONES[own.zone]}"
        for own in (alike if len(alike) == 1 else dict.fromkeys(links))
    )


def value_in_words(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:g} mm"


def _note(note: Note) -> str:
    subject = " ".join(filter(None, (note.kind, f"{note.type}s" if note.type else "members"))).capitalize()
    when = ", in some cases" if note.conditional else ", unless another note applies" * note.fallback
    subject += "".join(f", but not {kind}s" for kind in note.excepted)
    return f"{subject}: {FACT_WORDS[note.fact]} {value_in_words(note.value)}{when}  [{note.place}]"


def _entry(entry: Entry, alone: bool) -> str:
    if alone or math.isnan(entry.dia_mm):
        return f"{entry.multiple:.3g}φ" + f" from φ{entry.dia_mm:g}" * (entry.dia_mm > 0)
    return f"φ{entry.dia_mm:g} {entry.multiple * entry.dia_mm:.0f}"


def _lengths(own: NotedLengths) -> Iterator[str]:
    use = " and ".join(["Ld"] * own.of_ld + ["laps"] * own.of_laps)
    use += {None: "", True: " in compression", False: " in tension"}[own.compression]
    use += {None: "", True: " in columns", False: " in beams and slabs"}[own.of_columns]

    def grades(entry: Entry) -> str:
        return f"Fe {entry.fy_mpa:g} " * (entry.fy_mpa > 0) + f"M{entry.fck_mpa:g} " * (entry.fck_mpa > 0)

    yield f"{use[0].upper()}{use[1:]}  [{own.place}]"
    for name, entries in groupby(sorted(own.entries, key=grades), grades):
        yield f"  {name}{', '.join(_entry(each, len(own.entries) == 1) for each in entries)}"


def _member(member: Member) -> str:
    section = " × ".join(f"{mm:.4g}" if mm > 0 else "?" for mm in (member.width_mm, member.depth_mm))
    parts = [section] * (member.width_mm > 0) + [levels_in_words(member.levels)] * bool(member.levels)
    parts += [" × ".join(f"{mm:g}" for mm in member.plan_mm)] * bool(member.plan_mm)
    faces = dict.fromkeys(own.face for own in member.bars)
    parts += [f"{face} {bars_in_words(own for own in member.bars if own.face == face)}" for face in faces]
    parts += [f"links {links_in_words(member.links)}"] * bool(member.links) + ["cantilever"] * member.cantilever
    parts += ["deleted"] * member.deleted + [f"A GUESS: {member.doubt}"] * bool(member.doubt)
    return f"{'; '.join(parts)}  [{member.place}]"


def _span(span: Span) -> str:
    one_mm, other_mm = span.supports_mm
    return f"{span.mark}: {span.clear_mm:g} clear, on supports of {one_mm:g} and {other_mm:g}  [{span.place}]"


def drawing_lines(drawing: Drawing) -> Iterator[str]:
    yield f"{drawing.path} (SHA-256 {drawing.sha256})"
    sections = {
        "Notes": [*map(_note, drawing.notes), *(line for own in drawing.lengths for line in _lengths(own))],
        "Members": [
            f"{kind.capitalize()} {', '.join(own.mark for own in same)}: {words}"
            for (kind, words), same in groupby(drawing.members, lambda own: (own.type, _member(own)))
        ],
        "Spans measured on the plan, which are used only once they are confirmed": [
            _span(own)
            for plan in drawing.plans
            for own in sorted(plan.spans, key=lambda span: (len(span.mark), span.mark))
        ],
        "Not used": drawing.remarks,
    }
    for heading, lines in sections.items():
        yield from ("", heading, *(f"  {line}" for line in lines)) if lines else ()
