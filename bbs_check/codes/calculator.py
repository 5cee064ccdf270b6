"""Lengths for one bar, from the same formulas as the rules. It imports neither pandas nor WeasyPrint."""

import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from bbs_check.basics.errors import UserError
from bbs_check.codes import DesignCode, grade_fault
from bbs_check.codes.terms import Bar, End, Length
from bbs_check.trade.grades import PARSERS, Grade
from bbs_check.trade.sentences import Text
from bbs_check.trade.sizes import CANADIAN_SIZES_MM, HEAD, INCH_MM, US_SIZES_MM


@dataclass(frozen=True)
class Conditions:
    """All that is asked besides size and grades. None is unknown, and takes the safe value."""

    cover_mm: float | None = None
    spacing_mm: float | None = None
    depth_mm: float | None = None
    top: bool = False
    bend: float | None = None
    coating: str = "none"
    bundle: int = 1
    stress_mpa: float | None = None
    direct_tension: bool = False
    confined: bool = False
    links: bool = False
    lightweight: bool = False
    ductile: bool = False
    share: float | None = None
    half_stressed: bool = False
    effective_mm: float | None = None
    moment_knm: float | None = None
    shear_kn: float | None = None
    beyond_mm: float = 0.0


class Line(NamedTuple):
    key: str
    name: str
    mm: float
    working: str
    clause: str


@dataclass
class Answer:
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def grade_of(kind: str, text: str) -> Grade:
    try:
        return PARSERS[kind](text)
    except ValueError as error:
        raise UserError(f"{error}.") from None


def dia_of(text: str) -> float:
    found = re.fullmatch(r"(#|no\.? ?|[a-zø]{0,2})(\d{1,3}(?:\.\d+)?) ?(mm|m|#)?", text.strip().lower())
    sizes = (
        {}
        if not found
        else US_SIZES_MM
        if found[1][:2] in ("#", "no")
        else CANADIAN_SIZES_MM
        if found[3] == "m"
        else None
    )
    if not found or (sizes is not None and float(found[2]) not in sizes):
        raise UserError(f"'{text}' is not a bar size. Write it like 16, T16, #5 (#3 to #18) or 15M.")
    return float(found[2]) if sizes is None else sizes[int(float(found[2]))]


def length_of(text: str | None) -> float | None:
    if text is None:
        return None
    if not (found := re.fullmatch(r'(\d{1,6}(?:\.\d+)?) ?(mm|in|")?', text.strip().lower())):
        raise UserError(f"'{text}' is not a length. Write millimetres, like 40, or inches, like 1.5in.")
    return float(found[1]) * (INCH_MM if found[2] in ("in", '"') else 1)


def bar_for(code: DesignCode, dia_mm: float, concrete: Grade, steel: Grade, given: Conditions) -> Bar:
    for kind, grade in (("concrete", concrete), ("steel", steel)):
        if fault := grade_fault(code, kind, grade):
            raise UserError(fault)
    low, high = code.size_range_mm
    if not low <= dia_mm <= high:
        raise UserError(f"A bar of {dia_mm:g} mm is outside the range of {code.title}: {low} to {high} mm.")
    flags = {
        "direct_tension": given.direct_tension,
        "top": given.top,
        "confined": given.confined,
        "in_links": given.links,
        "lightweight": given.lightweight,
        "ductile": given.ductile,
        "half_stressed": given.half_stressed,
        "epoxy": given.coating == "epoxy",
        "galvanised": given.coating == "galvanised",
    }
    bar = Bar(
        np.float64(dia_mm),
        np.float64(concrete.mpa),
        np.float64(steel.mpa),
        bundle=given.bundle,
        depth_mm=given.depth_mm or np.inf,
        cover_mm=given.cover_mm or 0.0,
        spacing_mm=given.spacing_mm or 0.0,
        share=(given.share or 100) / 100,
    ).but(**{name: np.bool_(value) for name, value in flags.items()})
    design_mpa = float(code.stress_block(bar)[0])
    if given.stress_mpa and given.stress_mpa > design_mpa + 0.5:
        raise UserError(
            f"A bar stress of {given.stress_mpa:g} MPa is outside the range of {steel.name}: 0 to {design_mpa:.0f} MPa."
        )
    return bar.but(stress_ratio=(given.stress_mpa or design_mpa) / design_mpa)


def bent_end(code: DesignCode, bar: Bar, angle: float) -> End:
    """The shortest end with a standard bend that anchors the bar."""
    leg_mm = (
        0.0
        if angle in (0, HEAD)
        else float(code.bend_radius(bar, np.False_).mm + bar.dia_mm + code.standard_tail(bar, angle))
    )
    low_mm, high_mm = 0.0, 4 * float(code.development(bar).mm)
    for _ in range(32):
        found = code.anchorage(bar, End(np.float64(middle_mm := (low_mm + high_mm) / 2), np.float64(angle), leg_mm))
        low_mm, high_mm = (low_mm, middle_mm) if found.provided_mm >= found.required.mm else (middle_mm, high_mm)
    # A bend that earns less than its curve takes up is no worse than running straight.
    return End(np.float64(round(min(high_mm, float(code.development(bar).mm)), 3)), np.float64(angle), leg_mm)


