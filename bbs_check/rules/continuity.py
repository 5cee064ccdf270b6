"""`continuity`: steel along the whole of every face that is in tension."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, firsts, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, any_of, per_case
from bbs_check.engine.outcome import Outcome, rule, shortfall
from bbs_check.engine.reach import end_in_concrete, hogging_reach_of
from bbs_check.engine.tension import steel_needed
from bbs_check.rules.anchorage.upright import lapped_at_its_foot
from bbs_check.rules.curtailment import undecided_cut_offs
from bbs_check.rules.dowels import dowel_outcomes
from bbs_check.schedule.faces import FACES_IN_A_MEMBER, HOGGING, SAGGING, UPRIGHT, face_of, kind_of, member_of
from bbs_check.schedule.members import FREE, hogs
from bbs_check.schedule.steel.arrangement import IN_A_PAD, PAD_TOP
from bbs_check.schedule.steel.overlaps import BUTT_MM
from bbs_check.schedule.stretches import Stretches
from bbs_check.trade.sentences import Either, Text

_LEAST_OVERLAP_MM = 1
_MUST_HAVE_STEEL, _SHOULD_HAVE_STEEL = 0.5, 0.3  # of a support's moment, under an even load


def clause(case: Case) -> str:
    return case.code.clauses.get("continuity", "our reading")


def _cranked_over_supports(case: Case) -> tuple[Ints, Floats, Floats]:
    """Cranked bars are top steel at the supports that they cross, as far as they are developed there."""
    found = hogging_reach_of(case, case.bars.cranked)
    own = case.ends.take(found.ends)
    anchorage = case.code.anchorage(case.bar.take(own.bar), end_in_concrete(case, found.ends, found.projection_mm))
    short = shortfall(case, np.maximum(anchorage.provided_mm, anchorage.lenient_mm), anchorage.required.mm) == FAIL
    at_mm = own.at_mm - own.side * np.where(short, found.projection_mm + anchorage.required.mm, 0)
    from_mm, to_mm = at_mm.reshape(2, -1)
    return own.bar[: len(from_mm)], from_mm, to_mm


@per_case
def _steel(case: Case) -> Stretches:
    """Where each face has steel: surely, in the worst case, and possibly, in the best. Bars that butt leave a gap."""
    bars, runs, size = case.bars, case.runs, len(case.bars)
    coupled = np.isin(np.arange(2 * size), np.append(case.splices.end, case.splices.other_end)).reshape(2, -1)
    storey = case.spans.at(bars.member_id, bars.start_mm)
    on_unlisted_bars = lapped_at_its_foot(case) & (bars.start_mm < storey.end_mm)
    from_mm = np.where(on_unlisted_bars, np.minimum(storey.start_mm, runs.from_mm), runs.from_mm - BUTT_MM * coupled[0])
    counted = (known(bars.start_mm + bars.end_mm) | runs.through | (not case.worst)) & bars.main
    cranked, crank_from_mm, crank_to_mm = _cranked_over_supports(case)
    placed = known(crank_from_mm + crank_to_mm)
    return Stretches.of(
        (counted, bars.face, from_mm, runs.to_mm + BUTT_MM * coupled[1]),
        (
            np.where(placed, crank_from_mm < crank_to_mm, not case.worst),
            face_of(bars.member_id[cranked], HOGGING),
            fill(crank_from_mm, -np.inf),
            fill(crank_to_mm, np.inf),
        ),
    ).merged(-_LEAST_OVERLAP_MM)


def _first_gaps(case: Case, of_support_moment: float) -> tuple[Floats, Floats]:
    """For each face, where the first gap in the steel that it needs begins and ends. NaN where there is none."""
    needed, steel, slack_mm = steel_needed(case, of_support_moment), _steel(case), case.settings.tolerance_mm
    reached_mm = steel.last_begun(needed.group, needed.from_mm + slack_mm)[1]
    gap_from_mm = np.fmax(reached_mm, needed.from_mm)
    gap_to_mm = np.fmin(steel.next_from(needed.group, gap_from_mm - _LEAST_OVERLAP_MM)[0], needed.to_mm)
    gaps = np.flatnonzero(~(reached_mm >= needed.to_mm - slack_mm))
    first = gaps[firsts(needed.group[gaps], gap_from_mm[gaps])]
    from_mm, to_mm = np.full((2, FACES_IN_A_MEMBER * len(case.members)), np.nan)
    from_mm[needed.group[first]], to_mm[needed.group[first]] = (
        gap_from_mm[first],
        np.maximum(gap_to_mm, gap_from_mm)[first],
    )
    return from_mm, to_mm


def _has_bars(case: Case) -> Bools:
    """For each face. Dowels alone are the start of a column that another schedule goes on with."""
    bars, size = case.bars, FACES_IN_A_MEMBER * len(case.members)
    return group_sum(bars.face, ~bars.is_dowel, size) > 0


def _of_strangers(case: Case, bar: Ints, where: Bools) -> dict[str, Bools]:
    """What the member's bars that are in no known face lack."""
    adrift = (group_sum(case.owner.whole, case.bars.adrift)[case.owner.whole] > 0)[bar]
    return {"bar direction": where & adrift, "bar role": where & ~adrift}


