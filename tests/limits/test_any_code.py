"""The limits that need no code, where their facts come from, and what a missing fact leaves alone."""

from pathlib import Path

import pytest

from tests.cases import assert_holds, cases
from tests.limits.members import BEAM, BOTTOM, FOOTING, SLAB, TOP, case, links, row, table_test
from tests.support import cli, cli_json, of, run, run_rows, status, write_schedule


@cases("limits")
def test_cases(case):
    assert_holds(case)


def closed(a, b):
    return links(150, a=a, b=b, cut_length=2 * (a + b) + 160)


def bent(leg, run):
    return row("bottom", 12, a=leg, b=run, c=leg, cut_length=run + 2 * leg, direction="X")


PAD = FOOTING | {"clear_spans": "800; 800", "support_widths": "0; 400; 0", "ends": "free; free"}
test_bar_fit = table_test(
    "bar-fit",
    [
        case("the section less cover", "pass", BEAM, closed(240, 440), TOP),
        case("in the cover", "warning", BEAM, closed(240, 500), TOP),
        case("deeper than the beam", "fail", BEAM, closed(240, 505), TOP),
        case("wider than the beam", "fail", BEAM, closed(305, 440), TOP),
        case("each leg is two sides", "", BEAM, links(150, a=480, b=880), TOP),
        case("a leg that fits", "pass", PAD, bent(400, 1900)),
        case("a leg above the footing", "fail", PAD, bent(505, 1900)),
        case("a run beyond the footing", "fail", PAD, bent(300, 2005)),
        case("a slab's leg may turn down", "warning", SLAB, bent(300, 3800)),
        case("a beam's bar may run on", "warning", BEAM, bent(300, 7000)),
        case(
            "under another code",
            "fail",
            BEAM | {"concrete": "N32", "steel": "D500N"},
            closed(240, 505),
            TOP,
            code="as3600",
        ),
    ],
)

test_count_spacing = table_test(
    "count-spacing",
    [
        case("6000 / 150 + 1", "pass", BEAM, links(150, bars=41), TOP),
        case("without the last", "pass", BEAM, links(150, bars=40), TOP),
        case("one fewer", "fail", BEAM, links(150, bars=39), TOP),
        case("through the supports", "pass", BEAM, links(150, bars=47), TOP),
        case("one more", "warning", BEAM, links(150, bars=48), TOP),
        case("two sets", "pass", BEAM, links(150, bars=82), TOP),
        case("a placed zone", "pass", BEAM, links(100, bars=11, start=0, end=1000), links(200, bars=25), TOP),
        case(
            "a placed zone with too few", "fail", BEAM, links(100, bars=9, start=0, end=1000), links(200, bars=26), TOP
        ),
        case("zones that reach", "pass", BEAM, links(100, bars=20), links(200, bars=20), TOP),
        case("zones that do not", "warning", BEAM, links(100, bars=20), links(200, bars=15), TOP),
    ],
)

test_mark_twice = table_test(
    "mark-twice",
    [
        case("two sizes", "warning", BEAM, TOP | {"mark": "a"}, row("top", 20, mark="a"), BOTTOM),
        case("two lengths", "warning", BEAM, TOP | {"mark": "a"}, TOP | {"mark": "a", "cut_length": 5000}),
        case("one bar in two rows", "pass", BEAM, TOP | {"mark": "a"}, BOTTOM | {"mark": "a"}),
        case("another member's", "pass", BEAM, TOP | {"mark": "a"}, row("top", 20, mark="a", member="Y")),
        case("the table's habit", "", BEAM, *(row("top", dia, mark=mark) for mark in "abc" for dia in (12, 16))),
    ],
)


def test_a_count_copied_from_the_row_above():
    """The column of lengths has no header that we know. 8800 / 200 + 1 = 45, and 73 bars of 2.66 kg are too many."""
    rows = [["Mark", "Dia", "Laid over", "Spacing", "Nos", "Cutting length (mm)"]]
    rows += [
        [k, 12, over, 200, number, 3000]
        for k, (over, number) in enumerate([(4000, 21), (6000, 31), (23400, 118), (8800, 118)], 1)
    ]
    found = of(run_rows(rows), "count-spacing")
    assert found["status"].tolist() == ["pass"] * 3 + ["warning"]
    assert (found["required"].iloc[3], round(found["stake_kg"].iloc[3])) == (45, 194)


@pytest.mark.parametrize(
    ("words", "count", "rule", "expected"),
    [
        ("Rings at 125 c/c", "=ROUND(4/0.125+1,0)", "count-spacing", "pass"),
        ("Rings at 125 c/c", "=ROUND(4/0.15+1,0)", "count-spacing", "warning"),
        ("Rings at 125 c/c", "=2*ROUND(4/0.125+1,0)", "count-spacing", "pass"),
        ("Rings at 350 c/c", 12, "link-spacing", "fail"),
        ("Rings", "=4/0.35+1", "link-spacing", "fail"),
        ("Rings", "=4/0.2+1", "link-spacing", "pass"),
        ("Rings @ 100/350 c/c", 30, "link-spacing", "fail"),
        ("Rings 100 c/c at supports and 350 c/c at midspan", 30, "link-spacing", "fail"),
        ("Rings @ 100/200/100 c/c", 30, "link-spacing", "pass"),
        ("Rings", "=1/0.1+2.2/0.35+1/0.1+1", "link-spacing", "fail"),
        ("Rings @ 6 c/c", 30, "link-spacing", "not_checked"),
    ],
)
def test_spacing_in_words_and_formulas(words, count, rule, expected):
    rows = [["Description", "Dia (mm)", "Nos", "Cutting length (m)"], ["Beam B1 (230 x 450), cover 25"]]
    rows += [[words, 8, count, 1.3], ["Top bars", 12, 2, 4.5], ["Bottom bars", 16, 2, 4.5]]
    assert status(run_rows(rows), rule, 3) == expected


def test_a_missing_fact_holds_nothing_back_and_asks_nothing():
    placed = {"start": -420, "end": 6420, "end_bends": "90; 90", "end_legs": "500; 500", "cut_length": 7800}
    bars = [TOP | placed, BOTTOM | placed, links(None, end_bends="135; 135", end_legs="100; 100")]
    write_schedule("s.xlsx", bars, [BEAM | {"width": None, "depth": None}])
    done = cli("check", "s.xlsx", "--format", "html,json")
    assert done.returncode == 0 and "0 not checked" not in done.stdout and not Path("reports/s.queries.xlsx").exists()
    assert "A, Approved</b>" in Path("reports/s.html").read_text(encoding="utf-8")


def test_other_codes_say_what_is_not_checked():
    write_schedule("s.xlsx", [TOP], [BEAM | {"concrete": "C25/30", "steel": "B500B"}])
    said = cli_json("check", "s.xlsx", "--code", "en1992")["files"][0]["assumptions"]
    assert any("are not checked under EN 1992" in line for line in said)


def test_the_beam_that_drew_no_finding():
    member = BEAM | {"width": 200, "depth": 900, "cover": 10, "link_dia": 6}
    checks = run([row("bottom", 32, 12), TOP, links(750, 6, 9)], [member]).checks
    assert {"cover", "steel-ratio", "link-spacing"} <= set(checks["rule"][checks["status"] == "fail"])
