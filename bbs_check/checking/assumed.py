"""What a file's checks took for granted, for its report."""

from pathlib import PurePath

import numpy as np

from bbs_check.drawings.in_words import FACT_WORDS
from bbs_check.engine.rule import Family
from bbs_check.placing.places import FROM_AN_END, Place
from bbs_check.reading.model import Reading
from bbs_check.rules import NAMES, chosen_rules
from bbs_check.schedule.build import Schedule
from bbs_check.settings import Settings
from bbs_check.structure.model import Structure
from bbs_check.wording import sentence

_MOST_REMARKS = 3  # of one drawing
_USUAL_PLACES = {
    "through": Place.THROUGH,
    "over_a_support": Place.OVER_A_SUPPORT,
    "from_an_end": FROM_AN_END,
    "in_a_span": Place.IN_A_SPAN,
    "in_a_pad": Place.IN_A_PAD,
    "in_the_footing": Place.IN_THE_FOOTING,
    "in_a_storey": Place.IN_A_STOREY,
}


def _said(holds: object, name: str, **values: object) -> list[str]:
    return [sentence(f"taken.{name}", **values)] if np.any(holds) else []  # type: ignore[call-overload]


def _from_drawings(schedule: Schedule) -> list[str]:
    given, drawn = schedule.given_members, schedule.drawn
    if not drawn:
        return []
    noted = dict.fromkeys(
        f"{words} {note.words}" for fact, words in FACT_WORDS.items() for note in given[f"noted_{fact}"] if note.words
    )
    return [
        *_said(bool(noted), "noted_facts", facts="; ".join(noted)),
        *_said(bool(drawn.lengths), "noted_lengths", places=drawn.places_of_lengths),
        *(
            f"{PurePath(each.path).name}: {remark}"
            for each in drawn.drawings
            for remark in each.remarks[:_MOST_REMARKS]
        ),
    ]


def _of_the_steel(s: Structure) -> list[str]:
    bars, places = s.bars, s.ground.places
    usual = [_said(places.proved & places.allows(place), name) for name, place in _USUAL_PLACES.items()]
    return [
        *_said(s.ground.ends.taken_straight[: len(bars)] & bars.main, "straight"),
        *_said(s.laps.pair >= 0, "overlaps"),
        *(words for each in usual for words in each),
        *_said(places.proved & places.only(Place.UNSTRESSED) & s.owner.is_footing, "top_of_a_pad"),
        *_said(s.placed.lifts.starts_level, "level_starts"),
        *_said(s.schedule.given_bars["two_faced"], "two_faced"),
        *_said(not s.forces.given.any(), "no_forces"),
    ]


def assumptions(s: Structure, reading: Reading, settings: Settings) -> list[str]:
    code, chosen, hidden = s.code, chosen_rules(settings), s.bill.hidden
    steels = " to ".join(dict.fromkeys((code.steels[0], code.steels[-1])))
    checks_limits = bool(code.limits) and any(rule.family is Family.LIMITS for rule in chosen.values())
    switched_off = [name for name in NAMES if name not in chosen]
    return [
        sentence("taken.defaults"),
        *_from_drawings(s.schedule),
        *_said(
            np.isnan(s.bars.fck_mpa + s.bars.fy_mpa),
            "grades",
            weakest=code.concretes[0],
            strongest=code.concretes[-1],
            steels=steels,
        ),
        *_of_the_steel(s),
        *_said(checks_limits, "exposure", exposure=settings.exposure, aggregate=settings.aggregate_mm),
        *_said(not code.limits, "no_limits", code=code.title),
        *_said(bool(switched_off), "switched_off", rules=", ".join(switched_off)),
        *_said(hidden, "hidden_rows", rows=hidden.sum()),
        *reading.notes,
    ]
