from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from bbs_check.rules import FAMILIES
from tests.support import BEAM, TOP, run, status

DESIGN = [name for family in ("Core", "Detailing", "Ductile frames") for name in FAMILIES[family]]
GRADES = ["M20", "M25", "M30", "M35", "M40"]
CODES = {
    "is456": (GRADES, ["Fe415", "Fe500"]),
    "aci318": (["21 MPa", "35 MPa"], ["420 MPa"]),
    "en1992": (["C25/30", "C40/50"], ["B500B"]),
    "as3600": (["N25", "N40"], ["D500N"]),
}


@st.composite
def beams(draw, name, code):
    spans = draw(st.lists(st.sampled_from([3000, 4500, 6000]), min_size=1, max_size=2))
    width, length = draw(st.sampled_from([300, 600, 1000])), sum(spans)
    length += width * (len(spans) - 1)
    member = BEAM | {
        "member": name,
        "concrete": draw(st.sampled_from(CODES[code][0])),
        "steel": draw(st.sampled_from(CODES[code][1])),
        "cover": draw(st.sampled_from([20, 40])),
        "clear_spans": "; ".join(map(str, spans)),
        "support_widths": str(width),
        "ends": draw(st.sampled_from(["simple; simple", "fixed; fixed", "fixed; simple"])),
        "ductile": draw(st.sampled_from([None, None, "yes"])),
    }
    bars = []
    for mark in range(draw(st.integers(1, 4))):
        start, end = -draw(st.integers(-1000, width - 40)), length + draw(st.integers(-1000, width - 40))
        legs = [draw(st.sampled_from([0, 200, 500])) for _ in range(2)]
        bar = {
            "member": name,
            "mark": str(mark),
            "role": draw(st.sampled_from(["top", "bottom"])),
            "dia": draw(st.sampled_from([12, 16, 20])),
        }
        bar |= {
            "bars": draw(st.integers(1, 3)),
            "start": start,
            "end": end,
            "end_bends": "; ".join("90" if leg else "0" for leg in legs),
            "end_legs": "; ".join(map(str, legs)),
        }
        lapped = draw(st.booleans())
        bars.append(
            bar
            | {
                "laps": int(lapped),
                "lap_length": draw(st.integers(400, 1700)) if lapped else None,
                "lap_at": draw(st.integers(start + 100, end - 100)) if lapped else None,
            }
        )
    return member, bars


@st.composite
def schedules(draw, codes=("is456",)):
    code = draw(st.sampled_from(codes))
    drawn = [draw(beams(f"B{k}", code)) for k in range(3)]
    return [bar for _, bars in drawn for bar in bars], [member for member, _ in drawn], code


def outcomes(bars, members, code, rules=DESIGN):
    checks = run(bars, members, code=code).checks
    found = {}
    for check in checks[checks["rule"].isin(rules)].itertuples():
        found.setdefault((check.rule, check.member, check.mark), set()).add(check.status)
    return found


def turned(before, after, was, now):
    return [key for key in before if was in before[key] and now in after.get(key, ())]


@given(schedules(tuple(CODES)), st.data())
def test_a_verdict_given_with_facts_hidden_never_reverses(schedule, data):
    bars, members, code = schedule

    def hide(records, keys):
        return [record | dict.fromkeys(data.draw(st.sets(st.sampled_from(keys), max_size=2))) for record in records]

    # End bends stay, since a bar with neither bends nor legs is straight by a stated default.
    hidden = outcomes(
        hide(bars, ["role", "start", "end", "end_legs", "lap_length", "lap_at", "bars"]),
        hide(
            members,
            ["concrete", "steel", "cover", "link_dia", "width", "depth", "clear_spans", "support_widths", "ends"],
        ),
        code,
    )
    full = outcomes(bars, members, code)
    assert (
        turned(hidden, full, "pass", "fail")
        + turned(hidden, full, "fail", "pass")
        + turned(hidden, full, "pass", "warning")
        == []
    )


@given(schedules())
def test_better_concrete_never_turns_a_pass_into_a_fail(schedule):
    bars, members, code = schedule
    better = [member | {"concrete": "M40"} for member in members]
    assert turned(outcomes(*schedule), outcomes(bars, better, code), "pass", "fail") == []


@given(schedules(), st.integers(1, 300))
def test_a_longer_anchorage_never_turns_a_pass_into_a_fail(schedule, extra):
    bars, members, code = schedule
    longer = [bar | {"start": bar["start"] - extra * (bar["start"] < 0)} for bar in bars]
    assert turned(outcomes(*schedule, ["anchorage-short"]), outcomes(longer, members, code), "pass", "fail") == []


@given(schedules(), st.randoms())
def test_row_order_does_not_change_findings(schedule, random):
    bars, members, code = schedule
    assert outcomes(random.sample(bars, len(bars)), members[::-1], code) == outcomes(*schedule)


def brute_force_stagger(bars):
    """The rows in any group of laps that lie at one section and hold more than half the steel."""
    lapped, failing = [k for k, bar in enumerate(bars) if bar["lap_at"]], set()
    for group in (group for size in range(1, len(lapped) + 1) for group in combinations(lapped, size)):
        centres = [bars[k]["lap_at"] for k in group]
        together = max(centres) - min(centres) < 1.3 * max(bars[k]["dia"] for k in group) * 435 / 8.96 - 2
        if together and 2 * sum(bars[k]["bars"] * bars[k]["dia"] ** 2 for k in group) > sum(
            bar["bars"] * bar["dia"] ** 2 for bar in bars
        ):
            failing |= set(group)
    return failing


@given(
    st.lists(
        st.tuples(st.sampled_from([12, 16, 20]), st.integers(1, 4), st.none() | st.integers(20, 60)),
        min_size=1,
        max_size=7,
    )
)
def test_stagger_agrees_with_brute_force(rows):
    bars = [
        TOP | {"mark": str(k), "dia": dia, "bars": count, "lap_at": at and at * 100, "lap_length": at and 50 * dia}
        for k, (dia, count, at) in enumerate(rows)
    ]
    result = run(bars)
    assert {k for k in range(len(bars)) if status(result, "lap-stagger", k + 2) == "fail"} == brute_force_stagger(bars)
