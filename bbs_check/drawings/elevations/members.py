"""An elevation to a member for each of its spans."""

import re
from collections.abc import Iterator
from itertools import pairwise

from bbs_check.drawings.elevations.links import LinkCall, link_calls, links_of_a_span
from bbs_check.drawings.elevations.pointers import Line
from bbs_check.drawings.elevations.titles import Title
from bbs_check.drawings.elevations.views import Call, View, views_on
from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.model import LEFT, MIDDLE, RIGHT, THROUGH, Bars, Member
from bbs_check.drawings.notation.callouts import groups_in
from bbs_check.drawings.notation.steel import side_bars
from bbs_check.drawings.notation.words import named, says
from bbs_check.drawings.tables.ruling import Ruling

Reach = tuple[float, float]
# Shares of a span: how far a bar must enter it, and how near its end a bar must come.
_ENTERS, _REACHES = 0.12, 0.04
_IN_THE_WEB = 0.2  # of the depth between the outer bars, each side of its middle
_SHALLOWEST, _LINKS_ABOVE, _CALLS_WITHIN = 1.2, 9, 26  # text heights
_CANTILEVER = re.compile(r"(?i)\W*cant(?:ilever)?(?: beam| end)?\W*|free end")


def _face(view: View, call: Call) -> str:
    """By its words, or else by where its line lies. Empty where neither tells."""
    worded = [name for name in named("columns", call.words) if name in ("top", "bottom")]
    if says("at_the_side", call.words) or len(worded) == 1:
        return worded[0] if worded else "side"
    _, bottom, _, top = view.box
    if top - bottom < _SHALLOWEST * view.height or worded or says("in_neither_face", call.words):
        return ""
    up = (call.line.y - bottom) / (top - bottom) - 0.5
    return "" if abs(up) < _IN_THE_WEB else "top" if up > 0 else "bottom"


def _distinct(calls: list[Call]) -> list[Call]:
    """A bar that is called out in each span is one bar."""
    return list({(call.line, tuple(call.groups)): call for call in calls}.values())


def _reaches(page: Page, ruling: Ruling, view: View, links: list[list[LinkCall]]) -> Iterator[Reach]:
    """Each span's clear length on the sheet: its links' dimension, its box in a band, or its share of the elevation."""
    left, _, right, _ = view.box
    cuts = [left, *((one.text.x + other.text.x) / 2 for one, other in pairwise(view.titles)), right]
    for title, own, (start, stop) in zip(view.titles, links, pairwise(cuts), strict=True):
        texts, h = {call.text for call in own}, view.height
        ends = [point[0] for each in page.dimensions if each.text in texts for point in (each.start, each.end)]
        for text in () if ends else texts:
            under = ruling.levels(text.x, h)
            for y in under[(under < text.y) & (under > text.y - 3.5 * h)][-1:].tolist():
                cell = ruling.cell(text.x, text.y, h)
                boxed = cell and cell.top - cell.bottom < 3.5 * h
                ends += (cell.left, cell.right) if cell and boxed else ruling.reach(text.x, y, h)
        inset = (stop - start) * _ENTERS
        shown = (
            bool(ends) and left - inset <= min(ends) < title.text.right and title.text.left < max(ends) <= right + inset
        )
        yield (min(ends), max(ends)) if shown else (start + inset, stop - inset)


def _zone(line: Line, span: Reach) -> str:
    """Empty where the bar is not in the span."""
    length = span[1] - span[0]
    if min(line.right, span[1]) - max(line.left, span[0]) < _ENTERS * length:
        return ""
    at_left, at_right = line.left < span[0] + _REACHES * length, line.right > span[1] - _REACHES * length
    return THROUGH if at_left and at_right else LEFT if at_left else RIGHT if at_right else MIDDLE


def _doubt(view: View, calls: list[Call], faces: list[str]) -> str:
    main = [call for call, face in zip(calls, faces, strict=True) if face != "side"]
    for call, face in zip(calls, faces, strict=True):
        if not face:
            return f"the face of '{call.text.words[:30]}' is not clear"
        if not call.led:
            return f"'{call.text.words[:30]}' has no leader"
        if face != "side" and any(other.line == call.line and other.groups != call.groups for other in main):
            return "one line has two different call-outs"
    if view.strays:
        return f"'{view.strays[0].words[:30]}' is not understood, or leads to no bar"
    return "" if {"top", "bottom"} <= set(faces) else "bars were found in only one face"


