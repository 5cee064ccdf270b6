"""Ld is 776.8 mm for the 16 mm bars here, Ld/3 is 258.9, compression needs 621.4, and 2 mm is allowed."""

import pytest

from tests.rules.cases import case, lap, table_test
from tests.support import BEAM, BOTTOM, TOP, of, run, status, verdict

SIMPLE = {"ends": "simple; simple"}
TWO = {"clear_spans": "6000; 5000", "support_widths": "300; 400; 300", "ends": "simple; simple"}
CANTILEVER = {"clear_spans": "2000", "support_widths": "1000; 0", "ends": "fixed; free"}
PAD = {"type": "footing", "clear_spans": "900; 900", "support_widths": "0; 400; 0", "ends": "free; free"}
COLUMN = {"type": "column", "clear_spans": "3000"}
POST = TOP | {"role": "vertical", "end": 3900}
METRIC_ACI = {"settings": {"code": "aci318"}, "concrete": "28 MPa", "steel": "420 MPa"}
UNPLACED = {"start": None, "end": None}


def bent(start, leg, angle=90):
    return {"start": start, "end_bends": f"{angle}; 0", "end_legs": f"{leg}; 0"}


test_anchorage_short = table_test("anchorage-short", [
    case("top just enough", "pass", TOP | {"start": -775}),
    case("top just short", "fail", TOP | {"start": -774}),
    case("far end short", "fail", TOP | {"end": 8774}),
    case("top at simple ends", "pass", TOP | {"start": -50, "end": 8050}, **SIMPLE),
    case("top with no position, simple ends", "pass", TOP | UNPLACED, **SIMPLE),
    case("no top bar enters the fixed end", "fail", TOP | {"start": 25}),
    case("a hanger beside anchored bars", "pass", TOP | {"start": 1000, "end": 7000}, TOP | {"mark": "09"}),
    case("bend: P + B - 6φ is enough", "pass", TOP | bent(-400, 471)),
    case("bend: enough only as sites measure", "warning", TOP | bent(-400, 470)),
    case("bend: short either way", "fail", TOP | bent(-400, 420)),
    case("hook is worth 16φ", "pass", TOP | bent(-599, 144, 180)),
    case("hook short", "fail", TOP | bent(-560, 144, 180)),
    case("bend with no leg given", "not_checked", TOP | {"start": -400, "end_bends": "90; 0"}),
    case("one bend, end not said", "not_checked", TOP | {"start": -400, "end_bends": 90, "end_legs": 600}),
    case("spare length may be a leg", "not_checked", TOP | {"start": -400, "cut_length": 9900}),
    case("shape 21 gives the legs", "pass", TOP | {"start": -400, "end": 8400, "shape": "21", "a": 500, "b": 8800,
         "c": 500}),
    case("inner support, both sides", "pass", TOP | {"start": 5225, "end": 7175}, **TWO),
    case("inner support, far side short", "fail", TOP | {"start": 5225, "end": 7174}, **TWO),
    case("inner support, near side short", "fail", TOP | {"start": 5226, "end": 7175}, **TWO),
    case("cantilever", "pass", TOP | {"end": 1960}, **CANTILEVER),
    case("cantilever's own side short", "fail", TOP | {"end": 700}, **CANTILEVER),
    case("cantilever's bottom bars", "pass", BOTTOM | {"start": -50, "end": 1960}, **CANTILEVER),
    case("bottom Ld/3", "pass", BOTTOM | {"start": -257}),
    case("bottom short of Ld/3", "fail", BOTTOM | {"start": -256}),
    case("bottom short, but a third reaches", "pass", BOTTOM | {"start": -100, "bars": 4}, BOTTOM | {"mark": "03"},
         **SIMPLE),
    case("bottom short, and less reaches", "fail", BOTTOM | {"start": -100, "bars": 5}, BOTTOM | {"mark": "03"},
         **SIMPLE),
    case("a quarter is enough at a fixed end", "pass", BOTTOM | {"start": -100, "bars": 6}, BOTTOM | {"mark": "03"}),
    case("ductile bottom needs Ld", "fail", BOTTOM | {"start": -700}, ductile="yes"),
    case("footing", "pass", BOTTOM | {"start": 125, "end": 2075}, **PAD),
    case("footing short", "fail", BOTTOM | {"start": 126, "end": 2075}, **PAD),
    case("footing with no column", "not_checked", BOTTOM | {"start": 50, "end": 2150},
         **PAD | {"clear_spans": "2200", "support_widths": "0; 0"}),
    case("footing bar under 2 Ld long", "warning+not_checked", BOTTOM | UNPLACED | {"a": 1400},
         **PAD | {"clear_spans": None}),
    case("column in compression", "pass", POST | {"start": -620}, **COLUMN),
    case("a hook adds nothing in compression", "fail", POST | bent(-619, 600), **COLUMN),
    case("column in tension", "fail", POST | {"start": -700, "stress": "tension"}, **COLUMN),
    case("column bar lapped at the floor", "pass", POST | {"start": 0} | lap(700, 350), **COLUMN),
    case("column bar that just stands", "not_checked", POST | {"start": 0}, **COLUMN),
    case("dowel short above the footing", "fail", POST | {"role": "dowel", "start": -650, "end": 500}, **COLUMN),
    case("stated", "pass", TOP | UNPLACED | {"anchorage": 775}),
    case("stated short", "fail", TOP | UNPLACED | {"anchorage": 774}),
    case("stated bottom with Ld/3", "warning", BOTTOM | UNPLACED | {"anchorage": 300}),
    case("stated bottom without", "fail", BOTTOM | UNPLACED | {"anchorage": 200}),
    case("stated side bar", "warning", TOP | UNPLACED | {"role": "side", "anchorage": 200}),
    case("geometry wins", "fail", TOP | {"start": -500, "anchorage": 900}),
    case("bundle of 2", "fail", TOP | {"start": -850, "bundle": 2}),
    case("epoxy", "fail", TOP | {"coating": "epoxy"}),
    case("plain bar", "pass", TOP | {"start": -620, "end": 8620}, steel="Fe250"),
    case("no grade, short in any", "fail", TOP | {"start": -470, "end": 8470}, concrete=None, steel=None),
    case("no grade, enough in any", "pass", TOP | {"start": -1090, "end": 9090}, concrete=None, steel=None,
         support_widths="1200"),
    case("no grade", "not_checked", TOP | {"start": -800}, concrete=None),
    case("no ends", "not_checked", TOP | {"start": -300}, ends=None),
    case("no role", "not_checked", TOP | {"role": None}),
    case("links are not concerned", "", TOP | {"role": "link"}),
    case("legs leave too little", "warning+not_checked", TOP | UNPLACED | {"a": 200, "b": 8500, "c": 200}),
    case("an unreadable cell is no blank", "not_checked", TOP | {"coating": "paint"}),
    # ldt = 420 × 1.25 × 0.867 × 16^1.5 / (31 × √28) = 177.5 mm.
    case("ACI head", "pass", TOP | {"start": -177, "end_bends": "head; 0"}, **METRIC_ACI),
    case("ACI head short", "fail", TOP | {"start": -175, "end_bends": "head; 0"}, **METRIC_ACI),
    # ldh is 239.3 mm, with a tail of 12db past a curve of 4db.
    case("ACI hook", "pass", TOP | bent(-238, 256), **METRIC_ACI),
    case("ACI hook without its tail", "fail", TOP | bent(-238, 250), **METRIC_ACI),
    case("site practice: top bars", "fail", TOP, settings={"spec": "site-practice"}),
])  # fmt: skip


