"""The result's two frames, from the schedule and the engine's records."""

from hashlib import blake2s

import numpy as np
import pandas as pd
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import NONE, Array, fill, group_max
from bbs_check.checking.result import BAR_COLUMNS
from bbs_check.engine.run import BLANK_RECORD, COLUMNS
from bbs_check.reading.model import frame_of
from bbs_check.rules import NAMES
from bbs_check.schedule.build import Schedule
from bbs_check.structure.model import Structure

_OF_A_MEMBER = ("input", "drawing-bars", "drawing-notes")  # whose findings may stand on a member's own row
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


def _input_records(schedule: Schedule) -> pd.DataFrame:
    issues = pd.DataFrame(list(dict.fromkeys(schedule.issues)), dtype=object)
    rows = {
        place: k
        for k, place in reversed(list(enumerate(zip(schedule.bill.sheet, schedule.bill.row.tolist(), strict=True))))
    }
    bar = [rows.get(place, -1) for place in zip(issues["sheet"], issues["row"], strict=True)]
    missing = [
        (fact,) if status == "not_checked" else ()
        for status, fact in zip(issues["status"], issues["lacks"], strict=True)
    ]
    blanks = {name: [blank] * len(issues) for name, blank in BLANK_RECORD.items() if name not in issues}
    # What an input finding is about tells its comment apart, as an excuse does for any other.
    given = {"rule": "input", "clause": "input", "bar": bar, "missing": missing, "excuse": issues["subject"]}
    return issues.assign(**(blanks | given)).astype(object)


def checks_frame(schedule: Schedule, records: pd.DataFrame) -> pd.DataFrame:
    """In the workbook's order. It keeps `bar` and `column`, which the reports use and the JSON drops."""
    bars, bill, members, given = schedule.bars, schedule.bill, schedule.members, schedule.given_members
    if schedule.issues:
        records = pd.concat([records, _input_records(schedule)], ignore_index=True)
    values = {name: records[name].to_numpy() for name in COLUMNS}
    values |= {name: values[name].astype(int) for name in ("bar", "row", "column", "twin", "end")}
    for name in ("provided", "required", "stake_kg", "position_mm"):
        values[name] = np.round(np.where(np.isinf(values[name].astype(float)), np.nan, values[name].astype(float)), 3)
    bar, row = values["bar"], values["row"]
    owner, letters = (
        bars.member_id[bar],
        {column: get_column_letter(column or 1) for column in set(values["column"].tolist())},
    )
    values["cell"] = np.array(
        [
            f"{letters[column]}{number}" if number else None
            for column, number in zip(values["column"].tolist(), row.tolist(), strict=True)
        ],
        dtype=object,
    )
    # A finding on a member's own row belongs to that member; any other is known by its sheet and cell.
    homes: dict[tuple[str, int], int] = {}
    for prefix in (
        ("", *(name[len("row") :] for name in given if name.startswith("row_of_"))) if (bar < 0).any() else ()
    ):
        homes |= {
            place: k
            for k, place in enumerate(zip(given[f"sheet{prefix}"], given[f"row{prefix}"].tolist(), strict=True))
        }
    of_a_member = np.zeros(len(bar), dtype=bool)
    for k in np.flatnonzero(bar < 0):
        of_a_member[k] = values["rule"][k] in _OF_A_MEMBER
        owner[k] = homes.get((values["sheet"][k], row[k]), -1) if of_a_member[k] else -1
    values["member"], values["mark"] = (
        np.where(owner >= 0, members.name[owner], NONE),
        np.where(bar >= 0, _or_none(bill.mark[bar]), NONE),
    )
    values["member_key"], values["label"] = (
        np.where(owner >= 0, members.key[owner], values["sheet"]),
        np.where(bar >= 0, bars.label[bar], values["cell"]),
    )
    detail = np.where((values["rule"] == "input") | of_a_member, values["message"], "")
    parts = zip(
        values["rule"],
        values["member_key"],
        values["label"],
        np.where(bar >= 0, bill.occurrence[bar], 0).tolist(),
        detail,
        strict=True,
    )
    values["id"] = np.array([blake2s(repr(part).encode(), digest_size=6).hexdigest() for part in parts], dtype=object)
    values |= {name: np.full(len(bar), None) for name in ("comment", "waiver", "change", "condition")}
    sheets = {name: k for k, name in enumerate(dict.fromkeys([*bill.sheet, *values["sheet"]]))}
    ranks = [
        pd.Categorical(values[name], order).codes
        for name, order in (("status", _ORDER), ("rule", NAMES), ("sheet", list(sheets)))
    ]
    order = np.lexsort((values["column"], ranks[0], ranks[1], row, ranks[2]))
    return frame_of({name: column[order] for name, column in values.items()}, len(order))
