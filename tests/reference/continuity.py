"""The truth of `continuity`."""

from tests.reference.members import Bar, Member, Strip
from tests.reference.verdicts import EITHER, SOUND, UNSOUND, Verdict, worst
from tests.reference.walk import STEP_MM, area_at, at_greatest_stress, sections, span_at

TIP_MM = 150


def continuity(member: Member, strip: Strip, face: str) -> Verdict:
    bars = strip.face(face)
    if member.kind == "column":
        return worst([_dowels(member, bars), *(SOUND if area_at(bars, x) else UNSOUND for x in sections(strip))])
    greatest = max(area_at(bars, x) for bar in bars for x in (bar.start, bar.end))
    return worst({_section(member, strip, face, x, area_at(bars, x), greatest) for x in sections(strip)})


def _section(member: Member, strip: Strip, face: str, x: int, area: float, greatest: float) -> Verdict:
    if area >= greatest:
        return SOUND
    needed = [_needs_steel(member, strip, face, x + by) for by in (-STEP_MM, 0, STEP_MM)]
    if area > 0:
        # What carries on past a cut-off must be the least steel, which `steel-ratio` may be the one to report.
        return EITHER if any(needed) and area < _least_steel(member) else SOUND
    at_a_face = any(x in (span.start, span.stop) for span in strip.spans)
    if all(needed) or (needed[1] and at_a_face):
        return UNSOUND
    return EITHER if any(needed) or _may_hog(member, strip, face, x) else SOUND


def _needs_steel(member: Member, strip: Strip, face: str, x: int) -> bool:
    at_a_tip = (strip.ends[0] == "free" and x < TIP_MM) or (strip.ends[1] == "free" and x > strip.length - TIP_MM)
    if at_a_tip:
        return False
    if face == member.hogging_face:
        return at_greatest_stress(member, strip, face, x)
    span = span_at(strip, x)
    return span is not None and not span.is_cantilever


def _may_hog(member: Member, strip: Strip, face: str, x: int) -> bool:
    """A back-span, or a span much shorter than its neighbour, hogs beyond the default zone."""
    span = span_at(strip, x)
    if face != member.hogging_face or span is None:
        return False
    return member.has_cantilever or span.length < 0.75 * max(strip.clear_spans)


def _least_steel(member: Member) -> float:
    """26.5.1.1 with d at its greatest, and 26.5.2.1."""
    if member.kind == "beam":
        return 0.85 * member.width * (member.depth - member.cover) / member.fy
    return 0.0012 * member.width * member.depth


def _dowels(member: Member, bars: list[Bar]) -> Verdict:
    """34.4.3."""
    dowels = [bar.stands_on for bar in bars if bar.stands_on]
    enough = sum(bar.count for bar in dowels) >= 4
    large_enough = sum(bar.area for bar in dowels) >= 0.005 * member.width * member.depth
    small_enough = all(bar.stands_on.dia <= bar.dia + 3 for bar in bars if bar.stands_on)
    return SOUND if enough and large_enough and small_enough else UNSOUND
