"""Writes the sample workbooks. Every project, member and figure in them is invented."""

import sys
from io import BytesIO
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.styles import Alignment, Font

from bbs_check.codes import design_code
from bbs_check.reports.register import template_bytes
from bbs_check.settings import Settings

Row = dict[str, Any]


def member(name: str, kind: str, size: tuple[int, int], spans: str, supports: str, ends: str, **more: Any) -> Row:
    facts = {
        "Member": name,
        "Type": kind,
        "Concrete": "M25",
        "Steel": "Fe500D",
        "Cover": 30,
        "Width": size[0],
        "Depth": size[1],
    }
    return facts | {"Clear spans": spans, "Support widths": supports, "Ends": ends} | more


def bar(
    name: str,
    mark: str,
    role: str,
    dia: int,
    bars: int,
    run: tuple[int, int],
    legs: tuple[int, int] = (0, 0),
    lap: tuple[int, ...] = (),
) -> Row:
    """`lap` is its length, then its positions."""
    cut = run[1] - run[0] + sum(leg - 2 * dia for leg in legs if leg) + (lap[0] * len(lap[1:]) if lap else 0)
    row = {
        "Member": name,
        "Mark": mark,
        "Role": role,
        "Dia": dia,
        "Bars": bars,
        "Start": run[0],
        "End": run[1],
        "Cut length": cut,
    }
    row |= {"End bends": "; ".join("90" if leg else "0" for leg in legs), "End legs": "; ".join(map(str, legs))}
    row |= {"Lap length": lap[0], "Laps": len(lap) - 1, "Lap at": "; ".join(map(str, lap[1:]))} if lap else {}
    return row | {"Total length (m)": cut * bars / 1000, "Weight (kg)": round(cut * bars / 1000 * dia**2 / 162, 1)}


def link(name: str, mark: str, sides: tuple[int, int], spacing: int, bars: int, dia: int = 8) -> Row:
    tail = 14 * dia
    row = {
        "Member": name,
        "Mark": mark,
        "Role": "link",
        "Dia": dia,
        "Bars": bars,
        "Spacing": spacing,
        "A": sides[0],
        "B": sides[1],
    }
    return row | {
        "Cut length": 2 * sum(sides) + 2 * tail - 12 * dia,
        "End bends": "135; 135",
        "End legs": f"{tail}; {tail}",
    }


def template(title: str, members: list[Row], bars: list[Row], forces: list[Row] | None = None) -> Workbook:
    book = load_workbook(BytesIO(template_bytes(design_code(Settings()))))
    for name, rows in (("Members", members), ("Bars", bars), ("Forces", forces or [])):
        titles = [cell.value for cell in book[name][1]]
        for row in rows:
            book[name].append([row.get(each) for each in titles])
    book.create_sheet("Notes").append([f"Project : {title} (invented sample)"])
    return book


