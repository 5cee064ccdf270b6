"""One sheet's tables, and an account of the rows that are in none."""

import re

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.bars.lists import read_list
from bbs_check.reading.bars.rows import classify, fill_down
from bbs_check.reading.bars.table import BarTable, Job
from bbs_check.reading.bars.titles import Title, read_title
from bbs_check.reading.columns.candidates import best_mapping, by_weight
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.sums import proof
from bbs_check.reading.columns.unheaded import find_unheaded, is_row_of_words, is_table
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.model import Issue, Reading
from bbs_check.reading.notation.vocabulary import not_steel, role_in
from bbs_check.reading.tables import summaries
from bbs_check.reading.tables.headers import Header, find_headers
from bbs_check.reading.tables.pinned import pin
from bbs_check.reading.tables.stated import find_stated
from bbs_check.reading.tables.strays import bar_like_rows, opens_another_table
from bbs_check.settings import Layout

_TITLE_ROWS = 12
_MOST_INNER_TABLES = 50
_PIN_IT = "Add a header row, or pin the layout with a [[layout]] setting."
_STOCK_LENGTHS = {6, 9, 12, 40, 6000, 9000, 12000}  # in m, ft or mm
_PLACE = ("dia_mm", "bars", "cut_length_mm")


def _other_goods(table: BarTable) -> str | None:
    """A list of pipes has sizes, numbers and lengths too, and a ledger has sizes and quantities."""
    grid, mapping = table.grid, table.mapping
    if mapping.header.pinned or by_weight(mapping):
        return None
    if "money" in mapping.header.fields and not mapping.fields.keys() & {
        "cut_length_mm",
        "a_mm",
        "straight_mm",
        "start_mm",
    }:
        return "a ledger or a priced list, not of bars"
    named = [j for name in ("description", "member", "mark", "remarks") for j in mapping.fields.get(name, ())]
    rows = [" ".join(text_of(grid.cell(i, j)) for j in named) for i in table.rows.bars[:300]]
    pipes, roles = (np.mean([bool(test(text)) for text in rows]) for test in (not_steel, role_in))
    about = " ".join([grid.sheet.name, *(text for i in table.leads[:2] for text in grid.texts(i))])
    header = " ".join(label.text for label in mapping.header.labels.values())
    steel = roles > 0 or re.search(r"(?i)\bbbs\b|\bbars?\b|reinf|steel", f"{about} {header}")
    return (
        "a list of pipes or other items, not of bars"
        if (pipes > 0.5 and roles <= 0.3) or (not_steel(about) and not steel)
        else None
    )


def _is_an_order(table: BarTable, first: BarTable) -> bool:
    """Whole stock bars of each size, listed after the schedule that they are for."""
    sample, j = table.mapping.sample, table.mapping.column("cut_length_mm")
    if table is first or j is None or table.mapping.header.pinned or table.mapping.header.group:
        return False
    lengths = set(sample.numbers[j].tolist())
    return len(set(sample.dia_mm.tolist())) == len(sample.dia_mm) and len(lengths) == 1 and lengths <= _STOCK_LENGTHS


