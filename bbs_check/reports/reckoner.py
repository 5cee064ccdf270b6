"""The ready reckoner: lengths by diameter and grade, for the terminal, Excel, or one page for the site office."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from bbs_check.codes import DesignCode
from bbs_check.codes.calculator import Conditions, bar_for, bent_end, grade_of, lengths_of, rounded_up, safe_values
from bbs_check.reports.sketches.canvas import Canvas
from bbs_check.trade.grades import Grade
from bbs_check.trade.sizes import size_name

_ANGLES = (0, 45, 90, 135, 180)
_GREYS = ("#000", "#555", "#888")


class Reckoner(NamedTuple):
    heading: str
    sizes: list[str]
    tables: dict[str, dict[str, list[int | str]]]
    by_angle: dict[str, list[int | str]]
    angle_grade: str
    notes: list[str]


def build_reckoner(code: DesignCode, steel: Grade, concrete: Grade | None, given: Conditions) -> Reckoner:
    grades = {
        grade.mpa: grade
        for grade in (*(grade_of("concrete", name) for name in code.concretes), *([concrete] if concrete else []))
    }
    chosen, unit = (
        concrete or grade_of("concrete", code.concretes[len(code.concretes) // 3]),
        "inches" if code.inch else "mm",
    )
    tables: dict[str, dict[str, list[int | str]]] = {}
    for _, grade in sorted(grades.items()):
        for dia_mm in code.sizes_mm:
            for key, length in lengths_of(code, bar_for(code, dia_mm, grade, steel, given), given).items():
                barred = key.startswith("lap") and dia_mm > code.largest_lapped_mm
                tables.setdefault(key.replace("_", " length in ").capitalize(), {}).setdefault(grade.name, []).append(
                    "no lap" if barred else rounded_up(code, float(length.mm))
                )
    by_angle: dict[str, list[int | str]] = {
        f"{angle}°" if angle else "Straight": [
            rounded_up(code, bent_end(code, bar_for(code, dia_mm, chosen, steel, given), angle).projection_mm)
            for dia_mm in code.sizes_mm
        ]
        for angle in _ANGLES
    }
    default = Conditions()
    stated = [
        name.replace("_", " ") + ("" if value is True else f" {value}")
        for name, value in vars(given).items()
        if value != getattr(default, name)
    ]
    notes = [
        f"Lengths are in {unit}, rounded up.",
        f"For {', '.join(stated)}." if stated else "For single, uncoated, fully stressed bars that are not top bars.",
        *safe_values(code, given),
    ]
    notes += ["A bend's projection is to its outside, with a standard tail."] + [
        "These rules rest on secondary sources."
    ] * (code.secondary_sources)
    return Reckoner(
        f"{code.title}, {steel.name}, in {unit}",
        [size_name(dia_mm) for dia_mm in code.sizes_mm],
        tables,
        by_angle,
        chosen.name,
        notes,
    )


def _all_tables(reckoner: Reckoner) -> dict[str, dict[str, list[int | str]]]:
    return reckoner.tables | {f"Projection with a bend, {reckoner.angle_grade}": reckoner.by_angle}


def reckoner_lines(reckoner: Reckoner) -> Iterator[str]:
    yield reckoner.heading
    for name, rows in _all_tables(reckoner).items():
        yield f"\n{name}"
        for label, row in ({"": [*reckoner.sizes]} | rows).items():
            yield f"{label:<10}" + "".join(f"{value:>7}" for value in row)
    yield "\n" + " ".join(reckoner.notes)


def reckoner_book(reckoner: Reckoner) -> bytes:
    from bbs_check.reports.workbooks import add_sheet, book_bytes, cell, new_book  # openpyxl is slow to import

    book = new_book("bbs-check reckoner 1")
    sheet = add_sheet(book, "Lengths", [38, *[9] * len(reckoner.sizes)])
    sheet.append([cell(sheet, reckoner.heading, bold=True)])
    for name, rows in _all_tables(reckoner).items():
        sheet.append([])
        sheet.append([cell(sheet, text, "header", bold=True) for text in (name, *reckoner.sizes)])
        for label, row in rows.items():
            sheet.append([label, *row])
    for note in ("", *reckoner.notes):
        sheet.append([note])
    return book_bytes(book)


def _chart(title: str, sizes: list[str], series: dict[str, list[int | str]]) -> Markup:
    canvas = Canvas()
    names: dict[tuple[int, ...], list[str]] = {}
    for name, row in series.items():
        names.setdefault(tuple(map(int, row)), []).append(name)
    most = max(max(row) for row in names)
    step = next(step for step in (10, 20, 50, 100, 250, 500, 1000, 5000) if most / step <= 6)
    xs, scale = [34 + 225 * k / (len(sizes) - 1) for k in range(len(sizes))], 125 / most
    canvas.text(0, 10, title, bold=True)
    for value in range(0, most + 1, step):
        canvas.line((xs[0], 148 - value * scale), (xs[-1], 148 - value * scale), width=0.4, stroke="#bbb")
        canvas.text(30, 151 - value * scale, str(value), "end", size=8)
    for x, size in zip(xs, sizes, strict=True):
        canvas.text(x, 160, size.removesuffix(" mm"), "middle", size=8)
    label_y = 0.0
    for k, (values, alike) in enumerate(sorted(names.items(), key=lambda item: -item[0][-1])):
        canvas.line(
            *((x, 148 - value * scale) for x, value in zip(xs, values, strict=True)),
            width=1.1,
            stroke=_GREYS[k % 3],
            dashed=k % 2 == 1,
        )
        canvas.text(xs[-1] + 3, label_y := max(151 - values[-1] * scale, label_y + 9), ", ".join(alike), size=7.5)
    return canvas.svg(164, title, 345)


def reckoner_html(reckoner: Reckoner) -> str:
    from bbs_check.reports.rendering import render

    charts = [
        _chart("Development in tension, by size and grade", reckoner.sizes, next(iter(reckoner.tables.values()))),
        _chart(f"Projection needed in {reckoner.angle_grade}, by size and bend", reckoner.sizes, reckoner.by_angle),
    ]
    return render("reckoner.html", reckoner=reckoner, tables=_all_tables(reckoner), charts=charts)