def _links_by_span(view: View, calls: list[LinkCall]) -> list[list[LinkCall]]:
    left, bottom, right, top = view.box
    title_y, reach = view.titles[0].text.y, _LINKS_ABOVE * view.height
    low, high = (title_y - 2 * view.height, top + reach) if title_y < bottom else (bottom - 1.5 * reach, title_y)
    inside = [call for call in calls if left < call.text.x < right and low < call.text.y < high]
    # Those between the title and the beam come first, since others may be the next elevation's.
    near = [call for call in inside if call.text.y < top] or inside
    nearest = [min(view.titles, key=lambda title: abs(title.text.x - call.text.x)) for call in near]
    return [[call for call, own in zip(near, nearest, strict=True) if own is title] for title in view.titles]


def _spans(page: Page, ruling: Ruling, view: View, link_texts: list[LinkCall]) -> Iterator[Member]:
    calls, links = _distinct(view.calls), _links_by_span(view, link_texts)
    reaches = list(_reaches(page, ruling, view, links))
    zones = [[_zone(call.line, reach) for reach in reaches] for call in calls]
    for call, own in zip(calls, zones, strict=True):
        if not any(own):  # it lies over a support
            k = min(range(len(own)), key=lambda k: abs(sum(reaches[k]) - call.line.left - call.line.right))
            own[k] = LEFT if call.line.left < reaches[k][0] else RIGHT
    for k, title in enumerate(view.titles):
        here = [j for j, own in enumerate(zones) if own[k]]
        faces, bars = [_face(view, calls[j]) for j in here], list[Bars]()
        for j, face in zip(here, faces, strict=True):
            shared = any(zone and other.marks != title.marks for zone, other in zip(zones[j], view.titles, strict=True))
            groups = calls[j].groups[:1] if face == "side" else calls[j].groups
            own_bars = (
                side_bars(groups, calls[j].words.split("(")[0])
                if face == "side"
                else (Bars(face, *own, zones[j][k]) for own in groups)
            )
            bars += (own._replace(shared=shared, line=j + 1) for own in own_bars if face)
        _, bottom, _, top = view.box
        near = page.texts_within(
            reaches[k][0], min(title.text.y, bottom) - 3 * view.height, reaches[k][1], top + 5 * view.height
        )
        member = Member(
            "",
            "beam",
            page.place(title.text),
            title.width_mm,
            title.depth_mm,
            tuple(bars),
            links_of_a_span(links[k]),
            cantilever=title.cantilever or any(_CANTILEVER.fullmatch(own.words) for own in near),
            doubt=_doubt(view, [calls[j] for j in here], faces),
            elevation=page.place(view.titles[0].text),
        )
        yield from (member._replace(mark=str(mark)) for mark in title.marks)


def _stands_under_bars(page: Page, title: Title) -> bool:
    """Then it is an elevation's title and no plan's label, whatever became of its call-outs."""
    text, reach = title.text, _CALLS_WITHIN * title.text.height
    near = page.texts_within(text.x - reach / 2, text.y, text.x + reach / 2, text.y + reach)
    return text.level and title.width_mm > 0 and title.of_a_beam and any(groups_in(own.words)[0] for own in near)


def elevation_members(ruling: Ruling, texts: list[Text], titles: list[Title]) -> tuple[list[Member], set[Text]]:
    """The members, and the titles that were theirs."""
    level = [text for text in texts if text.level]
    views = views_on(ruling.page, level, [title for title in titles if title.text.level and title.of_a_beam])
    links = link_calls(ruling.page, level) if views else []
    members = [member for view in views for member in _spans(ruling.page, ruling, view, links)]
    used = {title.text for view in views for title in view.titles}
    for title in (own for own in titles if own.text not in used and _stands_under_bars(ruling.page, own)):
        used.add(title.text)
        lost = Member(
            "", "beam", ruling.page.place(title.text), title.width_mm, title.depth_mm, doubt="its bars were not found"
        )
        members += (lost._replace(mark=str(mark)) for mark in title.marks)
    return members, used
