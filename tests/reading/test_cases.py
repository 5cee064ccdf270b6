"""Invented layouts, notations and workings, and layouts scrambled from a seed."""

import pytest

from tests.cases import assert_holds, cases
from tests.reading.scrambled import outcome


@cases("readings")
def test_it_is_read_right(case):
    assert_holds(case)


HARD = {
    "two columns of members": (470, "right"),
    "a page number under Dia": (580, "right"),
    "members that matter in a third of the rows": (2361, "right"),
    "counts that two weights match by chance": (1078, "asked"),
    "an unknown length beside a column of ones": (2419, "right"),
}


@pytest.mark.parametrize(("seed", "expected"), HARD.values(), ids=HARD)
def test_a_hard_scrambled_layout(seed, expected):
    assert outcome(seed) in ("right", expected)


@pytest.mark.parametrize("first", range(0, 80, 20))
def test_a_sound_schedule_is_read_right_or_asked_about_however_it_is_laid_out(first):
    outcomes = {seed: outcome(seed) for seed in range(first, first + 20)}
    assert {seed: own for seed, own in outcomes.items() if own not in ("right", "asked")} == {}
    assert list(outcomes.values()).count("right") >= 14
