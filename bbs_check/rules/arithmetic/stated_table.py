"""`stated-table`."""

from collections.abc import Iterator

from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import AtLeast, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.rules.arithmetic.grand_total import cells_of
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.stated_lengths import needed_lengths, steel_that_suits, table_entries
from bbs_check.wording import say


@rule("stated-table", "Table of lengths", Family.ARITHMETIC, WhenOpen.IS_ASKED)
def stated_table(s: Structure) -> Iterator[Requirement]:
    """Each entry in the contractor's own table of development or lap lengths must be long enough.

    An entry is for the grades that its table names, or else for the schedule's, and for tension unless it says
    compression or column. A note such as "Lap = 50d" is checked in the same way. Under ACI, EN and AS an entry
    fails only if it is too short for any bar.

    Remedy: correct the table, and every row that uses it.
    """
    if not s.schedule.stated:
        return
    entries, needed, steel = table_entries(s), needed_lengths(s), steel_that_suits(s)
    long_enough = AtLeast(
        reason="tabled_ld_short",
        of=cells_of(s.schedule.stated),
        provided=entries.length_mm,
        required=needed,
        values={
            "dia": entries.dia_mm,
            "multiple": entries.length_mm / entries.dia_mm,
            "diameters": needed.map(lambda length: length.mm / entries.dia_mm),
            "suits": steel and say("stated_table.suits", steel=steel),
        },
    )
    yield from by_reason(long_enough, {"tabled_lap_short": entries.is_lap})
