"""`nightly`."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from bbs_check.basics.errors import UserError
from bbs_check.cli import options
from bbs_check.cli.options import formats_in, say, show, words
from bbs_check.cli.paths import one_path


def nightly(
    folder: Annotated[Path, typer.Argument(help="The folder of schedules.", readable=False, callback=one_path)],
    out: Annotated[Path, typer.Option(help="Folder for the reports, the index and the run's state.")],
    formats: options.Formats = None,
    config: options.Config = None,
    members: options.Members = None,
    waivers: options.Waivers = None,
    drawings: options.Drawings = None,
    code: options.Code = None,
    concrete: options.Concrete = None,
    steel: options.Steel = None,
    ductile: options.Ductile = False,
    spec: options.Spec = None,
    select: options.Select = None,
    ignore: options.Ignore = None,
    include: Annotated[
        list[str] | None, typer.Option(help="Check only files that fit this pattern. May be repeated.")
    ] = None,
    exclude: Annotated[list[str] | None, typer.Option(help="Skip files and folders that fit this pattern.")] = None,
    workers: Annotated[int | None, typer.Option(min=1, max=60, help="Files checked at once.")] = None,
    time_limit: Annotated[
        float | None, typer.Option(min=0.001, help="Seconds allowed for each file. Default: 300.")
    ] = None,
) -> None:
    """Check what has changed in a folder, and write an index of all its schedules."""
    from bbs_check.nightly.digest import digest_lines
    from bbs_check.nightly.run import run_nightly
    from bbs_check.nightly.state import FOLDER
    from bbs_check.settings import Settings, load_settings

    try:
        chosen, fault = formats_in(formats), None
        settings = load_settings(
            config, members=members, waivers=waivers, code=code, concrete=concrete, steel=steel,
            ductile=ductile or None, spec=spec, select=words(select), ignore=words(ignore),
            drawings=options.files(drawings),
        )  # fmt: skip
    except UserError as error:
        # Last night's summary must not go on saying that all is well.
        if not os.path.lexists(out / FOLDER):
            raise
        chosen, fault, settings = [], str(error), Settings()
    flags = {
        "include": include and tuple(include),
        "exclude": exclude and tuple(exclude),
        "workers": workers,
        "time_limit_s": time_limit,
    }
    own = settings.nightly.model_copy(update={key: value for key, value in flags.items() if value})
    summary = run_nightly(folder, out, settings.model_copy(update={"nightly": own}), chosen, say, fault)
    with suppress(UserError):  # these lines only repeat summary.json, whose exit code stands
        for line in digest_lines(summary, out):
            show(line, err=bool(summary["error"]))
    raise typer.Exit(summary["exit_code"])
