"""The rules that hold a schedule against the consultant's drawings."""

from bbs_check.rules.drawing.bars import drawing_bars
from bbs_check.rules.drawing.notes import drawing_notes

RULES = (drawing_bars, drawing_notes)
