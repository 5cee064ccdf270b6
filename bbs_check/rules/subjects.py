"""The bar ends and the laps of a structure, as the subjects of requirements."""

import numpy as np

from bbs_check.basics.arrays import IntArray
from bbs_check.engine.subjects import Subjects, Ways
from bbs_check.placing.laps.table import Laps
from bbs_check.structure.ends.table import Ends
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Assumption

LAP_LENGTH_CELLS = ("lap_length_mm", "laps")
LAP_PLACE_CELLS = ("lap_at_mm", "lap_length_mm", "laps")


def position_cell(s: Structure, bar: IntArray, side: IntArray) -> IntArray:
    """The column of Start or of End. 0 for an end that has no position."""
    return np.select([side < 0, side > 0], [s.column_of("start_mm")[bar], s.column_of("end_mm")[bar]], 0)


def of_ends(ends: Ends) -> Subjects:
    table = ends.table
    return Subjects(
        bar=table.bar,
        cells=(position_cell(ends.structure, table.bar, table.side), "anchorage_mm", "cut_length_mm"),
        at_mm=table.at_mm,
        end=ends.row,
        exists=table.loaded,
        ways=Ways(table.way, table.ways, table.ways_wait_for),
        assumes=Assumption.USUAL_ARRANGEMENT.where(table.unconfirmed),
        only_a_doubt=table.unconfirmed,
    )


def of_laps(s: Structure, laps: Laps, cells: tuple[str, ...]) -> Subjects:
    """A lap that two rows make is marked at the cell that names it, or else at the end that overlaps."""
    overlap = laps.pair >= 0
    return Subjects(
        bar=laps.bar,
        cells=("laps_with", position_cell(s, laps.bar, s.ground.ends.side[laps.end] * overlap), *cells),
        at_mm=laps.centre_mm,
        twin=np.where(overlap, laps.other, -1),
        exists=laps.real,
        only_warn={"incidental": laps.incidental},
    )
