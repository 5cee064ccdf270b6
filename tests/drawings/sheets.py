"""Reads invented sheets in this process, and puts what was read into short words."""

from pathlib import Path

import bbs_check
from bbs_check.drawings.child import pages_of
from bbs_check.drawings.in_words import bars_in_words, links_in_words
from bbs_check.drawings.model import Drawing
from bbs_check.drawings.understand import understand
from sample_schedules.drafting import Sheet
from tests.support import write_sheets

FORMATS = ("dxf", "pdf", "dwg")
HEADER = ["Description", "Dia (mm)", "Spacing (mm)", "Nos", "Cutting length (mm)"]


def read(sheet, kind="dxf", scale=1):
    path = sheet.save(f"d.{kind}", scale) if isinstance(sheet, Sheet) else Path(sheet)
    understand(pages_of(path), drawing := Drawing(path.name))
    return drawing.named(path.name)


def steel(member):
    faces = sorted({own.face for own in member.bars}, reverse=True)
    bars = [
        sorted((own for own in member.bars if own.face == face), key=lambda own: (own.zone, -own.dia_mm))
        for face in faces
    ]
    parts = [f"{face} {bars_in_words(own)}" for face, own in zip(faces, bars, strict=True)]
    return "; ".join(filter(None, [*parts, links_in_words(member.links), member.doubt and "guess"])).replace("φ", "")


def checked(monkeypatch, sheet, rows, **settings):
    """`rows` stand under HEADER, from row 2; or they are a workbook's path."""
    monkeypatch.setattr("bbs_check.checking.run.read_drawings", lambda paths: [read(sheet)])
    path = write_sheets("s.xlsx", BBS=[HEADER, *rows]) if isinstance(rows, list) else rows
    return bbs_check.check(path, {"passes": True} | settings)


def findings(result, rule="drawing-bars"):
    """All but the passes and the lists of marks, by row."""
    own = result.checks[
        (result.checks["rule"] == rule) & (result.checks["status"] != "pass") & (result.checks["row"] > 0)
    ]
    return " ".join(f"{row}:{status}" for row, status in zip(own["row"], own["status"], strict=True))
