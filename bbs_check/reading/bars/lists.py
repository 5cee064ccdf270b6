"""Tables in which every row is a record: Members, Forces, and the register's Bars."""

import json
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Array, is_none
from bbs_check.basics.columns import columns, title
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.bars.validation import validate_cells, validate_rows
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.model import ColumnRead, Reading, TableRead, frame_of
from bbs_check.reading.notation.cells import is_nothing
from bbs_check.reading.notation.header_words import names_direction
from bbs_check.reading.tables.headers import Header
from bbs_check.trade.sizes import UNIT_MM

_PLAIN_SENSE = {
    "?type": "type",
    "?position": "position_mm",
    "?count": "bars",
    "?length": "cut_length_mm",
    "?lap": "lap_length_mm",
}


def _issued(cell: Any) -> dict[str, str]:
    try:
        values = json.loads(text_of(cell) or "{}")
    except ValueError:
        return {}
    return values if isinstance(values, dict) else {}


def read_list(grid: Grid, header: Header, rows: Array, kind: str, reading: Reading) -> None:
    at: dict[str, int] = {}
    for j, label in header.labels.items():
        name = "direction" if names_direction(label.text) else _PLAIN_SENSE.get(label.field or "", label.field)
        if name in columns(kind) or name in ("which", "issued"):
            at.setdefault(str(name), j)
    filled = [grid.map(j, lambda cell: not is_nothing(cell), rows, bool) for j in at.values()]
    totals = (
        grid.map(at["member"], lambda cell: text_of(cell).lower() == "total", rows, bool) if "member" in at else False
    )
    if not len(rows := rows[np.any(filled, axis=0) & ~np.asarray(totals)]):
        return
    fields, units = Fields(grid, rows, reading.issues), {}
    for name, j in sorted(at.items(), key=lambda item: item[0] != "dia_mm"):
        unit = grid.unit_shown(j, rows) or header.labels[j].unit
        units[name] = unit if unit in UNIT_MM or (unit == "dia" and grid.sheet.shown_units) else "mm"
        if name != "issued":
            fields.read(name, j, Unit(str(units[name]), "header"))
    validate_cells(fields, kind)
    if "issued" in at:
        # A query sheet shows what the schedule said. Left unchanged, that is not the reviewer's statement.
        issued = grid.map(at["issued"], _issued, rows)
        for name, j in at.items():
            now = grid.map(j, text_of, rows)
            fields.values[f"issued_{name}"] = np.array(
                [own.get(name) == text for own, text in zip(issued, now, strict=True)]
            )
    if kind == "members":
        validate_rows(fields, kind)
    else:
        names = fields.values.get("member", np.full(len(rows), None))
        fields.values["member"] = names[np.maximum.accumulate(np.where(is_none(names), 0, np.arange(len(rows))))]
    getattr(reading, kind).append(frame_of(fields.values | {"member_id": -1, "rank": 0}, len(rows)))
    meanings = {j: name for name, j in at.items()}
    read = [
        ColumnRead(
            get_column_letter(grid.columns[j]),
            label.text,
            title(meanings[j]) if j in meanings else "not used",
            str(units[meanings[j]]) if meanings.get(j, "").endswith("_mm") else "",
        )
        for j, label in header.labels.items()
    ]
    reading.tables.append(TableRead(grid.sheet.name, kind, [int(grid.rows[header.first])], read, len(rows)))
