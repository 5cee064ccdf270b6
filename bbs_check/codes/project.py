"""The project specification, laid over a design code. It can only lengthen."""

from collections.abc import Callable

import numpy as np

from bbs_check.basics.arrays import Floats, fill
from bbs_check.codes.terms import Bar, Length, choose, fixed
from bbs_check.settings import Specification
from bbs_check.trade.grades import concrete_grade
from bbs_check.trade.sentences import Text

CLAUSE = "project specification"


def stricter(code: Length, project: Length) -> Length:
    working = Text("{own}. The project specification governs; the code needs {mm:L}", own=project.working, mm=code.mm)
    return choose(project.mm > code.mm + 1e-6, Length(project.mm, working, CLAUSE), code)


def _factored(formula: Callable[[Bar], Length], bar: Bar, spec: Specification) -> Length:
    """The factors apply to the code's length for a neutral bar, so that none is counted twice."""
    neutral = bar.but(
        top=np.False_, raised=np.False_, epoxy=np.False_, galvanised=np.False_, share=0.0, half_stressed=np.True_
    )
    coating = np.where(bar.epoxy, spec.epoxy_factor, np.where(bar.galvanised, spec.galvanised_factor, 1))
    return (
        formula(neutral)
        .times(np.where(bar.top & (bar.depth_mm > 300), spec.top_bar_factor, 1), "top bar in a pour over 300 mm")
        .times(coating, "coated bar")
    )


def _listed_mm(bar: Bar, spec: Specification, kind: str) -> Floats:
    """The project's own length: a multiple of the diameter, or its table's entry."""
    mm = getattr(spec, f"{kind}_diameters") * bar.dia_mm
    grades = np.array(sorted({concrete_grade(entry.concrete).mpa for entry in spec.lengths if entry.concrete}) or [0])
    # A grade that the table lacks takes the next lower column, and one below the table its lowest.
    column = grades[np.maximum(np.searchsorted(grades, bar.fck_mpa + 1e-6) - 1, 0)]
    for entry in spec.lengths:
        fits = True if entry.dia_mm is None else np.abs(bar.dia_mm - entry.dia_mm) < 0.2
        if entry.concrete:
            fits = fits & (column == concrete_grade(entry.concrete).mpa)
        own = np.maximum(getattr(entry, f"{kind}_mm") or 0, (getattr(entry, f"{kind}_diameters") or 0) * bar.dia_mm)
        mm = np.maximum(mm, np.where(fits, own, 0))
    return mm


def _with_notes(code: Length, bar: Bar, of_a_lap: bool) -> Length:
    if bar.notes is None:
        return code
    multiple = fill(
        bar.notes.multiple(of_a_lap, bar.dia_mm, bar.fck_mpa, bar.fy_mpa, bar.compression, bar.in_column), 0
    )
    return stricter(code, Length(multiple * bar.dia_mm, Text("{n:.3g}φ, by the drawings' notes", n=multiple), CLAUSE))


def development(formula: Callable[[Bar], Length], bar: Bar, spec: Specification, listed: bool = True) -> Length:
    code = _with_notes(formula(bar), bar, False) if listed else formula(bar)
    if not spec.model_fields_set:
        return code
    own = _factored(formula, bar, spec).times(np.where(bar.ductile, spec.hinge_factor, 1), "full fy at a hinge")
    if listed:
        own = own.at_least(_listed_mm(bar, spec, "development"), "the project's length")
    return stricter(code, own)


def lap(formula: Callable[[Bar], Length], bar: Bar, spec: Specification) -> Length:
    code = _with_notes(formula(bar), bar, True)
    if not spec.model_fields_set:
        return code
    steps = sorted(spec.lap_factors) or [(100.0, 1.0)]
    step = np.searchsorted([limit for limit, _ in steps], np.asarray(bar.share) * 100 - 1e-4)
    factor = np.array([factor for _, factor in steps])[np.minimum(step, len(steps) - 1)]
    flexural = ~(bar.compression | bar.direct_tension) & (bar.share > 0.5 + 1e-6)
    factor = np.maximum(factor, np.where(flexural, spec.flexural_lap_factor_above_half, 1))
    own = (
        _factored(formula, bar, spec)
        .times(factor, Text("{share:P} lapped at the section", share=bar.share))
        .at_least(spec.min_lap_mm, "the least lap")
        .at_least(_listed_mm(bar, spec, "lap"), "the project's length")
    )
    return stricter(code, own)


def at_least(code: Length, mm: Floats, reason: str) -> Length:
    return stricter(code, fixed(mm, reason, CLAUSE))
