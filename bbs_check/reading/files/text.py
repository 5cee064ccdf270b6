"""Files of text, whatever their names: csv and tsv, web pages, and XML."""

import re

from bbs_check.basics.errors import Unreadable
from bbs_check.reading.files import delimited, ods, web_page, xml_2003
from bbs_check.reading.files.delimited import Merit
from bbs_check.reading.files.encodings import decoded, possible_encodings
from bbs_check.reading.files.sheet import Sheet

_NOT_A_SPREADSHEET = "it is corrupt, or not a spreadsheet. Accepted: xlsx, xlsm, xls, xlsb, ods, csv and tsv"
_PARTLY_COPIED = "it is only partly copied: some of it is filled with zeros. Ask for a fresh copy"
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_HEAD = 200_000  # bytes, on which the encodings are tried
# A copy is made at its full size first and then filled in. No text holds this many zero bytes together.
_NOT_YET_COPIED = bytes(8)
_MIME = re.compile(r"(?im)\A(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,12}?mime-version:")
_HTML = re.compile(r"(?i)<(?:!doctype html|html|head|meta|body|table|style|div|p|br|span|font|center|h\d)\b")


def _is_marked_up(text: str) -> bool:
    return bool(re.match(r"\s*<(?:[!?]|[\w:]+[\s>/])", text) or re.search(r"(?i)<table\b[^<>]*>\s*<t", text[:2000]))


def _read_marked_up(text: str) -> list[Sheet]:
    start = text[:20000]
    if re.search(r"<(?:\w+:)?Workbook\b", start) and not re.search(r"(?i)<html\b", start):
        return xml_2003.read(text)
    if "urn:oasis:names:tc:opendocument" in start and "<office:document" in start:
        return ods.read_flat(text)
    if _HTML.search(start):
        return web_page.read(text)
    raise Unreadable("it is XML of a kind that is no spreadsheet. Export it as xlsx or csv")


def _encoding(data: bytes, merit: Merit, notes: list[str]) -> str:
    def tried(name: str) -> tuple[int, ...]:
        head = decoded(data[:_HEAD], name)
        return merit(web_page.read_part(head)) if _is_marked_up(head) else delimited.best_separator(head, merit)[1]

    if len(names := possible_encodings(data)) == 1:
        return names[0]
    name = max(names, key=tried)
    notes.append(f"The text is not UTF-8 and was read as {name}. If names look wrong, set encoding in [[layout]].")
    return name


def _is_in_two_encodings(data: bytes, text: str) -> bool:
    if possible_encodings(data[:4000])[0].startswith(("utf-16", "utf-32")):
        return any(len(re.findall(rb"[,;\t]\d", row)) > 2 for row in re.findall(rb"[\t -~]{12,}", data))
    return bool(re.search("(?:[ -~]\0){8}", text))


def read(data: bytes, encoding: str | None, merit: Merit, notes: list[str]) -> list[Sheet]:
    if _NOT_YET_COPIED in data and not _BINARY.search(
        data[: data.index(_NOT_YET_COPIED)].decode("latin-1").replace("\0", "")
    ):
        raise Unreadable(_PARTLY_COPIED)
    if _MIME.match(data[:4000].decode("latin-1").removeprefix("ï»¿").lstrip()):
        return web_page.read_archive(data.removeprefix(b"\xef\xbb\xbf").lstrip())
    head = decoded(data[:20000], encoding or possible_encodings(data[:20000])[0])
    if _NOT_YET_COPIED in data or len(_BINARY.findall(head)) > len(head) / 100:
        raise Unreadable(_NOT_A_SPREADSHEET)
    text = decoded(data, encoding or _encoding(data, merit, notes))
    if text.endswith("\0\0"):
        raise Unreadable(_PARTLY_COPIED)
    if b"\0" in data and _is_in_two_encodings(data, text):
        raise Unreadable(
            "part of it is in UTF-16 and part is not, as when one file is appended to another. Export it again"
        )
    return _read_marked_up(text) if _is_marked_up(text) else [delimited.read(text, merit)]
