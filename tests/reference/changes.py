"""Changes to a written job that must not help it, and changes that must not matter."""

from collections import defaultdict
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, replace
from random import Random
from string import ascii_uppercase

from tests.reference.contractors import LAYOUTS
from tests.reference.entries import Entry, Row
from tests.reference.words import NEUTRAL_REMARKS

WORDY_CELLS = ("Description", "Remarks", "Role")
IDENTITY = ("Member", "Mark", "Dia", "Dia (mm)")


@dataclass
class Changed:
    """Entries keep their names, and their rows keep their order. `notes` say what was done to each."""

    entries: list[Entry]
    answers: dict
    notes: dict[str, str]


Change = Callable[[Random, list[Entry], str, dict], Changed]


def _each_entry(change: Callable[[Random, Entry, str], str | None]) -> Change:
    def changed(random: Random, entries: list[Entry], layout: str, answers: dict) -> Changed:
        copies = [_copy(entry) for entry in entries]
        return Changed(
            copies, answers, {entry.name: note for entry in copies if (note := change(random, entry, layout))}
        )

    return changed


def _copy(entry: Entry) -> Entry:
    rows = [replace(row, cells=dict(row.cells)) for row in entry.rows]
    return replace(entry, rows=rows, heading=dict(entry.heading), member_rows=deepcopy(entry.member_rows))


def _filled_cells(entry: Entry) -> list[tuple[str, dict, str]]:
    tables = [(f"row {k}", row.cells) for k, row in enumerate(entry.rows) if row.bars]
    tables += [("the member", cells) for cells in entry.member_rows]
    return [
        (where, cells, title)
        for where, cells in tables
        for title, value in cells.items()
        if value is not None and title not in IDENTITY
    ]


def _is_in_a_formula(cells: dict, title: str, layout: str) -> bool:
    """To blank such a cell is to cut a shorter bar, which is a different schedule and not a vaguer one."""
    formula = str(cells.get("Cutting length (m)"))
    if "{row}" not in formula:
        return False
    letter = ascii_uppercase[LAYOUTS[layout].columns.index(title)]
    return f"{letter}{{row}}" in formula.replace("G{row}:I{row}", "G{row}+H{row}+I{row}")


def _heading_facts(entry: Entry) -> list[str]:
    """Sizes that contradict the reviewer's answer, or the usual arrangement, cannot do so once gone."""
    return [] if entry.member.must_show else [part for part in entry.heading if part not in ("kind", "name")]


@_each_entry
def blank_a_fact(random: Random, entry: Entry, layout: str) -> str:
    if _heading_facts(entry) and random.random() < 0.25:
        part = random.choice(_heading_facts(entry))
        return f"blanked '{entry.heading.pop(part)}' in the heading"
    facts = [place for place in _filled_cells(entry) if not _is_in_a_formula(*place[1:], layout)]
    where, cells, title = random.choice(facts)
    was, cells[title] = cells[title], None
    return f"blanked {title} ({was}) of {where}"


@_each_entry
def garble_a_word(random: Random, entry: Entry, layout: str) -> str:
    """The word that makes a member a cantilever only contradicts the answer `ends`, so it is left alone."""
    places = [place for place in _filled_cells(entry) if place[2] in WORDY_CELLS]
    if entry.heading and not entry.member.has_cantilever:
        places.append(("the heading", entry.heading, "kind"))
    where, cells, title = random.choice(places)
    words = cells[title].split()
    k = random.choice([k for k, word in enumerate(words) if any(letter.isalpha() for letter in word)])
    was, words[k] = cells[title], "".join(random.choices("qzjvk", k=5))
    cells[title] = " ".join(words)
    return f"garbled '{was}' of {where} to '{cells[title]}'"


def blank_an_answer(random: Random, entries: list[Entry], layout: str, answers: dict) -> Changed:
    """One answer goes for each type of member, or else a grade."""
    fewer, gone = deepcopy(answers), {}
    if random.random() < 0.2:
        grade = random.choice(["concrete", "steel"])
        del fewer[grade]
        return Changed(entries, fewer, {entry.name: f"left out the answer {grade}" for entry in entries})
    for section in fewer["member"]:
        gone[section["type"]] = random.choice([key for key in ("cover_mm", "support_mm", "ends") if key in section])
        del section[gone[section["type"]]]
    return Changed(entries, fewer, {entry.name: f"left out the answer {gone[entry.member.kind]}" for entry in entries})


def add_unrelated_members(random: Random, entries: list[Entry], layout: str, answers: dict) -> Changed:
    """Each member gets a new neighbour: another member's steel, under a new name."""
    mixed = []
    for k, entry in enumerate(entries):
        stranger = _copy(random.choice(entries))
        stranger.name = f"{stranger.name[0]}{500 + k}"
        for cells in [*stranger.member_rows, *(row.cells for row in stranger.rows)]:
            cells["Member"] = stranger.name
        if stranger.heading:
            stranger.heading["name"] = stranger.name
        mixed += [stranger, entry] if random.random() < 0.5 else [entry]
    return Changed(mixed, answers, {entry.name: "added other members" for entry in entries})


@_each_entry
def add_a_bar_of_another_direction(random: Random, entry: Entry, layout: str) -> str | None:
    """Heavy steel across a slab's span, or across a beam, which would help every share if it were counted."""
    if entry.member.kind not in ("slab", "beam"):
        return None
    length = entry.member.width - 2 * entry.member.cover
    words = "Spacer bars" if entry.member.kind == "beam" else f"{random.choice(['Top', 'Bottom'])} distribution bars"
    if layout == "coordinates":
        role = "spacer" if entry.member.kind == "beam" else "distribution"
        cells = {"Member": entry.name, "Mark": "across", "Role": role, "Dia": 12, "Bars": 60, "Description": words}
    else:
        cells = {"Description": words, "Dia (mm)": 12, "Nos": 60} | LAYOUTS[layout].plain_length(length)
    entry.rows.append(Row(cells))
    return f"added '{words}'"


@_each_entry
def add_a_neutral_remark(random: Random, entry: Entry, layout: str) -> str | None:
    remark = random.choice(NEUTRAL_REMARKS)
    silent = [row for row in entry.rows if row.cells.get("Remarks") is None]
    for row in silent:
        row.cells["Remarks"] = remark
    return f"added the remark '{remark}'" if silent else None


def add_all_three(random: Random, entries: list[Entry], layout: str, answers: dict) -> Changed:
    """In one workbook, since each check of one takes time. The notes say what each member got."""
    notes = defaultdict(list)
    for add in (add_a_neutral_remark, add_a_bar_of_another_direction, add_unrelated_members):
        changed = add(random, entries, layout, answers)
        entries = changed.entries
        for name, note in changed.notes.items():
            notes[name].append(note)
    return Changed(entries, answers, {name: ", ".join(added) for name, added in notes.items()})


LOSSES = {"blank a fact": blank_a_fact, "garble a word": garble_a_word, "blank an answer": blank_an_answer}
ADDITIONS = {"add what is beside the point": add_all_three}
