"""Where a bar lies, and which steel counts at a section. The rows are invented.

In M25 with Fe 500, Ld is 48.55φ, and 38.84φ in compression. A right angle provides P + B - 6φ.
"""

import pytest

from tests.cases import assert_holds, cases
from tests.support import BEAM, of, run, run_rows, status

HEADER = ["Description", "Dia (mm)", "Nos", "No. of laps", "Lap length (mm)", "A (mm)", "B (mm)", "C (mm)"]
COVERS = {"beam": 25, "slab": 20, "footing": 50, "column": 40, "wall": 40}


@cases("placing")
def test_cases(case):
    assert_holds(case)


def row(words, dia, number, *legs, lap=None, cut=None, remark=None):
    cut = cut or (sum(filter(None, legs)) + (lap or 0)) or None
    return [words, dia, number, lap and 1, lap, *legs, *[None] * (3 - len(legs)), cut, remark]


def checked(kind, heading, *rows, **answers):
    """The first bar is in row 3."""
    member = {"type": kind, "cover_mm": COVERS[kind]} | answers
    header = [*HEADER, "Cutting length (mm)", "Remarks"]
    return run_rows([header, [heading], *rows], concrete="M25", steel="Fe500", member=[member])


def test_dowels_are_not_steel_beside_the_lift_that_stands_on_them():
    heading, dowels = "Column C1 (300 x 450), clear height 3000, footing depth 900", row("Dowels", 20, 8, 300, 1726)
    result = checked("column", heading, dowels, row("Vertical bars", 20, 8, None, 3450, lap=800), support_mm=900)
    assert status(result, "lap-stagger", 4) == "warning"
    assert "short_in_footing" not in set(of(result, "anchorage-short", 4)["reason"])


def test_a_wall_may_have_each_size_in_a_curtain_of_its_own():
    """The 16 mm laps are 600 apart, under 1.3 x 621. They would be 39% if the 20 mm bars lay beside them."""
    rows = [
        row(f"Vertical bars ({length})", dia, 19, 300, height, lap=1000)
        for dia, heights in ((20, (2600, 2300)), (16, (4500, 3900)))
        for length, height in zip(("longer", "shorter"), heights, strict=True)
    ]
    checks = of(checked("wall", "Shear wall W1", *rows, support_mm=1200), "lap-stagger", 5)
    (check,) = checks[checks["status"] != "not_checked"].itertuples()
    assert (check.status, check.provided) == ("warning", 100)


@pytest.mark.parametrize(
    ("plan", "cut", "expected", "provided"),
    [
        ("1900 x 1900 x 300", 1800, "pass", (1800 - 600) / 2),
        ("1900 x 1900 x 300", 2200, "pass", (1800 - 600) / 2 + 200 - 72),
        ("1900 x 1450 x 300", 1800, "not_checked", None),  # along the short side: 375 + 200 - 72 = 503 of 583
    ],
)
def test_what_a_pad_has_no_room_for_is_bent(plan, cut, expected, provided):
    bars = [row(f"Bottom bar along {way}", 12, 12, cut=cut) for way in "XY"]
    result = checked("footing", f"Footing F1 ({plan})", *bars, support_mm=600)
    assert status(result, "anchorage-short", 3) == expected
    assert provided is None or of(result, "anchorage-short", 3)["provided"].item() == provided


@pytest.mark.parametrize(("run_mm", "expected"), [(10150, "not_checked"), (10240, "pass")])
def test_a_through_bar_must_cross_its_inner_support_too(run_mm, expected):
    """The spans are 9600. Three of the narrowest supports, less cover, add 640."""
    bars = row("Top bars", 16, 4, 600, 10240, 600), row("Bottom through bar", 16, 4, None, run_mm)
    result = checked("beam", "Beam B1 (230 x 450), clear spans 5000, 4600", *bars, support_mm=[230, 700], ends="fixed")
    assert status(result, "continuity", 4) == expected


@pytest.mark.parametrize(("cut", "expected"), [(3410, "pass"), (3120, "fail"), (None, "not_checked")])
def test_a_bar_of_no_length_is_not_anchored(cut, expected):
    bars = row("Bottom main bar", 12, 30, cut=cut), row("Distribution bars", 8, 16, cut=4460)
    result = checked("slab", "Slab S1 (125 thk), clear span 3000", *bars, support_mm=230, ends="simple")
    assert status(result, "anchorage-short", 3) == expected


