"""What reading gives: typed frames, and an account of how they were understood."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, IntFlag, auto
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bbs_check.reading.files.sheet import Sheet
from bbs_check.settings import MemberFacts
from bbs_check.wording import sentence


class Standing(Enum):
    """How a value is known."""

    STATED = "stated"
    PROVED = "proved"  # by the table's sums, or by what else is there
    ANSWERED = "answered"  # by the reviewer
    GUESSED = "guessed"


class Guess(IntFlag):
    """What was guessed in reading a bar."""

    NONE = 0
    COLUMNS = auto()
    UNIT = auto()
    COUNTS = auto()  # these three: the table's sum of that name is broken in most rows
    TOTAL_LENGTH = auto()
    WEIGHT = auto()
    ALLOWANCE = auto()
    ROLE = auto()


Place = tuple[str, int, int]  # sheet, row and column
NO_PLACE: Place = "", 0, 0
READABLE_CELL = "a readable cell"


@lru_cache(maxsize=4096, typed=True)  # one fault may stand in every row
def _sentences(reason: str, variant: str, /, **values: Any) -> tuple[str, str]:
    return sentence(f"{reason}.{variant}", **values), sentence(f"{reason}.remedy", **values)


class Issue(NamedTuple):
    """An `input` finding. `not_checked` means that something could not be read."""

    status: str
    sheet: str
    row: int
    column: int
    message: str
    remedy: str = "Correct the cell."
    lacks: str = READABLE_CELL  # the missing fact, where it is not checked
    reason: str = ""  # a stable name for what was found
    subject: str = ""  # the field or fact concerned, such as cover_mm

    @classmethod
    def of(
        cls,
        reason: str,
        status: str,
        place: Place,
        /,
        *,
        subject: str = "",
        lacks: str = READABLE_CELL,
        several: bool = False,
        **values: Any,
    ) -> "Issue":
        """In the words that `wording/findings` has for the reason. `several` picks its sentence `of_several`."""
        message, remedy = _sentences(reason, "of_several" if several else "finding", **values)
        return cls(status, *place, message, remedy, lacks, reason, subject)


def said_once(issues: list[Issue]) -> list[Issue]:
    """Rows that were split into sets or faces share their cells, and so repeat one another's findings."""
    first: dict[tuple[str, int, int, str], Issue] = {}
    for issue in issues:
        first.setdefault((issue.sheet, issue.row, issue.column, issue.message), issue)
    return list(first.values())


TOTAL_OF_A_SIZE = "Total of this size"  # the meaning of a column that a diameter heads


class ColumnRead(NamedTuple):
    letter: str
    header: str
    meaning: str
    unit: str = ""
    reason: str = ""
    standing: str = ""


@dataclass
class TableRead:
    sheet: str
    kind: str
    header_rows: list[int]
    columns: list[ColumnRead]
    rows_read: int
    skipped: dict[str, list[int]] = field(default_factory=dict)  # row numbers, by what they were taken for
    workings: list[str] = field(default_factory=list)  # the first few, as named terms


class Covered(NamedTuple):
    """A run of bars, in the order in which they were read."""

    first: int
    stop: int
    dia_mm: float  # NaN for all sizes


class Summed(NamedTuple):
    """What a total's formula adds."""

    bars: tuple[Covered, ...]
    stray_column: str  # the letter of the column that it adds, if that holds no lengths or weights
    through: tuple[tuple[int, int], ...]  # the cells of the other totals that it draws on
    outside: bool  # it draws on other cells too
    of_some: bool = False  # its label picks out some of the bars


class Claim(NamedTuple):
    """A stated total."""

    sheet: str
    row: int
    column: int
    value: float
    quantity: str  # weight, length or count
    units: tuple[float, ...]  # kg or mm in each unit that it may be in
    dia_mm: float  # NaN for all sizes
    alone: bool  # the only number of its row, so that it may stand for all sizes
    factor: float  # wastage, or the number of members that a label names
    added: tuple[float, float] = (0, 0)  # in kg or mm: by rows such as wastage, and brought forward
    must_add: bool = False  # its label says that it includes those rows
    scopes: tuple[tuple[int, int], ...] = ()  # the runs of bars that it may cover; a summary has none
    summed: Summed | None = None
    unnamed: bool = False  # a figure under other totals, with no words to say what it is
    rounded: bool = False  # as "say" is
    loosely: bool = False  # it may hold more than the bars that were read
    summary: int = -1  # the same for all the lines of one summary on a sheet


class Stated(NamedTuple):
    """One entry of the contractor's own table of development or lap lengths."""

    sheet: str
    row: int
    column: int
    lap: bool
    dia_mm: float  # NaN in a note such as "Lap = 50d"
    multiple: float
    compression: bool
    concrete: str | None
    steel: str | None


# Reasons for skipping a sheet that leave no bar unchecked.
NO_ROWS, READ_AS_NOTES = "no rows under its header", "read as notes"


@dataclass
class Reading:
    """A frame's `at_<field>` is the number of the column that the field came from; `bad_<field>` marks a bad cell."""

    sheets: list[Sheet] = field(default_factory=list)
    bars: list[pd.DataFrame] = field(default_factory=list)
    members: list[pd.DataFrame] = field(default_factory=list)
    forces: list[pd.DataFrame] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    stated: list[Stated] = field(default_factory=list)
    tables: list[TableRead] = field(default_factory=list)
    skipped_sheets: dict[str, str] = field(default_factory=dict)
    other_lists: dict[str, str] = field(default_factory=dict)  # those of them that were taken for a ledger or the like
    issues: list[Issue] = field(default_factory=list)
    lost: list[Issue] = field(default_factory=list)  # the issues that tell of bars outside any table
    notes: list[str] = field(default_factory=list)
    title: dict[str, str] = field(default_factory=dict)
    is_query_sheet: bool = False
    answers: list[MemberFacts] = field(default_factory=list)  # a query sheet's job-wide answers
    adopt_lap_plan: bool | None = None
    member_count: int = 0
    inch: bool = False
    in_feet: bool = False

    @property
    def bar_count(self) -> int:
        return sum(len(frame) for frame in self.bars)


def frame_of(values: Mapping[str, Any], size: int) -> pd.DataFrame:
    """Text stays plain objects: pandas' string type costs a conversion each way."""
    columns, index = {}, pd.RangeIndex(size)
    for name, value in values.items():
        column = value if np.ndim(value) else np.full(size, value, dtype=object if isinstance(value, str) else None)
        columns[name] = pd.Series(column, index, column.dtype, copy=False) if column.dtype.kind in "OU" else column
    return pd.DataFrame(columns, index, copy=False)
