"""No kind of input escapes a limit that another is held to. The rows are invented, in M25 with Fe 500."""

import pytest

from tests.rules.test_placing import checked, placed, row
from tests.support import BEAM, of, run, run_rows, status

FIXED = {"support_mm": 300, "ends": "fixed"}
THROUGH = row("Top through bar", 12, 2, 400, 8850, 400), row("Bottom through bar", 16, 3, 200, 8850, 200)


def figures(result, rule, row):
    (check,) = of(result, rule, row).itertuples()
    return check.status, round(check.provided)


@pytest.mark.parametrize(("leg", "expected"), [(600, "pass"), (200, "fail")])
def test_an_ld_cell_does_not_outrank_the_rows_own_legs(leg, expected):
    """275 + 600 - 96 = 779, of 777."""
    header = ["Description", "Dia (mm)", "Nos", "A (mm)", "B (mm)", "C (mm)", "Ld (mm)", "Cutting length (mm)"]
    rows = [header, ["Beam B1 (230 x 500)"], ["Top bar", 16, 2, leg, 8850, leg, 800, 8850 + 2 * leg]]
    result = run_rows(rows, concrete="M25", steel="Fe500", member=[{"type": "beam", "cover_mm": 25} | FIXED])
    assert status(result, "anchorage-short", 3) == expected


@pytest.mark.parametrize("cut", ["=2*50*16", 1600])
def test_the_support_lies_between_two_allowances(cut):
    result = checked("beam", "Beam B1", row("Top extra at mid support", 16, 2, cut=cut), *THROUGH, **FIXED)
    assert figures(result, "anchorage-short", 3) == ("fail", (1600 - 300) / 2)


def test_a_starter_must_have_a_lap_left_after_its_stated_anchorage():
    dowels = placed("dowel", None, None, dia=20, anchorage=800, cut_length=1000)
    assert figures(run([dowels], [BEAM | {"type": "column"}]), "anchorage-short", 2) == ("fail", 200)


@pytest.mark.parametrize(
    ("bar", "member", "expected"),
    [({}, {}, "fail"), ({"role": None}, {}, "not_checked"), ({}, {"type": None}, "not_checked")],
)
def test_a_blank_does_not_make_room_for_a_stated_anchorage(bar, member, expected):
    """205 in the support and a leg of 100 give 233, of 583."""
    slab = BEAM | {"type": "slab", "depth": 150, "cover": 25, "link_dia": None, "support_widths": "230; 230"}
    top = placed("top", None, None, dia=12, anchorage=600, cut_length=9300)
    assert status(run([top | bar], [slab | member]), "anchorage-short") == expected


def test_bars_that_stop_beside_those_that_lap_on_are_not_present():
    bars = [placed("bottom", -900, 7950), placed("bottom", 7150, 8900, bars=2)]
    assert figures(run(bars, [BEAM | {"ends": "simple; simple"}]), "lap-stagger", 2) == ("fail", 100)


def test_words_do_not_clear_a_lap_that_the_forces_may_stress():
    bars = [placed("bottom", -900, 8900, lap_length=800, remarks="Lap at support"), placed("top", -900, 8900)]
    forces = [{"member": "B1", "position": at, "moment": 150, "shear": 0} for at in (0, 4000, 8000)]
    assert (status(run(bars), "lap-zone"), status(run(bars, forces=forces), "lap-zone")) == ("pass", "not_checked")


@pytest.mark.parametrize(
    ("words", "remark", "expected"),
    [
        ("at mid support", None, "pass"),  # (2000 - 300) / 2 = 850
        ("at dis-continuous end", None, "fail"),  # 275
        ("at non-cont. end", None, "fail"),
        ("for continuous beam", None, "not_checked"),
        ("in span 1", None, "not_checked"),
        ("at centre of support", None, "not_checked"),
        ("inner layer", None, "not_checked"),
        ("at first & middle column", None, "not_checked"),
        ("at mid support tukda", None, "not_checked"),
        ("at mid support", "same bar used at end supports", "not_checked"),
    ],
)
def test_words_narrow_only_where_they_are_understood(words, remark, expected):
    extra = row(f"Top extra {words}", 16, 2, None, 2000, remark=remark)
    assert status(checked("beam", "Beam B1", extra, *THROUGH, **FIXED), "anchorage-short", 3) == expected


def test_a_support_in_a_runs_own_working_is_not_widened_by_the_answer():
    """205 + 450 - 96 = 559 by its working, and 779 by the answer."""
    top = ["Top bar", 16, 2, None, None, 450, "=5000+2*230-2*25", 450, 6310]
    assert status(checked("beam", "Beam B1", top, support_mm=450, ends="fixed"), "anchorage-short", 3) == "not_checked"


def test_a_starter_is_no_deeper_than_its_own_footing():
    dowels = ["Column dowels", 20, 8, None, None, 300, "=1200-50+1500", None, 2950]
    result = checked("footing", "Footing F1 (1800 x 1800 x 400)", dowels, support_mm=300)
    assert status(result, "anchorage-short", 3) == "not_checked"


