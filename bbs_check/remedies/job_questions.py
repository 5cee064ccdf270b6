"""The questions that a reviewer answers once for the whole job, and the open checks that wait for each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Bools
from bbs_check.engine.outcome import ON_ITS_LENGTH
from bbs_check.remedies.placing import PLACING_RULES, waits_for_a_place
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.steel.arrangement import FROM_AN_END, NOWHERE, STARTER, THROUGH
from bbs_check.schedule.steel.ends import ANY_LEG_MM

_TYPES = ("beam", "slab", "column", "wall", "footing")
_RANGE = "Give one size in mm, or the least and the most, as in 230 to 450."
_FOOTING = f"{_RANGE} This confirms that starters stand on the footing's bottom bars."
_GRADE = "Where the schedule does not say. List any member of another grade on the sheet Members."
_WORDS = {
    "concrete": ("What is the grade of the concrete?", _GRADE),
    "steel": ("What is the grade of the steel?", _GRADE),
    "cover_mm": ("What is the cover in {type}s?", "Nominal cover in mm, where the schedule does not say."),
    "ends": (
        "Are the ends of {type}s fixed or simple?",
        "Fixed where they are designed for a hogging moment, as in a frame. Cantilevers are left out.",
    ),
    "support_mm": (
        "How wide are the supports of {type}s?",
        f"{_RANGE} This confirms that through bars run to the far face less cover, and that extra bars are centred.",
    ),
    "support_mm column": ("How deep are the footings of columns?", _FOOTING),
    "support_mm wall": ("How deep are the footings of walls?", _FOOTING),
    "support_mm footing": (
        "How large are the columns on the footings?",
        f"{_RANGE} This confirms that the bars are centred on them.",
    ),
    "link_hook_deg": ("To what angle are the hooks of links bent?", "90, 135 or 180."),
    "adopt_lap_plan": (
        "May laps that the schedule does not place become conditions of approval?",
        "With yes, the report says where they must lie, and warns. With no, you are asked where they are.",
    ),
}


class JobQuestion(NamedTuple):
    key: str  # of the settings
    type: str | None  # of the members that it is for
    question: str
    note: str
    checks: int  # that wait for it
    rules: tuple[str, ...]


def worded(key: str, kind: str | None) -> tuple[str, str]:
    """The question, and a note on how to answer it."""
    question, note = _WORDS.get(f"{key} {kind}", _WORDS[key])
    return question.format(type=kind), note


def _waiting(schedule: Schedule, records: pd.DataFrame) -> Iterator[tuple[str, str | None, Bools]]:
    """For each question, which of these open checks it bears on."""
    codes, distinct = pd.factorize(records["missing"])
    bar, rule, owner, usual = records["bar"].to_numpy(dtype=int), records["rule"], schedule.owner, schedule.steel.usual

    def lacks(fact: str) -> Bools:
        return np.array([fact in facts for facts in distinct], dtype=bool)[codes]

    def of_bar(holds: Array) -> Bools:
        return holds[bar] & (bar >= 0)

    yield "concrete", None, lacks("concrete grade")
    yield "steel", None, lacks("steel grade")
    upright = schedule.bars.upright
    unconfirmed = (usual.lie != NOWHERE) & np.isnan(np.where(upright, owner.footing_least_mm, owner.support_least_mm))
    by_legs = (
        of_bar(unconfirmed)
        & rule.isin(ON_ITS_LENGTH).to_numpy()
        & (lacks("bar start and end") | lacks("clear spans") | lacks("support widths"))
    )
    inset = np.isin(usual.lie, (THROUGH, FROM_AN_END, STARTER)) & ~schedule.steel.outlines.cut_to_cover
    supported = np.where(upright & owner.is_footing, "column", owner.type)
    for kind in _TYPES:
        own = of_bar(owner.type == kind)
        yield "support_mm", kind, by_legs & of_bar(supported == kind)
        yield "cover_mm", kind, own & of_bar(np.isnan(owner.cover_mm)) & (lacks("cover") | (by_legs & of_bar(inset)))
        if kind in ("beam", "slab"):
            yield "ends", kind, own & lacks("end conditions") & of_bar(~owner.overhangs & ~owner.from_below)
    ends = schedule.steel.ends
    angles = ((ends.angle_least != ends.angle_most) & (ends.leg_most_mm < ANY_LEG_MM))[: len(upright)] | (
        (ends.angle_least != ends.angle_most)[: len(upright)] & schedule.bars.ductile
    )
    yield "link_hook_deg", None, (rule == "link-hook").to_numpy() & of_bar(angles)
    if schedule.adopts_lap_plan is None:
        placeless = np.array([waits_for_a_place(facts) for facts in distinct], dtype=bool)[codes]
        yield "adopt_lap_plan", None, placeless & rule.isin(PLACING_RULES).to_numpy()


def job_questions(schedule: Schedule, waiting: pd.DataFrame) -> tuple[list[JobQuestion], Bools]:
    """The questions, most checks first; and which of the open checks `waiting` wait for any of them."""
    found, any_of_them = [], np.zeros(len(waiting), dtype=bool)
    for key, kind, own in _waiting(schedule, waiting) if len(waiting) else ():
        if own.any():
            rules = tuple(waiting["rule"][own].value_counts().index)
            found.append(JobQuestion(key, kind, *worded(key, kind), int(own.sum()), rules))
            any_of_them |= own
    return sorted(found, key=lambda question: -question.checks), any_of_them