def test_the_face_of_the_row_above_is_a_guess():
    bars = row("Top through bar", 10, 2, None, 5410), row(None, 25, 2, None, 5410), row("Stirrups", 8, 30, cut=1400)
    result = checked("beam", "Beam B1 (300 x 450), clear span 5000", *bars, support_mm=230, ends="simple")
    assert of(result, "anchorage-short", 4)["missing"].item() == ("a confirmed reading",)


@pytest.mark.parametrize("remark", [None, "Lapped at midspan", "Jodd at midspan", "As per drawing"])
def test_no_remark_takes_a_through_bar_out_of_its_supports(remark):
    bars = (
        row("Top bars", 12, 2, 150, 14000, 150, lap=700, remark=remark),
        row("Bottom bars", 12, 2, None, 14000, lap=700),
    )
    (check,) = of(checked("beam", "Beam B1", *bars, support_mm=300, ends="fixed"), "anchorage-short", 3).itertuples()
    assert (check.status, check.provided) == ("fail", 275 + 150 - 72)


def test_the_shorter_leg_may_be_at_the_wider_support():
    """On supports of 230 and 600 the ends have 205 + 900 - 120 and 575 + 530 - 120, and need 971."""
    top = row("Top bars", 20, 2, 900, 7780, 530)
    result = checked("beam", "Beam B1 (300 x 600), clear span 7000", top, support_mm=[230, 600], ends="fixed")
    assert status(result, "anchorage-short", 3) == "not_checked"


COLUMN = BEAM | {"type": "column", "width": 300, "depth": 450, "clear_spans": "3600", "support_widths": "900; 450"}


def placed(role, start, end, dia=16, **more):
    return {
        "member": "B1",
        "mark": f"{role}{start}{end}",
        "role": role,
        "dia": dia,
        "bars": 4,
        "start": start,
        "end": end,
    } | more


def test_the_first_dowel_to_stop_laps_with_the_first_bar_to_start():
    bars = [
        placed("dowel", -826, 336),
        placed("vertical", 0, 4700),
        placed("dowel", -826, 876),
        placed("vertical", 540, 5200),
    ]
    laps = of(run(bars, [COLUMN]), "lap-short")
    assert laps["provided"].tolist() == [336] * 4 and set(laps["status"]) == {"fail"}


@pytest.mark.parametrize(("role", "expected"), [("vertical", "warning"), (None, "not_checked")])
def test_a_bar_of_unknown_role_may_lap_beside_the_others(role, expected):
    bars = [
        placed("dowel", -826, 880),
        placed("vertical", 0, 4930),
        placed("dowel", -826, 1410),
        placed(role, 530, 5460),
    ]
    assert status(run(bars, [COLUMN]), "lap-stagger", 2) == expected


def test_dowels_as_light_as_their_bars_still_need_half_a_per_cent():
    result = run([placed("dowel", -826, 600, dia=12), placed("vertical", 0, 4700, dia=12)], [COLUMN])
    (check,) = of(result, "continuity", 2).itertuples()
    assert (check.status, round(check.provided), check.required) == ("warning", 452, 675)


@pytest.mark.parametrize(("start", "share"), [(-900, 50), (-50, 100), (25, 100)])
def test_steel_beside_a_lap_is_anchored_or_runs_ld_past_it(start, share):
    bars = [placed("bottom", -900, 8900, lap_length=800, lap_at=500), placed("bottom", start, 8900, mark="other")]
    assert of(run(bars), "lap-stagger", 2)["provided"].item() == share


@pytest.mark.parametrize(
    ("cut", "expected"),
    [
        ("=485+230+485", "pass"),
        ("=450+230+450", "fail"),
        ("=450+230+450+2*110", "not_checked"),  # as legs, 450 + 110 - 60 = 500
        (1320, "pass"),  # (1320 - 230) / 2 - 60 = 485, even if it is bent
        (1200, "not_checked"),
    ],
)
def test_a_slabs_top_bar_may_stand_on_short_legs(cut, expected):
    bars = row("Top extra at mid support", 10, 21, cut=cut), row("Bottom main bar", 10, 21, cut=7850)
    assert (
        status(checked("slab", "Slab S1 (150 thk)", *bars, support_mm=230, ends="simple"), "anchorage-short", 3)
        == expected
    )


