"""A picture of a framing plan, with the spans that were measured on it."""

from collections.abc import Sequence
from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from bbs_check.drawings.model import Plan, Span

_PIXELS_PER_BEAM, _LEAST_PIXELS, _MOST_PIXELS = 170, 900, 2600
_PLAN, _SPAN, _LETTERS = "#9aa3ad", "#c2410c", "#1e3a8a"
_LETTER_PIXELS, _TICK_PIXELS = 13, 7


def _label(picture: Image.Image, words: str, middle: Sequence[float], upright: bool) -> None:
    font = ImageFont.load_default(_LETTER_PIXELS)
    tag = Image.new("RGB", (int(font.getlength(words)) + 4, _LETTER_PIXELS + 3), "white")
    ImageDraw.Draw(tag).text((2, 0), words, _LETTERS, font)
    tag = tag.rotate(90, expand=True) if upright else tag
    beside = _LETTER_PIXELS * np.array([upright, not upright])
    x, y = np.array(middle) - beside - np.array(tag.size) / 2
    picture.paste(tag, (int(x), int(y)))


def plan_png(plan: Plan, spans: Sequence[Span]) -> bytes:
    left, bottom, right, top = plan.box
    pixels = np.clip(_PIXELS_PER_BEAM * np.sqrt(len(plan.spans)), _LEAST_PIXELS, _MOST_PIXELS)
    scale = pixels / max(right - left, top - bottom)
    picture = Image.new("RGB", (int((right - left) * scale) + 1, int((top - bottom) * scale) + 1), "white")
    pen = ImageDraw.Draw(picture)

    def on_it(points: object) -> np.ndarray:
        return np.clip((np.reshape(points, (-1, 2, 2)) - (left, top)) * (scale, -scale), -1e6, 1e6)  # type: ignore[call-overload]

    for line in on_it(plan.lines).reshape(-1, 4).tolist():
        pen.line(line, _PLAN)
    for span, (start, end) in zip(spans, on_it([span.faces for span in spans]), strict=True):
        way = (end - start) / max(np.hypot(*(end - start)), 1)
        tick = np.array([way[1], -way[0]]) * _TICK_PIXELS
        for one, other in ((start, end), (start - tick, start + tick), (end - tick, end + tick)):
            pen.line([*one, *other], _SPAN, 2)
        _label(picture, f"{span.mark} {span.clear_mm:g}", (start + end) / 2, bool(abs(way[1]) > abs(way[0])))
    picture.save(buffer := BytesIO(), "PNG")
    return buffer.getvalue()
