"""Each check that `schemas/` declares is loaded, can fail, and becomes a finding at its cell."""

from pathlib import Path

import pytest

from bbs_check.basics.columns import definition
from bbs_check.checking.run import read_register
from bbs_check.reading.bars.validation import schema
from bbs_check.reading.workbook import read_workbook
from bbs_check.schedule.build import build_schedule
from bbs_check.settings import Settings
from tests.support import BEAM, BOTTOM, TOP, table, write_schedule, write_sheets

TWO_SPANS = {"clear_spans": "4000; 3600"}
# For each reason: a change that breaks the check, one just short of that, and the finding's status, column and message.
OF_BARS = {
    "no_size": ({"dia": None}, {}, "not_checked", 4, "The row looks like a bar, but has no size."),
    "size_not_rolled": ({"dia": 17}, {"dia": 16.1}, "warning", 4, "Dia 17 mm is not a size that is rolled."),
    "no_number_of_bars": (
        {"bars": None}, {"bars": None, "total_bars": 2}, "not_checked", 5,
        "The row looks like a bar, but has no number of bars.",
    ),
    "size_against_description": (
        {"description": "Top 2-T20"}, {"description": "Top 2-T16"}, "warning", 4,
        "Dia is 16, but the description names a bar of 20 mm.",
    ),
    "implausible_lap": (
        {"lap_length": 3216}, {"lap_length": 3200}, "not_checked", 8,
        "The lap is 201 diameters long, which is implausible.",
    ),
    "implausible_anchorage": (
        {"anchorage": 6416}, {"anchorage": 6400}, "not_checked", 8,
        "The anchorage is 401 diameters long, which is implausible.",
    ),
    "laps_not_whole": ({"laps": 1.5}, {"laps": 2}, "not_checked", 8, "Laps 1.5 is not a whole number."),
    "role_against_description": (
        {"role": "other", "description": "Top bars"}, {"role": "other", "description": "Corner bars"}, "not_checked", 3,
        "Role is other, so the bar's anchorage is not checked, but its description makes it a main bar.",
    ),
    "end_not_past_start": ({"end": -900}, {"end": -899}, "not_checked", 7, "End does not lie beyond Start."),
    "more_lap_positions_than_laps": (
        {"laps": 1, "lap_at": "2000; 6000"}, {"laps": 2, "lap_at": "2000; 6000"}, "warning", 8,
        "Laps is 1, but 2 lap positions are given. The positions are used.",
    ),
}  # fmt: skip
OF_MEMBERS = {
    "no_member_name": (
        {"member": None}, {}, "not_checked", 1, "The row has no member name, so its facts cannot be used.",
    ),
    "supports_against_spans": (
        TWO_SPANS, TWO_SPANS | {"support_widths": "1000"}, "not_checked", 10,
        "2 clear spans need 3 support widths, but there are 2.",
    ),
    "cantilever_called_simple": (
        {"ends": "free; simple", "support_widths": None}, {"ends": "free; fixed", "support_widths": None},
        "warning", 11,
        "A single span with a free end is a cantilever, so its other end is checked as fixed, not simple.",
    ),
}  # fmt: skip


def built(bars=(TOP, BOTTOM), members=(BEAM,), **register):
    path, settings = write_schedule("s.xlsx", bars, members), Settings()
    sheets = {name: table(records) for name, records in register.items()}
    listed = read_register(write_sheets(Path("r.xlsx"), **sheets), settings) if sheets else None
    return build_schedule(read_workbook(path.read_bytes(), path, settings), listed, settings)


def findings(schedule, reason):
    return [issue[:5] for issue in schedule.issues if issue.reason == reason]


@pytest.mark.parametrize(("name", "cases"), [("bars", OF_BARS), ("members", OF_MEMBERS), ("forces", {})])
def test_every_declared_check_is_loaded_and_has_a_case(name, cases):
    declared = [check["options"]["error"] for check in definition(name).get("checks", [])]
    assert declared == [check.error for check in schema(name).checks] == list(cases)
    for column, spec in definition(name)["columns"].items():
        assert [check.name for check in schema(name).columns[column].checks] == list(spec.get("checks", {}))


@pytest.mark.parametrize("reason", OF_BARS)
def test_a_bar_against_itself(reason):
    breaks, holds, status, column, message = OF_BARS[reason]
    assert findings(built([TOP | breaks, BOTTOM]), reason) == [(status, "Bars", 2, column, message)]
    assert not built([TOP | holds, BOTTOM]).issues


@pytest.mark.parametrize("reason", OF_MEMBERS)
def test_a_member_against_itself(reason):
    breaks, holds, status, column, message = OF_MEMBERS[reason]
    assert findings(built(members=[BEAM | breaks]), reason) == [(status, "Members", 2, column, message)]
    assert not findings(built(members=[BEAM | holds]), reason)


@pytest.mark.parametrize(
    ("change", "reason", "subject"),
    [
        ({"end_legs": "300; 10001"}, "implausible_value", "end_legs_mm"),
        ({"end_legs": "-1; 0"}, "negative_value", "end_legs_mm"),
        ({"end_bends": "head; 181"}, "implausible_value", "end_bends"),
        ({"dia": 160}, "implausible_size", "dia_mm"),
        ({"splice": "glued"}, "choice_not_understood", "splice"),
        ({"end_bends": "head; 180", "end_legs": "0; 10000"}, None, None),
    ],
)
def test_a_cell_against_its_column(change, reason, subject):
    expected = [(reason, subject)] if reason else []
    assert [(issue.reason, issue.subject) for issue in built([TOP | change, BOTTOM]).issues] == expected


@pytest.mark.parametrize(
    ("scheduled", "answered", "reason"),
    [
        ({"end": None}, {"end": -950}, "end_not_past_start"),
        ({"laps": 1}, {"lap_at": "2000; 6000"}, "more_lap_positions_than_laps"),
        ({}, {"lap_length": 3216}, "implausible_lap"),
        ({}, {"laps": 1.5}, "laps_not_whole"),
    ],
)
def test_the_register_may_give_half_of_a_pair(scheduled, answered, reason):
    schedule = built([TOP | scheduled, BOTTOM], Bars=[{"member": "B1", "mark": "01"} | answered])
    assert [(issue.reason, issue.row) for issue in schedule.issues] == [(reason, 2)]
    assert schedule.bars.unreadable[0] == (reason in ("implausible_lap", "laps_not_whole"))


def test_supports_from_the_register_are_held_against_the_schedules_spans():
    unsupported = BEAM | TWO_SPANS | {"support_widths": None}
    schedule = built(members=[unsupported], Members=[{"member": "B1", "support_widths": "300; 300"}])
    assert len(findings(schedule, "supports_against_spans")) == 1
    assert not schedule.members.widths_known[0]


def test_the_register_may_mend_a_pair():
    schedule = built([TOP | {"end": -950}, BOTTOM], Bars=[{"member": "B1", "mark": "01", "end": 8900}])
    assert [issue.reason for issue in schedule.issues] == ["schedule_overruled"]
    assert schedule.bars.end_mm[0] == 8900
