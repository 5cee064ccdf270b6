"""What a member's heading says of its plan, its column, its footing and its projection."""

import math
from pathlib import Path

import pytest

from bbs_check.reading.workbook import read_workbook
from bbs_check.schedule.build import build_schedule
from bbs_check.settings import Settings
from tests.support import write_sheets

HEADER = ["Description", "Dia (mm)", "Nos", "Cutting length (mm)"]
NONE = math.nan


def built(rows, sheet="BBS", **settings):
    path, settings = write_sheets(Path("s.xlsx"), **{sheet: rows}), Settings(**settings)
    return build_schedule(read_workbook(path.read_bytes(), path, settings), None, settings)


def headed(*headings, bar="Bars", **options):
    return built([HEADER, *([heading] for heading in headings), [bar, 16, 8, 1700], [bar, 16, 6, 1900]], **options)


def figures(schedule, *names):
    return pytest.approx([getattr(schedule.members, name)[0] for name in names], nan_ok=True)


# The plan's two sides, the footing's depth, and the two sides of its column.
FOOTINGS = {
    "Footing F1 (1200 x 1200 x 300)": [1200, 1200, 300, NONE, NONE],
    "Footing F1 1.2 x 1.5 x 0.3 m": [1200, 1500, 300, NONE, NONE],
    "Footing F1 6'x6'": [1828.8, 1828.8, NONE, NONE, NONE],
    "Footing F1 6'x5'x18\"": [1524, 1828.8, 457.2, NONE, NONE],
    "Footing F1 2200x1700": [1700, 2200, NONE, NONE, NONE],
    "Footing F1 3000 x 600, 300 thick": [600, 3000, 300, NONE, NONE],
    "Footing F1 (300 x 1200 x 1500)": [1200, 1500, 300, NONE, NONE],
    "Footing F1 thickness 450": [NONE, NONE, 450, NONE, NONE],
    "Pile cap PC1 (1800 x 750 x 900)": [750, 1800, 900, NONE, NONE],
    "Raft R1 12 x 8 m, 600 thick": [8000, 12000, 600, NONE, NONE],
    "Strip footing 1200 x 300": [NONE, NONE, 300, NONE, NONE],
    "Footing F1 5 x 5": [NONE] * 5,
    "Footing F1 (1800 x 1800 x 450), column size 750 x 750": [1800, 1800, 450, 750, 750],
    "Footing F1, column size 750 x 750, size 1800 x 1800 x 450": [1800, 1800, 450, 750, 750],
    "Footing F1 1800x1800 column 450x300": [1800, 1800, NONE, 300, 450],
    "Footing F1 for 230x450 column": [NONE, NONE, NONE, 230, 450],
    "Footing F1 for 230x450 column 1500x1500x400": [1500, 1500, 400, 230, 450],
    "Footing F1 (1500x1500x400), 230x600 column": [1500, 1500, 400, 230, 600],
    "Footing F1, column 900 x 300": [NONE, NONE, NONE, 300, 900],
    "Footing F1, column size 1200 x 1200": [NONE, NONE, NONE, 1200, 1200],
    "Footing F1 6'x6', column 9 x 18": [1828.8, 1828.8, NONE, 228.6, 457.2],
    "Footing F1, pedestal 600x600": [NONE, NONE, NONE, 600, 600],
    "Footing F1, pedestal 600x600x900": [NONE, NONE, NONE, 600, 600],
    "Footing F1 (2000x2000x500), column 300x450, pedestal 600x750": [2000, 2000, 500, 600, 750],
    "Footing F1 (2000x2000x500), pedestal 600x600, depth 900": [2000, 2000, 500, 600, 600],
    "Footing F1 (2000x2000x500), pedestal depth 900": [2000, 2000, 500, NONE, NONE],
    "Footing F1 2000x2000, column 450x450, depth 500": [2000, 2000, 500, 450, 450],
    "Combined footing CF1 (4000x2000x600), column 300x450, column 400x600": [2000, 4000, 600, 300, 600],
    "Footing for column C1 (300 x 450)": [NONE, NONE, NONE, 300, 450],
    "Footing for column C1 (1800 x 1800 x 450)": [1800, 1800, 450, NONE, NONE],
    "Footing for column C1 (1500 x 1500)": [1500, 1500, NONE, NONE, NONE],
    "Footing for column C1 (900 x 900)": [NONE] * 5,
    "Column footing F1 (1500 x 1500 x 400)": [1500, 1500, 400, NONE, NONE],
    "F1 (1800 x 1800 x 450), column size 750 x 750": [1800, 1800, 450, 750, 750],
}


