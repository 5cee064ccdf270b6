"""The top, bottom, side and vertical bars against those that are drawn."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, fill, firsts, group_max, group_sum
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.offered import Offer, offer, slot
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.findings import CLAUSE, REMEDY, SAME_AREA, absent, of_rows, with_the_detail
from bbs_check.schedule.drawn.demands import Extras, Faces
from bbs_check.trade.sentences import Either, Text

_KG_PER_MM3 = 7.85e-6
_ELSEWHERE = ", unless the rest is scheduled with another member"


def _may_be_elsewhere(case: Case, faces: Faces, own: Offer) -> Bools:
    """The schedule may be of links alone, or list the bars of a whole line of beams under one."""
    main = group_sum(case.bars.member_id, case.bars.main & ~case.bars.is_dowel, len(case.members))
    return (main[faces.member] == 0) | (faces.through_shared & own.runs_on)


def _extras(faces: Faces, extras: Extras, own: Offer) -> tuple[Floats, Bools]:
    """The area that is wanted in bars that stop, and whether what is lacking of it may be with the next beam.

    Spare through bars serve at every place. Shared bars may be left out a whole set at a time, but not thinned.
    """
    size, slack_mm2 = len(faces), SAME_AREA * faces.total_mm2
    wanted_mm2 = np.maximum(extras.mm2 - np.maximum(own.through_mm2 - faces.through_mm2, 0)[extras.face], 0)
    rest_mm2 = own.extra_mm2 - group_sum(extras.face, wanted_mm2 * ~extras.shared.astype(bool), size)
    a_set_mm2 = -group_max(extras.face, np.where(extras.shared, -wanted_mm2, np.nan), size)
    fewer_sets = own.extra_sets < group_sum(extras.face, 1, size)
    left_out = (np.abs(rest_mm2) <= slack_mm2) | ((rest_mm2 >= a_set_mm2 - slack_mm2) & fewer_sets)
    return group_sum(extras.face, wanted_mm2, size), left_out


def _too_little(case: Case, faces: Faces, extras: Extras, own: Offer) -> Iterator[Outcome]:
    slack_mm2, elsewhere = SAME_AREA * faces.total_mm2, _may_be_elsewhere(case, faces, own)
    wanted_mm2, left_out = _extras(faces, extras, own)
    runs_short, stops_short = own.through_mm2 < faces.through_mm2 - slack_mm2, own.extra_mm2 < wanted_mm2 - slack_mm2
    excused = elsewhere | (left_out & ~runs_short)
    level = np.where(runs_short | stops_short, np.where(excused, WARNING, FAIL), PASS)
    provided = own.through_mm2 + own.extra_mm2 * ~runs_short
    required = np.maximum(faces.through_mm2, own.through_mm2 * (wanted_mm2 > 0)) + wanted_mm2 * ~runs_short
    what = Text(
        "The {role} bars {which} give {p:.0f} mm² of {r:.0f}{unless}",
        role=faces.role,
        which=Either(runs_short, "that run the whole member", "together"),
        p=provided,
        r=required,
        unless=Either(level == WARNING, _ELSEWHERE),
    )
    strangers = case.strangers_mm2[faces.member] > 0
    missing = {"bar role": strangers, "bar start and end": ~strangers & ~faces.doubt.astype(bool)}
    yield of_rows(case, faces, own.bar, level, what, provided, required, ("bars",), missing, unit="mm²")
    yield absent(case, faces, own.bar < 0, level, Text("No {role} bars are scheduled", role=faces.role))


def _misplaced(case: Case, faces: Faces, own: Offer) -> Outcome:
    """Where the schedule says where its extra bars lie. It may see the beam from the other side."""
    given = own.through_mm2 + np.array([own.lighter_end_mm2, own.heavier_end_mm2, own.middle_mm2])
    wanted = faces.through_mm2 + np.array([faces.lighter_end_mm2, faces.heavier_end_mm2, faces.middle_mm2])
    place, each = np.argmin(fill(given - wanted, np.inf), axis=0), np.arange(len(faces))
    provided, required = given[place, each], wanted[place, each]
    short = (provided < required - SAME_AREA * faces.total_mm2) & (required > faces.through_mm2)
    where = Either(place == 2, "In the middle", "At one end")
    what = Text(
        "{where} the {role} bars give {p:.0f} mm² of {r:.0f}", where=where, role=faces.role, p=provided, r=required
    )
    level = np.where(short & ~_may_be_elsewhere(case, faces, own), FAIL, PASS)
    provided = np.where(level == FAIL, provided, np.nan)
    return of_rows(case, faces, own.bar, level, what, provided, required, ("bars",), unit="mm²")


def _too_much(case: Case, faces: Faces, own: Offer) -> Outcome:
    """Against the heaviest of its details. A member with several marks may be their spans together."""
    throughout_mm2 = np.where(faces.marks > 1, 0, own.sure_through_mm2 - faces.thinnest_mm2)
    in_all_mm2 = own.sure_total_mm2 - faces.total_mm2 * faces.marks
    more_mm2 = np.where(faces.doubt.astype(bool), 0, np.maximum(throughout_mm2, in_all_mm2))
    rows = firsts(slot(faces.member, faces.role), more_mm2)
    length_mm = np.where(throughout_mm2 >= in_all_mm2 * (1 - SAME_AREA), own.length_mm, own.shortest_mm)
    kg = more_mm2 * length_mm * _KG_PER_MM3 * fill(case.bill.members[own.bar], 1)
    what = Text("The {role} bars have {mm2:.0f} mm² too much, about {kg:.0f} kg", role=faces.role, mm2=more_mm2, kg=kg)
    return Outcome(
        own.bar,
        np.full(len(faces), WARNING),
        with_the_detail(what, faces),
        ("bars",),
        CLAUSE,
        own.sure_total_mm2,
        own.sure_total_mm2 - more_mm2,
        "mm²",
        remedy=REMEDY,
        stake_kg=kg,
        only=rows[((own.bar >= 0) & (more_mm2 > SAME_AREA * faces.total_mm2))[rows]],
    )


def outcomes(case: Case, faces: Faces, extras: Extras) -> Iterator[Outcome]:
    if len(faces):
        own = Offer(*(column[slot(faces.member, faces.role)] for column in offer(case)))
        yield from _too_little(case, faces, extras, own)
        yield _misplaced(case, faces, own)
        yield _too_much(case, faces, own)
