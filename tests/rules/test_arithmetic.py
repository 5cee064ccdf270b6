import pytest

from tests.rules.cases import case, lap, table_test
from tests.support import of, run, run_rows, status

ROW = {"member": "B1", "mark": "01", "role": "top", "dia": 20, "bars": 10}
U = ROW | {"a": 400, "b": 5000, "c": 400}
LINK = ROW | {"role": "link", "dia": 8, "a": 250, "b": 450}

test_cut_length = table_test("cut-length", [
    case("plain sum", "pass", U | {"cut_length": 5800}),
    case("2φ a bend", "pass", U | {"cut_length": 5720}),
    case("centre line", "pass", U | {"cut_length": 5683}),
    case("rounded up", "pass", U | {"cut_length": 5825}),
    case("too long", "fail", U | {"cut_length": 5880}),
    case("a leg left out", "fail", U | {"cut_length": 5400}),
    case("a lap left out", "fail", U | lap(1000) | {"cut_length": 5800}),
    case("a lap added in the total", "pass", U | lap(1000) | {"cut_length": 5800, "total_length_(m)": 68}),
    case("a deduction added", "fail", U | {"deduction": 80, "cut_length": 5880}),
    case("two hooks of 13φ", "pass", ROW | {"a": 5000, "cut_length": 5520}),
    case("link", "pass", LINK | {"cut_length": 1464}),
    case("link with a side missing", "fail", LINK | {"cut_length": 1100}),
    case("breaks the table's way", "warning", U | {"cut_length": 5800}, *[U | {"cut_length": 5720}] * 4),
    case("one factor on all", "warning", *[ROW | {"a": a, "cut_length": a * 1.2} for a in (4000, 5000, 7000)]),
    case("no usual way at all", "warning", *[ROW | {"a": a, "cut_length": 900} for a in (4000, 5000, 6000, 7000)]),
    case("against Start and End", "warning", ROW | {"start": -500, "end": 8500, "cut_length": 8000}),
    case("shape 21", "pass", U | {"shape": "21", "cut_length": 5700}),  # 5800 - 70 - 40, rounded up
    case("shape 21 short", "fail", U | {"shape": "21", "cut_length": 5650}),
    case("shape 14 of 2020", "pass", ROW | {"shape": "14", "a": 900, "b": 300, "c": 2000, "cut_length": 2900}),
    case("shape 14 of 2005", "pass", ROW | {"shape": "14", "a": 900, "b": 300, "c": 2000, "cut_length": 2825}),
    case("shape 99", "not_checked", U | {"shape": "99", "cut_length": 9000}),
    case("a leg is unreadable", "not_checked", U | {"b": "#REF!", "cut_length": 5800}),
    case("nothing to compare", "", ROW | {"cut_length": 5800}),
])  # fmt: skip

test_bar_count = table_test("bar-count", [
    case("right", "pass", ROW | {"members": 3, "total_bars": 30}),
    case("wrong", "fail", ROW | {"members": 3, "total_bars": 31}),
    case("a fraction rounded up", "pass", ROW | {"bars": 10.4, "members": 3, "total_bars": 33}),
    case("unreadable", "not_checked", ROW | {"members": "some", "total_bars": 30}),
])  # fmt: skip

CUT = ROW | {"cut_length": 5800}
test_total_length = table_test("total-length", [
    case("right", "pass", CUT | {"total_length_(m)": 58}),
    case("one bar over", "fail", CUT | {"total_length_(m)": 63.8}),
    case("one factor on all", "warning", *[CUT | {"bars": n, "total_length_(m)": n * 5.8 * 1.05} for n in (10, 20,
         30)]),
    case("unreadable", "not_checked", CUT | {"cut_length": "varies", "total_length_(m)": 58}),
])  # fmt: skip

test_weight = table_test("weight", [
    case("tabulated", "pass", CUT | {"weight_(kg)": 143.26}),
    case("rounded up to 0.1 kg/m", "pass", CUT | {"weight_(kg)": 145}),
    case("as 25 mm", "fail", CUT | {"weight_(kg)": 223.3}),
    case("as 16 mm", "fail", CUT | {"weight_(kg)": 91.6}),
    case("wrong unit weight", "fail", CUT | {"unit_weight": 3.85, "weight_(kg)": 223.3}),
])  # fmt: skip

