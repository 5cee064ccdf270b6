"""The items of a measurement book, where steel stands among concrete, plaster and railings."""

import re
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array, Bools
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.phrases import phrases, plain_words
from bbs_check.reading.notation.vocabulary import is_unit_of_work, not_steel, role_in, type_in
from bbs_check.reading.workings.spelt_sums import spelt_sum

_REINFORCEMENT, _WITHOUT = phrases("reinforcement_item"), phrases("without")
_ITEM_NUMBER = re.compile(r"(?i)(?:item (?:no\.? ?)?)?\d{1,3}(?:\.\d{1,2})*[.):]? (?!mm|dia|x|nos|tor)[a-z]")
_MOST_ROWS = 20_000  # of a sheet that is searched for items
_SHORTEST_HEADING = 8  # characters


class Items(NamedTuple):
    steel: list[Array]  # the rows under each heading of reinforcement
    of_other_work: Array


def _is_unit_of_work(cell: Any) -> bool:
    return isinstance(cell, str) and len(cell) < 8 and is_unit_of_work(cell)


def names_reinforcement(heading: str) -> bool:
    """Not 'RCC, excluding reinforcement' or 'Railing of TMT bars'. Binding wire may well be named after it."""
    words = plain_words(heading)
    found = _REINFORCEMENT.pattern.search(words)
    return found is not None and not (not_steel(before := words[: found.start()]) or _WITHOUT(before))


def _heading(row: list[Any]) -> tuple[str, bool]:
    """A row's words, and whether an item's number leads them."""
    filled = [cell for cell in row if cell is not None]
    text = " ".join(cell for cell in filled if isinstance(cell, str))
    numbered = isinstance(filled[0], float) or bool(_ITEM_NUMBER.match(text))
    return text, numbered and len(text) >= _SHORTEST_HEADING


def find_items(grid: Grid, rows: Array) -> Items:
    """Nothing, unless some of the rows measure other work or spell out a sum in one cell."""
    if not 0 < len(rows) <= _MOST_ROWS:
        return Items([], rows[:0])

    def count(test: Any) -> Array:
        return np.sum([grid.map(j, test, rows, bool) for j in range(grid.shape[1])], axis=0)

    figures, spelt = count(lambda cell: abs(loose_number(cell)) > 0), count(spelt_sum) > 0
    other_work: Bools = (count(_is_unit_of_work) > 0) & (figures > 0)
    if not (other_work | spelt).any():
        return Items([], rows[:0])
    item, foreign, current, in_foreign = np.full(len(rows), -1), other_work.copy(), -1, False
    for k, i in enumerate(rows.tolist()):
        text, numbered = _heading(grid.row(i)) if grid.texts(i) else ("", False)
        heads = figures[k] <= 1 + numbered and not spelt[k]
        within = bool(type_in(text) or role_in(text)) and len(text.split()) < 6
        if other_work[k]:
            current = -1
        elif heads and names_reinforcement(text) and (current < 0 or (numbered and not within)):
            current, in_foreign = k, False
        elif heads and (numbered or not_steel(text)) and not (within and current >= 0):
            current, in_foreign = -1, not_steel(text) and not within
        elif spelt[k] and current < 0 and not in_foreign:
            current = k
        item[k], foreign[k] = current, foreign[k] or in_foreign
    return Items([rows[item == k] for k in np.unique(item[item >= 0])], rows[foreign])
