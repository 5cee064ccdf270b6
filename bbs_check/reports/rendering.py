"""Jinja templates to HTML, and HTML to PDF."""

import contextlib
import io
import logging
import re
import zlib
from base64 import b64encode
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from bbs_check.basics.resources import TEMPLATES
from bbs_check.checking.verdicts import WORDS
from bbs_check.reports.browser_pdf import NOT_PDF_A, installed_browser, printed
from bbs_check.reports.windows_pango import find_pango
from bbs_check.version import __version__

_CODES_NAMED = 5
NO_PANGO = (
    "No PDF was written, because neither the Pango library nor Edge or Chrome was found; the report is in HTML "
    "instead, which any browser can print. For PDFs, install Pango or one of those: the README has the steps."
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
        find_pango()
        # It prints its own advice to stdout, where the JSON goes.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


def can_write_pdf() -> bool:
    return _weasyprint() is not None or installed_browser() is not None


@cache
def _font_configuration() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()


class _MissingGlyphs(logging.Handler):
    """Collects the characters that WeasyPrint found in no font."""

    def __init__(self) -> None:
        super().__init__()
        self.found: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if ".notdef" in (message := record.getMessage()):
            self.found.update(chr(int(code, 16)) for code in re.findall(r"\(U\+([0-9A-F]+)\)$", message))


def _deflate_attachments(_document: Any, pdf: Any) -> None:
    """Left to itself, the library deflates each twice and at its slowest level: most of the time for a large result."""
    for part in pdf.objects:
        if getattr(part, "extra", {}).get("Type") == "/EmbeddedFile" and part.compress:
            part.stream, part.compress = [zlib.compress(b"\n".join(part.stream))], False
            part.extra["Filter"] = "/FlateDecode"


def _pdf(html: str, attachments: dict[str, str]) -> tuple[bytes, set[str]]:
    weasyprint = _weasyprint()
    page = weasyprint.HTML(string=html, url_fetcher=weasyprint.URLFetcher(allowed_protocols=["data"]))
    attached = [
        weasyprint.Attachment(
            string=text.encode(), name=name, description="The result of the check", relationship="Data"
        )
        for name, text in attachments.items()
    ]
    weasyprint.LOGGER.addHandler(missing := _MissingGlyphs())
    try:
        data = page.write_pdf(
            pdf_variant="pdf/a-3b",
            attachments=attached,
            font_config=_font_configuration(),
            finisher=_deflate_attachments,
        )
    finally:
        weasyprint.LOGGER.removeHandler(missing)
    return bytes(data), missing.found


def to_pdf(html: str, attachments: dict[str, str] | None = None, notes: list[str] | None = None) -> bytes:
    """PDF/A-3, where Pango loads. Only data: addresses are fetched, so nothing that a workbook names is ever opened."""
    html = html.encode("utf-8", "replace").decode()
    if _weasyprint() is None:
        (notes if notes is not None else []).append(NOT_PDF_A)
        return printed(html)
    data, missing = _pdf(html, attachments or {})
    if not missing:
        return data
    # PDF/A forbids the empty box, and a reader must know that something is left out.
    codes = ", ".join(f"U+{ord(sign):04X}" for sign in sorted(missing)[:_CODES_NAMED])
    codes += ", …" * (len(missing) > _CODES_NAMED)
    note = (
        f"No font on this computer has {len(missing)} of the characters ({codes}), "
        "so the PDF shows ? for them. Install a font for that script, or use the HTML report."
    )
    if notes is not None:
        notes.append(note)
    html = html.translate(dict.fromkeys(map(ord, missing), "?"))
    return _pdf(html.replace("</body>", f'<p class="soft">{note}</p></body>'), attachments or {})[0]
