"""Writes an invented drawing, and a schedule that departs from it in three places."""

from pathlib import Path

from openpyxl import Workbook

from sample_schedules.drafting import Sheet


def drawing() -> Sheet:
    sheet = Sheet().plan([0, 4600, 9800], [0, 4000])
    sheet.text("FIRST FLOOR FRAMING PLAN (INVENTED SAMPLE)", 0, -1500)
    sheet.notes(
        "GENERAL NOTES",
        "1. GRADE OF CONCRETE: M25.",
        "2. GRADE OF STEEL: Fe500D.",
        "3. CLEAR COVER",
        ("a) BEAMS", "30 mm"),
        ("b) COLUMNS", "40 mm"),
        "4. DEVELOPMENT AND LAP LENGTH: 50 TIMES THE BAR DIA.",
        x=14000,
        y=4000,
    )
    sheet.table(
        "SCHEDULE OF BEAMS AT FIRST FLOOR LEVEL",
        "BEAM\nMARKED | SIZE      | BOTTOM   | <       | TOP      | <     | STIRRUPS    | <",
        "^            | ^         | STRAIGHT | CURTAIL | STRAIGHT | EXTRA | UPTO L/4    | REST",
        "B1,3         | 230 x 450 | 3-T16    | -       | 3-T12    | -     | T8@100 C/C  | T8@200 C/C",
        "B2,4         | 230 x 500 | 2-T16    | 2-T12   | 3-T16    | -     | T10@150 C/C | T10@150 C/C",
        y=-4000,
    )
    bars = ("2-Y12", 1, 0, 1), ("3-Y16", -1, 0, 1)
    return sheet.elevation([("B5 TO B7 (230X450)", "2L-Y8@150C/C")], *bars, x=1000, y=-10500)


def schedule() -> Workbook:
    """B2's links are too thin and its curtailed bars are missing. The links of B5 are closer than they need be."""
    book = Workbook()
    rows = [
        ["Bar bending schedule of first floor beams"],
        ["Project : Staff quarters (invented sample)"],
        ["Description", "Dia (mm)", "Spacing (mm)", "No of bars", "A (mm)", "B (mm)", "C (mm)", "Cutting length (mm)"],
        ["Beam B1 (230 x 450)"],
        ["Top bars", 12, None, 3, 300, 4940, 300, 5540],
        ["Bottom bars", 16, None, 3, 300, 4940, 300, 5540],
        ["Stirrups at supports", 8, 100, 22, 390, 170, None, 1280],
        ["Stirrups at midspan", 8, 200, 10, 390, 170, None, 1280],
        ["Beam B2 (230 x 500)"],
        ["Top bars", 16, None, 3, 440, 5540, 440, 6420],
        ["Bottom bars", 16, None, 2, 300, 5540, 300, 6140],
        ["Stirrups", 8, 150, 33, 440, 170, None, 1380],
        ["Beam B5 (230 x 450)"],
        ["Top bars", 12, None, 2, 300, 4340, 300, 4940],
        ["Bottom bars", 16, None, 3, 300, 4340, 300, 4940],
        ["Stirrups", 8, 100, 37, 390, 170, None, 1280],
    ]
    for row in rows:
        book.active.append(row)
    book.active.title, book.properties.creator = "Beams", "bbs-check"
    book.active.column_dimensions["A"].width = 28
    return book


if __name__ == "__main__":
    folder = Path(__file__).parent / "with_drawing"
    folder.mkdir(exist_ok=True)
    drawing().save(folder / "beams.dxf")
    schedule().save(folder / "beams.xlsx")
