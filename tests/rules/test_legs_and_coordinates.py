"""A member in the usual arrangement gets no verdict from its legs that its coordinates contradict."""

import random

import pytest

from tests.support import run

RULES = ("anchorage-short", "support-steel", "joint-anchorage")
DIAS, LEGS = (8, 10, 12, 16, 20, 25), (0, 0, 150, 250, 400, 550, 800)


def lying(dice, name, kind):
    """Through bars to the far faces, an extra bar centred in each span and on each inner support, and end bars."""
    cover, width, ends = (
        dice.choice((20, 25, 40)),
        dice.choice((230, 300, 450, 600, 900)),
        dice.choice(("fixed", "simple")),
    )
    spans = [dice.randrange(3000, 3600, 50) for _ in range(dice.randint(1, 3))]
    length, inside = sum(spans) + width * (len(spans) - 1), width - cover
    bars = [(role, "through", -inside, length + inside, *[dice.choice(LEGS)] * 2) for role in ("top", "bottom")]
    bars += [("top", "through", -inside, length + inside, dice.choice(LEGS), dice.choice(LEGS))] * (dice.random() < 0.3)
    for k, span in enumerate(spans):
        start, half, arm = sum(spans[:k]) + width * k, dice.randrange(400, 1200, 10), dice.randrange(400, 1100, 10)
        bars += [("bottom", "extra", start + span / 2 - half, start + span / 2 + half, 0, 0)] * (dice.random() < 0.5)
        bars += [("top", "extra", start - width - arm, start + arm, 0, 0)] * (k > 0)
    if dice.random() < 0.4:
        bars.append(("top", "extra", -inside, dice.randrange(650, 1200, 10), dice.choice(LEGS[2:6]), 0))
    geometry = {"clear_spans": spans, "support_widths": [width] * (len(spans) + 1), "ends": [ends] * 2}
    section = {
        "depth": 600 if kind == "beam" else 200,
        "ductile": "yes" if kind == "beam" and dice.random() < 0.2 else "no",
    }
    return geometry, section, bars, {"cover_mm": cover, "ends": ends}, width


def pad(dice, name, kind):
    column, side, leg = dice.choice((230, 300, 450)), dice.randrange(400, 1300, 10), dice.choice(LEGS[:5])
    geometry = {"clear_spans": [side] * 2, "support_widths": [0, column, 0], "ends": ["free"] * 2}
    return geometry, {"depth": 450}, [("bottom", "", 50, 2 * side + column - 50, leg, leg)], {"cover_mm": 50}, column


def starter(dice, name, kind):
    depth = dice.randrange(400, 1300, 50)
    geometry = {"clear_spans": [3000], "support_widths": [depth, 450], "ends": ["fixed"] * 2}
    return geometry, {}, [("dowel", "", 60 - depth, dice.randrange(300, 1400, 10), 300, 0)], {"cover_mm": 40}, depth


def job(seed):
    """The same members twice: with coordinates, and with legs and answers. Some keep their spans, or get a range."""
    dice, placed, loose, answers = random.Random(seed), ([], []), ([], []), []
    for k in range(60):
        name, kind = f"X{k}", dice.choice(("beam", "beam", "beam", "slab", "footing", "column"))
        geometry, section, bars, answer, size = {"footing": pad, "column": starter}.get(kind, lying)(dice, name, kind)
        member = {"member": name, "type": kind, "link_dia": 8 * (kind in ("beam", "column"))} | section
        listed = {key: "; ".join(map(str, values)) for key, values in geometry.items()}
        placed[1].append(member | listed | {"cover": answer["cover_mm"]})
        loose[1].append(
            member | ({"clear_spans": listed["clear_spans"]} if kind == "beam" and dice.random() < 0.4 else {})
        )
        answers.append({"name": name, "support_mm": dice.choice((size, [size - 50, size + 100]))} | answer)
        for mark, (role, words, start, end, first, last) in enumerate(bars):
            dia = dice.choice(DIAS[:3] if kind == "slab" else DIAS)
            first, last = (min(leg, 150) if kind == "slab" else leg for leg in (first, last))
            row = {
                "member": name,
                "mark": mark + 1,
                "role": role,
                "dia": dia,
                "bars": dice.randint(2, 4),
                "description": words,
            }
            bends = "; ".join("90" if leg else "0" for leg in (first, last))
            placed[0].append(row | {"start": start, "end": end, "end_bends": bends, "end_legs": f"{first}; {last}"})
            loose[0].append(row | {"a": first or None, "b": end - start, "c": last or None})
    return placed, loose, answers


def verdicts(result):
    """The worst that is settled for each bar."""
    checks = result.checks[result.checks["rule"].isin(RULES) & (result.checks["status"] != "not_checked")]
    return {(check.rule, check.member, check.mark): check.status for check in checks.itertuples()}


@pytest.mark.parametrize("code", ["is456", "en1992"])
@pytest.mark.parametrize("seed", range(4))
def test_legs_never_contradict_coordinates(seed, code):
    placed, loose, answers = job(seed)
    grades = {"is456": ("M25", "Fe500"), "en1992": ("C25/30", "B500B")}[code]
    settings = {"code": code, "concrete": grades[0], "steel": grades[1]}
    truth, found = verdicts(run(*placed, **settings)), verdicts(run(*loose, member=answers, **settings))
    settled = {key: status for key, status in found.items() if status != "warning" and key in truth}
    assert {key: (status, truth[key]) for key, status in settled.items() if status != truth[key]} == {}
    assert {"pass", "fail"} <= set(settled.values()) and len(settled) > 0.4 * len(truth)
