"""A file on the desktop that starts the page again, in the same folders."""

import shlex
import sys
from pathlib import Path

from platformdirs import user_desktop_path

from bbs_check.disk.writing import write_file
from bbs_check.page.workspace import Workspace


def shortcut_text(workspace: Workspace, platform: str) -> tuple[str, str]:
    """The file's suffix and its content."""
    command = [sys.executable, "-P", "-m", "bbs_check", "serve", "--config", str(workspace.config)]
    command += [str(workspace.folder)] if workspace.folder else []
    if platform == "win32":
        # A backslash before a closing quote would escape it.
        home, *words = (
            '"{}"'.format(own.replace("%", "%%") + "." * own.endswith("\\")) for own in (str(workspace.home), *command)
        )
        lines = ["@echo off", "chcp 65001 >nul", f"pushd {home} && {' '.join(words)}", "if errorlevel 1 pause", ""]
        return ".cmd", "\r\n".join(lines)
    if platform == "darwin":
        return ".command", f"#!/bin/sh\ncd {shlex.quote(str(workspace.home))} && exec {shlex.join(command)}\n"
    quoted = (
        '"{}"'.format(own.translate({ord(sign): f"\\\\{sign}" for sign in '"`$'}).replace("%", "%%")) for own in command
    )
    entry = {
        "Type": "Application",
        "Name": "bbs-check",
        "Path": workspace.home,
        "Exec": " ".join(quoted),
        "Terminal": "true",
    }
    return ".desktop", "[Desktop Entry]\n" + "".join(f"{key}={value}\n" for key, value in entry.items())


def make_shortcut(workspace: Workspace) -> Path:
    suffix, text = shortcut_text(workspace, sys.platform)
    path = user_desktop_path() / f"bbs-check {workspace.home.name}{suffix}"
    write_file(path, text)
    path.chmod(0o755)
    return path
