"""Builds small schedules, and checks them through the public interface."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from openpyxl import Workbook

import bbs_check

ROOT = Path(__file__).parent.parent
DATA, SAMPLES = ROOT / "tests" / "data", ROOT / "sample_schedules"

# In M25 with Fe 500, Ld = 435 / (4 × 2.24) = 48.55φ, and 38.84φ in compression.
BEAM = {
    "member": "B1", "type": "beam", "concrete": "M25", "steel": "Fe500", "cover": 40, "link_dia": 8, "width": 400,
    "depth": 600, "clear_spans": "8000", "support_widths": "1000; 1000", "ends": "fixed; fixed",
}  # fmt: skip
TOP = {"member": "B1", "mark": "01", "role": "top", "dia": 16, "bars": 2, "start": -900, "end": 8900}
BOTTOM = TOP | {"mark": "02", "role": "bottom"}


def write_sheets(path, merges=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merges:
            sheet.merge_cells(cells)
    book.save(path)
    return Path(path)


def table(records):
    keys = list(dict.fromkeys(key for record in records for key in record))
    return [
        [key.replace("_", " ").capitalize() for key in keys],
        *([record.get(key) for key in keys] for record in records),
    ]


def write_schedule(path, bars, members=(BEAM,), forces=()):
    lists = {"Members": members, "Bars": bars, "Forces": forces}
    return write_sheets(path, **{name: table(records) for name, records in lists.items() if records})


def run(bars, members=(BEAM,), forces=(), **settings):
    with tempfile.TemporaryDirectory() as folder:
        return bbs_check.check(
            write_schedule(Path(folder) / "s.xlsx", bars, members, forces), {"passes": True} | settings
        )


def run_rows(rows, **settings):
    with tempfile.TemporaryDirectory() as folder:
        return bbs_check.check(write_sheets(Path(folder) / "s.xlsx", BBS=rows), {"passes": True} | settings)


def of(result, rule, row=None):
    checks = result.checks
    return checks[(checks["rule"] == rule) & ((checks["row"] == row) | (row is None))]


def status(result, rule, row=2):
    """All the statuses of one row under one rule, as text; empty where the rule does not apply."""
    return "+".join(of(result, rule, row)["status"])


def verdict(result):
    return result.files["verdict"][0]


def cli(*arguments, **options):
    command = [sys.executable, "-m", "bbs_check", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", **options)


def cli_json(*arguments):
    return json.loads(cli(*arguments, "--json").stdout)
