"""Facts of single members and bars, into the schedule's register."""

import json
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
from bbs_check.page.saving.workbooks import Table, edited_book
from bbs_check.reports.register import FORMAT
from bbs_check.schedule.given.names import plain_mark

REGISTERS = "registers"
_EXTRA = {"which": "Which", "issued": "As issued"}


class Change(NamedTuple):
    sheet: str  # members or bars
    picks: dict[str, Any]  # what tells its row from the others
    values: dict[str, Any]


def _apply(book: Any, change: Change) -> None:
    titles = {name: column.title for name, column in columns(change.sheet).items()} | _EXTRA
    fields = {title.lower(): name for name, own in titles.items() for title in (own, own.split(" (")[0])}
    table = Table(book, change.sheet.capitalize(), lambda text: fields.get(text.lower()), titles)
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


def save_in_register(review: Review, name: str, changes: Sequence[Change]) -> None:
    """A schedule that has no register gets one of its own. Values that would not be read back are refused."""
    settings, workspace = review.settings(name), review.workspace
    path = settings.members or _new_register(review, name)
    with edited_book(path, FORMAT) as book, tempfile.TemporaryDirectory() as folder:
        for change in changes:
            _apply(book, change)
        book.save(trial := Path(folder, "register.xlsx"))
        try:
            read_register(trial, settings)
        except UserError as error:
            raise UserError(f"Not saved. {str(error).replace(f'{trial}: ', '')}") from None
    if not settings.members:
        with edited_settings(workspace.config) as document:
            put(
                section(document, "schedule", {"files": workspace.pattern_of(name)}),
                {"members": workspace.as_setting(path)},
            )
