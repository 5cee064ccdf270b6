"""The zip container of xlsx, xlsb and ods files, with the limits that guard it."""

import posixpath
from collections.abc import Iterator
from io import BytesIO
from typing import IO, Any
from zipfile import ZipFile

from defusedxml import ElementTree

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import UNPACKED_BYTES

PASSWORD = "it is password-protected. Ask for a copy without the password"
_CHUNK = 4 * 1024**2


class Package:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self._zip = ZipFile(BytesIO(data))
        parts = self._zip.infolist()
        self._names = {part.filename.replace("\\", "/").lower(): part for part in parts}
        if sum(part.file_size for part in parts) > UNPACKED_BYTES:
            raise Unreadable("it unpacks to more than 1 GB, which is the limit. Split the file")
        if any(part.flag_bits & 1 for part in parts):
            raise Unreadable(PASSWORD)
        for name in self._names:
            if name.endswith((".xml", ".rels")):
                with self.open(name) as part:
                    start = part.read(65536).replace(b"\0", b"")
                if b"<!ENTITY" in start or (b"<!DOCTYPE" in start and name.startswith("xl/")):
                    raise Unreadable("it declares XML entities, which no spreadsheet needs and which are refused")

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

    def targets(self, relations: str) -> dict[str, str]:
        """The workbook's parts by relationship id."""
        return {
            link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target"))).lstrip("/")
            for link in self.xml(relations)
        }
