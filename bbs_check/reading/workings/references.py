"""The cells that a formula draws on."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from bbs_check.basics.arrays import Array
from bbs_check.reading.files.formulas.calculate import FAILURES
from bbs_check.reading.files.formulas.syntax import Call, Reference, parse
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.sheet import Address, Sheet


class Block(NamedTuple):
    """A cell or a range, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int
    elsewhere: bool  # on another sheet


def _walk(node: Any, sheet: Sheet, row: int, shift: int) -> Iterator[Block]:
    if isinstance(node, Reference):
        first, last = node.first.seen_from(row, shift), (node.last or node.first).seen_from(row, shift)
        yield Block(*first, *last, bool(node.sheet) and str(node.sheet).lower() != sheet.name.lower())
    elif isinstance(node, Call):
        # A condition picks rows, and is no part of what is added.
        summed = (
            node.arguments[-1:]
            if node.name == "SUMIF"
            else node.arguments[:1]
            if node.name == "SUMIFS"
            else node.arguments
        )
        for argument in summed:
            yield from _walk(argument, sheet, row, shift)


def _tree(sheet: Sheet, at: Address) -> Any:
    try:
        return parse(sheet.formulas[at])
    except FAILURES:
        return None


def blocks_in(sheet: Sheet, at: Address) -> list[Block]:
    """None for a cell that has no formula, or one that cannot be parsed."""
    tree = _tree(sheet, at)
    return [] if tree is None else list(_walk(tree, sheet, at[0], at[1] - sheet.formulas[at].column))


def columns_multiplied(grid: Grid, rows: Array, j: int) -> list[int]:
    """The columns of its own row that most of a column's formulas multiply together."""
    found: Counter[int] = Counter()
    for row in grid.rows[rows].tolist():
        tree = _tree(grid.sheet, at := (row, int(grid.columns[j])))
        if isinstance(tree, Call) and tree.name in ("*", "/", "PRODUCT", "ROUND"):
            found.update(
                {block.left for block in blocks_in(grid.sheet, at) if block.top == row and not block.elsewhere}
            )
    return [k for k, column in enumerate(grid.columns.tolist()) if found[column] * 2 > len(rows)]
