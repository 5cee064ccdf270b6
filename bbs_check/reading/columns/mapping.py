"""Settles what each column means, from its header, its content, the table's sums and its formulas."""

import numpy as np

from bbs_check.basics.arrays import Array, Floats
from bbs_check.basics.columns import LEGS
from bbs_check.reading.columns.content import Content
from bbs_check.reading.columns.multipliers import carried_down, times_another
from bbs_check.reading.columns.sums import CHAIN, TIES, Sample, Sum, proof, solve, sums_of
from bbs_check.reading.columns.vague import READINGS, among_readings
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import Standing
from bbs_check.reading.notation.cells import is_nothing
from bbs_check.reading.notation.header_words import header_hint
from bbs_check.reading.notation.loose import call_out_in, loose_dia
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.tables.labels import Label
from bbs_check.reading.workings.references import columns_multiplied
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG

SAMPLE_ROWS, _SOLVED_ROWS = 400, 80
_MOST_VAGUE_COLUMNS = 6
_NO_QUANTITY, _NEVER_FREED = (None, "money", "ignored", "sketch", "volume", "serial"), ("dia_mm", "serial")
_KIND_OF_UNIT = dict.fromkeys(UNIT_MM, "_mm") | dict.fromkeys(WEIGHT_KG, "_kg")
_ROWS_TO_OVERRULE = 6
_SEVERAL = ("description", "remarks", LEGS[-1])


