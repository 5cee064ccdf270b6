"""The span is 8000, so top steel is needed for 2000 from a fixed end. Ld is 776.8 mm, and 621.4 in compression."""

from tests.rules.cases import case, lap, table_test
from tests.support import BOTTOM, TOP

SIMPLE, UNPLACED = {"ends": "simple; simple"}, {"start": None, "end": None}
THROUGH = UNPLACED | {"description": "through bars"}
CANTILEVER = {"clear_spans": "2000", "support_widths": "1000; 0", "ends": "fixed; free"}
TWO = {"clear_spans": "4000; 4000", "support_widths": "1000; 300; 1000"} | SIMPLE
COLUMN = {"type": "column", "clear_spans": "3000", "support_widths": "1000; 700", "depth": 400}
SHORT_SPAN = {"clear_spans": "8000; 2000; 8000", "support_widths": "1000; 400; 400; 1000"} | SIMPLE
BACKED = {"clear_spans": "3000; 3000", "support_widths": "1000; 400; 0", "ends": "simple; free"}
OTHER, LOWER = TOP | {"mark": "09"}, BOTTOM | {"mark": "08"}
POST = TOP | {"role": "vertical", "bars": 8, "start": 0, "end": 3650}
DOWEL = POST | {"mark": "D", "role": "dowel", "start": -700, "end": 700}
CRANK = BOTTOM | {"mark": "C", "description": "cranked", "dia": 10, "start": -200}

test_continuity = table_test("continuity", [
    case("through", "pass", TOP, BOTTOM),
    case("top bars to the zone's edge", "pass", TOP | {"end": 1998}, OTHER | {"start": 6000}, BOTTOM),
    case("and short of it", "fail", TOP | {"end": 1997}, OTHER | {"start": 6000}, BOTTOM),
    case("bottom bars butt", "fail", BOTTOM | {"end": 4000}, LOWER | {"start": 4000}, **SIMPLE),
    case("and are coupled", "pass", BOTTOM | {"end": 4000, "splice": "coupler"}, LOWER | {"start": 4000}, **SIMPLE),
    case("a short overlap is for lap-short", "pass", BOTTOM | {"end": 4100}, LOWER | {"start": 4000}, **SIMPLE),
    case("a gap in an inner support", "pass", BOTTOM | {"end": 4100}, LOWER | {"start": 4200}, TOP, **TWO),
    case("no top steel at a fixed end", "not_checked", BOTTOM),
    case("none at simple ends", "pass", BOTTOM, **SIMPLE),
    case("none, and the ends unknown", "not_checked", BOTTOM, ends=None),
    case("a ductile beam needs both faces throughout", "fail", TOP | {"end": 3000}, OTHER | {"start": 5000}, BOTTOM,
         ductile="yes"),
    case("to the tip", "pass", TOP | {"end": 1850}, **CANTILEVER),
    case("short of the tip", "fail", TOP | {"end": 1845}, **CANTILEVER),
    case("long enough to be a through bar", "pass", BOTTOM | UNPLACED | {"cut_length": 8000}, **SIMPLE),
    case("too short to be one", "not_checked", BOTTOM | UNPLACED | {"cut_length": 7900}, **SIMPLE),
    case("called one", "pass", BOTTOM | THROUGH | {"cut_length": 9000}, TOP | THROUGH | {"cut_length": 9000},
         clear_spans=None),
    case("called one, and of no length", "not_checked", BOTTOM | THROUGH, **SIMPLE),
    case("called one, but too short", "not_checked", BOTTOM | UNPLACED | {"description": "main", "cut_length": 5000},
         **SIMPLE),
    case("called extra", "not_checked", BOTTOM | UNPLACED | {"description": "extra", "cut_length": 9000}, **SIMPLE),
    case("nothing known of it", "not_checked", BOTTOM | UNPLACED, **SIMPLE),
    case("a bar with no role may fill it", "not_checked", BOTTOM | {"end": 3000}, OTHER | {"role": None}, **SIMPLE),
    case("cut too short for its positions", "not_checked", BOTTOM | {"cut_length": 9700}, **SIMPLE),
    case("a raft's span steel is on top", "fail", TOP | {"end": 3000}, type="raft", **SIMPLE),
    case("no type, and no links", "not_checked", TOP, BOTTOM, type=None),
    case("links make it a beam", "pass", TOP, BOTTOM, OTHER | UNPLACED | {"role": "link", "dia": 8}, type=None),
    case("cranked bars over the support", "pass", BOTTOM, CRANK | {"end": 5300}, type="slab", **TWO),
    case("that stop in it", "not_checked", BOTTOM, CRANK | {"end": 4250}, type="slab", **TWO),
    case("said not to be cranked", "not_checked", BOTTOM, CRANK | {"end": 5300, "description": "not cranked"},
         type="slab", **TWO),
    case("cranks are no top steel in a beam", "not_checked", BOTTOM, CRANK | {"end": 5300}, **TWO),
    case("a raft beam is loaded from below", "fail", TOP | {"end": 3000}, type="raft beam", **SIMPLE),
    # By three moments, -5.9 w at the supports and -5.4 w in the middle.
    case("a short span hogs throughout", "fail", TOP | {"start": 5800, "end": 9200},
         OTHER | {"start": 9600, "end": 13000}, BOTTOM | {"end": 19000}, **SHORT_SPAN),
    # The back-span's moment is w x² / 2 from its simple end: half the root's at 2121, and 30% at 1643.
    case("back-span, to 30%", "pass", TOP | {"start": 1640, "end": 6370}, BOTTOM | {"end": 6370}, **BACKED),
    case("to half", "warning", TOP | {"start": 2120, "end": 6370}, BOTTOM | {"end": 6370}, **BACKED),
    case("short of half", "fail", TOP | {"start": 2130, "end": 6370}, BOTTOM | {"end": 6370}, **BACKED),
    case("one curtain does not fill the other's gap", "fail", POST | {"end": 1500, "description": "earth face"}, POST,
         **COLUMN | {"type": "wall"}),
    case("column", "pass", POST, DOWEL, **COLUMN),
    case("column that stops short", "fail", POST | {"end": 2900}, DOWEL, **COLUMN),
    case("starting on a bar that is not listed", "pass", POST | {"start": 900} | lap(700, 1250), **COLUMN),
    case("dowels alone", "not_checked", DOWEL, **COLUMN),
    # 0.5% of 400 × 400 is 800 mm², and four 16 mm bars have 804.
    case("half the area, in compression", "warning", DOWEL | {"bars": 4}, POST, **COLUMN),
    case("and in tension", "fail", DOWEL | {"bars": 4}, POST | {"stress": "tension"}, **COLUMN),
    case("under 0.5%", "fail", DOWEL | {"bars": 4}, POST, **COLUMN | {"depth": 405}),
    case("three dowels", "fail", DOWEL | {"bars": 3}, POST | {"bars": 3}, **COLUMN),
    case("4 mm larger", "fail", DOWEL | {"dia": 20}, POST, **COLUMN),
    case("3 mm larger", "pass", DOWEL | {"dia": 28}, POST | {"dia": 25}, **COLUMN),
])  # fmt: skip
