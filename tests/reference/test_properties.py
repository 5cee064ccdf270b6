"""Saying less never helps a schedule, and saying something beside the point changes nothing."""

import pytest

from tests.reference.changes import ADDITIONS, LOSSES
from tests.reference.properties import applies, breaches
from tests.reference.schedules import ALL_LAYOUTS


def trials(changes):
    """Each layout meets each change in one of the jobs that `test_agreement` has checked already."""
    return [
        pytest.param((row + column) % 4, layout, change, id=f"{layout}, {change}")
        for row, layout in enumerate(ALL_LAYOUTS)
        for column, change in enumerate(changes)
        if applies(change, layout)
    ]


@pytest.mark.parametrize(("seed", "layout", "change"), trials(LOSSES))
def test_a_loss_never_makes_a_pass_or_a_compliant_file(seed, layout, change):
    broken = breaches(seed, layout, change)
    assert not broken, "\n\n".join(map(str, broken))


@pytest.mark.parametrize(("seed", "layout", "change"), trials(ADDITIONS))
def test_an_addition_changes_no_verdict(seed, layout, change):
    broken = breaches(seed, layout, change)
    assert not broken, "\n\n".join(map(str, broken))
