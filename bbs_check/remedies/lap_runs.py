"""The runs of bar that need a lap plan, with all that limits their laps."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import fill, known
from bbs_check.engine.case import Case
from bbs_check.engine.sections import cover_factors
from bbs_check.trade.sizes import area_mm2

_LAP_RULES = ("lap-short", "lap-zone", "lap-stagger", "lap-cover", "lap-bar-size", "hinge-lap", "stock-length")


class Run(NamedTuple):
    bar: int
    bars: int
    bar_mm2: float
    start_mm: float
    end_mm: float
    legs_mm: tuple[float, float]
    lap_mm: tuple[float, float]  # with half the steel lapped at a section, and with all of it
    present_mm2: float  # the steel of its face that runs beside it all the way
    barred: bool


class Face(NamedTuple):
    member: int
    role: str
    runs: tuple[Run, ...]
    other_laps: tuple[tuple[float, float], ...]
    apart_mm: float
    stagger: int  # what unstaggered laps would be
    likeness: object


def _in_question(case: Case, records: pd.DataFrame) -> np.ndarray:
    bars, laps = case.bars, case.laps
    faulty = records["rule"].isin(_LAP_RULES) & records["status"].isin(("fail", "warning"))
    asked = np.zeros(len(bars), dtype=bool)
    asked[records["bar"][faulty].to_numpy(dtype=int)] = True
    asked[laps.bar[np.isnan(laps.centre_mm)]] = True
    asked[case.splices.bar] = False
    for _ in range(4):  # along a chain of marks that lap with one another
        either = asked[laps.bar] | asked[laps.other]
        asked[laps.bar[either]] = asked[laps.other[either]] = True
    return asked & bars.main & ~bars.is_unknown & case.runs.sure & bars.sized & known(bars.in_set) & case.owner.placed


def faces_to_plan(case: Case, records: pd.DataFrame) -> Iterator[Face]:
    bars, laps, code, given = case.bars, case.laps, case.code, case.schedule.given_members
    if not (asked := _in_question(case, records)).any():
        return
    rows = np.flatnonzero(np.isin(bars.face, bars.face[asked]) & bars.sized)
    length_mm, own = case.owner.length_mm[rows], case.bar.take(rows)
    start_mm, end_mm = fill(bars.start_mm[rows], 0), fill(bars.end_mm[rows], length_mm)
    # Whatever the cut length holds beyond the run and its laps is in the ends.
    spare_mm = np.maximum(
        fill(
            (case.bill.cut_length_mm - fill(case.runs.own_laps * bars.lap_length_mm, 0))[rows] - (end_mm - start_mm), 0
        ),
        0,
    )
    stated_mm = np.where(case.ends.angle_most > 0, case.ends.leg_least_mm, 0).reshape(2, -1)[:, rows]
    legs_mm = np.where(stated_mm.any(axis=0) | case.ends.taken_straight[rows], stated_mm, spare_mm / 2)
    needed_mm, reach_mm = [], np.zeros(len(rows))
    for share in (0.5, 1.0):
        lapped = own.but(share=share)
        required_mm, (must, should) = code.lap(lapped).mm, cover_factors(case, rows, lapped)
        needed_mm.append(np.ceil(np.maximum(required_mm, should * code.basic_lap(lapped).mm) / 10 - 1e-6) * 10)
        reach_mm = reach_mm if share == 1 else max(code.section_laps, 1.3) * must * required_mm
    barred = np.broadcast_to(code.laps_barred(own) | (own.dia_mm > code.largest_lapped_mm + 0.01), len(rows))
    stagger = np.broadcast_to(code.stagger_limit(own, bars.in_column[rows]).level, len(rows))

    places: dict[int, list[int]] = defaultdict(list)
    for k, face in enumerate(bars.face[rows].tolist()):
        places[face].append(k)
    joints: dict[int, list[int]] = defaultdict(list)
    for lap in np.flatnonzero(np.isin(laps.face, list(places))).tolist():
        joints[laps.face[lap]].append(lap)
    for face, own_places in places.items():
        # Marks that lap with one another are one run.
        chains = {int(rows[k]): [k] for k in own_places}
        for lap in joints[face]:
            one, other = chains.get(laps.bar[lap]), chains.get(laps.other[lap])
            if one and other and one is not other:
                one += other
                chains.update({int(rows[k]): one for k in other})
        runs = []
        for chain in {id(chain): chain for chain in chains.values()}.values():
            first, last = min(chain, key=start_mm.__getitem__), max(chain, key=end_mm.__getitem__)
            k = max(chain, key=lambda k: bars.dia_mm[rows[k]])
            number = math.ceil(fill(bars.in_set[rows[k]], 0) - 1e-6)
            laps_mm = (float(needed_mm[0][k]), float(needed_mm[1][k]))
            legs = (float(legs_mm[0, first]), float(legs_mm[1, last]))
            if case.runs.sure[rows[k]]:
                runs.append(
                    Run(
                        int(rows[k]),
                        number,
                        float(area_mm2(own.dia_mm[k])),
                        float(start_mm[first]),
                        float(end_mm[last]),
                        legs,
                        laps_mm,
                        0.0,
                        bool(barred[k]),
                    )
                )
        k, member = own_places[0], int(bars.member_id[rows[own_places[0]]])
        extents = np.array([(run.start_mm, run.end_mm, run.bars * run.bar_mm2) for run in runs])
        beside = {
            (low, high): float(
                extents[(extents[:, 0] <= max(low, 0)) & (extents[:, 1] >= min(high, length_mm[k])), 2].sum()
            )
            for low, high in {(run.start_mm, run.end_mm) for run in runs if asked[run.bar]}
        }
        planned = tuple(run._replace(present_mm2=beside[run.start_mm, run.end_mm]) for run in runs if asked[run.bar])
        others = tuple(
            (float(laps.centre_mm[lap]), float(laps.before_mm2[lap]))
            for lap in joints[face]
            if not asked[laps.bar[lap]] and known(laps.centre_mm[lap])
        )
        apart_mm, role = float(reach_mm[own_places].max()), bars.role[rows[k]]
        geometry = [
            given[name][member]
            for name in (
                "spans_mm",
                "supports_mm",
                "ends",
                "type",
                "ductile",
                "depth_mm",
                "cover_mm",
                "effective_depth_mm",
            )
        ]
        likeness = repr(
            (
                role,
                geometry,
                [run[1:] for run in planned],
                others,
                apart_mm,
                case.forces.given[member] and member,
            )
        )
        if planned:
            yield Face(member, role, planned, others, apart_mm, int(stagger[own_places].max()), likeness)
