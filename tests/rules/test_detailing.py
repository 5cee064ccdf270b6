import pytest

from tests.rules.cases import case, lap, table_test
from tests.rules.test_laps import ACI, COLUMN, EN, OTHER, POST, SAGGING, SIMPLE
from tests.support import BEAM, BOTTOM, TOP, of, run, run_rows, status, verdict

LINK = {"member": "B1", "mark": "L", "role": "link", "dia": 8, "bars": 40, "spacing": 150}
DUCTILE, PRACTICE = {"ductile": "yes"}, {"settings": {"spec": "site-practice"}}
# Straight lines: the moment falls from 150 at midspan to 0 at the supports. Two 16 mm bars resist 91.9 kN m, at 2451.
PEAKED = [
    {"member": "B1", "position": x, "moment": moment, "shear": 37.5} for x, moment in ((0, 0), (4000, 150), (8000, 0))
]
# Hogging falls to nothing at 2000 and 6000.
FIXED = [
    {"member": "B1", "position": x, "moment": moment, "shear": 40} for x, moment in ((0, -80), (4000, 80), (8000, -80))
]


def hooks(angle, leg):
    return LINK | {"end_bends": f"{angle}; {angle}", "end_legs": f"{leg}; {leg}"}


def sheared(forces, shear):
    return [row | {"shear": shear} for row in forces]


test_support_steel = table_test("support-steel", [
    case("a third", "pass", BOTTOM, BOTTOM | {"mark": "03", "start": 1000, "bars": 4}, **SIMPLE),
    case("less", "fail", BOTTOM, BOTTOM | {"mark": "03", "start": 1000, "bars": 5}, **SIMPLE),
    case("no positions", "not_checked", BOTTOM | {"start": None}),
    case("EN slab needs half", "fail", BOTTOM, BOTTOM | {"mark": "03", "start": 1000, "bars": 3}, type="slab",
         **SIMPLE, **EN),
])  # fmt: skip

test_support_bond = table_test("support-bond", [
    case("no forces", "", BOTTOM, **SIMPLE),
    # Lo = 900 - 500, so M1/V must be 377 mm: V up to 244 kN, or 317 with the 30%.
    case("enough", "pass", BOTTOM, forces=sheared(PEAKED, 240), **SIMPLE),
    case("only if confined", "warning", BOTTOM, forces=sheared(PEAKED, 310), **SIMPLE),
    case("short", "fail", BOTTOM, forces=sheared(PEAKED, 325), **SIMPLE),
    case("no width", "not_checked", BOTTOM, forces=PEAKED, width=None, **SIMPLE),
    # Lo = d = 544, so V up to 395 kN.
    case("at an inflection", "pass", BOTTOM, forces=sheared(FIXED, 390)),
    case("at an inflection, short", "fail", BOTTOM, forces=sheared(FIXED, 405)),
])  # fmt: skip

test_curtailment = table_test("curtailment", [
    case("no forces", "", BOTTOM),
    case("d past the cut-off", "pass", BOTTOM | {"start": 1890, "end": 6110}, BOTTOM | {"mark": "03"}, forces=PEAKED,
         **SIMPLE),
    case("less than d", "fail", BOTTOM | {"start": 1925, "end": 6110}, BOTTOM | {"mark": "03"}, forces=PEAKED,
         **SIMPLE),
    case("less than Ld past the peak", "fail", BOTTOM | {"start": 3300, "end": 6000}, BOTTOM | {"mark": "03"},
         forces=SAGGING, **SIMPLE),
    case("top steel past the inflection", "pass", TOP | {"end": 2544}, OTHER | {"start": 5400}, forces=FIXED),
    case("top steel short of it", "fail", TOP | {"end": 2500}, OTHER | {"start": 5400}, forces=FIXED),
    case("no depth", "not_checked", BOTTOM | {"start": 1890, "end": 6110}, BOTTOM | {"mark": "03"}, forces=PEAKED,
         depth=None, **SIMPLE),
])  # fmt: skip

test_hook_missing = table_test("hook-missing", [
    case("hooked", "pass", TOP | {"end_bends": "180; 180"}, steel="Fe250"),
    case("straight", "warning", TOP | {"end_bends": "180; 0"}, steel="Fe250"),
    case("unknown", "not_checked", TOP | {"start": None, "end": None}, steel="Fe250"),
    case("deformed", "", TOP),
])  # fmt: skip

