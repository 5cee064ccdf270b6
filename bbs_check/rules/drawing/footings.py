"""`drawing-bars`: a footing's bars, each way."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import group_sum, known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import AtLeast, Forbidden, Requirement
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.drawing.details import as_drawn, members_cells
from bbs_check.schedule.drawn.demands import Meshes
from bbs_check.structure.drawn.details import Pairs
from bbs_check.structure.drawn.meshes import MeshComparison, lacks_a_way, rows_of_meshes
from bbs_check.structure.model import Structure


def meshes_as_drawn(s: Structure, drawn: Meshes) -> Iterator[Requirement]:
    if not len(drawn):
        return
    pairs = rows_of_meshes(s, drawn)
    yield from _present(s, drawn, pairs)
    if len(pairs.bar):
        meshes = MeshComparison(s, drawn.take(pairs.detail), *pairs)
        yield from _as_heavy(meshes)
        yield from _as_large(meshes)


def _present(s: Structure, drawn: Meshes, pairs: Pairs) -> Iterator[Requirement]:
    """Bottom bars may be in an earlier schedule."""
    one_way_only, on_top = lacks_a_way(s, drawn, pairs), drawn.role == "top"
    present = Forbidden(
        reason="drawn_bottom_bars_absent",
        of=members_cells(s, drawn.member),
        concerns=one_way_only | (group_sum(pairs.detail, 1, len(drawn)) == 0),
        when=True,
        severity=np.where(one_way_only | on_top, FAIL, WARNING),
        values={"role": drawn.role},
    )
    return by_reason(as_drawn(s, drawn, present), {"drawn_way_absent": one_way_only, "drawn_top_bars_absent": on_top})


def _as_heavy(meshes: MeshComparison) -> Iterator[Requirement]:
    amount, unit = meshes.amount(), np.where(meshes.drawn.counted, "mm²", "mm²/m").astype(object)
    as_heavy = Forbidden(
        reason="mesh_lighter_than_drawn",
        of=Subjects(meshes.bar, ("spacing_mm", "bars")),
        when=amount.differs,
        severity=np.where(amount.is_more | meshes.may_be_part_of_a_way, WARNING, FAIL),
        provided=amount.given,
        required=amount.wanted,
        unit=unit,
        values={"unit": unit, "kg": amount.spare_kg},
        stake_kg=amount.spare_kg,
    )
    return by_reason(as_drawn(meshes.s, meshes.drawn, as_heavy), {"mesh_heavier_than_drawn": amount.is_more})


def _as_large(meshes: MeshComparison) -> Iterator[Requirement]:
    extent = meshes.extent()
    long_enough = AtLeast(
        reason="mesh_shorter_than_drawn",
        of=Subjects(meshes.bar, ("cut_length_mm",)),
        concerns=known(extent.cut_mm + extent.least_cut_mm),
        provided=extent.cut_mm,
        required=extent.least_cut_mm,
        slack=0,
        severity=np.where(meshes.may_be_part_of_a_way, WARNING, FAIL),
        values={"along": extent.along_mm, "across": extent.across_mm, "spacing": extent.spacing_mm},
    )
    wide_enough = long_enough.but(
        reason="mesh_narrower_than_drawn",
        of=Subjects(meshes.bar, ("bars",)),
        concerns=known(extent.number + extent.least_number),
        provided=extent.number,
        required=extent.least_number,
        unit="bars",
    )
    return (as_drawn(meshes.s, meshes.drawn, each) for each in (long_enough, wide_enough))
