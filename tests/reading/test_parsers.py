"""The parsers that we wrote give a value or a clean refusal."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bbs_check.reading.files.formulas.calculate import calculate_unsaved
from bbs_check.reading.files.formulas.syntax import Unsupported, parse
from bbs_check.reading.files.sheet import UNCALCULATED, Broken, Formula, Sheet
from bbs_check.reading.notation import cells, prose
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.remarks import remark
from bbs_check.reading.notation.vocabulary import role_in
from bbs_check.trade.grades import concrete_grade, steel_grade

PIECES = [
    *"0123456789 .,;-+*/x@#'\"()½Ø%:$!^&=<",
    "mm",
    "m",
    "ft",
    "T",
    "dia",
    "d",
    "c/c",
    "lap at ",
    "lap ",
    " from ",
    "span ",
    "cover ",
    "L/",
    "nos",
    "A1",
    "SUM(",
    "IF(",
]
texts = st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=30)
# A short piece repeated is what makes a careless pattern backtrack without end.
repeats = st.tuples(texts, texts, texts).map(lambda parts: parts[0] + parts[1][:6] * 3000 + parts[2])


@pytest.mark.parametrize(
    ("text", "mm"),
    [
        ("4'-8\"", 1422.4),
        ("0'-4 ½\"", 114.3),
        ('9"', 228.6),
        ("1.2 m", 1200),
        ("45cm", 450),
        ("1,200 mm", 1200),
        ("12'", 3657.6),
        ("150 mm c/c", 150),
    ],
)
def test_length(text, mm):
    value, unit_mm = cells.length(text)
    assert value * unit_mm == pytest.approx(mm)


@pytest.mark.parametrize(
    "text",
    [
        "T16",
        "Y16",
        "H16",
        "N16",
        "DB16",
        "16#",
        "Ø16",
        "16 tor",
        "15M",
        "16mm dia",
        "4-T16",
        "Y16-200 c/c",
        "16mm@150c/c",
    ],
)
def test_call_out(text):
    assert [bar.dia_mm for bar in cells.call_outs(text)] == [16]


@pytest.mark.parametrize(
    ("text", "mpa"), [("M-30", 30), ("35 Mpa", 35), ("C30/37", 30), ("N32", 32), ("4000 psi", 27.58)]
)
def test_concrete(text, mpa):
    assert concrete_grade(text).mpa == pytest.approx(mpa, abs=0.01)


@pytest.mark.parametrize(
    ("text", "mpa"),
    [("550D", 550), ("Fe550-D", 550), ("400R", 400), ("B500B", 500), ("D500N", 500), ("Grade 60", 413.69)],
)
def test_steel(text, mpa):
    assert steel_grade(text).mpa == pytest.approx(mpa, abs=0.01)


@pytest.mark.parametrize(
    ("text", "positions", "datum"),
    [
        ("Lap at 3.2 m from left support", (3200,), "start"), ("laps at 2.5 & 9 m", (2500, 9000), "start"),
        ("lap @ L/3", (1 / 3,), "span"),
        ("lapped at mid-span", (), "midspan"), ("no lap at midspan", (), "start"),
        ("lap away from support", (), "start"),
        ("lap at 1.2 m from grid B", (), "start"), ("lap 2 m from right support", (2000,), "end"),
    ],
)  # fmt: skip
def test_remark(text, positions, datum):
    assert remark(text)[1:3] == (positions, datum)


def calculated(formula):
    sheet = Sheet("S", formulas={(3, 3): Formula(formula, 3, 3)}).fill([[2.0, 3.0], [4.0, "x"]], {(3, 3): UNCALCULATED})
    calculate_unsaved([sheet])
    return sheet.value(3, 3)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("A1+B1*A2", 14),
        ("-A1^2", 4),
        ("SUM(A1:B2)", 9),
        ("ROUND(2.5,0)", 3),
        ("IF(A1>1,10%,0)", 0.1),
        ("VLOOKUP(2,A1:B2,2,0)", 3),
        ("CEILING(1701,25)", 1725),
        ("S!A2/A1", 2),
    ],
)
def test_formula(formula, value):
    assert calculated(formula) == value


@pytest.mark.parametrize("formula", ["C3+1", "1/0", "B2*2", "OTHER(1)", "(1"])
def test_a_formula_that_cannot_be_calculated_is_never_zero(formula):
    assert isinstance(calculated(formula), Broken)


@settings(max_examples=max(settings().max_examples, 1000))
@given(texts | repeats)
def test_fuzz(text):
    for parser in (
        cells.length,
        cells.lengths,
        cells.number,
        cells.angles,
        cells.call_outs,
        concrete_grade,
        steel_grade,
    ):
        with suppress(ValueError):
            assert parser(text) is not None
    assert all(map(math.isfinite, remark(text).positions))
    assert isinstance(prose.member_facts(text), dict)
    assert isinstance(header_field(text), str | None)
    with suppress(Unsupported):
        parse(Formula(text, 1, 1))
    assert isinstance(calculated(text), float | str | bool | Broken)


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("Secondary beam top bars", "top"), ("Bottom slab top bars", "top"), ("Tie beam bottom", "bottom"),
        ("Main horizontal bars", "main"), ("Horizontal bars", "distribution"), ("Stirupps", "link"),
        ("Main beam", None),
    ],
)  # fmt: skip
def test_role(text, role):
    assert role_in(text) == role


@pytest.mark.parametrize("text", ["PCC M10, RCC M25", "M15 for PCC | M25", "Blinding: M10 | Concrete: M25"])
def test_lean_concrete_is_not_the_members(text):
    assert [grade for grade, _ in prose.grades_in(text, "concrete")] == ["M25"]
