"""The seven contractor workbooks, against their right answers."""

import json

import pytest

import bbs_check
from bbs_check.rules import FAMILIES
from tests.support import DATA

JUDGED = {*FAMILIES["Core"], *FAMILIES["Arithmetic"], "input"}


@pytest.mark.parametrize("answers", sorted((DATA / "layouts").glob("*.expected.json")), ids=lambda path: path.name)
def test_layout(answers):
    expected = json.loads(answers.read_text())
    settings = {flag[2:]: value for flag, value in zip(expected["args"][::2], expected["args"][1::2], strict=True)}
    result = bbs_check.check(answers.with_name(expected["file"]), settings)
    bars = {(bar["sheet"], bar["row"]): bar for bar in result.bars.to_dict("records")}
    assert len(bars) == len(expected["bars"])
    for wanted in expected["bars"]:
        found = bars[wanted["sheet"], wanted["row"]]
        for key, value in wanted.items():
            assert found[key] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-4, abs=0.1))
    keys = ("sheet", "row", "rule", "status")
    made = set(zip(*(result.checks[key] for key in keys), strict=True))
    listed = {tuple(finding[key] for key in keys) for finding in expected["findings"]}
    assert listed <= made
    assert {each for each in made - listed if each[2] in JUDGED and each[3] == "fail"} == set()


def test_a_wrong_total_is_held_against_its_own_sheet():
    checks = bbs_check.check(DATA / "layouts" / "running_bill.xls").checks
    (total,) = checks[checks["rule"] == "grand-total"].itertuples()
    assert total.provided / total.required == pytest.approx(1.08, abs=0.002)
