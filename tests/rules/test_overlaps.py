"""Laps from positions, and stress from the place. A 16 mm lap needs 776.8 mm, and 621.4 in compression."""

from pathlib import Path

import pytest

import bbs_check
from tests.rules.cases import case, lap, table_test
from tests.support import BEAM, BOTTOM, TOP, of, run, status, verdict, write_schedule

SIMPLE = {"ends": "simple; simple"}
TWO = {"clear_spans": "4000; 4000", "support_widths": "1000; 300; 1000"} | SIMPLE
WALL = {"type": "wall", "clear_spans": "4000", "support_widths": "1000; 1000", "width": 1000, "depth": 300}
STEM = WALL | {"support_widths": "1000; 0", "ends": "fixed; free"}
OTHER, LOWER, POST = TOP | {"mark": "09"}, BOTTOM | {"mark": "08"}, TOP | {"role": "vertical", "end": 3950}
STATED = TOP | {"start": None, "end": None, "anchorage": 800}
HOOP = TOP | {"role": None, "description": "Hoop bars", "start": None, "end": None}


def pair(first, second, stop, start):
    return first | {"end": stop}, second | {"start": start}


test_lap_short = table_test("lap-short", [
    case("overlap", "pass", *pair(TOP, OTHER, 4375, 3600)),
    case("short overlap", "fail", *pair(TOP, OTHER, 4374, 3600)),
    case("a gap of 100", "fail", *pair(TOP, OTHER, 4000, 4100)),
    case("a wider one is two cut-offs", "", *pair(TOP, OTHER, 4000, 4101)),
    case("but not in the zone", "fail", *pair(BOTTOM, LOWER, 4000, 4700), LOWER),
    case("a bar that lies within another", "", TOP, OTHER | {"start": 3000, "end": 5000}),
    case("sets that share the middle half", "", *pair(BOTTOM, LOWER, 6000, 2000)),
    case("another face", "", TOP | {"end": 4100}, BOTTOM | {"start": 4000}),
    case("a splice bar over a butt", "pass", *pair(TOP, OTHER, 4000, 4000), OTHER | {"start": 3200, "end": 4800}),
    case("two short laps are not one long one", "fail", *pair(TOP, OTHER, 3200, 3000), *pair(TOP, OTHER, 4700, 4500)),
    case("close laps are not crossed", "pass", *pair(TOP, OTHER, 3800, 3000), *pair(TOP, OTHER, 4200, 3400)),
    case("an extra bar starts nearby", "pass", *pair(TOP, OTHER, 3800, 3000), OTHER | {"start": 3700, "end": 6000}),
    case("extra bars that happen to meet", "warning", *pair(TOP | {"description": "extra"}, OTHER, 4100, 4000), OTHER),
    case("a hanger after the zone", "warning", TOP | {"dia": 10, "start": 2200, "end": 5800}, OTHER | {"end": 2400}),
    case("hangers of a simple span butt", "warning", *pair(TOP, OTHER, 4000, 4000), **SIMPLE),
    case("each anchored in the support", "", *pair(BOTTOM, LOWER, 4400, 4040), **TWO),
    case("one is not, so they lap", "pass", *pair(BOTTOM, LOWER, 4820, 4200), **TWO),
    case("by too little", "fail", *pair(BOTTOM, LOWER, 4819, 4200), **TWO),
    case("the grade decides which", "not_checked", *pair(BOTTOM, LOWER, 4400, 4040), concrete=None, **TWO),
    case("with no spans it may be a support", "not_checked", *pair(BOTTOM, LOWER, 4100, 4000), clear_spans=None),
    case("unless it is named", "fail", *pair(BOTTOM | {"laps_with": "08"}, LOWER, 4100, 4000), clear_spans=None),
    case("top of a simple span", "pass", TOP | lap(620, 4000), **SIMPLE),
    case("anywhere in it", "pass", TOP | lap(620), **SIMPLE),
    case("unless ductile", "fail", TOP | lap(620, 4000), ductile="yes", **SIMPLE),
    case("or stated", "fail", TOP | lap(620, 4000, stress="tension"), **SIMPLE),
    case("or the ends are unknown", "not_checked", TOP | lap(620, 4000), ends=None),
    case("bottom over a support", "pass", BOTTOM | lap(620, 4150), **TWO),
    case("bottom, somewhere", "not_checked", BOTTOM | lap(620), **TWO),
    case("compression cannot be claimed", "fail", BOTTOM | lap(620, 4000, stress="compression"), **SIMPLE),
    case("wall, stress unknown", "not_checked", POST | lap(700, 400), **WALL),
    case("enough for either", "pass", POST | lap(780, 400), **WALL),
    case("stated compression", "pass", POST | lap(700, 400, stress="compression"), **WALL),
    case("a cantilever wall bends", "fail", POST | lap(700, 2000, stress="compression"), **STEM),
    case("but one curtain is pressed", "pass", POST | lap(700, 2000, stress="compression"), POST, **STEM),
    case("not the earth face", "fail", POST | lap(700, 2000, stress="compression", description="earth"), POST, **STEM),
    case("a coupler bridges no gap", "fail", *pair(BOTTOM | {"splice": "coupler"}, LOWER, 4000, 4500), LOWER),
    case("called a retaining wall", "fail", POST | lap(700, 2000), **WALL | {"type": "Retaining wall"}),
    case("hoops", "pass", HOOP | lap(1552), **WALL),
    case("hoops short", "fail", HOOP | lap(1551), **WALL),
    case("a small hoop is a link", "pass", HOOP | lap(800, cut_length=2400), **WALL),
    case("a tank's horizontals may be hoops", "not_checked", HOOP | lap(800, description="horizontal"),
         **WALL | {"type": "tank wall"}),
    case("the lap is not in the cut length", "not_checked", TOP | lap(800, 4000, cut_length=9800)),
    case("it is", "pass", TOP | lap(800, 4000, cut_length=10600)),
])  # fmt: skip

