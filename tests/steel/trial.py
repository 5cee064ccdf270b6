"""Checks many invented members at once. `python -m tests.steel.trial 20000` gives the figure in the manual."""

import sys
from collections import Counter
from random import Random

from bbs_check.rules import CORE
from tests.steel.lying import LYING
from tests.steel.spoilers import SPOILERS
from tests.steel.standing import STANDING
from tests.support import run, verdict

KINDS, BATCH = (*LYING, *STANDING), 1000


def sound(seed):
    return KINDS[seed % len(KINDS)](Random(seed))


def spoilt(seed):
    for spoiler in Random(seed).sample(SPOILERS, len(SPOILERS)):
        if spoiler(detail := sound(seed)):
            detail.kind += f": {spoiler.__name__.replace('_', ' ')}"
            return detail
    raise AssertionError(f"Nothing spoils member {seed}.")


def check(details, **settings):
    """One workbook of all the members, each named by its key. Their links and steel ratios are not designed."""
    rows = [detail.rows(f"M{key}") for key, detail in details.items()]
    members, bars = ([row for own in rows for row in own[k]] for k in (0, 1))
    return run(bars, members, **{"passes": False, "ignore": ["limits"]} | settings)


def held_back(result):
    """The members that have a failure, or an open check of a core rule or of their input."""
    checks = result.checks
    blocking = (checks["status"] == "fail") | (
        (checks["status"] == "not_checked") & checks["rule"].isin([*CORE, "input"])
    )
    named = checks["member"][blocking].fillna(checks["message"][blocking].str.extract(r"\b(M\d+) runs")[0])
    return {int(name[1:]) for name in named}


def false_alarms(seeds):
    result = check({seed: sound(seed) for seed in seeds})
    return held_back(result) or (set() if verdict(result) == "compliant" else set(seeds))


def false_passes(seeds):
    return set(seeds) - held_back(check({seed: spoilt(seed) for seed in seeds}))


if __name__ == "__main__":
    count = int(sys.argv[1])
    for words, make, find in (
        ("sound, not compliant", sound, false_alarms),
        ("spoilt, compliant", spoilt, false_passes),
    ):
        wrong = sorted(
            seed for first in range(0, count, BATCH) for seed in find(range(first, min(first + BATCH, count)))
        )
        print(f"{words}: {len(wrong)} of {count}")
        for kind, number in Counter(make(seed).kind for seed in wrong).most_common():
            print(f"  {number} {kind}, such as seed {next(seed for seed in wrong if make(seed).kind == kind)}")
