"""The truth of `anchorage-short` and `support-steel`."""

from tests.reference.lengths import basic_lap, beyond, ld
from tests.reference.members import Bar, Member, Span, Strip
from tests.reference.verdicts import EITHER, SOUND, UNSOUND, Verdict, anchored, any_reading, at_least, worst
from tests.reference.walk import STEP_MM, area_at, hogging_faces, may_continue_another, peaks

HAIR = 1e-6


def anchorage(member: Member, strip: Strip, bar: Bar) -> Verdict:
    if member.kind == "column":
        return _standing(member, strip, bar)
    if bar.face == member.hogging_face:
        return worst(_over_support(member, strip, bar, span, x) for span in strip.spans for x, _ in hogging_faces(span))
    return worst(_in_span(member, strip, bar, span) for span in strip.spans if not span.is_cantilever)


def stated_anchorage(member: Member, bar: Bar, stated: float) -> Verdict:
    """A stated length needs Ld wherever the bar lies, though a bottom bar that has Ld/3 can only warn."""
    required = ld(member, bar.dia) / (1 if bar.face == member.hogging_face else 3)
    return any_reading([at_least(stated, required), SOUND])


def support_steel(member: Member, strip: Strip) -> Verdict:
    return worst(
        _share_into_support(member, strip, span, x, way, kind)
        for span in strip.spans
        if not span.is_cantilever
        for x, way, kind in span.faces()
    )


def _developed(member: Member, bar: Bar, x: float) -> Verdict:
    return worst(anchored(beyond(member, bar, x, way), ld(member, bar.dia)) for way in (-1, +1))


def _over_support(member: Member, strip: Strip, bar: Bar, span: Span, x: int) -> Verdict:
    """Ld on both sides of the face, for a bar that crosses it, or that serves the span and stops just short."""
    stops_just_short = bar.covers(span.middle) and min(abs(bar.start - x), abs(bar.end - x)) <= 2 * member.cover
    if not (bar.covers(x) or stops_just_short):
        # Where no bar reaches the support, one that ends in this span may be blamed for it.
        in_this_span = bar.start < span.stop and bar.end > span.start
        return EITHER if in_this_span and not area_at(strip.face(bar.face), x) else SOUND
    if not bar.covers(x) and may_continue_another(strip, bar):
        return EITHER
    into_support = -1 if x == span.start else +1
    in_support, in_span = (
        anchored(beyond(member, bar, x, way), ld(member, bar.dia)) for way in (into_support, -into_support)
    )
    if may_continue_another(strip, bar):
        in_span = any_reading([in_span, SOUND])  # an end that another bar continues is judged as a lap
    runs_on = bar.covers(x + into_support * (span.widths[into_support > 0] + 1))
    hanger_readings = {False} if runs_on else _is_hanger(member, strip, bar, x)
    if not bar.covers(span.middle):
        hanger_readings.add(False)  # a bar that is only over the support can be held to be there for its strength
    readings = []
    for is_hanger in hanger_readings:
        # A hanger is at most a warning in the support. Whether that excuses a short arm too is not said.
        readings.append(any_reading([in_span, SOUND]) if is_hanger else worst([in_support, in_span]))
    return any_reading(readings)


def _is_hanger(member: Member, strip: Strip, bar: Bar, x: int) -> set[bool]:
    """It is smaller than the developed bars, which are three quarters of the steel: kindly counted, and strictly."""
    present = [other for other in strip.face(bar.face) if other.covers(x) or other is bar]
    total = sum(other.area for other in present)
    surely = [other for other in present if _developed(member, other, x) == SOUND]
    possibly = [other for other in present if _developed(member, other, x) != UNSOUND]
    return {
        all(other.dia > bar.dia for other in surely) and sum(other.area for other in surely) > 0.75 * total + HAIR,
        any(other.dia > bar.dia for other in possibly) and sum(other.area for other in possibly) >= 0.75 * total - HAIR,
    }


def _in_span(member: Member, strip: Strip, bar: Bar, span: Span) -> Verdict:
    if min(bar.end, span.stop) <= max(bar.start, span.start):
        return SOUND
    verdicts = []
    for x, way, kind in span.faces():
        stop = bar.start if way < 0 else bar.end
        if not bar.covers(x):
            past_peak = [anchored(beyond(member, bar, peak, way), ld(member, bar.dia)) for peak in peaks(span)]
            verdicts.append(any_reading(past_peak))
            if not any(other.covers(stop + way) for other in strip.face(bar.face)):
                verdicts.append(UNSOUND)  # nothing carries on, so the bar is not curtailed: it misses its support
        elif abs(stop - x) <= span.widths[way > 0]:
            in_support = anchored(beyond(member, bar, x, way), ld(member, bar.dia) / 3)
            share = _share_into_support(member, strip, span, x, way, kind)
            verdicts.append(Verdict(in_support.may_pass or share.may_pass, in_support.may_fail and share.may_fail))
    return worst(verdicts)


def _share_into_support(member: Member, strip: Strip, span: Span, x: int, way: int, kind: str) -> Verdict:
    """26.2.3.3(a). It says "simple members" and "continuous members", so an end of the second kind has two readings."""
    bars = [bar for bar in strip.face("bottom") if bar.covers(span.middle)]
    if not bars:
        return EITHER
    greatest = max(area_at(bars, at) for at in range(span.start, span.stop, STEP_MM))
    reach = {bar: anchored(beyond(member, bar, x, way), ld(member, bar.dia) / 3) for bar in bars}
    counted_to_pass = sum(bar.area for bar in bars if reach[bar].may_pass)
    counted_to_fail = sum(bar.area for bar in bars if not reach[bar].may_fail)
    beside_overhang = kind == "continuous" and member.has_cantilever
    if beside_overhang or (kind == "simple" and hogging_faces(span)):
        shares = [1 / 3, 1 / 4]
    else:
        shares = [1 / 3 if kind == "simple" else 1 / 4]
    return any_reading(
        Verdict(counted_to_pass >= share * greatest - HAIR, counted_to_fail < share * greatest - HAIR)
        for share in shares
    )


def _standing(member: Member, strip: Strip, bar: Bar) -> Verdict:
    """In compression only the projection counts (26.2.2.2)."""
    if bar.start < 0:
        return at_least(-bar.start, ld(member, bar.dia, compression=True))
    projects = at_least(bar.end - strip.length - strip.supports[-1], basic_lap(member, bar.dia, compression=True))
    # Too short a projection is a short lap with the next lift, which either rule may report.
    return any_reading([projects, SOUND])
