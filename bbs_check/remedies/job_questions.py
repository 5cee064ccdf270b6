"""The questions that a reviewer answers once for the whole job, and the open checks that wait for each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.assumptions import LONGEST_LEG_MM
from bbs_check.basics.arrays import Array, Bools
from bbs_check.placing.places import ANYWHERE, FROM_AN_END, Place
from bbs_check.remedies.placing import PLACING_RULES, waits_for_a_place
from bbs_check.rules import RULES
from bbs_check.structure.model import Structure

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


def _waiting(structure: Structure, records: pd.DataFrame) -> Iterator[tuple[str, str | None, Bools]]:
    """For each question, which of these open checks it bears on."""
    codes, distinct = pd.factorize(records["missing"])
    schedule, ground, owner = structure.schedule, structure.ground, structure.owner
    bar, rule, places = records["bar"].to_numpy(dtype=int), records["rule"], ground.places

    def lacks(fact: str) -> Bools:
        return np.array([fact in facts for facts in distinct], dtype=bool)[codes]

    def of_bar(holds: Array) -> Bools:
        return holds[bar] & (bar >= 0)

    yield "concrete", None, lacks("concrete grade")
    yield "steel", None, lacks("steel grade")
    upright = schedule.bars.upright
    unconfirmed = (places.usual != ANYWHERE) & ~np.where(upright, owner.starters_confirmed, owner.arrangement_confirmed)
    by_legs = (
        of_bar(unconfirmed)
        & rule.isin([name for name, each in RULES.items() if each.needs.enough_length]).to_numpy()
        & (lacks("bar start and end") | lacks("clear spans") | lacks("support widths"))
    )
    inset = places.allows(Place.THROUGH | FROM_AN_END | Place.IN_THE_FOOTING) & ~ground.outlines.cut_to_cover
    supported = np.where(upright & owner.is_footing, "column", owner.type)
    for kind in _TYPES:
        own = of_bar(owner.type == kind)
        yield "support_mm", kind, by_legs & of_bar(supported == kind)
        yield "cover_mm", kind, own & of_bar(np.isnan(owner.cover_mm)) & (lacks("cover") | (by_legs & of_bar(inset)))
        if kind in ("beam", "slab"):
            yield "ends", kind, own & lacks("end conditions") & of_bar(~owner.overhangs & ~owner.from_below)
    starts = ground.ends.take(np.arange(len(upright)))
    angles = np.isnan(starts.angle.exact) & ((starts.leg_mm.most < LONGEST_LEG_MM) | schedule.bars.ductile)
    yield "link_hook_deg", None, (rule == "link-hook").to_numpy() & of_bar(angles)
    if schedule.adopts_lap_plan is None:
        placeless = np.array([waits_for_a_place(facts) for facts in distinct], dtype=bool)[codes]
        yield "adopt_lap_plan", None, placeless & rule.isin(PLACING_RULES).to_numpy()


def job_questions(structure: Structure, waiting: pd.DataFrame) -> tuple[list[JobQuestion], Bools]:
    """The questions, most checks first; and which of the open checks `waiting` wait for any of them."""
    found, any_of_them = [], np.zeros(len(waiting), dtype=bool)
    for key, kind, own in _waiting(structure, waiting) if len(waiting) else ():
        if own.any():
            rules = tuple(waiting["rule"][own].value_counts().index)
            found.append(JobQuestion(key, kind, *worded(key, kind), int(own.sum()), rules))
            any_of_them |= own
    return sorted(found, key=lambda question: -question.checks), any_of_them
