"""Prints a report with an installed Edge or Chrome, where Pango cannot load."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from bbs_check.disk.writing import WriteError

NOT_PDF_A = "This copy was printed by a browser, because Pango is missing. It is not PDF/A, and has no attached result."
_NAMES = ("msedge", "microsoft-edge", "google-chrome", "google-chrome-stable", "chrome", "chromium", "chromium-browser")
_WINDOWS_HOMES = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_ON_WINDOWS = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
_ON_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
_FLAGS = (
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--no-pdf-header-footer",
)  # fmt: skip
_NOTHING_FETCHED = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:\">"
)
_SECONDS = 120


def installed_browser() -> str | None:
    places = [Path(os.environ[home], own) for own in _ON_WINDOWS for home in _WINDOWS_HOMES if home in os.environ]
    places += [Path(f"/Applications/{name}.app/Contents/MacOS/{name}") for name in _ON_MACOS]
    # Windows would look for a bare name in the working directory first.
    on_the_path = (shutil.which(name) for name in (() if os.name == "nt" else _NAMES))
    return next((str(own) for own in places if own.is_file()), None) or next(filter(None, on_the_path), None)


def printed(html: str) -> bytes:
    html = html.replace("<title>", f"{_NOTHING_FETCHED}<title>", 1)
    html = html.replace("</body>", f'<p class="soft">{NOT_PDF_A}</p></body>')
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page, pdf = Path(folder, "report.html"), Path(folder, "report.pdf")
        page.write_text(html, encoding="utf-8")
        own = [f"--user-data-dir={Path(folder, 'profile')}", f"--print-to-pdf={pdf}", page.as_uri()]
        try:
            subprocess.run([str(installed_browser()), *_FLAGS, *as_root, *own], capture_output=True, timeout=_SECONDS)
            return pdf.read_bytes()
        except (OSError, subprocess.TimeoutExpired):
            raise WriteError(
                "Pango is missing, and the browser could not print the PDF. Use the HTML report."
            ) from None
