"""The lengths in a drawing's notes, looked up for a column of bars."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.trade.project_lengths import Entry, NotedLengths


def _step(listed: Floats, wanted: Floats) -> Floats:
    """The highest listed value that is no higher than the one wanted, or else the lowest."""
    return np.maximum(np.searchsorted(listed, np.asarray(wanted) + 0.01) - 1, 0)


class _Table:
    """A grade or a size that the table lacks takes the next lower. A steel below all of its own has no length."""

    def __init__(self, entries: Sequence[Entry], like: NotedLengths) -> None:
        values = np.nan_to_num(np.array(entries))
        self.like, self.keys = like, [np.unique(column) for column in values.T[1:]]
        self.multiples = np.full([len(own) for own in self.keys], np.nan)
        self.multiples[tuple(map(np.searchsorted, self.keys, values.T[1:]))] = values[:, 0]

    def multiple(self, dia_mm: Floats, fck_mpa: Floats, fy_mpa: Floats) -> Floats:
        found = self.multiples[tuple(map(_step, self.keys, (dia_mm, fck_mpa, fy_mpa)))]
        return np.where(np.asarray(fy_mpa) + 0.01 < self.keys[2][0], np.nan, found)


def _tables(noted: Sequence[NotedLengths]) -> list[_Table]:
    """Tables and sentences for different grades are parts of one. Those for the same are rivals."""
    tables = []
    for _, same in groupby(sorted(noted, key=_use), _use):
        parts: list[tuple[NotedLengths, dict[str, Entry]]] = []
        for own in same:
            entries = {repr(entry[1:]): entry for entry in own.entries}
            if home := next((each for _, each in parts if each.keys().isdisjoint(entries)), None):
                home |= entries
            else:
                parts.append((own, entries))
        tables += [_Table(list(entries.values()), own) for own, entries in parts]
    return tables


def _use(own: NotedLengths) -> str:
    return repr((own.compression, own.of_columns, [np.isnan(key) for key in own.entries[0][1:]]))


class NotedTables:
    """Where notes differ, `strict` takes the longest of them, and otherwise the shortest."""

    def __init__(self, noted: Sequence[NotedLengths], strict: bool) -> None:
        self.strict = strict
        self.of_ld = _tables([own for own in noted if own.of_ld])
        self.of_laps = _tables([own for own in noted if own.of_laps])

    def multiple(
        self, lap: bool, dia_mm: Floats, fck_mpa: Floats, fy_mpa: Floats, compression: Bools, in_column: Bools
    ) -> Floats:
        """NaN where the notes give none. A lap that they do not give is their Ld, as in the codes."""
        found: Floats = np.nan * dia_mm
        for table in self.of_laps if lap else self.of_ld:
            applies = np.True_ if table.like.compression is None else compression == table.like.compression
            applies = applies & (np.True_ if table.like.of_columns is None else in_column == table.like.of_columns)
            own = np.where(applies, table.multiple(dia_mm, fck_mpa, fy_mpa), np.nan)
            found = (np.fmax if self.strict else np.fmin)(found, own)
        if lap:
            return np.where(
                np.isnan(found), self.multiple(False, dia_mm, fck_mpa, fy_mpa, compression, in_column), found
            )
        return found