test_anchorage_short = table_test("anchorage-short", [
    case("Ld past midspan", "pass", BOTTOM | {"start": 3225, "end": 4775}, LOWER),
    case("short of it", "fail", BOTTOM | {"start": 3226, "end": 6000}, LOWER),
    case("the peak is nearer a simple end", "pass", BOTTOM | {"end": 3775}, LOWER, ends="simple; fixed"),
    case("under 2 Ld, wherever it is", "fail", BOTTOM | {"start": 2700, "end": 4200}, LOWER, ends="simple; fixed"),
    # Two 10 mm bars have 157 mm²; three 16 mm bars are 79% of the sum, and two are 72%.
    case("hanger", "warning", TOP | {"dia": 10, "start": -100}, OTHER | {"bars": 3}),
    case("too large a share for one", "fail", TOP | {"dia": 10, "start": -100}, OTHER),
    case("no smaller than the rest", "fail", TOP | {"bars": 1, "start": -100}, OTHER | {"bars": 4}),
    case("just short of the face", "fail", TOP | {"start": 30}, OTHER),
    case("the curve fits", "pass", TOP | {"start": -80, "end_legs": "900; 0"}),
    case("it does not", "fail", TOP | {"start": -70, "end_legs": "900; 0"}),
    # 500 + (470 - 80) - 96 = 794, and with a depth of 400, 724.
    case("the leg fits the slab", "pass", TOP | {"start": -500, "end_legs": "900; 0"}, type="slab", depth=470),
    case("only part of it", "fail", TOP | {"start": -500, "end_legs": "900; 0"}, type="slab", depth=400),
    case("the depth decides", "not_checked", TOP | {"start": -500, "end_legs": "900; 0"}, type="slab", depth=None),
    case("outside its support", "not_checked", TOP, support_widths="500"),
    case("a tie needs Ld", "fail", BOTTOM | {"start": -700, "stress": "direct tension"}, LOWER, **SIMPLE),
    case("smaller bars do not develop it", "fail", TOP | {"dia": 25, "start": 2000, "end": 4300},
         OTHER | {"dia": 12, "start": 3200, "end": 6000}, **TWO),
    case("stated, and a bend may hold it", "pass", STATED, support_widths="230"),
    case("but not a straight bar", "fail", STATED | {"end_bends": "0; 0"}, support_widths="230"),
    case("nor one that is straight at one end", "fail", STATED | {"end_bends": "0; 90"}, support_widths="230"),
    case("nor these legs", "fail", STATED | {"end_legs": "200; 200"}, support_widths="230"),
    case("nor a short cantilever", "fail", STATED | {"end_bends": "90; 0"}, clear_spans="600", ends="fixed; free"),
    case("an extra bar under twice as long", "not_checked", STATED | {"description": "extra", "cut_length": 1200}),
    case("one position outweighs it", "fail+not_checked", STATED | {"start": -300, "end_bends": "0; 0"}),
    case("top joint", "pass", POST | {"end": 4620}, **WALL | {"type": "column"}),
    case("short in it, in compression", "warning", POST | {"end": 4600}, **WALL | {"type": "column"}),
    case("and in tension", "fail", POST | {"end": 4700, "stress": "tension"}, **WALL | {"type": "column"}),
    case("projects to lap", "pass", POST | {"end": 5620}, **WALL | {"type": "column"}),
    case("too little", "fail", POST | {"end": 5619}, **WALL | {"type": "column"}),
    case("below the joint", "fail", POST, POST | {"end": 4900}, **WALL | {"type": "column"}),
    case("curtailed in a cantilever wall", "pass", POST | {"end": 775}, POST, **STEM),
    case("too soon", "fail", POST | {"end": 774}, POST, **STEM),
    case("a bend helps only if the wall is in tension", "not_checked",
         POST | {"start": -400, "end": 4900, "end_legs": "600; 0"}, **WALL),
])  # fmt: skip

