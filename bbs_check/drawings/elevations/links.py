"""The links of an elevation: call-outs along it, or a ruled band under it with a row for each fact."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.model import ALL_ALONG, END_ZONE, MIDDLE_ZONE, Links
from bbs_check.drawings.notation.callouts import Spaced, size_in, spaced_in
from bbs_check.drawings.notation.steel import zoned_links
from bbs_check.drawings.notation.words import says

_NEXT_LINE, _BAND_ROWS, _SPACING_MM = 2.4, 14, (40, 600)  # the first two in text heights


class LinkCall(NamedTuple):
    text: Text
    spaced: list[Spaced]


def _under(page: Page, text: Text, lines: float, half_width: float) -> list[Text]:
    below = page.texts_within(
        text.x - half_width, text.y - lines * text.height, text.x + half_width, text.y - text.height / 2
    )
    return sorted(below, key=lambda own: (round((text.y - own.y) / text.height), abs(own.x - text.x)))


def _in_a_band(page: Page, size: Text) -> Iterator[Spaced]:
    """The rows are named at the left end of the band."""
    facts: dict[str, float] = {}
    for own in _under(page, size, _BAND_ROWS, 2 * size.height):
        beside = page.texts_within(-float("inf"), own.y - own.height * 0.8, own.left, own.y + own.height * 0.8)
        for label in sorted(beside, key=lambda each: -each.x) if own.words.isdecimal() else ():
            if names := [
                name for name in ("spacing", "legs", "number") if says(name, label.words) and len(label.words) < 20
            ]:
                facts.setdefault(names[0], float(own.words))
                break
    if _SPACING_MM[0] <= facts.get("spacing", 0) <= _SPACING_MM[1]:
        yield Spaced(size_in(size.words), (facts["spacing"],), int(facts.get("legs", 0)))


def link_calls(page: Page, texts: list[Text]) -> list[LinkCall]:
    found = []
    for text in texts:
        words = text.words
        if re.search(r"(?i)(@|\bat)$", words):
            words += "".join(own.words for own in _under(page, text, _NEXT_LINE, text.length)[:1])
        in_a_band = len(words) <= 6 and not words.isdecimal() and size_in(words) > 0
        spaced = list(_in_a_band(page, text)) if in_a_band else spaced_in(words)[0]
        if spaced and not says("not_of_the_beam", words):
            found.append(LinkCall(text, spaced))
    return found


def links_of_a_span(calls: list[LinkCall]) -> tuple[Links, ...]:
    """Of three or more call-outs along a span, the outer two are its end zones'."""
    calls = sorted(calls, key=lambda call: call.text.x)
    zones = [END_ZONE, *[MIDDLE_ZONE] * (len(calls) - 2), END_ZONE] if len(calls) > 2 else [ALL_ALONG] * len(calls)
    return tuple(
        dict.fromkeys(own for call, zone in zip(calls, zones, strict=True) for own in zoned_links(call.spaced, zone))
    )
