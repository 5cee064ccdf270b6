"""`make bench`: whole processes, each compared with another in the same run. Needs Linux or macOS."""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.varied import varied
from benchmarks.workloads import contractor, drawing, template

PYTHON, CHECK = [sys.executable, "-c"], [sys.executable, "-m", "bbs_check"]
ROWS, FILES = 100_000, 200
OPEN_SHARE = (1 / 9, 1 / 7)  # about one check in eight, as in real files
_RULES = """
import sys, time, pathlib, python_calamine
from bbs_check.engine.run import run_rules
from bbs_check.reading.workbook import read_workbook
from bbs_check.rules import RULES
from bbs_check.schedule.build import build_schedule
from bbs_check.settings import Settings
from bbs_check.structure.build import build_structure
def best(work):
    times = []
    for _ in range(3):
        start = time.perf_counter(); work(); times.append(time.perf_counter() - start)
    return min(times)
def cells():
    book = python_calamine.CalamineWorkbook.from_path(path)
    return [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]
path = pathlib.Path(sys.argv[1])
reading = best(cells)
schedule = build_schedule(read_workbook(path.read_bytes(), path, Settings()), None, Settings())
structure = build_structure(schedule)
def rules():
    structure.worked_out.clear(); run_rules(structure, RULES.values())
print(best(rules), reading)
"""
_CELLS = """
import sys, pandas, pandera.pandas, python_calamine
book = python_calamine.CalamineWorkbook.from_path(sys.argv[1])
cells = [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]
"""
_READ_EXCEL = "import sys, pandas; pandas.read_excel(sys.argv[1], sheet_name=None, engine='openpyxl')"
_ANSWER = """
import time
from bbs_check.page.worker import Worker
from bbs_check.page.workspace import Workspace
worker, view, times = Worker(Workspace.here(None, None)), {"view": "questions", "file": "received/s.xlsx"}, []
worker.do("show", view)
for cover in ("25", "30", "35"):
    start = time.perf_counter()
    worker.do("decide", view | {"decision": "answer", "key": "cover_mm", "type": "beam", "answer": cover})
    worker.do("show", view)
    times.append(time.perf_counter() - start)
print(min(times))
"""


class Cost(NamedTuple):
    seconds: float
    mb: float  # the peak of the largest single process


def cost(*command: object, runs: int = 2, output: Path = Path(os.devnull)) -> Cost:
    found = []
    for _ in range(runs):
        start = time.perf_counter()
        with output.open("wb") as printed:
            process = subprocess.Popen(list(map(str, command)), stdout=printed, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1, 3):
            raise SystemExit(f"failed: {command}")
        found.append(
            Cost(time.perf_counter() - start, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024))
        )
    return min(found)


Figure = tuple[
    str, float, float, float
]  # the work, its measure, what that is compared with, and the most for the ratio


def large(folder: Path) -> Iterator[Figure]:
    big = template(folder / "big.xlsx", ROWS)
    # In turns, so that a slow spell of the machine falls on both.
    turns = [(cost(*CHECK, "check", big, "--json", runs=1), cost(*PYTHON, _CELLS, big, runs=1)) for _ in range(5)]
    ours, bare = map(min, zip(*turns, strict=True))
    loading = cost(*PYTHON, _READ_EXCEL, big, runs=1)
    yield "check --json on 100,000 rows / pandas.read_excel (s)", ours.seconds, loading.seconds, 0.4
    yield "its memory / 1 GB (MB)", ours.mb, 1024, 1
    yield "check --json / imports and python-calamine (s)", ours.seconds, bare.seconds, 2.5
    every = cost(*CHECK, "check", big, "--format", "pdf,html,xlsx,json", "--out", folder / "formats")
    yield "all formats / check --json (s)", every.seconds, ours.seconds, 2.5
    yield "their memory / 1 GB (MB)", every.mb, 1024, 1
    rules, cells = map(
        float, subprocess.run([*PYTHON, _RULES, str(big)], capture_output=True, text=True, check=True).stdout.split()
    )
    yield "all rules / python-calamine (s)", rules, cells, 1


def open_share(result: Path) -> float:
    """From the head of the JSON. The whole would swell this process, and with it the peak of each that it starts."""
    with result.open() as text:
        counts, _ = json.JSONDecoder().raw_decode(text.read(100_000).partition('"counts": ')[2])
    return counts["not_checked"] / sum(counts.values())


