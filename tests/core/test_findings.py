"""A finding is data: its reason, its figures, its cell and what it assumes. Ld is 777 mm for these 16 mm bars."""

import re

import pytest

from bbs_check.wording import templates
from tests.rules.test_legs import BEAM as HEADING
from tests.rules.test_legs import BOTTOM as BOTTOM_ROW
from tests.rules.test_legs import bar, checked
from tests.support import BEAM, BOTTOM, ROOT, TOP, of, run

SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "bbs_check").rglob("*.py"))


def finding(result, rule, row):
    (check,) = of(result, rule, row).query("status != 'not_checked'").itertuples()
    return check.status, check.reason, round(check.provided), round(check.required), check.cell, check.assumes


@pytest.mark.parametrize(
    ("changes", "rule", "expected"),
    [
        ({"start": -700}, "anchorage-short", ("fail", "short_at_support", 700, 777, "F2", ())),
        ({"end": 8700}, "anchorage-short", ("fail", "short_at_support", 700, 777, "G2", ())),
        ({"start": -800}, "anchorage-short", ("pass", "met", 800, 777, "F2", ())),
        ({"lap_length": 700, "lap_at": 4000}, "lap-short", ("fail", "lap_short", 700, 777, "H2", ())),
        ({"lap_length": 800, "lap_at": 4000}, "lap-stagger", ("fail", "laps_unstaggered", 100, 50, "I2", ())),
    ],
)
def test_a_placed_bar(changes, rule, expected):
    assert finding(run([TOP | changes, BOTTOM]), rule, 2) == expected


def test_legs_give_the_reason_that_coordinates_give():
    result = checked(HEADING, bar("Top bars", 16, 300, 6000, 300), BOTTOM_ROW)
    assert finding(result, "anchorage-short", 3) == ("fail", "short_at_support", 275 + 300 - 96, 777, "G3", ())


def test_an_unconfirmed_arrangement_only_warns_and_says_so():
    result = checked(f"{HEADING}, clear span 5450", bar("Top bars", 16, 300, 6000, 300), BOTTOM_ROW, support_mm=None)
    expected = ("warning", "short_at_support", 275 + 300 - 96, 777, "G3", ("usual_arrangement",))
    assert finding(result, "anchorage-short", 3) == expected


def test_every_sentence_that_the_code_names_exists():
    named = set(re.findall(r'\b(?:say|sentence)\(\s*"([\w.]+)"', SOURCE))
    reasons = {f"{reason}.finding" for reason in re.findall(r'\breason="(\w+)"', SOURCE)}
    assert len(named) > 30 and len(reasons) > 30
    assert (named | reasons) - templates().keys() == set()


@pytest.mark.parametrize(("concrete", "expected"), [("M25", [False, False]), (None, [True, False])])
def test_a_working_says_when_it_takes_unknown_facts_at_their_best(concrete, expected):
    result = run([TOP | {"lap_length": 400, "lap_at": 500}, BOTTOM], [BEAM | {"concrete": concrete}])
    faults = result.checks.query("status == 'fail' and rule in ('lap-short', 'lap-zone')")
    assert faults["working"].str.contains("most favourable").tolist() == expected
