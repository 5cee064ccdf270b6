"""Draws invented sheets as offices do, and saves them as DXF, DWG or PDF. The samples and the tests use it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from math import cos, radians, sin
from pathlib import Path
from typing import Any

Point = tuple[float, float]
HEIGHT = 200  # of a text
_LETTER = 0.62 * HEIGHT


@dataclass
class Sheet:
    lines: list[tuple[list[Point], str]] = field(default_factory=list)
    leaders: list[list[Point]] = field(default_factory=list)  # from the arrow
    texts: list[tuple[str, float, float, float]] = field(default_factory=list)  # from its baseline's start

    def line(self, *points: Point, layer: str = "0") -> None:
        self.lines.append((list(points), layer))

    def box(self, left: float, bottom: float, right: float, top: float, layer: str = "0") -> None:
        self.line((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), layer=layer)

    def text(self, words: str, x: float, y: float, angle: float = 0) -> None:
        self.texts.append((words, x, y, angle))

    def centred(self, words: str, x: float, y: float) -> None:
        lines = words.split("\n")
        for k, line in enumerate(lines):
            self.text(line, x - len(line) * _LETTER / 2, y + ((len(lines) - 1) / 2 - k) * 1.6 * HEIGHT - HEIGHT / 2)

    def notes(self, *lines: str | Sequence[str], x: float = 0, y: float = 0) -> "Sheet":
        """A line that is a list has its later parts in columns of their own."""
        for k, line in enumerate(lines):
            for j, words in enumerate([line] if isinstance(line, str) else line):
                self.text(words, x + (5000 + 2000 * j if j else 0), y - k * 2 * HEIGHT)
        return self

    def table(self, title: str, *rows: str, x: float = 0, y: float = 0) -> "Sheet":
        """Cells are parted by |. One that is < is merged with the cell to its left, and ^ with the one above."""
        cells = [[own.strip() for own in row.split("|")] for row in rows]
        longest = [max(len(line) for own in column for line in own.split("\n")) for column in zip(*cells, strict=True)]
        xs = list(accumulate((own * _LETTER + 4 * HEIGHT for own in longest), initial=x))
        ys = list(
            accumulate((-(2 + 1.6 * max(own.count("\n") for own in row)) * HEIGHT - 100 for row in cells), initial=y)
        )
        self.text(title, x, y + HEIGHT)
        self.box(xs[0], ys[-1], xs[-1], ys[0])
        for i, row in enumerate(cells):
            for j, words in enumerate(row):
                if words in ("<", "^"):
                    continue
                right = next((k for k in range(j + 1, len(row)) if row[k] != "<"), len(row))
                below = next((k for k in range(i + 1, len(cells)) if cells[k][j] != "^"), len(cells))
                self.line((xs[j], ys[below]), (xs[right], ys[below]))
                self.line((xs[right], ys[i]), (xs[right], ys[below]))
                self.centred(words, (xs[j] + xs[right]) / 2, (ys[i] + ys[below]) / 2)
        return self

    def elevation(
        self, spans: Sequence[tuple[str, str]], *bars: tuple[str, int, float, float], x: float = 0, y: float = 0
    ) -> "Sheet":
        """`spans` has each one's title and links. A bar has its call-out, its layer from the top (or if negative
        from the bottom), and the shares of the length at which it starts and stops.
        """
        length, depth = 7000 * len(spans), 1400
        self.box(x - 400, y, x + length + 400, y + depth, "OUTLINE")
        for k, (title, links) in enumerate(spans):
            self.line((x + 7000 * k + 200, y - 1400), (x + 7000 * (k + 1) - 200, y - 1400), layer="DIMS")
            self.centred(links, x + 7000 * k + 3500, y - 1000)
            self.centred(title, x + 7000 * k + 3500, y - 1900)
        for k, (words, layer, start, stop) in enumerate(bars):
            level = y + (depth - 130 * layer if layer > 0 else -130 * layer)
            first, last = x - 300 + (length + 600) * start, x - 300 + (length + 600) * stop
            at, tail = first + (last - first) * (0.2 + 0.13 * (k % 5)), y + (depth + 450 * layer if layer > 0 else -400)
            self.line((first, level), (last, level), layer="STEEL")
            self.leaders.append([(at, level), (at, tail), (at + 150, tail)])
            self.text(words, at + 200, tail - HEIGHT / 2)
        return self

    def plan(self, xs: Sequence[float], ys: Sequence[float], column: float = 400, width: float = 230) -> "Sheet":
        """Columns on a grid. Its beams are marked from B1: those across the sheet first, row by row."""
        half, edge, number = column / 2, width / 2, 0
        for x, y in ((x, y) for x in xs for y in ys):
            self.box(x - half, y - half, x + half, y + half, "A")
        for upright, lines, stops in ((False, ys, xs), (True, xs, ys)):
            for across, start, stop in ((own, *pair) for own in lines for pair in pairwise(stops)):
                for side in (-edge, edge):
                    ends = [(start + half, across + side), (stop - half, across + side)]
                    self.line(*(own[::-1] if upright else own for own in ends), layer="B")
                number, middle = number + 1, (start + stop) / 2 - 200
                self.text(f"B{number}", *((across - 300, middle, 90) if upright else (middle, across + 300, 0)))
        return self

    def save(self, path: str | Path, scale: float = 1) -> Path:
        path = Path(path)
        {".dxf": self._dxf, ".dwg": self._dwg, ".pdf": self._pdf}[path.suffix](path, scale)
        return path

    def into(self, space: Any, scale: float = 1) -> None:
        """A layout or a block of ezdxf's."""
        for points, layer in self.lines:
            space.add_lwpolyline([(x * scale, y * scale) for x, y in points], dxfattribs={"layer": layer})
        for points in self.leaders:
            space.add_leader([(x * scale, y * scale) for x, y in points])
        for words, x, y, angle in self.texts:
            space.add_text(words, height=HEIGHT * scale, rotation=angle).set_placement((x * scale, y * scale))

    def _dxf(self, path: Path, scale: float) -> None:
        import ezdxf

        document = ezdxf.new()
        self.into(document.modelspace(), scale)
        document.saveas(path)

    def _dwg(self, path: Path, scale: float) -> None:
        import ezdwg

        document = ezdwg.new()
        block = document.blocks.new("SHEET", base_point=(1000, 500, 0))
        for points in (*(own for own, _ in self.lines), *self.leaders):
            block.add_lwpolyline(points)
        for words, x, y, angle in self.texts:
            block.add_text(words, (x, y), height=HEIGHT, rotation=angle)
        document.modelspace().add_blockref("SHEET", insert=(0, 0), xscale=scale, yscale=scale)
        document.save(str(path))

    def _pdf(self, path: Path, turn: float) -> None:
        """Here the second argument is 1, or the degrees by which the sheet is plotted on its side."""
        from pypdf import PdfWriter
        from pypdf.generic import ContentStream, DictionaryObject, NameObject

        def turned(degrees: float) -> str:
            c, s = cos(radians(degrees)), sin(radians(degrees))
            return f"{c:.6f} {s:.6f} {-s:.6f} {c:.6f}"

        content = [f"0.03 0 0 0.03 2500 2500 cm {turned(turn * (turn != 1))} 0 0 cm"]
        for points, layer in (*self.lines, *((own, "leader") for own in self.leaders)):
            steps = " ".join(f"{x:.2f} {y:.2f} {'l' if k else 'm'}" for k, (x, y) in enumerate(points))
            content.append(f"{len(layer) / 10} 0 0 RG {steps} S")
        for words, x, y, angle in self.texts:
            content.append(
                f"BT /F {HEIGHT / 0.72:.1f} Tf {turned(angle)} {x:.2f} {y:.2f} Tm 70 Tz "
                f"<{words.encode('cp1252').hex()}> Tj ET"
            )
        writer = PdfWriter()
        page, stream = writer.add_blank_page(5000, 5000), ContentStream(None, writer)
        font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
        fonts = {NameObject("/F"): DictionaryObject({NameObject(key): NameObject(own) for key, own in font.items()})}
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): DictionaryObject(fonts)})
        stream.set_data("\n".join(content).encode())
        page.replace_contents(stream)
        writer.write(path)
