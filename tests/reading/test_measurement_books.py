"""Steel among the other items of an invented measurement book."""

import pytest

from tests.support import run_rows

HEADER = ["Item no", "Description", "Nos", "Nos", "Length", "Breadth", "Depth", "Quantity", "Unit"]
CONCRETE = [
    [1, "RCC M25 in beams, excluding reinforcement"],
    [None, "Beam B1", 1, 2, 4.5, 0.23, 0.45, 0.93, "cum"],
    [None, "Beam B2", 1, 4, 3, 0.23, 0.3, 0.83, "cum"],
    [None, "Total", None, None, None, None, None, 1.76, "cum"],
]
PLASTER = [
    [3, "Cement plaster"],
    [None, "12 mm on walls", 1, 2, 4.5, None, 3, 27, "sqm"],
    [None, "20 mm outside", 1, 4, 6, None, 3, 72, "sqm"],
    [None, "Total", None, None, None, None, None, 99, "sqm"],
]
RAILING = [
    [4, "MS railing of round bars"],
    [None, "16 mm dia", 1, 20, 0.9, 1.58, None, 28.44, "kg"],
    [None, "12 mm dia", 1, 30, 0.9, 0.89, None, 24.03, "kg"],
]
TITLE = [2, "Steel reinforcement for RCC work, cut, bent and placed"]
FIGURES = [[2, 14, 3.45, 0.89, None, 85.97], [2, 3, 5.2, 0.89, None, 27.77], [4, 25, 1.3, 0.395, None, 51.35]]
BARS = [(12, 28, 3450), (12, 6, 5200), (8, 100, 1300)]


def item(descriptions, figures=FIGURES):
    return [[None, words, *own, "kg"] for words, own in zip(descriptions, figures, strict=True)]


SIZED = ["Main bars 12 mm dia", "Top bars 12 mm dia", "Stirrups 8 mm dia"]
ITEMS = {
    "a size in each row": item(SIZED),
    "places, not roles": item(["Slab S1, 12 mm", "Beam B1, 12 mm", "Beam B1, 8 mm"]),
    "unit weights after @": item(SIZED, [[*own[:3], f"@ {own[3]}", *own[4:]] for own in FIGURES]),
    "unit weights with their unit": item(SIZED, [[*own[:3], f"{own[3]} kg/m", *own[4:]] for own in FIGURES]),
    "ditto": item(["Main bars 12 mm dia", "-do-", "Stirrups 8 mm dia"]),
    "sizes in headings": [
        [None, "12 mm dia bars"], *item(["Slab S1", "Beam B1"], FIGURES[:2]),
        [None, "8 mm dia bars"], *item(["Beam B1 rings"], FIGURES[2:]),
    ],
    "each sum in one cell": [
        [None, "Main bars 12 mm dia 2 x 14 x 3.45 @ 0.89 = 85.97 kg"],
        [None, "Top bars 12 mm dia 2 x 3 x 5.20 @ 0.89 = 27.77 kg"],
        [None, "Stirrups 8 mm dia 4 x 25 x 1.30 x 0.395 = 51.35 kg"],
    ],
}  # fmt: skip


def read(result):
    return list(zip(result.bars["dia_mm"], result.bars["count"], result.bars["cut_length_mm"].round(), strict=True))


@pytest.mark.parametrize("rows", ITEMS.values(), ids=ITEMS)
@pytest.mark.parametrize("header", [[HEADER], []], ids=["headed", "bare"])
def test_only_the_steel_is_read(rows, header):
    result = run_rows([*header, *CONCRETE, TITLE, *rows, *PLASTER, *RAILING])
    assert read(result) == BARS
    assert not (result.checks["status"] == "fail").any()


@pytest.mark.parametrize("rows", ITEMS.values(), ids=ITEMS)
def test_a_wrong_weight_is_found(rows):
    slip = {51.35: 61.35}
    rows = [[c.replace("51.35", "61.35") if isinstance(c, str) else slip.get(c, c) for c in row] for row in rows]
    checks = run_rows([HEADER, *CONCRETE, TITLE, *rows, *PLASTER]).checks
    assert checks[checks["status"] == "fail"]["row"].tolist() == [6 + len(rows)]


def test_a_book_with_no_reinforcement_holds_no_bars():
    assert read(run_rows([HEADER, *CONCRETE, *PLASTER, *RAILING])) == []
