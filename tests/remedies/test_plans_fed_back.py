"""A lap plan that is written into the schedule passes the lap rules, under every code."""

from random import Random

import pytest

from bbs_check.checking.run import Checker, Source
from bbs_check.settings import Settings
from tests.rules.test_properties import CODES
from tests.steel.detail import listed
from tests.support import BEAM, run, write_schedule

LAP_RULES = ["lap-short", "lap-zone", "lap-stagger", "lap-cover", "hinge-lap", "stock-length"]


def member_with_faulty_laps(name, code, random):
    """Through rows whose laps are unplaced, or are short overlaps; perhaps beside an extra bar and a placed lap."""
    role, width = random.choice(["top", "bottom", "vertical"]), random.choice([300, 500])
    spans = random.choices([3500, 4000, 6000, 7500, 9000], k=random.randint(1, 4))
    member = BEAM | {"member": name, "clear_spans": listed(spans), "support_widths": str(width)}
    member |= {
        "type": random.choice(["column", "wall"] if role == "vertical" else ["beam", "beam", "slab", "footing"]),
        "concrete": random.choice(CODES[code][0]),
        "steel": random.choice(CODES[code][1]),
        "cover": random.choice([20, 40]),
        "width": random.choice([300, 450, 900]),
        "ends": random.choice(["fixed; fixed", "simple; simple", "fixed; simple", "fixed; free"]),
        "ductile": random.choice(["yes", "no", "no"]),
    }
    length, bars = sum(spans) + width * (len(spans) - 1), []
    end = length - 40 if member["ends"].endswith("free") else length + width - 40
    for k in range(random.randint(1, 3)):
        bar = {"member": name, "mark": f"t{k}", "role": role, "dia": random.choice([12, 16, 20, 25])}
        bar |= {"bars": random.randint(1, 4), "start": 40 - width, "end": end, "end_bends": "0; 0"}
        if k == 0 and random.random() < 0.3:
            cut = random.randint(1000, spans[0] - 1000)
            bars += [bar | {"end": cut}, bar | {"mark": "next", "start": cut - 150}]
        elif k and end < 10000 and random.random() < 0.3:
            bars.append(bar | {"lap_length": 130 * bar["dia"], "lap_at": spans[0] // 2})
        else:
            bars.append(bar | {"laps": 1})
    if role != "vertical" and random.random() < 0.4:
        bars.append(bars[0] | {"mark": "x", "description": "extra", "start": 300, "end": spans[0] - 300, "laps": None})
    return member, bars


def fed_back(code, seeds):
    """The faults of the planned bars, and the number of plans."""
    drawn = {f"M{seed}": member_with_faulty_laps(f"M{seed}", code, Random(seed)) for seed in seeds}
    members = [member for member, _ in drawn.values()]
    path = write_schedule("plan.xlsx", [bar for _, bars in drawn.values() for bar in bars], members)
    plans = Checker(Settings(code=code)).check(Source(path, True, path)).summary["lap_plans"]
    plans, bars = [plan for plan in plans if plan["sets"]], []
    for plan in plans:
        old, gone = drawn[plan["member"]][1], {mark for own in plan["sets"] for mark in own["replaces"]}
        bars += [bar for bar in old if bar["mark"] not in gone]
        bars += [
            {
                "member": plan["member"],
                "mark": "planned",
                "role": plan["role"],
                "dia": own["dia_mm"],
                "bars": own["bars"],
            }
            | {"start": own["start_mm"], "end": own["end_mm"], "end_bends": "0; 0", "lap_length": own["lap_length_mm"]}
            | {"lap_at": listed(own["lap_at_mm"]) or None}
            for own in plan["sets"]
        ]
    checks = run(bars, members, code=code, passes=False).checks
    faults = checks[checks["rule"].isin(LAP_RULES) & (checks["mark"] == "planned")]
    ductile, upright = (
        faults["member"].map({member["member"]: test(member) for member in members}).astype(bool)
        for test in (lambda own: own["ductile"] == "yes", lambda own: own["type"] in ("column", "wall"))
    )
    # What a code only advises may stay: a ductile member's zones, and the stagger of compression bars or under EN.
    advised = (faults["rule"] == "lap-zone") & ductile
    advised |= (faults["rule"] == "lap-stagger") & (upright | (code == "en1992"))
    advised |= faults["message"].str.contains("slender wall")
    # A plan does not answer for the column's size, or for a spacing that is not given.
    excused = faults["message"].str.contains("Half the column") | (
        (faults["rule"] == "lap-cover") & (faults["status"] == "not_checked")
    )
    return faults[~(advised & (faults["status"] != "fail")) & ~excused], len(plans)


@pytest.mark.parametrize("code", CODES)
def test_every_plan_passes_the_rules(code):
    faults, plans = fed_back(code, range(300))
    assert plans > 100
    assert list(zip(faults["member"], faults["message"], strict=True)) == []