def _gaps(case: Case, from_mm: Floats, to_mm: Floats) -> Outcome:
    bars, owner = case.bars, case.owner
    lying_or_standing = (
        bars.hogging | bars.sagging | (bars.is_vertical & ~(owner.is_beam | owner.is_slab | owner.is_footing))
    )
    bar = np.flatnonzero(lying_or_standing & bars.sized)
    face, strangers = bars.face[bar], case.strangers_mm2[bars.member_id[bar]] > 0
    gap = known(from_mm[face]) & (case.worst | ~strangers)
    # With no spans, only a through bar shows that the steel reaches both ends.
    unproved = ~owner.placed[bar] & (group_sum(bars.face, case.runs.through)[face] == 0) & case.worst
    unproved &= ~(case.usual.judged & (case.usual.lie == PAD_TOP))[bar]
    loose = group_sum(bars.face, np.isnan(bars.start_mm + bars.end_mm))[face] > 0
    where = Either(
        to_mm[face] - from_mm[face] > case.settings.tolerance_mm,
        Text(
            "No {role} bar runs from {a:L} to {b:L}, where the member needs them.",
            role=bars.role[bar],
            a=from_mm[face],
            b=to_mm[face],
        ),
        Text("All the {role} bars stop at {a:L}, and none laps across.", role=bars.role[bar], a=from_mm[face]),
    )
    return Outcome(
        bar,
        np.select([gap, unproved], [FAIL, np.nan], PASS),
        Either(gap, where, Text("The {role} steel has no gap where the member needs it.", role=bars.role[bar])),
        ("end_mm", "cut_length_mm"),
        clause(case),
        remedy="Carry the bars through the gap, or add bars that lap with those on each side of it.",
        missing=any_of(
            case.missing(bar, "spans", "end conditions"),
            {"bar start and end": loose},
            _of_strangers(case, bar, strangers & gap),
        ),
        at_mm=np.select(
            [bars.end_mm[bar] == from_mm[face], bars.start_mm[bar] == to_mm[face]], [from_mm[face], to_mm[face]], np.nan
        ),
    )


def _gaps_in_lesser_hogging(case: Case) -> Outcome:
    """This rests on our own analysis, so it warns where it is sure, and leaves nothing open."""
    best = Case(case.schedule, worst=False) if case.worst else case
    found = _gaps(best, *_first_gaps(best, _SHOULD_HAVE_STEEL))
    return found.but(level=np.minimum(found.level, WARNING), working="Under an even load the member still hogs there")