test_link_hook = table_test("link-hook", [
    case("6φ past a curve of 3φ", "pass", hooks(135, 72)),
    case("only with the curve", "warning", hooks(135, 60)),
    case("short", "fail", hooks(135, 45)),
    case("90° needs 8φ", "fail", hooks(90, 60)),
    case("ductile needs 135°", "fail", hooks(90, 200), **DUCTILE),
    case("ductile needs 75 mm", "fail", hooks(135, 72), **DUCTILE),
    case("ductile", "pass", hooks(135, 99), **DUCTILE),
    case("site practice needs 65 mm", "fail", hooks(135, 62), **PRACTICE),
    case("unknown", "not_checked", LINK),
])  # fmt: skip

test_bend_radius = table_test("bend-radius", [
    case("standard", "pass", TOP | {"bend_radius": 64}),
    case("tight, and crushes", "fail", TOP | {"bend_radius": 48}),
    # 8 mm, Fe 250, a = 108: 10933 N / (8 × 1.5 × 80 / 1.148) = 13.1 mm.
    case("tight, but bears", "pass", TOP | {"bend_radius": 13.5, "dia": 8}, steel="Fe250", concrete="M80", cover=92),
    case("tight, cover unknown", "not_checked", TOP | {"bend_radius": 13.5, "dia": 8}, steel="Fe250", concrete="M80",
         cover=None),
    case("ACI 6db", "fail", TOP | {"bend_radius": 45}, **ACI),
    case("EN bearing", "warning", TOP | {"bend_radius": 88, "dia": 25}, **EN),
    case("BS 8666 radius", "pass", TOP | {"shape": "11", "a": 400, "b": 5000, "dia": 25}, **EN),
    case("site practice: 12φ tail", "fail", TOP | {"end_bends": "90; 0", "end_legs": "260; 0"}, **PRACTICE),
])  # fmt: skip

COUPLED = TOP | {"splice": "coupler", "lap_at": 4000, "splice_strength": 1.0}
test_coupler = table_test("coupler", [
    case("strong enough", "pass", COUPLED),
    case("weak", "fail", COUPLED | {"splice_strength": 0.8}),
    case("not stated", "not_checked", COUPLED | {"splice_strength": None}),
    case("site practice needs 1.25", "fail", COUPLED, **PRACTICE),
    case("ACI needs 1.25", "fail", COUPLED, **ACI),
    case("welds in tension", "warning", COUPLED | {"splice": "weld"}),
    case("a fifth welded", "pass", COUPLED | {"splice": "weld"}, OTHER | {"bars": 8}),
    case("ductile, 300 apart", "pass", COUPLED, COUPLED | {"lap_at": 4300}, **DUCTILE),
    case("ductile, closer", "fail", COUPLED, COUPLED | {"lap_at": 4290}, **DUCTILE),
    case("ductile weld near a face", "fail", COUPLED | {"splice": "weld", "lap_at": 1100}, OTHER | {"bars": 8},
         **DUCTILE),
    case("anchor plate", "warning", TOP | {"end_bends": "head; 0"}),
])  # fmt: skip

PAIR = TOP | {"bundle": 2}
test_bundle = table_test("bundle", [
    case("four", "pass", TOP | {"bundle": 4, "bars": 4}),
    case("five", "fail", TOP | {"bundle": 5, "bars": 5}),
    case("lapped together", "fail", PAIR | lap(900, 4000)),
    case("one at a time", "pass", PAIR | lap(900, 3000), PAIR | lap(900, 5000)),
    case("lap unplaced", "not_checked", PAIR | lap(900)),
    case("stop 40φ apart", "pass", PAIR | {"end": 3000}, PAIR | {"end": 3640}),
    case("stop closer", "fail", PAIR | {"end": 3000}, PAIR | {"end": 3600}),
])  # fmt: skip

test_joint_anchorage = table_test("joint-anchorage", [
    case("Ld + 10φ", "pass", TOP | {"start": -935, "end": 8935}, **DUCTILE),
    case("less", "warning", TOP | {"start": -934, "end": 8935}, **DUCTILE),
    case("Ld + 2φ", "warning", BOTTOM | {"start": -807}, **DUCTILE),
    case("less than that", "fail", BOTTOM | {"start": -806}, **DUCTILE),
    case("unplaced", "not_checked", TOP | {"start": None, "end": None}, **DUCTILE),
    case("not ductile", "", TOP),
    case("ACI straight top bar", "fail", TOP | {"dia": "#8"}, **DUCTILE, **ACI),
])  # fmt: skip

