"""Kinds of layout that none of the seven workbooks has. Each lists its bars as (dia, count, cut length)."""

import pytest

import bbs_check
from tests.support import TOP, of, run, run_rows, status, verdict, write_sheets

PLAIN = ["Description", "Dia", "Nos", "Cutting length (m)"]
N = None
LAYOUTS = {
    "side by side": (
        [["Mark", "Dia", "Nos", "Length (mm)", N, "Mark", "Dia", "Nos", "Length (mm)"],
            ["a", 12, 4, 3000, N, "c", 16, 2, 5000], ["b", 10, 6, 2000]],
        [(12, 4, 3000), (10, 6, 2000), (16, 2, 5000)],
    ),
    "a group of columns for each face": (
        [["Beam", "Top bars", N, N, "Bottom bars"], [N, "Dia", "Nos", "Length (m)", "Dia", "Nos", "Length (m)"],
            ["B1", 12, 2, 5.1, 16, 3, 5.3], ["B2", 12, 2, 4.1, 20, 3, 4.3]],
        [(12, 2, 5100), (12, 2, 4100), (16, 3, 5300), (20, 3, 4300)],
    ),
    "call-outs with their counts": (
        [["Member", "Location", "Reinforcement", "Length (mm)"], ["B1", "Top", "4-T20", 6000],
            ["B1", "Bottom", "2T20+1T16", 6100]],
        [(20, 4, 6000), (20, 2, 6100), (16, 1, 6100)],
    ),
    "call-outs with spacing": ([["Description", "Rebar", "Qty", "Length (m)"], ["Bottom", "Y10-200 c/c", 20, 4],
        ["Top", "8mm@150c/c", 26, 1.5]], [(10, 20, 4000), (8, 26, 1500)]),
    "size in the description": ([["Particulars", "Nos", "Length (m)"], ["Top bars 12 mm", 2, 5],
        ["Bottom bars T16", 3, 5.2]], [(12, 2, 5000), (16, 3, 5200)]),
    "size only by its column": (
        [["Description", "Nos", "Length (m)", "8 mm", "10 mm", "12 mm"], ["Top bars", 2, 5, N, N, 10],
            ["Stirrups", 30, 1.2, 36]],
        [(12, 2, 5000), (8, 30, 1200)],
    ),
    "length is the total": (
        [["Mark", "Dia", "Nos", "Length of bar (m)", "Weight (kg)"], ["a", 12, 10, 45, 40], ["b", 16, 4, 24, 37.9],
            ["c", 8, 50, 60, 23.7]],
        [(12, 10, 4500), (16, 4, 6000), (8, 50, 1200)],
    ),
    "quantity is the total length": (
        [["Description", "Dia", "Nos", "Length", "Quantity", "Weight"], ["Top", 12, 10, 4.5, 45, 40],
            ["Bottom", 16, 4, 6, 24, 37.9]],
        [(12, 10, 4500), (16, 4, 6000)],
    ),
    "two counts, both Nos": (
        [["Description", "Dia", "Nos", "Nos", "Length", "Total length"], ["Top", 12, 2, 5, 4.5, 45],
            ["Bottom", 16, 3, 4, 6, 72], ["Ties", 8, 3, 30, 1.2, 108]],
        [(12, 10, 4500), (16, 12, 6000), (8, 90, 1200)],
    ),
    "ditto, footnote and dashes": ([PLAIN, ["Top", 12, "95 *", 4], ["Bottom", '"', 3, 5], ["Extra", "-", "-", "-"],
        ["* as directed"]], [(12, 95, 4000), (12, 3, 5000)]),
    "a word split over two rows, and numbered columns": (
        [["Descrip-", "Dia-", "No. of", "Cutting"], ["tion", "meter", "bars", "length"], [N, "(mm)", N, "(cm)"],
            [1, 2, 3, 4], ["Top", 12, 2, 450]],
        [(12, 2, 4500)],
    ),
    "cm among metres": ([[*PLAIN, "Total length (m)"], ["Top", 12, 2, 4.5, 9], ["Ties", 8, 10, 120, 12],
        ["Bottom", 16, 2, 5, 10]], [(12, 2, 4500), (8, 10, 1200), (16, 2, 5000)]),
    "a slab's thickness under Dia": (
        [PLAIN, ["Slab S1", 125, 1], [N, N, N, N, 0.23], ["Bottom", 10, 20, 4], ["Top", 8, 20, 1.2],
            ["Slab S2", 0.15, 2], ["Bottom", 10, 24, 4.2]],
        [(10, 20, 4000), (8, 20, 1200), (10, 24, 4200)],
    ),
    "two different tables": ([PLAIN, ["Top", 12, 2, 4.5], [], ["Mark", "Qty", "Size", "Length (mm)"],
        ["m1", 6, "H20", 3000]], [(12, 2, 4500), (20, 6, 3000)]),
    "a letter and its size under one unmerged header": (
        [["Mark", "Type and size", N, "No. of bars", "Length (mm)"], ["01", "H", 16, 4, 3000]], [(16, 4, 3000)],
    ),
    "a sideways summary under the table": (
        [PLAIN, ["Top", 12, 2, 5], ["Rings", 8, 30, 1], ["Dia", 8, 10, 12], ["Total length (m)", 30, 0, 10],
         ["Weight (kg)", 11.85, 0, 8.88]],
        [(12, 2, 5000), (8, 30, 1000)],
    ),
    "bars after a summary": (
        [PLAIN, ["Top", 12, 2, 5], [N, "Dia", "Weight"], [N, 12, 8.88], ["Bottom", 16, 2, 5]],
        [(12, 2, 5000), (16, 2, 5000)],
    ),
    "totals by size with no header": (
        [[*PLAIN, "Weight"], ["Top", 12, 2, 5, 8.88], ["Total", N, N, N, 8.88], [N, "12 mm", N, N, 8.88]],
        [(12, 2, 5000)],
    ),
    "least, greatest and mean length": (
        [["Mark", "Dia", "Nos", "Length (m)", N, N, "Weight"], [N, N, N, "Min", "Max", "Avg"],
         ["p", 25, 40, 3, 5, 4, 616]],
        [(25, 40, 4000)],
    ),
    "Bar No. is the mark, and Total the length": (
        [["Bar No.", "Dia", "Nos", "Length", "Total", "Weight"], [1, 12, 10, 4.5, 45, 40], [2, 16, 4, 6, 24, 37.9]],
        [(12, 10, 4500), (16, 4, 6000)],
    ),
    "Canadian sizes": ([["Mark", "Size", "Qty", "Length (mm)"], ["a", "15M", 4, 3000], ["b", "10M", 4, 900]],
        [(16, 4, 3000), (11.3, 4, 900)]),
    "feet and inches": ([["Mark", "Dia", "Nos", "Length"], ["a", 12, 4, "10'-6\""], ["b", 8, 4, "3'"]],
        [(12, 4, 3200.4), (8, 4, 914.4)]),
    "signatures under the table": ([PLAIN, ["Top", 12, 2, 4.5], [], ["Prepared by", "Checked by", "Approved by"],
        ["Site", "QA", "PM"]], [(12, 2, 4500)]),
    "a side table of lap lengths": (
        [[*PLAIN, N, "Dia", "Lap length"], ["Top", 12, 2, 4.5, N, 10, 500], ["Bottom", 16, 2, 5, N, 12, 600],
            [N, N, N, N, N, 16, 800]],
        [(12, 2, 4500), (16, 2, 5000)],
    ),
}  # fmt: skip