@pytest.mark.parametrize("heading", FOOTINGS)
def test_a_footings_heading(heading):
    schedule = headed(heading)
    assert schedule.members.type[0] == "footing"
    names = "plan_short_mm", "plan_long_mm", "depth_mm", "support_least_mm", "support_most_mm"
    assert FOOTINGS[heading] == figures(schedule, *names)
    assert not schedule.members.arrangement_confirmed[0]


def test_a_footing_may_be_one_by_its_sheet_and_only_a_footing_has_a_plan():
    names = "plan_short_mm", "plan_long_mm"
    assert figures(headed("F1 (1200 x 1500 x 300)", sheet="Footings"), *names) == [1200, 1500]
    assert figures(headed("S1 (3000 x 3500 x 150)", sheet="Slabs"), *names) == [NONE, NONE]


# A column's two sides, or a wall's length and thickness, and the depth of its footing.
UPRIGHTS = {
    "Column C1 (300 x 450), footing depth 600": [300, 450, 600],
    "Column C1 (300 x 450), clear height 3600, depth of footing = 0.6 m": [300, 450, 600],
    "Column C1 (300 x 450) on 600 deep footing": [300, 450, 600],
    "Column C1 (300 x 450), raft 900 thick": [300, 450, 900],
    "Column C1 on footing F1 (1800 x 1800 x 500)": [NONE, NONE, 500],
    "Column C1, footing 1800 x 1800 x 500, size 300 x 450": [300, 450, 500],
    "Column C1 (300 x 450), footing 1800 x 1800, depth 500": [300, 450, 500],
    "Column C1, footing size 1800 x 1800": [NONE] * 3,
    "Column C1 up to footing 300 x 450": [300, 450, NONE],
    "Column C1 300 x 450 footing to plinth": [300, 450, NONE],
    "Column C1 (300 x 450), foundation depth 1500": [300, 450, NONE],
    "Column C1 (300 x 450), footing depth 1.5 m below ground": [300, 450, NONE],
    "Column C1 (300 x 450), footing depth 450 to 600": [300, 450, NONE],
    "Column C1 (300 x 450), footing depth 24": [300, 450, NONE],
    "C1 (300 x 450), footing depth 600": [300, 450, 600],
    "Retaining wall RW1, base slab 2.5 ft thick": [NONE, NONE, 762],
    "Wall W1 230 thick, footing 450 thick": [NONE, 230, 450],
    "Wall W1 above raft 230 thick": [NONE, 230, NONE],
    "Wall W1 on raft, 230 thick": [NONE, 230, NONE],
    "Wall W1 on raft 300 thick": [NONE] * 3,
}


@pytest.mark.parametrize("heading", UPRIGHTS)
def test_a_columns_or_walls_heading(heading):
    schedule = headed(heading, bar="Vertical bars", sheet="Columns")
    *sides, footing_mm = UPRIGHTS[heading]
    names = "width_mm", "depth_mm", "footing_least_mm", "footing_most_mm"
    assert [*sides, footing_mm, footing_mm] == figures(schedule, *names)
    assert schedule.members.type[0] == ("wall" if "all " in heading else "column")
    assert not schedule.members.starters_confirmed[0]


@pytest.mark.parametrize(
    ("column", "sides", "warning"),
    [
        (", column size 750 x 750", [750, 750], "The job's columns are 300 to 450 mm, but this footing's is 750 x 750"),
        (" for 230x450 column", [230, 450], "The job's columns are 300 to 450 mm, but this footing's is 230 x 450"),
        (" for 300x400 column", [300, 400], None),
        ("", [300, 450], None),
    ],
)
def test_a_footings_own_column_outranks_the_answer(column, sides, warning):
    schedule = headed(f"Footing F1 (1800 x 1800 x 450){column}", member=[{"type": "footing", "support_mm": [300, 450]}])
    assert sides == figures(schedule, "support_least_mm", "support_most_mm")
    assert schedule.members.arrangement_confirmed[0] and not schedule.members.starters_confirmed[0]
    expected = [("warning", 2, f"{warning}, which is used.")] if warning else []
    assert [(issue.status, issue.row, issue.message) for issue in schedule.issues] == expected


