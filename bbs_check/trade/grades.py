"""Concrete and steel grades, in every notation that the design codes use."""

import re
from dataclasses import dataclass
from functools import lru_cache

from bbs_check.trade.sizes import PSI_MPA


@dataclass(frozen=True)
class Grade:
    name: str
    mpa: float
    code: str | None = None  # the design code whose notation this is; None where any would write it so
    inch: bool = False

    @property
    def plain(self) -> bool:
        """Whether a steel of this grade is plain round bar."""
        return self.mpa <= 250.5


def _tidy(text: str) -> str:
    return (
        re.sub(r"[\s_\-–,]", "", text).upper().removeprefix("GRADEOF").replace("N/MM2", "MPA").replace("N/MM²", "MPA")
    )


@lru_cache(maxsize=1024)
def concrete_grade(text: str) -> Grade:
    word = _tidy(text).removeprefix("GRADE").removeprefix("RCC").removesuffix("GRADE").removesuffix("CONCRETE")
    if found := re.fullmatch(r"M\.?(\d{1,3})", word):
        return Grade(f"M{found[1]}", float(found[1]), "is456")
    if found := re.fullmatch(r"C(\d{2})(/\d{2,3})?", word):
        return Grade(word, float(found[1]), "en1992")
    if found := re.fullmatch(r"[NS](\d{2,3})", word):
        return Grade(word, float(found[1]), "as3600")
    if found := re.fullmatch(r"(\d{4,5})(?:PSI)?|(\d{1,2}(?:\.\d+)?)KSI", word):
        psi = float(found[1] or float(found[2]) * 1000)
        return Grade(f"{psi:.0f} psi", psi * PSI_MPA, "aci318", inch=True)
    if found := re.fullmatch(r"(\d{1,3}(?:\.\d+)?)(?:MPA)?", word):
        return Grade(f"{float(found[1]):g} MPa", float(found[1]))
    raise ValueError(f"'{text}' is not a concrete grade. Write it like M25, C30/37, N32, 4000 psi or 35 MPa")


@lru_cache(maxsize=1024)
def steel_grade(text: str) -> Grade:
    word = re.sub(r"TMT|HYSD|CRS|BARS?|[()]", "", _tidy(text))
    if word in ("MS", "MILDSTEEL"):
        return Grade("Fe 250", 250.0)
    if found := re.fullmatch(r"(?:GRADE)?FE\.?(\d{3})([DS]{0,2})", word):
        return Grade(f"Fe {found[1]}{found[2]}", float(found[1]), "is456")
    if found := re.fullmatch(r"(?:GRADE)?(B(\d{3})[ABC]?)", word):
        return Grade(found[1], float(found[2]), "en1992")
    if found := re.fullmatch(r"[DR](\d{3})[NLE]|(500)[NL]", word):
        return Grade(word, float(found[1] or found[2]), "as3600")
    if found := re.fullmatch(r"(?:(?:ASTM)?A(?:615|706))?(?:GRADE|GR\.?|G)?(\d{2}|100|120)(?:KSI|000(?:PSI)?)?", word):
        return Grade(f"Grade {found[1]}", float(found[1]) * 1000 * PSI_MPA, "aci318", inch=True)
    if found := re.fullmatch(r"(?:GRADE|GR\.?|FY=?)?(\d{3})(?:[DSRWABC]|MPA)?", word):
        return Grade(f"{found[1]} MPa", float(found[1]))
    raise ValueError(f"'{text}' is not a steel grade. Write it like Fe500D, B500B, D500N, Grade 60 or 420 MPa")


PARSERS = {"concrete": concrete_grade, "steel": steel_grade}