@pytest.mark.parametrize(("rows", "expected"), LAYOUTS.values(), ids=LAYOUTS)
def test_layout(rows, expected):
    result = run_rows(rows)
    assert [tuple(bar) for bar in result.bars[["dia_mm", "count", "cut_length_mm"]].to_numpy().tolist()] == expected
    assert result.checks[
        (result.checks["status"] == "fail")
        | ((result.checks["rule"] == "input") & (result.checks["status"] != "warning"))
    ].empty


def test_groups_of_columns_give_roles_and_share_members():
    bars = run_rows(LAYOUTS["a group of columns for each face"][0]).bars
    assert list(zip(bars["member"], bars["role"], strict=True)) == [
        ("B1", "top"),
        ("B2", "top"),
        ("B1", "bottom"),
        ("B2", "bottom"),
    ]


@pytest.mark.parametrize(
    ("row", "cell", "words"),
    [
        (["Top", 80, 2, 4], "B3", "implausible"), (["Top", 0.05, 2, 4], "B3", "implausible"),
        (["Top", "abc", 2, 4], "B3", "not a bar size"),
        (["Top", None, 2, 4], "B3", "no size"), (["Top", 12, None, 4], "C3", "no number"),
        (["Top", 12, -2, 4], "C3", "implausible"),
        (["Top", 12, 2, "varies"], "D3", "varies"), (["Top", 12, 2, "1000-2000"], "D3", "varies"),
        (["Top", 12, "#REF!", 4], "C3", "#REF!"),
        (["Top", 12, 2, 4, 6.0], "E3", "500 diameters"), (["Top", 12, 2, "=NOSUCH(1)"], "D3", "no saved value"),
        (["Top", "#REF!", "#REF!", "#REF!"], "B3", "#REF!"),
    ],
)  # fmt: skip
def test_a_bad_cell_is_named_and_the_rest_is_checked(row, cell, words):
    result = run_rows([[*PLAIN, "Lap length (m)"], ["Bottom", 16, 2, 5, 0.3], row, ["Bottom", 16, 2, 5, 0.8]])
    found = of(result, "input").iloc[0]
    assert (found["status"], found["cell"], words in found["message"]) == ("not_checked", cell, True)
    assert status(result, "lap-short") == "fail"


