"""Gathers the called-out bar lines of a page into elevations, each with the titles of its spans."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from statistics import mean
from typing import NamedTuple

from bbs_check.drawings.elevations.pointers import Line, Pointers
from bbs_check.drawings.elevations.titles import Title
from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.notation.callouts import Group, groups_in
from bbs_check.drawings.notation.words import says

# In text heights.
_DEEPEST, _TITLE_WITHIN, _SAME_ROW, _STRAY_WITHIN = 22, 32, 3, 7
_LIKE_A_CALL_OUT = re.compile(r"(?i)^(?!.*(?:@|\bat\b|c/c))(?=.*\b\d\b).*(?<!\d)(?:10|12|16|20|25|28|32)(?!\d)")
_IN_BRACKETS = re.compile(r"^\(.*\)$")


class Call(NamedTuple):
    text: Text
    groups: list[Group]
    words: str  # beside its figures
    line: Line
    led: bool  # by a leader, and not only standing beside the line


@dataclass
class View:
    calls: list[Call]
    titles: list[Title] = field(default_factory=list)
    strays: list[Text] = field(default_factory=list)  # call-outs in it that lead to no line

    @cached_property
    def box(self) -> tuple[float, float, float, float]:
        left, right, y = zip(*(call.line for call in self.calls), strict=True)
        return min(left), min(y), max(right), max(y)

    @cached_property
    def height(self) -> float:
        return max(call.text.height for call in self.calls)


def _calls(page: Page, texts: list[Text]) -> tuple[list[Call], list[Text]]:
    read = {text: found for text in texts if (found := groups_in(text.words))[0]}
    read = {text: own for text, own in read.items() if not says("not_of_the_beam", own[1])}
    # A line such as '(2-Y8 on one face)' only explains the call-out above it, whose number is then the total.
    for aside in [text for text, own in read.items() if _IN_BRACKETS.match(text.words) and says("one_face", own[1])]:
        del read[aside]
        for text in read.keys() & page.texts_within(
            aside.left, aside.y, aside.right + aside.length, aside.y + _SAME_ROW * aside.height
        ):
            read[text] = read[text][0], f"TOTAL {read[text][1]}"
    # A line such as '+2-T16' goes on from the one above it.
    for more in [text for text in sorted(read, key=lambda text: text.y) if text.words.startswith("+")]:
        near = page.texts_within(
            more.left - more.length,
            more.y + more.height / 2,
            more.right + more.length,
            more.y + _SAME_ROW * more.height,
        )
        if first := next((text for text in near if text in read), None):
            read[first] = read[first][0] + read.pop(more)[0], read[first][1]
    if not read:
        return [], []
    unread = (text for text in texts if _LIKE_A_CALL_OUT.search(text.words) and not groups_in(text.words)[0])
    pointers, calls, strays = Pointers(page), [], [text for text in unread if not says("not_of_the_beam", text.words)]
    led = pointers.lines(list(read))
    for text, (groups, words) in read.items():
        if line := led.get(text) or pointers.line_beside(text):
            calls.append(Call(text, groups, words, line, text in led))
        else:
            strays.append(text)
    return calls, strays


def _together(view: View, call: Call, titles: list[Title]) -> bool:
    left, bottom, right, top = view.box
    line = call.line
    low, high = min(bottom, line.y), max(top, line.y)
    if min(right, line.right) - max(left, line.left) < view.height or high - low > _DEEPEST * view.height:
        return False
    return not any(low < own.text.y < high and left < own.text.x < right for own in titles)


def _title_row(view: View, titles: list[Title], way: int) -> tuple[float, list[Title]]:
    """The nearest row of titles below it, or for `way` 1 above it, and how far off that is."""
    left, bottom, right, top = view.box
    edge, h = top if way > 0 else bottom, view.height
    near = [
        ((own.text.y - edge) * way / h, own)
        for own in titles
        if left - h < own.text.right and own.text.left < right + h
    ]
    near = [(gap, own) for gap, own in near if 0 < gap < _TITLE_WITHIN]
    least = min((gap for gap, _ in near), default=0)
    return least, sorted((own for gap, own in near if gap < least + _SAME_ROW), key=lambda own: own.text.x)


def _take_titles(views: list[View], titles: list[Title]) -> None:
    """An office puts all its titles below, or all above. Each title serves the nearest elevation."""
    ways = [[(*_title_row(view, titles, way), view) for view in views] for way in (-1, 1)]
    below, above = ([own for own in rows if own[1]] for rows in ways)
    served = [len({title.text for _, row, _ in rows for title in row}) for rows in (below, above)]
    nearer_above = bool(above and below) and mean(own[0] for own in above) < mean(own[0] for own in below) / 2
    rows = above if served[1] > served[0] or (served[1] == served[0] and nearer_above) else below
    for title in titles:
        own = [
            (not view.box[0] < title.text.x < view.box[2], gap, k)
            for k, (gap, row, view) in enumerate(rows)
            if title in row
        ]
        if own:
            rows[min(own)[2]][2].titles.append(title)


def views_on(page: Page, texts: list[Text], titles: list[Title]) -> list[View]:
    if not titles:
        return []
    (calls, strays), views = _calls(page, texts), list[View]()
    for call in sorted(calls, key=lambda call: (not call.led, call.line.left - call.line.right)):
        joined = [view for view in views if _together(view, call, titles)]
        views = [view for view in views if not any(view is own for own in joined)]
        views.append(View([*(own for view in joined for own in view.calls), call]))
    _take_titles(views, sorted(titles, key=lambda title: title.text.x))
    for view in views:
        left, bottom, right, top = view.box
        reach = _STRAY_WITHIN * view.height
        view.strays = [own for own in strays if left < own.x < right and bottom - reach < own.y < top + reach]
    return [view for view in views if view.titles]