test_hinge_lap = table_test("hinge-lap", [
    case("a quarter span clear", "pass", TOP | lap(800, 2400), **DUCTILE),
    case("its end within it", "fail", TOP | lap(800, 2395), **DUCTILE),
    case("no precaution lifts it", "fail", TOP | lap(800, 1000, precaution="spiral"), **DUCTILE),
    case("2d governs", "fail", TOP | lap(800, 2500), depth=1200, **DUCTILE),
    case("column's central half", "pass", POST | lap(800, 2000), **COLUMN, **DUCTILE),
    case("column at the floor", "fail", POST | lap(800, 400), **COLUMN, **DUCTILE),
    case("slender wall's base", "warning", POST | lap(800, 2000), type="wall", clear_spans="4000", width=1900,
         depth=200, **DUCTILE),
    case("unplaced", "not_checked", TOP | lap(800), **DUCTILE),
    case("ACI 2h", "pass", TOP | lap(800, 1600), **DUCTILE, **ACI),
    case("ACI closer", "fail", TOP | lap(800, 1590), **DUCTILE, **ACI),
    case("EN is unconfirmed", "warning", TOP | lap(800, 500), **DUCTILE, **EN),
])  # fmt: skip

test_lap_links = table_test("lap-links", [
    case("150", "pass", TOP | lap(800, 4000), LINK, **DUCTILE),
    case("wider", "fail", TOP | lap(800, 4000), LINK | {"spacing": 160}, **DUCTILE),
    case("column needs 100", "fail", POST | lap(800, 2000), LINK, **COLUMN, **DUCTILE),
    case("close links placed over it", "pass", TOP | lap(800, 4000), LINK | {"spacing": 250},
         LINK | {"start": 3500, "end": 4500}, **DUCTILE),
    case("placed elsewhere", "fail", TOP | lap(800, 4000), LINK | {"spacing": 250}, LINK | {"start": 0, "end": 1200},
         **DUCTILE),
    case("two spacings, unplaced", "not_checked", TOP | lap(800, 4000), LINK | {"spacing": 250}, LINK, **DUCTILE),
    case("no links listed", "not_checked", TOP | lap(800, 4000), **DUCTILE),
    case("direct tension needs a spiral", "warning", TOP | lap(1600, 4000, stress="direct tension")),
])  # fmt: skip


def test_bond_passes_where_a_third_of_ld_does_not_fit():
    member = (
        BEAM
        | SIMPLE
        | {
            "concrete": "M20",
            "steel": "Fe415",
            "width": 250,
            "depth": 500,
            "effective_depth": 450,
            "support_widths": "230; 230",
        }
    )
    result = run([BOTTOM | {"dia": 20, "bars": 3, "start": -230, "end": 8230}], [member], sheared(SAGGING, 100))
    assert (status(result, "support-bond"), status(result, "anchorage-short")) == ("pass", "fail")
    assert of(result, "support-bond")["provided"].item() == pytest.approx(1376, rel=0.005)
    assert of(result, "anchorage-short")["required"].item() == pytest.approx(313.4, abs=0.1)


def test_rules_that_need_forces_leave_a_file_compliant():
    assert verdict(run([TOP, BOTTOM])) == "compliant"


def test_a_finding_names_the_requirement_that_governs():
    def clause(multiple):
        return of(run([TOP | lap(700)], specification={"lap_diameters": multiple}), "lap-short")["clause"].item()

    assert (clause(50), clause(45)) == ("project specification", "IS 456:2000 26.2.5.1(c)")


@pytest.mark.parametrize(("height", "expected"), [("0.600", "warning+not_checked"), ("1.100", "not_checked")])
def test_levels_and_a_lap_zone_note_place_a_column_lap(height, expected):
    rows = [
        ["Description", "Dia", "Nos", "Cutting length (m)", "Lap length (m)"], ["Column C1"], ["Main", 16, 8, 4.4, 0.8],
        ["Floor Lvl = 100.00"], ["Floor Lvl = 103.60"], [f"Lap zone = {height}"],
    ]  # fmt: skip
    assert status(run_rows(rows, ductile=True), "hinge-lap", 3) == expected
