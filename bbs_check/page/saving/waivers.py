"""Waivers, into the reviewer's waiver file."""

from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from bbs_check.checking.waivers.columns import FIELDS, heading
from bbs_check.page.review import Review
from bbs_check.page.saving.toml_files import edited, edited_settings, new_section, put, sections
from bbs_check.page.saving.workbooks import Table, edited_book

Entry = dict[str, str | float | date | None]
_DEFAULT_FILE = "waivers.toml"


def _in_toml(path: Path, added: Sequence[Entry], is_withdrawn: Callable[[Any], bool]) -> None:
    with edited(path) as document:
        every = sections(document, "waiver")
        for k in reversed([k for k, own in enumerate(every) if is_withdrawn(own)]):
            del every[k]
        for entry in added:
            new_section(document, "waiver", entry)


def _in_a_workbook(path: Path, added: Sequence[Entry], is_withdrawn: Callable[[Any], bool]) -> None:
    with edited_book(path, "bbs-check comments 1") as book:
        name = "Waivers" if "Waivers" in book.sheetnames or not book.sheetnames else book.sheetnames[0]
        table = Table(book, name, lambda text: heading(text).field, {own: own.capitalize() for own in FIELDS})
        for row in reversed(table.rows):
            if table.text(row, "reason") and is_withdrawn({own: table.text(row, own) for own in FIELDS}):
                table.sheet.delete_rows(row)
        for entry in added:
            table.put(None, entry)


def save_waivers(
    review: Review, added: Sequence[Entry] = (), is_withdrawn: Callable[[Any], bool] = lambda own: False
) -> None:
    named, workspace = review.settings().waivers, review.workspace
    path = named or workspace.config.with_name(_DEFAULT_FILE)
    (_in_toml if path.suffix.lower() == ".toml" else _in_a_workbook)(path, added, is_withdrawn)
    if not named:
        with edited_settings(workspace.config) as document:
            put(document, {"waivers": workspace.as_setting(path)})
