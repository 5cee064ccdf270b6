"""One row for each member, with the facts that the schedule, the settings and the register give."""

from fnmatch import fnmatchcase

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Ints, expand, firsts
from bbs_check.basics.columns import columns, title
from bbs_check.codes import DesignCode, grade_fault
from bbs_check.reading.model import Issue, Reading
from bbs_check.schedule.facts import differs, overrule, place, shown
from bbs_check.schedule.names import MemberIndex, member_keys
from bbs_check.schedule.table import Table, is_blank
from bbs_check.settings import MemberFacts, Settings
from bbs_check.trade.grades import PARSERS

FACTS = tuple(name for name in columns("members") if name != "member")


def matched(listed: Table, index: MemberIndex) -> tuple[Ints, Ints, Ints]:
    """Pairs of a listed row and a member that it names, and the rows that name none."""
    found = [
        [own] if own >= 0 else index.find(name)
        for own, name in zip(listed.member_id.tolist(), listed.member, strict=True)
    ]
    sizes = np.fromiter(map(len, found), int, len(found))
    return expand(sizes)[0], np.array([k for own in found for k in own], dtype=int), np.flatnonzero(sizes == 0)


def _take_listed(members: Table, listed: Table, index: MemberIndex, reading: Reading) -> None:
    """A Members sheet and the member columns of a bar table are more specific than a heading or a title."""
    source, target, strays = matched(listed, index)
    if names := [name for name in listed.member[strays] if name]:
        reading.notes.append(
            f"{len(names)} listed members have no bars, and were not checked: {', '.join(names[:10])}."
        )
    for name in (name for name in FACTS if name in listed):
        given = ~is_blank(listed[name][source])
        rows, own = source[given], target[given]
        first = firsts(own, listed.rank[rows])
        for part, column in (
            (name, listed[name]),
            (f"sheet_of_{name}", listed.sheet),
            (f"row_of_{name}", listed.row),
            (f"at_{name}", listed[f"at_{name}"]),
        ):
            members[part] = members[part.split("_of_")[0]].copy()
            members[part][own[first]] = column[rows[first]]
        clashes = np.flatnonzero(differs(name, members[name][own], listed[name][rows]))
        for k in clashes:
            values = f"{shown(members[name][own[k]])} and {shown(listed[name][rows[k]])}"
            message = f"{title(name)} of {members.member[own[k]]} is given as both {values}, so neither is used."
            reading.issues.append(
                Issue(
                    "not_checked",
                    *place(listed, name, rows[k]),
                    message,
                    "Give each member one value, and its own name.",
                )
            )
        spoilt = np.concatenate([own[clashes], target[listed[f"bad_{name}"][source]]])
        members[name][spoilt] = Table(1)[name]
        members[f"bad_{name}"][spoilt] = True


def _take_settings(members: Table, settings: Settings, issues: list[Issue]) -> None:
    general = MemberFacts(**settings.model_dump(include={"concrete", "steel", "cover_mm", "ductile", "lightweight"}))
    for name in ("concrete", "steel", "cover_mm", "ductile", "lightweight"):
        values = Table(len(members))[name]
        for facts in (general, *settings.member):
            if (value := getattr(facts, name)) is None:
                continue
            fits = np.ones(len(members), dtype=bool) if facts.type is None else members.type == facts.type
            if facts.name:
                fits &= np.array(
                    [fnmatchcase(own.casefold(), facts.name.casefold()) for own in members.member], dtype=bool
                )
            if facts is general and name == "ductile":
                fits &= (members.type != "slab") & (members.type != "footing")
            values[fits] = ("yes" if value else "no") if isinstance(value, bool) else value
        overrule(members, name, np.arange(len(members)), values, "settings", issues)


def _take_register(members: Table, listed: Table, index: MemberIndex, names: list[str], issues: list[Issue]) -> None:
    source, target, _ = matched(listed, index)
    for name in (name for name in names if name in listed):
        own = ~listed[f"issued_{name}"][source]
        overrule(members, name, target[own], listed[name][source[own]], "register", issues)


def build_members(reading: Reading, register: Reading | None, settings: Settings) -> tuple[Table, MemberIndex]:
    members = Table.of([frame for frame in reading.members if frame["rank"].iloc[0] == 2])
    members.key = member_keys(members.member, members.sheet)
    index = MemberIndex(members)
    _take_listed(members, Table.of([frame for frame in reading.members if frame["rank"].iloc[0] < 2]), index, reading)
    listed = Table.of(register.members if register else [])
    # The type comes first, since settings may be given by type.
    _take_register(members, listed, index, ["type"], reading.issues)
    _take_settings(members, settings, reading.issues)
    _take_register(members, listed, index, [name for name in FACTS if name != "type"], reading.issues)
    for k in matched(listed, index)[2]:
        message = (
            f"The register's {listed.sheet[k]} row {listed.row[k]}, '{listed.member[k]}', "
            "matches no member of this schedule."
        )
        reading.issues.append(Issue("warning", "", 0, 0, message, "Correct the name, or remove the row."))
    return members, index


def uses_inches(members: Table) -> bool:
    return any(PARSERS[kind](name).inch for kind in PARSERS for name in set(members[kind]) - {""})


def take_grades(members: Table, code: DesignCode, issues: list[Issue]) -> None:
    """Sets `fck_mpa` and `fy_mpa`. A grade that the code cannot use is a finding, and counts as unknown."""
    for kind, strength in (("concrete", "fck_mpa"), ("steel", "fy_mpa")):
        codes, names = pd.factorize(members[kind])
        members[strength] = np.full(len(members), np.nan)
        for number, name in enumerate(names):
            if not name:
                continue
            grade, own = PARSERS[kind](name), np.flatnonzero(codes == number)
            if fault := grade_fault(code, kind, grade):
                issues += [
                    Issue("not_checked", *place(members, kind, k), fault, "Correct the grade or the code.") for k in own
                ]
                continue
            members[strength][own] = grade.mpa
            if kind == "concrete" and grade.mpa < code.least_concrete_mpa:
                message = f"{name} is not allowed for reinforced concrete. Lengths use the 1978 edition's bond stress."
                issues += [Issue("warning", *place(members, kind, k), message, "Confirm the grade.") for k in own]