def office(faulty: bool) -> Workbook:
    """In M25 with Fe 500, Ld is 48.55φ: 486, 583, 777 and 971 mm for 10, 12, 16 and 20 mm bars."""
    members = [
        member("B1", "beam", (300, 600), "6000; 5000", "450; 450; 450", "fixed; fixed"),
        member("B2", "beam", (300, 550), "7000", "400; 400", "simple; simple"),
        member("B3", "beam", (300, 450), "4000; 1500", "400; 400; 0", "simple; free"),
        member("S1", "slab", (1000, 150), "3600; 3600", "300; 300; 300", "simple; simple", Cover=20),
        member("C1", "column", (250, 450), "3000", "600; 600", "fixed; fixed", Cover=40),
        member("F1", "footing", (2400, 500), "975; 975", "0; 450; 0", "free; free", Cover=50),
    ]
    leg = 300 if faulty else 500
    bars = [
        bar("B1", "01", "top", 16, 2, (-410, 11860), (leg, 500), (800, 2400)),
        bar("B1", "02", "top", 16, 2, (-410, 11860), (leg, 500), (800, 2900 if faulty else 3600)),
        bar("B1", "03", "top", 16, 2, (4500, 7950)),
        bar("B1", "04", "bottom", 20, 3, (-410, 6400)),
        bar("B1", "05", "bottom", 20, 3, (6050, 11860)),
        link("B1", "06", (240, 540), 150, 75),
        bar("B2", "11", "top", 12, 2, (-360, 7360)),
        bar("B2", "12", "bottom", 20, 4, (-360, 7360), lap=(800, 3500) if faulty else ()),
        link("B2", "13", (240, 490), 175, 41),
        bar("B3", "21", "top", 16, 3, (3700 if faulty else 2600, 5860), (0, 250)),
        bar("B3", "22", "bottom", 16, 3, (-360, 4360)),
        link("B3", "23", (240, 390), 150, 38),
        bar("S1", "31", "bottom", 10, 28, (-270, 7770)) | {"Spacing": 150},
        bar("S1", "32", "top", 10, 28, (2500, 5000)) | {"Spacing": 150},
        bar("S1", "33", "distribution", 8, 30, (0, 4100)) | {"Spacing": 250},
        bar("C1", "41", "vertical", 12, 4, (-500, 3600), (300, 0), (400 if faulty else 500, 400)),
        bar("C1", "42", "vertical", 12, 4, (-500, 3600), (300, 0), (400 if faulty else 500, 1200)),
        link("C1", "43", (170, 370), 150, 21),
        bar("F1", "51", "bottom", 20 if faulty else 16, 16, (50, 2350)) | {"Spacing": 150},
    ]
    return template("Office block, first floor", members, bars)


def frame() -> Workbook:
    """A ductile frame with forces. The beam's lap 03 lies in a hinge region, and the column's links are too wide."""
    strong = {"Concrete": "M30", "Ductile": "yes"}
    members = [
        member("FB1", "beam", (350, 600), "7200", "600; 600", "fixed; fixed", **strong),
        member("FC1", "column", (400, 400), "3600", "900; 600", "fixed; fixed", Cover=40, **strong),
    ]
    bars = [
        bar("FB1", "01", "top", 16, 2, (-550, 7750), (400, 400), (750, 3000)),
        bar("FB1", "02", "top", 16, 2, (-550, 7750), (400, 400), (750, 4200)),
        bar("FB1", "03", "bottom", 16, 2, (-550, 7750), (400, 400), (750, 1200)),
        bar("FB1", "04", "bottom", 16, 2, (-550, 7750), (400, 400)),
        link("FB1", "05", (290, 540), 125, 59),
        bar("FC1", "11", "vertical", 16, 4, (-820, 4150), (300, 300), (730, 1300)) | {"Spacing": 140},
        bar("FC1", "12", "vertical", 16, 4, (-820, 4150), (300, 300), (730, 2300)) | {"Spacing": 140},
        link("FC1", "13", (320, 320), 150, 25),
    ]
    # A fixed beam of 7.2 m under 30 kN/m.
    forces = [
        {
            "Member": "FB1",
            "Position": x,
            "Moment": round(-129.6 + 0.108 * x - 1.5e-5 * x * x, 1),
            "Shear": round(108 - 0.03 * x, 1),
        }
        for x in range(0, 7201, 600)
    ]
    return template("Hospital wing, frame 3", members, bars, forces)


def sheet(name: str, title: list[list[Any]], header: list[str], rows: list[list[Any]]) -> Workbook:
    book = Workbook()
    own = book.active
    own.title = name
    for row in (*title, [], header, *rows):
        own.append(row)
    own["A1"].font = Font(bold=True, size=13)
    for cell in own[len(title) + 2]:
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True)
        own.column_dimensions[cell.column_letter].width = 34 if cell.value == "Description" else 13
    return book


