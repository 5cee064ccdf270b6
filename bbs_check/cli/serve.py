"""`serve`."""

import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from bbs_check.basics.errors import UserError
from bbs_check.cli import options
from bbs_check.cli.options import say, show
from bbs_check.cli.paths import one_path
from bbs_check.disk.folders import real


def serve(
    folder: Annotated[
        Path | None, typer.Argument(help="A folder of schedules and drawings.", readable=False, callback=one_path)
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="Default: any that is free.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    shortcut: Annotated[bool, typer.Option("--shortcut", help="Also put a shortcut on the desktop.")] = False,
    config: options.Config = None,
) -> None:
    """Review schedules in the browser. What you decide is saved in the working directory."""
    from bbs_check.page.server import Server
    from bbs_check.page.shortcut import make_shortcut
    from bbs_check.page.workspace import Workspace

    if folder and not folder.is_dir():
        raise UserError(f"{folder}: there is no such folder.")
    workspace = Workspace.here(folder, config)
    with Server(workspace, port) as server:
        show(server.address)
        say(f"Your decisions are saved in {workspace.home}. Leave this window open; Ctrl+C stops it.")
        if folder and workspace.home.is_relative_to(real(folder)):
            say("That is inside the folder of schedules, so whoever can write there can change the rules.")
        if shortcut:
            say(f"Made {make_shortcut(workspace)}")
        if not no_browser:
            webbrowser.open(server.address)
        server.run()
