"""What each finding is called, what it quotes, and what an open one waits for. The figures are worked by hand."""

import pytest

from tests.limits.members import BEAM, BOTTOM, COLUMN, DUCTILE, LINKS, SLAB, TOP, VERTICALS, links, row
from tests.support import of, run, status

THIN = SLAB | {"depth": 100}  # d = 75 for a 10 mm bar
MAIN, SPREAD = row("bottom", 10, 20, spacing=150), row("distribution", 8, 20, spacing=200)
# The rule, the reason, what is provided, what is required, the member and its rows.
FAULTS = [
    ("link-spacing", "links_too_far_apart", 305, 300, BEAM, links(305), TOP, BOTTOM),
    ("link-spacing", "gap_in_the_links", 400, 300, BEAM, links(150, start=400, end=6000), TOP, BOTTOM),
    ("link-spacing", "end_links_too_far_apart", 125, 120, COLUMN | DUCTILE, links(125), VERTICALS),
    ("link-spacing", "end_links_wider_than_advised", 120, 100, COLUMN | DUCTILE, links(120), VERTICALS),
    ("link-spacing", "end_zones_not_filled", 800, 1000, COLUMN | DUCTILE, links(100, bars=8), links(200), VERTICALS),
    ("link-size", "links_too_thin", 8, 9, COLUMN, links(150), row("vertical", 36)),
    ("cover", "too_little_cover", 39, 40, COLUMN | {"cover": 39}, VERTICALS, LINKS),
    ("steel-ratio", "too_much_steel", 9651, 9600, COLUMN, row("vertical", 32, 12), LINKS),
    ("steel-ratio", "more_steel_than_advised", 6434, 6400, COLUMN, row("vertical", 32, 8, lap_length=1600), LINKS),
    ("steel-ratio", "too_little_steel", 226, 233, BEAM, row("bottom", 12), TOP, LINKS),
    ("steel-ratio", "too_few_bars", 3, 4, COLUMN, row("vertical", 25, 3), LINKS),
    ("steel-ratio", "too_little_steel_one_way", 148, 150, SLAB, row("bottom", 8, 20, spacing=340), SPREAD),
    ("steel-ratio", "too_little_bottom_steel_at_a_column", 43, 50, BEAM | DUCTILE, BOTTOM, row("top", 16, 7), LINKS),
    ("bar-spacing", "main_bars_too_far_apart", 230, 225, THIN, MAIN | {"spacing": 230}),
    ("bar-spacing", "distribution_bars_too_far_apart", 385, 375, THIN, SPREAD | {"spacing": 385}, MAIN),
    ("bar-spacing", "bars_too_close", 21, 25, BEAM, row("bottom", 20, 6)),
    ("count-spacing", "too_few_for_the_spacing", 39, 41, BEAM, links(150, bars=39), TOP),
    ("count-spacing", "too_many_for_the_spacing", 48, 41, BEAM, links(150, bars=48), TOP),
]


def checked(member, *bars):
    return run([{"mark": k} | bar for k, bar in enumerate(bars, 1)], [member])


def first_record(rule, member, *bars):
    return of(checked(member, *bars), rule).sort_values("row").iloc[0]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[1])
def test_reason_and_figures(fault):
    rule, reason, provided, required, member, *bars = fault
    record = first_record(rule, member, *bars)
    assert (record["reason"], round(record["provided"]), round(record["required"])) == (reason, provided, required)


@pytest.mark.parametrize(
    ("rule", "missing", "member", "bars"),
    [
        pytest.param("link-spacing", ["depth"], BEAM | {"width": None, "depth": None}, [links(200), TOP], id="0.75 d"),
        pytest.param("link-spacing", ["link spacing"], BEAM | {"cover": None}, [links(None), TOP], id="300 governs"),
        pytest.param("link-spacing", ["bar role"], BEAM | DUCTILE, [links(96), TOP, BOTTOM, row(None, 12)], id="6φ"),
    ],
)
def test_an_open_check_waits_only_for_what_changes_its_limit(rule, missing, member, bars):
    assert list(first_record(rule, member, *bars)["missing"]) == missing


def test_a_remedy_holds_whatever_the_cover_is():
    """0.75 d is at most 0.75 × (300 - 15 - 8 - 8) = 201.8, and at least 0.75 × (300 - 75 - 8 - 8) = 156.8."""
    record = first_record("link-spacing", BEAM | {"width": 230, "depth": 300, "cover": None}, links(250), TOP)
    assert record["message"] == "Links are at 250 mm; the most allowed is 201.8 mm."
    assert record["remedy"] == "Space them at 156.8 mm or less. That allows for the unknown facts."


def test_a_remedy_with_no_section_is_the_limit_that_always_holds():
    record = first_record("link-spacing", BEAM | {"width": None, "depth": None}, links(350), TOP)
    assert record["remedy"] == "Space them at 300 mm or less."


def test_a_row_of_unknown_role_may_run_either_way_in_a_slab():
    """148 mm²/m of 150, beside 524 mm²/m that may run either way."""
    roleless = MAIN | {"role": None}
    for light, other in ((MAIN, SPREAD), (SPREAD, MAIN)):
        result = checked(SLAB, light | {"dia": 8, "spacing": 340}, other, roleless)
        assert status(result, "steel-ratio") == "not_checked"


def test_a_few_close_bars_are_not_blamed_for_their_neighbours():
    extra = row("bottom", 10, 3, spacing=100, description="extra")
    assert status(checked(THIN, extra, MAIN | {"spacing": 400}), "bar-spacing") == "pass"


def test_an_extra_bar_as_long_as_its_beam_shares_the_layer():
    """(224 - 6 × 20) / 5 = 20.8."""
    record = first_record("bar-spacing", BEAM, row("bottom", 20, 4), row("bottom", 20, 2, description="extra", a=6800))
    assert (record["status"], record["provided"]) == ("warning", pytest.approx(20.8))


def test_side_bars_with_no_cover_may_be_too_far_apart():
    """Two on each side of 1000 are (1000 - 150) / 3 = 283 to (1000 - 30) / 3 = 323 apart, of 300."""
    deep = BEAM | {"depth": 1000, "cover": None}
    assert status(checked(deep, row("side", 12, 4), TOP), "bar-spacing") == "not_checked"
