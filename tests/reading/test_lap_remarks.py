"""Only a clause about a lap places it, and only where all of that clause is understood."""

import pytest

from bbs_check.reading.notation.remarks import remark
from tests.support import run


@pytest.mark.parametrize(
    ("text", "positions", "datum"),
    [
        ("Lap 50d, at mid span", (), "midspan"),
        ("Lap at mid of span, bend at support", (), "midspan"),
        ("Lap not less than 300 at mid span", (), "midspan"),
        ("1 no lap of 300 at mid span", (), "midspan"),
        ("Laps at 400; 3000", (400, 3000), "start"),
        ("Laped near support; hooks at both ends", (), "support"),
        ("Lap at 2.6 m from face of left support", (2600,), "start"),
        ("Lap at 1.2 m from right support, staggered", (1200,), "end"),
        ("Lap at L/4 from right support", (0.75,), "span"),
    ],
)
def test_placed(text, positions, datum):
    assert (remark(text).positions, remark(text).datum) == (positions, datum)


@pytest.mark.parametrize(
    "text",
    [
        "Lap 50d; L bend at support",
        "Lap 800, stirrups at 150 in lap",
        "Lap at support prohibited",
        "Lap at support; also at mid span",
        "Lap at 3.5 m from top",
        "Lap 0 to 800 from floor",
        "Lap shall not be more than 400",
        pytest.param("Lap " + "1," * 400, id="a very long list"),
        "Lap at 500 from support",
        "Lap at 1200 above first floor",
        "Lap at 1/2 span near column C2",
        "Top lap at support, bottom lap at mid span",
        "Lap at 0.5 m from face of middle support",
        "Lap at 0.5 m from face of second column",
        "Lap at 1.2 m from left end of bar",
    ],
)
def test_lapped_but_not_placed(text):
    assert (remark(text).lapped, remark(text).positions, remark(text).datum) == (True, (), "start")


@pytest.mark.parametrize(
    "text",
    [
        "No couplers",
        "Lap to be tack welded",
        "Not epoxy coated",
        "Welding not allowed",
        "Epoxy grouted",
        "Lap or coupler",
    ],
)
def test_what_is_denied_is_not_taken(text):
    assert (remark(text).splice, remark(text).coating) == (None, None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("Close stirrups in lap", "close links"), ("Closed stirrups in lap", None), ("Spiral not required at lap", None)],
)
def test_a_precaution(text, expected):
    assert remark(text).precaution == expected


@pytest.mark.parametrize(
    ("text", "lap", "datum"),
    [
        ("Avoid lap at midspan, lap 30d near support", (30, 0), "support"),
        ("Laps not at midspan, lap 30d", (30, 0), "start"),
        ("No lap at 2.5 m but lap 30d at support", (30, 0), "support"),
        ("Don't lap at support; lap 50d", (50, 0), "start"),
        ("No of laps 1, lap length 400.", (400, 1), "start"),
        ("Bar no 3 lap 400 at midspan", (400, 1), "midspan"),
        ("Without hooks lap 400", (400, 1), "start"),
        ("Lap 50d, stirrups @ 100", (50, 0), "start"),
        ("Lap 50d with close links @ 100", (50, 0), "start"),
        ("Lap 50d at midspan with close links @ 100", (50, 0), "midspan"),
        ("Lap 50d at 0.4 m and at 3 m", (50, 0), "start"),
        ("Lap 50d at 0.4 m, the rest at 3 m", (50, 0), "start"),
        ("Lap 50d at support and centre", (50, 0), "start"),
        ("Lap 50d at 0.5 of the length", (50, 0), "start"),
        ("Lap 30d at midspan, crank if required", (30, 0), "midspan"),
        ("Lap 30d at midspan, if required provide chairs", (30, 0), "midspan"),
        ("Lap 30d at midspan as required", (30, 0), "midspan"),
        ("Lap @ 50d", (50, 0), "start"),
    ],
)
def test_a_lap_with_a_length_and_no_figure_for_its_place(text, lap, datum):
    said = remark(text)
    assert (said.lapped, said.lap, said.positions, said.datum) == (True, lap, (), datum)
    assert not said.laps > 1