def realistic(folder: Path) -> Iterator[Figure]:
    book, result = varied(folder / "varied.xlsx", ROWS), folder / "varied.json"
    turns = [
        (cost(*CHECK, "check", book, "--json", runs=1, output=result), cost(*PYTHON, _READ_EXCEL, book, runs=1))
        for _ in range(3)
    ]
    ours, loading = map(min, zip(*turns, strict=True))
    share, size_mb = open_share(result), result.stat().st_size / 1e6
    assert OPEN_SHARE[0] < share < OPEN_SHARE[1], f"{share:.1%} of the checks are open, and not one in eight"
    yield f"varied rows, {share:.0%} open: check --json / read_excel (s)", ours.seconds, loading.seconds, 0.4
    yield f"its memory, for {size_mb:.0f} MB of JSON / 1 GB (MB)", ours.mb, 1024, 1


def scaling(folder: Path) -> Iterator[Figure]:
    makers = {
        "template": template,
        "contractor": contractor,
        "one member": lambda path, rows: template(path, rows, True),
    }
    for name, make in makers.items():
        few, many = (
            cost(*CHECK, "check", make(folder / "rows.xlsx", rows), "--json", runs=1) for rows in (ROWS // 10, ROWS)
        )
        yield f"ten times the rows, {name} (s)", many.seconds, few.seconds, 12
        yield f"ten times the rows, {name} (MB)", many.mb, few.mb, 12


def report(folder: Path) -> Iterator[Figure]:
    one_page = cost(
        *PYTHON,
        "import pandas, pandera.pandas, weasyprint; weasyprint.HTML(string='<p>One page</p>').write_pdf()",
        runs=3,
    )
    ours = cost(
        *CHECK, "check", contractor(folder / "500.xlsx", 500), "--format", "pdf", "--out", folder / "pdf", runs=3
    )
    yield "500 rows to PDF / imports and one page (s)", ours.seconds, one_page.seconds, 2.5


def nightly(folder: Path) -> Iterator[Figure]:
    for size in (FILES // 10, FILES):
        (folder / f"share{size}").mkdir()
        for k in range(size):
            contractor(folder / f"share{size}" / f"{k}.xlsx", 40, seed=k)

    def run(size: int, out: str, workers: int) -> Cost:
        return cost(*CHECK, "nightly", folder / f"share{size}", "--out", folder / out, "--workers", workers, runs=1)

    one, two, again, few = run(FILES, "one", 1), run(FILES, "two", 2), run(FILES, "two", 2), run(FILES // 10, "few", 1)
    yield "200 files, two workers / one (s)", two.seconds, one.seconds, 1 / 1.7
    yield "memory, 200 files / 20 files (MB)", one.mb, few.mb, 1.25
    yield "200 files unchanged / the first run (s)", again.seconds, two.seconds, 0.03


def drawings(folder: Path) -> Iterator[Figure]:
    loads = {
        "dxf": "import sys, ezdxf; ezdxf.readfile(sys.argv[1])",
        "dwg": "import sys, ezdwg; list(ezdwg.read(sys.argv[1]).entities().query())",
        "pdf": "import sys, pdfplumber; pdfplumber.open(sys.argv[1]).pages[0].objects",
    }
    for kind, load in loads.items():
        path = drawing(folder / f"sheet.{kind}")
        ours, size = cost(*CHECK, "read", path, runs=3), path.stat().st_size / 1e6
        yield (
            f"read a {kind} of {size:.1f} MB / its library (s)",
            ours.seconds,
            cost(*PYTHON, load, path, runs=3).seconds,
            3,
        )
        yield "its memory / 1 GB (MB)", ours.mb, 1024, 1


def page(folder: Path) -> Iterator[Figure]:
    (folder / "received").mkdir()
    first = cost(*CHECK, "check", contractor(folder / "received" / "s.xlsx", 1500), "--json", runs=3)
    again = subprocess.run([*PYTHON, _ANSWER], cwd=folder, capture_output=True, text=True, check=True).stdout
    yield "1,500 rows: an answer saved and shown / check --json (s)", float(again), first.seconds, 0.25


def main(names: list[str]) -> int:
    missed = 0
    compileall.compile_dir(Path(__file__).parent.parent / "bbs_check", quiet=1)  # as an installation does
    with tempfile.TemporaryDirectory() as folder:
        for group in (
            group
            for group in (large, realistic, scaling, report, nightly, drawings, page)
            if not names or group.__name__ in names
        ):
            for work, ours, other, most in group(Path(folder)):
                missed += ours / other > most
                print(
                    f"{work:<60}{ours:8.2f} /{other:8.2f} = {ours / other:6.3f}  target "
                    f"{most:.3g}{'  MISSED' * (ours / other > most)}",
                    flush=True,
                )
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
