"""Tables with sizes and numbers that are no bar schedules: ledgers, orders, design sheets and other goods."""

import re

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars.table import BarTable
from bbs_check.reading.columns.candidates import by_weight
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.notation.phrases import named_phrases, phrases
from bbs_check.reading.notation.vocabulary import not_steel, role_in, type_in

_TITLES, _HEADERS = named_phrases("titles_of_other_lists"), named_phrases("headers_of_other_lists")
_OF_A_SCHEDULE, _OF_DESIGN, _STEEL = phrases("of_a_schedule"), phrases("of_design"), phrases("steel")
_STOCK_LENGTHS = {6, 9, 12, 40, 6000, 9000, 12000}  # in m, ft or mm
_OF_BENDING = {"shape", "role", "start_mm", "hook_mm", "lap_length_mm", "anchorage_mm", "deduction_mm", *LEGS[1:]}
_LENGTHS = {"cut_length_mm", "straight_mm", LEGS[0], "start_mm"}
_SAMPLED_ROWS, _MANY_ROWS = 300, 0.3


def _names_other_goods(text: str) -> bool:
    """A drain's wall and a pipe rack's footing are members."""
    return not_steel(text) and not (type_in(text) or _STEEL(text) or role_in(text))


def _by_title(text: str) -> str | None:
    found = next((kind for kind, words in _TITLES.items() if words(text)), None)
    return found or ("a list of other goods" if _names_other_goods(text) else None)


def may_head_another_list(grid: Grid, header_first: int, body: Array) -> bool:
    """By the line over a header or the row under it. Such a block is kept apart from others with the same header."""
    above = " ".join(grid.texts(header_first - 1)) if header_first else ""
    return bool(_by_title(above) or (len(body) and _names_other_goods(" ".join(grid.texts(body[0])))))


def _is_an_order(table: BarTable) -> bool:
    """Whole stock bars, one row for each size."""
    sample, j = table.mapping.sample, table.mapping.column("cut_length_mm")
    lengths = set(sample.numbers[j].tolist()) if j is not None else set()
    once_each = len(set(sample.dia_mm.tolist())) == len(sample.dia_mm) > 1
    return once_each and len(lengths) == 1 and lengths <= _STOCK_LENGTHS and not table.mapping.header.group


def other_list(table: BarTable) -> str | None:
    """What else the table is, or None for a schedule. Words of bending outweigh nearly all other evidence."""
    grid, mapping, fields = table.grid, table.mapping, table.mapping.fields.keys()
    if mapping.header.pinned:
        return None
    named = [j for name in ("description", "member", "mark", "remarks") for j in mapping.fields.get(name, ())]
    rows = [" ".join(text_of(grid.cell(i, j)) for j in named) for i in table.rows.bars[:_SAMPLED_ROWS]]
    goods, roles = (np.mean([bool(test(text)) for text in rows]) for test in (not_steel, role_in))
    title = " | ".join([grid.sheet.name, *(text for i in table.leads[:2] for text in grid.texts(i))])
    header = " | ".join(label.text for label in mapping.header.labels.values())
    measured = bool(fields & {"total_length_mm", "weight_kg"} or mapping.header.sizes)
    if "money" in mapping.header.fields and not (fields & _LENGTHS or by_weight(mapping)):
        return "a ledger or a priced list"
    if goods > 0.5 and roles <= _MANY_ROWS and not any(map(type_in, rows)):
        return "a list of other goods"
    if fields & _OF_BENDING or _OF_A_SCHEDULE(header):
        return None
    if _OF_DESIGN(header) and not (measured or _OF_A_SCHEDULE(title)):
        return "a design calculation"
    if roles > _MANY_ROWS:
        return None
    if _is_an_order(table):
        return "an order for whole bars"
    if kind := next((kind for kind, words in _HEADERS.items() if words(header)), None):
        return kind
    if _OF_A_SCHEDULE(title):
        return None
    if not (measured or fields & _LENGTHS) and re.search(r"\d ?[x×@]", " ".join(grid.texts(table.rows.bars[0]))):
        return "a schedule of sections, with no bar lengths"
    return _by_title(title)
