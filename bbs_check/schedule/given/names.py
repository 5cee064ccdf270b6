"""Names that identify a member or a bar across revisions, where row numbers do not."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence

from bbs_check.basics.arrays import Array
from bbs_check.reading.notation.prose import member_mark
from bbs_check.schedule.given.store import Facts, objects


def plain(name: str) -> str:
    return name.casefold().replace(" ", "")


def plain_mark(mark: str) -> str:
    """Excel turns a mark 01 into 1."""
    return plain(mark).lstrip("0") or mark


def numbered(keys: Sequence[Hashable]) -> list[int]:
    """0 for a key that occurs once; otherwise which occurrence it is, from 1."""
    total = Counter(keys)
    seen: Counter[Hashable] = Counter()
    numbers = []
    for key in keys:
        if total[key] > 1:
            seen[key] += 1
        numbers.append(seen.get(key, 0))
    return numbers


def member_keys(names: Array, sheets: Array) -> Array:
    """The name; with its sheet where other sheets use it too; with a number where its own sheet does."""
    homes = Counter(name for name, _ in set(zip(names, sheets, strict=True)))
    keys = [f"{name} ({sheet})" if homes[name] > 1 else name for name, sheet in zip(names, sheets, strict=True)]
    return objects(f"{key} [{number}]" if number else key for key, number in zip(keys, numbered(keys), strict=True))


class MemberIndex:
    def __init__(self, members: Facts) -> None:
        self.members = members
        self.by_key: dict[str, list[int]] = defaultdict(list)
        self.by_mark: dict[str, list[int]] | None = None
        for k, (key, name) in enumerate(zip(members["key"], members["member"], strict=True)):
            for alias in {plain(key), plain(name)}:
                self.by_key[alias].append(k)

    def find(self, name: str) -> list[int]:
        """By key or name; failing that, by the mark in a longer name, so that B1 finds 'Roof beam B1'."""
        if found := self.by_key.get(plain(name)):
            return found
        if self.by_mark is None:
            self.by_mark = defaultdict(list)
            for k, own in enumerate(self.members["member"]):
                self.by_mark[plain(member_mark(own) or "?")].append(k)
        found = self.by_mark.get(plain(name), [])
        return found if len(found) == 1 else []


def pair_up(passes: Iterable[tuple[Sequence[Hashable], Sequence[Hashable]]]) -> dict[int, int]:
    """Pairs old rows with new, by ever looser keys. Equal keys pair in order, where as many are left of each."""
    pairs: dict[int, int] = {}
    for old_keys, new_keys in passes:
        sides: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for side, keys, done in ((0, old_keys, set(pairs)), (1, new_keys, set(pairs.values()))):
            for k, key in enumerate(keys):
                if k not in done:
                    sides[key][side].append(k)
        for old, new in sides.values():
            if len(old) == len(new):
                pairs.update(zip(old, new, strict=True))
    return pairs
