"""Invented members of every kind: sound ones are compliant, spoilt ones are not, and the same steel gets one answer."""

import re
from copy import deepcopy
from random import Random

import pytest

from tests.steel.lying import LYING
from tests.steel.trial import KINDS, check, false_alarms, false_passes, held_back, sound, spoilt
from tests.support import run

SEEDS = range(20 * len(KINDS))
MEMBER_FACTS = (
    "type",
    "concrete",
    "steel",
    "cover",
    "link_dia",
    "width",
    "depth",
    "clear_spans",
    "support_widths",
    "ends",
)
BAR_FACTS = ("role", "direction", "bars", "start", "end", "end_legs", "spacing", "lap_length", "lap_at")


def both(seeds=SEEDS):
    return {2 * seed + k: make(seed) for seed in seeds for k, make in enumerate((sound, spoilt))}


def findings(result):
    checks = result.checks[result.checks["rule"] != "input"]
    return set(zip(checks["member"], checks["mark"], checks["rule"], checks["status"], strict=True))


def test_every_sound_member_is_compliant():
    assert false_alarms(SEEDS) == set()


def test_no_spoilt_member_is_compliant():
    assert false_passes(SEEDS) == set()


@pytest.mark.parametrize("fact", [*MEMBER_FACTS, *BAR_FACTS, "any three"])
def test_blanking_a_fact_never_makes_a_member_compliant(fact, seeds=SEEDS):
    random, members, bars = Random(fact), [], []
    for seed in seeds:
        own_members, own_bars = spoilt(seed).rows(f"M{seed}")
        blank = random.sample([*MEMBER_FACTS, *BAR_FACTS], 3) if fact == "any three" else [fact]
        members += [row | dict.fromkeys(set(blank) & set(MEMBER_FACTS)) for row in own_members]
        # A row that has neither a lap's length nor its place says that it has no lap.
        own_bars = [row | {"laps": len(row["lap_at"].split(";")) if row["lap_at"] else None} for row in own_bars]
        bars += [row | dict.fromkeys(set(blank) & set(BAR_FACTS) if random.random() < 0.7 else ()) for row in own_bars]
    assert set(seeds) - held_back(run(bars, members, passes=False)) == set()


def test_naming_a_lap_changes_nothing(seeds=SEEDS):
    unnamed = both(seeds)
    named = deepcopy(unnamed)
    for detail in named.values():
        for bars, _, _ in detail.laps:
            if len(bars) == 2 and all(any(bar is own for own in detail.bars) for bar in bars):
                one, other = detail.random.sample(bars, 2)
                one["laps_with"] = other["mark"]
    assert findings(check(named)) == findings(check(unnamed))


def test_a_member_and_its_mirror_image_agree(seeds=SEEDS):
    details = both(seed for seed in seeds if KINDS[seed % len(KINDS)] in LYING)
    assert findings(check({key: detail.mirrored() for key, detail in details.items()})) == findings(check(details))


def test_a_column_or_wall_does_not_depend_on_which_side_is_its_width(seeds=SEEDS):
    details = both(seed for seed in seeds if KINDS[seed % len(KINDS)] not in LYING)
    turned = deepcopy(details)
    for detail in turned.values():
        detail.facts |= {"width": detail.facts["depth"], "depth": detail.facts["width"]}
    assert findings(check(turned)) == findings(check(details))


def follow(detail, fault):
    """Does what a remedy says, to the letter. Says whether it named a length."""
    (bar,) = (bar for bar in detail.bars if bar["mark"] == fault.mark)
    if added := re.search(r"Add (\d+) mm at the bar's (start|end)", fault.remedy):
        bar[added[2]] += int(added[1]) * (1 if added[2] == "end" else -1)
    if bent := re.search(r"the (start|end) a 90° bend with a leg of (\d+) mm", fault.remedy):
        bar["legs"][bent[1] == "end"] = int(bent[2])
    if longer := re.search(r"Lengthen each lap by (\d+) mm", fault.remedy):
        if "overlap" not in fault.message:
            bar["lap_length"] += int(longer[1])
        elif fault.position_mm > (bar["start"] + bar["end"]) / 2:
            bar["end"] += int(longer[1])
        else:
            return False
    return bool(added or bent or longer)


@pytest.mark.parametrize(
    ("code", "concrete", "steel"),
    [("is456", None, None), ("aci318", "28 MPa", "420 MPa"), ("en1992", "C30/37", "B500B"), ("as3600", "N32", "D500N")],
)
def test_a_remedy_once_followed_passes(code, concrete, steel, seeds=SEEDS):
    details = {seed: spoilt(seed) for seed in seeds}
    for detail in details.values() if concrete else ():
        detail.facts |= {"concrete": concrete, "steel": steel}

    def faults():
        checks = check(details, code=code).checks
        own = checks[(checks["status"] == "fail") & checks["rule"].isin(["anchorage-short", "lap-short"])]
        return own.groupby("member").head(1)

    def subject(fault):
        return fault.member, fault.mark, fault.rule, fault.message.split(":")[0]

    followed = {
        subject(fault): fault for fault in faults().itertuples() if follow(details[int(fault.member[1:])], fault)
    }
    # A bar may have another short lap, elsewhere.
    again = [
        (followed[subject(fault)].remedy, fault.member, fault.message)
        for fault in faults().itertuples()
        if subject(fault) in followed
        and (
            fault.rule != "lap-short" or abs(fault.position_mm - followed[subject(fault)].position_mm) < fault.required
        )
    ]
    assert len(followed) > 100
    assert again == []
