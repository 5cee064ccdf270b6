"""A 16 mm lap needs 776.8 mm, so staggered centres are 1009.8 apart. The span is 8000."""

from tests.rules.cases import case, lap, table_test
from tests.support import BOTTOM, TOP

SIMPLE, COLUMN = {"ends": "simple; simple"}, {"type": "column", "clear_spans": "4000"}
POST = TOP | {"role": "vertical", "end": 4500}
OTHER = TOP | {"mark": "09"}
ACI = {"settings": {"code": "aci318"}, "concrete": "4000 psi", "steel": "Grade 60"}
EN = {"settings": {"code": "en1992"}, "concrete": "C25/30", "steel": "B500B"}
AS = {"settings": {"code": "as3600"}, "concrete": "N32", "steel": "D500N"}
HOOKED = {"end_bends": "180; 180", "end_legs": "144; 144"}
# wL²/8 = 60 kN m, and two 16 mm bars resist about 92.
SAGGING = [
    {"member": "B1", "position": x, "moment": 60 * (1 - (x / 4000 - 1) ** 2), "shear": 30 - x * 0.0075}
    for x in range(0, 8001, 500)
]


def spec(**values):
    return {"settings": {"specification": values}}


test_lap_short = table_test("lap-short", [
    case("enough", "pass", TOP | lap(775)),
    case("short", "fail", TOP | lap(774)),
    case("in diameters", "fail", TOP | lap("48d")),
    case("30φ governs", "fail", TOP | lap(477), concrete="M40", steel="Fe415"),
    case("30φ met", "pass", TOP | lap(478), concrete="M40", steel="Fe415"),
    case("compression", "pass", POST | lap(620), **COLUMN),
    case("compression short", "fail", POST | lap(619), **COLUMN),
    case("24φ governs", "fail", POST | lap(381), concrete="M40", steel="Fe415", **COLUMN),
    case("ductile column is in tension", "fail", POST | lap(700), ductile="yes", **COLUMN),
    case("direct tension", "pass", TOP | lap(1552, stress="direct tension")),
    case("direct tension short", "fail", TOP | lap(1551, stress="direct tension")),
    case("unequal bars lap by the smaller", "pass", TOP | {"end": 4775, "dia": 25, "laps_with": "09"},
         OTHER | {"start": 4000}),
    case("unequal bars short", "fail", TOP | {"end": 4774, "dia": 25, "laps_with": "09"}, OTHER | {"start": 4000}),
    case("ductile, by the larger", "fail", TOP | {"end": 5000, "dia": 25, "laps_with": "09"}, OTHER | {"start": 4000},
         ductile="yes"),
    case("marks that do not meet", "fail", TOP | {"end": 3900, "laps_with": "09"}, OTHER | {"start": 4000}),
    case("no such mark", "not_checked", TOP | {"laps_with": "77"}),
    case("hooks count", "pass", TOP | HOOKED | {"end": 4600, "laps_with": "09"}, OTHER | HOOKED | {"start": 4000}),
    case("straight part under 15φ", "fail", TOP | {"end": 4230, "laps_with": "09", "end_bends": "90; 90",
         "end_legs": "700; 700"}, OTHER | {"start": 4000, "end_bends": "90; 90", "end_legs": "700; 700"}),
    case("no length", "not_checked", TOP | {"laps": 1}),
    case("no laps", "", TOP | lap(500, laps=0)),
    case("a coupler is no lap", "", TOP | {"splice": "coupler", "lap_at": 4000}),
    case("over stock with none shown", "not_checked", TOP | {"cut_length": 14000}),
    case("project multiple", "fail", TOP | lap(790), **spec(lap_diameters=50)),
    case("project cannot loosen", "fail", TOP | lap(700), **spec(lap_diameters=40)),
    case("project table", "fail", TOP | lap(850), **spec(lengths=[{"dia_mm": 16, "concrete": "M25", "lap_mm": 900}])),
    case("site practice: 1.4 at half", "pass", BOTTOM | lap(1090, 700), OTHER | {"role": "bottom"},
         settings={"spec": "site-practice"}),
    case("site practice: 2.0 above", "fail", BOTTOM | lap(1500, 700), settings={"spec": "site-practice"}),
    # #8 in 4000 psi: cb/db = (48 + 12.7) / 25.4 = 2.39, ld = 29.77 in = 756 mm, Class B 983 mm.
    case("ACI Class B", "pass", BOTTOM | lap(983, 700, dia="#8"), **ACI),
    case("ACI Class B short", "fail", BOTTOM | lap(975, 700, dia="#8"), **ACI),
    case("ACI Class A needs forces", "not_checked", BOTTOM | lap(800, 700, dia="#8"),
         BOTTOM | {"dia": "#8", "mark": "09"}, width=600, **ACI),
    case("ACI Class A", "pass", BOTTOM | lap(800, 700, dia="#8"), BOTTOM | {"dia": "#8", "mark": "09"},
         forces=SAGGING, width=600, **ACI),
    # lb,rqd = 645.7 and α2 = 0.7: 678 mm with all lapped, 639 with half.
    case("EN all lapped", "fail", BOTTOM | lap(670, 700), **EN),
    case("EN half lapped", "pass", BOTTOM | lap(640, 700), BOTTOM | {"mark": "09"}, width=600, **EN),
    case("EN poor bond", "fail", TOP | lap(900, 4000), **EN),
    # k3 = 0.7: 1.25 × 426.7 = 533 mm.
    case("AS", "pass", BOTTOM | lap(533, 700), **AS),
    case("AS short", "fail", BOTTOM | lap(530, 700), **AS),
])  # fmt: skip

