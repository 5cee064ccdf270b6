"""Writes a member into the template, with every position."""

from collections.abc import Iterable
from random import Random

from tests.reference.entries import Entry, Row
from tests.reference.members import Bar, Member, Place, Strip
from tests.reference.walk import never_in_tension, span_at
from tests.reference.words import NEUTRAL_REMARKS, description

COLUMNS = (
    "Member", "Mark", "Role", "Dia", "Bars", "Spacing", "Start", "End", "End bends", "End legs", "Lap length", "Laps",
    "Lap at", "Description", "Remarks", "Direction",
)  # fmt: skip


def by_coordinates(random: Random, member: Member, name: str) -> Entry:
    rows = [row for strip in member.strips for bar in strip.bars for row in _rows(random, member, strip, bar)]
    if member.link_dia:
        link = {"Role": "link", "Dia": 8, "Bars": 30, "Spacing": 175, "End bends": "135; 135", "End legs": "120; 120"}
        rows.append(Row(link))
    if member.kind == "slab":
        rows.append(Row({"Role": "distribution", "Dia": 8, "Bars": 20, "Spacing": 200}))
    for k, row in enumerate(rows):
        row.cells |= {"Member": name, "Mark": f"m{k}"}
    member_rows = [
        {
            "Member": name, "Type": member.kind, "Concrete": f"M{member.fck}", "Steel": f"Fe{member.fy}",
            "Cover": member.cover, "Link dia": member.link_dia or None, "Width": _width(member, strip),
            "Depth": member.depth, "Clear spans": _listed(strip.clear_spans),
            "Support widths": _listed(strip.supports), "Ends": _listed(strip.ends), "Direction": strip.direction,
        }
        for strip in member.strips
    ]  # fmt: skip
    return Entry(member, name, "coordinates", rows, member_rows=member_rows)


def _listed(values: Iterable[object]) -> str | None:
    return "; ".join(map(str, values)) or None


def _width(member: Member, strip: Strip) -> int:
    return next((other.length for other in member.strips if other is not strip), member.width)


def _rows(random: Random, member: Member, strip: Strip, bar: Bar) -> list[Row]:
    """One row with its `Lap at`, or one for each piece."""
    cells = {
        "Role": "dowel" if bar.place is Place.STARTER else bar.face, "Dia": bar.dia, "Bars": bar.count,
        "Spacing": bar.spacing, "Direction": strip.direction,
        "Description": description(random, bar, strip.direction, legs_shown=True) if random.random() < 0.5 else None,
        "Remarks": random.choice(NEUTRAL_REMARKS) if random.random() < 0.2 else None,
    }  # fmt: skip
    half = bar.lap_length // 2
    if bar.lap_centres and random.random() < 0.5 and _pieces_show_the_laps(member, strip, bar):
        starts = [(bar.start, bar.legs[0]), *((centre - half, 0) for centre in bar.lap_centres)]
        ends = [*((centre - half + bar.lap_length, 0) for centre in bar.lap_centres), (bar.end, bar.legs[1])]
        return [Row(cells | _extent(start, end), (bar,)) for start, end in zip(starts, ends, strict=True)]
    laps = {"Lap length": bar.lap_length or None, "Laps": len(bar.lap_centres) or None}
    extent = _extent((bar.start, bar.legs[0]), (bar.end, bar.legs[1]))
    return [Row(cells | extent | laps | {"Lap at": _listed(bar.lap_centres)}, (bar,))]


def _pieces_show_the_laps(member: Member, strip: Strip, bar: Bar) -> bool:
    """Ends that meet out of tension or inside one support are no lap, and a like bar's end could be the partner."""
    like = [other for other in strip.face(bar.face) if (other.dia, other.count) == (bar.dia, bar.count)]
    other_ends = [x for other in like if other is not bar for x in (other.start, other.end, *other.lap_centres)]
    for centre in bar.lap_centres:
        ends = (centre - bar.lap_length / 2, centre + bar.lap_length / 2)
        if any(never_in_tension(member, strip, bar.face, x) for x in (centre, *ends)):
            return False
        if any(other.place is not Place.THROUGH and other.covers(centre) for other in like):
            return False
        if not any(span_at(strip, x) for x in ends) or any(abs(x - centre) < bar.lap_length for x in other_ends):
            return False
    return True


def _extent(start: tuple[int, int], end: tuple[int, int]) -> dict[str, object]:
    legs = (start[1], end[1])
    bends = _listed(90 if leg else 0 for leg in legs)
    return {"Start": start[0], "End": end[0], "End bends": bends, "End legs": _listed(legs)}
