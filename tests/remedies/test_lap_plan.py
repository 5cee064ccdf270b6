import json
from itertools import combinations, pairwise, product

from hypothesis import given, settings
from hypothesis import strategies as st

from bbs_check.checking.run import Checker, Source
from bbs_check.remedies.lap_search import Problem, place_laps
from bbs_check.settings import Settings
from tests.rules.test_properties import CODES
from tests.support import BEAM, BOTTOM, TOP, run, write_schedule

LAP_RULES = ["lap-short", "lap-zone", "lap-stagger", "lap-cover", "hinge-lap", "stock-length"]


def plans(bars, member, **values):
    path = write_schedule("plan.xlsx", bars, [member])
    return json.loads(json.dumps(Checker(Settings(**values)).check(Source(path, True, path)).summary["lap_plans"]))


@given(
    st.lists(st.sampled_from([4000, 6000, 9000]), min_size=1, max_size=4),
    st.lists(st.tuples(st.sampled_from([12, 16, 25]), st.integers(1, 4)), min_size=1, max_size=2),
    st.sampled_from(["top", "bottom", "vertical"]),
    st.sampled_from(list(CODES)),
    st.sampled_from(["yes", "no", "no"]),
)
def test_every_plan_passes_the_rules(spans, rows, role, code, ductile):
    member = BEAM | {"clear_spans": "; ".join(map(str, spans)), "support_widths": "500", "ductile": ductile}
    member |= {
        "concrete": CODES[code][0][1],
        "steel": CODES[code][1][-1],
        "type": "column" if role == "vertical" else "beam",
    }
    run_of = {
        "role": role,
        "start": -450,
        "end": sum(spans) + 500 * len(spans) - 50,
        "end_bends": "90; 90",
        "end_legs": "300; 300",
    }
    (plan,) = plans(
        [TOP | run_of | {"mark": str(k), "dia": dia, "bars": count, "laps": 1} for k, (dia, count) in enumerate(rows)],
        member,
        code=code,
    )
    assert bool(plan["sets"]) != bool(plan["conflict"])
    if plan["conflict"]:
        assert "couplers" in plan["conflict"]
        return
    assert sum(own["bars"] for own in plan["sets"]) == sum(count for _, count in rows)
    assert max(mm for own in plan["sets"] for mm in own["pieces_mm"]) <= 12000
    bars = [
        TOP
        | run_of
        | {
            "dia": own["dia_mm"],
            "bars": own["bars"],
            "lap_length": own["lap_length_mm"],
            "lap_at": "; ".join(map(str, own["lap_at_mm"])) or None,
        }
        for own in plan["sets"]
    ]
    checks = run(bars, [member], code=code).checks
    faults = checks[checks["rule"].isin(LAP_RULES) & (checks["status"] != "pass")]
    # What a code only advises may stay: a ductile beam's zones, and the stagger of compression bars or under EN.
    advised = faults["rule"].isin(
        ["lap-zone"] * (ductile == "yes") + ["lap-stagger"] * (code == "en1992" or role == "vertical")
    )
    assert faults[
        ~(advised & (faults["status"] == "warning"))
        & ~((faults["rule"] == "lap-cover") & (faults["status"] == "not_checked"))
    ].empty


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
