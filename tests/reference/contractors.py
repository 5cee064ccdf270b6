"""Writes a member as contractors do, under a heading and with no positions."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from tests.reference.entries import Entry, Row
from tests.reference.founded import UNDER_STARTERS_MM
from tests.reference.lying import STOCK_MM
from tests.reference.members import Bar, Member, Place, Shown, Strip
from tests.reference.words import description, remark

NAMING = ("Description", "Dia (mm)", "Nos", "Spacing (mm)", "No. of laps", "Lap length (mm)")
LAPS_FROM_CELLS = "+E{row}*F{row}/1000"


@dataclass(frozen=True)
class Layout:
    """`lengths` gives the cells of one bar, and the anchorage that they state, if any."""

    name: str
    length_columns: tuple[str, ...]
    lengths: Callable[[Random, Member, Strip, Bar], Row]
    shows_arms: bool = False

    @property
    def columns(self) -> tuple[str, ...]:
        return (*NAMING, *self.length_columns, "Remarks")

    def plain_length(self, length: int) -> dict[str, object]:
        title = self.length_columns[-1]
        return {title: length / 1000 if title.endswith("(m)") else length}


def under_a_heading(random: Random, member: Member, name: str, layout: Layout) -> Entry | None:
    """None where this layout cannot tell the truth about the member."""
    if Shown.POSITIONS in member.must_show or (Shown.ARMS in member.must_show and not layout.shows_arms):
        return None
    rows = []
    for strip in member.strips:
        for bars in _like_bars(random, strip):
            bar = bars[0]
            row = layout.lengths(random, member, strip, bar)
            words = description(random, bar, strip.direction, legs_shown="A (mm)" in layout.columns)
            row.cells = {
                "Description": words + _longer_or_shorter(strip, bar), "Dia (mm)": bar.dia,
                "Nos": bar.count * len(bars), "Spacing (mm)": bar.spacing, **_lap_cells(bar), **row.cells,
                "Remarks": remark(random, member, strip, bar),
            }  # fmt: skip
            row.bars = tuple(bars)
            rows.append(row)
    with_sizes = Shown.SIZES in member.must_show or random.random() < 0.45
    way = f"{layout.name}, {'with' if with_sizes else 'no'} spans"
    return Entry(member, name, way, rows + _secondary(member, layout), _heading(random, member, name, with_sizes))


def _like_bars(random: Random, strip: Strip) -> list[list[Bar]]:
    """Like extra bars in several places may share a row."""
    shared, rows = random.random() < 0.5, {}
    for bar in strip.bars:
        extra = bar.place in (Place.OVER_INNER_SUPPORT, Place.OVER_END_SUPPORT, Place.CURTAILED)
        like = (bar.place, bar.dia, bar.run, max(bar.legs), _arms(strip, bar))
        rows.setdefault(like if shared and extra else bar, []).append(bar)
    return list(rows.values())


def _longer_or_shorter(strip: Strip, bar: Bar) -> str:
    heights = [other.end for other in strip.bars if other.place is Place.STARTER]
    if bar.place is not Place.STARTER or len(heights) == 1:
        return ""
    return " (longer)" if bar.end == max(heights) else " (shorter)"


def _heading(random: Random, member: Member, name: str, with_sizes: bool) -> dict[str, str]:
    strip = member.strips[0]
    spans = f"clear span{'s' * (len(strip.spans) > 1)} {', '.join(map(str, strip.clear_spans))}"
    section, sizes = f"({member.width} x {member.depth})", {"spans": f", {spans}"}
    if member.kind == "footing":
        kind, section = "Footing", f"({strip.length} x {member.strips[1].length} x {member.depth})"
        sizes = {"support": f", column size {strip.supports[1]} x {member.strips[1].supports[1]}"}
    elif member.kind == "column":
        kind = "Column"
        sizes = {"spans": f", clear height {strip.length}", "support": f", footing depth {strip.supports[0]}"}
    elif member.kind == "slab":
        kind, section = random.choice(["Slab", "One way slab", "Roof slab"]), f"({member.depth} thk)"
    elif member.has_cantilever and len(strip.spans) > 1:
        kind = "Beam with overhang"
    elif member.has_cantilever:
        kind, sizes = "Cantilever beam", {"spans": f", projection {strip.length}"}
    else:
        kinds = ["Beam", "Beam", "Roof beam", "Plinth beam"]
        if len(strip.spans) > 1:
            kinds.append("Continuous beam")
        elif strip.ends == ("simple", "simple"):
            kinds.append("Simply supported beam")
        kind = random.choice(kinds)
    return {"kind": kind, "name": name, "section": section} | (sizes if with_sizes else {})


def _secondary(member: Member, layout: Layout) -> list[Row]:
    length = member.strips[0].length
    if member.link_dia:
        name, spacing = "Ties" if member.kind == "column" else "Stirrups", 175
        cut = 2 * (member.width + member.depth - 4 * member.cover) + 24 * member.link_dia
    elif member.kind == "slab":
        name, spacing, cut = "Distribution bars", 200, member.width - 2 * member.cover
    else:
        return []
    cells = {"Description": name, "Dia (mm)": 8, "Nos": length // spacing + 1, "Spacing (mm)": spacing}
    return [Row(cells | layout.plain_length(cut))]


def _lap_length(bar: Bar) -> int:
    return bar.stands_on.end - bar.start if bar.stands_on else bar.lap_length


def _lap_cells(bar: Bar) -> dict[str, object]:
    """A lift has one lap, which is part of its height."""
    laps = len(bar.lap_centres) + (bar.place is Place.LIFT)
    return {"No. of laps": laps or None, "Lap length (mm)": _lap_length(bar) or None}


def _net_run(bar: Bar) -> int:
    return bar.run - _lap_length(bar) if bar.place is Place.LIFT else bar.run


def _arms(strip: Strip, bar: Bar) -> tuple[int, ...]:
    crossed = [(low, high) for low, high in strip.inner_supports() if bar.covers(low)]
    if bar.place is not Place.OVER_INNER_SUPPORT:
        return ()
    low, high = crossed[0]
    return low - bar.start, high - low, bar.end - high


def _m(length: float) -> str:
    return f"{length / 1000:g}"


def _legs(random: Random, member: Member, strip: Strip, bar: Bar) -> Row:
    deducted = 2 * bar.dia * sum(leg > 0 for leg in bar.legs) * (random.random() < 0.3)
    legs = {"A (mm)": bar.legs[0] or None, "B (mm)": _net_run(bar), "C (mm)": bar.legs[1] or None}
    return Row(legs | {"Cutting length (mm)": bar.length - deducted})


def _cut_length(random: Random, member: Member, strip: Strip, bar: Bar) -> Row:
    return Row({"Cutting length (mm)": bar.length})


def _run_working(random: Random, member: Member, strip: Strip, bar: Bar) -> str:
    less_cover = random.choice([f"-{_m(2 * member.cover)}", f"-2*{_m(member.cover)}"])
    if bar.place is Place.OVER_INNER_SUPPORT:
        return "+".join(map(_m, _arms(strip, bar)))
    if bar.place is Place.CURTAILED:
        span = next(span for span in strip.spans if bar.covers(span.middle))
        return f"{_m(span.length)}-2*{_m(bar.start - span.start)}" if random.random() < 0.5 else _m(bar.run)
    if bar.place is Place.STARTER:
        return f"({_m(strip.supports[0])}-0.05-{_m(UNDER_STARTERS_MM - 50)})+{_m(bar.end)}"
    if bar.place in (Place.LIFT, Place.OVER_END_SUPPORT):
        return _m(_net_run(bar))
    if bar.start > 0 or bar.start == member.cover - strip.supports[0]:
        return _m(bar.run + 2 * member.cover) + less_cover
    return f"{_m(strip.length)}+2*{_m(-bar.start)}"


def _laps_working(random: Random, bar: Bar) -> tuple[str, dict[str, object]]:
    """So many diameters in a working can only mean a lap in a column, or in a run longer than stock."""
    if not _lap_length(bar):
        return "", {}
    one_lap = bar.place is Place.LIFT or (bar.run > STOCK_MM and len(bar.lap_centres) == 1)
    if one_lap and _lap_length(bar) >= 21 * bar.dia and random.random() < 0.5:
        return f"+{_lap_length(bar) // bar.dia}*{_m(bar.dia)}", {"No. of laps": None, "Lap length (mm)": None}
    return LAPS_FROM_CELLS, {}


def _workings(random: Random, member: Member, strip: Strip, bar: Bar) -> Row:
    first, last = bar.legs
    legs = f"+2*{_m(first)}" if first and first == last else "".join(f"+{_m(leg)}" for leg in bar.legs if leg)
    laps, cells = _laps_working(random, bar)
    return Row(cells | {"Cutting length (m)": f"={_run_working(random, member, strip, bar)}{legs}{laps}"})


def _legs_by_workings(random: Random, member: Member, strip: Strip, bar: Bar) -> Row:
    legs = {"A (m)": bar.legs[0] / 1000 or None, "C (m)": bar.legs[1] / 1000 or None}
    total = "=SUM(G{row}:I{row})" + LAPS_FROM_CELLS * bool(_lap_length(bar))
    return Row(legs | {"B (m)": f"={_run_working(random, member, strip, bar)}", "Cutting length (m)": total})


def _allowance(random: Random, member: Member, strip: Strip, bar: Bar) -> Row:
    """The length between the faces, and twice the bar beyond a face, measured along its centre line."""
    inside = strip.supports[1] if bar.place is Place.MAT else strip.length
    projections = [(bar.run - inside) // 2] * 2 if bar.place is Place.MAT else [-bar.start, bar.end - strip.length]
    beyond = {length + (leg and leg - 3 * bar.dia) for length, leg in zip(projections, bar.legs, strict=True)}
    stated = min(beyond)
    if bar.place not in (Place.THROUGH, Place.MAT) or member.has_cantilever or len(beyond) > 1 or stated <= 0:
        return _workings(random, member, strip, bar)
    laps = LAPS_FROM_CELLS * bool(bar.lap_centres)
    if stated % bar.dia == 0 and stated >= 21 * bar.dia and not laps and random.random() < 0.6:
        cells = {"Cutting length (m)": f"={_m(inside)}+2*{stated // bar.dia}*{_m(bar.dia)}"}
    else:
        cells = {"Ld (mm)": stated, "Cutting length (m)": f"={_m(inside)}+2*G{{row}}/1000{laps}"}
    return Row(cells, stated_anchorage=stated)


LAYOUTS = {
    layout.name: layout
    for layout in (
        Layout("legs", ("A (mm)", "B (mm)", "C (mm)", "Cutting length (mm)"), _legs),
        Layout("legs by workings", ("A (m)", "B (m)", "C (m)", "Cutting length (m)"), _legs_by_workings, True),
        Layout("workings", ("Cutting length (m)",), _workings, True),
        Layout("cut length", ("Cutting length (mm)",), _cut_length),
        Layout("Ld allowance", ("Ld (mm)", "Cutting length (m)"), _allowance, True),
    )
}
