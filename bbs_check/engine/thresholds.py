"""The grades in which an open check would pass."""

from itertools import groupby

import numpy as np

from bbs_check.basics.arrays import Array, fill
from bbs_check.codes.terms import FAIL, PASS
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, Rule
from bbs_check.trade.grades import concrete_grade, steel_grade


def _sentence(
    least: tuple[int, ...], concrete_known: bool, steel: str, concretes: tuple[str, ...], steels: tuple[str, ...]
) -> str:
    """`least` is, for each steel, the weakest concrete that passes."""
    passing = [(name, k) for name, k in zip(steels, least, strict=True) if k < len(concretes)]
    if not passing:
        return ""
    if steel:
        return "" if concrete_known else f"It passes in {concretes[passing[0][1]]} or better with {steel}."
    if concrete_known:
        return f"It passes with {passing[-1][0]} or weaker steel."
    parts = [
        f"in {concretes[k]} or better with {' or '.join(name for name, _ in same)}"
        for k, same in groupby(passing, key=lambda pair: pair[1])
    ]
    return f"It passes {', '.join(parts)}."


def grade_hints(rule: Rule, worst: Case, outcomes: list[Outcome], wanted: list[Array]) -> list[Array]:
    """For the subjects `wanted` of each outcome: the rule again, in each pair of grades."""
    code, bars = worst.code, worst.bars
    asked = np.concatenate([outcome.bar[rows] for outcome, rows in zip(outcomes, wanted, strict=True)])
    concretes = code.concretes if np.isnan(bars.fck_mpa[asked]).any() else code.concretes[:1]
    steels = code.steels if np.isnan(bars.fy_mpa[asked]).any() else code.steels[:1]
    least = [np.full((len(rows), len(steels)), len(concretes)) for rows in wanted]
    for s, steel in enumerate(steels):
        for c in reversed(range(len(concretes))):
            trial = Case(worst.schedule, True, concrete_grade(concretes[c]).mpa, steel_grade(steel).mpa)
            trial.known_spacing_mm = worst.known_spacing_mm
            passed = [
                fill(outcome.level, FAIL)[rows] == PASS for outcome, rows in zip(rule.test(trial), wanted, strict=True)
            ]
            for table, passes in zip(least, passed, strict=True):
                table[passes, s] = c
            if not any(passes.any() for passes in passed):
                break
    hints = []
    for outcome, rows, table in zip(outcomes, wanted, least, strict=True):
        bar = outcome.bar[rows]
        named = np.where(
            np.isnan(bars.fy_mpa[bar]),
            "",
            np.where(worst.owner.steel[bar] != "", worst.owner.steel[bar], "this steel"),
        )
        keys = list(zip(map(tuple, table.tolist()), (~np.isnan(bars.fck_mpa[bar])).tolist(), named, strict=True))
        sentences = {key: _sentence(*key, concretes, steels) for key in set(keys)}
        hint = np.full(len(outcome.bar), "", dtype=object)
        hint[rows] = [sentences[key] for key in keys]
        hints.append(hint)
    return hints
