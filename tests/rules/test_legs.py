"""Anchorage from legs and job-wide answers, on invented rows.

In M25 with Fe 500, Ld = 48.55φ: 388, 485, 583 and 777 mm for 8, 10, 12 and 16 mm. A right angle gives P + B - 6φ, and
measured along the bar 3.07φ more. Beams have 300 mm supports and 25 mm cover, so P = 275.
"""

import pytest

from tests.cases import assert_holds, cases
from tests.support import of, run_rows, status, verdict

HEADER = ["Description", "Dia (mm)", "Nos", "A (mm)", "B (mm)", "C (mm)", "Cutting length (mm)"]
ANSWERS = {
    "beam": {"cover_mm": 25, "ends": "fixed", "support_mm": 300},
    "slab": {"cover_mm": 20, "ends": "simple", "support_mm": 230},
    "column": {"cover_mm": 40, "support_mm": 900},
    "footing": {"cover_mm": 50, "support_mm": 400},
}
BEAM, SLAB, COLUMN, PAD = "Beam B1 (230 x 600)", "Slab S1", "Column C1 (300 x 450)", "Footing F1"


def bar(words, dia, a, b, c=None, number=2, cut=None):
    return [words, dia, number, a, b, c, cut or "=SUM(D{row}:F{row})"]


def checked(heading, *rows, settings=None, **changes):
    """The first bar is in row 3. `changes` replace answers for every type."""
    rows = [[cell.format(row=k) if isinstance(cell, str) else cell for cell in row] for k, row in enumerate(rows, 3)]
    member = [{"type": kind} | {k: v for k, v in (own | changes).items() if v} for kind, own in ANSWERS.items()]
    return run_rows([HEADER, [heading], *rows], concrete="M25", steel="Fe500", member=member, **(settings or {}))


TOP, BOTTOM = bar("Top bars", 12, 400, 6000, 400), bar("Bottom bars", 12, None, 6000)


def case(name, expected, heading, *rows, **changes):
    return pytest.param(expected, heading, rows, changes, id=name)


