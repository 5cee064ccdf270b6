"""csv and tsv, in any encoding and with any separator that Excel saves."""

import codecs
import csv
import re
from collections import Counter
from io import StringIO

from charset_normalizer import from_bytes

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import check_rows
from bbs_check.reading.files.sheet import Sheet

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_A_SPREADSHEET = "it is corrupt, or not a spreadsheet. Accepted: xlsx, xlsm, xls, xlsb, ods, csv and tsv"
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def _encoding(data: bytes, notes: list[str]) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    start = data[:4000]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        nearly = data[:1_000_000].decode("utf-8", "replace")
        if len(re.findall("[^\x00-\x7f]", nearly)) > 3 * nearly.count("\ufffd"):
            return "utf-8"  # with a stray byte
        # Western text has its few special signs singly; detection is unreliable on so little evidence.
        best = from_bytes(data[:1_000_000]).best() if re.search(rb"[\x80-\xff]{3}", data) else None
        name = best.encoding if best else "cp1252"
        notes.append(f"The text is not UTF-8 and was read as {name}. If names look wrong, set encoding in [[layout]].")
        return name
    return "utf-8"


def _separator(text: str) -> str:
    """The one that splits most lines into the same number of cells. A comma loses ties: it may be a decimal mark."""

    def regularity(separator: str) -> float:
        widths = Counter(len(row) for row in csv.reader(StringIO(text[:50000], newline=None), delimiter=separator))
        lines = max((count for width, count in widths.items() if width > 1), default=0)
        return lines * (0.75 if separator == "," else 1)

    return max(",;\t|", key=regularity)


def read(data: bytes, encoding: str | None, notes: list[str]) -> Sheet:
    if data.lstrip().startswith((b"%PDF", b"<")):
        raise Unreadable("it is a PDF, a web page or XML, not a spreadsheet. Save it from Excel as xlsx")
    check_rows(sum(1 for _ in re.finditer(rb"[^\r\n,;\t\0 ][^\r\n]*", data)) if len(data) > 2e6 else 0)
    try:
        text = data.decode(encoding or _encoding(data, notes), "replace").lstrip("\ufeff").rstrip("\x1a")
    except LookupError:
        raise Unreadable(f"the encoding '{encoding}' of its [[layout]] setting is unknown") from None
    if len(_BINARY.findall(text, 0, 20000)) > min(len(text), 20000) / 100:
        raise Unreadable(_NOT_A_SPREADSHEET)
    if hint := re.match(r'"?sep=(.)"?[^\r\n]*(?:\r\n|\r|\n)', text):
        separator, text = hint[1], text[hint.end() :]  # Excel does not show this line as a row
    else:
        separator = _separator(text)
    rows = list(csv.reader(StringIO(text, newline=None), delimiter=separator, skipinitialspace=True))
    sheet, width = Sheet("Sheet1", separator=separator), max(map(len, rows), default=0)
    if width * len(rows) > 4 * sum(map(len, rows)):
        return sheet.fill(sparse={(i, j): v for i, row in enumerate(rows, 1) for j, v in enumerate(row, 1) if v})
    return sheet.fill([row + [""] * (width - len(row)) for row in rows])
