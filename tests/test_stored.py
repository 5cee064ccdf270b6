"""Files that users stored with an earlier release still open whole."""

import json
import shutil
from pathlib import Path

from tests.support import DATA, cli, cli_json

V1 = DATA / "stored" / "v1"


def test_template_settings_register_waivers_and_result():
    (file,) = cli_json("check", V1 / "schedule.xlsx", "--config", V1 / "settings.toml")["files"]
    found = {(check["rule"], check["status"], check["mark"], check["comment"]) for check in file["checks"]}
    assert {("anchorage-short", "waived", "01", 2), ("lap-short", "fail", "02", 1)} <= found
    assert (file["title"]["submittal"], file["revision"]["open"], file["unused_waivers"]) == ("BBS-017", 1, [])


def test_toml_waivers():
    (file,) = cli_json("check", V1 / "schedule.xlsx", "--waivers", V1 / "waivers.toml")["files"]
    assert file["counts"]["waived"] == 1


def test_nightly_state():
    shutil.copytree(V1 / "nightly-state", "out/.bbs-check")
    Path("share").mkdir()
    shutil.copy(V1 / "schedule.xlsx", "share")
    cli("nightly", "share", "--out", "out", "--format", "json")
    summary = json.loads(Path("out/summary.json").read_text())
    assert (len(summary["history"]), summary["files"][0]["new"], summary["files"][0]["open"]) == (2, 0, 1)


def test_template_and_register_with_directions():
    """The register's span of 4000 is for Y alone, whose bars then have 100 mm of the 162 that they need."""
    v2 = DATA / "stored" / "v2"
    (file,) = cli_json("check", v2 / "schedule.xlsx", "--members", v2 / "register.xlsx")["files"]
    found = {(check["rule"], check["status"], check["mark"]) for check in file["checks"]}
    assert found == {("anchorage-short", "fail", "02"), ("support-steel", "fail", "02")}


def test_a_query_sheet_with_job_wide_answers():
    """B1's answer of 450 reaches B2 by a formula. B3's own 300 leaves its top bars 503 mm of their 583."""
    v3 = DATA / "stored" / "v3"
    (file,) = cli_json("check", v3 / "schedule.xlsx", "--members", v3 / "queries.xlsx", "--ignore", "limits")["files"]
    assert [(check["member"], check["status"], check["provided"]) for check in file["checks"]] == [("B3", "fail", 503)]


def test_a_query_sheet_with_measured_spans():
    """Only B5's span of 3600 is confirmed. At 100, it takes 37 links."""
    v4 = DATA / "stored" / "v4"
    (file,) = cli_json("check", v4 / "schedule.xlsx", "--members", v4 / "queries.xlsx", "--passes")["files"]
    counted = [(check["member"], check["required"]) for check in file["checks"] if check["rule"] == "count-spacing"]
    assert counted == [("B5", 37)]