CASES = [
    case("275 + 380 - 72 = 583", "pass", BEAM, bar("Top bars", 12, 380, 6000, 380), BOTTOM),
    case("573, but 610 along the bar", "warning", BEAM, bar("Top bars", 12, 370, 6000, 370), BOTTOM),
    case("533, and 570 along the bar", "fail", BEAM, bar("Top bars", 12, 330, 6000, 330), BOTTOM),
    case("the shorter leg governs", "fail", BEAM, bar("Top bars", 12, 600, 6000, 150), BOTTOM),
    case("one end is straight", "fail", BEAM, bar("Top bars", 12, 600, 6000), BOTTOM),
    case("the run is listed first", "pass", BEAM, bar("Top bars", 12, 6000, 400, 400), BOTTOM),
    case("two legs that may be one hairpin", "not_checked", BEAM, bar("Top bars", 12, 6000, 400, 500), BOTTOM),
    case("a cut length may hide legs", "not_checked", BEAM, ["Top bars", 12, 2, None, None, None, 6800], BOTTOM),
    case("legs in a working", "fail", BEAM, ["Top bars", 12, 2, None, None, None, "=6000-50+2*100"], BOTTOM),
    case("legs that are not cut", "not_checked", BEAM, bar("Top bars", 12, 400, 6000, 400, cut=6000), BOTTOM),
    case("simple ends need nothing", "pass", BEAM, bar("Top bars", 12, None, 6000), BOTTOM, ends="simple"),
    case("unknown ends", "not_checked", BEAM, bar("Top bars", 12, None, 6000), BOTTOM, ends=None),
    case("enough for either end", "pass", BEAM, TOP, BOTTOM, ends=None),
    case("200 shorter than its fellows", "not_checked", BEAM, bar("Top bars", 12, 400, 5800, 400), BOTTOM),
    case("cut to the clear span", "not_checked", BEAM, bar("Bottom bars", 12, None, "=6600-2*300"), TOP),
    case("the working's cover, 60 an end", "not_checked", BEAM, bar("Top bars", 12, 380, "=6120-2*60", 380), BOTTOM),
    case("a span of 5450 leaves 275", "pass", f"{BEAM}, clear span 5450", TOP, BOTTOM),
    case("a span of 5800 leaves 100", "fail", f"{BEAM}, clear span 5800", TOP, BOTTOM),
    case(
        "a hanger beside 4 of 20",
        "warning",
        BEAM,
        bar("Top bars", 10, None, 6000),
        bar("Top bars", 20, 850, 6000, 850, 4),
        BOTTOM,
    ),
    case("Ld/3 = 259 of 16 mm", "pass", BEAM, bar("Bottom bars", 16, None, 6000), TOP),
    case("Ld/3 = 324 of 20 mm", "fail", BEAM, bar("Bottom bars", 20, None, 6000), TOP),
    case(
        "but 4 of 16 are 56% of the steel",
        "pass",
        BEAM,
        bar("Bottom bars", 20, None, 6000),
        bar("Bottom bars", 16, None, 6000, number=4),
        TOP,
    ),
    case(
        "pieces of one run",
        "not_checked",
        BEAM,
        bar("Bottom bars", 12, None, 12000),
        bar("Bottom bars", 12, None, 5000),
        bar("Top bars", 12, 400, 12000),
    ),
    case("(1860 - 300) / 2 = 780", "pass", BEAM, bar("Top extra, mid support", 16, None, 1860), TOP, BOTTOM),
    case("or 275, if it is at an end", "not_checked", BEAM, bar("Top extra", 16, None, 1860), TOP, BOTTOM),
    case("where a simple end needs none", "pass", BEAM, bar("Top extra", 16, None, 1860), TOP, BOTTOM, ends="simple"),
    case("1450 is under 2 Ld, whatever is bent", "fail", BEAM, bar("Top extra", 16, None, "=990+230+230"), TOP, BOTTOM),
    case("500 may be an arm", "not_checked", BEAM, bar("Top extra, middle", 16, None, "=500+3000+500"), TOP, BOTTOM),
    case("(1840 - 300) / 2 = 770", "fail", BEAM, bar("Top extra", 16, None, 1840), TOP, BOTTOM),
    case("arms need no answer", "pass", BEAM, bar("Top extra", 16, None, "=800+450+900"), TOP, BOTTOM, support_mm=None),
    case("the shorter arm governs", "fail", BEAM, bar("Top extra", 16, None, "=700+300+1300"), TOP, BOTTOM),
    case("a working that is not centred", "not_checked", BEAM, bar("Top extra", 16, None, "=2000+300"), TOP, BOTTOM),
    case(
        "two spans are no arms",
        "not_checked",
        BEAM,
        bar("Top bars", 12, None, "=2850+300+2850"),
        BOTTOM,
        support_mm=230,
        cover_mm=75,
    ),
    case("an end bar: 779, and 825 in the span", "pass", BEAM, bar("Top extra", 16, 600, 1100), TOP, BOTTOM),
    case("an end bar with 725 in the span", "fail", BEAM, bar("Top extra", 16, 600, 1000), TOP, BOTTOM),
    case("a straight end bar", "fail", BEAM, bar("Top extra at end support", 16, None, 2500), TOP, BOTTOM),
    case("2 Ld = 1554", "pass", BEAM, bar("Bottom extra", 16, None, 1560), TOP, BOTTOM),
    case(
        "under 2 Ld, wherever it lies", "fail", BEAM, bar("Bottom extra", 16, None, 1500), TOP, BOTTOM, support_mm=None
    ),
    case(
        "over 2 Ld, but not known to be centred",
        "not_checked",
        BEAM,
        bar("Bottom extra", 16, None, 3000),
        TOP,
        BOTTOM,
        support_mm=None,
    ),
    case(
        "1500 - 900 = 600 on one side", "not_checked", BEAM, bar("Bottom extra", 16, None, "=3000-900-300"), TOP, BOTTOM
    ),
    case("a slab's 210 against Ld/3 = 194", "pass", SLAB, bar("Main bars", 12, None, 3400)),
    case("a slab's 210 against 259", "fail", SLAB, bar("Main bars", 16, None, 3400)),
    case("a slab's leg may not fit", "not_checked", SLAB, bar("Top bars", 8, 300, 3400, 300), ends="fixed"),
    case("a sunshade has no simple ends", "not_checked", "Sunshade SS1", bar("Main bars", 8, None, 800)),
    case(
        "nor has a cantilever",
        "fail",
        "Cantilever beam CB1, clear span 1500",
        bar("Top bars", 16, None, 1750),
        ends="simple",
    ),
    case("(1570 - 400) / 2 = 585", "pass", PAD, bar("Bottom bars", 12, None, 1570)),
    case("(1550 - 400) / 2 = 575", "fail", PAD, bar("Bottom bars", 12, None, 1550)),
    case("a pad's legs, 450 + 250 - 72", "pass", f"{PAD}, 400 thick", bar("Bottom bars", 12, 250, 1300, 250)),
    case("legs in an unknown depth", "not_checked", PAD, bar("Bottom bars", 12, 250, 1300, 250)),
    case("a combined footing", "not_checked", "Combined footing F2", bar("Bottom bars", 12, None, 4000)),
    case(
        "an oblong footing",
        "not_checked",
        PAD,
        bar("Bottom bars X", 12, None, 5000),
        bar("Bottom bars Y", 12, None, 1800),
    ),
    case("a strap beam may reach further", "not_checked", "Strap beam SB1", BOTTOM, TOP),
    case("but has at least its support", "pass", "Strap beam SB1", TOP, BOTTOM),
    case(
        "an extra bar of either face",
        "not_checked",
        SLAB,
        bar("Main extra", 8, None, 900),
        bar("Main bars", 8, None, 3400),
    ),
    case("a starter has 900 - 82 of 621", "pass", COLUMN, bar("Starter bars", 16, 300, 1600)),
    case("a foot adds nothing to 560", "fail", COLUMN, bar("Starter bars", 16, 600, 1600), support_mm=600),
    case("1300 - 900 is no lap of 621", "not_checked", COLUMN, bar("Starter bars", 16, 300, 1300)),
    case("a working gives 750 - 75", "pass", COLUMN, bar("Starter bars", 16, 300, "=750-75+800")),
    case("a working gives 600 - 75", "fail", COLUMN, bar("Starter bars", 16, 300, "=600-75+800")),
    case(
        "a leg in a storey may be at the top",
        "not_checked",
        "First floor column C1",
        bar("Main bars", 16, 300, 3000),
        support_mm=450,
    ),
    case("a storey's bar laps", "pass", "First floor column C1", bar("Main bars", 16, None, 3000, cut="=3000+50*B3")),
    case(
        "but not at the roof", "not_checked", "Terrace column C1", bar("Main bars", 16, None, 3000, cut="=3000+50*B3")
    ),
    case("nor on nothing", "not_checked", COLUMN, bar("Main bars", 16, None, 3000, cut="=3000+50*B3")),
]


