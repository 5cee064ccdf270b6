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
