"""Takes the manual's pictures from the invented samples. Needs Chromium."""

import shutil
import subprocess
import sys
import tempfile
from io import BytesIO
from pathlib import Path

import pypdfium2
from PIL import Image

from tests.page.serving import reviewer, served

ROOT = Path(__file__).parent.parent
SAMPLES, DOCS = ROOT / "sample_schedules", ROOT / "docs"
_COLOURS = 128


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(DOCS / name, optimize=True)


def steps(home: Path) -> None:
    shutil.copytree(SAMPLES / "with_drawing", home / "received")
    with served(home=home) as address, reviewer(address) as user:

        def take(step: str) -> None:
            user.page.evaluate(
                "name => document.querySelectorAll('p').forEach(own => own.innerText.includes(name) && own.remove())",
                home.name,
            )
            save(Image.open(BytesIO(user.page.screenshot())), f"pictures/{step}.png")

        user.click("[name=used]")
        take("files")
        user.click("text=beams.xlsx")
        take("sheet")
        user.click("#step-questions")
        user.type("#support_mm-beam", "300")
        user.choose("#ends-beam", "fixed")
        user.page.wait_for_function("() => document.querySelector('.plan img').naturalWidth > 0")
        take("questions")
        for step in ("comments", "report"):
            user.click(f"#step-{step}")
            take(step)


def report(home: Path) -> None:
    subprocess.run([sys.executable, "-m", "bbs_check", "check", SAMPLES / "faulty.xlsx", "--out", home], cwd=ROOT)
    document = pypdfium2.PdfDocument((home / "faulty.pdf").read_bytes())
    first, second = (document[k].render(1.2).to_pil() for k in (0, 2))
    both = Image.new("RGB", (2 * first.width + 8, first.height), "#999")
    both.paste(first, (0, 0))
    both.paste(second, (first.width + 8, 0))
    save(both, "report.png")


if __name__ == "__main__":
    (DOCS / "pictures").mkdir(exist_ok=True)
    for work in (steps, report):
        with tempfile.TemporaryDirectory() as folder:
            work(Path(folder))
