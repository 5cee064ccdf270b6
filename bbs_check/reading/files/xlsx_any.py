"""Any worksheet that the xlsx specification allows, parsed cell by cell. `xlsx` has a faster way for the usual ones."""

import re
from datetime import datetime
from typing import Any

from defusedxml.ElementTree import iterparse
from openpyxl.utils import coordinate_to_tuple, range_boundaries

from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.package import Package, local
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Formula, Sheet, error_cell
from bbs_check.reading.files.xlsx_styles import Styles

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def _text(item: Any) -> str:
    """Without the phonetic guide that Japanese text may carry."""
    text = "".join(piece.text or "" for piece in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")))
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def shared_strings(package: Package) -> list[str]:
    strings = []
    if part := package.part_of_kind("sharedStrings"):
        with package.open(part) as content:
            for _, element in iterparse(content):
                if local(element.tag) == "si":
                    strings.append(_text(element))
                    element.clear()
    return strings


def _value(cell: Any, strings: list[str], styles: Styles) -> Any:
    kind, saved, inline = cell.get("t", "n"), cell.findtext("{*}v"), cell.find("{*}is")
    if inline is not None:
        return _text(inline)
    if not saved:
        return UNCALCULATED if cell.find("{*}f") is not None and (saved is None or kind != "str") else ""
    match kind:
        case "s":
            return strings[int(saved)]
        case "e":
            return error_cell(saved)
        case "b":
            return saved.strip() in ("1", "true")
        case "d":
            return datetime.fromisoformat(saved if "-" in saved else f"1899-12-30T{saved}")
    try:
        return styles.value(float(saved), int(cell.get("s", 0))) if kind == "n" else saved
    except ValueError:
        return saved


def read_sheet(package: Package, part: str, sheet: Sheet, strings: list[str], styles: Styles) -> Sheet:
    values: dict[Address, Any] = {}
    formulas: dict[Address, Formula] = {}
    shared: dict[str, Formula] = {}
    units, merged, hidden, row, filled_rows = {}, [], set(), 0, 0
    with package.open(part) as content:
        for _, element in iterparse(content):
            if (tag := local(element.tag)) == "mergeCell" and ":" in element.get("ref"):
                left, top, right, bottom = range_boundaries(element.get("ref"))
                merged.append((top, left, bottom, right))
            if tag != "row":
                continue
            # A row or a cell with no address follows the one before it.
            row, column, before = int(element.get("r", row + 1)), 0, len(values)
            for cell in element.iterfind("{*}c"):
                at = row, column = coordinate_to_tuple(cell.get("r")) if cell.get("r") else (row, column + 1)
                if (value := _value(cell, strings, styles)) != "":
                    values[at] = value
                    if unit := styles.units.get(int(cell.get("s", 0))):
                        units[at] = unit
                if (written := cell.find("{*}f")) is not None:
                    formula, group = Formula(written.text or "", *at), written.get("si")
                    formulas[at] = shared.setdefault(group, formula) if group else formula
            if len(values) > before and element.get("hidden") in ("1", "true"):
                hidden.add(row)
            check_rows(filled_rows := filled_rows + (len(values) > before))
            check_cells(len(values))
            element.clear()
    sheet.merged, sheet.hidden_rows, sheet.formulas, sheet.shown_units = merged, frozenset(hidden), formulas, units
    return sheet.fill(sparse=values)
