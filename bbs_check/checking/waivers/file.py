"""The waiver file, format version 1: a table in any workbook, or toml."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date
from itertools import pairwise, takewhile
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from bbs_check.basics.errors import UserError, must_open, suggestion
from bbs_check.checking.waivers.approval import says_no, why_not_granted
from bbs_check.checking.waivers.columns import FIELDS, Heading, heading
from bbs_check.checking.waivers.values import Figure, dates_in, figure_in
from bbs_check.disk.limits import read_bytes
from bbs_check.reading.files import open_sheets
from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.notation.cells import is_ditto
from bbs_check.rules import NAMES
from bbs_check.settings import read_toml

_HEADER_ROWS = 20
_VALID_UNTIL = re.compile(r"(?i)(?:valid (?:until|till|up ?to|through)|expir\w+(?: date| on)?)\W+(\d[\w ./-]+\d\d)\b")


class Waiver(NamedTuple):
    where: str
    rule: str
    member: str
    mark: str
    reason: str
    approver: str
    expiry: date | None
    provided: Figure
    required: Figure
    status: str
    file: str
    set_aside: str  # why it covers nothing


class Waivers(NamedTuple):
    listed: tuple[Waiver, ...] = ()
    notes: tuple[str, ...] = ()

    def notes_for(self, used_among_several: bool) -> list[str]:
        """Names such as C1 recur from one block to the next."""
        shared = used_among_several and not all(waiver.file for waiver in self.listed)
        return [*self.notes, *["A waiver with no File applies to every schedule of the run."] * bool(shared)]


def _expiry(value: Any, our_own: bool) -> date | None:
    if len(days := dates_in(value)) > 1 and our_own:
        raise ValueError(f"the expiry '{value}' could be either of two days. Write it like 2027-03-31")
    return days[0] if days else None


def _waiver(where: str, given: Mapping[str, Any], headings: Mapping[str, Heading]) -> Waiver:
    """Raises ValueError with the cause."""
    texts = {name: text_of(given.get(name)).strip() for name in FIELDS}
    if unknown := given.keys() - {*FIELDS}:
        raise ValueError(f"unknown key '{min(unknown)}'. {suggestion(min(unknown), FIELDS)}")
    if lacking := [name for name in ("rule", "member", "reason", "approver") if not texts[name]]:
        raise ValueError(f"it has no {' and no '.join(lacking)}")
    if texts["rule"].lower() not in NAMES:
        raise ValueError(f"unknown rule '{texts['rule']}'. {suggestion(texts['rule'], NAMES)}")
    faults = why_not_granted(texts["status"], given["approver"])
    values: dict[str, Any] = {"expiry": None, "provided": Figure(), "required": Figure()}
    for name in values:
        own = headings.get(name, Heading(name, name, None, True))
        try:
            value = given.get(name)
            values[name] = _expiry(value, own.our_own) if name == "expiry" else figure_in(name, value, own.unit)
        except ValueError as error:
            if own.our_own:
                raise
            faults.append(str(error))
    values |= {name: texts[name].lower() for name in ("rule", "status")}
    values |= {name: texts[name] for name in FIELDS if name not in values}
    return Waiver(where, **values, set_aside=faults[0] if faults else "")


def _checked(where: str, given: Mapping[str, Any], headings: Mapping[str, Heading]) -> Waiver:
    try:
        return _waiver(where, given, headings)
    except ValueError as error:
        raise UserError(f"{where}: {error}".removesuffix(".") + ("" if str(error).endswith("?") else ".")) from None


def _read_toml(path: Path) -> Waivers:
    values = read_toml(path)
    entries = values.get("waiver", [] if values.keys() == {"version"} else None)
    if values.get("version", 1) != 1 or not isinstance(entries, list) or not all(isinstance(e, dict) for e in entries):
        raise UserError(f"{path}: expected [[waiver]] sections, format version 1.")
    return Waivers(tuple(_checked(f"{path.name} waiver {k}", entry, {}) for k, entry in enumerate(entries, 1)))


def _header(sheet: Sheet) -> tuple[int, list[Heading]] | None:
    for i, row in enumerate(sheet.cells[:_HEADER_ROWS]):
        headings = [heading(" ".join(text_of(cell).split())) for cell in row]
        if {"rule", "reason"} <= {own.field for own in headings}:
            return i, headings
    return None


def _merit(sheet: Sheet) -> tuple[int]:
    return (sum(bool(own.field) for own in found[1]) if (found := _header(sheet)) else 0,)


def _rows_under(sheet: Sheet, header: int) -> list[list[Any]]:
    """A merged cell and a ditto mark speak for their rows: left blank, they would widen a waiver."""
    cells = sheet.cells.copy()
    for top, left, bottom, _ in sheet.merged:
        if (at := sheet.locate(top, left)) and at[0] > header:
            cells[(sheet.rows > top) & (sheet.rows <= bottom), at[1]] = cells[at]
    rows = [[cell.strip() if isinstance(cell, str) else cell for cell in row] for row in cells[header + 1 :]]
    for above, row in pairwise(rows):
        row[:] = [over if is_ditto(cell) and over != "" else cell for over, cell in zip(above, row, strict=True)]
    return rows


def _days(cells: Iterable[Any]) -> list[date]:
    days = []
    for cell in cells:
        with suppress(ValueError):
            days += dates_in(cell)
    return days


def _expiries_above(sheet: Sheet, header: int) -> list[date]:
    """A line such as "Valid until 31 March 2027" speaks for the whole table."""
    lines = (" ".join(text_of(cell) for cell in row if cell != "") for row in sheet.cells[:header])
    return _days(found[1] for line in lines if (found := _VALID_UNTIL.search(line)))


def _narrowed(waiver: Waiver, row: list[tuple[Heading, Any]], general: list[date], is_text: bool) -> Waiver:
    """By what else its row and its table say. Of several expiries, the earliest holds."""
    days = _days(cell for own, cell in row if own.field == "expiry") or general
    faults = [f"'{own.text}' is '{text_of(cell)}'" for own, cell in row if not own.field and says_no(own.text, cell)]
    if (
        is_text
        and not row[-1][0].text
        and any(cell != "" for _, cell in takewhile(lambda pair: not pair[0].text, row[::-1]))
    ):
        faults.append("its row is longer than the header, so a comma may have parted a cell")
    return waiver._replace(expiry=min(days, default=None), set_aside=waiver.set_aside or next(iter(faults), ""))


def _read_table(name: str, sheet: Sheet, header: int, headings: list[Heading]) -> Waivers:
    rows, fields, listed = _rows_under(sheet, header), {own.field for own in headings}, []
    # Our form lists every finding; those with neither a reason nor an approver are not waived.
    is_form = "provided" in fields and (sheet.name == "Waivers" or "status" in fields)
    general = _expiries_above(sheet, header)
    for number, row in zip(sheet.rows[header + 1 :], rows, strict=True):
        given, under = dict[str, Any](), dict[str, Heading]()
        for own, cell in sorted(zip(headings, row, strict=True), key=lambda pair: not pair[0].our_own):
            if own.field and cell != "" and own.field not in given:
                given[own.field], under[own.field] = cell, own
            elif own.field == "status" and cell != "":
                given["status"] = f"{given['status']}; {cell}"
        telling = {"reason", "approver"} if is_form else {"rule", *(field for field in under if under[field].our_own)}
        if given.keys() & telling:
            waiver = _checked(f"{name} row {number}", given, under)
            listed.append(_narrowed(waiver, list(zip(headings, row, strict=True)), general, bool(sheet.separator)))
    unknown = [
        f"'{own.text}'" if own.text else get_column_letter(sheet.columns[j])
        for j, own in enumerate(headings)
        if any(row[j] != "" for row in rows) and (not own.field or _is_overruled(j, headings, rows))
    ]
    note = f"{name}: these columns were not understood, and limit no waiver: {', '.join(unknown)}."
    return Waivers(tuple(listed), (note,) * bool(unknown))


def _is_overruled(j: int, headings: list[Heading], rows: list[list[Any]]) -> bool:
    """Another column has the same meaning, comes first, and says otherwise."""
    order = sorted(range(len(headings)), key=lambda k: not headings[k].our_own)
    rivals = [k for k in order[: order.index(j)] if headings[k].field == headings[j].field not in ("status", "expiry")]
    return any(row[j] not in ("", row[k]) and row[k] != "" for k in rivals for row in rows)


def read_waivers(path: Path) -> Waivers:
    if path.suffix.lower() == ".toml":
        return _read_toml(path)
    with must_open(path):
        sheets, _ = open_sheets(read_bytes(path), None, _merit)
    ordered = sorted(sheets, key=lambda sheet: (sheet.hidden, sheet.name != "Waivers"))
    if not (tables := [(sheet, found) for sheet in ordered if (found := _header(sheet))]):
        raise UserError(f"{path}: no header row with Rule, Member, Mark, Reason and Approver was found.")
    waivers = _read_table(path.name, tables[0][0], *tables[0][1])
    others = [f"{path.name}: only its sheet {tables[0][0].name} was read, not {own.name}." for own, _ in tables[1:]]
    return waivers._replace(notes=(*waivers.notes, *others))
