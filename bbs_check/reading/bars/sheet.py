"""One sheet's tables, and an account of the rows that are in none."""

from collections.abc import Sequence

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.bars.lists import read_list
from bbs_check.reading.bars.lost import Pattern, lost_bars, with_slipped_rows
from bbs_check.reading.bars.other_lists import may_head_another_list, other_list
from bbs_check.reading.bars.rows import classify, fill_down
from bbs_check.reading.bars.table import BarTable, Job
from bbs_check.reading.bars.titles import Title, read_title
from bbs_check.reading.columns.candidates import best_mapping, by_weight
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.measured import read_item
from bbs_check.reading.columns.sums import proof
from bbs_check.reading.columns.unheaded import find_unheaded, is_row_of_words, is_table
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import Issue, Reading
from bbs_check.reading.tables import summaries
from bbs_check.reading.tables.book_items import find_items
from bbs_check.reading.tables.headers import Header, find_headers
from bbs_check.reading.tables.pinned import pin
from bbs_check.reading.tables.stated import find_stated
from bbs_check.reading.tables.strays import opens_another_table
from bbs_check.settings import Layout

_TITLE_ROWS = 12
_MOST_INNER_TABLES = 50
_MOST_TITLED_BLOCKS = 200
_PLACE = ("dia_mm", "bars", "cut_length_mm")


class SheetReader:
    def __init__(
        self, grid: Grid, layout: Layout, reading: Reading, register: bool, of_tables: Sequence[Layout] = ()
    ) -> None:
        self.grid, self.layout, self.reading, self.register = grid, layout, reading, register
        self.headers = pin(grid, find_headers(grid, register), layout, of_tables)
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
        self.reading.claims += [claim._replace(summary=summary[1].start) for claim in summary[0]]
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

    def _take_book_items(self) -> None:
        """Only among rows that stand under no header of bar sizes."""
        under_sizes = np.zeros(self.grid.shape[0], dtype=bool)
        for header in self.headers:
            under_sizes[header.first :] = bool(header.pinned or header.sizes or header.fields & {"dia_mm", "?type"})
        items = find_items(self.grid, np.flatnonzero(~self.claimed & ~under_sizes))
        self.claimed[items.of_other_work] = True
        for item in items.steel:
            if found := read_item(self.grid.copy(), item):
                self._add(*found, np.array([found[0].header.first]))
                self.claimed[item] = True

    def find_tables(self) -> None:
        grid, pools = self.grid, dict[object, list[tuple[Header, Array]]]()
        headers = [header for header in self.headers if header.pinned or header.kind(self.register) != "summary"]
        for header in headers:
            self.claimed[header.first : header.last + 1] = True
        if not self.register:
            self._take_side_tables(headers)
            self._take_book_items()
        for header, stop in zip(headers, [*(header.first for header in headers[1:]), grid.shape[0]], strict=False):
            body = np.arange(header.last + 1, stop)
            apart = len(headers) < _MOST_TITLED_BLOCKS and may_head_another_list(grid, header.first, body)
            key = tuple(header.labels.items()), tuple(header.sizes.items()), apart and header.first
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
        if header.alone or not header.pinned:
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
        kinds = with_slipped_rows(mapping.grid, mapping, classify(mapping.grid, mapping, rows))
        table = BarTable(mapping.grid, mapping, kinds, header_rows, rows[:0])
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
            place = grid.sheet.name, int(grid.rows[first]), 1
            reading.issues.append(Issue.of("comma_read_as_thousands", "warning", place, number=grid.doubtful_number))
        elif grid.doubtful_number:
            reading.notes.append(
                f"A number such as {grid.doubtful_number} was read with a decimal comma. "
                "Set `decimal` in a [[layout]] setting to change that."
            )

    def _drop_other_lists(self) -> bool:
        kinds, name = [other_list(table) for table in self.tables], self.grid.sheet.name
        others = [(table, kind) for table, kind in zip(self.tables, kinds, strict=True) if kind]
        self.tables = [table for table, kind in zip(self.tables, kinds, strict=True) if not kind]
        for table, kind in others if self.tables else ():
            first, last = self.grid.rows[table.rows.bars[[0, -1]]].tolist()
            self.reading.notes.append(f"Rows {first} to {last} of {name} were taken for {kind}, and not checked.")
        if others and not self.tables:
            self.reading.skipped_sheets[name] = self.reading.other_lists[name] = others[0][1]
        return bool(others)

    def patterns(self) -> list[Pattern]:
        return [own for table in self.tables if (own := Pattern.of(table.grid, table.mapping, table.rows.bars))]

    def read_bars(self, notes: Title, job: Job, patterns: list[Pattern]) -> None:
        grid, reading, name = self.grid, self.reading, self.grid.sheet.name
        for table in self.tables:
            table.leads = self._leads(table.header_rows)
        any_others = self._drop_other_lists()
        free = np.flatnonzero(~self.claimed)
        if not any_others:
            lost = list(lost_bars(grid, free, [table.mapping for table in self.tables], patterns))
            reading.issues += lost
            reading.lost += lost
        if not self.tables:
            if not any(claim.sheet == name for claim in reading.claims):
                reading.claims += summaries.by_member(grid)
            return
        # The title block may stand between a header and its repeat.
        first = int(
            min(table.header_rows[table.header_rows <= table.rows.bars[0]].max(initial=0) for table in self.tables)
        )
        last = max(int(table.rows.bars[-1]) for table in self.tables)
        title = read_title(grid, free[(free < first) | (free > last)].tolist(), reading, notes)
        reading.claims += summaries.in_title(grid, free[free < first])
        reading.claims += summaries.in_sentences(grid, np.arange(last + 1, grid.shape[0]))
        self._report_decimal_mark(first)
        for table in self.tables:
            table.read(title, self.layout, job, reading)
