"""The true verdict of each core rule, for each bar of a member."""

from dataclasses import replace
from functools import cache

from tests.reference.anchorage import anchorage, support_steel
from tests.reference.continuity import continuity
from tests.reference.laps import lap_length, lap_stagger, lap_zone, of_bar
from tests.reference.members import Bar, Member
from tests.reference.verdicts import SOUND, Verdict

BAR_RULES = ("anchorage-short", "lap-short", "lap-zone", "lap-stagger")
FACE_RULES = ("continuity", "support-steel")
RULES = BAR_RULES + FACE_RULES


@cache
def truth(member: Member) -> dict[Bar, dict[str, Verdict]]:
    """A rule on a whole face has that face's verdict at each of its bars."""
    verdicts = {}
    for strip in member.strips:
        for face in dict.fromkeys(bar.face for bar in strip.bars):
            sags = face == "bottom" and member.kind in ("beam", "slab")
            of_face = {
                "continuity": continuity(member, strip, face),
                "support-steel": support_steel(member, strip) if sags else SOUND,
            }
            for bar in strip.face(face):
                verdicts[bar] = of_face | {
                    "anchorage-short": anchorage(member, strip, bar),
                    "lap-short": of_bar(lap_length, member, strip, bar),
                    "lap-zone": of_bar(lap_zone, member, strip, bar),
                    "lap-stagger": of_bar(lap_stagger, member, strip, bar),
                }
    return verdicts


@cache
def truth_as_stated(member: Member) -> dict[Bar, dict[str, Verdict]]:
    """A stated anchorage is a length of bar, so it is measured along its bends."""
    return truth(replace(member, measured_along_the_bar=True))


def is_unsound(member: Member) -> bool:
    return any(
        verdict.may_fail and not verdict.may_pass for of_bar in truth(member).values() for verdict in of_bar.values()
    )
