"""What changed since the revision before. Bars are matched by member and mark, never by row."""

import json
import re
from pathlib import Path, PurePath
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.columns import title
from bbs_check.basics.errors import UserError
from bbs_check.checking.comments import FINDINGS
from bbs_check.checking.result import BAR_COLUMNS, CHECK_COLUMNS, FileResult
from bbs_check.schedule.given.names import pair_up, plain, plain_mark

_COMPARED = ("role", "dia_mm", "count", "cut_length_mm", "laps", "lap_length_mm", "start_mm", "end_mm", "anchorage_mm")
_NUMBERS = {"bars": _COMPARED[1:], "checks": ("provided", "required")}


def results_in(data: bytes, path: Path) -> list[FileResult]:
    """The files of a result JSON."""
    try:
        document = json.loads(data)
        if document["schema"] != 1:
            raise UserError(f"{path}: it is result format {document['schema']}, which needs a newer bbs-check.")
        results = []
        for file in document["files"]:
            frames = {
                name: pd.DataFrame(file[name], columns=columns, dtype=object).astype(
                    dict.fromkeys(_NUMBERS[name], float)
                )
                for name, columns in (("bars", BAR_COLUMNS), ("checks", CHECK_COLUMNS))
            }
            summary = {"highest_comment": int(file.get("highest_comment", 0))}
            results.append(
                FileResult(
                    file["path"], file["sha256"], file["verdict"], None, frames["bars"], frames["checks"], summary
                )
            )
    except UserError:
        raise
    except (ValueError, LookupError, TypeError):
        raise UserError(f"{path}: it is not a result of bbs-check.") from None
    return [result for result in results if len(result.bars)]


def earlier_of(path: PurePath, results: list[FileResult], alone: bool) -> FileResult | None:
    """The earlier result of the same name; where there is only one of each, whatever their names."""
    if alone and len(results) == 1:
        return results[0]
    named = [result for result in results if re.split(r"[\\/]", result.path)[-1].lower() == path.name.lower()]
    return next((result for result in named if PurePath(result.path) == path), named[0] if len(named) == 1 else None)


def _value(value: Any) -> Any:
    return None if pd.isna(value) else round(value, 1) if isinstance(value, float) else value


def _pair_bars(old: pd.DataFrame, new: pd.DataFrame) -> dict[int, int]:
    def keys(frame: pd.DataFrame, member: str, *more: str) -> list[Any]:
        rest = [map(_value, frame[name]) for name in more]
        return list(zip(map(plain, frame[member]), map(plain_mark, frame["label"]), *rest, strict=True))

    passes = [
        (member, *more)
        for more in (_COMPARED, ("dia_mm", "cut_length_mm"), ("dia_mm",), ())
        for member in ("member_key", "member")
    ]
    pairs = pair_up((keys(old, *names), keys(new, *names)) for names in passes)
    # Of identical rows, some may have been added or removed.
    free: dict[Any, list[int]] = {}
    taken = set(pairs.values())
    for k, key in enumerate(keys(new, "member", *_COMPARED)):
        free.setdefault(key, []).extend([] if k in taken else [k])
    return pairs | {
        k: free[key].pop(0) for k, key in enumerate(keys(old, "member", *_COMPARED)) if k not in pairs and free.get(key)
    }


class Comparison(NamedTuple):
    before: dict[int, Any]  # for a finding's place in the checks, its earlier record
    summary: dict[str, Any]


def compare(earlier: FileResult, bars: pd.DataFrame, checks: pd.DataFrame) -> Comparison:
    """Also marks each finding as new or open. A finding that can no longer be checked is not called fixed."""
    old_bars, new_bars = list(earlier.bars.itertuples()), list(bars.itertuples())
    pairs = _pair_bars(earlier.bars, bars)
    moved = {
        (old_bars[old].sheet, old_bars[old].row): (new_bars[new].sheet, new_bars[new].row) for old, new in pairs.items()
    }
    were_bars, are_bars = {(bar.sheet, bar.row) for bar in old_bars}, {(bar.sheet, bar.row) for bar in new_bars}
    old, new = (list(frame[frame["status"].isin(FINDINGS)].itertuples()) for frame in (earlier.checks, checks))

    def keys(records: list[Any], was: bool, exact: bool) -> list[Any]:
        found = []
        for check in records:
            place = check.sheet, check.row
            if place in (were_bars if was else are_bars):
                subject = moved.get(place, ("gone", *place)) if was else place
            else:
                subject = check.member_key, "" if exact else re.sub(r"\d", "", check.cell or "")
            found.append((check.rule, subject, check.message if exact else ""))
        return found

    same = pair_up((keys(old, True, exact), keys(new, False, exact)) for exact in (True, False))
    before = {new[k].Index: old[j] for j, k in same.items()}
    change = np.full(len(checks), None)
    change[[check.Index for check in new]] = ["open" if check.Index in before else "new" for check in new]
    checks["change"] = pd.Series(change, dtype=object)
    waiting = checks[checks["status"] == "not_checked"]
    unsettled = set(zip(waiting["rule"], zip(waiting["sheet"], waiting["row"], strict=True), strict=True))
    closed = []
    for check in (check for j, check in enumerate(old) if j not in same):
        place = check.sheet, check.row
        how = "bar removed" if place in were_bars and place not in moved else "fixed"
        how = "no longer checked" if {(check.rule, moved.get(place)), ("input", moved.get(place))} & unsettled else how
        closed.append(
            {
                "comment": check.comment,
                "rule": check.rule,
                "member": check.member_key,
                "mark": check.label,
                "message": check.message,
                "how": how,
            }
        )

    def named(bar: Any) -> dict[str, Any]:
        return {"member": bar.member_key, "mark": bar.label, "sheet": bar.sheet, "row": int(bar.row)}

    changed = []
    for j, k in sorted(pairs.items(), key=lambda pair: pair[1]):
        values = {name: [_value(getattr(bar, name)) for bar in (old_bars[j], new_bars[k])] for name in _COMPARED}
        if own := [{"field": title(name), "from": was, "to": now} for name, (was, now) in values.items() if was != now]:
            changed.append(named(new_bars[k]) | {"changes": own})
    paired = set(pairs.values())
    summary = {
        "previous": re.split(r"[\\/]", earlier.path)[-1],
        "previous_sha256": earlier.sha256,
        "previous_verdict": earlier.verdict,
        "new": len(new) - len(same),
        "open": len(same),
        "fixed": sum(each["how"] == "fixed" for each in closed),
        "closed": closed,
        "bars_added": [named(bar) for k, bar in enumerate(new_bars) if k not in paired],
        "bars_removed": [named(bar) for j, bar in enumerate(old_bars) if j not in pairs],
        "bars_changed": changed,
    }
    return Comparison(before, summary)
