"""Rows written as XML, and spliced into a workbook of which openpyxl writes all the rest.

openpyxl and XlsxWriter both take longer over the cells of a large schedule than its whole check does.
"""

import re
import shutil
from collections.abc import Iterable, Mapping
from datetime import date, time, timedelta
from html import escape
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

import numpy as np
from openpyxl.utils.datetime import to_excel

_END_OF_ROWS = re.compile(rb"</sheetData>|<sheetData ?/>")
_ROW = "\0"  # stands for the number of the row; XML forbids it, so no text holds it
_BUFFER_BYTES = 256 * 1024
_COMPRESSION = 3  # zlib's default takes twice as long, for a file that is a tenth smaller


def cell_xml(letter: str, value: Any, style: int = 0) -> str:
    """A cell for any row of a column, or nothing for a blank with no style. It is never a formula or an error.

    Text must be fit for XML already, and a number finite.
    """
    start = f'<c r="{letter}{_ROW}"' + (f' s="{style}"' if style else "")
    if isinstance(value, str):
        spaced = ' xml:space="preserve"' if value != value.strip() else ""
        return f'{start} t="inlineStr"><is><t{spaced}>{escape(value, quote=False)}</t></is></c>'
    if value is None:
        return f"{start}/>" if style else ""
    if isinstance(value, bool | np.bool_):
        return f'{start} t="b"><v>{int(value)}</v></c>'
    number = to_excel(value) if isinstance(value, date | time | timedelta) else float(value)
    return f"{start}><v>{number:.16g}</v></c>"


class Rows:
    """The rows that follow those which openpyxl writes on one sheet."""

    def __init__(self) -> None:
        self.file = TemporaryFile(buffering=_BUFFER_BYTES)  # noqa: SIM115  `splice` closes it

    def add(self, number: int, cells: Iterable[str], height: float = 0) -> None:
        """`cells` come from `cell_xml`. Rows and columns must be in rising order."""
        sized = f' ht="{height:g}" customHeight="1"' if height else ""
        self.file.write(f'<row r="{number}"{sized}>{"".join(cells).replace(_ROW, str(number))}</row>'.encode())


def splice(workbook: IO[bytes], rows_by_part: Mapping[str, Rows], target: Any) -> None:
    """Copy a workbook to a path or an open file, with more rows at the end of some sheets."""
    with ZipFile(workbook) as source, ZipFile(target, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as copy:
        for name in source.namelist():
            xml = source.read(name)
            if name not in rows_by_part:
                copy.writestr(name, xml)
                continue
            before, after = _END_OF_ROWS.split(xml)
            with rows_by_part[name].file as rows:
                is_huge = len(xml) + rows.tell() >= ZIP64_LIMIT
                rows.seek(0)
                with copy.open(name, "w", force_zip64=is_huge) as part:
                    part.write(before if b"<sheetData>" in before else before + b"<sheetData>")
                    shutil.copyfileobj(rows, part, _BUFFER_BYTES)
                    part.write(b"</sheetData>" + after)