def test_finding_has_all_that_a_reviewer_needs():
    (check,) = of(run([TOP | {"start": -700}]), "anchorage-short").itertuples()
    assert (check.cell, check.provided, check.clause) == ("F2", 700, "IS 456:2000 26.2.1")
    assert check.required == pytest.approx(776.79, abs=0.01)
    assert "16 × 435 / (4 × 2.24) = 777 mm" in check.working
    assert check.remedy.startswith("Add 77 mm")


def test_a_bar_that_leaves_its_support_is_a_comment():
    assert status(run([TOP], [BEAM | {"support_widths": "300; 300"}]), "input") == "warning"


def test_open_check_gives_the_grade_that_settles_it():
    (check,) = of(run([TOP | {"start": -800}], [BEAM | {"concrete": None}]), "anchorage-short").itertuples()
    assert check.missing == ("concrete grade",)
    assert "passes in M25 or better with Fe 500" in check.message


def test_open_check_gives_the_support_that_settles_it():
    result = run([BOTTOM | UNPLACED | {"dia": 20}], [BEAM | {"support_widths": None}])
    assert "a support at least 364 mm wide" in of(result, "anchorage-short")["message"].item()  # 971 / 3 + 40
    assert verdict(result) == "incomplete"


@pytest.mark.parametrize(
    ("dia", "steel", "concrete", "cover", "angle", "length", "more"),
    [
        (25, 520, 60, 40, 90, 563, {"precaution": "none", "spacing": 100}),
        (32, 420, 35, 75, 135, 499, {"coating": "epoxy"}),
        (16, 415, 40, 20, 45, 243, {}),
    ],
)
def test_bend_factor_lengths_are_flagged_under_aci(dia, steel, concrete, cover, angle, length, more):
    member = BEAM | {
        "steel": f"{steel} MPa",
        "concrete": f"{concrete} MPa",
        "cover": cover,
        "link_dia": 0,
        "support_widths": "3000",
    }
    bar = TOP | bent(-length, 600, angle) | {"dia": dia, "end": 10900} | more
    assert status(run([bar], [member], code="aci318"), "anchorage-short") == "fail"
