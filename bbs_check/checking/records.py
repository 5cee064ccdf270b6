"""The result's two frames, from the schedule and the engine's records."""

from collections.abc import Iterable, Iterator
from hashlib import blake2s
from itertools import chain

import numpy as np
import pandas as pd
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import NONE, Array, IntArray, TextArray, fill, group_max
from bbs_check.checking.result import BAR_COLUMNS
from bbs_check.engine.run import BLANK_RECORD, COLUMNS
from bbs_check.reading.model import frame_of
from bbs_check.rules import NAMES
from bbs_check.schedule.build import Schedule
from bbs_check.structure.model import Structure

_OF_A_MEMBER = ("input", "drawing-bars", "drawing-notes")  # whose findings may stand on a member's own row
_FIGURES = ("provided", "required", "stake_kg", "position_mm")
_ORDER = ("fail", "warning", "waived", "not_checked", "pass")


def _or_none(texts: Array) -> Array:
    return np.where(texts == "", NONE, texts)


def bars_frame(structure: Structure) -> pd.DataFrame:
    """Indexed by the bar's number. A row whose size could not be read is no bar, but a finding."""
    schedule, laps, lap_count = structure.schedule, structure.laps, structure.ground.budget.lap_count
    bars, bill = schedule.bars, schedule.bill
    shortest_mm = -group_max(laps.bar, -laps.length_mm, len(bars))
    values = {
        "sheet": bill.sheet,
        "row": bill.row,
        "member": schedule.owner.name,
        "mark": _or_none(bill.mark),
        "role": _or_none(np.where(schedule.given_bars["two_faced"], "", bars.role)),
        "dia_mm": bars.dia_mm,
        "count": bill.count * bill.sign,
        "cut_length_mm": bill.cut_length_mm,
        "laps": lap_count,
        "lap_length_mm": np.where(lap_count > 0, fill(shortest_mm, bars.lap_length_mm), np.nan),
        "member_key": schedule.owner.key,
        "label": bars.label,
        "start_mm": bars.start_mm,
        "end_mm": bars.end_mm,
        "anchorage_mm": bars.anchorage_mm,
        "hidden": bill.hidden,
    }
    return frame_of({name: values[name] for name in BAR_COLUMNS}, len(bars))[bars.sized & ~bill.repeat].round(3)


def _places(sheet: TextArray, row: IntArray) -> Iterator[tuple[str, int]]:
    return zip(sheet.tolist(), row.tolist(), strict=True)


def _input_records(schedule: Schedule) -> dict[str, Array]:
    issues, bill = pd.DataFrame(list(dict.fromkeys(schedule.issues)), dtype=object), schedule.bill
    # Of the two bars that one row may give, the first.
    near = np.flatnonzero(np.isin(bill.row, issues["row"].to_numpy(dtype=int)))[::-1]
    bar_at = dict(zip(_places(bill.sheet[near], bill.row[near]), near.tolist(), strict=True))
    given = {name: [blank] * len(issues) for name, blank in BLANK_RECORD.items()} | issues.to_dict("list")
    given |= {
        "rule": ["input"] * len(issues),
        "clause": ["input"] * len(issues),
        "bar": [bar_at.get(place, -1) for place in zip(given["sheet"], given["row"], strict=True)],
        "missing": [
            (fact,) if status == "not_checked" else ()
            for status, fact in zip(given["status"], given["lacks"], strict=True)
        ],
        # What an input finding is about tells its comment apart, as an excuse does for any other.
        "excuse": given["subject"],
    }
    return {name: np.fromiter(given[name], object, len(issues)) for name in COLUMNS}


def _all_records(schedule: Schedule, records: pd.DataFrame) -> dict[str, Array]:
    """Those of the rules, and then those of the input."""
    values = {name: records[name].to_numpy() for name in COLUMNS}
    for name, of_input in _input_records(schedule).items() if schedule.issues else ():
        values[name] = np.concatenate([values[name], of_input.astype(values[name].dtype)])
    for name in _FIGURES:
        values[name] = np.round(np.where(np.isinf(values[name]), np.nan, values[name]), 3)
    return values


def _cells(column: IntArray, row: IntArray) -> TextArray:
    letters = {number: get_column_letter(number or 1) for number in np.unique(column).tolist()}
    places = zip(column.tolist(), row.tolist(), strict=True)
    return np.fromiter((f"{letters[across]}{down}" if down else None for across, down in places), object, len(row))


def _members_at(schedule: Schedule, sheet: TextArray, row: IntArray) -> list[int]:
    """The member that each place is a row of, or -1."""
    given, member_at = schedule.given_members, dict[tuple[str, int], int]()
    for of_fact in ("", *(name.removeprefix("row") for name in given if name.startswith("row_of_"))):
        near = np.flatnonzero(np.isin(given[f"row{of_fact}"], row))
        places = _places(given[f"sheet{of_fact}"][near], given[f"row{of_fact}"][near])
        member_at.update(zip(places, near.tolist(), strict=True))
    return [member_at.get(place, -1) for place in _places(sheet, row)]


def _names(schedule: Schedule, values: dict[str, Array]) -> dict[str, Array]:
    """A finding on a member's own row belongs to that member. Any other without a bar is known by its cell."""
    bars, bill, members, bar = schedule.bars, schedule.bill, schedule.members, values["bar"]
    of_a_bar, cell = bar >= 0, _cells(values["column"], values["row"])
    member, of_a_member = np.where(of_a_bar, bars.member_id[bar], -1), ~of_a_bar
    of_a_member[~of_a_bar] = np.isin(values["rule"][~of_a_bar], _OF_A_MEMBER)
    member[of_a_member] = _members_at(schedule, values["sheet"][of_a_member], values["row"][of_a_member])
    key, label = np.where(member >= 0, members.key[member], values["sheet"]), np.where(of_a_bar, bars.label[bar], cell)
    detail = np.where((values["rule"] == "input") | of_a_member, values["message"], "")
    identity = (values["rule"], key, label, np.where(of_a_bar, bill.occurrence[bar], 0), detail)
    identities = map(repr, zip(*(part.tolist() for part in identity), strict=True))
    return {
        "cell": cell,
        "member": np.where(member >= 0, members.name[member], NONE),
        "mark": np.where(of_a_bar, _or_none(bill.mark[bar]), NONE),
        "member_key": key,
        "label": label,
        "id": np.fromiter((blake2s(each.encode(), digest_size=6).hexdigest() for each in identities), object, len(bar)),
    }


def _ranks(names: TextArray, in_order: Iterable[str]) -> IntArray:
    rank_of = {name: rank for rank, name in enumerate(dict.fromkeys(in_order))}
    return np.fromiter(map(rank_of.__getitem__, names.tolist()), int, len(names))


def checks_frame(schedule: Schedule, records: pd.DataFrame) -> pd.DataFrame:
    """In the workbook's order. It keeps `bar` and `column`, which the reports use and the JSON drops."""
    values = _all_records(schedule, records)
    sheet = _ranks(values["sheet"], chain(schedule.bill.sheet.tolist(), values["sheet"].tolist()))
    status, rule = _ranks(values["status"], _ORDER), _ranks(values["rule"], NAMES)
    order = np.lexsort((values["column"], status, rule, values["row"], sheet))
    values = {name: column[order] for name, column in values.items()}
    to_come = {name: np.full(len(order), None) for name in ("comment", "waiver", "change", "condition")}
    return frame_of(values | _names(schedule, values) | to_come, len(order))