def lengths_of(code: DesignCode, bar: Bar, given: Conditions) -> dict[str, Length]:
    pressed = bar.but(compression=np.True_, direct_tension=np.False_)
    must, _ = code.lap_cover_factors(bar, np.False_, np.inf)
    lap, factored = code.lap(bar), code.basic_lap(bar).times(must, "top bar with cover under 2φ")
    lap = factored if factored.mm > lap.mm else lap
    return {
        "development_tension": code.development(bar),
        "development_compression": code.development(pressed),
        "lap_tension": lap,
        "lap_compression": lap if given.ductile else code.lap(pressed),
    }


def safe_values(code: DesignCode, given: Conditions) -> list[str]:
    facts = {
        "cover": given.cover_mm is None and ("cover" in code.length_facts or given.top),
        "spacing": given.spacing_mm is None and "spacing" in code.length_facts,
        "depth": given.depth_mm is None and given.top and "depth" in code.length_facts,
        "confinement": not given.confined and "confinement" in code.length_facts,
        "share of bars lapped at the section": given.share is None and bool(code.lap_facts or code.spec.lap_factors),
    }
    unknown = [name for name, lacking in facts.items() if lacking]
    return [f"Not given, so taken at the safe value: {', '.join(unknown)}."] if unknown else []


def calculate(code: DesignCode, bar: Bar, given: Conditions) -> Answer:
    answer, units = Answer(notes=safe_values(code, given)), code.units

    def add(key: str, name: str, length: Length) -> None:
        texts = [Text("{text}", text=text).one(units) for text in (length.working, length.clause)]
        answer.lines.append(Line(f"{key}_mm", name, float(length.mm), *texts))

    lengths = lengths_of(code, bar, given)
    for key, length in lengths.items():
        add(key, key.replace("_", " length in ").capitalize(), length)
    _, should = code.lap_cover_factors(
        bar, np.bool_(given.cover_mm is not None), np.inf if given.spacing_mm is None else given.spacing_mm
    )
    if (advised := code.basic_lap(bar).times(should, "corner bar with little cover, or close laps")).mm > lengths[
        "lap_tension"
    ].mm:
        add("lap_tension_recommended", "Recommended tension lap", advised)
    if given.bend:
        end, straight = bent_end(code, bar, given.bend), lengths["development_tension"]
        found, how = code.anchorage(bar, end), "a head" if given.bend == HEAD else f"a standard {given.bend:g}° bend"
        working = Text("{a}{b}; outside leg {leg:U}", a=found.measured, b=found.required.working, leg=end.leg_mm)
        add(
            "development_bent",
            f"Projection needed with {how}",
            Length(end.projection_mm, working, found.required.clause),
        )
        add(
            "bend_saving",
            "Projection saved against a straight bar",
            Length(
                max(straight.mm - end.projection_mm, 0),
                Text("{a:L} − {b:L}; nothing in compression", a=straight.mm, b=end.projection_mm),
                "",
            ),
        )
        if straight.mm - end.projection_mm < 0.01:
            answer.notes.append(
                "This end earns nothing over a straight bar: the code gives it no value, or its conditions are not met."
            )
    add("bend_radius", "Inside radius of a standard bend", code.bend_radius(bar, np.False_))
    if given.cover_mm and (bearing := code.bearing_radius(bar.but(spacing_mm=given.spacing_mm or np.inf))):
        add("bearing_radius", "Inside radius for bearing at full stress", bearing)
    if given.effective_mm:
        add("curtailment_extension", "Run past a theoretical cut-off", code.cut_off_extension(bar, given.effective_mm))
    if (given.moment_knm is None) != (given.shear_kn is None):
        raise UserError("M1/V + Lo needs both --moment and --shear.")
    if given.moment_knm and given.shear_kn:
        if "inflection" not in code.clauses:
            raise UserError(f"M1/V + Lo is not a rule of {code.title}.")
        bond = code.support_bond(bar, given.moment_knm, given.shear_kn, given.beyond_mm, End(0.0))
        verdict = (
            "enough"
            if bond.provided_mm >= bond.required.mm
            else "enough only if the reaction confines the bars"
            if bond.lenient_mm >= bond.required.mm
            else "NOT enough"
        )
        add(
            "support_bond",
            "M1/V + Lo",
            Length(
                bond.provided_mm,
                Text("{a}, against {ld:L}: {verdict}", a=bond.measured, ld=bond.required.mm, verdict=verdict),
                bond.required.clause,
            ),
        )
    answer.notes += ["This concrete is not allowed for reinforced concrete."] * bool(
        bar.fck_mpa < code.least_concrete_mpa
    )
    answer.notes += ["Bars of this size or stress may not be lapped: use couplers."] * bool(
        bar.dia_mm > code.largest_lapped_mm or code.laps_barred(bar)
    )
    answer.notes += ["The text of this code was not available; its rules rest on secondary sources."] * (
        code.secondary_sources
    )
    return answer


def rounded_up(code: DesignCode, mm: float) -> int:
    """To a whole mm or inch."""
    return math.ceil(mm / (INCH_MM if code.inch else 1) - 1e-6)