def test_a_figure_that_may_be_a_length_or_a_place_is_neither():
    said = remark("Lap @ 800")
    assert (said.lapped, said.positions, said.lap.value > 0) == (True, (), False)


@pytest.mark.parametrize(
    "text",
    [
        "Lap 40d if required",
        "Lap 40d (where required)",
        "If required, provide lap 40d",
        "Lap nil",
        "No of laps: 0",
        "No laps, couplers or welds",
        "Avoid lap at midspan, near support",
        "Bars shall not be lapped",
        "Stirrups welded",
        "Couplers for 32 dia and above",
    ],
)
def test_no_joint_is_affirmed(text):
    assert not remark(text).lapped


def statuses(rule, text, others=1, **columns):
    """Bottom bars of 16 mm need a lap of 777. The span is 6000, and its zone runs from 900 to 5100."""
    beam = {"member": "B1", "type": "beam", "concrete": "M25", "steel": "Fe500", "cover": 40, "link_dia": 8}
    beam |= {"width": 400, "depth": 600, "clear_spans": "6000", "support_widths": "1000; 1000"}
    bottom = {"member": "B1", "role": "bottom", "dia": 16, "bars": 2, "start": -900, "end": 6900}
    bars = [bottom | {"remarks": text} | columns, *[bottom] * others, bottom | {"role": "top"}]
    bars = [each | {"mark": str(k + 1)} for k, each in enumerate(bars)]
    checks = run(bars, [beam | {"ends": "simple; simple"}]).checks
    return set(checks.status[(checks.rule == rule) & (checks.row == 2)])


@pytest.mark.parametrize(
    ("rule", "text", "columns", "expected"),
    [
        ("lap-short", "Coupler at far end", {"laps": 1, "lap_length": 300, "lap_at": "3000"}, {"fail"}),
        ("lap-zone", "Coupler at far end", {"laps": 1, "lap_length": 300, "lap_at": "3000"}, {"fail"}),
        ("lap-short", "Stirrups welded", {"lap_length": 300}, {"fail"}),
        ("lap-short", "Coupler", {}, set()),
        ("lap-short", "Lap not at midspan but at support", {}, {"not_checked"}),
        ("lap-zone", "also lap at midspan", {"lap_length": 800, "lap_at": "400"}, {"not_checked"}),
        ("lap-zone", "lap at 3 m", {"lap_length": 800, "lap_at": "400"}, {"not_checked"}),
        ("lap-zone", "lap at 0.4 m", {"lap_length": 800, "lap_at": "400"}, {"pass"}),
        ("lap-zone", "lap as per IS 456", {"lap_length": 800, "lap_at": "400"}, {"pass"}),
        ("lap-short", "lap 30d", {"lap_length": 800, "lap_at": "400"}, {"not_checked"}),
        ("lap-short", "lap 30d", {"lap_length": 600, "lap_at": "400"}, {"fail"}),
        ("lap-short", "lap 50d", {"lap_length": 600, "lap_at": "400"}, {"fail"}),
        ("lap-short", "lap 50d", {"lap_length": 800, "lap_at": "400"}, {"pass"}),
        ("lap-short", "lap not less than 300", {"lap_length": 800, "lap_at": "400"}, {"pass"}),
        ("lap-short", "Lap 40d if required", {"laps": 0}, set()),
        ("lap-short", "Lap 40d if required", {}, set()),
        ("lap-short", "Lap 40d if required", {"laps": 1}, {"fail"}),
        ("lap-short", "Lap 40d if required", {"cut_length": 14000}, {"fail"}),
    ],
)
def test_a_remark_beside_the_columns(rule, text, columns, expected):
    assert statuses(rule, text, **columns) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("50% bars lapped at 0.4 m", "not_checked"),
        ("half the bars lapped at 0.4 m", "not_checked"),
        ("staggered laps at 0.4 m and 5.6 m", "not_checked"),
        ("alternate bars lapped at 0.4 m and 5.6 m", "not_checked"),
        ("100% bars lapped at 0.4 m", "fail"),
        ("lapped at half span", "fail"),
    ],
)
def test_the_share_of_a_staggered_row_is_open(text, expected):
    assert statuses("lap-stagger", text, others=0, bars=4, lap_length=800) == {expected}
