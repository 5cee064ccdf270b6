"""Facts of single members and bars, into the schedule's register."""

import json
import re
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from bbs_check.basics.columns import columns
from bbs_check.basics.errors import UserError
from bbs_check.checking.run import read_register
from bbs_check.page.review import Review
from bbs_check.page.saving.toml_files import edited_settings, put, section
from bbs_check.page.saving.workbooks import Table, edited_book, opened
from bbs_check.reports.register import FORMAT
from bbs_check.schedule.given.names import plain_mark

REGISTERS = "registers"
_EXTRA = {"which": "Which", "issued": "As issued"}
PICKS = {"members": ("member", "direction"), "bars": ("member", "mark", "which", "dia_mm", "cut_length_mm")}
_CELL = re.compile(r"^\w+![A-Z]+\d+:? ")


class Change(NamedTuple):
    sheet: str  # members or bars
    picks: dict[str, Any]  # what tells its row from the others
    values: dict[str, Any]


def _table(book: Any, sheet: str) -> Table:
    titles = {name: column.title for name, column in columns(sheet).items()} | _EXTRA
    fields = {title.lower(): name for name, own in titles.items() for title in (own, own.split(" (")[0])}
    return Table(book, sheet.capitalize(), lambda text: fields.get(text.lower()), titles)


def _apply(book: Any, change: Change) -> None:
    table = _table(book, change.sheet)
    keys = [name for name in change.picks if name in ("member", "mark", "which", "direction")]
    same = [
        row
        for row in table.rows
        if all(plain_mark(table.text(row, own)) == plain_mark(change.picks[own] or "") for own in keys)
    ]
    for row in same:
        # A value that is saved here is the reviewer's own, even where the schedule said the same.
        with suppress(ValueError, AttributeError):
            issued = json.loads(table.text(row, "issued"))
            table.put(
                row, {"issued": json.dumps({key: own for key, own in issued.items() if key not in change.values})}
            )
        table.put(row, change.values)
    if not same and any(change.values.values()):
        table.put(None, change.picks | change.values)


def _new_register(review: Review, name: str) -> Path:
    folder, stem = review.workspace.home / REGISTERS, review.workspace.path_of(name).stem
    paths = (folder / f"{stem}{f' ({k})' * (k > 1)}.xlsx" for k in range(1, 1000))
    return next(path for path in paths if not path.exists())


def _is_made_here(review: Review, register: Path | None) -> bool:
    return register is not None and register.parent == review.workspace.home / REGISTERS


def common_register(review: Review, name: str) -> Path | None:
    """One that the reviewer named in the settings, and that may serve other schedules too."""
    register = review.settings(name).members
    return None if _is_made_here(review, register) else register


def saved_facts(review: Review, name: str) -> list[Change]:
    """The rows of a register that the page made, as text."""
    if not ((register := review.settings(name).members) and _is_made_here(review, register)):
        return []
    found, book = [], opened(register)[1]
    for sheet, names in PICKS.items():
        table = _table(book, sheet)
        for row in table.rows:
            values = {
                own: text for own in table.columns if own not in (*names, "issued") and (text := table.text(row, own))
            }
            found += [Change(sheet, {own: table.text(row, own) for own in names}, values)] * bool(values)
    return found


def save_in_register(review: Review, name: str, changes: Sequence[Change]) -> None:
    """Values that would not be read back are refused.

    A schedule gets a register of its own if it has none, or shares one with another revision.
    """
    settings, workspace = review.settings(name), review.workspace
    users = sum(own.members == settings.members for own in review.settings().schedule)
    stays = settings.members and not (users > 1 and _is_made_here(review, settings.members))
    path = settings.members if settings.members and stays else _new_register(review, name)
    with edited_book(path, FORMAT, settings.members) as book, tempfile.TemporaryDirectory() as folder:
        for change in changes:
            _apply(book, change)
        book.save(trial := Path(folder, "register.xlsx"))
        try:
            read_register(trial, settings)
        except UserError as error:
            raise UserError(f"Not saved. {_CELL.sub('', str(error).replace(f'{trial}: ', ''))}") from None
    if not stays:
        with edited_settings(workspace.config) as document:
            own = section(document, "schedule", {"files": workspace.pattern_of(name)})
            put(own, {"members": workspace.as_setting(path)})
