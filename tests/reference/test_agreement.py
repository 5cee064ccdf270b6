"""However a member is written, each pass is a true pass and each fail a true fail, and silence is not enough."""

import pytest

from tests.reference.agreement import comparisons, share_decided, tally
from tests.reference.schedules import ALL_LAYOUTS

SEEDS = range(4)

# For each way of writing in a layout: the least share of checks decided, and the least numbers of passes and fails.
FLOORS = {
    "coordinates": (0.9, 1500, 200),
    "legs": (0.55, 400, 25),
    "legs by workings": (0.55, 400, 25),
    "workings": (0.5, 400, 25),
    "cut length": (0.45, 350, 15),
    "Ld allowance": (0.5, 400, 25),
}


@pytest.mark.parametrize("layout", ALL_LAYOUTS)
def test_every_pass_and_fail_is_true(layout):
    wrong = [str(comparison) for comparison in comparisons(SEEDS, layout) if comparison.is_wrong]
    assert not wrong, "\n\n".join(wrong)


@pytest.mark.parametrize("layout", ALL_LAYOUTS)
def test_most_checks_are_decided(layout):
    share, passes, fails = FLOORS[layout]
    counts_by_way = tally(comparisons(SEEDS, layout))
    assert len(counts_by_way) == (1 if layout == "coordinates" else 2)
    for way, counts in counts_by_way.items():
        assert share_decided(counts) >= share, way
        assert counts["pass"] >= passes, way
        assert counts["fail"] >= fails, way