def test_a_doubtful_unit_is_never_silent():
    found = of(run_rows([["Mark", "Dia", "Nos", "Length"], ["a", 12, 4, 9.5], ["b", 16, 4, 11]]), "input").iloc[0]
    assert "read in m" in found["message"] and "could be in ft" in found["message"] and "[[layout]]" in found["remedy"]


def test_a_bare_list_is_incomplete():
    assert verdict(run_rows([["Dia", "Bars"], [12, 4]])) == "incomplete"


def test_bars_under_an_unknown_header_are_not_passed_by():
    rows = [["Bezeichnung", "Stab", "Anzahl", "Länge"], ["Top", 12, 2, 4.5], ["Bottom", 16, 3, 5.5]]
    assert verdict(run_rows(rows)) == "unreadable"
    layout = {"header_row": 1, "unit": "m", "columns": {"description": "A", "dia": "B", "bars": "C", "cut length": "D"}}
    assert run_rows(rows, layout=[layout]).bars["cut_length_mm"].tolist() == [4500, 5500]


@pytest.mark.parametrize(
    ("formula", "laps", "length"),
    [
        ("=20+2*85*B2/1000", 2, 1020),
        ("=20+B2/1000*50", 1, 600),
        ("=ROUNDUP(20+(3-1)*0.05*B2,2)", 2, 600),
        ("=20+2*$F$1*B2/1000", 2, 540),
        ("=20+50*0.012", 1, 600),
        ("=5+2*9*B2/1000", 0, 0),
    ],
)
def test_a_lap_within_a_formula(formula, laps, length):
    bar = run_rows([[*PLAIN, None, 45], ["Top", 12, 2, formula]]).bars.fillna({"lap_length_mm": 0}).iloc[0]
    assert (bar["laps"], bar["lap_length_mm"]) == (laps, length)


def test_hidden_rows_are_read_and_hidden_sheets_are_not(tmp_path):
    from openpyxl import load_workbook

    rows = [PLAIN, ["Top", 12, 2, 4.5], ["Bottom", 16, 2, 5]]
    book = load_workbook(write_sheets("s.xlsx", New=rows, Old=rows))
    book["Old"].sheet_state, book["New"].row_dimensions[3].hidden = "hidden", True
    book.save("s.xlsx")
    assert bbs_check.check("s.xlsx").bars[["sheet", "hidden"]].to_numpy().tolist() == [["New", False], ["New", True]]


