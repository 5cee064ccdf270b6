"""Step 2's decisions: a column's meaning and unit, a member's type, and a bar's role."""

from typing import Any

from bbs_check.basics.columns import all_columns, columns, title
from bbs_check.basics.errors import UserError
from bbs_check.disk.folders import path_fits
from bbs_check.disk.writing import write_file
from bbs_check.page.forms import STALE, Form, number_in, text_in
from bbs_check.page.review import Review
from bbs_check.page.saving.register import Change, save_in_register
from bbs_check.page.saving.toml_files import edited_settings, put, section
from bbs_check.page.steps.sheet import header_row, sheet_named, table_at
from bbs_check.reading.model import TOTAL_OF_A_SIZE, Guess, Standing, TableRead
from bbs_check.reading.tables.pinned import field_named, layout_for, table_layouts, under_headers
from bbs_check.remedies.queries import bar_names

_IGNORE = "ignore"
_LEAST_KEPT = 0.5  # of the bar rows, after a correction


def _key(field: str) -> str:
    return field if field == _IGNORE else title(field).lower()


def _found_by_content(table: TableRead | None) -> dict[str, str]:
    """A layout turns off the search for columns, so those that it found are written down too, and the sizes."""
    titles = {title(name): name for name in all_columns()}
    return {
        titles[own.meaning]: own.letter
        for own in reversed(table.columns if table else ())
        if own.meaning in titles and (own.reason.partition("unit: ")[0] or titles[own.meaning] == "dia_mm")
    }


def _with_column(known: dict[str, str], letter: str, field: str, displaced: list[str]) -> dict[str, str]:
    """A column that had this meaning until now is ignored, so that it is not guessed to be something else."""
    unread = dict.fromkeys([*known.get(_IGNORE, "").split(","), *displaced])
    ignored = [own for own in unread if own and own != letter] + [letter] * (field == _IGNORE)
    others = {name: own for name, own in known.items() if name not in (_IGNORE, field) and own != letter}
    return others | ({field: letter} if field != _IGNORE else {}) | ({_IGNORE: ",".join(ignored)} if ignored else {})


def _headers(table: TableRead | None) -> dict[str, str]:
    """A correction holds only under the same headers, since the next table may have its columns in another order."""
    return {
        own.letter: own.header
        for own in (table.columns if table else ())
        if own.header and own.meaning != TOTAL_OF_A_SIZE
    }


def set_column(review: Review, form: Form) -> str:
    """Pinning a whole sheet of unlike tables, such as a measurement book, would lose most of their bars."""
    config, before = review.workspace.config, len(review.result(form["file"]).bars)
    old = config.read_bytes() if config.exists() else b"version = 1\n"
    said = _pin(review, form)
    if (after := len(review.result(form["file"]).bars)) < before * _LEAST_KEPT:
        write_file(config, old)
        raise UserError(
            f"Not saved: only {after:,} of its {before:,} bar rows would be read. If the sheet's tables are not "
            "alike, give each a header row in a copy of the workbook."
        )
    return said


def _pin(review: Review, form: Form) -> str:
    name, pattern, sheet = form["file"], text_in(form, "pattern"), sheet_named(review, form).name
    path, letter, row = review.workspace.path_of(name), text_in(form, "letter"), number_in(form, "row")
    if not path_fits(path, pattern):
        raise UserError(f"The pattern '{pattern}' does not fit {path.name}. A * stands for any letters.")
    field, place = field_named(text_in(form, "meaning") or _IGNORE), {"files": pattern, "sheet": sheet}
    if text_in(form, "header_row") != str(header_row(review.result(name), sheet)):
        with edited_settings(review.workspace.config) as document:
            put(section(document, "layout", place | {"headers": None}), {"header_row": number_in(form, "header_row")})
    table, layouts = table_at(review.result(name), sheet, row), review.settings().layout
    whole, headers = layout_for(layouts, path, sheet), _headers(table)
    layout = under_headers(headers, whole, table_layouts(layouts, path, sheet))
    displaced = [own.letter for own in (table.columns if table else ()) if own.meaning.lower() == _key(field)]
    pinned = _with_column(_found_by_content(table) | layout.columns, letter, field, displaced)
    units = {
        key: own for key, own in (layout.units | {field: text_in(form, "unit")}).items() if own and key.endswith("_mm")
    }
    values: dict[str, Any] = {
        "columns": {_key(key): own for key, own in pinned.items()},
        "units": {_key(key): own for key, own in units.items()},
    }
    with edited_settings(review.workspace.config) as document:
        put(section(document, "layout", place | {"headers": headers or None}), values)
    after = table_at(review.result(name), sheet, row)
    # Headers that were known only by the table's content do not find it again, so this file alone is pinned.
    if (
        headers
        and after
        and after.kind == "bars"
        and Standing.ANSWERED.value not in {own.standing for own in after.columns}
    ):
        with edited_settings(review.workspace.config) as document:
            alone = {"headers": None, "files": (pattern := review.workspace.pattern_of(name))}
            put(section(document, "layout", place | {"headers": headers}), alone)
        headers = {}
    return f"Saved for {'tables with these headers in ' * bool(headers)}the sheet {sheet} of {pattern}."


def set_row(review: Review, form: Form) -> str:
    schedule = review.evidence(form["file"]).schedule
    bar, changes = number_in(form, "bar", len(schedule.bars)), []
    if schedule.bill.row[bar] != number_in(form, "number"):
        raise UserError(STALE)
    kind, role, owner = text_in(form, "type"), text_in(form, "role"), schedule.owner
    if kind in columns("members")["type"].choices and kind != owner.type[bar]:
        changes.append(Change("members", {"member": owner.key[bar], "direction": ""}, {"type": kind}))
    if role in columns("bars")["role"].choices and (
        role != schedule.bars.role[bar] or schedule.bill.guesses[bar] & Guess.ROLE
    ):
        changes.append(Change("bars", bar_names(schedule, bar), {"role": role}))
    if changes:
        save_in_register(review, form["file"], changes)
    return "Saved." * bool(changes)
