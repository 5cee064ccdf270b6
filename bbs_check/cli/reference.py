"""`template` and `rules`."""

from pathlib import Path
from typing import Annotated

import typer

from bbs_check.basics.errors import UserError
from bbs_check.cli import options
from bbs_check.cli.options import say, show_lines


def template(
    file: Annotated[Path, typer.Argument(help="The workbook to write, ending in .xlsx.")], code: options.Code = None
) -> None:
    """Write a blank schedule workbook. It also serves as a member register."""
    from bbs_check.codes import design_code
    from bbs_check.disk.seals import refuse_to_replace, sealed
    from bbs_check.disk.writing import write_file
    from bbs_check.reports.register import template_bytes
    from bbs_check.settings import load_settings

    if file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: the name must end in .xlsx.")
    refuse_to_replace(file)
    write_file(file, sealed(template_bytes(design_code(load_settings(code=code))), ".xlsx"))
    say(f"Wrote {file}")


def rules(name: Annotated[str | None, typer.Argument(help="A rule or a family to explain.")] = None) -> None:
    """List the rules, or explain one."""
    from bbs_check.rules import FAMILIES, RULES, rule_names

    asked = rule_names([name]) if name else None
    for family, names in FAMILIES.items():
        if asked is None:
            show_lines("\n".join([family, *(f"  {own:<16} {RULES[own].summary}" for own in names), ""]))
        for own in (own for own in names if asked and own in asked):
            show_lines(f"{own}: {names[own]} ({family})\n\n{RULES[own].text}\n")
