import json
from itertools import combinations, pairwise, product

from hypothesis import given, settings
from hypothesis import strategies as st

from bbs_check.checking.run import Checker, Source
from bbs_check.remedies.lap_search import Problem, place_laps
from bbs_check.settings import Settings
from tests.support import BEAM, BOTTOM, TOP, write_schedule


def plans(bars, member, **values):
    path = write_schedule("plan.xlsx", bars, [member])
    return json.loads(json.dumps(Checker(Settings(**values)).check(Source(path, True, path)).summary["lap_plans"]))


def fewest_by_brute_force(problem):
    def reaches(centres):
        marks = [problem.start_mm + problem.lap_mm / 2, *centres, problem.end_mm - problem.lap_mm / 2]
        return all(b - a + problem.lap_mm <= problem.stock_mm for a, b in pairwise(marks))

    options = [
        [own for size in range(1, 5) for own in combinations(problem.allowed, size) if reaches(own)]
    ] * problem.sets
    spaced = (sorted(at for own in sets for at in own) for sets in product(*options))
    return min(
        (len(laps) for laps in spaced if all(b - a >= problem.apart_mm for a, b in pairwise(laps))), default=None
    )


@settings(max_examples=max(settings().max_examples, 300))
@given(st.sets(st.integers(2, 22), min_size=2, max_size=7), st.integers(1, 3), st.integers(12, 20), st.integers(2, 4))
def test_the_search_agrees_with_brute_force(allowed, sets, stock, apart):
    problem = Problem(sorted(allowed)[: 7 if sets < 3 else 5], sets, 0, 24, 2, stock, apart)
    found = place_laps(problem)
    assert (found and sum(map(len, found))) == fewest_by_brute_force(problem)


def test_a_bar_that_fits_the_stock_needs_no_lap():
    (plan,) = plans([BOTTOM | {"lap_length": 800, "lap_at": 4000}], BEAM)
    assert [(own["lap_at_mm"], own["pieces_mm"]) for own in plan["sets"]] == [([], [9800])]


def test_a_long_simple_span_needs_couplers():
    (plan,) = plans([BOTTOM | {"end": 20900, "laps": 2}], BEAM | {"clear_spans": "20000", "ends": "simple; simple"})
    assert plan["conflict"].startswith("Stock length and zone conflict")


def test_marks_that_lap_with_one_another_are_planned_as_one_run():
    pair = [TOP | {"end": 4300, "laps_with": "02"}, TOP | {"mark": "02", "start": 3700, "end": 14900}]
    (plan,) = plans(pair, BEAM | {"clear_spans": "14000"})
    assert [(own["bars"], own["start_mm"], own["end_mm"], len(own["lap_at_mm"])) for own in plan["sets"]] == [
        (1, -900, 14900, 1)
    ] * 2
