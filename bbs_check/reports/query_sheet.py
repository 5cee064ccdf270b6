"""The query sheet, format version 4: the job-wide questions, measured spans, and the template's sheets."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd
from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from bbs_check.basics.columns import Column, columns
from bbs_check.reading.tables.answers import ANSWER, SETTING
from bbs_check.remedies.facts import FACTS
from bbs_check.remedies.job_questions import job_questions, worded
from bbs_check.remedies.queries import BAR_FIELDS, asked_in_detail, is_small, open_checks, query_rows, questions
from bbs_check.reports.measured_spans import HOW_TO_CONFIRM, add_measured_spans
from bbs_check.reports.register import add_list
from bbs_check.reports.workbooks import add_sheet, book_bytes, cell, new_book
from bbs_check.rules import TITLES
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.drawn.proposals import Proposal
from bbs_check.structure.model import Structure

_FORMAT = "bbs-check register 4"
_EXTRA = {
    name: Column(title, note, "text", (), 0, 0, False)
    for name, (title, note) in {
        "which": ("Which", "Tells apart the bars of a member that have the same mark. Leave it as it is."),
        "sheet": ("Sheet", "Where the bar was in the schedule. It is not used for matching."),
        "row": ("Row", "Where the bar was in the schedule. It is not used for matching."),
        "issued": ("As issued", "What the schedule said, so that a value left unchanged does not overrule a revision."),
    }.items()
}
_WIDTHS = {
    "Question": 50,
    "Checks that wait for it": 12,
    ANSWER: 16,
    "How to answer": 62,
    "What it would settle": 44,
    SETTING: 20,
}
_LINE_POINTS, _RULES_NAMED = 15, 4
_HOW_TO = (
    "Fill in the yellow cells from the drawings, save, and check again with --members and this file. Lengths are in mm."
)
_HOW_TO_DETAIL = (
    "A grey cell repeats the answer for the same detail; type over it where that member differs. To stagger a row's "
    "bars, copy the row, share its number out under Bars, and give each copy its own Lap at."
)
_LATER = "What these answers leave open is asked in the next query sheet."


class _Line(NamedTuple):
    question: str
    checks: int | None
    answer: Any
    note: str
    rules: tuple[str, ...] = ()
    setting: str = ""


def _setting(key: str, kind: str | None) -> str:
    return f"{key} {kind}" if kind else key


def _earlier_answers(schedule: Schedule) -> Iterator[_Line]:
    if not (register := schedule.register):
        return
    given = [(key, own.type, value) for own in register.answers for key, value in own if key != "type" and value]
    if register.adopt_lap_plan is not None:
        given.append(("adopt_lap_plan", None, "yes" if register.adopt_lap_plan else "no"))
    for key, kind, value in given:
        shown = " to ".join(f"{mm:g}" for mm in dict.fromkeys(value)) if key == "support_mm" else value
        question, note = worded(key, kind)
        yield _Line(question, None, shown, note, setting=_setting(key, kind))


def _lines(structure: Structure, records: pd.DataFrame) -> Iterator[_Line]:
    """A question is asked once, even where its answer left some members out."""
    earlier = {line.setting: line for line in _earlier_answers(structure.schedule)}
    for each in job_questions(structure, open_checks(records))[0]:
        if (setting := _setting(each.key, each.type)) not in earlier:
            yield _Line(each.question, each.checks, None, each.note, each.rules, setting)
    for own in questions(structure.schedule, asked_in_detail(structure, records)):
        fact = FACTS[own.fact]
        fields = ", ".join(columns(fact.sheet)[field].title for field in fact.fields) if fact.sheet else ""
        where = f"On the sheet {fact.sheet.capitalize()}{': ' * bool(fields)}{fields}." if fact.sheet else ""
        yield _Line(own.question, own.checks, None, where, own.rules)
    yield from earlier.values()


def _add_questions(book: Workbook, name: str, schedule: Schedule, lines: list[_Line], notes: list[str]) -> None:
    sheet, code = add_sheet(book, "Questions", _WIDTHS.values(), "A3"), schedule.code
    sheet.column_dimensions["F"].hidden = True
    choices = {"concrete": code.concretes, "steel": code.steels, "ends": ("fixed", "simple")}
    choices |= {"link_hook_deg": ("90", "135", "180"), "adopt_lap_plan": ("yes", "no")}
    sheet.row_dimensions[2].height = 2 * _LINE_POINTS
    sheet.append([cell(sheet, f"bbs-check query sheet for {name}", bold=True)])
    sheet.append([cell(sheet, title, "header", bold=True, wrap=True) for title in _WIDTHS])
    for number, line in enumerate(lines, 3):
        settles = ", ".join(TITLES[rule].lower() for rule in line.rules[:_RULES_NAMED]).capitalize()
        values = [line.question, line.checks, line.answer, line.note, settles, line.setting]
        longest = max(len(str(value)) // width for value, width in zip(values, _WIDTHS.values(), strict=True))
        sheet.row_dimensions[number].height = _LINE_POINTS * (longest + 1) + 3
        row = [cell(sheet, value, wrap=True) for value in values]
        row[2] = cell(sheet, line.answer, "asked" if line.setting and line.answer is None else None, wrap=True)
        row[2].number_format = "@"  # or Excel makes a date or a sum of 230-450
        if listed := choices.get(line.setting.partition(" ")[0]):
            drop_down = DataValidation(type="list", formula1=f'"{",".join(listed)}"', allow_blank=True)
            drop_down.add(f"C{number}")
            sheet.data_validations.append(drop_down)
        sheet.append(row)
    for note in ("", *notes):
        sheet.append([cell(sheet, note)])


def _measured(schedule: Schedule, records: pd.DataFrame) -> list[Proposal]:
    """The proposed spans of the members that have an open check."""
    if not schedule.drawn:
        return []
    bar = open_checks(records)["bar"].to_numpy(dtype=int)
    waiting = set(schedule.bars.member_id[bar[bar >= 0]].tolist())
    return [own for own in schedule.drawn.proposals if own.member in waiting]


def has_questions(structure: Structure, records: pd.DataFrame) -> bool:
    waiting = asked_in_detail(structure, records)
    in_detail = any(FACTS[name].sheet for facts in set(waiting["missing"]) for name in facts)
    return in_detail or bool(
        job_questions(structure, open_checks(records))[0] or _measured(structure.schedule, records)
    )


def query_bytes(name: str, structure: Structure, records: pd.DataFrame) -> bytes:
    schedule, code = structure.schedule, structure.code
    book, rows = new_book(_FORMAT), query_rows(structure, records)
    lines = list(_lines(structure, records))
    later = not is_small(schedule) and any(line.setting and line.answer is None for line in lines)
    in_detail = any(entry.asked for entries in rows.values() for entry in entries)
    measured = _measured(schedule, records)
    notes = [_HOW_TO, *[HOW_TO_CONFIRM] * bool(measured), *[_HOW_TO_DETAIL] * in_detail, *[_LATER] * later]
    _add_questions(book, name, schedule, lines, notes)
    if measured:
        add_measured_spans(book, schedule, measured)
    every = columns("bars") | _EXTRA
    # Direction comes last, so that every other column is where version 1 has it.
    members = {name: column for name, column in columns("members").items() if name != "direction"}
    last = {"issued": _EXTRA["issued"], "direction": columns("members")["direction"]}
    add_list(book, "Members", members | last, rows["members"], code)
    fields = {field: every[field] for field in ("member", "mark", *BAR_FIELDS[:-1], *_EXTRA, "direction")}
    add_list(book, "Bars", fields, rows["bars"], code)
    add_list(book, "Forces", columns("forces"), rows["forces"], code)
    return book_bytes(book)
