"""Invented tables with sizes, numbers and lengths that are no bar schedules, and some that are."""

import pytest

import bbs_check
from tests.support import verdict, write_sheets

SCHEDULE = [
    ["Bar bending schedule"],
    ["Description", "Dia", "Nos", "Cutting length (m)", "Weight (kg)"],
    ["Top bars", 12, 8, 5, 35.52],
    ["Bottom bars", 16, 6, 5, 47.34],
]
RECEIPTS = [
    ["Steel received at site"],
    ["Date", "Challan no", "Dia", "Nos", "Length (m)", "Weight (kg)"],
    ["3 May", 211, 8, 100, 12, 474], ["3 May", 211, 12, 50, 12, 532.8], ["9 May", 240, 16, 40, 12, 757.4],
]  # fmt: skip
OTHERS = {
    "receipts": RECEIPTS,
    "a purchase order": [
        ["Purchase order"], ["Item", "Dia", "Nos", "Length (m)", "Weight (kg)", "Rate", "Amount"],
        ["TMT bars", 8, 100, 12, 474, 60, 28440], ["TMT bars", 12, 50, 12, 532.8, 58, 30902],
    ],
    "an indent": [
        ["Material indent"], ["Sl no", "Dia", "No of rods", "Length (m)", "Weight (kg)"],
        [1, 8, 100, 12, 474], [2, 12, 50, 12, 532.8], [3, 16, 40, 12, 757.4],
    ],
    "stock": [
        ["Stock statement"], ["Dia", "No of bundles", "Nos", "Length", "Weight"],
        [8, 10, 100, 12, 474], [10, 7, 49, 11.8, 356.7], [12, 10, 50, 12, 532.8],
    ],
    "rolling margin": [
        ["Rolling margin register"], ["Sample no", "Dia", "Nos", "Length of sample (m)", "Actual weight (kg)"],
        [1, 8, 3, 1.002, 1.17], [2, 12, 3, 0.998, 2.63], [3, 16, 3, 1.001, 4.69],
    ],
    "tests": [
        ["Dia", "No of samples", "Nos", "Length (mm)", "Yield stress", "Elongation %"],
        [8, 1, 3, 600, 545, 18], [12, 1, 3, 600, 530, 19], [16, 1, 3, 600, 561, 17],
    ],
    "couplers": [
        ["Coupler register"], ["Location", "Dia", "Nos", "Length (mm)"],
        ["C1", 25, 12, 60], ["C2", 32, 16, 75], ["C3", 25, 8, 60],
    ],
    "unit weights": [
        ["Standard weights of bars"], ["Dia", "Length (m)", "Nos per bundle", "Unit weight", "Weight per bundle"],
        [8, 12, 10, 0.395, 47.4], [10, 12, 7, 0.617, 51.8], [12, 12, 5, 0.888, 53.3], [16, 12, 3, 1.578, 56.8],
    ],
    "a consultant's column schedule": [
        ["Schedule of columns"], ["Column", "Size", "Dia", "No of bars", "Ties"],
        ["C1", "230 x 450", 16, 8, "8 @ 150"], ["C2", "300 x 600", 20, 10, "8 @ 150"],
    ],
    "a design sheet": [
        ["Beam", "Length (m)", "Mu (kNm)", "Ast required", "Dia", "No of bars", "Ast provided"],
        ["B1", 4.5, 82, 540, 16, 3, 603], ["B2", 6, 140, 900, 20, 3, 942], ["B3", 3, 30, 210, 12, 2, 226],
    ],
    "a column design": [
        ["Column", "Pu (kN)", "Length (m)", "Dia", "Nos", "pt %"],
        ["C1", 900, 3.2, 16, 8, 1.5], ["C2", 1500, 3.2, 20, 10, 1.7], ["C3", 600, 3.2, 12, 6, 0.8],
    ],
    "bolts, which weigh as bars do": [
        ["Description", "Dia", "Nos", "Length (m)", "Weight (kg)"],
        ["Anchor bolts", 20, 16, 0.6, 23.7], ["Anchor bolts", 25, 8, 0.9, 27.7], ["Purlin bolts", 12, 40, 0.1, 3.55],
    ],
    "a grill": [
        ["Window grills"], ["Item", "Dia", "Nos", "Length (m)", "Weight (kg)"],
        ["W1", 12, 10, 1.2, 10.66], ["W2", 10, 8, 0.9, 4.44], ["W3", 12, 12, 1.5, 15.98],
    ],
    "a priced bill, far below its header": [
        ["a", "Excavation", "cum", 310, 44, 13640],
        [10, "Supply and fix ceiling fans", "Nos", 2150, 10, 10, 21500],
        [11, "Supply and fix street lamps", "Nos", 5300, 10, 10, 53000],
        [12, "Supply and fix sockets", "Nos", 640, 20, 20, 12800],
    ],
    "trees": [
        ["Trees to be felled"], ["Species", "Dia (cm)", "Nos", "Length (m)"],
        ["Neem", 20, 3, 4], ["Mango", 32, 2, 6], ["Teak", 25, 5, 8],
    ],
}  # fmt: skip


@pytest.mark.parametrize("rows", OTHERS.values(), ids=OTHERS)
def test_alone_it_holds_no_bars(rows):
    result = bbs_check.check(write_sheets("s.xlsx", Sheet1=rows))
    assert result.bars.empty
    assert verdict(result) == "not_a_schedule"


@pytest.mark.parametrize("rows", OTHERS.values(), ids=OTHERS)
@pytest.mark.parametrize("below", [False, True])
def test_beside_a_schedule_it_is_left_out(rows, below):
    sheets = {"One": [*SCHEDULE, [], [], *rows]} if below else {"One": SCHEDULE, "Two": rows}
    result = bbs_check.check(write_sheets("s.xlsx", **sheets))
    assert result.bars["row"].tolist() == [3, 4]
    assert not (result.checks["status"] == "fail").any()


@pytest.mark.parametrize("title", ["Steel indent", "Test pile TP1", "Stock yard shed", "Pipe rack footing"])
def test_named_bars_are_bars_under_any_title(title):
    assert len(bbs_check.check(write_sheets("s.xlsx", Sheet1=[[title], *SCHEDULE[1:]])).bars) == 2


@pytest.mark.parametrize("title", ["Test pile TP1", "Stock yard shed", "Pipe rack footing", "Supplier: a steel mill"])
def test_marked_bars_with_cut_lengths_are_bars(title):
    rows = [
        [title],
        ["Date", "Mark", "Dia", "Nos", "Cutting length"],
        ["3 May", "a", 12, 8, 5200],
        [None, "b", 16, 6, 4100],
    ]
    assert len(bbs_check.check(write_sheets("s.xlsx", Sheet1=rows)).bars) == 2
