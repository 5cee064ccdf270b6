"""CAD text to plain lines, each with its middle."""

import math
import re
import textwrap

from bbs_check.drawings.files.page import Point, Text

_LETTER = 0.55  # of the height: the width of a narrow font's letter
_WRAPPING_LETTER = 0.5
_LINE = 5 / 3  # of the height: from one line of a paragraph to the next
_LONGEST = 20_000  # characters
_SIGNS = {"%%c": "Ø", "%%d": "°", "%%p": "±", "%%%": "%", "%%u": "", "%%o": "", "%%k": "", "%%129": "Ø"}
_SIGN = re.compile(r"%%(?:\d{3}|[cdpuok%])", re.I)
_CODE = re.compile(
    r"\\(?:U\+(?P<letter>[0-9A-Fa-f]{4})|S(?P<stack>[^;]{0,40});|[ACcFfHQTWp][^;\\]{0,200};|(?P<sign>.))|[{}]"
)
_OWN_HEIGHT = re.compile(r"(?:[{}]|\\[ACcFfQTWp][^;]*;)*\\H(\d*\.?\d+)(x?);")
_ESCAPED = {"P": "\n", "N": "\n", "X": "\n", "~": " ", "\\": "\\", "{": "{", "}": "}"}
_CENTRE, _RIGHT, _MIDDLE = 1, 2, 4  # a TEXT's horizontal alignments; 3 and 5 stretch it between its two points


def _decoded(code: re.Match[str]) -> str:
    if code["letter"]:
        return chr(int(code["letter"], 16)).encode(errors="replace").decode()
    return re.sub(r"[#^]", "/", code["stack"]).strip("/ ") if code["stack"] else _ESCAPED.get(code["sign"] or "", "")


def plain(raw: str) -> str:
    text = _SIGN.sub(lambda sign: _SIGNS.get(sign[0].lower(), " "), raw[:_LONGEST])
    return _CODE.sub(_decoded, text).replace("^I", " ").replace("^J", "\n")


def _moved(point: Point, angle: float, along: float, up: float) -> Point:
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return point[0] + along * cos - up * sin, point[1] + along * sin + up * cos


def single_line(
    raw: str, start: Point, aligned: Point | None, align: tuple[int, int], height: float, angle: float, stretch: float
) -> list[Text]:
    """A TEXT. `align` is its horizontal and its vertical code."""
    if not (words := " ".join(plain(raw).split())):
        return []
    across, down = align
    length = len(words) * height * _LETTER * (stretch or 1)
    if aligned is None or not (across or down):
        return [Text(words, *_moved(start, angle, length / 2, height / 2), length, height, angle)]
    up = 0 if across == _MIDDLE else height / 2 * {2: 0, 3: -1}.get(down, 1)
    if across in (3, 5):
        length = math.dist(start, aligned)
    along = 0 if across in (_CENTRE, _MIDDLE) else length / 2 if not across else -length / 2
    return [Text(words, *_moved(aligned, angle, along, up), length, height, angle)]


def paragraph(
    raw: str, at: Point, attachment: int, height: float, angle: float, box: float, pitch: float
) -> list[Text]:
    """An MTEXT, a line at a time. `attachment` counts its box's nine points from the top left."""
    if (own := _OWN_HEIGHT.match(raw)) and float(own[1]) > 0:
        height = float(own[1]) * (height if own[2] else 1)
    row, column = divmod(min(max(attachment, 1), 9) - 1, 3)
    letters = int(box / (height * _WRAPPING_LETTER)) if box > height > 0 else _LONGEST
    lines = [
        line
        for own in plain(raw).split("\n")
        for line in textwrap.wrap(own, letters, break_long_words=False, break_on_hyphens=False) or [""]
    ]
    step, found = height * _LINE * (pitch or 1), []
    top = (height + step * (len(lines) - 1)) * row / 2
    for k, line in enumerate(lines):
        if words := " ".join(line.split()):
            length = len(words) * height * _LETTER
            along = (1 - column) * (box if box > length and "qc;" in raw else length) / 2
            found.append(Text(words, *_moved(at, angle, along, top - height / 2 - k * step), length, height, angle))
    return found
