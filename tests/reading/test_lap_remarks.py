"""Only a clause about a lap places it, and only where all of that clause is understood."""

import pytest

from bbs_check.reading.notation.remarks import remark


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
