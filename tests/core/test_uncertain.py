"""Ranges and three-valued answers, against sums done by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbs_check.uncertain import Bounds, Fact, Maybe, Range, either, larger, share, smaller

COVER, WIDTH = Range(15, 75, Fact.COVER), Range(230, 450, Fact.SUPPORT_WIDTHS)
BOTH = Fact.COVER | Fact.SUPPORT_WIDTHS


def parts(values):
    return float(values.least), float(values.most), int(values.waits_for)


def answer(maybe):
    return bool(maybe.surely), bool(maybe.possibly), int(maybe.waits_for)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (WIDTH - COVER, (155, 435, BOTH)),
        (1000 - WIDTH, (550, 770, Fact.SUPPORT_WIDTHS)),
        (2 * COVER + 10, (40, 160, Fact.COVER)),
        (WIDTH / 2, (115, 225, Fact.SUPPORT_WIDTHS)),
        (COVER * 0.0, (0, 0, 0)),
        (smaller(WIDTH, COVER), (15, 75, Fact.COVER)),
        (larger(WIDTH, 500), (500, 500, 0)),
        (Range.given(np.float64("nan"), Fact.DEPTH), (0, np.inf, Fact.DEPTH)),
        (Range.given(np.float64(450), Fact.DEPTH), (450, 450, 0)),
        (either(COVER > 40, 1.0, 1.4), (1, 1.4, Fact.COVER)),
        (either(COVER > 40, 1.0, 1.0), (1, 1, 0)),
        (either(COVER > 10, WIDTH, COVER), (230, 450, Fact.SUPPORT_WIDTHS)),
        # 100 / (100 + 300) and 300 / (300 + 100). Taken apart, the top and the bottom would give 1/6 and 3/2.
        (share(Range(100, 300, Fact.BAR_ROLE), Range(100, 300, Fact.BAR_ROLE)), (0.25, 0.75, Fact.BAR_ROLE)),
    ],
)
def test_a_range_carries_only_the_facts_that_widen_it(values, expected):
    assert parts(values) == expected


@pytest.mark.parametrize(
    ("maybe", "expected"),
    [
        (WIDTH >= 230, (True, True, 0)),
        (WIDTH >= 231, (False, True, Fact.SUPPORT_WIDTHS)),
        (WIDTH > 450, (False, False, 0)),
        ((WIDTH > 300) & (COVER > 40), (False, True, BOTH)),
        ((WIDTH > 300) & (COVER > 80), (False, False, 0)),
        ((WIDTH > 300) | (COVER > 10), (True, True, 0)),
        (~(WIDTH > 300), (False, True, Fact.SUPPORT_WIDTHS)),
    ],
)
def test_an_answer_waits_only_while_it_is_undecided(maybe, expected):
    assert answer(maybe) == expected


def test_an_undecided_answer_cannot_be_taken_for_a_yes():
    with pytest.raises(TypeError):
        bool(Maybe.perhaps(True, Fact.COVER))


def test_a_best_that_is_worse_than_the_worst_is_a_fault_and_is_not_swapped():
    with pytest.raises(AssertionError, match="a least is more than its most"):
        Bounds(favourable=100.0, adverse=200.0).supply(float)


LENGTHS = st.lists(st.integers(1, 5000), min_size=3, max_size=3).map(sorted)


@given(LENGTHS, LENGTHS)
def test_the_true_value_stays_within_the_range(one, other):
    first, second, a, b = Range(one[0], one[2]), Range(other[0], other[2]), one[1], other[1]
    for values, true in (
        (first - second, a - b),
        ((first - 2500) * second, (a - 2500) * b),
        (first / second, a / b),
        (smaller(first, second), min(a, b)),
        (share(first, second), a / (a + b)),
        (either(first > second, first, 0.0), a * (a > b)),
    ):
        assert values.least - 1e-5 <= true <= values.most + 1e-5
