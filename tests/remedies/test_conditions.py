"""Laps that no schedule places: those that cannot be placed at all, and conditions of approval."""

from pathlib import Path

import pytest

from tests.support import BEAM, BOTTOM, TOP, cli_json, of, run, status, verdict, write_schedule

LONG = BEAM | {"depth": 1100, "support_widths": "400; 400", "ends": "simple; simple"}
LAPPED = BOTTOM | {"bars": 4, "start": -360, "end_bends": "0; 0", "laps": 1, "lap_length": 800}


def spanning(span, **more):
    return [LAPPED | {"end": span + 360} | more], [LONG | {"clear_spans": str(span)}]


@pytest.mark.parametrize(
    ("span", "more", "expected"),
    [
        # One lap centred at 0.15 L leaves a piece of 0.85 L + 360 + 400, which is 12000 at L = 13223.
        (13200, {}, "not_checked"),
        (13250, {}, "fail+not_checked"),
        (13250, {"laps": 2}, "not_checked"),
        (13250, {"precaution": "close links"}, "warning+not_checked"),
        (13250, {"laps": None}, "not_checked"),
        # The piece across the zone is 0.7 L + 800, which is 12000 at L = 16000.
        (15950, {"laps": 2}, "not_checked"),
        (16050, {"laps": 5}, "fail+not_checked"),
    ],
)
def test_whether_the_laps_can_be_placed_at_all(span, more, expected):
    assert status(run(*spanning(span, **more)), "lap-zone") == expected


def test_a_cantilever_has_no_place_for_a_top_lap():
    member = BEAM | {"clear_spans": "3000", "support_widths": "1000; 0", "ends": "fixed; free"}
    assert "fail" in status(run([TOP | {"end": 2960, "lap_length": 800}], [member]), "lap-zone")


def conditions(bars, members):
    Path("bbs-check.toml").write_text("adopt_lap_plan = true")
    return cli_json("check", write_schedule("s.xlsx", bars, members))["files"][0]


def test_with_spans_a_condition_gives_positions_and_pieces():
    file = conditions(*spanning(11800))
    (condition,) = file["conditions"]
    at_mm = [f"{at:.0f} mm" for own in file["lap_plans"][0]["sets"] for at in own["lap_at_mm"]]
    assert len(at_mm) == 2 and all(at in condition["text"] for at in at_mm) and "in pieces of" in condition["text"]
    placed = [check for check in file["checks"] if check["condition"] == 1]
    assert [(check["rule"], check["status"]) for check in placed] == [
        ("lap-zone", "warning"),
        ("lap-stagger", "warning"),
    ]
    assert (file["verdict"], len({check["comment"] for check in placed})) == ("compliant", 1)


def test_without_spans_it_gives_the_rule_in_words():
    loose = {"start": None, "end": None, "lap_length": 800}
    file = conditions([TOP | loose, BOTTOM | loose], [BEAM | {"clear_spans": None}])
    top, bottom = (condition["text"] for condition in file["conditions"])
    assert "more than 0.25 of the clear span" in top and "within 0.25 of the clear span" in bottom
    assert all("number of laps was not verified" in text for text in (top, bottom))


def test_no_condition_covers_laps_that_cannot_be_placed():
    result = run(*spanning(16050, laps=5), adopt_lap_plan=True)
    assert verdict(result) == "non_compliant" and result.checks["condition"].isna().all()


def test_nor_a_lap_of_unknown_length_or_a_bar_of_unknown_role():
    assert verdict(run(*spanning(11800, lap_length=None), adopt_lap_plan=True)) == "incomplete"
    result = run(*spanning(11800, role=None), adopt_lap_plan=True)
    assert set(of(result, "lap-zone")["status"]) == {"not_checked"}
