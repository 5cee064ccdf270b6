"""How far a cantilever or a sunshade projects, where its heading plainly says so."""

import re

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.prose_lengths import ALONE, IS, LENGTH, LONGEST, sure_length_mm
from bbs_check.reading.notation.traits import is_cantilever_slab, is_sunshade
from bbs_check.reading.notation.vocabulary import type_in

_PROJECTIONS_MM, _WIDEST_SUNSHADE_MM = (100, 6000), 1500
_FIGURE = rf"((?>{LENGTH})){ALONE}"
_STARTS = r"(?<![\w./×*\-–])(?<![x×*/] )(?<!to )"
# A figure that measures something else, or is not taken from the support's face.
_NOT_CLEAR = r"(?! ?(?:thk|thick|deep|long|nos?\b|c/c|from (?:the )?(?:\w+ )?(?:cent|c/l|grid)|incl))"
_PROJECTS = r"proj(?:ection|ecting|ected|ects|n)?\b\.?"
_PHRASES = (
    re.compile(rf"\b{_PROJECTS}(?: length| by| out)?{IS}{_FIGURE}{_NOT_CLEAR}"),
    re.compile(rf"{_STARTS}{_FIGURE} (?:clear )?{_PROJECTS}(?!{IS}\d+(?:\.\d+)? ?(?:[/\-–]|to)){_NOT_CLEAR}"),
)
_WIDE = re.compile(rf"(?:(\w+(?: ?shade)?) )?{_STARTS}{_FIGURE} wide\b(?: (?:rcc )?([a-z]+(?: shade)?))?")
# The heading is of more than a cantilever, as in "Lintel with chajja", or its tip is held.
_NOT_ONLY = re.compile(r"\b(?:with|and|cum|plus|incl\w*|propped|continuous|simply|back ?span)\b|[&+]")
_CANTILEVER = re.compile(r"\b(?:cantilever|voladizo)")


def _is_a_cantilever(text: str, section: str) -> bool:
    """A beam under a balcony may span along it, and a slab may only have a balcony as one part."""
    name = re.split(r"[,(|;]", text)[0]
    if not (word := is_cantilever_slab.pattern.search(text)):
        return is_cantilever_slab(section) and not _NOT_ONLY.search(f"{section.lower()} {text}")
    if _NOT_ONLY.search(text[: word.start()]) or _NOT_ONLY.search(name) or "propped" in text:
        return False
    return bool(_CANTILEVER.search(text)) or (is_cantilever_slab(name) and type_in(text) != "beam")


def _sunshade_widths_mm(text: str) -> set[float]:
    """Only a sunshade's width is surely its projection: a balcony's may run along the wall."""
    plainly = (wide[2] for wide in _WIDE.finditer(text) if is_sunshade(wide[3] or wide[1] or ""))
    return {width_mm for figure in plainly if (width_mm := sure_length_mm(figure)) <= _WIDEST_SUNSHADE_MM}


def projection_mm(heading: str, section: str = "") -> float | None:
    """`section` is the heading that it stands under, which may be the one to call it a cantilever."""
    text = heading[:LONGEST].lower()
    if not ("proj" in text or "wide" in text) or not _is_a_cantilever(text, section):
        return None
    text = cells.plain_fractions(text)
    try:
        figures = next(filter(None, (pattern.findall(text) for pattern in _PHRASES)), [])
        lengths_mm = set(map(sure_length_mm, figures)) if "proj" in text else _sunshade_widths_mm(text)
    except ValueError:
        return None
    if len(lengths_mm) == 1 and _PROJECTIONS_MM[0] <= (length_mm := lengths_mm.pop()) <= _PROJECTIONS_MM[1]:
        return length_mm
    return None
