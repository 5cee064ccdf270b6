"""The chart of outcomes by rule."""

from markupsafe import Markup

from bbs_check.reports.sketches.canvas import Canvas
from bbs_check.rules import TITLES

_SHADES = {"fail": "#a4161a", "warning": "#e0a030", "waived": "#7f9cb8", "not_checked": "#fff", "pass": "#cfe3cf"}
_WORDS = {"fail": "Failed", "warning": "Warned", "waived": "Waived", "not_checked": "Open", "pass": "Passed"}
_LEFT, _BAR, _COLUMN, _ROW = 260, 150, 57, 15


def outcomes_chart(rules: dict[str, dict[str, int]]) -> Markup:
    """A bar of shares for each rule, with the counts beside it."""
    canvas, x = Canvas(), 0.0
    for k, (status, shade) in enumerate(_SHADES.items(), 1):
        x = _LEFT + _BAR + _COLUMN * k
        canvas.text(x, 26, _WORDS[status], "end", bold=True)
        canvas.box(x - 22, 6, x, 14, shade, "#000")
    for row, (name, counts) in enumerate(rules.items()):
        x, y = float(_LEFT), 32 + _ROW * row
        canvas.text(0, y + 9, f"{TITLES[name]} ({name})", size=10)
        for k, (status, shade) in enumerate(_SHADES.items(), 1):
            if counts[status]:
                canvas.box(x, y, x := x + max(_BAR * counts[status] / sum(counts.values()), 1.5), y + 11, shade, "#000")
            canvas.text(
                _LEFT + _BAR + _COLUMN * k, y + 9, f"{counts[status]:,}" if counts[status] else "", "end", size=10
            )
    return canvas.svg(36 + _ROW * len(rules), "Outcomes by rule")
