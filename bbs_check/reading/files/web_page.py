"""Web pages, which office systems export under the name .xls, and Excel's single-file web page (MHTML)."""

import re
from email import message_from_bytes, policy
from html import unescape
from html.parser import HTMLParser
from typing import Any

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.encodings import decoded, possible_encodings
from bbs_check.reading.files.number_formats import unit_after
from bbs_check.reading.files.sheet import Address, Formula, Sheet

_PARTLY_COPIED = "it is a web page that is only partly copied. Ask for a fresh copy"
_UNSEEN = {"script", "style", "title", "xml", "template", "noframes", "comment"}  # the last is a LibreOffice note
_BLOCKS = {"br", "p", "div", "li", "caption", "hr", "h1", "h2", "h3", "h4", "h5", "h6"}
_WIDEST_SPAN, _TALLEST_SPAN = 1000, 65534  # as the HTML standard has them
_EXCEL_NOTE = re.compile(r"(?is)<a\s+class=.?msocomanch\b.{0,500}?</a>")
# How LibreOffice lists and heads the sheets of a workbook.
_SHEET_LINK = re.compile(r'<A HREF="#table\d+">')
_SHEET_HEAD = re.compile(r'<A NAME="table\d+"><h1>[^<]*<em>([^<]*)</em></h1></A>')
_SHEET_ENTRY = re.compile(r"(?is)<x:ExcelWorksheet>(.*?)</x:ExcelWorksheet>")


def _span(text: str | None, most: int) -> int:
    found = re.match(r"\s*(\d{1,6})", text or "")
    return min(int(found[1]) or 1, most) if found else 1