test_lap_zone = table_test("lap-zone", [
    case("bottom, clear of 0.15 L", "pass", BOTTOM | lap(800, 800), **SIMPLE),
    case("bottom, end in the zone", "warning", BOTTOM | lap(800, 805), **SIMPLE),
    case("bottom, centre on the edge", "warning", BOTTOM | lap(800, 1200), **SIMPLE),
    case("bottom, centre in the zone", "fail", BOTTOM | lap(800, 1205), **SIMPLE),
    case("bottom, 0.25 L at a fixed end", "pass", BOTTOM | lap(800, 1600)),
    case("bottom, past it", "fail", BOTTOM | lap(800, 2005)),
    case("top at midspan", "pass", TOP | lap(800, 2400)),
    case("top near a fixed end", "fail", TOP | lap(800, 1995)),
    case("top near a simple end", "pass", TOP | lap(800, 500), **SIMPLE),
    case("top over an inner support", "fail", TOP | lap(800, 4200), clear_spans="4000; 3600",
         support_widths="1000; 400; 1000", **SIMPLE),
    case("bottom over it", "pass", BOTTOM | lap(800, 4200), clear_spans="4000; 3600",
         support_widths="1000; 400; 1000", **SIMPLE),
    case("all of a cantilever", "fail", TOP | lap(800, 7000, end=7960), ends="fixed; free", support_widths="1000; 0"),
    case("close links", "warning", BOTTOM | lap(800, 4000, precaution="close links")),
    case("twice the basic length", "warning", BOTTOM | lap(1552, 4000)),
    case("just under twice", "fail", BOTTOM | lap(1551, 4000)),
    case("ductile beam", "warning", BOTTOM | lap(800, 4000), ductile="yes"),
    case("in words, with no span", "fail", BOTTOM | lap(800, remarks="lapped at midspan"), clear_spans=None),
    case("top at a support, in words", "fail", TOP | lap(800, remarks="lap over support")),
    case("from the far end", "fail", TOP | lap(800, remarks="lap at 1.2 m from right support")),
    case("any ends give the same", "fail", BOTTOM | lap(800, 4000), ends=None),
    case("the ends decide", "not_checked", BOTTOM | lap(800, 1500), ends=None),
    case("no position", "not_checked", BOTTOM | lap(800)),
    case("a position outside the member", "not_checked", BOTTOM | lap(800, 30000)),
    case("column", "", POST | lap(800, 400), **COLUMN),
    case("ductile column, no position", "not_checked", POST | lap(800), ductile="yes", **COLUMN),
    case("forces: under half", "pass", BOTTOM | lap(800, 1500), forces=SAGGING, **SIMPLE),
    case("forces: over half", "fail", BOTTOM | lap(800, 2500), forces=SAGGING, **SIMPLE),
    case("forces: more steel clears it", "pass", BOTTOM | lap(800, 4000), BOTTOM | {"mark": "09"}, forces=SAGGING,
         **SIMPLE),
    case("own zones", "fail", BOTTOM | lap(800, 900), settings={"zones": {"bottom_simple": 0.1}}, **SIMPLE),
    case("EN only warns", "warning", BOTTOM | lap(800, 4000), **EN),
    case("ACI tie", "fail", BOTTOM | lap(2000, 700, stress="direct tension"), **ACI),
])  # fmt: skip

