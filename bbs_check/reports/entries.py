"""The comments and the open checks of a report, cut to length. What is left out is counted."""

from typing import Any

import pandas as pd

from bbs_check.checking.comments import Comment
from bbs_check.checking.result import Evidence
from bbs_check.remedies.facts import FACTS
from bbs_check.remedies.queries import asked_in_detail, is_small, questions
from bbs_check.rules import NAMES

Hidden = set[tuple[str, int]]
_LEAST_LINES, _LINES_OF_A_LONG_COMMENT = 2, 3
_HINTS, _LONGEST_LABEL = 3, 40
_A_LONG_LIST = 100  # of places, as only the HTML page has


def _places(checks: list[Any], hidden: Hidden, most: int) -> dict[str, Any]:
    """A few bars, member by member. Of a list that is too long for that, one serves as an example."""
    shown = sorted(checks, key=lambda check: check.Index)[: most if len(checks) <= most or most > _A_LONG_LIST else 1]
    marks: dict[str, list[str]] = {}
    for check in (check for check in shown if check.cell):
        cell = f"{check.sheet}!{check.cell}" if check.sheet != check.member_key else check.cell
        cell = f"{cell}, hidden row" if (check.sheet, check.row) in hidden else cell
        named = f"{check.label[:_LONGEST_LABEL]} ({cell})" if check.label != check.cell else cell
        marks.setdefault(check.member_key, []).append(named)
    places = [(member, ", ".join(dict.fromkeys(own))) for member, own in marks.items()]
    return {"first": checks[0], "places": places, "more": len(checks) - len(shown), "size": len(checks)}


def _fairly(groups: list[Any], kinds: list[Any], most: int) -> list[Any]:
    """The first `most`, but with room kept for the first few of every kind."""
    seen: dict[Any, int] = {}
    ranks = []
    for k, kind in enumerate(kinds):
        seen[kind] = seen.get(kind, 0) + 1
        ranks.append((seen[kind] > 2, k))
    return [groups[k] for k in sorted(k for _, k in sorted(ranks)[:most])]


def _comment(comment: Comment, checks: pd.DataFrame, hidden: Hidden, most: int, places: int) -> dict[str, Any]:
    """A line for each distinct finding: the worst, and then the commonest."""
    own, alike = list(checks.iloc[comment.places].itertuples()), dict[tuple[str, str], list[Any]]()
    most = most if len(own) <= most or places > _A_LONG_LIST else min(most, _LINES_OF_A_LONG_COMMENT)
    for check in own:
        alike.setdefault((check.message, check.remedy), []).append(check)
    worst, *others = alike.values()
    lines = [worst, *sorted(others, key=len, reverse=True)[: most - 1]]
    changes = {check.change for check in own} - {None}
    return {
        "comment": comment,
        "first": own[0],
        "size": len(own),
        "change": "" if not changes else "new" if changes == {"new"} else "still open",
        "stake_kg": sum(check.stake_kg for check in own),
        "lines": [_places(line, hidden, places) for line in lines],
        "more": len(own) - sum(map(len, lines)),
    }


def comments(evidence: Evidence, hidden: Hidden, limits: dict[str, int]) -> dict[str, Any]:
    """Conditions of approval are listed apart."""
    checks = evidence.records
    every = [own for own in evidence.comments if not checks["condition"][own.places[0]]]
    shown = _fairly(every, [(own.status, own.rules) for own in every], limits["comments"])
    most = min(max(limits["lines"] // max(len(shown), 1), _LEAST_LINES), limits["lines of one"])
    return {
        "comments": [_comment(own, checks, hidden, most, limits["places"]) for own in shown],
        "comments_left_out": len(every) - len(shown),
    }


def _open_entry(own: list[Any], hidden: Hidden, most: int) -> dict[str, Any]:
    lacking = {fact for facts in {check.missing for check in own} for fact in facts}
    hints = {check.hint: check for check in reversed(own)}
    named = [f"{check.member_key} {check.label}: " * (len(hints) > 1) + hint for hint, check in hints.items() if hint]
    return {
        "missing": [fact for fact in FACTS if fact in lacking],
        "hints": named[:_HINTS],
        "more_hints": len(named) > _HINTS,
    } | _places(own, hidden, most)


def waiting(evidence: Evidence, hidden: Hidden, limits: dict[str, int], page: bool) -> dict[str, Any]:
    """The PDF of a large schedule lists only what is asked, and the cells that could not be read."""
    checks, schedule = evidence.records[evidence.records["status"] == "not_checked"], evidence.schedule
    small = is_small(schedule)
    rest = asked_in_detail(evidence.structure, evidence.records)
    listed = checks if page or small else checks[checks["rule"] == "input"]
    cause = listed["message"] if page else listed["message"].where(listed["rule"] == "input", "")
    groups = list(listed.groupby([listed["rule"], cause], sort=False).indices.items())
    groups.sort(key=lambda group: (group[0][0] != "input", NAMES.index(group[0][0]), -len(group[1])))
    rows = list(listed.itertuples())
    shown = _fairly(groups, [key[0] for key, _ in groups], limits["waiting"])
    return {
        "other_questions": questions(schedule, rest),
        "waiting": [_open_entry([rows[k] for k in places], hidden, limits["places"]) for _, places in shown],
        "waiting_left_out": len(checks) - sum(len(places) for _, places in shown),
    }
