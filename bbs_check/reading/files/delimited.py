"""csv and tsv, with any separator that Excel saves, and with quotes that were typed as ditto or inch marks."""

import csv
import re
from collections import Counter
from collections.abc import Callable

from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.sheet import Sheet

Merit = Callable[[Sheet], tuple[int, ...]]  # how much of a sheet can be understood
_SEPARATORS = ",;\t|"
_TRIED_LINES, _TRIED_LETTERS = 600, 200_000
_MOST_LINES_IN_A_CELL = 100
_LIKE_A_ROW = 0.7  # of the usual number of cells


def _lines(text: str) -> list[str]:
    return re.split(r"\r\r?\n|\r|\n", text)


def _usual_width(lines: list[str], separator: str) -> int:
    widths = Counter(re.sub(r'"[^"]+"', "", line).count(separator) + 1 for line in lines[:_TRIED_LINES])
    return max(widths.keys() - {1}, key=lambda width: (widths[width], width), default=1)


def _alone(line: str, separator: str) -> list[str]:
    """One line's cells, where a quote that stands alone, or is never closed, is text."""
    edge = re.escape(separator)
    kept = re.sub(rf'(?<![^{edge}])( *(?:- ?)?)"((?: ?-)? *)(?![^{edge}])', r'"\1""\2"', line)
    if kept.count('"') % 2:
        return line.split(separator)
    return next(csv.reader([kept], delimiter=separator, skipinitialspace=True))


def _record(lines: list[str], first: int, separator: str, width: int) -> tuple[list[str], int] | None:
    """The cells of a row that has quotes, and its number of lines. None where a quote would swallow cells or rows."""
    following = (lines[k] + "\n" for k in range(first, min(first + _MOST_LINES_IN_A_CELL, len(lines))))
    reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        # Words after a closing quote are harmless.
        closed = reader.line_num == 1 and lines[first].count('"') % 2 == 0
        return (_alone(lines[first], separator), 1) if closed else None
    if reader.line_num == 1:
        return None if len(cells) < width == len(_alone(lines[first], separator)) else (cells, 1)
    own = [_alone(line, separator) for line in lines[first : first + reader.line_num]]
    # A cell of several lines shares one row's separators out among them.
    rows = sum(len(line) >= max(_LIKE_A_ROW * width, 3) for line in own)
    return None if (len(cells) != width and own[0][-1] == '"') or rows > 1 else (cells, reader.line_num)


def _sheet(lines: list[str], separator: str) -> Sheet:
    rows, open_quotes, usual_width, k = list[list[str]](), [], _usual_width(lines, separator), 0
    while k < len(lines):
        record = _record(lines, k, separator, usual_width) if '"' in lines[k] else (lines[k].split(separator), 1)
        cells, taken = record or (_alone(lines[k], separator), 1)
        rows.append(cells)
        k += taken
        if not record:
            open_quotes.append((len(rows), next((j for j, cell in enumerate(cells, 1) if '"' in cell), 1)))
    sheet, width = Sheet("Sheet1", separator=separator, open_quotes=open_quotes), max(map(len, rows), default=0)
    sheet.ends_within_a_row = len(rows) > 2 and len("".join(rows[-1])) > 0 and len(rows[-1]) < min(map(len, rows[:-1]))
    if width * len(rows) > 4 * sum(map(len, rows)):
        return sheet.fill(sparse={(i, j): v for i, row in enumerate(rows, 1) for j, v in enumerate(row, 1) if v})
    return sheet.fill([row + [""] * (width - len(row)) for row in rows])


def _regularity(sheet: Sheet) -> float:
    """The lines with the usual number of cells. A comma loses ties: it may be a decimal mark."""
    widths = Counter((sheet.cells != "").sum(axis=1).tolist())
    lines = max((count for width, count in widths.items() if width > 1), default=0)
    return lines * (0.75 if sheet.separator == "," else 1)


def _hinted(text: str) -> tuple[str, str]:
    """The separators that are possible, and the text. Excel does not show a line such as sep=; as a row."""
    if hint := re.match(r'"?sep=(.)"?[^\r\n]*(?:\r\n|\r|\n)', text):
        return hint[1], text[hint.end() :]
    return "".join(sign for sign in _SEPARATORS if sign in text) or ",", text


def best_separator(text: str, merit: Merit) -> tuple[str, tuple[int, ...]]:
    """The one under which most of the first lines is understood, and its merit."""
    separators, text = _hinted(text[:_TRIED_LETTERS])
    sheets = [_sheet(_lines(text)[:_TRIED_LINES], separator) for separator in separators]
    best, _, separator = max((merit(sheet), _regularity(sheet), sheet.separator) for sheet in sheets)
    return separator, best


def read(text: str, merit: Merit) -> Sheet:
    separators, text = _hinted(text)
    check_rows(sum(1 for _ in re.finditer(r"[^\r\n,;\t ][^\r\n]*", text)) if len(text) > 2e6 else 0)
    separator = separators if len(separators) == 1 else best_separator(text, merit)[0]
    check_cells(text.count(separator) + text.count("\n"))
    return _sheet(_lines(text), separator)