def test_the_bars_of_one_span_may_stop_in_an_inner_support():
    bars = [row(f"{face} bar span {k}", 16, 2, 200, 4550, 200) for face in ("Top", "Bottom") for k in (1, 2)]
    result = checked("beam", "Beam B1", *bars, support_mm=300, ends="simple")
    assert (status(result, "anchorage-short", 3), status(result, "continuity", 3)) == ("not_checked",) * 2


def test_another_members_bars_under_one_heading_are_not_beside_a_lap():
    bars = row("Bottom bar B21", 16, 2, 200, 8850, 200, lap=800), row("Bottom bar B22", 16, 2, 200, 8850, 200)
    assert status(checked("beam", "Beams B21, B22 (230 x 500)", *bars, **FIXED), "lap-stagger", 3) == "not_checked"


def test_a_leg_in_the_span_must_fit_the_beams_depth():
    top = placed("top", -900, 700, dia=25, end_bends="90; 90", end_legs="500; 700")
    assert figures(run([top, placed("top", -900, 8900)], [BEAM | {"depth": 300}]), "anchorage-short", 2) == (
        "fail",
        700 + 220 - 150,
    )


def test_positions_earn_nothing_that_the_listed_run_cannot_reach():
    bottom = placed("bottom", -260, 8260, a=200, b=8120, c=200, cut_length=8520)
    assert "a long enough cut length" in of(run([bottom]), "anchorage-short")["missing"].item()


def test_the_longer_cut_length_may_lie_across_a_pad():
    """Across it, 400 + 420 - 96 = 724, of 777."""
    bars = row("Bottom bar along length", 12, 10, cut=1900), row("Bottom bar along width", 16, 14, cut=1940)
    result = checked("footing", "Footing F6 (2000 x 1200 x 550)", *bars, support_mm=300)
    assert status(result, "anchorage-short", 4) == "not_checked"


def test_an_excuse_that_may_not_hold_is_not_given():
    bottom = row("Bottom bar", 16, 2, 200, 8850, 200, remark="lapped at mid span")
    zone = of(checked("beam", "Beam B1", bottom, **FIXED), "lap-zone", 3).query("status == 'warning'")
    assert zone["message"].item() == "The lap at midspan in the bottom bars lies in the maximum-stress zone."


def test_a_combined_footings_bar_under_twice_ld_is_doubted():
    result = checked("footing", "Combined footing CF1", row("Bottom bars", 16, 10, None, 1400), support_mm=300)
    doubt = of(result, "anchorage-short", 3).query("status == 'warning'")
    assert (doubt["provided"].item(), doubt["assumes"].item()) == (700, ("usual_arrangement",))


def test_a_coupler_elsewhere_does_not_join_an_overlap():
    coupled = placed("bottom", -900, 4100, splice="coupler", splice_strength=1.25, lap_at=1000)
    assert figures(run([coupled, placed("bottom", 3900, 8900)]), "lap-short", 2) == ("fail", 200)


def test_no_laps_does_not_silence_a_coupler():
    assert status(run([placed("bottom", -900, 8900, splice="coupler", laps=0)]), "coupler") == "not_checked"


def test_a_vertical_that_lacks_its_far_end_may_still_lap():
    bars = [placed("vertical", -900, 1900), placed("vertical", 1100, None)]
    assert status(run(bars, [BEAM | {"type": "column", "clear_spans": "3000"}]), "anchorage-short", 3) == "not_checked"


@pytest.mark.parametrize(("start", "expected"), [(790, "fail"), (-900, "pass")])
def test_only_developed_bars_resist_the_moment_at_a_lap(start, expected):
    """At 800, 46 kN/m gives 96 kN m. Four bars of 16 resist 176."""
    forces = [
        {"member": "B1", "position": 500 * k, "moment": 5.75 * k * (12 - k), "shear": 23 * (6 - k)} for k in range(13)
    ]
    lapped = placed("bottom", -900, 6900, bars=2, lap_at=800, lap_length=800, mark="lapped")
    bars = [
        lapped,
        placed("bottom", -900, 6900, bars=2),
        placed("bottom", start, 6000 - start, dia=25, bars=3, mark="extra"),
    ]
    member = BEAM | {"clear_spans": "6000", "ends": "simple; simple"}
    assert status(run(bars, [member], forces), "lap-zone") == expected


def test_under_aci_a_stated_length_shows_no_hook():
    member = BEAM | {"ductile": "yes", "concrete": "28 MPa", "steel": "420 MPa", "support_widths": "600; 600"}
    top = placed("top", None, None, dia=20, anchorage=400)
    assert status(run([top], [member], code="aci318"), "joint-anchorage") == "not_checked"


def with_an_ld_cell(heading, description, legs, cut, kind="beam", **answers):
    header = ["Description", "Dia (mm)", "Nos", "A (mm)", "B (mm)", "C (mm)", "Ld (mm)", "Cutting length (mm)"]
    rows = [header, [heading], [description, 16, 4, *legs, 800, cut]]
    if kind == "beam":
        rows.append(["Bottom through bar", 16, 2, 300, 4550, 300, None, 5150])
    return run_rows(rows, concrete="M25", steel="Fe500", member=[{"type": kind, "cover_mm": 25} | FIXED | answers])