test_stock_length = table_test("stock-length", [
    case("12 m", "pass", ROW | {"cut_length": 12000}),
    case("over, no lap", "warning", ROW | {"cut_length": 12010}),
    case("two pieces", "pass", ROW | lap(1000, laps=1, cut_length=24000)),
    case("too few", "fail", ROW | lap(1000, laps=1, cut_length=24100)),
    case("a piece too long", "fail", ROW | lap(1000, 1000, start=0, end=14000), clear_spans="14000"),
    case("own stock", "warning", ROW | {"cut_length": 10000}, settings={"stock_length_mm": 9000}),
])  # fmt: skip

HEADER = ["Description", "Dia", "Nos", "Cutting length (m)", "Total length (m)", "Weight (kg)"]
BARS = [["Top bars", 20, 10, 5.8, 58, 143.2], ["Bottom bars", 16, 10, 5.0, 50, 79.0]]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["Total", None, None, None, 108, 222.2]], "pass+pass"),
        ([["Total", None, None, None, None, 240]], "fail"),
        ([["Total with 5% wastage", None, None, None, None, 233.3]], "pass"),
        ([["Total in MT", None, None, None, None, 0.222]], "pass"),
        ([["Total for 4 beams", None, None, None, None, 888.8]], "pass"),
        ([[None, None, None, None, None, 300]], "fail"),
        ([["Side bars", 12, "#REF!", 5, "#REF!", "#REF!"], ["Total", None, None, None, None, 240]], "not_checked"),
        ([[], ["Dia", "Total length (m)", "Weight (kg)"], [16, 50, 79], [20, 58, 160]], "pass+pass+fail+pass"),
    ],
)
def test_grand_total(rows, expected):
    assert status(run_rows([HEADER, *BARS, *rows]), "grand-total", None) == expected


def test_weight_at_stake():
    assert of(run([CUT | {"weight_(kg)": 223.3}]), "weight")["stake_kg"].item() == pytest.approx(
        223.3 - 58 * 2.466, abs=0.1
    )


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["Lap lengths"], ["Dia", "Lap (mm)"], [10, 500], [12, 500], [16, 800]], "pass+fail+pass"),
        ([["Dia", 10, 12, 16], ["Ld (m)", 0.41, 0.49, 0.65]], "fail+fail+fail"),  # made for Fe 415
        ([["Dia", 10, 12, 16], ["Lap in columns", 400, 480, 640]], "pass+pass+pass"),
        (
            [["Development length"], ["Dia", "M20", "M30"], [10, 500, 460], [12, 700, 550], [16, 910, 730]],
            "fail+pass+pass+pass+pass+pass",
        ),
        ([["Note: lap length = 40d"]], "fail"),
    ],
)
def test_stated_table(rows, expected):
    assert status(run_rows([*rows, [], HEADER, *BARS], concrete="M25", steel="Fe500"), "stated-table", None) == expected


def test_stated_table_without_a_grade():
    result = run_rows([["Dia", 10, 12, 16], ["Ld", 500, 600, 800], [], HEADER, *BARS])
    assert set(of(result, "stated-table")["status"]) == {"not_checked"}


# 10 bars of 20 mm at 2.466 kg/m. The legs of U add up to 5800 mm.
CAUSES = {
    "cut_length_unlike_its_parts": ("cut-length", U | {"cut_length": 5400}, 5400, 5800, -9.9),
    "cut_length_lacks_its_lap": ("cut-length", U | lap(1000) | {"cut_length": 5800}, 5800, 6800, -24.7),
    "bar_count_wrong": ("bar-count", CUT | {"members": 3, "total_bars": 31}, 31, 30, 14.3),
    "total_length_wrong": ("total-length", CUT | {"total_length_(m)": 63.8}, 63.8, 58, 14.3),
    "weight_wrong": ("weight", CUT | {"weight_(kg)": 160}, 160, 143.0, 17.0),
    "weighed_as_another_size": ("weight", CUT | {"weight_(kg)": 91.6}, 91.6, 143.0, -51.4),
    "too_few_laps_for_stock": ("stock-length", ROW | lap(1000, laps=1, cut_length=24100), 12050, 12000, 0),
}


@pytest.mark.parametrize("reason", CAUSES)
def test_each_cause_has_its_reason_and_its_figures(reason):
    rule, row, *figures = CAUSES[reason]
    check = of(run([row]), rule).iloc[0]
    assert (check["status"], check["reason"]) == ("fail", reason)
    assert [check["provided"], check["required"], check["stake_kg"]] == pytest.approx(figures, abs=0.06)


def test_stated_table_waits_only_for_the_grade_that_is_unknown():
    result = run_rows([["Dia", 10, 12, 16], ["Ld", 500, 600, 800], [], HEADER, *BARS], concrete="M25")
    assert {tuple(missing) for missing in of(result, "stated-table")["missing"]} == {("steel grade",)}