@pytest.mark.parametrize(("lap", "expected"), [(800, "pass"), ("", "not_checked")])
def test_a_lap_of_unknown_length_may_take_up_the_run(lap, expected):
    bottom = ["Bottom bars", 16, 4, 1, lap, None, None, None, 11100]
    bars = bottom, row("Top bars", 16, 4, None, 10240)
    result = checked("beam", "Beam B1 (230 x 450), clear spans 5000, 4600", *bars, support_mm=230, ends="simple")
    assert status(result, "continuity", 3) == expected


def test_what_a_pads_working_adds_is_legs_though_a_column_is_as_wide():
    """(1050 - 600) / 2 = 225 is all that is sure, as the depth that the legs need is unknown. Ld is 485."""
    bars = [row(f"Bottom bar along {way}", 10, 9, cut="=1150-2*50+2*500") for way in "XY"]
    assert status(checked("footing", "Footing F1", *bars, support_mm=[300, 600]), "anchorage-short", 3) == "not_checked"


@pytest.mark.parametrize("heading", ["Column C1 (300 x 300)", "Column C1 (300 x 300), footing depth 900"])
def test_a_footings_depth_in_the_heading_does_not_put_a_lift_in_it(heading):
    bars = row("Column starters", 20, 8, 300, 1746), row("Vertical bars", 20, 8, None, 3750, lap=920)
    assert of(checked("column", heading, *bars, support_mm=900), "anchorage-short", 4)["reason"].item() == "not_needed"


def test_a_foot_is_not_taken_for_height():
    bars = row("Starters (shorter)", 12, 4, 300, 1078), row("Starters (longer)", 12, 4, 300, cut=1838)
    assert "pass" not in status(checked("column", "Column C1 (300 x 300)", *bars, support_mm=600), "lap-stagger", 3)


def test_unplaced_dowels_under_half_a_per_cent_warn():
    bars = row("Starter bars", 12, 4, 300, 1276), row("Main vertical bars", 12, 4, None, 4050, lap=600)
    (check,) = of(checked("column", "Column C1 (300 x 600)", *bars, support_mm=750), "continuity", 3).itertuples()
    assert (check.status, round(check.provided), check.required) == ("warning", 452, 900)


def test_a_slabs_other_bars_may_run_the_other_way():
    """The shorter bars have 60 in each support, and need 162."""
    bars = row("Bottom bars", 10, 20, cut=3120), row("Bottom bars", 10, 20, cut=5400)
    result = checked("slab", "Slab S1 (125 thk), clear span 3000", *bars, support_mm=230, ends="simple")
    assert (status(result, "anchorage-short", 3), status(result, "support-steel", 3)) == ("not_checked",) * 2


def test_an_extra_top_bar_with_two_legs_may_end_in_two_supports():
    """There it has 275 + 150 - 96 = 329, and needs 777."""
    bars = (
        row("Top extra", 16, 1, 150, 5170, 150),
        row("Top bars", 12, 2, 400, 12000, 400),
        row("Bottom bars", 12, 2, None, 12000),
    )
    assert (
        status(checked("beam", "Beam B1", *bars, support_mm=300, ends="fixed"), "anchorage-short", 3) == "not_checked"
    )


def test_many_allowances_in_a_long_run_are_all_laps():
    """388 m takes 36 laps at one in 11 m. Its ends have only their legs: 275 + 300 - 72."""
    bars = row("Top bars", 12, 3, cut="=300+388000+300+49*B3*36"), row("Bottom bars", 12, 3, cut="=388000+49*B4*36")
    assert "pass" not in status(checked("beam", "Beam B1", *bars, support_mm=300, ends="fixed"), "anchorage-short", 3)


@pytest.mark.parametrize(("cover", "expected"), [(75, "pass"), (25, "fail")])
def test_a_depth_less_a_beams_cover_is_no_footing(cover, expected):
    """Ld is 466. The answered footing holds at most 450 - 40."""
    dowels = row("Dowels", 12, 4, cut=f"=(570-{cover})+3150")
    assert status(checked("column", "Column C1", dowels, support_mm=450), "anchorage-short", 3) == expected
