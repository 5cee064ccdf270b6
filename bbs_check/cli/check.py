"""`check` and `read`."""

import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from bbs_check.basics.errors import UserError
from bbs_check.basics.printable import printable
from bbs_check.checking.verdicts import exit_code
from bbs_check.cli import options
from bbs_check.cli.options import formats_in, put, say, show, words
from bbs_check.cli.paths import expanded, one_path
from bbs_check.disk.folders import left_in_output, real
from bbs_check.drawings.limits import SUFFIXES

_LARGE_BYTES = 2_000_000


def _progress(path: Path, number: int, total: int) -> AbstractContextManager[Any]:
    """A spinner on a terminal; in a log, a line for each file of a long run."""
    text = f"Checking {printable(path.name)}" + (f" ({number} of {total})" if total > 1 else "")
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        return Console(stderr=True).status(Text(text))
    with suppress(OSError):
        if total > 10 or path.stat().st_size > _LARGE_BYTES:
            say(text)
    return nullcontext()


def check(
    paths: Annotated[list[Path], typer.Argument(help="Schedules, or folders of them.", readable=False)],
    out: Annotated[Path | None, typer.Option(help="Folder for the reports. Default: reports.")] = None,
    formats: options.Formats = None,
    config: options.Config = None,
    members: options.Members = None,
    waivers: options.Waivers = None,
    previous: Annotated[
        Path | None, typer.Option(help="The revision before: its workbook or its result JSON.", callback=one_path)
    ] = None,
    drawings: options.Drawings = None,
    code: options.Code = None,
    concrete: options.Concrete = None,
    steel: options.Steel = None,
    ductile: options.Ductile = False,
    spec: options.Spec = None,
    select: options.Select = None,
    ignore: options.Ignore = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the result, and write no files unless --out is given.")
    ] = False,
    passes: Annotated[bool, typer.Option("--passes", help="Include passed checks in the JSON.")] = False,
) -> None:
    """Check schedules, and write their reports."""
    from bbs_check.settings import load_settings, own_files

    chosen = formats_in(formats)
    settings = load_settings(
        config, members=members, waivers=waivers, previous=previous, code=code, concrete=concrete, steel=steel,
        ductile=ductile or None, spec=spec, select=words(select), ignore=words(ignore), passes=passes or None,
        drawings=options.files(drawings),
    )  # fmt: skip
    from bbs_check.checking.run import Checker
    from bbs_check.checking.sources import sources
    from bbs_check.reports.as_json import file_json, sealed_document
    from bbs_check.reports.terminal import summary_lines

    checker, folder = Checker(settings), out or (None if as_json else Path("reports"))
    given = [own for path in paths for own in expanded(path)]
    found = sources(given, folder, lambda link: say(f"{link} is a link, and was not followed."))
    named = {real(path) for path in (*given, *own_files(settings))}
    for line in (line for path in given for line in left_in_output(path, folder, named)):
        say(line)
    batch = None
    if folder:
        from bbs_check.reports.outputs import Batch

        batch = Batch(folder, chosen, settings, [(source.path, source.relative) for source in found])
    outcomes: list[tuple[str, str | None]] = [("", own.error) for own in checker.drawings if own.error]
    printed, told = [], set()
    for _, error in outcomes:
        say(str(error))
    for number, source in enumerate(found, 1):
        with _progress(source.path, number, len(found)):
            file = checker.check(source, alone=len(found) == 1)
            written = batch.add(number - 1, file) if batch else None
        printed += [file_json(file)] if as_json else []
        for line in (
            [file.error] if file.error else () if as_json else summary_lines(file, written.paths if written else None)
        ):
            show(line, err=bool(file.error))
        outcomes.append((file.verdict, file.error or (written and written.error) or None))
        for line in written.lines() if written else ():
            if line not in told:
                say(line)
                told.add(line)
    if batch and len(found) > 1:
        written = batch.summarise()
        outcomes += [("", error) for error in written.errors]
        for line in written.lines():
            say(line.strip())
    if as_json:
        for piece in sealed_document(settings.code, printed):
            put(piece)
    if all(verdict == "not_a_schedule" and not error for verdict, error in outcomes):
        say("No schedule was found, so nothing was checked.")
    raise typer.Exit(exit_code(outcomes))


def _read_drawing(file: Path) -> None:
    from bbs_check.drawings.load import read_drawing

    if (drawing := read_drawing(file)).error:
        raise UserError(drawing.error)
    from bbs_check.drawings.in_words import drawing_lines

    put("".join(f"{printable(line)}\n" for line in drawing_lines(drawing)))


def read(
    file: Annotated[Path, typer.Argument(help="A schedule, or a drawing.", readable=False, callback=one_path)],
    config: options.Config = None,
    code: options.Code = None,
) -> None:
    """Show how a file is understood: a schedule's columns and rows, or a drawing's notes and members."""
    if file.suffix.lower() in SUFFIXES:
        return _read_drawing(file)
    from bbs_check.checking.run import Checker
    from bbs_check.checking.sources import Source
    from bbs_check.reports.terminal import reading_lines
    from bbs_check.settings import load_settings

    result = Checker(load_settings(config, code=code), drawings=()).check(Source(file, True, file))
    for line in reading_lines(result):
        show(line)
    if result.error:
        say(result.error)
        raise typer.Exit(2)
