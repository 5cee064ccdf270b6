"""What a member's name, its heading, its section and its sheet say of it, beyond its type."""

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Bools
from bbs_check.reading.notation import traits
from bbs_check.reading.notation.footings import without_the_other_member
from bbs_check.reading.notation.phrases import plain_words
from bbs_check.reading.notation.prose import member_mark
from bbs_check.reading.notation.vocabulary import role_in
from bbs_check.schedule.given.store import Facts, looked_up


def _heights(given: Facts) -> dict[str, Bools]:
    """Of a member's name, its heading, its section's name and its sheet's, the nearest that names a height holds."""
    heights = {
        "at_the_foot": traits.is_at_the_foot,
        "in_a_storey": traits.is_in_a_storey,
        "at_the_roof": traits.is_at_the_roof,
    }
    found = {name: np.zeros(len(given), dtype=bool) for name in (*heights, "off_centre", "of_starters")}
    # A large schedule is mostly beams, each with a name of its own.
    rows = np.flatnonzero(given["type"] != "beam")
    for source in ("member", "words", "section", "sheet"):
        silent = rows[~np.any([found[name][rows] for name in heights], axis=0)]
        texts = looked_up(given[source][silent], without_the_other_member)
        for name, test in heights.items():
            found[name][silent] = looked_up(texts, test, bool)
    found["off_centre"][rows] = looked_up(given["member"][rows], traits.is_off_centre, bool)
    found["of_starters"][rows] = looked_up(given["member"][rows], role_in) == "dowel"
    return found


def _kinds(given: Facts) -> dict[str, Bools]:
    """Marks differ only in their numbers, so each distinct wording is tested once."""
    words = looked_up(given["member"], plain_words) + " " + looked_up(given["section"], plain_words)
    tests = {"minor": traits.is_minor, "pedestal": traits.is_pedestal, "circular": traits.is_circular}
    return {name: looked_up(words, test, bool) for name, test in tests.items()}


def _topmost(given: Facts, kind: Array) -> Bools:
    """Lifts are listed upwards, and are known by the first mark in their names."""
    rows, last = np.flatnonzero((kind == "column") | (kind == "wall")), np.zeros(len(given), dtype=bool)
    marks = pd.Series(
        looked_up(given["member"][rows], lambda name: (member_mark(name) or name).casefold()), dtype=object
    )
    last[rows] = marks.duplicated(keep=False) & ~marks.duplicated(keep="last")
    return last


def by_words(given: Facts, kind: Array) -> dict[str, Bools]:
    """Columns of `Members`."""
    return _heights(given) | _kinds(given) | {"topmost": _topmost(given, kind)}
