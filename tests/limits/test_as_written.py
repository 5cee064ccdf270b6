"""The limits on invented schedules, laid out as contractors write them."""

import pytest

from tests.support import of, run_rows, status

HEADER = ["Description", "Dia (mm)", "Nos", "Cutting length (m)"]
COLUMN, SLAB = "Column C1 (230x450), cover 40", "Slab S1 125 thk, cover 20"
TIES, BEAM_BARS = ["Ties @ 150 c/c", 8, 21, 1.15], [["Top bars", 12, 2, 5.2], ["Bottom bars", 16, 3, 5.3]]
# The first row's status. The column holds 6% of 230 × 450 = 6,210 mm², and the slab's d is 100.
CASES = {
    "three storeys of 2,513 mm²": (
        "steel-ratio", "not_checked", COLUMN, *([f"Main bars {lift}", 20, 8, 4.3] for lift in ("GF", "FF", "SF")), TIES
    ),
    "7,540 mm² in one": ("steel-ratio", "fail", COLUMN, ["Main bars", 20, 24, 4.3], TIES),
    "eight columns' bars": ("steel-ratio", "warning", "Columns C1 to C8 (230x450)", ["Main bars", 16, 48, 4.1], TIES),
    "thin ties of an upper lift": (
        "link-size", "not_checked", COLUMN, ["Second floor ties", 6, 21, 1.15], ["Ground floor main bars", 25, 6, 4.3],
        ["Second floor main bars", 16, 6, 3.6],
    ),
    "a side of 9 inches": (
        "link-spacing", "fail", "Column C1 (9x18)", ['Ties @ 10" c/c', 8, 13, 1.15], ["Main bars", 16, 6, 4.1]
    ),
    "the depth may come first": (
        "link-spacing", "not_checked", "Beam B1 (450x230)", ["Stirrups @ 200 c/c", 8, 22, 1.3], *BEAM_BARS
    ),
    "a formula in feet": (
        "link-spacing", "pass", "Beam B1 (230x450), clear span 14'-0\"", ["Stirrups", 8, "=14/0.5+1", 1.25], *BEAM_BARS
    ),
    "each row is every other bar": (
        "bar-spacing", "fail", SLAB, ["Main bars straight @ 350 c/c", 10, "=4200/350/2+1", 3.4],
        ["Main bars cranked @ 350 c/c", 10, "=4200/350/2", 3.5],
    ),
    "two bars cannot alternate with eleven": (
        "bar-spacing", "fail", SLAB, ["Main bars straight @ 400 c/c", 10, 11, 3.4], ["Cranked @ 400 c/c", 10, 2, 3.5]
    ),
    "both faces of a wall give 503 mm²/m of 460": (
        "steel-ratio", "pass", "Wall W1 230 thk, M25, Fe500", ["Horizontal bars both faces @ 200 c/c", 8, 32, 6],
        ["Vertical bars @ 150 c/c", 12, 41, 3.9],
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_first_row(name):
    rule, expected, heading, *rows = CASES[name]
    assert status(run_rows([HEADER, [heading], *rows]), rule, 3) == expected


def test_a_count_typed_over_its_formula():
    rows = [["Description", "Dia (mm)", "Span (mm)", "Spacing (mm)", "No of bars", "Cutting length (m)"]]
    for k in range(1, 7):
        count = 8 if k == 5 else f"=ROUNDUP(C{2 * k + 1}/D{2 * k + 1},0)+1"
        rows += [[f"Slab S{k}"], ["Main bars", 10, 3000 + 300 * k, 150, count, 3.4]]
    found = of(run_rows(rows), "count-spacing")
    assert found["status"].tolist() == ["pass"] * 4 + ["fail", "pass"] and found["required"].iloc[4] == 31
