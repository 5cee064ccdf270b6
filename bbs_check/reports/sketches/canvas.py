"""A small SVG drawing, in black, white and grey. Text is escaped as it is added."""

from collections.abc import Iterable

from markupsafe import Markup, escape

WIDTH = 700
ZONE_GREY, SUPPORT_GREY = "#e2e2e2", "#b4b4b4"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


class Canvas:
    def __init__(self) -> None:
        self.parts: list[str] = []

    def box(self, x0: float, y0: float, x1: float, y1: float, fill: str = "none", stroke: str = "none") -> None:
        size = f'x="{min(x0, x1):.1f}" y="{min(y0, y1):.1f}" width="{abs(x1 - x0):.1f}" height="{abs(y1 - y0):.1f}"'
        self.parts.append(f'<rect {size} fill="{fill}" stroke="{stroke}" stroke-width="0.7"/>')

    def path(
        self,
        lines: Iterable[Iterable[tuple[float, float]]],
        width: float = 1,
        stroke: str = "#000",
        dashed: bool = False,
    ) -> None:
        steps = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines)
        dashes = ' stroke-dasharray="4 3"' if dashed else ""
        self.parts.append(
            f'<path d="{steps}" fill="none" stroke="{stroke}" stroke-width="{width}" stroke-linejoin="round"{dashes}/>'
        )

    def line(self, *points: tuple[float, float], width: float = 1, stroke: str = "#000", dashed: bool = False) -> None:
        self.path([points], width, stroke, dashed)

    def hatch(self, x0: float, y0: float, x1: float, y1: float) -> None:
        lines, height = [], y1 - y0
        for step in range(int(x0 - height), int(x1), 8):
            left, right = max(step, x0), min(step + height, x1)
            if left < right:
                lines.append([(left, y1 - (left - step)), (right, y1 - (right - step))])
        if lines:
            self.path(lines, 0.5, "#888")

    def ring(self, x: float, y: float) -> None:
        self.parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="7" fill="none" stroke="#a4161a" stroke-width="1.8"/>')

    def text(self, x: float, y: float, words: str, anchor: str = "start", bold: bool = False, size: float = 9) -> None:
        weight = ' font-weight="bold"' if bold else ""
        self.parts.append(
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size}" text-anchor="{anchor}"{weight}>{escape(words)}</text>'
        )

    def dimension(self, x0: float, x1: float, y: float, words: str) -> None:
        self.path([[(x0, y), (x1, y)], [(x0, y - 3), (x0, y + 3)], [(x1, y - 3), (x1, y + 3)]], 0.6)
        self.text((x0 + x1) / 2, y - 3, words, "middle", size=8)

    def svg(self, height: float, label: str, width: float = WIDTH) -> Markup:
        head = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height:.0f}" role="img" '
            f'aria-label="{escape(label)}" font-family="Report, sans-serif">'
        )
        return Markup(head + "".join(self.parts) + "</svg>")
