"""Headings, remarks and workings that bear on where a bar lies. The figures are those of test_legs."""

import pytest

from tests.rules.test_legs import ANSWERS, BEAM, BOTTOM, COLUMN, HEADER, TOP, bar, case, checked
from tests.support import run_rows, status


def cut(words, dia, working):
    return [words, dia, 2, None, None, None, working]


STRAIGHT, EXTRA, DOWELS = bar("Top bars", 12, None, 1800), 2000, bar("Dowels", 20, 300, 3000)
CASES = [
    *(
        case(name, "not_checked", name, STRAIGHT, ends="simple")
        for name in ("Canti. beam CB1", "Bracket beam B2", f"{BEAM} with 1.2 m overhang", "Chhajja slab", "Loft L1")
    ),
    case("a cantilever's bar", "not_checked", BEAM, bar("Top bars (cantilever)", 12, None, 1800), ends="simple"),
    case("a plan is no depth", "not_checked", "Footing F1 1200x1200", bar("Bottom bars", 12, 450, 1100, 450)),
    case("350 + 200 - 72 of 583", "fail", "Footing F1 1.2 x 1.2 x 0.3 m", bar("Bottom bars", 12, 450, 1100, 450)),
    case("dowels in 400 - 50", "fail", "Footing F1 (1800x1800x400)", DOWELS),
    case("one Ld for two ends", "not_checked", BEAM, cut("Top bars", 16, "=4000+50*B3")),
    case("two of them", "pass", BEAM, cut("Top bars", 16, "=4000+2*50*B3")),
    case("and over the stock length", "pass", BEAM, cut("Top bars", 16, "=11000+2*50*B3")),
    case("an Ld in a pad 300 deep", "fail", "Footing F1, 300 thick", cut("Bottom bars", 12, "=900-2*50+2*50*B3")),
    case("an Ld in a slab 125 deep", "fail", "Slab S1, 125 thick", cut("Top bars", 10, "=3500+2*50*B3"), ends="fixed"),
    case("the depth after the leg", "fail", COLUMN, cut("Starter bars", 20, "=300+(450-50-24)+1500")),
    case(
        "its own depth outranks the answer", "pass", COLUMN, cut("Starter bars", 20, "=(1500-75)+2500"), support_mm=450
    ),
    case("left, of one span", "fail", f"{BEAM} single span", bar("Extra top left", 16, None, EXTRA), TOP),
    case("left, of any span", "not_checked", BEAM, bar("Extra top left", 16, None, EXTRA), TOP),
    case("at an outer column", "fail", BEAM, bar("Extra top at outer column", 16, None, EXTRA), TOP),
    case("centre to centre", "not_checked", BEAM, bar("Bottom bars c/c of columns", 12, None, 6000), TOP),
    case("205 + 400 - 72 on small columns", "fail", f"{BEAM} on columns 230x230", TOP, BOTTOM),
    case("supports and legs", "pass", BEAM, cut("Top bars", 16, "=4000+2*300-2*25+2*650")),
    case("legs about the run", "pass", BEAM, cut("Top bars", 16, "=650+4550+650")),
    case("perhaps narrower supports", "not_checked", BEAM, cut("Top bars", 8, "=4000+2*230-2*25")),
    case("a storey after the size", "pass", f"{COLUMN} first floor", cut("Main bars", 16, "=3000+50*B3")),
]


@pytest.mark.parametrize(("expected", "heading", "rows", "changes"), CASES)
def test_anchorage(expected, heading, rows, changes):
    assert status(checked(heading, *rows, **changes), "anchorage-short", 3) == expected


def test_bars_of_two_storeys_are_not_staggered():
    rows = [cut("Longer bars ground floor", 16, "=4500+50*B3"), cut("Shorter bars first floor", 16, "=3000+50*B4")]
    assert status(checked(COLUMN, *rows), "lap-stagger", 3) == "warning"  # each storey's bars are of one length


def test_laps_that_are_said_not_to_be_staggered_fail():
    rows = [[*HEADER, "Remarks"], [BEAM], [*cut("Top bars", 16, "=14000+50*B3"), "all lapped at same place"]]
    result = run_rows(rows, concrete="M25", steel="Fe500", adopt_lap_plan=True, member=[ANSWERS["beam"]])
    assert status(result, "lap-stagger", 3) == "fail"


@pytest.mark.parametrize(("words", "expected"), [("Stirrups", "pass"), ("Stirrups, 90 deg hooks", "warning")])
def test_hooks_whose_size_is_typed(words, expected):
    """Ten diameters leave seven past the curve."""
    rows = [
        ["Description", "Dia (mm)", "Nos", "Cutting length (m)"],
        [BEAM],
        [words, 8, 30, "=2*(0.18+0.4)+2*10*0.008"],
    ]
    assert status(run_rows(rows, member=[{"link_hook_deg": 135}]), "link-hook", 3) == expected


def test_zero_is_not_the_empty_text():
    rows = [
        ["Mark", "Dia", "Bars", "Cut length", "Start"],
        ["a", 12, 2, 3000, 0],
        ["b", 12, 2, 3000, '=IF(E2="","",E2)'],
    ]
    assert run_rows(rows).bars["start_mm"].tolist() == [0, 0]
