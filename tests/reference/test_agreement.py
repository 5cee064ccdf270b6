"""However a member is written, each pass is a true pass and each fail a true fail, and silence is not enough."""

import pytest

from tests.reference.agreement import comparisons, share_decided, tally
from tests.reference.schedules import ALL_LAYOUTS

SEEDS = range(4)

# For each way of writing: the least share of checks decided, and the least numbers of passes and of fails.
FLOORS = {
    "coordinates": (0.90, 1650, 270),
    "legs, no spans": (0.55, 470, 30),
    "legs, with spans": (0.63, 440, 65),
    "legs by workings, no spans": (0.56, 500, 35),
    "legs by workings, with spans": (0.65, 500, 75),
    "workings, no spans": (0.50, 440, 28),
    "workings, with spans": (0.57, 440, 75),
    "cut length, no spans": (0.52, 400, 15),
    "cut length, with spans": (0.56, 460, 55),
    "Ld allowance, no spans": (0.55, 420, 27),
    "Ld allowance, with spans": (0.60, 510, 95),
}


@pytest.mark.parametrize("layout", ALL_LAYOUTS)
def test_every_pass_and_fail_is_true(layout):
    wrong = [str(comparison) for comparison in comparisons(SEEDS, layout) if comparison.is_wrong]
    assert not wrong, "\n\n".join(wrong)


@pytest.mark.parametrize("way", FLOORS)
def test_most_checks_are_decided(way):
    share, passes, fails = FLOORS[way]
    counts = tally(comparisons(SEEDS, way.split(",")[0]))[way]
    assert share_decided(counts) >= share
    assert counts["pass"] >= passes
    assert counts["fail"] >= fails