LINKS = OTHER | {"role": "link", "dia": 8, "start": None, "end": None}
CLAIMED = BOTTOM | lap(800, 4000, precaution="close links")

test_lap_zone = table_test("lap-zone", [
    case("unnamed, at midspan", "fail", *pair(BOTTOM, LOWER, 4400, 3600)),
    case("links at 150", "warning", CLAIMED, LINKS | {"spacing": 150}),
    case("links at 155", "fail", CLAIMED, LINKS | {"spacing": 155}),
    case("close links elsewhere", "fail", CLAIMED, LINKS | {"spacing": 100, "start": 0, "end": 1200},
         LINKS | {"spacing": 250, "start": 1200, "end": 8000}),
    case("the root of a wall", "fail", POST | lap(800, 995), **STEM),
    case("above it", "pass", POST | lap(800, 1400), **STEM),
])  # fmt: skip


def test_a_lap_between_rows_is_on_both_and_its_steel_counts_once():
    result = run([*pair(TOP, OTHER, 4300, 3700), TOP | {"mark": "07"}, BOTTOM])
    assert [status(result, "lap-short", row) for row in (2, 3, 4)] == ["fail", "fail", ""]
    assert of(result, "lap-stagger")["provided"].tolist() == [50, 50]
    assert result.bars["laps"].tolist() == [1, 1, 0, 0]


def test_a_waiver_for_one_row_of_a_lap_covers_the_other():
    Path("w.csv").write_text("Rule,Member,Mark,Reason,Approver\nlap-short,B1,09,Low stress,Designer\n")
    path = write_schedule("s.xlsx", [*pair(TOP, OTHER, 4300, 3700), TOP | {"mark": "07"}, BOTTOM])
    assert verdict(bbs_check.check(path, {"waivers": "w.csv"})) == "compliant"


@pytest.mark.parametrize("stated", [lap(800, 4000), lap(800), {"laps": 1}])
def test_a_row_that_describes_its_overlap_has_no_second_lap(stated):
    result = run([*pair(TOP | stated, OTHER, 4400, 3600), TOP | {"mark": "07"}, BOTTOM])
    assert (verdict(result), result.bars["laps"][0]) == ("compliant", 1)


def test_a_remedy_gives_the_leg_where_the_support_has_no_room():
    """410 of projection, so the leg must be 776.8 - 410 + 96."""
    result = run([TOP | {"start": -410, "end": 8410}], [BEAM | {"support_widths": "450"}])
    assert of(result, "anchorage-short")["remedy"].item().endswith("a 90° bend with a leg of 463 mm.")


def test_an_open_check_blocks_only_if_it_could_fail():
    bottom, top = [BOTTOM | lap(800, 700), LOWER, TOP], [TOP | lap(800, 4000), OTHER, BOTTOM]
    assert [verdict(run(bars, [BEAM | {"cover": None}])) for bars in (bottom, top)] == ["compliant", "incomplete"]
