"""Jinja templates to HTML, and HTML to PDF."""

import contextlib
import io
from base64 import b64encode
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from bbs_check.basics.resources import TEMPLATES
from bbs_check.checking.verdicts import WORDS
from bbs_check.version import __version__

NO_PANGO = (
    "No PDF was written, because the Pango library is missing; the report is in HTML instead, "
    "which a browser can print. "
    "For PDFs, install Pango: on Windows with MSYS2 (pacman -S mingw-w64-x86_64-pango), "
    "on macOS with `brew install pango`, "
    "on Debian or Ubuntu with `apt install libpango-1.0-0 libpangoft2-1.0-0`. The README has the steps."
)


def data_address(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{b64encode(data).decode()}"


@cache
def _fonts() -> Markup:
    faces = {"normal": "DejaVuSans-subset.woff", "bold": "DejaVuSans-Bold-subset.woff"}
    rules = []
    for weight, name in faces.items():
        address = data_address("font/woff", (TEMPLATES / "fonts" / name).read_bytes())
        rules.append(f"@font-face{{font-family:Report;font-weight:{weight};src:url({address})}}")
    return Markup("\n".join(rules))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"fonts": _fonts, "version": __version__, "verdicts": WORDS}
    environment.filters["n"] = lambda value: "–" if value is None else f"{value:,.0f}"
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


@cache
def _weasyprint() -> Any:
    try:
        # It prints its own advice to stdout, where the JSON goes.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


def can_write_pdf() -> bool:
    return _weasyprint() is not None


@cache
def _font_configuration() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()


def to_pdf(html: str, attachments: dict[str, str] | None = None) -> bytes:
    """PDF/A-3. Only data: addresses are fetched, so nothing that a workbook names is ever opened."""
    weasyprint = _weasyprint()
    page = weasyprint.HTML(string=html, url_fetcher=weasyprint.URLFetcher(allowed_protocols=["data"]))
    attached = [
        weasyprint.Attachment(
            string=text.encode(), name=name, description="The result of the check", relationship="Data"
        )
        for name, text in (attachments or {}).items()
    ]
    return bytes(page.write_pdf(pdf_variant="pdf/a-3b", attachments=attached, font_config=_font_configuration()))
