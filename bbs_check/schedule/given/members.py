"""One row for each member, with the facts that the schedule, the drawings, the settings and the register give."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Ints, expand, firsts
from bbs_check.basics.columns import columns, title
from bbs_check.drawings.model import Drawing
from bbs_check.reading.model import NO_PLACE, Issue, Reading
from bbs_check.reading.notation.traits import direction_named, form_in
from bbs_check.schedule.drawn.facts import take_drawings
from bbs_check.schedule.given.answers import take_answers
from bbs_check.schedule.given.headed_sizes import take_headed_sizes
from bbs_check.schedule.given.names import MemberIndex, member_keys
from bbs_check.schedule.given.ranking import differs, overrule, shown
from bbs_check.schedule.given.store import Facts, blanks, is_blank, looked_up
from bbs_check.settings import Settings
from bbs_check.trade.grades import PARSERS

FACTS = tuple(name for name in columns("members") if name not in ("member", "direction"))
# A row with a Direction gives these to that direction alone, and its other facts to the whole member.
DIRECTIONAL = ("spans_mm", "supports_mm", "ends", "width_mm", "effective_depth_mm")


class Listed(NamedTuple):
    """The rows of a Members or Forces sheet, paired with the members that they name."""

    facts: Facts
    row: Ints
    member: Ints
    strays: Ints  # the rows that name none

    def where(self, keep: Ints) -> "Listed":
        return self._replace(row=self.row[keep], member=self.member[keep])

    @property
    def direction(self) -> np.ndarray:
        return looked_up(self.facts["direction"], direction_named)[self.row]


def matched(facts: Facts, index: MemberIndex) -> Listed:
    found = [
        [own] if own >= 0 else index.find(name)
        for own, name in zip(facts["member_id"].tolist(), facts["member"], strict=True)
    ]
    sizes = np.fromiter(map(len, found), int, len(found))
    member = np.array([k for own in found for k in own], dtype=int)
    return Listed(facts, expand(sizes)[0], member, np.flatnonzero(sizes == 0))


def take_listed(members: Facts, listed: Listed, names: Sequence[str], issues: list[Issue]) -> None:
    """A Members sheet and the member columns of a bar table are more specific than a heading or a title."""
    facts = listed.facts
    for name in (name for name in names if name in facts):
        _, rows, own, _ = listed.where(~is_blank(facts[name][listed.row]))
        first = firsts(own, facts["rank"][rows])
        for part, origin in (
            (name, name),
            (f"sheet_of_{name}", "sheet"),
            (f"row_of_{name}", "row"),
            (f"at_{name}",) * 2,
        ):
            members[part] = members[part if part in members else origin].copy()
            members[part][own[first]] = facts[origin][rows[first]]
        clashes = np.flatnonzero(differs(name, members[name][own], facts[name][rows]))
        for k in clashes:
            issues.append(
                Issue.of(
                    "fact_given_twice",
                    "not_checked",
                    facts.place(name, rows[k]),
                    subject=name,
                    title=title(name),
                    member=members["member"][own[k]],
                    one=shown(members[name][own[k]]),
                    other=shown(facts[name][rows[k]]),
                )
            )
        spoilt = np.concatenate([own[clashes], listed.member[facts.unreadable(name)[listed.row]]])
        members[name][spoilt] = blanks(name, 1)
        members[f"bad_{name}"][spoilt] = True


def take_register(members: Facts, listed: Listed, names: Sequence[str], issues: list[Issue]) -> None:
    for name in (name for name in names if name in listed.facts):
        answered = listed.where(~listed.facts[f"issued_{name}"][listed.row])
        overrule(members, name, answered.member, listed.facts[name][answered.row], "register", issues)


def _take_forms(members: Facts, *sources: Listed) -> None:
    """A Type of 'retaining wall' is read as wall. The rest of it, or of the member's name, is its form."""
    members["form"] = looked_up(members["member"], form_in)
    for listed in sources:
        form = looked_up(listed.facts["type_words"], form_in)[listed.row]
        members["form"][listed.member[form != ""]] = form[form != ""]


class GivenMembers(NamedTuple):
    facts: Facts
    by_name: MemberIndex
    own: Listed  # the schedule's Members rows
    reviewers: Listed  # the register's


def given_members(
    reading: Reading, register: Reading | None, settings: Settings, drawings: Sequence[Drawing]
) -> GivenMembers:
    """All but what is given for one direction."""
    members, issues = Facts.of([frame for frame in reading.members if frame["rank"].iloc[0] == 2]), reading.issues
    members["key"] = member_keys(members["member"], members["sheet"])
    index = MemberIndex(members)
    own = matched(Facts.of([frame for frame in reading.members if frame["rank"].iloc[0] < 2]), index)
    reviewers = matched(Facts.of(register.members if register else []), index)
    if names := [name for name in own.facts["member"][own.strays] if name]:
        listed = ", ".join(names[:10])
        reading.notes.append(f"{len(names)} listed members have no bars, and were not checked: {listed}.")
    shared = [name for name in FACTS if name not in DIRECTIONAL]
    take_listed(members, own, shared, issues)
    take_listed(members, own.where(own.direction == ""), DIRECTIONAL, issues)
    # The type comes first, since settings may be given by type.
    take_register(members, reviewers, ["type"], issues)
    if drawings:
        take_drawings(members, drawings, issues)
    take_answers(members, settings, register.answers if register else (), issues)
    take_headed_sizes(members, issues)
    take_register(members, reviewers, [name for name in shared if name != "type"], issues)
    _take_forms(members, own, reviewers)
    for k in reviewers.strays:
        values = {name: reviewers.facts[name][k] for name in ("sheet", "row", "member")}
        issues.append(Issue.of("register_member_unmatched", "warning", NO_PLACE, subject="member", **values))
    return GivenMembers(members, index, own, reviewers)


def uses_inches(members: Facts) -> bool:
    return any(PARSERS[kind](name).inch for kind in PARSERS for name in set(members[kind]) - {""})
