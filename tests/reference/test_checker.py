"""The reference checker itself, against published values and hand calculations."""

import ast
from pathlib import Path

import pytest

from tests.reference.checker import is_unsound, truth
from tests.reference.lengths import bent_end, development_length
from tests.reference.members import Bar, Member, Place, Strip
from tests.reference.schedules import members
from tests.reference.verdicts import SOUND, UNSOUND, WARNING


@pytest.mark.parametrize(
    ("dia", "fck", "fy", "compression", "length"),
    [
        (20, 20, 415, False, 940.2),
        (25, 25, 500, False, 1213.7),
        (16, 20, 415, True, 601.75),
        (16, 25, 415, False, 644.7),
        (16, 25, 500, False, 776.8),
        (10, 30, 415, False, 376.1),
    ],
)
def test_development_length_is_the_worked_value(dia, fck, fy, compression, length):
    assert development_length(dia, fck, fy, compression) == pytest.approx(length, abs=0.06)


def test_a_right_angled_end_provides_its_legs_less_six_diameters():
    assert bent_end(16, 205, 200) == (309, 357)
    assert bent_end(16, 70, 400) == (70, 70)  # too short to hold its curve of 80


def top(start=-425, end=6425, legs=(500, 500), dia=16, count=2, **laps):
    return Bar("top", Place.THROUGH, dia, count, start, end, legs, **laps)


def bottom(start=-425, end=6425, dia=16, count=2, **laps):
    return Bar("bottom", Place.THROUGH, dia, count, start, end, **laps)


def lap(centre, length=800):
    return {"lap_centres": (centre,), "lap_length": length}


# A fixed span of 6000 on supports of 450, in M25 with Fe 500. For 16 mm, Ld is 777, Ld/3 is 259, and 1.3 laps are 1010.
CASES = {
    "425 + 500 - 96 = 829": ([top()], "anchorage-short", SOUND),
    "749, and 797 along the bar": ([top(legs=(500, 420))], "anchorage-short", WARNING),
    "629": ([top(legs=(300, 500))], "anchorage-short", UNSOUND),
    "an arm of 700": ([top(end=700, legs=(500, 0)), top()], "anchorage-short", UNSOUND),
    "a hanger": ([top(legs=(0, 0), dia=10), top(dia=20, count=3, legs=(700, 700))], "anchorage-short", SOUND),
    "270 in each support": ([bottom(-270, 6270)], "anchorage-short", SOUND),
    "250 in one": ([bottom(-270, 6250)], "anchorage-short", UNSOUND),
    "750 past midspan": ([bottom(2250, 3800), bottom()], "anchorage-short", UNSOUND),
    "a lap of 790": ([top(**lap(3000, 790))], "lap-short", SOUND),
    "a lap of 760": ([top(**lap(3000, 760))], "lap-short", UNSOUND),
    "a top lap from 1550": ([top(**lap(1950))], "lap-zone", SOUND),
    "a top lap from 1200": ([top(**lap(1600))], "lap-zone", WARNING),
    "a top lap at 1400": ([top(**lap(1400))], "lap-zone", UNSOUND),
    "a double lap at 1400": ([top(**lap(1400, 1600))], "lap-zone", WARNING),
    "a bottom lap at midspan": ([bottom(**lap(3000))], "lap-zone", UNSOUND),
    "laps 1500 apart": ([top(**lap(2200)), top(**lap(3700))], "lap-stagger", SOUND),
    "laps 900 apart": ([top(**lap(2200)), top(**lap(3100))], "lap-stagger", UNSOUND),
    "a lap beside bars that stop 500 past it": ([bottom(**lap(2000)), bottom(1500, 4500)], "lap-stagger", UNSOUND),
    "arms of 1600": ([top(end=1600, legs=(500, 0)), top(start=4400, legs=(0, 500))], "continuity", SOUND),
    "an arm of 1400": ([top(end=1400, legs=(500, 0)), top(start=4400, legs=(0, 500))], "continuity", UNSOUND),
    "bars cut to the clear span": ([bottom(25, 5975)], "continuity", UNSOUND),
    "402 of 1344 reach the supports": ([bottom(), bottom(1000, 5000, dia=20, count=3)], "support-steel", SOUND),
    "402 of 1875": ([bottom(), bottom(1000, 5000, dia=25, count=3)], "support-steel", UNSOUND),
}  # fmt: skip


@pytest.mark.parametrize(("bars", "rule", "verdict"), CASES.values(), ids=CASES)
def test_a_verdict_is_the_one_worked_by_hand(bars, rule, verdict):
    beam = Member("beam", 25, 500, 25, 300, 500, [Strip([6000], [450, 450], ("fixed", "fixed"), bars=bars)])
    assert truth(beam)[bars[0]][rule] == verdict


def test_about_half_of_the_invented_members_are_unsound():
    unsound = [is_unsound(member) for seed in range(4) for member in members(seed)]
    assert 0.4 < sum(unsound) / len(unsound) < 0.6


def test_only_the_sheets_meet_the_package():
    for path in Path(__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        imported = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        imported += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
        from_package = [name for name in imported if name.startswith("bbs_check")]
        assert from_package == (["bbs_check"] if path.name == "sheets.py" else [])
