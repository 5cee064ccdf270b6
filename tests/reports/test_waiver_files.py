"""A waiver never covers more than it says. The finding: B1 mark 01 is anchored 700 mm, and needs 776.8."""

from pathlib import Path

import pytest

import bbs_check
from tests.support import BOTTOM, TOP, cli, status, write_schedule, write_sheets

BARS = [TOP | {"start": -700}, BOTTOM]
BASE = {"Rule": "anchorage-short", "Member": "B1", "Reason": "Low stress", "Approver": "Designer"}


def outcome(more):
    own = BASE | more
    Path("w.csv").write_text(",".join(own) + "\n" + ",".join(f'"{value}"' for value in own.values()))
    return status(bbs_check.check(write_schedule("s.xlsx", BARS), {"waivers": "w.csv"}), "anchorage-short")


@pytest.mark.parametrize(
    ("header", "covers", "does_not"),
    [
        ("Expiry date", "2999-01-01", "2020-01-31"),
        ("Valid until", "31/12/2999", "31.01.2020"),
        ("Date of expiry (dd/mm/yy)", "1st March 2999", "31-Jan-20"),
        ("Valid upto", "03/04/2999", "the next pour"),
        ("Expires on", "73000", "43861"),
        ("Mark No.", "01", "02"),
        ("BAR_MARK", "1", "02"),
        ("File name", "s.xlsx", "t.xlsx"),
        ("Provided", "700 mm", "1,100"),
        ("Provided", "699,5", "1.100"),
        ("Provided", "0.7", "0.75"),
        ("Provided (m)", "0.700", "0.750"),
        ("Provided (in)", "27.5", "28"),
        ("Required", "776,786", "750"),
        ("Status", "fail", "Warning"),
        ("Status", "Approved", "Rejected"),
        ("Approval status", "Accepted", "Not approved"),
        ("Approver", "A. Designer", "TBD"),
    ],
)
def test_a_column_limits_its_waiver(header, covers, does_not):
    assert (outcome({header: covers}), outcome({header: does_not})) == ("waived", "fail")


def test_a_decimal_comma_does_not_widen_the_accepted_gap():
    assert outcome({"Provided": "750", "Required": "776,786"}) == "fail"


def test_a_blank_column_does_not_hide_a_filled_one():
    assert outcome({"Expiry": "", "Expiry date": "2020-01-31"}) == "fail"


@pytest.mark.parametrize(("below", "merges"), [(None, ["E2:E3"]), ("-do-", [])])
def test_a_merged_cell_or_a_ditto_speaks_for_its_row(below, merges):
    rows = [[*BASE, "Expiry"], ["weight", "B1", "a", "b", "2020-01-31"], [*BASE.values(), below]]
    settings = {"waivers": write_sheets("w.xlsx", merges, Waivers=rows)}
    assert status(bbs_check.check(write_schedule("s.xlsx", BARS), settings), "anchorage-short") == "fail"


def test_an_unknown_column_is_named_and_the_file_still_opens():
    assert outcome({"Only at level": "2", "Remarks": "", "Date": "2020-01-31"}) == "waived"
    done = cli("check", "s.xlsx", "--waivers", "w.csv", "--format", "html")
    assert "limit no waiver: 'Only at level', 'Date'." in done.stdout
    assert "Only at level" in Path("reports/s.html").read_text(encoding="utf-8")


def test_our_form_saved_as_csv_skips_its_unfilled_rows():
    Path("w.csv").write_text(
        "To waive a finding;;\nRule;Member;Mark;Reason;Approver;Expiry;Provided;Required;Status;File\n"
        "anchorage-short;B1;01;ok, low stress;Designer;;700;776,786;fail;\nweight;B1;02;;;;1;2;fail;\n"
    )
    assert bbs_check.check(write_schedule("s.xlsx", BARS), {"waivers": "w.csv"}).exit_code == 0


@pytest.mark.parametrize(
    "word", ["Disapproved", "Not OK", "Open", "For approval", "C - Revise and resubmit", "Rechazado"]
)
def test_only_a_status_that_grants_waives(word):
    assert (outcome({"Status": "B - Approved as noted"}), outcome({"Status": word})) == ("waived", "fail")


@pytest.mark.parametrize(
    "word", ["To be confirmed", "T.B.D.", "A Rao (pending)", "Not yet", "____", "0", "FALSE", "#N/A"]
)
def test_a_placeholder_is_no_approver(word):
    assert (outcome({"Approver": "A. Notani, 10234"}), outcome({"Approver": word})) == ("waived", "fail")


def test_other_words_of_the_row_narrow_a_waiver():
    assert (outcome({"Approved": "Yes"}), outcome({"Approved": "No"})) == ("waived", "fail")
    assert outcome({"Expiry": "2999-01-01", "Revised expiry": "2020-01-31"}) == "fail"


def of_table(text, name="s.xlsx"):
    Path("w.csv").write_text(text)
    return status(bbs_check.check(write_schedule(name, BARS), {"waivers": "w.csv"}), "anchorage-short")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("", "Approved"), ("01", "Rejected")], "fail"),
        ([("01", "Rejected"), ("", "Approved")], "fail"),
        ([("01", "Approved"), ("01", "Withdrawn")], "fail"),
        ([("01", "Rejected"), ("01", "Approved")], "waived"),
        ([("01", "Approved"), ("", "Rejected")], "waived"),
    ],
)
def test_the_narrowest_and_latest_word_holds(rows, expected):
    lines = "".join(f"anchorage-short,B1,ok,Designer,{mark},{word}\n" for mark, word in rows)
    assert of_table("Rule,Member,Reason,Approver,Mark,Status\n" + lines) == expected


@pytest.mark.parametrize(("day", "expected"), [("31 Jan 2020", "fail"), ("2999-01-31", "waived")])
def test_an_expiry_over_the_table(day, expected):
    assert of_table(f"Valid until {day}\nRule,Member,Reason,Approver\nanchorage-short,B1,ok,Designer\n") == expected


def test_a_reason_with_a_comma_does_not_supply_the_approver():
    assert of_table("Rule,Member,Reason,Approver\nanchorage-short,B1,ok, see RFI 12,TBD\n") == "fail"


def test_brackets_in_a_file_name_are_no_pattern():
    text = "Rule,Member,Reason,Approver,File\nanchorage-short,B1,ok,Designer,s [1].xlsx\n"
    assert (of_table(text, "s [1].xlsx"), of_table(text, "s 1.xlsx")) == ("waived", "fail")


def test_a_waiver_that_serves_several_files_says_so():
    outcome({})
    done = cli("check", "s.xlsx", write_schedule("t.xlsx", BARS), "--waivers", "w.csv", "--format", "json")
    assert done.stdout.count("applies to every schedule") == 2
