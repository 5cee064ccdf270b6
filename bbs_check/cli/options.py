"""Options that several commands share, and the two ways of printing."""

import os
from pathlib import Path
from typing import Annotated

import typer

from bbs_check.basics.errors import UserError, suggestion
from bbs_check.basics.printable import printable
from bbs_check.cli.paths import expanded, one_path
from bbs_check.reports.naming import FORMATS

Config = Annotated[
    Path | None,
    typer.Option(help="Settings file. Default: bbs-check.toml in the working directory.", callback=one_path),
]
Code = Annotated[str | None, typer.Option(help="is456 (the default), aci318, en1992 or as3600.")]
Concrete = Annotated[str | None, typer.Option(help="Concrete grade, such as M25, C30/37, N32 or '4000 psi'.")]
Steel = Annotated[str | None, typer.Option(help="Steel grade, such as Fe500D, B500B, D500N or 'Grade 60'.")]
Ductile = Annotated[bool, typer.Option("--ductile", help="Members are part of a seismic lateral system.")]
Spec = Annotated[str | None, typer.Option(help="site-practice: add the usual project requirements.")]
Members = Annotated[Path | None, typer.Option(help="A member register, or a filled query sheet.", callback=one_path)]
Waivers = Annotated[Path | None, typer.Option(help="A waiver file: xlsx, csv or toml.", callback=one_path)]
Drawings = Annotated[
    list[Path] | None,
    typer.Option(
        "--drawing", help="A consultant's drawing to compare with: DWG, DXF or PDF. May be repeated.", readable=False
    ),
]
Select = Annotated[list[str] | None, typer.Option(help="Run only these rules or families, separated by commas.")]
Ignore = Annotated[list[str] | None, typer.Option(help="Do not run these rules or families.")]
Formats = Annotated[list[str] | None, typer.Option("--format", help="Any of pdf,html,xlsx,json. Default: all.")]


def words(values: list[str] | None) -> list[str] | None:
    return [word.strip().lower() for value in values or () for word in value.split(",") if word.strip()] or None


def files(paths: list[Path] | None) -> list[Path] | None:
    return [own for path in paths or () for own in expanded(path)] or None


def formats_in(values: list[str] | None) -> list[str]:
    for word in (chosen := words(values) or list(FORMATS)):
        if word not in FORMATS:
            raise UserError(f"Unknown format '{word}'. {suggestion(word, FORMATS)}")
    return chosen


def put(text: str | bytes, err: bool = False) -> None:
    """A closed pipe or a full disk must not end in an exit code that looks like a verdict."""
    try:
        typer.echo(text, err=err, nl=False)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2 if err else 1)  # or Python fails on it again as it ends
        if not err:
            raise UserError(f"The result could not be printed ({error.strerror}).") from None


def show(text: str, err: bool = False) -> None:
    """One line of data, to stdout. A file's name cannot send the terminal a command."""
    put(printable(text) + "\n", err)


def show_lines(text: str) -> None:
    for line in text.split("\n"):
        show(line)


def say(text: str) -> None:
    """A message, to stderr."""
    show(text, err=True)