def _needed_without_spans(case: Case, face: Ints) -> Bools:
    """With no spans, any face may be in tension but the bottom of a lone cantilever and the top of a pad."""
    owner = case.members
    lone_cantilever = ((owner.first_end == FREE) != (owner.last_end == FREE)) & (owner.span_count == 0)
    pad = group_sum(case.bars.member_id, case.usual.whole & (case.usual.lie == IN_A_PAD), len(owner)) > 0
    return ~owner.placed[member_of(face)] & ~((lone_cantilever | pad)[member_of(face)] & (kind_of(face) == SAGGING))


def _bare_faces(case: Case, from_mm: Floats) -> Outcome:
    """A face with no bars at all is reported on the member's main bars, or on whatever else it has."""
    bars, owner, size = case.bars, case.owner, len(case.members)
    # Of a two-way member, a direction that holds only distribution steel needs no more.
    has_main = group_sum(owner.whole, bars.main, size)[owner.whole] > 0
    bar = np.flatnonzero((bars.main | ~has_main) & ~bars.is_spacer & bars.sized & (owner.type != "other"))
    member, untyped, has_bars = bars.member_id[bar], owner.type[bar] == "", _has_bars(case)
    standing = (owner.is_column | owner.is_wall)[bar] | (
        untyped & (group_sum(bars.member_id, bars.upright)[member] > 0)
    )
    bare = np.zeros(len(bar), dtype=bool)
    for kind, concerned in ((HOGGING, ~standing), (SAGGING, ~standing), (UPRIGHT, standing)):
        face = face_of(member, kind)
        bare |= concerned & ~has_bars[face] & (known(from_mm[face]) | _needed_without_spans(case, face))
    strangers, faceless = case.strangers_mm2[member] > 0, bars.is_unknown[bar]
    # Without its type, a member with top and bottom bars may be loaded from above or from below.
    either_way = untyped & (bars.hogging | bars.sagging)[bar]
    # And one with verticals may be a wall that bends.
    propped = hogs(owner.last_end, np.False_) & hogs(owner.first_end, np.False_) & ~case.forces.given[bars.member_id]
    either_way |= untyped & (bars.is_vertical & ~propped)[bar]
    own = {
        "the steel of a face": bare & ~strangers,
        "member type": either_way,
    }
    return Outcome(
        bar,
        np.where((bare | either_way | faceless) & case.worst, np.nan, PASS),
        "Every face that can be in tension has steel.",
        ("role",),
        clause(case),
        missing=any_of(
            case.missing(bar, "spans", "end conditions", where=bare),
            case.missing(bar, "face"),
            own,
            _of_strangers(case, bar, bare & strangers & ~faceless),
        ),
    )


@rule("continuity")
def continuity(case: Case) -> Iterator[Outcome]:
    """A face in tension must have steel along its whole length.

    This is our reading of the rule that a bar's force is developed on each side of every section. Bottom steel is
    needed along every span that is not a cantilever, top steel over the maximum-stress zones of `lap-zone` or
    wherever the `Forces` hog, both along a ductile beam or a tie, and verticals through every storey. In a footing, top
    and bottom change places. Bars that only butt leave a gap. Cranked bars in a slab count as top steel where they are
    developed. In a back-span or a short span, top steel is also needed as far as an even load leaves half of the
    support's moment; a gap where it leaves 30% is a warning.

    A bar with no position runs the whole face if its length shows that, or, where its length or the spans are
    unknown, if it is called a main or through bar or the confirmed usual arrangement makes it one. A face with no bars
    at all is not checked, since the schedule may be partial.

    Dowels under a column must number four, have 0.5% of its area, and be at most 3 mm larger than its bars
    (IS 456). Dowels with less area than the bars on them fail in tension, and are a warning in compression.

    Remedy: carry bars through the gap, or add bars that lap across it.
    """
    from_mm, to_mm = _first_gaps(case, _MUST_HAVE_STEEL)
    yield _gaps(case, from_mm, to_mm)
    yield _gaps_in_lesser_hogging(case)
    yield _bare_faces(case, from_mm)
    yield from dowel_outcomes(case, clause(case))
    yield from undecided_cut_offs(case)
