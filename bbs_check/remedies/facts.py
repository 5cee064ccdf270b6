"""The facts that a check can wait for, and the template columns in which each is given."""

from typing import NamedTuple

from bbs_check.engine.findings import OTHER_BARS
from bbs_check.uncertain import Fact
from bbs_check.wording import sentence

_GIVEN_IN: dict[Fact, tuple[str, tuple[str, ...]]] = {
    Fact.CONCRETE_GRADE: ("members", ("concrete",)),
    Fact.STEEL_GRADE: ("members", ("steel",)),
    Fact.MEMBER_TYPE: ("members", ("type",)),
    Fact.CLEAR_SPANS: ("members", ("spans_mm", "supports_mm")),
    Fact.SUPPORT_WIDTHS: ("members", ("supports_mm",)),
    Fact.END_CONDITIONS: ("members", ("ends",)),
    Fact.COVER: ("members", ("cover_mm", "link_dia_mm")),
    Fact.WIDTH: ("members", ("width_mm",)),
    Fact.DEPTH: ("members", ("depth_mm",)),
    Fact.BAR_ROLE: ("bars", ("role",)),
    Fact.BAR_DIRECTION: ("bars", ("direction",)),
    Fact.STRESS: ("bars", ("stress",)),
    Fact.BAR_START_AND_END: ("bars", ("start_mm", "end_mm")),
    Fact.END_BENDS_AND_LEGS: ("bars", ("end_bends", "end_legs_mm")),
    Fact.LAP_LENGTH: ("bars", ("lap_length_mm", "laps")),
    Fact.LAP_POSITION: ("bars", ("lap_at_mm",)),
    Fact.SPACING: ("bars", ("spacing_mm",)),
    Fact.LINK_SPACING: ("bars", ("spacing_mm", "start_mm", "end_mm")),
    Fact.CONFINEMENT: ("bars", ("precaution",)),
    Fact.SPLICE_STRENGTH: ("bars", ("splice_strength",)),
    Fact.FORCES: ("forces", ()),
    Fact.BEND_RADIUS: ("bars", ("bend_radius_mm",)),
}


class Asked(NamedTuple):
    sheet: str  # members, bars or forces; empty where only the contractor can mend it
    fields: tuple[str, ...]
    question: str


def _asked(words: str, sheet: str = "", fields: tuple[str, ...] = ()) -> Asked:
    return Asked(sheet, fields, sentence(f"question.{words.replace(' ', '_')}"))


FACTS = {fact.words: _asked(fact.words, *_GIVEN_IN.get(fact, ("", ()))) for fact in Fact}
FACTS[OTHER_BARS] = _asked(OTHER_BARS)
