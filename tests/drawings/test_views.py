"""Invented elevations and plans."""

import ezdxf
import pytest

from sample_schedules.drafting import Sheet
from tests.drawings.sheets import FORMATS, read, steel

THROUGH = ("2-Y16", 1, 0, 1), ("3-Y20", -1, 0, 1)
EXTRAS = ("2-Y12", 2, 0, 0.3), ("2-Y20", 2, 0.7, 1), ("1-Y16", -2, 0.15, 0.85)
LINKS = "2L-Y8@\n100/200/100C/C"


@pytest.mark.parametrize("kind", FORMATS)
def test_rows_of_elevations(kind):
    sheet = Sheet().elevation([("B1(200X600)", LINKS)], *THROUGH, *EXTRAS, ("2-Y10 EF SIDE", 5, 0, 1))
    sheet.elevation([("B2,3\n(300x450)", "T10@150")], *THROUGH, y=-6000).elevation(
        [("TYPICAL", LINKS)], *THROUGH, x=10000
    )
    found = {own.mark: (own.width_mm, steel(own)) for own in read(sheet, kind).members}
    assert found.pop("B1") == (
        200,
        "top 2-16 + 2-12 (left) + 2-20 (right); side 4-10; bottom 3-20 + 1-16 (middle); "
        "8 at 100 at the ends, 8 at 200 in the middle",
    )
    assert found == dict.fromkeys(("B2", "B3"), (300, "top 2-16; bottom 3-20; 10 at 150"))


def test_a_bar_that_is_called_out_in_each_span_is_one_bar():
    spans = [("B1(200X600)", "T8@100"), ("B2(200X600)", "T8@200")]
    one, two = read(Sheet().elevation(spans, *THROUGH, *THROUGH, ("2-Y12", 2, 0.35, 0.65))).members
    assert steel(one) == "top 2-16 + 2-12 (right); bottom 3-20; 8 at 100" and all(own.shared for own in one.bars)
    assert steel(two) == "top 2-16 + 2-12 (left); bottom 3-20; 8 at 200"


def test_links_in_a_ruled_band():
    sheet = Sheet().elevation([("", "")], ("3-16T TH.", 1, 0, 1), ("2-20+1-16T TH.", -1, 0, 1), x=1500, y=900)
    rows = (
        "STRP. DIA. | 8T | 10T | 8T",
        "SPAC. c/c | 100 | 150 | 100",
        "LEGGED | 2 | 4 | 2",
        "BEAM NO. | BB3a\n(300x600) | < | <",
    )
    (found,) = read(sheet.table("", *rows, y=-600)).members
    assert steel(found) == "top 3-16; bottom 2-20 + 1-16; 8 at 100 at the ends, 4-legged 10 at 150 in the middle"


def test_call_outs_with_no_leaders_are_a_guess():
    sheet = Sheet().elevation([("B1(200X600)", "T8@100")], *THROUGH)
    sheet.leaders.clear()
    assert [bool(own.doubt) for own in read(sheet).members] == [True]


@pytest.mark.parametrize(
    ("words", "expected"), {"2-16 EXTRA": "+ 2-16", "T16-2 NOS": "+ 2-16", "16 BARS, 2 OFF": "guess"}.items()
)
def test_no_call_out_is_dropped_silently(words, expected):
    (found,) = read(Sheet().elevation([("B1(200X600)", "")], *THROUGH, (words, -2, 0, 1))).members
    assert steel(found).endswith(expected)


def spans(drawing):
    return {own.mark: (own.clear_mm, *own.supports_mm) for plan in drawing.plans for own in plan.spans}


PLAN = Sheet().plan([0, 4600, 9800], [0, 4000])
SPANS = {"B1": 4200, "B2": 4800, "B3": 4200, "B4": 4800, "B5": 3600, "B6": 3600, "B7": 3600}


@pytest.mark.parametrize(("kind", "scale"), [("dxf", 1), ("dxf", 0.001), ("dxf", 1 / 25.4), ("dwg", 1)])
def test_spans_in_any_unit(kind, scale):
    assert spans(read(PLAN, kind, scale)) == {mark: (mm, 400, 400) for mark, mm in SPANS.items()}


def test_a_plan_that_is_turned_and_mirrored_in_a_block():
    document = ezdxf.new()
    PLAN.into(document.blocks.new("PLAN"))
    document.modelspace().add_blockref("PLAN", (5e6, 1e6), {"rotation": 10.2, "xscale": -1})
    document.saveas("d.dxf")
    assert spans(read("d.dxf")) == {mark: (mm, 400, 400) for mark, mm in SPANS.items()}


def test_a_beam_on_beams_and_one_with_no_second_support():
    sheet = Sheet().plan([0, 4600], [0, 4000])
    for side in (-115, 115):
        sheet.line((3500 + side, 115), (3500 + side, 3885), layer="B")
        sheet.line((4800, side), (6500, side), layer="B")
    sheet.text("B8", 3200, 1800, 90)
    sheet.text("B9", 5500, 300)
    found = spans(read(sheet))
    assert found["B8"] == (3770, 230, 230) and found["B1"] == (4200, 400, 400) and "B9" not in found


def test_neither_a_pdf_nor_an_elevation_is_scaled():
    two = Sheet().elevation([("B1(200X600)", LINKS)], *THROUGH).elevation([("B2(200X600)", LINKS)], *THROUGH, y=-6000)
    assert read(PLAN, "pdf").plans == read(two).plans == []
