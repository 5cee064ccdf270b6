"""Microsoft's compound file, which holds an xls workbook, an encrypted one of any kind, or some other document."""

from io import BytesIO

import olefile

from bbs_check.basics.errors import Unreadable
from bbs_check.reading.files.package import PASSWORD

# Excel encrypts with this when only a workbook's structure is protected, and opens such a file without asking.
_DEFAULT_PASSWORD = "VelvetSweatshop"


def decrypted(data: bytes) -> bytes:
    import msoffcrypto  # slow to import, and seldom needed

    try:
        file = msoffcrypto.OfficeFile(BytesIO(data))
        file.load_key(password=_DEFAULT_PASSWORD)
        file.decrypt(plain := BytesIO())
    except Exception:  # a wrong password shows itself in many ways
        raise Unreadable(PASSWORD) from None
    return plain.getvalue()


def opened(data: bytes) -> bytes:
    """The bytes of the workbook within."""
    try:
        streams = {path[-1].lower() for path in olefile.OleFileIO(BytesIO(data)).listdir(storages=True)}
    except Exception:  # xlrd is more lenient, and gives its own cause
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise Unreadable(PASSWORD) from None
        return data
    if any("drmencrypted" in name or "drmcontent" in name for name in streams):
        raise Unreadable("it is protected by a sensitivity label or by rights management. Ask for an unprotected copy")
    if "encryptedpackage" in streams:
        return decrypted(data)
    if streams & {"worddocument", "powerpoint document", "__properties_version1.0"} and "workbook" not in streams:
        raise Unreadable("it is a Word, PowerPoint or Outlook file, not a spreadsheet. Ask for the Excel workbook")
    return data
