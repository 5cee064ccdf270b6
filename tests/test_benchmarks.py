"""The varied workload stays what the benchmark says that it is."""

from pathlib import Path

from bbs_check.checking.run import Checker, Source
from bbs_check.settings import Settings
from benchmarks.run import OPEN_SHARE
from benchmarks.varied import varied


def test_few_varied_rows_repeat_and_one_check_in_eight_is_open():
    path = varied(Path("varied.xlsx"), 3000)
    file = Checker(Settings()).check(Source(path, True, path))
    counts = file.summary["counts"]
    assert OPEN_SHARE[0] < counts["not_checked"] / sum(counts.values()) < OPEN_SHARE[1]
    assert len(file.bars.drop_duplicates(["role", "dia_mm", "count", "cut_length_mm"])) > 0.8 * len(file.bars) == 2400
