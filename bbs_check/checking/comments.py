"""Gathers identical findings into numbered comments."""

import numpy as np
import pandas as pd

from bbs_check.checking.result import FINDINGS
from bbs_check.engine.outcome import NAMES


def _worst_first(findings: pd.DataFrame) -> pd.DataFrame:
    gap = (findings["provided"] / findings["required"].where(findings["required"] > 0) - 1).abs().fillna(0)
    ranks = [pd.Categorical(findings[name], order).codes for name, order in (("rule", NAMES), ("status", FINDINGS))]
    return findings.iloc[np.lexsort((-gap.round(2), *ranks))]


def grouped(checks: pd.DataFrame) -> list[np.ndarray]:
    """The places in `checks` of each comment's findings, worst comment first."""
    findings = _worst_first(checks.reset_index(drop=True).loc[lambda frame: frame["status"].isin(FINDINGS)])
    groups: dict[object, list[int]] = {}
    waivers = [waiver and (waiver["reason"], waiver["approver"], waiver["note"]) for waiver in findings["waiver"]]
    for place, *key in zip(
        findings.index,
        *(findings[name] for name in ("status", "rule", "message", "clause", "remedy")),
        waivers,
        strict=True,
    ):
        groups.setdefault(tuple(key), []).append(place)
    return [np.sort(places) for places in groups.values()]


def number_comments(checks: pd.DataFrame, earlier: dict[int, int], highest: int) -> None:
    """A comment keeps the number that its findings had in the revision before, and no number is used again."""
    numbers, used = np.full(len(checks), None), set[int]()
    for places in grouped(checks):
        number = min({earlier[place] for place in places.tolist() if place in earlier} - used, default=None)
        if number is None:
            number = highest = highest + 1
        used.add(number)
        numbers[places] = number
    checks["comment"] = pd.Series(numbers, dtype=object)
