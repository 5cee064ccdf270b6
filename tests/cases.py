"""Runs the small schedules of `tests/data/*.json`.

A case has its input as `sheets` (with any `merges`) or as the lines of a `csv`, its options as `args`, and the lines of
a `settings` file. `verdict` lists the verdicts that are right, and `bars` every bar row with the fields that matter.
`has` and `has_no` hold `[row, rules, statuses]`: a check that must, or must not, exist. null is any row, * any rule.
"""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bbs_check.cli import app
from tests.support import DATA, write_sheets

SLACK = {"dia_mm": 0.15, "count": 0.01, "cut_length_mm": 1.5, "lap_length_mm": 1.5}


def cases(name):
    listed = json.loads((DATA / f"{name}.json").read_text(encoding="utf-8"))
    return pytest.mark.parametrize("case", listed, ids=lambda case: case["name"])


def result_of(case):
    if "csv" in case:
        (path := Path("s.csv")).write_text("\n".join(case["csv"]) + "\n", encoding="utf-8")
    else:
        path = write_sheets("s.xlsx", case.get("merges", ()), **case["sheets"])
    Path("bbs-check.toml").write_text("\n".join(case.get("settings", [])), encoding="utf-8")
    arguments = ["check", str(path), *case.get("args", "").split(), "--json", "--passes"]
    return json.loads(CliRunner().invoke(app, arguments, catch_exceptions=False).stdout)["files"][0]


def assert_holds(case):
    result = result_of(case)

    def found(row, rules, statuses):
        return any(
            row in (None, check["row"])
            and (rules == "*" or check["rule"] in rules.split())
            and check["status"] in statuses.split()
            for check in result["checks"]
        )

    assert result["verdict"] in case.get("verdict", "compliant incomplete non_compliant").split()
    assert [pattern for pattern in case.get("has", []) if not found(*pattern)] == []
    assert [pattern for pattern in case.get("has_no", []) if found(*pattern)] == []
    if "bars" in case:
        bars = {bar["row"]: bar for bar in result["bars"]}
        assert bars.keys() == {bar["row"] for bar in case["bars"]}
        for wanted in case["bars"]:
            for field, value in wanted.items():
                got = bars[wanted["row"]].get(field)
                if field in SLACK:
                    assert (got or 0) == pytest.approx(value, abs=SLACK[field]), field
                else:
                    assert value in got if field == "member" else value == got, field
