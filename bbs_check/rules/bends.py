"""Hooks and bends."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import fill, known
from bbs_check.codes import project
from bbs_check.codes.terms import FAIL, PASS, WARNING, choose, fixed
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, at_least, rule, shortfall
from bbs_check.schedule.steel.ends import ANY_LEG_MM
from bbs_check.trade.sentences import Text
from bbs_check.trade.shapes import SHAPES, scheduling_radius_mm

_LEG_CELL, _BEND_CELL = ("end_legs_mm", "c_mm", "hook_mm"), ("end_bends", "end_legs_mm", "shape")


@rule("hook-missing")
def hook_missing(case: Case) -> Iterator[Outcome]:
    """A plain bar in tension should end in hooks (IS 456 only). A straight end is a warning.

    Remedy: add hooks, or use deformed bars.
    """
    bars = case.bars
    if case.code.plain_bars_need_hooks:
        ends = np.flatnonzero(np.tile((bars.fy_mpa <= 250.5) & bars.main & ~bars.compression & bars.sized, 2))
        bar, angle = case.ends.bar[ends], case.end(ends, 0).angle
        level = np.where((angle < 90) & ~case.bar.compression[bar], WARNING, PASS)
        yield Outcome(
            bar,
            level,
            Text("A plain bar in tension ends in a bend of {angle}°; it should have a hook.", angle=angle),
            _BEND_CELL,
            case.code.clauses["hook-missing"],
            angle,
            90.0,
            "°",
            remedy="Add a standard hook at each end.",
            missing=case.missing(bar, "end bends and legs", "face"),
        )


@rule("link-hook")
def link_hook(case: Case) -> Iterator[Outcome]:
    """A link must close with a large enough hook and a long enough tail.

    Under IS 456 the tail past the curve is 8φ at 90°, 6φ at 135° and 4φ at 180°; a ductile member needs 135° with 8φ
    and 75 mm, though a cross-tie may have 90° at one end (also under ACI). Schedules measure the leg with or without
    its curve, so a leg shorter than the tail fails, and one that is short only once the curve is taken off is a
    warning.

    Remedy: lengthen the tails, or bend them further.
    """
    ends = np.flatnonzero(np.tile(case.bars.is_link & case.bars.sized, 2))
    bar, end = case.ends.bar[ends], case.end(ends, 0)
    own = case.bar.take(bar)
    if (hook := case.code.link_hook(own, end.angle)) is None:
        return
    missing = case.missing(bar, "end bends and legs")
    message = Text("The link's hook is {angle}°; it needs {least}°.", angle=end.angle, least=hook.angle)
    # A cross-tie needs the full hook at one end only.
    other_angle = case.end((ends + len(case.bars)) % len(case.ends), 0).angle
    eased = case.bars.cross_tie[bar] & case.code.cross_ties & (other_angle >= hook.angle) & (end.angle >= 90)
    level = np.where((end.angle < hook.angle) & ~eased, FAIL, PASS)
    remedy = Text("Bend the hooks to {least}°.", least=hook.angle)
    yield Outcome(
        bar, level, message, _BEND_CELL, hook.tail.clause, end.angle, hook.angle, "°", remedy=remedy, missing=missing
    )
    tail, past_mm = (
        project.at_least(hook.tail, case.code.spec.link_tail_mm, "Least link tail"),
        case.code.tail_mm(own, end, np.True_),
    )
    level = np.maximum(shortfall(case, end.leg_mm, tail.mm), shortfall(case, past_mm, tail.mm, WARNING))
    working = Text(
        "{tail}; the leg of {leg:L} leaves {past:L} past the curve", tail=tail.working, leg=end.leg_mm, past=past_mm
    )
    yield at_least(
        case,
        bar,
        "Link tail",
        np.where(level == FAIL, end.leg_mm, past_mm),
        tail,
        _LEG_CELL,
        level=level,
        working=working,
        missing=missing,
        remedy=Text("Make each leg {mm:U} long.", mm=tail.mm + case.code.bend_radius(own, np.True_).mm + own.dia_mm),
    )


def _least_projection(case: Case) -> Outcome:
    """BS 8666's end projection P: the curve, and five diameters for the bender to hold."""
    coded = np.tile((case.bill.shape_code != "") & ~case.bars.is_link & case.bars.sized, 2)
    ends = np.flatnonzero(coded & (case.ends.angle_most == 90) & (case.ends.leg_most_mm < ANY_LEG_MM))
    bar, leg_mm = case.ends.bar[ends], case.ends.leg_most_mm[ends]
    dia_mm = case.bars.dia_mm[bar]
    least = fixed(scheduling_radius_mm(dia_mm) + 6 * dia_mm, "radius + φ + 5φ", "BS 8666 (secondary source)")
    return at_least(
        case, bar, "End leg", leg_mm, least, ("a_mm", "shape"), level=shortfall(case, leg_mm, least.mm, WARNING)
    )


