"""The zip container of xlsx, xlsb and ods files, with the limits that guard it."""

import posixpath
import re
from collections.abc import Iterator
from functools import cached_property
from io import BytesIO
from typing import IO, Any
from urllib.parse import unquote
from zipfile import ZipFile

from defusedxml import ElementTree

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import UNPACKED_BYTES

PASSWORD = "it is password-protected. Ask for a copy without the password"
_ENTITIES = "it declares XML entities, which no spreadsheet needs and which are refused"
_CHUNK = 1024**2


def local(name: str) -> str:
    """An XML name without its namespace, which differs between the transitional and the strict form."""
    return name.rpartition("}")[2]


def without_entities(text: str) -> str:
    """XML that has been decoded already, made ready for the parser."""
    if "<!ENTITY" in text:
        raise Unreadable(_ENTITIES)
    return re.sub(r"^\s*(?:<\?xml\s[^<>]*>)?", "", text)


class Package:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self._zip = ZipFile(BytesIO(data))
        parts = self._zip.infolist()
        self._names = {unquote(part.filename).replace("\\", "/").lstrip("/").lower(): part for part in parts}
        if sum(part.file_size for part in parts) > UNPACKED_BYTES:
            raise Unreadable("it unpacks to more than 1 GB, which is the limit. Split the file")
        if any(part.flag_bits & 1 for part in parts):
            raise Unreadable(PASSWORD)
        for name in self._names:
            if name.endswith((".xml", ".rels")):
                with self.open(name) as part:
                    start = part.read(65536).replace(b"\0", b"")
                if b"<!ENTITY" in start or (b"<!DOCTYPE" in start and name.startswith("xl/")):
                    raise Unreadable(_ENTITIES)

    def has(self, name: str) -> bool:
        return name.lower() in self._names

    def open(self, name: str) -> IO[bytes]:
        return self._zip.open(self._names[name.lower()])

    def chunks(self, name: str) -> Iterator[bytes]:
        """Never more than the size that the part declares: a part that lies about it fails its checksum."""
        with self.open(name) as part:
            while chunk := part.read(_CHUNK):
                yield chunk

    def verify(self, *names: str) -> None:
        """Prove the declared sizes of parts that a native library is about to unpack."""
        for name in filter(self.has, names):
            for _ in self.chunks(name):
                pass

    def xml(self, name: str) -> Any:
        return ElementTree.fromstring(b"".join(self.chunks(name)))

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that a part refers to, by the reference's id."""
        folder, name = posixpath.split(part)
        relations = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target")).replace("\\", "/"))).lstrip(
                    "/"
                ),
            )
            for link in (self.xml(relations) if self.has(relations) else ())
        }

    @cached_property
    def workbook(self) -> str:
        """The main part, which may have any name."""
        named = [part for kind, part in self._links("").values() if kind == "officeDocument"]
        return next(filter(self.has, [*named, "xl/workbook.bin"]), "xl/workbook.xml")

    @cached_property
    def _of_workbook(self) -> dict[str, tuple[str, str]]:
        return self._links(self.workbook)

    def part_of_kind(self, kind: str) -> str | None:
        named = [part for own, part in self._of_workbook.values() if own == kind]
        return next(filter(self.has, [*named, f"xl/{kind}{self.workbook[-4:]}"]), None)

    def worksheet(self, link: str, name: str) -> str | None:
        """The part of a listed sheet. None for a chart, a dialog, a macro sheet, or what is left of a macro module."""
        kind, part = self._of_workbook.get(link, ("", ""))
        if not link or re.search("(?i)(?:chart|dialog|macro)sheet", kind + part):
            return None
        if not self.has(part):
            raise Unreadable(f"it is corrupt: its sheet '{name}' is missing. Ask for a fresh copy")
        return part
