"""Invented schedules of any size."""

import random
from pathlib import Path
from typing import Any

from openpyxl import Workbook

from sample_schedules.drafting import Sheet

BAR_TITLES = [
    "Member", "Mark", "Role", "Dia", "Members", "Bars", "Spacing", "Cut length", "Total length (m)", "Weight (kg)",
    "Start", "End", "End bends", "End legs", "Lap length", "Laps", "Lap at", "Splice", "Stress", "Remarks",
]  # fmt: skip


def _bar(member: str, mark: str, role: str, dia: int, bars: int, cut: int, *rest: Any) -> list[Any]:
    metres = bars * cut / 1000
    return [
        member,
        mark,
        role,
        dia,
        1,
        bars,
        150 if role == "link" else None,
        cut,
        metres,
        round(metres * dia**2 / 162, 2),
        *rest,
    ]


def template(path: Path, rows: int, one_member: bool = False, faulty: float = 0.02) -> Path:
    """Four rows to a beam: two lapped sets of top bars, bottom bars and links."""
    dice, book = random.Random(1), Workbook(write_only=True)
    members, bars = book.create_sheet("Members"), book.create_sheet("Bars")
    members.append(
        [
            "Member",
            "Type",
            "Concrete",
            "Steel",
            "Cover",
            "Link dia",
            "Width",
            "Depth",
            "Clear spans",
            "Support widths",
            "Ends",
        ]
    )
    bars.append(BAR_TITLES)
    for k in range(rows // 4):
        name, span = "B1" if one_member else f"B{k}", 7000 if one_member else dice.randrange(6000, 9000, 50)
        if not (one_member and k):
            members.append([name, "beam", "M25", "Fe500", 40, 8, 400, 600, span, "600; 600", "fixed; fixed"])
        for mark, way in enumerate((-1, 1)):
            lap = dice.randrange(500, 770) if dice.random() < 2 * faulty else 800
            ends = -550, span + 550, "90; 90", "400; 400"
            bars.append(
                _bar(
                    name,
                    f"{k}-{mark}",
                    "top",
                    16,
                    2,
                    span + 1836 + lap,
                    *ends,
                    lap,
                    1,
                    span // 2 + way * 600,
                    "lap",
                    "tension",
                    "as drawing",
                )
            )
        bars.append(
            _bar(
                name,
                f"{k}-2",
                "bottom",
                20,
                3,
                span + 1100,
                -550,
                span + 550,
                "0; 0",
                "0; 0",
                None,
                0,
                None,
                None,
                "tension",
                "as drawing",
            )
        )
        bars.append(_bar(name, f"{k}-3", "link", 8, span // 150, 1800, None, None, "135; 135", "100; 100"))
    book.save(path)
    return path


def contractor(path: Path, rows: int, seed: int = 1) -> Path:
    """A title block, a heading for each beam, metres, and lap positions in remarks."""
    dice, book = random.Random(seed), Workbook(write_only=True)
    sheet = book.create_sheet("Beams")
    header = [
        "Sl. No.",
        "Description",
        "Dia (mm)",
        "Nos",
        "Straight length (m)",
        "Ld (m)",
        "Lap length (m)",
        "No. of laps",
        "Cutting length (m)",
        "Total length (m)",
        "Weight (kg)",
        "Remarks",
    ]
    for row in (["BAR BENDING SCHEDULE"], ["Grade of concrete : M25", None, None, "Steel : Fe 500D"], [], header):
        sheet.append(row)
    for k in range(rows // 4):
        span = dice.randrange(60, 90) / 10
        sheet.append([k + 1, f"BEAM B{k} (300 x 600), clear span {span} m, fixed both ends"])
        lap = 0.7 if dice.random() < 0.04 else 0.8
        tops = [
            (f"Top bars - set {n}", 16, 2, span, 0.8, lap, f"lap at {span / 2 + way:.2f} m from left support")
            for n, way in ((1, -0.6), (2, 0.6))
        ]
        for words, dia, count, length, ld, own_lap, remark in (
            *tops,
            ("Bottom bars", 20, 3, span, 1.0, 0, None),
            ("Stirrups @ 150 c/c", 8, 50, 1.72, 0, 0, None),
        ):
            cut = round(length + 2 * ld + own_lap, 3)
            sheet.append(
                [
                    None,
                    words,
                    dia,
                    count,
                    length,
                    ld or None,
                    own_lap or None,
                    1 if own_lap else None,
                    cut,
                    round(cut * count, 3),
                    round(cut * count * dia**2 / 162, 2),
                    remark,
                ]
            )
    book.save(path)
    return path


def drawing(path: Path) -> Path:
    """A plan of 364 beams, their tables, and 100 elevations. Short strokes, as of hatching, bring it to about 2 MB."""
    sheet = Sheet().plan(range(0, 70_000, 5000), range(0, 56_000, 4000))
    header = (
        "BEAM NO | SIZE | BOTTOM STRAIGHT | BOTTOM CURTAIL | TOP STRAIGHT | TOP EXTRA | STIRRUPS ENDS | STIRRUPS REST"
    )
    for first in range(1, 365, 91):
        rows = (f"B{k} | 230x450 | 3-T16 | 2-T12 | 2-T12 | 2-T16 | T8@100 | T8@200" for k in range(first, first + 91))
        sheet.table("SCHEDULE OF BEAMS", header, *rows, x=-100_000 + first * 220, y=50_000)
    bars = ("2-Y16", 1, 0, 1), ("3-Y20", -1, 0, 1), ("2-Y12", 2, 0, 0.3)
    for k in range(100):
        sheet.elevation(
            [(f"RB{k}(230X600)", "2L-Y8@150C/C")], *bars, x=k % 10 * 9000 - 80_000, y=-8000 - k // 10 * 6000
        )
    for k in range({".dxf": 2000, ".dwg": 21_000, ".pdf": 16_000}[path.suffix]):
        x, y = 80_000 + k % 200 * 150, k // 200 * 500
        sheet.line((x, y), (x + 300, y + 300), layer="HATCH")
    return sheet.save(path)
