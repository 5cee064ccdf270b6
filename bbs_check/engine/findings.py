"""The record of each verdict: its reason, its figures and its cell, and last of all its words."""

from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, BoolArray, FloatArray, IntArray, TextArray, fill
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.judging import Judged
from bbs_check.engine.requirements import Requirement, Words
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.store import is_blank
from bbs_check.trade.sentences import Either, write
from bbs_check.uncertain import Assumption, Bounds, Fact
from bbs_check.uncertain.ranges import Numbers
from bbs_check.wording import in_turn, say, sentence, templates

Record = dict[str, Any]  # each is a column, or one value for all the rows
OTHER_BARS = "other bars of the member"  # what a check waits for where no fact of its own explains it
_MARKED_IF_FILLED = ("laps_with", "lap_at_mm", "anchorage_mm", "lap_length_mm", "shape")


def _named(bits: IntArray, names: Any) -> TextArray:
    """For each set of bits, the tuple that `names` gives."""
    distinct, codes = np.unique(bits, return_inverse=True)
    return np.fromiter(map(names, distinct.tolist()), object, len(distinct))[codes]


class _Quoted:
    """Some subjects of one requirement, at one extreme of the unknown facts."""

    def __init__(self, schedule: Schedule, requirement: Requirement, rows: IntArray, favourable: bool) -> None:
        self.schedule, self.requirement, self.rows, self.favourable = schedule, requirement, rows, favourable
        self.provided, self.required = (_finite(self.at_the_extreme(figure)) for figure in requirement.figures)

    def at_the_extreme(self, value: Any) -> Any:
        return (value.favourable if self.favourable else value.adverse) if isinstance(value, Bounds) else value

    def picked(self, column: Any) -> Array:
        return np.asarray(column)[self.rows] if np.ndim(column) else np.full(len(self.rows), column)

    def written(self, words: Words) -> TextArray:
        return write(words, self.rows, self.schedule.code.units)

    def said(self, *parts: str, **more: Any) -> Words:
        """The first of these sentences that the reason has."""
        key = next((key for part in parts if (key := f"{self.requirement.reason}.{part}") in templates()), None)
        values = {name: self.at_the_extreme(value) for name, value in self.requirement.values.items()}
        dia_mm = values.get("dia", self.schedule.bars.dia_mm[self.requirement.of.bar])
        usual = {
            "provided": self.provided,
            "required": self.required,
            "dia": dia_mm,
            "diameters": self.required / dia_mm,
        }
        return say(key, **(usual | more | values)) if key else ""

    def of_the_length(self, part: str) -> Words:
        """Its clause or its working. The reason's own sentence may quote the required length's, as `{length}`."""
        given, required = getattr(self.requirement, part), self.requirement.required
        if given is None and isinstance(required, Bounds):
            given = required.map(lambda length: getattr(length, part))
        words: Words = "" if given is None else self.at_the_extreme(given)
        return self.said(part, length=words) or words

    def column(self) -> IntArray:
        given, of = self.schedule.given_bars, self.requirement.of
        bar, column = of.bar[self.rows], np.zeros(len(self.rows), dtype=int)
        for cause in (*of.cells, "dia_mm"):
            of_cause = given.column_of(cause)[bar] if isinstance(cause, str) else cause[self.rows]
            if isinstance(cause, str) and cause in _MARKED_IF_FILLED and cause is not of.cells[-1]:
                in_words = (self.schedule.bars.datum[bar] != "") & (cause == "lap_at_mm")
                of_cause = np.where(in_words | ~is_blank(given[cause][bar]), of_cause, 0)
            column = np.where(column > 0, column, of_cause)
        return column

    def record(self) -> Record:
        """What every status has."""
        of, bill, bar = self.requirement.of, self.schedule.bill, self.requirement.of.bar[self.rows]
        place = [part[self.rows] for part in of.place] if of.place else [bill.sheet[bar], bill.row[bar], self.column()]
        return dict(zip(("sheet", "row", "column"), place, strict=True)) | {
            "bar": bar,
            "provided": self.picked(self.provided),
            "required": self.picked(self.required),
            "unit": self.picked(np.asarray(self.requirement.unit, dtype=object)),
            "clause": self.written(self.of_the_length("clause")),
            "position_mm": self.picked(of.at_mm),
            "twin": self.picked(of.twin),
            "end": self.picked(of.end),
        }

    def assumed(self) -> tuple[TextArray, TextArray]:
        """The names of the assumptions, and a sentence for each."""
        bits = self.picked(self.requirement.of.assumes)
        names = _named(bits, lambda each: tuple(one.key for one in Assumption.among(each)))
        return names, _named(
            bits, lambda each: "".join(sentence(f"assumes.{one.key}") for one in Assumption.among(each))
        )


