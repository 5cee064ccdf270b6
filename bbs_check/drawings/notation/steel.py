"""Call-outs to the side bars and the links that they stand for."""

from collections.abc import Iterator

from bbs_check.drawings.model import ALL_ALONG, END_ZONE, MIDDLE_ZONE, Bars, Links
from bbs_check.drawings.notation.callouts import Group, Spaced
from bbs_check.drawings.notation.words import says


def side_bars(groups: list[Group], words: str) -> Iterator[Bars]:
    """An odd number can only be that of one face. 'On both faces' is written for either."""
    for count, dia_mm in groups:
        each = says("one_face", words) or count % 2 == 1
        yield Bars("side", count * (1 + each), dia_mm, may_be_each_face=not (each or says("in_all", words)))


def zoned_links(found: list[Spaced], zone: str = ALL_ALONG) -> Iterator[Links]:
    """Of several spacings in one call-out, the widest is the middle's."""
    for dia_mm, spacings_mm, legs in found:
        for spacing_mm in spacings_mm:
            own = zone if len(set(spacings_mm)) == 1 else MIDDLE_ZONE if spacing_mm == max(spacings_mm) else END_ZONE
            yield Links(dia_mm, spacing_mm, own, legs)
