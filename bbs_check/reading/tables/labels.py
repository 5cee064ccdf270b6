"""One column's header: its words, joined, and the field and unit that they name."""

import math
import re
from typing import Any, NamedTuple

from bbs_check.basics.columns import LEGS
from bbs_check.reading.notation.cells import call_outs
from bbs_check.reading.notation.header_words import header_field, header_unit
from bbs_check.trade.sizes import METRIC_SIZES_MM, US_SIZES_MM

# What the words over a group of columns may turn an ambiguous label into.
_NARROWS = {
    "?count": {"members", "bars", "total_bars", "laps", "bends"},
    "?length": {"cut_length_mm", "total_length_mm", "lap_length_mm", "anchorage_mm", "hook_mm", "straight_mm"},
    "?total": {"total_bars", "total_length_mm", "weight_kg"},
    "?position": {"lap_at_mm"},
    "?location": {"lap_at_mm"},
    "?type": {"dia_mm", "shape", "type"},
    "member": {"members", "bars"},
    "weight_kg": {"unit_weight_kg_m"},
}
# In "L / Spacing", the first word is what the column holds on a member's row.
_ON_MEMBER_ROW = {
    "l": "spans_mm", "length": "spans_mm", "span": "spans_mm", "b": "width_mm", "w": "width_mm", "width": "width_mm",
    "breadth": "width_mm", "d": "depth_mm", "h": "depth_mm", "depth": "depth_mm", "height": "depth_mm",
    "thk": "depth_mm", "no": "members", "nos": "members",
}  # fmt: skip
_SIZE_WITHIN = re.compile(r"(?i)\(?(?<![\w.])[tyø#]? ?(\d\d?)(?!\d) ?(?:mm)? ?(?:dia\b|[ø#φ])?\)?")


class Label(NamedTuple):
    text: str
    field: str | None
    unit: str | None = None
    group: str = ""
    member_field: str | None = None


def is_unit(text: str) -> bool:
    bare = text.strip("()[] .")
    simple = len(bare) < 12 and "(" not in bare
    return simple and (
        header_unit(f"({bare})") is not None or bare.lower().replace(" ", "") in ("kg/m", "c/c", "ft-in")
    )


def size_of(cell: Any) -> float | None:
    """The bar size that a cell names, if it names one and nothing else."""
    if isinstance(cell, float):
        return cell if cell in METRIC_SIZES_MM else None
    try:
        (bar,) = call_outs(cell, us_sizes=isinstance(cell, str) and cell.startswith("#"))
    except ValueError:
        return None
    known = bar.dia_mm in METRIC_SIZES_MM or bar.dia_mm in US_SIZES_MM.values()
    return bar.dia_mm if known and math.isnan(bar.bars) and math.isnan(bar.spacing_mm) else None


def size_runs(cells: list[Any], least: int = 2) -> dict[int, float]:
    """Neighbouring cells that hold bar sizes in order, by their places."""
    found: dict[int, float] = {}
    run: dict[int, float] = {}
    for j, cell in enumerate([*cells, None]):
        size, sizes = size_of(cell), list(run.values())
        in_order = size and size not in sizes and (len(sizes) < 2 or (size > sizes[-1]) == (sizes[1] > sizes[0]))
        if not in_order:
            if len(run) >= least and max(sizes) > 9 and not found.keys() & run.keys():
                found |= {place: size for place, size in run.items() if size not in found.values()}
            run = {}
        if size:
            run[j] = size
    return found


def sizes_within(labels: dict[int, Label]) -> tuple[dict[int, float], str] | None:
    """Headers such as 'Length (8mm)', 'Length (10mm)', 'Length (12mm)': their sizes, and the words that they share."""
    found = {j: _SIZE_WITHIN.search(label.text) for j, label in labels.items()}
    sizes = size_runs([float(own[1]) if (own := found.get(j)) else None for j in range(max(labels, default=0) + 1)], 3)
    words = {_SIZE_WITHIN.sub("", labels[j].text, count=1).strip() for j in sizes}
    return (sizes, words.pop()) if len(words) == 1 else None


def _two_meanings(text: str) -> tuple[str, str] | None:
    halves = [half.strip() for half in re.sub(r"\([^()]*\)", "", text).split("/")]
    for own, other in (halves, halves[::-1]) if len(halves) == 2 else ():
        on_member, on_bar = _ON_MEMBER_ROW.get(own.lower().strip(". ")), header_field(other)
        if on_member and on_bar and len(other) > 1 and (on_member != "members" or on_bar == "dia_mm"):
            return on_member, on_bar
    return None


def label_of(parts: list[str], spanning: bool) -> Label:
    """`spanning` says that the first part stands over several columns."""
    parts = list(dict.fromkeys(parts))
    units = [f"({part.strip('()[]')})" for part in parts[1:] if (is_unit(part) and len(part) > 1) or part == "m"]
    words = [part for k, part in enumerate(parts) if not k or f"({part.strip('()[]')})" not in units]
    text = " ".join(words + units)
    # Under 'Lap (ft)', '50 d mm' is a working, and no unit of the column.
    named = sorted(words + units, key=lambda part: not part[:1].isdigit())
    unit = next(filter(None, map(header_unit, reversed(named))), None)
    if both := _two_meanings(words[-1] if spanning else text):
        return Label(text, both[1], unit, member_field=both[0])
    own = header_field(" ".join(words[-1:] + units))
    if len(words) == 1:
        return Label(text, own, unit)
    spellings = [text, re.sub(r"-? (?=[a-z])", "", text, count=1), " ".join(words[::-1] + units)]
    joined = [header_field(spelling) for spelling in (spellings[::-1] if spanning and not own else spellings)]
    if spanning and (of_group := header_field(words[0])) in ("description", "dia_mm", "member"):
        joined = [None if each == of_group else each for each in joined]  # a neighbour's label, not a group's
    if own in LEGS:
        field = own if spanning or len(words[-1]) < 6 else joined[0]
    elif spanning and own:
        field = next((each for each in joined if each in _NARROWS.get(own, ())), own)
    else:
        field = next(filter(None, [*joined, own, None if spanning else header_field(words[0])]), None)
    return Label(text, field, unit, words[0] if spanning else "")


def letter_legs(labels: dict[int, Label]) -> dict[int, Label]:
    """Give letters to legs that have none, and tell a run of letters from a lone B, D or L."""
    lettered = "a_mm" in {label.field for label in labels.values()}
    free = [leg for leg in LEGS if leg not in {label.field for label in labels.values()}]
    result: dict[int, Label] = {}
    for j, label in labels.items():
        word = re.sub(r"\(.*\)|\*|\bmm$", "", label.text).strip().split(" ")[-1].lower()
        after_leg = j - 1 in result and result[j - 1].field in LEGS
        if label.field == "legs" or re.fullmatch(r"l[1-9]", word):
            label = label._replace(field=free.pop(0) if len(free) > 1 else LEGS[-1])
        elif after_leg and word in ("i", "m", "n", "p", "q") and not label.field:
            label = label._replace(field=LEGS[-1])  # summed into the last leg
        elif label.field in LEGS and not lettered:
            label = label._replace(field=None)
        result[j] = label
    return result
