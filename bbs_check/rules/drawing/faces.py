"""The top, bottom, side and vertical bars against those that are drawn."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, Ints, fill, firsts, group_max, group_sum
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.offered import Offer, deciding, doubts, members_own_row, offer, slot
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.members import CLAUSE
from bbs_check.schedule.drawn.demands import Demand, Extras, Faces
from bbs_check.trade.sentences import Either, Text

SAME_AREA = 0.01
_KG_PER_MM3 = 7.85e-6
_ELSEWHERE = " The rest may be scheduled with another member."


def drawn_as(demand: Demand, rows: Ints) -> Text:
    guess = Either(demand.doubt[rows].astype(bool), Text(" That reading is a guess: {why}.", why=demand.doubt[rows]))
    return Text("drawn {words}.{guess}", words=demand.words[rows], guess=guess)


def hint(demand: Demand, rows: Ints) -> Text:
    return Text("Compare it by eye with what is {drawn}", drawn=drawn_as(demand, rows))


def _shortfall(case: Case, faces: Faces, extras: Extras, own: Offer) -> tuple[Floats, Floats]:
    """The level of each detail, and the area that it needs in all. Spare through bars serve at every place."""
    size, spare_mm2 = len(faces), own.through_mm2 - faces.through_mm2
    wanted_mm2 = np.maximum(extras.mm2 - np.maximum(spare_mm2, 0)[extras.face], 0)
    all_mm2, its_own_mm2 = (
        group_sum(extras.face, wanted_mm2 * each, size) for each in (1, ~extras.shared.astype(bool))
    )
    slack_mm2, rest_mm2 = SAME_AREA * faces.total_mm2, own.extra_mm2 - its_own_mm2
    # Shared bars may be left out a whole set at a time, but not thinned.
    a_set_mm2 = -group_max(extras.face, np.where(extras.shared, -wanted_mm2, np.nan), size)
    fewer_sets = own.extra_sets < group_sum(extras.face, 1, size)
    left_out = (np.abs(rest_mm2) <= slack_mm2) | ((rest_mm2 >= a_set_mm2 - slack_mm2) & fewer_sets)
    no_main_bars = (
        group_sum(case.bars.member_id, case.bars.main & ~case.bars.is_dowel, len(case.members))[faces.member] == 0
    )
    excused = no_main_bars | (faces.through_shared & own.runs_on)
    level = np.select(
        [spare_mm2 < -slack_mm2, own.extra_mm2 < all_mm2 - slack_mm2],
        [np.where(excused, WARNING, FAIL), np.where(excused | left_out, WARNING, FAIL)],
        PASS,
    )
    return level, np.maximum(faces.through_mm2, own.through_mm2 * (all_mm2 > 0)) + all_mm2


def _too_little(case: Case, faces: Faces, extras: Extras, own: Offer) -> Iterator[Outcome]:
    level, needed_mm2 = _shortfall(case, faces, extras, own)
    rows, level = deciding(case, faces, level)
    runs_short = (own.through_mm2 < faces.through_mm2 * (1 - SAME_AREA))[rows]
    provided = np.where(runs_short, own.through_mm2[rows], (own.through_mm2 + own.extra_mm2)[rows])
    required, bar = np.where(runs_short, faces.through_mm2[rows], needed_mm2[rows]), own.bar[rows]
    amount = Either(
        runs_short,
        Text(
            "The {role} bars that run the whole member give {p:.0f} mm² of {r:.0f}",
            role=faces.role[rows],
            p=provided,
            r=required,
        ),
        Text("The {role} bars together give {p:.0f} mm² of {r:.0f}", role=faces.role[rows], p=provided, r=required),
    )
    message = Text(
        "{amount}; {drawn}{elsewhere}",
        amount=Either(bar < 0, Text("No {role} bars are scheduled", role=faces.role[rows]), amount),
        drawn=drawn_as(faces, rows),
        elsewhere=Either((level == WARNING) & ~faces.doubt[rows].astype(bool), _ELSEWHERE),
    )
    missing = {name: lacks[rows] for name, lacks in doubts(faces).items()}
    strangers = case.strangers_mm2[faces.member[rows]] > 0
    missing |= {"bar role": strangers, "bar start and end": ~strangers & ~missing["a sure reading of the drawing"]}
    outcome = Outcome(
        bar,
        level,
        message,
        ("bars",),
        CLAUSE,
        provided,
        required,
        "mm²",
        remedy="Schedule the bars that are drawn.",
        missing=missing,
        hint=hint(faces, rows),
    )
    yield outcome.but(only=np.flatnonzero(bar >= 0))
    yield outcome.but(only=np.flatnonzero(bar < 0), place=members_own_row(case, faces.member[rows]))


def _too_much(case: Case, faces: Faces, own: Offer) -> Outcome:
    """Against the heaviest of its details. A member with several marks may be their spans together."""
    throughout_mm2 = np.where(faces.marks > 1, 0, own.sure_through_mm2 - faces.thinnest_mm2)
    in_all_mm2 = own.sure_total_mm2 - faces.total_mm2 * faces.marks
    more_mm2 = np.where(faces.doubt.astype(bool), 0, np.maximum(throughout_mm2, in_all_mm2))
    rows = firsts(slot(faces.member, faces.role), more_mm2)
    rows = rows[(own.bar[rows] >= 0) & (more_mm2[rows] > SAME_AREA * faces.total_mm2[rows])]
    length_mm = np.where(throughout_mm2 >= in_all_mm2 * (1 - SAME_AREA), own.length_mm, own.shortest_mm)[rows]
    kg = more_mm2[rows] * length_mm * _KG_PER_MM3 * fill(case.bill.members[own.bar[rows]], 1)
    message = Text(
        "The {role} bars have {more:.0f} mm² more than is drawn, about {kg:.0f} kg; {drawn}",
        role=faces.role[rows],
        more=more_mm2[rows],
        kg=kg,
        drawn=drawn_as(faces, rows),
    )
    provided = own.sure_total_mm2[rows]
    return Outcome(
        own.bar[rows],
        np.full(len(rows), WARNING),
        message,
        ("bars",),
        CLAUSE,
        provided,
        provided - more_mm2[rows],
        "mm²",
        remedy="Schedule the bars that are drawn, or have the change approved.",
        stake_kg=kg,
    )


def outcomes(case: Case, faces: Faces, extras: Extras) -> Iterator[Outcome]:
    if len(faces):
        own = Offer(*(column[slot(faces.member, faces.role)] for column in offer(case)))
        yield from _too_little(case, faces, extras, own)
        yield _too_much(case, faces, own)