class SheetReader:
    def __init__(self, grid: Grid, layout: Layout, reading: Reading, register: bool) -> None:
        self.grid, self.layout, self.reading, self.register = grid, layout, reading, register
        self.headers = pin(grid, find_headers(grid, register), layout)
        self.tables: list[BarTable] = []
        self.claimed = np.zeros(grid.shape[0], dtype=bool)

    def _take_side_tables(self, headers: list[Header]) -> None:
        """Ld tables and summaries may stand anywhere, even within a bar table, which carries on after them."""
        grid, reading = self.grid, self.reading
        reading.stated += find_stated(grid, [strip for header in headers for strip in header.strips()])
        stops = [header.first for header in self.headers[1:]] + [grid.shape[0]]
        for summary in summaries.sideways(grid, ~self.claimed):
            self._take_summary(summary)
        for header, stop in zip(self.headers, stops, strict=False):
            if header.kind() == "summary" and not header.pinned and not self._take_as_bars(header, stop):
                self._take_summary(summaries.upright(grid, header, stop))

    def _take_summary(self, summary: summaries.Summary) -> None:
        self.reading.claims += summary[0]
        self.claimed[summary[1]] = True

    def _take_as_bars(self, header: Header, stop: int) -> bool:
        """Under headers that name only a size and a weight, the sums may show a count and a cut length."""
        rows = header.last + 1 + np.flatnonzero(~self.claimed[header.last + 1 : stop])
        mapping = best_mapping(self.grid, header, rows) if len(rows) else None
        if not (mapping and is_table(mapping) and proof(mapping.sums) and (j := mapping.column("cut_length_mm"))):
            return False
        # An order for whole stock bars has one length.
        if len(set(mapping.sample.numbers[j].tolist())) > 1:
            self._add(mapping, rows, np.array([header.first]))
        return bool(self.claimed[header.first])

    def find_tables(self) -> None:
        grid, pools = self.grid, dict[object, list[tuple[Header, Array]]]()
        headers = [header for header in self.headers if header.pinned or header.kind(self.register) != "summary"]
        for header in headers:
            self.claimed[header.first : header.last + 1] = True
        if not self.register:
            self._take_side_tables(headers)
        for header, stop in zip(headers, [*(header.first for header in headers[1:]), grid.shape[0]], strict=False):
            key, body = (tuple(header.labels.items()), tuple(header.sizes.items())), np.arange(header.last + 1, stop)
            pools.setdefault(key, []).append((header, body[~self.claimed[body]]))
        for pool in pools.values():
            header, rows = pool[0][0], np.concatenate([body for _, body in pool])
            if (kind := header.kind(self.register)) in ("members", "forces") or self.register:
                read_list(grid, header, rows, kind or "bars", self.reading)
                self.claimed[rows] = True
            elif len(rows) and header.labels:
                self._read_pool(header, rows, np.array([own.first for own, _ in pool]))
        if not self.register:
            for mapping, rows in find_unheaded(grid, np.flatnonzero(~self.claimed)):
                self._add(mapping, rows[~self.claimed[rows]], np.array([mapping.header.first]))
        self.tables.sort(key=lambda table: table.rows.bars[0] if not table.mapping.header.group else 0)

    def _read_pool(self, header: Header, rows: Array, header_rows: Array) -> None:
        if not header.pinned:
            rows = self._without_other_tables(header, rows, header_rows)
        for strip in header.strips() if len(rows) else ():
            if mapping := best_mapping(self.grid, strip, rows):
                self._add(mapping, rows, header_rows)

    def _without_other_tables(self, header: Header, rows: Array, header_rows: Array) -> Array:
        """A row of words within a table may head another: a summary, or bars under headers that we do not know."""
        grid, keep = self.grid, np.ones(len(rows), dtype=bool)
        numeric = [
            j
            for j, label in header.labels.items()
            if label.field in ("dia_mm", "?count", "bars", "cut_length_mm", "?length")
        ]
        worded = np.sum(
            [
                np.zeros(len(rows)),
                *(grid.map(j, lambda cell: isinstance(cell, str) and cell[0].isalpha(), rows, bool) for j in numeric),
            ],
            axis=0,
        )
        maybe = rows[worded >= 1][: 40 * _MOST_INNER_TABLES]
        breaks = maybe[is_row_of_words(grid, maybe)][:_MOST_INNER_TABLES] if len(maybe) else maybe
        own = Mapping(grid.copy(), header, rows[rows < breaks[0]]) if len(breaks) and breaks[0] > rows[0] else None
        for first in breaks.tolist():
            stop = min([*header_rows[header_rows > first], *breaks[breaks > first + 1], grid.shape[0]])
            inside = (rows >= first) & (rows < stop)
            found = [each for each, _ in find_unheaded(grid, rows[inside])]
            differs = own and any(
                each.column(name) != own.column(name)
                for each in found
                for name in _PLACE
                if by_weight(each) or each.sums["length"].holds
            )
            if differs or opens_another_table(grid, header, first):
                keep &= ~inside
        return rows[keep]

    def _add(self, mapping: Mapping, rows: Array, header_rows: Array) -> None:
        if not len(rows):
            return
        fill_down(mapping.grid, mapping)
        table = BarTable(mapping.grid, mapping, classify(mapping.grid, mapping, rows), header_rows, rows[:0])
        self.claimed[np.concatenate([table.rows.bars, table.rows.totals, table.rows.placeholders])] = True
        self.claimed[mapping.header.first : mapping.header.last + 1] = True
        if len(table.rows.bars):
            self.tables.append(table)

    def _leads(self, header_rows: Array) -> Array:
        """The rows above each header, back to the table before. The sheet's own title gives only its last two."""
        taken = np.flatnonzero(self.claimed)
        earliest = min(int(table.rows.bars[0]) for table in self.tables)
        floors = np.append(-1, taken)[np.searchsorted(taken, header_rows)]
        starts = np.maximum(floors + 1, header_rows - np.where(header_rows > earliest, _TITLE_ROWS, 2))
        return np.array(
            [i for start, stop in zip(starts, header_rows, strict=True) for i in range(start, stop)], dtype=int
        )

    def _report_decimal_mark(self, first: int) -> None:
        grid, reading = self.grid, self.reading
        if grid.doubtful_number and grid.decimal == ".":
            message = f"A number such as {grid.doubtful_number} was read with the comma as a thousands mark."
            remedy = "Set `decimal` in a [[layout]] setting."
            reading.issues.append(Issue("warning", grid.sheet.name, int(grid.rows[first]), 1, message, remedy))
        elif grid.doubtful_number:
            reading.notes.append(
                f"A number such as {grid.doubtful_number} was read with a decimal comma. "
                "Set `decimal` in a [[layout]] setting to change that."
            )

    def read_bars(self, notes: Title, job: Job) -> None:
        grid, reading, name = self.grid, self.reading, self.grid.sheet.name
        for table in self.tables:
            table.leads = self._leads(table.header_rows)
        self.tables = [table for table in self.tables if not _is_an_order(table, self.tables[0])]
        goods = [_other_goods(table) for table in self.tables]
        if any(goods):
            reading.skipped_sheets[name] = next(filter(None, goods))
        self.tables = [table for table, why in zip(self.tables, goods, strict=True) if not why]
        free = np.flatnonzero(~self.claimed)
        if not any(goods) and len(
            lost := bar_like_rows(grid, free, self.tables[0].mapping.column("dia_mm") if self.tables else None)
        ):
            message = f"{len(lost)} rows from here on look like bars, but no header for them was recognised."
            reading.issues.append(
                Issue("not_checked", name, int(grid.rows[lost[0]]), int(grid.columns[0]), message, _PIN_IT)
            )
        if not self.tables:
            return
        # The title block may stand between a header and its repeat.
        first = int(
            min(table.header_rows[table.header_rows <= table.rows.bars[0]].max(initial=0) for table in self.tables)
        )
        last = max(int(table.rows.bars[-1]) for table in self.tables)
        title = read_title(grid, free[(free < first) | (free > last)].tolist(), reading, notes)
        reading.claims += summaries.in_title(grid, free[free < first])
        self._report_decimal_mark(first)
        for table in self.tables:
            table.read(title, self.layout, job, reading)