@rule("bend-radius")
def bend_radius(case: Case) -> Iterator[Outcome]:
    """A bend must not be so tight that it cracks the bar or crushes the concrete inside it.

    It is checked where `Bend radius` gives the radius. A BS 8666 shape code gives it under EN, where a leg too short to
    bend is also a warning; under other codes the radius is asked for. Under IS 456 a bend tighter than
    standard fails only if the bearing stress is too high; under the other codes it fails. A project's least tail for
    a 90° bend is checked here too.

    Remedy: use a larger former.
    """
    bars, code = case.bars, case.code
    bent = np.isin(
        case.bill.shape_code,
        [shape for shape in set(case.bill.shape_code) & SHAPES.keys() if shape not in ("00", "01", "67", "77")],
    )
    stated_mm = fill(bars.bend_radius_mm, np.where(bent & (case.bill.shape_code == "12"), case.bill.e_mm, np.nan))
    bar = np.flatnonzero((known(stated_mm) | bent) & bars.sized)
    own, radius_mm = case.bar.take(bar), fill(stated_mm, scheduling_radius_mm(bars.dia_mm))[bar]
    standard, bearing = code.bend_radius(own, bars.is_link[bar]), code.bearing_radius(own)
    tight, required = shortfall(case, radius_mm, standard.mm) == FAIL, standard
    crushes = np.zeros(len(bar), dtype=bool)
    if bearing is not None:
        crushes = (shortfall(case, radius_mm, bearing.mm) == FAIL) & (tight | (known(stated_mm) & ~bars.is_link)[bar])
        only_bearing = code.bend_verdict(np.True_, np.False_) == PASS
        required = choose((bearing.mm < standard.mm) & tight if only_bearing else crushes & ~tight, bearing, standard)
        required = required._replace(
            working=Text("Standard bend: {a}. Bearing: {b}", a=standard.working, b=bearing.working),
            clause=code.clauses["bend-radius"],
        )
    level, missing = code.bend_verdict(tight, crushes), case.missing(bar, "lengths", "cover", "spacing")
    # A shape code states BS 8666's radius only under the code that BS 8666 serves.
    assumed = np.isnan(stated_mm[bar]) & (not code.scheduled_to_bs8666)
    level, missing = np.where(assumed, np.nan, level), missing | {"bend radius": assumed}
    remedy = Text("Bend it to an inside radius of at least {mm:U}.", mm=required.mm)
    yield at_least(
        case,
        bar,
        "Inside radius",
        radius_mm,
        required,
        ("bend_radius_mm", "shape"),
        level=level,
        missing=missing,
        remedy=remedy,
    )
    if code.scheduled_to_bs8666:
        yield _least_projection(case)
    if code.spec.bend_tail_diameters:
        ends = np.flatnonzero(np.tile(bars.main & bars.sized, 2) & (case.ends.angle_most == 90))
        bar = case.ends.bar[ends]
        own = case.bar.take(bar)
        required = fixed(
            code.spec.bend_tail_diameters * own.dia_mm, f"{code.spec.bend_tail_diameters:g}φ", project.CLAUSE
        )
        yield at_least(
            case,
            bar,
            "Tail of a 90° bend",
            code.tail_mm(own, case.end(ends, 0)),
            required,
            _LEG_CELL,
            missing=case.missing(bar, "end bends and legs"),
        )