def contractor() -> Workbook:
    """As sites write them: no concrete grade, no supports, no lap positions."""
    groups = {
        "Plinth beam PB1 (230 x 450)": [
            ("Top bars", 12, 2, 13.4, 0.6, 1),
            ("Bottom bars", 16, 2, 13.4, 0.8, 1),
            ("Stirrups", 8, 88, 1.3, None, None),
        ],
        "Slab S2, 125 thick": [("Bottom bars", 10, 24, 3.9, None, None), ("Distribution bars", 8, 16, 3.7, None, None)],
        "Column C2 (300 x 300)": [("Main bars", 16, 4, 4.1, 0.9, 1), ("Ties", 8, 24, 1.0, None, None)],
        "Footing F2": [("Bottom bars", 12, 24, 1.9, None, None)],
    }
    rows: list[list[Any]] = []
    for number, (heading, bars) in enumerate(groups.items(), 1):
        rows.append([number, heading])
        for words, dia, count, length, lap, laps in bars:
            cut = round(length + (lap or 0) * (laps or 0), 3)
            rows.append(
                [
                    None,
                    words,
                    dia,
                    count,
                    length,
                    lap,
                    laps,
                    cut,
                    round(cut * count, 2),
                    round(cut * count * dia**2 / 162, 2),
                ]
            )
    rows.append([None, "Total", *[None] * 7, round(sum(row[9] for row in rows if len(row) > 2), 2)])
    title = [
        ["BAR BENDING SCHEDULE"],
        ["Project : Staff quarters (invented sample)"],
        ["Drawing no : Q-12"],
        ["Grade of steel : Fe 500D"],
    ]
    header = [
        "Sl. no",
        "Description",
        "Dia (mm)",
        "Nos",
        "Straight length (m)",
        "Lap length (m)",
        "No. of laps",
        "Cutting length (m)",
        "Total length (m)",
        "Weight (kg)",
    ]
    return sheet("Ground floor", title, header, rows)


def american() -> Workbook:
    header = ["Member", "Mark", "Description", "Size", "Qty", "Length", "Lap length", "Remarks"]
    rows = [
        ["Beam B1", "6B1", "Bottom bars", "#6", 4, "31'-6\"", "1'-6\"", "lap at 4'-0\" from left support"],
        ["Beam B1", "5T1", "Top bars", "#5", 3, "34'-0\"", "5'-6\"", None],
        ["Column C1", "8V1", "Vertical bars", "#8", 8, "14'-6\"", "2'-6\"", None],
    ]
    return sheet(
        "Bar list",
        [["BAR LIST"], ["Project : Parking deck (invented sample)"], ["f'c : 4000 psi", None, "Grade : 60"]],
        header,
        rows,
    )


def british() -> Workbook:
    header = [
        "Member",
        "Bar mark",
        "Description",
        "Type and size",
        "No. of mbrs",
        "No. of bars in each",
        "Total no.",
        "Length of each bar (mm)",
        "Shape code",
        "A (mm)",
        "B (mm)",
        "C (mm)",
        "Lap length (mm)",
    ]
    rows = [
        ["Beam 1", "01", "Bottom", "H20", 2, 3, 6, 6400, "00", 6400],
        [None, "02", "Top", "H16", 2, 2, 4, 7150, "21", 400, 6400, 400],
        [None, "03", "Links", "H10", 2, 32, 64, 1725, "51", 240, 540, 130],
        ["Column 1", "04", "Vertical", "H25", 4, 4, 16, 4300, "00", 3600, None, None, 700],
    ]
    return sheet(
        "Schedule",
        [["Bar schedule to BS 8666:2020"], ["Project : Library annexe (invented sample)"], ["Concrete : C30/37"]],
        header,
        rows,
    )


def australian() -> Workbook:
    members = [member("B1", "beam", (350, 600), "7000", "500; 500", "fixed; fixed", Concrete="N32", Steel="D500N")]
    bars = [
        bar("B1", "01", "top", 20, 3, (-450, 7450), (350, 350), (900, 3500)),
        bar("B1", "02", "bottom", 24, 3, (-450, 7450)),
        link("B1", "03", (290, 540), 200, 36, dia=10),
    ]
    return template("Warehouse mezzanine", members, bars)


def main(folder: Path) -> None:
    books = {
        "compliant": office(faulty=False),
        "faulty": office(faulty=True),
        "incomplete": contractor(),
        "ductile_frame": frame(),
        "other_codes/aci318": american(),
        "other_codes/en1992": british(),
        "other_codes/as3600": australian(),
    }
    (folder / "other_codes").mkdir(parents=True, exist_ok=True)
    for name, book in books.items():
        book.properties.creator = "bbs-check"
        book.save(folder / f"{name}.xlsx")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
