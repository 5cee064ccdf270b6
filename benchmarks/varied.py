"""An invented schedule that is as varied as a real job's, so that few rows or sentences repeat.

It has beams, slabs, columns and footings. Bars are given by coordinates, by legs or by a stated anchorage, and some
members lack their spans or their grade.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from typing import Any

from openpyxl import Workbook

Row = dict[str, Any]

_MEMBER_TITLES = (
    "Member", "Type", "Concrete", "Steel", "Cover", "Width", "Depth", "Clear spans", "Support widths", "Ends",
)  # fmt: skip
_BAR_TITLES = (
    "Member", "Mark", "Role", "Dia", "Members", "Bars", "Spacing", "A", "B", "C", "Cut length", "Total length (m)",
    "Weight (kg)", "Start", "End", "End bends", "End legs", "Anchorage", "Lap length", "Laps", "Lap at", "Description",
)  # fmt: skip
_FAULTY, _WITHOUT_SPANS, _WITHOUT_A_GRADE = 0.04, 0.46, 0.16
_STOCK_MM = 12_000


def _listed(*values: object) -> str:
    return "; ".join(map(str, values))


class _Member:
    def __init__(self, dice: Random, kind: str, cover: int, width: int, depth: int, spans: list[int]) -> None:
        self.dice, self.kind, self.cover, self.width, self.depth, self.spans = dice, kind, cover, width, depth, spans
        self.supports = [dice.randrange(380, 760, 10) for _ in range(len(spans) + 1)]
        self.ends = "fixed; fixed"

    @property
    def length(self) -> int:
        return sum(self.spans) + sum(self.supports[1:-1])

    @property
    def extent(self) -> tuple[int, int]:
        return self.cover - self.supports[0], self.length + self.supports[-1] - self.cover

    def ld(self, dia: int) -> int:
        """A few are too short."""
        return int(dia * (self.dice.uniform(25, 38) if self.dice.random() < _FAULTY else self.dice.uniform(51, 62)))

    def links(self, along: int) -> Row:
        dia, spacing = self.dice.choice((8, 8, 10)), self.dice.randrange(100, 185, 5)
        cut = 2 * (self.width + self.depth) - 8 * self.cover + 12 * dia
        shape = {"End bends": "135; 135", "End legs": _listed(14 * dia, 14 * dia), "Cut length": cut}
        return {"Role": "link", "Dia": dia, "Bars": along // spacing + 1, "Spacing": spacing} | shape

    def row(self) -> Row:
        dice = self.dice
        row = {"Type": self.kind, "Steel": dice.choice(("Fe415", "Fe500", "Fe500D")), "Cover": self.cover}
        row |= {"Width": self.width, "Depth": self.depth}
        if dice.random() > _WITHOUT_A_GRADE:
            row["Concrete"] = dice.choice(("M25", "M30", "M35", "M40"))
        if dice.random() > _WITHOUT_SPANS:
            row |= {"Clear spans": _listed(*self.spans), "Support widths": _listed(*self.supports), "Ends": self.ends}
        return row


def _by_coordinates(member: _Member, role: str, dia: int, turn: int) -> Row:
    (start, end), leg = member.extent, max(member.ld(dia) - 250, 12 * dia)
    cut = end - start + 2 * leg - 4 * dia
    row = {"Start": start, "End": end, "End bends": "90; 90", "End legs": _listed(leg, leg), "Cut length": cut}
    if cut <= _STOCK_MM:
        return row
    lap = member.ld(dia)
    over_a_support = member.spans[0] + member.supports[1] // 2
    centre = (member.spans[0] // 2 if role == "top" else over_a_support) + turn * (35 * dia + 90)
    return row | {"Cut length": cut + lap, "Lap length": lap, "Laps": 1, "Lap at": centre}


def _by_legs(member: _Member, role: str, dia: int, turn: int) -> Row:
    (start, end), leg = member.extent, max(member.ld(dia) - 250, 12 * dia)
    cut = end - start + 2 * leg - 4 * dia
    lap = member.ld(dia) if cut > _STOCK_MM else 0
    laps = {"Lap length": lap, "Laps": 1} if lap else {}
    return {"A": leg, "B": end - start, "C": leg, "Cut length": cut + lap, "Description": f"{role} through"} | laps


def _by_anchorage(member: _Member, role: str, dia: int, turn: int) -> Row:
    ld = member.ld(dia)
    lap = member.ld(dia) if member.length + 2 * ld > _STOCK_MM else 0
    return {"Anchorage": ld, "Cut length": member.length + 2 * ld + lap} | (
        {"Lap length": lap, "Laps": 1} if lap else {}
    )


_KINDS_OF_INPUT = (_by_coordinates, _by_coordinates, _by_legs, _by_anchorage)


def _beam(dice: Random) -> tuple[_Member, list[Row]]:
    spans = [dice.randrange(4200, 7500, 5) for _ in range(dice.choice((1, 1, 2)))]
    beam = _Member(
        dice, "beam", dice.choice((30, 35, 40)), dice.randrange(300, 380, 10), dice.randrange(450, 750, 25), spans
    )
    given, rows = dice.choice(_KINDS_OF_INPUT), []
    for role in ("top", "bottom"):
        dia = dice.choice((16, 16, 20))
        rows += [{"Role": role, "Dia": dia, "Bars": 2} | given(beam, role, dia, turn) for turn in (-1, 1)]
    return beam, [*rows, beam.links(sum(spans))]


def _slab(dice: Random) -> tuple[_Member, list[Row]]:
    depth, spans = dice.randrange(125, 200, 5), [dice.randrange(2400, 4800, 5) for _ in range(dice.choice((1, 2)))]
    slab = _Member(dice, "slab", dice.choice((20, 25)), dice.randrange(3000, 8000, 10), depth, spans)
    slab.ends, (start, end) = "simple; simple", slab.extent

    def mat(role: str, dia: int, across: int, **shape: Any) -> Row:
        spacing = dice.randrange(100, 185, 5)
        return {"Role": role, "Dia": dia, "Bars": across // spacing + 1, "Spacing": spacing} | shape

    placed = {"Start": start, "End": end, "End bends": "0; 0"} if dice.random() < 0.6 else {"A": end - start}
    main = [mat(role, dice.choice((10, 12)), slab.width, **placed) for role in ("bottom", "top")]
    across = mat("distribution", dice.choice((8, 10)), slab.length) | {"Cut length": slab.width - 2 * slab.cover}
    return slab, [*(row | {"Cut length": end - start} for row in main), across]


def _column(dice: Random) -> tuple[_Member, list[Row]]:
    height, sides = dice.randrange(2800, 4200, 5), sorted(dice.randrange(300, 600, 25) for _ in range(2))
    column, rows = _Member(dice, "column", 40, *sides, [height]), []
    column.supports[0], placed = dice.randrange(900, 1400, 25), dice.random() < 0.6
    for dia in (dice.choice((20, 25)), dice.choice((16, 20))):
        start, end = 75 - column.supports[0], height + column.supports[1] + column.ld(dia)
        foot = dice.randrange(300, 500, 5)
        shape = {"Start": start, "End": end, "End bends": "90; 0", "End legs": _listed(foot, 0)}
        shape = shape if placed else {"A": foot, "B": end - start}
        rows.append({"Role": "vertical", "Dia": dia, "Bars": 4, "Cut length": end - start + foot - 2 * dia} | shape)
    return column, [*rows, column.links(height)]


def _footing(dice: Random) -> tuple[_Member, list[Row]]:
    arm, column, leg = dice.randrange(800, 1500, 5), dice.randrange(300, 600, 25), dice.randrange(200, 300, 5)
    pad = _Member(dice, "footing", 50, 2 * arm + column, dice.randrange(400, 600, 25), [arm, arm])
    pad.supports, pad.ends = [0, column, 0], "free; free"
    dia, spacing, run = dice.choice((12, 16)), dice.randrange(100, 150, 5), pad.width - 100
    mat = {"Role": "bottom", "Dia": dia, "Bars": run // spacing + 1, "Spacing": spacing}
    return pad, [mat | {"A": leg, "B": run, "C": leg, "Cut length": run + 2 * leg - 4 * dia}]


_MEMBERS: tuple[Callable[[Random], tuple[_Member, list[Row]]], ...] = (_beam, _beam, _beam, _slab, _column, _footing)


def _billed(dice: Random, name: str, rows: list[Row]) -> Iterator[Row]:
    alike, first_mark = dice.choice((1, 1, 2, 3, 4, 6, 12)), dice.randrange(1, 900)
    for mark, row in enumerate(rows, first_mark):
        metres = alike * row["Bars"] * row["Cut length"] / 1000
        kg = metres * row["Dia"] ** 2 / 162 * (dice.uniform(1.05, 1.3) if dice.random() < _FAULTY / 4 else 1)
        named = {"Member": name, "Mark": f"{row['Role'][0].upper()}{mark}", "Members": alike}
        yield row | named | {"Total length (m)": round(metres, 3), "Weight (kg)": round(kg, 2)}


def varied(path: Path, rows: int) -> Path:
    dice, book, written = Random(1), Workbook(write_only=True), 0
    members, bars = book.create_sheet("Members"), book.create_sheet("Bars")
    members.append(_MEMBER_TITLES)
    bars.append(_BAR_TITLES)
    while written < rows:
        member, steel = dice.choice(_MEMBERS)(dice)
        name = f"{dice.choice('ABCDE')}{dice.randrange(1, 30)}-{member.kind[0].upper()}{written}"
        members.append(list(map((member.row() | {"Member": name}).get, _MEMBER_TITLES)))
        for row in _billed(dice, name, steel[: rows - written]):
            bars.append(list(map(row.get, _BAR_TITLES)))
            written += 1
    book.save(path)
    return path
