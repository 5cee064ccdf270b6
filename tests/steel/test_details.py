"""Invented details, unsafe and sound. Each is model-labelled, with its hand calculation under `why`."""

import json

import pytest

import bbs_check
from tests.support import DATA, verdict, write_sheets

DETAILS = json.loads((DATA / "details.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("detail", DETAILS, ids=lambda detail: detail["name"])
def test_detail(detail):
    result = bbs_check.check(write_sheets("s.xlsx", **detail["sheets"]), {"code": detail["code"], "ignore": ["limits"]})
    checks = result.checks

    def found(row, rules, statuses):
        own = checks["rule"].isin(rules.split()) & checks["status"].isin(statuses.split())
        return (own & ((checks["row"] == row) | (row is None))).any()

    assert verdict(result) in detail.get("verdict", "compliant incomplete non_compliant").split()
    assert [pattern for pattern in detail.get("has", []) if not found(*pattern)] == []
    assert [pattern for pattern in detail.get("has_no", []) if found(*pattern)] == []
