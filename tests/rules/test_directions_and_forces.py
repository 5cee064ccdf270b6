"""Two-way members, and Forces that cannot be relied on."""

import pytest

from tests.rules.cases import lap
from tests.support import BEAM, BOTTOM, TOP, of, run, status, verdict

SLAB = BEAM | {"type": "slab", "depth": 150, "cover": 20, "support_widths": "300", "ends": "simple; simple"}
X, Y = (
    BOTTOM | {"mark": way, "direction": way, "dia": 10, "bars": 20, "start": -200, "end": span + 200}
    for way, span in (("X", 3000), ("Y", 4500))
)
BOTH = [SLAB | {"direction": "x", "clear_spans": "3000"}, {"member": "B1", "direction": "Y dir", "clear_spans": "4500"}]
BOTH[1] |= {"support_widths": "300", "ends": "simple; simple"}
SIMPLE = BEAM | {"ends": "simple; simple"}


def test_each_direction_has_its_own_spans_and_shares_the_other_facts():
    assert verdict(run([X, Y], BOTH)) == "compliant"
    assert status(run([X, Y | {"end": 3200}], BOTH), "continuity", 3) == "fail"


def test_spans_with_no_direction_go_to_the_bars_that_fit_them():
    result = run([X, Y], [SLAB | {"clear_spans": "3000"}])
    assert [status(result, "anchorage-short", row) for row in (2, 3)] == ["pass", "not_checked"]


def test_a_direction_with_no_bars_is_not_passed():
    assert verdict(run([X], BOTH)) == "incomplete"


def test_a_bar_in_neither_direction_is_asked_about():
    result = run([X, Y, X | {"direction": None}], BOTH)
    assert "bar direction" in of(result, "anchorage-short", 4)["missing"].item()


def test_cross_bars_do_not_stagger_a_lap():
    assert status(run([X | lap(500, 250), Y], BOTH), "lap-stagger") == "fail"


def test_a_direction_column_that_names_roles_parts_nothing():
    bars = [bar | {"direction": bar["role"], "role": None} for bar in (TOP, BOTTOM)]
    assert verdict(run(bars, [BEAM | {"type": "slab"}])) == "compliant"


def even_load(stations, peak_knm=60, shears=True, sign=1):
    """On the simple span of 8000. Two 16 mm bars resist about 92 kN m, so half of that is reached at x = 2070."""
    places = [8000 * k / (stations - 1) for k in range(stations)]
    return [
        {"member": "B1", "position": x, "moment": sign * peak_knm * (1 - (x / 4000 - 1) ** 2)}
        | {"shear": peak_knm / 2 * (1 - x / 4000) if shears else None}
        for x in places
    ]


@pytest.mark.parametrize(
    ("forces", "expected", "doubted"),
    [
        (even_load(17), "pass", False),
        (even_load(17, shears=False), "pass", False),
        ([row | {"shear": abs(row["shear"])} for row in even_load(17)], "pass", False),
        (even_load(3), "not_checked", False),  # at x = 1900 the chord gives 28 kN m, and the tangent 57
        (even_load(2), "fail", True),
        (even_load(17)[:9], "fail", True),
        (even_load(17, sign=-1), "fail", True),
        ([row | {"shear": row["shear"] / 10} for row in even_load(17)], "fail", True),
    ],
)
def test_only_sound_forces_remove_a_zone(forces, expected, doubted):
    result = run([BOTTOM | lap(800, 1500)], [SIMPLE], forces)
    assert (status(result, "lap-zone"), not of(result, "input").empty) == (expected, doubted)


def test_a_cut_off_that_the_section_would_decide_keeps_the_file_incomplete():
    bars = [BOTTOM, BOTTOM | {"mark": "03", "start": 2600, "end": 5400}]
    verdicts = [verdict(run(bars, [SIMPLE | {"depth": depth}], even_load(17, 150))) for depth in (600, None)]
    assert verdicts == ["non_compliant", "incomplete"]


@pytest.mark.parametrize(("code", "concrete", "steel", "expected"), [
    ("aci318", "28 MPa", "420 MPa", ["pass", "warning"]), ("as3600", "N32", "D500N", ["pass", "warning"]),
])  # fmt: skip
def test_moments_are_compared_with_the_design_resistance(code, concrete, steel, expected):
    """402 mm² at d = 544 in a width of 400: 0.9 × 90.4 = 81.3 kN m under ACI, and 0.85 × 107.4 = 91.3 under AS."""
    half_knm, member = {"aci318": 40.65, "as3600": 45.65}[code], SIMPLE | {"concrete": concrete, "steel": steel}
    results = (run([BOTTOM | lap(900, 4000)], [member], even_load(17, half_knm * k), code=code) for k in (0.98, 1.02))
    assert [status(result, "lap-zone") for result in results] == expected


def test_three_stations_do_not_prove_a_cut_off():
    """At 1500 the chord gives 56 kN m and the tangent 112, against the 92 of the through bars."""
    bars = [BOTTOM, BOTTOM | {"mark": "03", "start": 1500, "end": 6500}]
    assert verdict(run(bars, [SIMPLE], even_load(3, 150))) == "incomplete"


@pytest.mark.parametrize(("start", "expected"), [(-530, "pass"), (-480, "fail")])
def test_bottom_bars_develop_a_sway_moment_at_the_face(start, expected):
    """60 of their 92 kN m needs 65% of Ld, which is 507 mm."""
    sway = [row | {"moment": way * 60, "shear": 15} for row in even_load(9) for way in (1, -1)]
    assert status(run([BOTTOM | {"start": start}, TOP], [BEAM], sway), "anchorage-short") == expected