def test_a_columns_own_footing_outranks_the_answer():
    answer = [{"type": "column", "support_mm": 900}]
    schedule = headed("Column C1 (300 x 450), footing depth 600", bar="Vertical bars", member=answer)
    assert figures(schedule, "footing_least_mm", "footing_most_mm") == [600, 600]
    assert schedule.members.starters_confirmed[0]
    assert [(issue.reason, issue.subject) for issue in schedule.issues] == [("footing_outside_answer", "support_mm")]


PROJECTIONS = {
    "Cantilever beam CB1 (230 x 450), projection 1500": 1500,
    "Cantilever slab CS1, 1.5 m projection": 1500,
    "Sunshade SS1 projecting 600, 75 thick": 600,
    "Chajja CH1 450 projection 100 thick": 450,
    "Chajja CH1, projection 2'-0\"": 609.6,
    "Canopy, projection = 1.2 m": 1200,
    "1.5 m wide chajja": 1500,
    "Chajja 600 wide": 600,
    "Cantilever beam CB1, span 1800, projection 1500": 1800,
    "Chajja over 1200 wide window": None,
    "Balcony 3 m wide": None,
    "Cantilever beam CB1, 300 wide": None,
    "Chajja CH1, projection 450 to 600": None,
    "Chajja CH1, 450/600 projection": None,
    "Chajja CH1, projection 2": None,
    "Cantilever beam CB1, projection 1500 from column centre": None,
    "Propped cantilever beam B1, projection 1500": None,
    "Lintel L1 with chajja, projection 600": None,
    "Slab S1, balcony projection 1200": None,
    "Beam B1, projection 150": None,
    "Cantilever retaining wall W1, toe projection 900": None,
}


@pytest.mark.parametrize("heading", PROJECTIONS)
def test_a_projection_is_a_cantilevers_clear_span(heading):
    given, span_mm = headed(heading, bar="Top bars").given_members, PROJECTIONS[heading]
    assert list(given["spans_mm"][0]) == pytest.approx([span_mm] if span_mm else [])
    assert not span_mm or given["ends"][0] == "fixed; free"


def test_a_section_may_be_what_calls_a_member_a_cantilever():
    schedule = headed("Cantilever beams", "CB1 (230 x 450), projection 1500", bar="Top bars")
    assert schedule.members.spans_mm[0] == (1500,)


@pytest.mark.parametrize(
    ("heading", "words", "role"),
    [
        ("Wall W1", "Vertical stem bars, earth face, from top of base", "vertical"),
        ("Wall W1", "Main bars up to the bottom of slab", "vertical"),
        ("Wall W1", "Stem bars, top of raft to bottom of deck", ""),
        ("Wall W1", "Vertical bars, bottom lift", "vertical"),
        ("Wall W1", "Vertical bars up to kerb top", "vertical"),
        ("Wall W1", "Vertical distribution bars", "vertical"),
        ("Wall W1", "Vertical starter bars", "dowel"),
        ("Wall W1", "Top U-bars over the verticals", "top"),
        ("Wall W1", "Horizontal bars tied to verticals", "distribution"),
        ("Column C1", "Vertical bars at top", "vertical"),
        ("Column C1", "Ties for vertical bars", "link"),
        ("Slab S1", "Extra bars at top of slab", "top"),
        ("Slab S1", "Extra bars in bottom of the top slab", "bottom"),
        ("Slab S1", "Extra bars close to top of slab", "top"),
        ("Beam B1", "Top bars, 50 above bottom of slab", "top"),
        ("Beam B1", "Bars at top of footing level", ""),
        ("Beam B1", "Top bars with vertical leg", "top"),
    ],
)
def test_a_level_is_no_role_and_a_vertical_is_vertical(heading, words, role):
    assert built([HEADER, [heading], [words, 10, 8, 3000]]).bars.role[0] == role


def test_a_direction_column_in_words_parts_a_slab():
    rows = [
        ["Description", "Direction", "Dia (mm)", "Nos", "Cutting length (mm)", "No. of laps", "Lap length (mm)"],
        ["Slab S1, 200 thick"],
        ["Bottom bars", "Longitudinal", 12, 20, 13400, 1, 600],
        ["Bottom bars", "Transverse", 12, 85, 2950],
    ]
    schedule = built(rows)
    assert list(schedule.owner.direction) == ["long", "short"]
    assert list(schedule.bars.role) == ["bottom", "bottom"]
    assert schedule.bars.face[0] != schedule.bars.face[1]
