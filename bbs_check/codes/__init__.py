"""Design codes: formulas, limits, severities and clause names, on arrays."""

from bbs_check.codes.aci318 import Aci318
from bbs_check.codes.as3600 import As3600
from bbs_check.codes.base import DesignCode
from bbs_check.codes.en1992 import En1992
from bbs_check.codes.is456 import Is456
from bbs_check.settings import Settings
from bbs_check.trade.grades import Grade

CODES: dict[str, type[DesignCode]] = {"is456": Is456, "aci318": Aci318, "en1992": En1992, "as3600": As3600}


def design_code(settings: Settings, inch: bool = False) -> DesignCode:
    """`inch` is what the input suggests; the `units` setting overrules it."""
    kind = CODES[settings.code]
    return kind(settings, kind.has_inch_edition and (settings.units == "inch" if settings.units else inch))


def grade_fault(code: DesignCode, kind: str, grade: Grade) -> str | None:
    """Why this code cannot use a concrete or steel grade, if it cannot."""
    if grade.code and not isinstance(code, CODES[grade.code]):
        likely = CODES[grade.code].title
        return f"{grade.name} is a grade of {likely}, not of {code.title}. Did you mean --code {grade.code}?"
    low, high, words = code.concrete_range if kind == "concrete" else code.steel_range
    if not low <= grade.mpa <= high:
        return f"{grade.name} is outside the range of {code.title}: {words}."
    return None