class Mapping:
    """`fields` gives each field's columns; members, descriptions, remarks and the last leg may have several."""

    def __init__(self, grid: Grid, header: Header, rows: Array, size_column: int | None = None) -> None:
        """`size_column` holds the sizes, or words that name them, whatever the headers say."""
        self.grid, self.header = grid, header
        self.fields: dict[str, list[int]] = {}
        self.reasons: dict[int, str] = {}
        self.guessed: set[int] = set()
        self.dia_in_words = self.carries_members = self.us_sizes = False
        self.content = Content(grid, rows[:: len(rows) // (5 * SAMPLE_ROWS) + 1])
        waiting = {j: label.field for j, label in header.labels.items() if label.field}
        if size_column is None:
            self._find_dia(waiting)
        else:
            self._take_size_column(size_column, waiting)
        self._narrow_to_sized_rows()
        self._take_serial(waiting)
        for j, name in sorted(waiting.items(), key=lambda item: item[1].startswith("?")):
            if name not in READINGS or (header.pinned and not name.startswith("?")):
                self._take(self.content.meaning(j, name, header, set(self.fields)), j)
                del waiting[j]
        sized = bool(header.sizes) or "dia_mm" in self.fields
        self._by_arithmetic(waiting if sized else {})
        if sized and not header.pinned:
            self._settle_members_and_sums()
            self._by_weaker_evidence()
        self.sums: dict[str, Sum] = sums_of(self.sample, self._single())

    def column(self, name: str) -> int | None:
        return self.fields.get(name, [None])[0]

    def label(self, j: int) -> Label:
        return self.header.labels.get(j, Label("", None))

    def standing(self, name: str) -> Standing:
        if self.header.pinned:
            return Standing.ANSWERED
        if any(own.holds and name in TIES[kind] for kind, own in self.sums.items()):
            return Standing.PROVED
        return Standing.GUESSED if self.fields[name][0] in self.guessed else Standing.STATED

    def unexplained_counts(self) -> list[int]:
        """Columns that may multiply the bars, where no sum shows that they do not."""
        tied = any(self.sums[kind].holds for kind in ("count", "length", "weight", "by size"))
        settled = tied or self.header.pinned or "members" in self.fields or "total_bars" in self.fields
        return [] if settled else [j for j in self._unused() if self.content.may_be_counts(j)]

    def unknown_factors(self, j: int) -> list[int]:
        """The columns of no known meaning that the formulas of column `j` multiply."""
        unknown = {*self._unused(), *self._dropped()}
        return [k for k in columns_multiplied(self.grid, self.content.rows[:20], j) if k in unknown]

    def _single(self) -> dict[str, int]:
        return {name: columns[0] for name, columns in self.fields.items()}

    def _unused(self) -> list[int]:
        """Within the header's reach. What stands beside a table is someone's scratch work."""
        used, labels = {j for columns in self.fields.values() for j in columns}, self.header.labels
        within = range(min(labels, default=0), max(labels, default=-1) + 1)
        return [
            j
            for j in within
            if j not in {*used, *self.header.sizes, *self.header.of_others} and not self.label(j).field
        ]

    def _take(self, name: str | None, j: int, reason: str = "") -> None:
        if name in _SEVERAL or (name and name not in self.fields):
            self.fields.setdefault(str(name), []).append(j)
            self.reasons |= {j: reason} if reason else {}

    def _take_size_column(self, j: int, waiting: dict[int, str]) -> None:
        self.dia_in_words = not self.content.holds_sizes(j)
        self._take("dia_mm", j, "names bar sizes" if self.dia_in_words else "holds bar sizes")
        for k in [k for k, name in waiting.items() if name == "dia_mm" or k == j]:
            del waiting[k]
        self._take("description" if self.dia_in_words else None, j)

    def _find_dia(self, waiting: dict[int, str]) -> None:
        content, named = self.content, [j for j, name in waiting.items() if name == "dia_mm"]
        # "Type and size" may stand over the letter only, with the size in the unnamed column beside it.
        headed = {*self.header.labels, *self.header.sizes, self.grid.shape[1]}
        named += [j + 1 for j in named if j + 1 not in headed and content.is_steel_letters(j)]
        types = [j for j, name in waiting.items() if name == "?type"]
        shares = {j: content.share(j, lambda cell: loose_dia(cell) > 0) for j in named + types}
        sized = [j for j in types if shares[j] > 0.6]
        best = max(named, key=shares.__getitem__, default=None)
        if sized and (best is None or shares[best] == 0):
            best = max(sized, key=lambda j: (shares[j], "size" in self.header.labels[j].text.lower()))
            self.reasons[best] = "holds bar sizes"
        if best is not None:
            self._take("dia_mm", best)
        for j in {*named, *types}:
            if j != best and content.is_steel_letters(j) and abs(j - (best or 0)) == 1:
                self._take("prefix", j)
            elif j != best and j not in named:
                continue
            waiting.pop(j, None)
        worded = [j for j, name in waiting.items() if name in ("description", "?type", "?item")]
        for j in worded if best is None and not self.header.sizes else ():
            if content.share(j, call_out_in) >= 0.5 and not self.dia_in_words:
                self._take("dia_mm", j)
                self.dia_in_words = True

    def _narrow_to_sized_rows(self) -> None:
        content, j = self.content, self.column("dia_mm")
        size_in = call_out_in if self.dia_in_words else lambda cell: cell
        dia_mm: Floats = np.full(len(content.rows), np.nan)
        if j is not None:
            dia_mm = self.grid.map(j, lambda cell: loose_dia(size_in(cell)), content.rows, float)
        for k, size in self.header.sizes.items():
            dia_mm = np.where(np.isnan(dia_mm) & (content.numbers(k) > 0), size, dia_mm)
        if len(keep := np.flatnonzero(dia_mm > 0)[:SAMPLE_ROWS]):
            self.content, dia_mm = Content(self.grid, content.rows[keep]), dia_mm[keep]
        by_size = np.nansum([0 * dia_mm, *map(self.content.numbers, self.header.sizes)], axis=0)
        numbers = {k: self.content.numbers(k) for k in range(self.grid.shape[1])}
        self.sample = Sample(dia_mm, numbers, np.where(by_size == 0, np.nan, by_size))

    def _take_serial(self, waiting: dict[int, str]) -> None:
        """'No' may stand over a serial number. Two rows show that where it is the first column, and others count."""
        labels = self.header.labels
        counts = [j for j, name in waiting.items() if name in ("?count", "bars", "total_bars")]
        for j in (j for j in sorted(labels)[:3] if waiting.get(j, "?count") == "?count" and j != self.column("dia_mm")):
            leads = j == min(labels) and self.sample.numbers[j][:1] == 1 and set(counts) != {j}
            if not self.header.pinned and self.content.counts_up(j, least=2 if leads else 5):
                self._take("serial", j, "counts up")
                waiting.pop(j, None)

    def _by_arithmetic(self, waiting: dict[int, str]) -> None:
        """Columns that their header names outright choose first."""
        order = sorted(waiting, key=lambda j: waiting[j].startswith("?"))[:_MOST_VAGUE_COLUMNS]
        for j, name, likeliest in among_readings(self.sample, {j: waiting[j] for j in order}, self._single()):
            self._take(name, j, "by the table's arithmetic" * (not likeliest))

    def _dropped(self) -> list[int]:
        """Those whose header names a meaning that another column has taken."""
        used = {j for columns in self.fields.values() for j in columns}
        return [j for j, label in self.header.labels.items() if label.field not in _NO_QUANTITY and j not in used]

    def _settle_members_and_sums(self) -> None:
        """A number of members that was carried down or multiplied holds only while its column keeps that meaning."""
        plain, fields = self.sample, {name: [*columns] for name, columns in self.fields.items()}
        self._settle_members()
        members = self.fields.get("members", [])
        self._by_sums_alone()
        if self.sample is plain:
            return
        if self.column("members") == members[0]:
            self.fields["members"] = members
        else:
            self.sample, self.fields, self.carries_members = plain, fields, False
            self._by_sums_alone()

    def _settle_members(self) -> None:
        if (j := self.column("members")) is None or not self.fields.keys() & {"bars", "total_bars"}:
            return
        named = self.column("member")
        once = named is not None and bool(
            (self.grid.map(named, is_nothing, self.content.rows, bool) == np.isnan(self.sample.numbers[j])).all()
        )
        if carried := carried_down(self.sample, self._single(), once):
            self.sample, self.carries_members = carried, True
        for k in filter(self.content.may_be_counts, (*self._unused(), *self._dropped(), *self.fields.get("level", ()))):
            if product := times_another(self.sample, self._single(), k):
                self.sample = product
                self.fields = {name: columns for name, columns in self.fields.items() if columns != [k]}
                self.fields["members"].append(k)
                self.reasons[k] = "by the table's sums"

    def _hints(self, columns: list[int]) -> dict[int, str]:
        """The likeliest meaning of each column by its header, however weakly that is known."""
        hinted = {j: self.label(j).field or header_hint(self.label(j).text) for j in columns}
        return {j: READINGS.get(name, (name,))[0] or "" for j, name in hinted.items() if name}

    def _by_sums_alone(self) -> None:
        """Where columns are unexplained or a sum is broken, another reading is taken if it proves far more."""
        now, before = self._single(), sums_of(self.sample, self._single())
        spare = [j for j in (*self._unused(), *self._dropped()) if self.content.is_numeric(j)]
        broken = any(own.tested > 1 and not own.holds for kind, own in before.items() if kind != "parts")
        if not (spare or broken):
            return
        settled = {name: j for name, j in now.items() if name not in CHAIN}
        # Where a sum is broken, any header may be wrong.
        others = [j for name, j in settled.items() if (broken or not proof(before)) and name not in _NEVER_FREED]
        free = [*(j for name, j in now.items() if name in CHAIN), *spare, *filter(self.content.is_numeric, others)]
        hints = self._hints(free) | {j: name for name, j in now.items()}
        found = solve(self.sample.head(_SOLVED_ROWS), [j for j in free if self.content.is_numeric(j)], hints, {})
        # What the new reading does not speak of stays as it was.
        kept = {name: j for name, j in now.items() if name not in found and j not in found.values()}
        kept = {name: j for name, j in kept.items() if name not in ("members", "bars")}
        gain = proof(sums_of(self.sample, kept | found)) - proof(before)
        # Totals that forget a column of members, which both headers plainly name, are the contractor's fault.
        plain = all(self.label(now.get(name, -1)).field == name for name in ("members", "bars"))
        forgets = plain and found.get("bars") == now["bars"] and now["members"] not in found.values()
        # A few rows can agree by chance, which does not make a weight of a column that is headed (m).
        misfits = any(_KIND_OF_UNIT.get(self.label(j).unit or "", "") not in name for name, j in found.items())
        # A reading that only explains a spare column need not prove as much as one that overrules a header.
        least_gain = 2 if now.items() <= (kept | found).items() else max(2, len(self.sample.dia_mm) / 2)
        if found and not (forgets or (misfits and len(self.sample.dia_mm) < _ROWS_TO_OVERRULE)) and gain >= least_gain:
            self.fields = {name: self.fields[name] for name in kept}
            for name, j in found.items():
                self._take(name, j, "by the table's sums" * (now.get(name) != j))
                self.guessed |= {j} if now.get(name) != j else set()  # unless a sum holds it

    def _by_weaker_evidence(self) -> None:
        """Words by their content; a count and a length by the formula that multiplies them, or by a header's hint."""
        for j in self._unused():
            self._take(self.content.unlabelled(j), j, "by its content")
        lacking = {
            "bars": not {"bars", "total_bars"} & self.fields.keys(),
            "cut_length_mm": "cut_length_mm" not in self.fields,
        }
        numeric = [j for j in self._unused() if self.content.is_numeric(j)]
        if (total := self.column("total_length_mm")) is not None and any(lacking.values()):
            factors = [j for j in columns_multiplied(self.grid, self.content.rows[:20], total) if j in numeric]
            if len(factors) == sum(lacking.values()) == 1:
                self._take(max(lacking, key=lacking.__getitem__), factors[0], "by the formula of the total length")
        for j, name in self._hints(numeric).items():
            if (
                name in ("members", "bars", "total_bars", "cut_length_mm")
                and name not in self.fields
                and j in self._unused()
            ):
                self._take(name, j, "by part of its header")
                self.guessed.add(j)
        lengthless = not self.fields.keys() & {"cut_length_mm", "total_length_mm", "a_mm", "straight_mm", "start_mm"}
        left = [j for j in numeric if j in self._unused() and not self.content.may_be_counts(j)]
        left = [j for j in left if not (self.content.numbers(j) == 1).all()]
        if lengthless and len(left) == 1 and self.header.kind() == "bars":
            self._take("cut_length_mm", left[0], "the only figures left")
            self.guessed.add(left[0])