def _finite(values: Any) -> FloatArray:
    return np.where(np.isfinite(values), values, np.nan)


def _is_a_range(figure: Bounds[Numbers]) -> BoolArray:
    """A requirement that quotes no figure has one with no limit either way."""
    has_a_limit = np.isfinite(figure.favourable) | np.isfinite(figure.adverse)
    return np.asarray(has_a_limit & (np.abs(figure.favourable - figure.adverse) > 1))


def _excuse(quoted: _Quoted, warned: BoolArray) -> TextArray:
    """Why each is only a warning, where it would otherwise fail. An excuse that may not hold is not given."""
    excuse = np.full(len(warned), "", dtype=object)
    for name, holds in reversed(quoted.requirement.excuses.items()):
        excuse[warned & quoted.picked(holds.surely)] = name
    return excuse


def _remedy(quoted: _Quoted) -> Words:
    """Where unknown facts bear on a fault, the remedy is the one that passes whatever they are."""
    provided, required = quoted.requirement.figures
    safe = np.isfinite(provided.adverse - required.adverse)
    has, needs = (np.where(safe, figure.adverse, figure.favourable) for figure in (provided, required))
    given = quoted.requirement.remedy
    return quoted.said("remedy", short=needs - has, limit=needs) if given is None else given


def faults(schedule: Schedule, requirement: Requirement, judged: Judged) -> Record:
    """They quote the most favourable facts, since they hold even there."""
    quoted = _Quoted(schedule, requirement, judged.row, favourable=True)
    bounded = np.logical_or(*map(_is_a_range, requirement.figures))
    working, (assumes, assumed) = quoted.of_the_length("working"), quoted.assumed()
    excuse = _excuse(quoted, judged.least == WARNING)
    excused = np.array([name and templates()[f"excuse.{name}"] for name in excuse], dtype=object)
    remedy = quoted.written(_remedy(quoted))
    return quoted.record() | {
        "status": np.where(judged.least == FAIL, "fail", "warning").astype(object),
        "reason": requirement.reason,
        "excuse": excuse,
        "assumes": assumes,
        "message": quoted.written(quoted.said("finding")) + excused + assumed,
        "working": quoted.written(working and in_turn(working, Either(bounded, say("working.at_best")))),
        "remedy": np.where(judged.only_a_doubt, sentence("doubt.remedy"), remedy).astype(object),
        "stake_kg": fill(quoted.picked(requirement.stake_kg), 0),
    }


def passes(schedule: Schedule, requirement: Requirement, judged: Judged) -> Record:
    """They quote the most adverse facts."""
    quoted = _Quoted(schedule, requirement, judged.row, favourable=False)
    needed, (assumes, assumed) = requirement.needed.possibly, quoted.assumed()
    message = Either(needed, quoted.said("met", "finding"), quoted.said("not_needed") or say("not_needed.finding"))
    record = quoted.record()
    return record | {
        "status": "pass",
        "reason": np.where(quoted.picked(needed), "met", "not_needed").astype(object),
        "assumes": assumes,
        "required": np.where(quoted.picked(needed) | np.isnan(record["required"]), record["required"], 0),
        "message": quoted.written(message) + assumed,
        "working": quoted.written(Either(needed, quoted.of_the_length("working"))),
    }


def undecided(schedule: Schedule, requirement: Requirement, judged: Judged) -> Record:
    """They quote what is provided only where that is known, and the most that may be required."""
    quoted = _Quoted(schedule, requirement, judged.row, favourable=False)

    def facts(bits: int) -> tuple[str, ...]:
        return tuple(fact.words for fact in Fact.among(bits)) or (OTHER_BARS,)

    hint = quoted.written(requirement.hint or quoted.said("hint"))
    lacks = _named(judged.waits_for, lambda bits: sentence("missing_facts.finding", facts=", ".join(facts(bits))))
    return quoted.record() | {
        "status": "not_checked",
        "reason": "missing_facts",
        "provided": quoted.picked(requirement.provided_range.exact),
        "missing": _named(judged.waits_for, facts),
        "could_fail": judged.most == FAIL,
        "hint": hint,
        "message": np.where(hint == "", lacks, lacks + " " + hint),
        "remedy": sentence("missing_facts.remedy"),
    }
