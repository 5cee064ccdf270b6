"""The reviewer's logo, made fit for PDF/A."""

from functools import lru_cache
from io import BytesIO
from pathlib import Path

from bbs_check.basics.errors import UserError
from bbs_check.reports.rendering import data_address

# It is printed up to 45 by 16 mm. PDF/A forbids smoothing, so a small one is enlarged here.
_PIXELS = (1060, 378)


@lru_cache(maxsize=1)
def _as_plain_png(data: bytes) -> bytes:
    """In RGB, since the PDF's colour profile is: a printer's CMYK logo would break it."""
    from PIL import Image, ImageFile, ImageOps

    # WeasyPrint turns this on for the whole process, and half a picture would then pass.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        Image.open(BytesIO(data), formats=("PNG", "JPEG")).verify()
        picture = ImageOps.exif_transpose(Image.open(BytesIO(data))).convert("RGBA")
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    plain = Image.new("RGB", picture.size, "white")
    plain.paste(picture, mask=picture)
    ImageOps.contain(plain, _PIXELS, Image.Resampling.LANCZOS).save(png := BytesIO(), "PNG")
    return png.getvalue()


def logo_address(path: Path | None) -> str | None:
    if path is None:
        return None
    try:
        data = path.read_bytes()
    except OSError as error:
        raise UserError(f"{path}: the logo cannot be opened ({error.strerror}).") from None
    if not data.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        raise UserError(f"{path}: the logo must be a PNG or JPEG picture.")
    try:
        return data_address("image/png", _as_plain_png(data))
    except Exception:  # each decoder fails in its own way
        raise UserError(f"{path}: the logo is damaged or far too large. Save it again as PNG or JPEG.") from None
