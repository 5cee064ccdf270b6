"""Changes a TOML file, and keeps its comments, its order and its other keys."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit

from bbs_check.disk.writing import write_file
from bbs_check.settings import read_toml, toml_text, validated

_UNSPACED = re.compile(r"(?m)^([^#\n].*)\n\[(?=\[?[a-z_.]+\]\]?$)")


def _spaced(changed: str, before: str) -> str:
    """A blank line before each section, in a file that has no text of several lines."""
    return changed if "'''" in before or '"""' in before else _UNSPACED.sub("\\1\n\n[", changed)


@contextmanager
def edited(path: Path, test: Callable[[dict[str, Any]], object] = lambda values: None) -> Iterator[Any]:
    """Nothing is written unless the result passes the `test`."""
    if path.exists():
        read_toml(path)
    text = toml_text(path) if path.exists() else "version = 1\n"
    document = tomlkit.parse(text.replace("\r\n", "\n").removesuffix("\n") + "\n")
    yield document
    changed = _spaced(tomlkit.dumps(document), text)
    test(tomlkit.parse(changed).unwrap())
    write_file(path, changed.replace("\n", "\r\n") if "\r\n" in text else changed)


def edited_settings(path: Path) -> Any:
    return edited(path, lambda values: validated(values, "Not saved"))


def put(table: Any, values: Mapping[str, Any]) -> None:
    """None, and an empty text or list, remove a key."""
    for key, value in values.items():
        if value is None or value in ("", [], {}):
            table.pop(key, None)
        elif isinstance(value, dict):
            table[key] = tomlkit.inline_table()
            table[key].update(value)
        elif key not in table or table[key] != value:
            table[key] = value


def sections(document: Any, name: str) -> Any:
    if name not in document:
        document[name] = tomlkit.aot()
    return document[name]


def new_section(document: Any, name: str, values: Mapping[str, Any]) -> Any:
    every = sections(document, name)
    every.append(tomlkit.table() if isinstance(every, tomlkit.items.AoT) else tomlkit.inline_table())
    put(every[-1], values)
    return every[-1]


def section(document: Any, name: str, picks: Mapping[str, Any]) -> Any:
    """The last [[name]] that has these keys, and lacks those that are None; or else a new one."""
    found = [own for own in document.get(name, ()) if all(own.get(key) == value for key, value in picks.items())]
    return found[-1] if found else new_section(document, name, picks)
