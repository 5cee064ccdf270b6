"""A long run: `python -m tests.reference.trial JOBS [FIRST]` prints every disagreement, and exits with 1 if any."""

import sys

from tests.reference.agreement import comparisons, share_decided, tally
from tests.reference.changes import ADDITIONS, LOSSES
from tests.reference.properties import applies, breaches
from tests.reference.schedules import ALL_LAYOUTS


def main(jobs: int = 20, first: int = 0) -> int:
    seeds, faults = range(first, first + jobs), 0
    for layout in ALL_LAYOUTS:
        compared = list(comparisons(seeds, layout))
        wrong = [comparison for comparison in compared if comparison.is_wrong]
        changes = [change for change in LOSSES | ADDITIONS if applies(change, layout)]
        broken = [breach for change in changes for seed in seeds for breach in breaches(seed, layout, change)]
        for fault in [*wrong, *broken]:
            print(fault, end="\n\n")
        for way, counts in sorted(tally(compared).items()):
            print(f"{way}: {counts['pass']} pass, {counts['fail']} fail, {share_decided(counts):.0%} decided")
        print(f"{layout}: {len(wrong)} wrong verdicts, {len(broken)} broken properties", end="\n\n", flush=True)
        faults += len(wrong) + len(broken)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
