"""The sections of a member, a small step apart, and the stress at each under an even load."""

from tests.reference.members import Bar, Member, Span, Strip

STEP_MM = 25
HOGGING = ("fixed", "continuous")


def sections(strip: Strip) -> list[int]:
    """Every step along the member, and each face of each support."""
    faces = {x for span in strip.spans for x in (span.start, span.stop)}
    return sorted(faces | set(range(0, strip.length, STEP_MM)))


def span_at(strip: Strip, x: float) -> Span | None:
    for span in strip.spans:
        if span.start <= x <= span.stop:
            return span
    return None


def area_at(bars: list[Bar], x: float) -> float:
    return sum(bar.area for bar in bars if bar.covers(x))


def hogging_faces(span: Span) -> list[tuple[int, int]]:
    return [(x, way) for x, way, kind in span.faces() if kind in HOGGING]


def at_greatest_stress(member: Member, strip: Strip, face: str, x: float) -> bool:
    """The default zones of `lap-zone`."""
    if member.kind == "column":
        return False
    span = span_at(strip, x)
    if face == member.hogging_face:
        if span is None:
            return strip.ends[0] == "fixed" if x < 0 else strip.ends[1] == "fixed" if x > strip.length else True
        return span.is_cantilever or any(abs(x - at) <= 0.25 * span.length for at, _ in hogging_faces(span))
    if span is None or span.is_cantilever:
        return False
    return all(abs(x - at) >= (0.15 if kind == "simple" else 0.25) * span.length for at, _, kind in span.faces())


def never_in_tension(member: Member, strip: Strip, face: str, x: float) -> bool:
    """Column bars; top bars of a simple span; bottom bars over an inner support or in a cantilever."""
    if member.kind == "column":
        return True
    if face == member.hogging_face:
        return not any(hogging_faces(span) for span in strip.spans)
    span = span_at(strip, x)
    return 0 < x < strip.length if span is None else span.is_cantilever


def may_continue_another(strip: Strip, bar: Bar) -> bool:
    """Two bars that each stop in a span, beside the other, can be taken for a lap though none was meant."""
    for other in strip.face(bar.face):
        first, second = sorted((bar, other), key=lambda one: one.start)
        overlap = first.start < second.start <= first.end < second.end
        if overlap and span_at(strip, second.start) and span_at(strip, first.end):
            return True
    return False


def peaks(span: Span) -> list[float]:
    """Midspan; and 3/8 of the span from a simple end whose other end hogs, as in a propped cantilever."""
    places = [(span.start + span.stop) / 2]
    for x, way, kind in span.faces():
        if kind == "simple" and hogging_faces(span):
            places.append(x - way * 0.375 * span.length)
    return places