def test_title_and_headings_give_grades_by_member():
    rows = [
        ["Concrete: M25 for beams, M30 for columns"],
        ["Steel", "Fe550-D"],
        [*PLAIN, "Lap length (m)"],
        ["Beam B1"],
        ["Top", 16, 2, 6, 0.5],
        ["Column C1"],
        ["Main", 16, 4, 4, 0.5],
        ["Column C2 (M40)"],
        ["Main", 16, 4, 4, 0.5],
    ]
    assert of(run_rows(rows), "lap-short")["required"].tolist() == pytest.approx([854.5, 638.0, 503.7], abs=0.1)


def test_a_lap_position_in_words_and_a_floor_column():
    rows = [
        ["Member", "Floor", *PLAIN, "Lap length", "Lap location"],
        ["B1", "GF", "Bottom", 20, 4, 9, "50 x dia", "mid span"],
        ["B1", "FF", "Bottom", 20, 4, 8],
    ]
    result = run_rows(rows)
    assert result.bars["member"].tolist() == ["B1 GF", "B1 FF"]
    assert (status(result, "lap-zone"), status(result, "lap-stagger")) == ("fail", "fail")


def test_a_row_of_short_words_is_not_taken_for_more_header():
    members = [{"member": "B1", "type": "beam", "ductile": "yes"}]
    assert status(run([TOP], members), "joint-anchorage") == "not_checked"


@pytest.mark.parametrize("second", [[*PLAIN, "Lap length (m)"], ["Item", "Size", "Qty", "Length (m)", "Overlap (m)"]])
def test_each_stacked_table_has_the_grade_of_its_own_title(second):
    rows = [
        ["Concrete: M30", "Steel: Fe500"], [*PLAIN, "Lap length (m)"], ["Beam B1"], ["Top", 16, 2, 6, 0.5],
        ["Drawing no: S-2", "Concrete: M20"], ["Checked by"], ["Date"], second, ["Beam B2"], ["Top", 16, 2, 6, 0.5],
    ]  # fmt: skip
    assert of(run_rows(rows), "lap-short")["required"].tolist() == pytest.approx([725, 906.25])


@pytest.mark.parametrize("between", ["Beam B1 (contd.)", "Bars to be taken into the column", "Cover 25 mm"])
def test_a_member_carries_on_past_a_note_or_a_page_break(between):
    rows = [PLAIN, ["Beam B1"], ["Top", 16, 2, 6], [between], ["Top", 16, 2, 6]]
    assert run_rows(rows).bars["member_key"].tolist() == ["B1", "B1"]


def test_a_pinned_unit_leaves_spacings_and_laps_their_own():
    result = run_rows(
        [["Mark", "Dia", "Nos", "Length", "Spacing", "Lap length"], ["a", 12, 4, 14, 150, 600]], layout=[{"unit": "ft"}]
    )
    assert result.bars[["cut_length_mm", "lap_length_mm"]].to_numpy().tolist() == [[4267.2, 600]]


def test_a_grade_between_bars_holds_only_for_those_below():
    rows = [
        [*PLAIN, "Lap length (m)"],
        ["Concrete M20"],
        ["Top", 16, 2, 6, 0.5],
        ["Concrete M30"],
        ["Top", 16, 2, 6, 0.5],
    ]
    assert of(run_rows(rows, steel="Fe500"), "lap-short")["required"].tolist() == pytest.approx([906.25, 725])


def test_a_very_short_lap_is_not_silently_taken_for_centimetres():
    result = run_rows(
        [["Description", "Size", "Nos", "Lap length"], ["Top", 16, 2, 150]], concrete="M25", steel="Fe500"
    )
    assert status(result, "input", 1) == "not_checked"