@cases("answers")
def test_cases(case):
    assert_holds(case)


@pytest.mark.parametrize(("expected", "heading", "rows", "changes"), CASES)
def test_anchorage(expected, heading, rows, changes):
    assert status(checked(heading, *rows, **changes), "anchorage-short", 3) == expected


def test_the_last_lift_of_a_column_may_end_at_the_roof():
    lift = bar("Main bars", 16, None, 3000, cut="=3000+50*B{row}")
    result = checked("First floor column C1", lift, ["Second floor column C1"], lift)
    assert status(result, "anchorage-short", None) == "pass+not_checked"


def test_a_beam_is_compliant_from_its_legs_and_the_assumption_is_listed():
    assert verdict(checked(BEAM, TOP, BOTTOM)) == "compliant"
    assert verdict(checked(BEAM, TOP, BOTTOM, support_mm=None)) == "incomplete"


def test_the_remedy_holds_in_the_narrowest_support():
    """583 + 72 - 205 = 450."""
    result = checked(BEAM, bar("Top bars", 12, 100, 6000, 100), BOTTOM, support_mm=[450, 230])
    assert "leg of 450 mm" in of(result, "anchorage-short", 3)["remedy"].item()


def test_a_row_of_top_and_bottom_bars_is_checked_in_each_face_and_billed_once():
    result = checked("Lintel L1", bar("Top & bottom bars", 10, None, 1500, number=4))
    assert (status(result, "anchorage-short", 3), result.bars["count"].tolist()) == ("fail+pass", [4])


def test_half_a_beam_of_bottom_bars_is_not_continuous():
    result = checked(BEAM, bar("Bottom main bars", 12, None, 3000), TOP)
    assert status(result, "continuity", 3) == "not_checked"


@pytest.mark.parametrize(("leg", "expected"), [(500, "pass"), (400, "warning"), (350, "fail")])
def test_a_ductile_joint(leg, expected):
    """Along the bar, 275 + leg - 35, against Ld + 2φ = 607 and Ld + 10φ = 703."""
    result = checked(BEAM, bar("Top bars", 12, leg, 6000, leg), BOTTOM, settings={"ductile": True})
    assert status(result, "joint-anchorage", 3) == expected


@pytest.mark.parametrize(
    ("angle", "tails", "expected"),
    [(135, "2*10*B3", "pass"), (90, "2*10*B3", "warning"), (135, "2*5*B3", "fail"), (135, "20*B3", "pass")],
)
def test_link_hooks(angle, tails, expected):
    """The curve takes 3φ of a leg. The tail is 6φ at 135°, and 8φ at 90°."""
    result = checked(BEAM, ["Stirrups", 8, 40, None, None, None, f"=2*(180+550)+{tails}"], link_hook_deg=angle)
    assert status(result, "link-hook", 3) == expected


@pytest.mark.parametrize(
    ("step", "numbers", "ductile", "expected"),
    [
        (810, (4, 4), False, "pass"),
        (800, (4, 4), False, "warning"),
        (810, (5, 3), False, "warning"),
        (1000, (4, 4), True, "fail"),
    ],
)
def test_longer_and_shorter_bars(step, numbers, ductile, expected):
    """Sets are 1.3 laps apart at 808 mm in compression, and 1010 in tension."""
    rows = [
        bar(f"Vertical bars ({word})", 16, None, height, number=number, cut=f"={height}+50*B{{row}}")
        for word, height, number in zip(("shorter", "longer"), (3000, 3000 + step), numbers, strict=True)
    ]
    assert status(checked(COLUMN, *rows, settings={"ductile": ductile}), "lap-stagger", 3) == expected


def test_a_members_own_supports_stand_against_the_answer():
    result = checked(f"{BEAM}, supports 230", TOP, BOTTOM)
    assert status(result, "anchorage-short", 3) == "fail"
    assert "this member's are 230" in of(result, "input")["message"].item()


@pytest.mark.parametrize("given", [[230, 300, 450], 0.3, "wide", []])
def test_a_support_that_is_no_size_is_refused(given):
    with pytest.raises(ValueError, match="support_mm"):
        run_rows([HEADER, TOP], member=[{"support_mm": given}])
