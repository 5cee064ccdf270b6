"""The sketch of a bar's end is drawn from its figures, whatever the input was.

A 16 mm bar of Fe500 in M25 needs 16 × 435 / (4 × 2.24) = 777 mm.
"""

import re

import pytest

from bbs_check.checking.run import Checker, Source
from bbs_check.reports.sketches.figures import figures_of
from bbs_check.settings import Settings
from tests.support import write_schedule

BEAM = {
    "member": "B1", "type": "beam", "concrete": "M25", "steel": "Fe500", "cover": 30, "width": 300, "depth": 600,
    "clear_spans": "6000", "support_widths": "300; 300", "ends": "fixed; fixed",
}  # fmt: skip
TOP = {"member": "B1", "mark": "01", "role": "top", "dia": 16, "bars": 2}
PLACED = TOP | {"start": -270, "end": 6270, "end_bends": "0; 0"}


def evidence_of(bars, members=(BEAM,)):
    path = write_schedule("sketch.xlsx", bars, list(members))
    return Checker(Settings(select=["anchorage-short"])).check(Source(path, True, path)).evidence


def lettering(svg):
    return re.findall(r"<text[^>]*>([^<]*)", str(svg))


def first_end(bars):
    (figure,), _ = figures_of(evidence_of(bars), 8)
    return lettering(figure.details[0])[1:]


@pytest.mark.parametrize("bar", [PLACED, TOP | {"a": 6540, "cut_length": 6540}], ids=["coordinates", "legs"])
def test_a_straight_end_in_a_support_has_one_sketch(bar):
    assert first_end([bar]) == ["support 300 mm", "270 mm", "needed, if straight", "provides 270 mm", "needs 777 mm"]


def test_a_leg_is_dimensioned():
    assert "200 mm" in first_end([PLACED | {"end_bends": "90; 90", "end_legs": "200; 200"}])


def test_an_end_in_a_span_is_measured_from_the_peak():
    through = PLACED | {"role": "bottom"}
    words = first_end([through, through | {"mark": "02", "start": 2400, "end": 3600}])
    assert words[:2] == ["peak moment", "600 mm"]


def test_a_bar_that_stops_before_its_support_is_said_to_be_short():
    assert "100 mm short" in first_end([PLACED | {"start": 100}])


def test_details_are_told_apart_by_their_figures_and_not_by_their_words():
    names = ["B1", "B2", "B3"]
    bars = [PLACED | {"member": name, "start": -200 if name == "B3" else -270} for name in names]
    evidence = evidence_of(bars, [BEAM | {"member": name} for name in names])
    reworded = evidence._replace(records=evidence.records.assign(message=evidence.records["id"]))
    figures, undrawn = figures_of(evidence, 8)
    assert ([(figure.member, figure.times) for figure in figures], undrawn) == ([("B1", 2), ("B3", 1)], 0)
    assert figures_of(reworded, 8) == (figures, undrawn)
