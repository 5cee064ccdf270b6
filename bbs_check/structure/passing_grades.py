"""The grades in which an open check would pass."""

from collections.abc import Callable
from itertools import groupby

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import BoolArray, IntArray, fill, group_ids, known
from bbs_check.codes.base import DesignCode
from bbs_check.codes.terms import Bar
from bbs_check.structure.model import Structure
from bbs_check.trade.grades import concrete_grade, steel_grade
from bbs_check.trade.sentences import Text
from bbs_check.wording import sentence


def _in_words(code: DesignCode, weakest: list[int], concrete_known: bool, steel: str) -> str:
    """`weakest` is, for each of the code's steels, the weakest concrete that passes. `steel` is blank if unknown."""
    passing = [
        (name, code.concretes[k]) for name, k in zip(code.steels, weakest, strict=True) if k < len(code.concretes)
    ]
    if not passing:
        return ""
    if concrete_known:
        return sentence("hint.steels", steel=passing[-1][0])
    parts = [
        sentence("hint.in_concrete", concrete=concrete, steels=steel or " or ".join(name for name, _ in same))
        for concrete, same in groupby(passing, key=lambda pair: pair[1])
    ]
    return sentence("hint.grades", grades=", ".join(parts))


def passing_grades(
    s: Structure, bar: IntArray, adverse: Bar, is_enough: Callable[[Bar], BoolArray], wanted: IntArray
) -> Text:
    """A sentence for each of the rows `wanted` that lacks a grade. Every other unknown fact is `adverse`."""
    code, fck_mpa, fy_mpa, hints = s.code, s.bars.fck_mpa[bar], s.bars.fy_mpa[bar], np.full(len(bar), "", dtype=object)
    if len(rows := wanted[np.isnan(fck_mpa + fy_mpa)[wanted]]):
        weakest = np.full((len(code.steels), len(rows)), len(code.concretes))
        for of_steel, steel in zip(weakest, code.steels, strict=True):
            for k, concrete in reversed(list(enumerate(code.concretes))):
                grades = {
                    "fck_mpa": fill(fck_mpa, concrete_grade(concrete).mpa),
                    "fy_mpa": fill(fy_mpa, steel_grade(steel).mpa),
                }
                of_steel[passes := is_enough(adverse.but(**grades))[rows]] = k
                if not passes.any():
                    break
        named = s.owner.steel[bar[rows]]
        steel_name = np.where(known(fy_mpa[rows]), np.where(named != "", named, sentence("hint.this_steel")), "")
        alike = group_ids(*weakest, known(fck_mpa[rows]), pd.factorize(steel_name)[0])
        sentences = [
            _in_words(code, weakest[:, k].tolist(), bool(known(fck_mpa[rows[k]])), steel_name[k])
            for k in np.unique(alike, return_index=True)[1]
        ]
        hints[rows] = np.array(sentences, dtype=object)[alike]
    return Text("{hint}", hint=hints)
