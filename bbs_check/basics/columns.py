"""The columns that `schemas/` defines, for the readers and the workbooks that we write."""

from functools import cache
from typing import Any, NamedTuple

import yaml

from bbs_check.basics.resources import SCHEMAS

LEGS = tuple(f"{letter}_mm" for letter in "abcdefghjk")


class Column(NamedTuple):
    title: str
    note: str
    kind: str
    choices: tuple[str, ...]
    low: float
    high: float
    in_template: bool


@cache
def definition(table: str) -> dict[str, Any]:
    text = (SCHEMAS / f"{table}.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


@cache
def columns(table: str) -> dict[str, Column]:
    """`table` is bars, members or forces."""
    found = {}
    for name, spec in definition(table)["columns"].items():
        meta, checks = spec["metadata"], spec.get("checks", {})
        limits = checks.get("in_range") or checks.get("items_in_range") or {"min_value": 0, "max_value": 0}
        found[name] = Column(
            spec["title"], spec["description"], meta["kind"], tuple(checks.get("isin", ())),
            limits["min_value"], limits["max_value"], meta.get("template", True),
        )  # fmt: skip
    return found


@cache
def all_columns() -> dict[str, Column]:
    return columns("forces") | columns("members") | columns("bars")


def title(field: str) -> str:
    column = all_columns().get(field)
    return column.title.split(" (")[0] if column else field.replace("_", " ").capitalize()