def test_an_extra_bar_needs_ld_each_side_whatever_its_ld_cell_says():
    result = with_an_ld_cell("Beam B1 (230 x 500)", "Bottom extra", [None] * 3, 1500)
    assert figures(result, "anchorage-short", 3) == ("fail", 750)


def test_an_ld_cell_does_not_vouch_for_an_extra_bars_end_in_the_span():
    """875 in the support leaves 725, of 777."""
    result = with_an_ld_cell("Beam B1 (230 x 500)", "Top extra at end support", [None] * 3, 1600, support_mm=900)
    assert status(result, "anchorage-short", 3) == "not_checked"


@pytest.mark.parametrize(("legs", "cut"), [((4550, 150, 200), 4900), ((50, 4550, 50), 4650), ((150, 4550, 150), 4950)])
def test_listed_legs_outrank_an_ld_cell_in_any_order(legs, cut):
    """275 in the support and no more than 350 of leg cannot give 777."""
    assert status(with_an_ld_cell("Beam B1 (230 x 500)", "Top bars", legs, cut), "anchorage-short", 3) == "fail"


@pytest.mark.parametrize(
    ("description", "cut", "footing"), [("Vertical bars", 1000, 900), ("Starter bars", 1500, 1500)]
)
def test_a_vertical_with_little_left_above_its_footing_is_not_passed(description, cut, footing):
    result = with_an_ld_cell("Column C1 (300 x 450)", description, [None] * 3, cut, "column", support_mm=footing)
    assert status(result, "anchorage-short", 3) == "not_checked"


COLUMN = BEAM | {"type": "column", "clear_spans": "3000", "support_widths": "900; 500", "ends": "fixed; fixed"}


def test_a_coupler_at_the_foot_does_not_excuse_the_top():
    coupler = {"splice": "coupler", "splice_strength": 1.25}
    bars = [placed("dowel", -800, 600, **coupler), placed("vertical", 600, 3600, lap_at=600, **coupler)]
    assert figures(run(bars, [COLUMN]), "anchorage-short", 3) == ("fail", 100)


def test_a_coupler_at_a_support_does_not_join_an_overlap_at_midspan():
    coupled = placed("bottom", -900, 4150, remarks="Coupler at support", splice_strength=1.25)
    assert figures(run([coupled, placed("bottom", 3900, 8900)]), "lap-short", 2) == ("fail", 250)


def test_a_row_with_no_words_under_a_starter_is_no_starter():
    header = ["Description", "Dia (mm)", "Nos", "A (mm)", "B (mm)", "No. of laps", "Lap length (mm)"]
    rows = [header, ["Column C1 (300 x 300)"], ["Starters", 16, 8, 300, 1500], [None, 16, 8, None, 3450, 1, 800]]
    result = run_rows(rows, concrete="M25", steel="Fe500", member=[{"type": "column", "support_mm": 900}])
    assert status(result, "lap-stagger", 4) == "warning"


@pytest.mark.parametrize(
    ("heading", "name", "expected"),
    [
        ("Column C1 (300 x 600)", "Starters", "warning"),
        ("Column C1 (300 x 600)", "Waiting rods", "warning"),
        ("Column C1", "Starters", "not_checked"),
    ],
)
def test_light_dowels_are_not_passed_under_another_name_or_with_no_column_size(heading, name, expected):
    """Four bars of 12 have 452 mm², and 0.5% of the column is 900."""
    header = ["Description", "Dia (mm)", "Nos", "Cutting length (mm)", "No. of laps", "Lap length (mm)"]
    rows = [header, [heading], [name, 12, 4, 1850], ["Vertical sariya", 12, 4, 4050, 1, 600], ["Ties", 8, 18, 1670]]
    result = run_rows(rows, concrete="M25", steel="Fe500", member=[{"type": "column", "support_mm": 900}])
    assert expected in set(of(result, "continuity", 3)["status"])


def test_a_pads_allowance_by_cell_is_not_taken_as_straight_run():
    """The run is only the column's 600, so each 470 must be bent up in a pad of unknown size."""
    header = ["Description", "Dia (mm)", "Nos", "Ld (mm)", "Cutting length (m)"]
    rows = [header, ["Footing F1"], ["Bottom mat", 10, 8, 470, "=0.6+2*D3/1000"]]
    result = run_rows(rows, concrete="M30", steel="Fe500", member=[{"type": "footing", "support_mm": 600}])
    assert status(result, "anchorage-short", 3) == "not_checked"


def test_two_rows_may_be_staggered_against_each_other():
    bars = [placed("bottom", -900, 8900, lap_at=at, lap_length=800, remarks="Staggered") for at in (500, 7500)]
    assert figures(run(bars), "lap-stagger", 2) == ("pass", 50)


@pytest.mark.parametrize("remark", ["Lap not shown", "Lap not included in length"])
def test_a_lap_that_the_schedule_leaves_out_is_still_a_lap(remark):
    assert status(run([placed("bottom", -900, 8900, remarks=remark)]), "lap-short") == "not_checked"