test_lap_stagger = table_test("lap-stagger", [
    case("all at once", "fail", TOP | lap(800, 4000)),
    case("half", "pass", TOP | lap(800, 4000), OTHER),
    case("over half by area", "fail", TOP | lap(800, 4000), OTHER | {"dia": 12, "bars": 3}),
    case("1.3 laps apart", "pass", TOP | lap(800, 3000), OTHER | lap(800, 4008)),
    case("closer", "fail", TOP | lap(800, 3000), OTHER | lap(800, 4007)),
    case("a chain is not one section", "pass", TOP | lap(800, 3000), OTHER | lap(800, 3800), OTHER | lap(800, 4600),
         OTHER),
    case("the other face does not help", "fail", TOP | lap(800, 4000), BOTTOM),
    case("nor a bar that is elsewhere", "fail", TOP | lap(800, 4000), OTHER | {"end": 2500}),
    case("thin cover widens the section", "fail", TOP | lap(1100, 3000), OTHER | lap(1100, 4300), cover=20),
    case("two marks are one run", "pass", TOP | {"end": 4400, "laps_with": "08"},
         OTHER | {"mark": "08", "start": 3600, "laps_with": "01"}, OTHER),
    case("compression", "warning", POST | lap(700, 400), **COLUMN),
    case("precaution", "warning", TOP | lap(800, 4000, precaution="spiral")),
    case("none lifts a ductile limit", "fail", TOP | lap(800, 4000, precaution="spiral"), ductile="yes"),
    case("declared only", "not_checked", TOP | lap(800, remarks="laps staggered")),
    case("unplaced, but only half", "pass", TOP | lap(800), OTHER),
    case("a neighbour is unplaced", "not_checked", TOP | lap(800, 4000), OTHER | lap(800)),
    case("column bars of one length", "warning", POST | lap(700, cut_length=4500), **COLUMN),
    case("of lengths 1.3 laps apart", "not_checked", POST | lap(700, cut_length=4500),
         POST | lap(700, cut_length=5310, mark="09"), **COLUMN),
    case("EN warns", "warning", TOP | lap(1200, 4000), **EN),
    case("ACI has no limit", "", TOP | lap(1500, 4000), **ACI),
])  # fmt: skip

test_lap_cover = table_test("lap-cover", [
    case("2φ of cover", "pass", TOP | lap(800, 4000), cover=24),
    case("top, required 1.4", "fail", TOP | lap(1085, 4000), cover=23),
    case("top and corner, recommended 2.0", "warning", TOP | lap(1086, 4000), cover=23),
    case("2.0 met", "pass", TOP | lap(1552, 4000), cover=23),
    case("corner only", "warning", BOTTOM | lap(800, 700), cover=23),
    case("close laps", "warning", BOTTOM | lap(800, 700, spacing=127)),
    case("a gap of 6φ", "pass", BOTTOM | lap(800, 700, spacing=128)),
    case("no cover", "not_checked", TOP | lap(800, 4000), cover=None),
])  # fmt: skip

test_lap_bar_size = table_test("lap-bar-size", [
    case("32", "pass", TOP | lap(2000, dia=32)),
    case("36", "fail", TOP | lap(2000, dia=36)),
    case("AS 40", "pass", TOP | lap(3000, dia=40), **AS),
    case("EN in a deep section, depth unknown", "warning+not_checked", TOP | lap(3000, dia=40), depth=None, **EN),
])  # fmt: skip
