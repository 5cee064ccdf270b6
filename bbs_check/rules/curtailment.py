"""`curtailment`: where bars may stop, from the moment envelope."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, Ints, expand, fill, group_max, group_sum, known
from bbs_check.codes.terms import FAIL, PASS
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.outcome import Outcome, at_least, rule, shortfall
from bbs_check.engine.zones import to_nearest_face
from bbs_check.rules.supports import SECTION_FACTS, bars_of
from bbs_check.schedule.members import FREE, SIMPLE
from bbs_check.trade.sentences import Either, Text

_AT_TIP_MM = 100  # a bar that stops this near a free or simple end is not curtailed


def _to_moment(case: Case, ends: Ints, limit_knm: Floats) -> Floats:
    """How far back along its bar from each end the moment first exceeds the limit. Infinite where it never does.

    Where it exceeds the limit at the end itself, the answer is negative: how much further it goes on doing so.
    """
    bars, forces = case.bars, case.envelope
    bar, side, at_mm = case.ends.bar[ends], case.ends.side[ends], case.ends.at_mm[ends]
    member = bars.member_id[bar]
    end, index = expand(np.maximum(forces.count[member] - 1, 0))
    station, hogging = forces.first[member[end]] + index, bars.is_top[bar[end]].astype(int)
    x0, x1 = forces.stations.position_mm[station], forces.stations.position_mm[station + 1]
    over0, over1 = (forces.moment[hogging, station + k] - limit_knm[end] for k in (0, 1))
    crossing_mm = x0 + (x1 - x0) * over0 / np.where(over0 == over1, 1, over0 - over1)
    low_mm = np.maximum(np.where(over0 > 0, x0, crossing_mm), bars.start_mm[bar[end]])
    high_mm = np.minimum(np.where(over1 > 0, x1, crossing_mm), bars.end_mm[bar[end]])
    distance_mm = np.where(side[end] < 0, low_mm - at_mm[end], at_mm[end] - high_mm)
    nearest_mm = -group_max(
        end, np.where(((over0 > 0) | (over1 > 0)) & (low_mm <= high_mm), -distance_mm, np.nan), len(ends)
    )
    # The first point beyond the end at which the moment is back within the limit.
    within_mm = np.where(side[end] < 0, np.where(over1 <= 0, x1, crossing_mm), np.where(over0 <= 0, x0, crossing_mm))
    beyond_mm = np.where((over0 <= 0) | (over1 <= 0), side[end] * (within_mm - at_mm[end]), np.nan)
    further_mm = -group_max(end, np.where(beyond_mm >= 0, -beyond_mm, np.nan), len(ends))
    nearest_mm = np.where(nearest_mm <= 0, -fill(further_mm, 0), nearest_mm)
    return np.where(known(at_mm + limit_knm + bars.start_mm[bar] + bars.end_mm[bar]), fill(nearest_mm, np.inf), np.nan)


def _past_inflection(case: Case, loaded: np.ndarray) -> Outcome:
    bars = case.bars
    member, at_mm, way = case.forces.least.inflections(top=True)
    clear_mm, span_mm = to_nearest_face(case, member, at_mm, at_mm)
    inside = ~(clear_mm <= 1) & (at_mm < case.members.length_mm[member] - 1)
    place, bar = bars_of(case, loaded & bars.is_top & bars.hogging, member[inside])
    at_mm, way, clear_mm, span_mm = (column[inside][place] for column in (at_mm, way, clear_mm, span_mm))
    needed_mm = np.maximum(case.code.cut_off_extension(case.bar.take(bar), case.effective_mm[bar]).mm, span_mm / 16)
    face_mm, past_mm = at_mm - way * (clear_mm - 0.5), at_mm + way * (needed_mm - case.settings.tolerance_mm)
    there = (case.runs.from_mm[bar] < face_mm) & (face_mm <= case.runs.to_mm[bar])
    at_face_mm2 = group_sum(place, bars.area_mm2[bar] * there)[place]
    share = case.present(bars.area_mm2, bars.face[bar], fill(past_mm, 0), sure=case.worst) / np.maximum(
        at_face_mm2, 1e-9
    )
    level = np.where(np.isnan(needed_mm) | ~case.owner.counted[bar], np.nan, np.where(share < 1 / 3 - 1e-6, FAIL, PASS))
    message = Text(
        "{share:P} of the top steel runs {mm:L} past the point of inflection at {x:L}; a third must.",
        share=np.minimum(share, 1),
        mm=needed_mm,
        x=at_mm,
    )
    return Outcome(
        bar,
        level,
        message,
        ("end_mm",),
        case.code.clauses["inflection"],
        100 * np.minimum(share, 1),
        100 / 3,
        "%",
        Text("max(d, 12φ, clear span / 16) = {mm:L}", mm=needed_mm),
        "Run a third of the top steel further into the span.",
        case.missing(bar, "depth", "cover", "bar start and end"),
        only=np.flatnonzero(there),
    )


@rule("curtailment")
def curtailment(case: Case) -> Iterator[Outcome]:
    """A bar must run past the point where the other bars can carry the moment, and Ld past the point of peak stress.

    The first length is max(d, 12φ), and the shift al under EN. A third of the top steel must also run past the point
    of inflection by max(d, 12φ, clear span / 16). The shear conditions for stopping in a tension zone are not judged.
    It runs only with a `Forces` sheet.

    Remedy: lengthen the bar.
    """
    yield from _cut_offs(case)


def undecided_cut_offs(case: Case) -> Iterator[Outcome]:
    """For `continuity`: a cut-off that the Forces are to decide, and do not, is not shown to be sound."""
    if not (own := _cut_offs(case)):
        return
    other = _cut_offs(Case(case.schedule, worst=not case.worst))
    for outcome, best, worst in zip(own, *((other, own) if case.worst else (own, other)), strict=True):
        undecided = (fill(best.level, PASS) < FAIL) & (fill(worst.level, FAIL) == FAIL)
        rows = np.arange(len(outcome.bar)) if outcome.only is None else outcome.only
        yield outcome.but(only=rows[undecided[rows]])


@per_case
def _cut_offs(case: Case) -> list[Outcome]:
    """Where the section is known, only the stations can leave a check open."""
    return [
        each.but(
            missing={**each.missing, "forces": ~np.any([np.zeros(len(each.bar), bool), *each.missing.values()], axis=0)}
        )
        for each in _each_cut_off(case)
    ]


def _each_cut_off(case: Case) -> Iterator[Outcome]:
    bars, forces, ends, code = case.bars, case.forces, case.ends, case.code
    if "curtailment" not in code.clauses or not forces.given.any():
        return
    loaded = (bars.is_top | bars.is_bottom) & bars.sized & forces.given[bars.member_id]
    rows = np.flatnonzero(np.tile(loaded, 2) & ~ends.lapped)
    bar, side, at_mm = ends.bar[rows], ends.side[rows], ends.at_mm[rows]
    member, own = bars.member_id[bar], case.bar.take(bar)
    cell, missing = (
        (case.end_cell(rows),),
        case.missing(bar, *SECTION_FACTS, "spans"),
    )
    kind = np.where(side < 0, case.members.first_end[member], case.members.last_end[member])
    to_end_mm = np.where(side < 0, at_mm, case.members.length_mm[member] - at_mm)
    in_span = ~(to_end_mm <= np.where((kind == FREE) | (kind == SIMPLE), _AT_TIP_MM, 0))
    in_span &= bars.hogging[bar] | ~(to_nearest_face(case, member, at_mm, at_mm)[0] <= 0)
    rest_mm2 = case.present(bars.area_mm2, bars.face[bar], fill(at_mm + side, 0), sure=case.worst)
    past_mm = _to_moment(case, rows, case.resistance_knm(bar, rest_mm2) + 1e-6) + 0 * to_end_mm
    required = code.cut_off_extension(own, case.effective_mm[bar])
    yield at_least(
        case,
        bar,
        "Run past the theoretical cut-off:",
        np.maximum(past_mm, 0),
        required,
        cell,
        remedy=Text("Add {mm:U} at the bar's {end}.", mm=required.mm - past_mm, end=Either(side < 0, "start", "end")),
        missing=missing,
        at_mm=at_mm,
        only=np.flatnonzero(in_span),
    )

    peak_knm = case.envelope.greatest_moment(
        member,
        bars.is_top[bar],
        np.maximum(bars.start_mm[bar], case.envelope.low_mm[member]),
        np.minimum(bars.end_mm[bar], case.envelope.high_mm[member]),
    )
    from_peak_mm = np.maximum(_to_moment(case, rows, peak_knm - 1e-6), 0)
    found = code.anchorage(own, case.usable_end(rows, from_peak_mm))
    # A peak at the very end of a bar lies beyond it. That is sound only for a bar from the next span.
    far_mm = np.where(side < 0, bars.end_mm[bar], bars.start_mm[bar])
    from_next_span = case.spans.at(member, far_mm).start_mm != case.spans.at(member, at_mm).start_mm
    level = np.where(
        (peak_knm <= 0) | ((from_peak_mm < 1) & (from_next_span | ~in_span)),
        PASS,
        shortfall(case, found.provided_mm, found.required.mm),
    )
    required = found.required.cite(code.clauses["curtailment"])
    yield at_least(
        case,
        bar,
        "Run past the point of peak stress:",
        found.provided_mm,
        required,
        cell,
        level=level,
        missing=missing,
        only=np.flatnonzero(bars.sagging[bar]),
    )
    if "inflection" in code.clauses:
        yield _past_inflection(case, loaded)
