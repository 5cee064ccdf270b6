"""The reviewer's job-wide answers, from the settings and from the query sheet, laid over each member's facts."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Bools, group_max, known
from bbs_check.reading.model import NO_PLACE, Issue
from bbs_check.schedule.given.ranking import overrule, shown, shown_range
from bbs_check.schedule.given.store import Facts, blanks, is_blank, items_of, looked_up, objects, sizes_of
from bbs_check.settings import MemberFacts, Settings

_GENERAL = ("concrete", "steel", "cover_mm", "ductile", "lightweight")
_SPANNING = ("beam", "slab")


def _picked(members: Facts, facts: MemberFacts, kind: Array) -> Bools:
    fits = np.ones(len(members), dtype=bool) if facts.type is None else kind == facts.type
    if facts.name:
        fits &= np.array([fnmatchcase(own.casefold(), facts.name.casefold()) for own in members["member"]], bool)
    return fits


def _takes_ends(members: Facts, facts: MemberFacts) -> Bools:
    """An answer about ends is about supports. It says nothing of a cantilever, unless it picks that by name."""
    free = looked_up(members["ends"], lambda ends: "free" in ends, bool)
    free |= looked_up(members["supports_mm"], lambda widths: 0 in widths, bool)
    spans = np.isin(members["type"], _SPANNING) | (facts.type is not None)
    return spans & ~free & (~members["overhangs"] | bool(facts.name))


def _as_cell(name: str, value: Any) -> Any:
    return ("yes" if value else "no") if isinstance(value, bool) else f"{value}; {value}" if name == "ends" else value


def _answered(members: Facts, name: str, answers: Sequence[MemberFacts], general: MemberFacts | None = None) -> Array:
    """A later answer wins."""
    values, kind = blanks(name, len(members)), members["type"]
    for facts in (facts for facts in answers if getattr(facts, name) is not None):
        fits = _picked(members, facts, kind) & (_takes_ends(members, facts) if name == "ends" else True)
        if facts is general and name == "ductile":
            fits &= (kind != "slab") & (kind != "footing")
        values[fits] = _as_cell(name, getattr(facts, name))
    return values


def _numbers(members: Facts, name: str, answers: Sequence[MemberFacts], kind: Array, size: int) -> Array:
    values = np.full((len(members), size), np.nan)
    for facts in (facts for facts in answers if getattr(facts, name) is not None):
        values[_picked(members, facts, kind)] = getattr(facts, name)
    return values.T


def _report_overruled(settings: Settings, sheet: Sequence[MemberFacts], issues: list[Issue]) -> None:
    for name, reason in (("support_mm", "support_size_overruled"), ("link_hook_deg", "link_hook_overruled")):
        pairs = (
            (getattr(old, name), getattr(new, name))
            for old in settings.member
            for new in sheet
            if old.type == new.type or None in (old.type, new.type)
        )
        for old, new in dict.fromkeys(pair for pair in pairs if None not in pair and pair[0] != pair[1]):
            issues.append(Issue.of(reason, "warning", NO_PLACE, subject=name, setting=shown(old), answer=shown(new)))


def take_answers(members: Facts, settings: Settings, sheet: Sequence[MemberFacts], issues: list[Issue]) -> None:
    """The query sheet asks only where the schedule is silent, so its answers do not overrule the schedule."""
    general, everyone = MemberFacts(**settings.model_dump(include=set(_GENERAL))), np.arange(len(members))
    for name in (*_GENERAL, "ends"):
        values = _answered(members, name, (general, *settings.member), general)
        overrule(members, name, everyone, values, "settings", issues)
        asked = np.flatnonzero((is_blank(members[name]) & ~members.unreadable(name)) | ~is_blank(values))
        overrule(members, name, asked, _answered(members, name, sheet)[asked], "job-wide answers", issues)
    answers, kind = (*settings.member, *sheet), members["type"]
    _report_overruled(settings, sheet, issues)
    members["support_least_mm"], members["support_most_mm"] = _numbers(members, "support_mm", answers, kind, 2)
    # Starters that are listed under their footing are a column's.
    standing = np.where(kind == "footing", "column", np.where(np.isin(kind, ("column", "wall")), kind, ""))
    footing_mm = np.where(standing != "", _numbers(members, "support_mm", answers, standing, 2), np.nan)
    members["footing_least_mm"], members["footing_most_mm"] = footing_mm
    (members["link_hook_deg"],) = _numbers(members, "link_hook_deg", answers, kind, 1)


def take_support_widths(members: Facts, issues: list[Issue]) -> None:
    """One answered width places a member whose spans are known. A member's own widths stand, but may disagree."""
    least_mm, most_mm, spanning = (
        members["support_least_mm"],
        members["support_most_mm"],
        np.isin(members["type"], _SPANNING),
    )
    if not known(least_mm).any():
        return
    owner, _, width_mm = items_of(members["supports_mm"])
    outside = (width_mm > 0) & ((width_mm < least_mm[owner] - 1) | (width_mm > most_mm[owner] + 1))
    own = members["source_of_supports_mm"] == "register" if "source_of_supports_mm" in members else np.False_
    for k in np.flatnonzero(spanning & ~own & (group_max(owner, outside, len(members)) > 0)):
        answer = shown_range(least_mm[k], most_mm[k])
        stated = shown(members["supports_mm"][k])
        issues.append(
            members.issue("supports_outside_answer", "warning", "supports_mm", k, answer=answer, stated=stated)
        )
    lacking = (
        is_blank(members["supports_mm"]) & ~members.unreadable("supports_mm") & (sizes_of(members["spans_mm"]) > 0)
    )
    widths = objects((mm,) for mm in least_mm.tolist())
    members["supports_mm"] = np.where(spanning & lacking & (least_mm == most_mm), widths, members["supports_mm"])
