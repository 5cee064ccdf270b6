"""The sentences of every finding, as data that an engineer can edit.

`findings/` has a table for each `reason`. A key is the reason and the part, as in `lap_in_zone.remedy`. The
formats in a sentence, such as `{needed:L}`, are those of `trade.sentences.Units`.
"""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from bbs_check.trade.sentences import Text, Units


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, entry in table.items():
        if isinstance(entry, str):
            yield prefix + name, " ".join(entry.split("\n")).strip("\n")
        else:
            yield from _flattened(entry, f"{prefix}{name}.")


@cache
def templates() -> dict[str, str]:
    """Every sentence by its key. A long one may be written over several lines."""
    every: dict[str, str] = {}
    for path in sorted((Path(__file__).parent / "findings").glob("*.toml")):
        for key, template in _flattened(tomllib.loads(path.read_text(encoding="utf-8"))):
            if every.setdefault(key, template) is not template:
                raise ValueError(f"{path.name} words '{key}' a second time")
    return every


@cache
def terms_of(key: str) -> frozenset[str]:
    """The names of the values that a sentence speaks of."""
    return frozenset(name for _, name, _, _ in Formatter().parse(templates()[key]) if name)


def say(key: str, /, **values: Any) -> Text:
    """A sentence for whole columns of values, which is written only for the rows that are shown."""
    return Text(templates()[key], **{name: values[name] for name in terms_of(key)})


def in_turn(*parts: Text | str) -> Text:
    """Several texts, one straight after another."""
    named = {f"part{number}": part for number, part in enumerate(parts)}
    return Text("".join(f"{{{name}}}" for name in named), **named)


def sentence(key: str, /, **values: Any) -> str:
    """One sentence, in millimetres."""
    return Units().vformat(templates()[key], (), values)