class _Page(HTMLParser):
    """Lays a page out as Excel does: its tables one under another, and each line of other text in a row of its own."""

    def __init__(self) -> None:
        super().__init__()
        self.values: dict[Address, Any] = {}
        self.formulas: dict[Address, Formula] = {}
        self.units: dict[Address, str] = {}
        self.merged: list[tuple[int, int, int, int]] = []
        self.hidden: set[int] = set()
        self.row = self.column = self.tables = self.open_tables = 0
        self.in_row, self.unseen = False, ""
        self.cell: dict[str, str | None] | None = None  # the attributes of the open cell
        self.words: list[str] = []
        self.spanned_to: dict[int, int] = {}  # by column: the last row that a cell from above takes

    def end_text(self) -> None:
        text, cell = " ".join("".join(self.words).split()), self.cell
        self.words, self.cell = [], None
        if cell is None:
            if text and not self.in_row:
                self.row += 1
                self.values[self.row, 1] = text
            return
        at = self.row, self.column
        across, down = _span(cell.get("colspan"), _WIDEST_SPAN), _span(cell.get("rowspan"), _TALLEST_SPAN)
        if across > 1 or down > 1:
            self.merged.append((*at, self.row + down - 1, self.column + across - 1))
        if down > 1:
            self.spanned_to |= dict.fromkeys(range(self.column, self.column + across), self.row + down - 1)
        self.column += across - 1
        if text:
            self._put(at, text, cell)

    def _put(self, at: Address, text: str, cell: dict[str, str | None]) -> None:
        """Excel and LibreOffice keep the unrounded number beside the one that is shown."""
        exact = cell.get("x:num") or cell.get("sdval") or ""
        is_number = re.fullmatch(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?", exact) and not re.search(r"\d[/-]\w+[/-]", text)
        self.values[at] = float(exact) if is_number else text
        if is_number and (unit := unit_after(text, float(exact))):
            self.units[at] = unit
        if formula := cell.get("x:fmla"):
            self.formulas[at] = Formula(formula.removeprefix("="), *at)
        check_cells(len(self.values))

    def _start_row(self) -> None:
        self.row, self.column, self.in_row = self.row + 1, 0, True
        check_rows(self.row)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("table", "tr", "td", "th"):
            self.end_text()
            self.unseen = ""
        if tag == "table":
            self.tables, self.open_tables, self.in_row, self.spanned_to = (
                self.tables + 1,
                self.open_tables + 1,
                False,
                {},
            )
        elif tag == "tr":
            self._start_row()
            if re.search(r"display\s*:\s*none", dict(attrs).get("style") or "") or "hidden" in dict(attrs):
                self.hidden.add(self.row)
        elif tag in ("td", "th"):
            if not self.in_row:
                self._start_row()
            self.column, self.cell = self.column + 1, dict(attrs)
            while self.spanned_to.get(self.column, 0) >= self.row:
                self.column += 1
        elif tag in _UNSEEN:
            self.unseen = self.unseen or tag
        elif tag == "input" and dict(attrs).get("type") in (None, "text", "number"):
            self.words.append(dict(attrs).get("value") or "")
        elif tag in _BLOCKS:
            self._break_line()

    def _break_line(self) -> None:
        if self.cell is None:
            self.end_text()
        else:
            self.words.append(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("table", "tr", "td", "th"):
            self.end_text()
            self.in_row &= tag in ("td", "th")
        if tag == "table":
            self.open_tables, self.spanned_to = max(self.open_tables - 1, 0), {}
        elif tag in ("body", "html"):
            self.open_tables = 0
        elif tag == self.unseen:
            self.unseen = ""
        elif tag in _BLOCKS:
            self._break_line()

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.words.append(data)

    def sheet(self, name: str) -> Sheet:
        sheet = Sheet(name, merged=self.merged, hidden_rows=frozenset(self.hidden), formulas=self.formulas)
        sheet.shown_units = self.units
        return sheet.fill(sparse=self.values)


def _parsed(text: str) -> _Page:
    page = _Page()
    # Excel's conditional markers, such as <![endif]>, are not HTML.
    page.feed(re.sub(r"(?<!--)<!\[(?:if [^<>]*|endif)\]>", "", _EXCEL_NOTE.sub("", text)))
    page.close()
    page.end_text()
    return page


def read_part(text: str, name: str = "Sheet1") -> Sheet:
    return _parsed(text).sheet(name)


def _ends_early(text: str) -> bool:
    """Exporters may leave the body open, but then end with their table."""
    lower = text.lower()
    rest = lower.rpartition("</table>")[2]
    return (
        "<body" in lower and not re.search("</(?:body|html)>", rest) and bool(re.sub(r"</\w+>|<br ?/?>|\s", "", rest))
    )


def read(text: str) -> list[Sheet]:
    if re.search(r"(?i)<frameset\b", text):
        raise Unreadable(
            "it is a web page whose sheets are in a separate folder. Open it in Excel, and save it as xlsx"
        )
    before, *parts = _SHEET_HEAD.split(text)
    names, pages = parts[::2] or ["Sheet1"], [_parsed(part) for part in parts[1::2] or [text]]
    if not any(page.tables for page in pages):
        raise Unreadable("it is a web page with no table, not a spreadsheet. A download may have failed")
    if any(page.open_tables for page in pages) or _ends_early(text) or len(_SHEET_LINK.findall(before)) > len(pages):
        raise Unreadable(_PARTLY_COPIED)
    return [page.sheet(unescape(name)) for name, page in zip(names, pages, strict=True)]


def read_archive(data: bytes) -> list[Sheet]:
    message = message_from_bytes(data, policy=policy.default)
    if any("CloseBoundary" in type(defect).__name__ for part in message.walk() for defect in part.defects):
        raise Unreadable(_PARTLY_COPIED)
    pages = []
    for part in message.walk():
        if part.get_content_type() == "text/html" and isinstance(body := part.get_payload(decode=True), bytes):
            name = str(part.get("Content-Location", "")).replace("\\", "/").rpartition("/")[2]
            pages.append((name, decoded(body, possible_encodings(body)[0])))
    # The first page lists the sheets; another holds the strip of their tabs.
    listed = {
        source[1].rpartition("/")[2]: (unescape(tab[1]), "SheetHidden" in entry or "SheetVeryHidden" in entry)
        for entry in _SHEET_ENTRY.findall(pages[0][1] if pages else "")
        if (tab := re.search(r"<x:Name>([^<]*)", entry)) and (source := re.search(r'(?i)HRef="([^"]*)"', entry))
    }
    sheets = []
    for number, (location, text) in enumerate(pages, 1):
        if location in listed or not (listed or "<frameset" in text):
            name, hidden = listed.get(location, (f"Sheet{number}", False))
            sheets.append(read_part(text, name))
            sheets[-1].hidden = hidden
    if len(sheets) < len(listed) or not sheets:
        raise Unreadable(_PARTLY_COPIED if listed else "it is an e-mail or an archive of pages, not a spreadsheet")
    return sheets
