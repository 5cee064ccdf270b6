"""`grand-total`: a total is held against what its formula or its label covers."""

import pytest

import bbs_check
from tests.support import of, run_rows, write_sheets

HEADER = ["Description", "Dia", "Nos", "Cutting length (m)", "Total length (m)", "Weight (kg)"]
# At 0.888, 1.578 and 0.395 kg/m, B1 weighs 35.52 + 47.34 + 15.8 = 98.66 kg, and B2 17.76 + 63.12 = 80.88 kg.
B1 = [
    ["Beam B1"],
    ["Top bars", 12, 8, 5, 40, 35.52],
    ["Bottom bars", 16, 6, 5, 30, 47.34],
    ["Links", 8, 25, 1.6, 40, 15.8],
]
B2 = [["Beam B2"], ["Top bars", 12, 5, 4, 20, 17.76], ["Bottom bars", 16, 10, 4, 40, 63.12]]


def total(label, weight):
    return [label, None, None, None, None, weight]


BOTH = [*B1, *B2]  # rows 2 to 8
PARTS = [*B1, total("Sub total", "=SUM(F3:F5)"), *B2, total("Sub total", "=SUM(F8:F9)")]  # rows 2 to 10
CASES = {
    "typed": ([*BOTH, total("Total", 179.54)], "pass"),
    "typed, and wrong": ([*BOTH, total("Total", 217.54)], "fail"),
    "typed, and only the last member's": ([*BOTH, total("Grand total", 80.88)], "fail"),
    "in tonnes": ([*BOTH, total("Total (MT)", 0.18)], "pass"),
    "in kg, but said to be tonnes": ([*BOTH, total("Total (MT)", 179.54)], "fail"),
    "a formula": ([*BOTH, total("Total", "=SUM(F3:F8)")], "pass"),
    "a formula that stops short": ([*BOTH, total("Total", "=SUM(F3:F7)")], "fail"),
    "a formula that starts late": ([*BOTH, total("Total", "=SUM(F4:F8)")], "fail"),
    "a formula on another column": ([*BOTH, total("Total", "=SUM(C3:C8)")], "fail"),
    "a total of totals": ([*PARTS, total("Grand total", "=F6+F10")], "pass+pass+pass"),
    "a total that forgets a part": ([*PARTS, total("Grand total", "=F10")], "pass+pass+fail"),
    "a total that counts the parts twice": ([*PARTS, total("Grand total", "=SUM(F3:F10)")], "pass+pass+warning"),
    "of the links alone": ([*BOTH, total("Total of stirrups", "=F5")], "pass"),
    "with wastage": (
        [*BOTH, total("Total", 179.54), total("Add 5% wastage", 8.98), total("Grand total", 188.52)],
        "pass+pass",
    ),
    "with wastage that is not shown": ([*BOTH, total("Total", 188.52)], "warning"),
    "with binding wire": (
        [*BOTH, total("Total", 179.54), total("Binding wire", 1.8), total("Grand total", 181.34)],
        "pass+pass",
    ),
    "brought forward, typed": ([total("B/F", 500), *BOTH, total("Total", 679.54)], "pass"),
    "brought forward, by formula": ([total("B/F", 500), *BOTH, total("Total", "=SUM(F2:F9)")], "pass"),
    "rounded": ([*BOTH, total("Total", 179.54), total("Say", 180)], "pass+pass"),
    "in a sentence": ([*BOTH, ["Total weight of steel = 210.4 kg"]], "fail"),
    "net of a block of deductions": (
        [*B1, total("Total (A)", 98.66), ["Deductions"], B2[1], total("Total (B)", 17.76), total("Net total", 80.9)],
        "pass+pass+warning",
    ),
    "net of a negative row": ([*B1, ["Less for opening", 12, -5, 4, -20, -17.76], total("Total", 80.9)], "pass"),
}


@pytest.mark.parametrize(("rows", "statuses"), CASES.values(), ids=CASES)
def test_total(rows, statuses):
    assert "+".join(of(run_rows([HEADER, *rows]), "grand-total").sort_values("row")["status"]) == statuses


def test_the_row_that_a_formula_leaves_out_is_named():
    found = of(run_rows([HEADER, *BOTH, total("Total", "=SUM(F3:F7)")]), "grand-total")
    assert "leaves out row 8" in found["message"].item()


@pytest.mark.parametrize(("stated", "expected"), [(0.1795, "pass"), (0.24, "fail")])
def test_a_total_in_the_title_block(stated, expected):
    found = of(run_rows([["Total weight (MT)", stated], HEADER, *BOTH]), "grand-total")
    assert (found["row"].item(), found["status"].item()) == (1, expected)


@pytest.mark.parametrize(("of_16_mm", "expected"), [(110.46, "pass"), (47.34, "fail")])
def test_a_summary_on_its_own_sheet_covers_the_workbook(of_16_mm, expected):
    summary = [["Dia", "Weight (kg)"], [8, 15.8], [12, 53.28], [16, of_16_mm]]
    path = write_sheets("s.xlsx", One=[HEADER, *B1], Two=[HEADER, *B2], Summary=summary)
    found = of(bbs_check.check(path, {"passes": True}), "grand-total").sort_values("row")
    assert found["status"].tolist() == ["pass", "pass", expected]
