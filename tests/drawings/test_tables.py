"""Invented tables, in the styles of several offices."""

import ezdxf
import pytest

from sample_schedules.drafting import Sheet
from tests.drawings.sheets import FORMATS, read, steel

BY_STATION = (
    "BEAM\nNUMBERS | SIZE | < | BOTTOM STEEL | < | < | TOP REINFORCEMENT | < | < | STIRRUPS | < | SFR | REMARKS",
    "^ | B | D | LEFT | MID SPAN | RIGHT | LEFT | MID SPAN | RIGHT | SUPPORT | MID SPAN | ^ | ^",
    "B1 | 230 | 600 | 2-T16 | 2-T16\n+1-T12 | 2-T16 | 4-T20 | 2-T20 | 2-T20\n+2-T12 | T8@100 | T8@200 | 2-T10EF | -",
    "B2 | 300 | 450 | 2-T12 | 2-T12 | 2-T12 | 2-T16 | 4-T16 | 4-T16 | 4L-T10@100 | 4L-T10@100 | - | CANTILEVER",
    "B3 | | | | | | | | | | | | DELETED",
)
STYLES = {
    "straight and extra": (
        "SCHEDULE OF BEAMS",
        "BEAM\nMARKED | SIZE | REINFORCEMENT | < | < | < | < | STIRRUPS | <",
        "^ | ^ | BOTTOM\n(STRAIGHT) | BOTTOM\n(CURTAIL) | TOP\n(STRAIGHT) | TOP (EXTRA) | < | UPTO L/4 | REST",
        "^ | ^ | ^ | ^ | ^ | LEFT | RIGHT | ^ | ^",
        "B1 | 200 x 600 | 3 - T16 | 2 - T12 | 2 - T12 | 3 - T16 | --- | T8@100C/C | T8@150C/C",
        "top 2-12 + 3-16 (left); bottom 3-16 + 2-12 (middle); 8 at 100 at the ends, 8 at 150 in the middle",
    ),
    "one tier": (
        "BEAM SCHEDULE",
        "S.NO | MARK | SIZE | TOP BARS | BOTTOM BARS | RINGS",
        '1 | B1 | 9"x18" | 2-12 | 2-16+1-12 | 8 TOR AT 150 C/C',
        "top 2-12; bottom 2-16 + 1-12; 8 at 150",
    ),
    "layers": (
        "",
        "BEAM NO. | SIZE | TOP | < | BOTTOM | < | LINKS",
        "^ | ^ | LAYER 1 | LAYER 2 | LAYER 1 | LAYER 2 | ^",
        "B1 | 300x750 | 3-Y20 | 2-Y16 | 3-Y25 | - | 2L-Y10@\n100/200/100C/C",
        "top 3-20 + 2-16; bottom 3-25; 10 at 100 at the ends, 10 at 200 in the middle",
    ),
    "a column for each figure": (
        "",
        "BEAM MARK | WIDTH | DEPTH | TOP | < | BOTTOM | < | STIRRUPS | <",
        "^ | ^ | ^ | NOS | DIA | NOS | DIA | DIA | SPACING",
        "B1 | 230 | 450 | 2 | 12 | 3 | 16 | 8 | 150",
        "top 2-12; bottom 3-16; 8 at 150",
    ),
    "a cell that is not understood": (
        "", "BEAM NO | SIZE | TOP | BOTTOM", "B1 | 230x450 | 2-T12 | AS PER B7", "top 2-12; guess",
    ),
    "bent-up bars": (
        "", "BEAM NO | TOP | BOTTOM | BOTTOM BENT UP", "B1 | 2-T12 | 2-T16 | 1-T16", "top 2-12; bottom 3-16; guess",
    ),
    "initials, and a cell that adds": (
        "", "BEAM NO | TOP | < | < | BOTTOM | < | <", "^ | L | M | R | L | M | R",
        "B1 | 2-T12 | 2-T12 | 2-T12 | 3-T16 | +2-T16 | 3-T16", "top 2-12; bottom 3-16 + 2-16 (middle)",
    ),
    "columns that may not add up": (
        "", "BEAM NO | TOP | BOTTOM | <", "^ | ^ | P | Q", "B1 | 2-T12 | 3-T16 | 3-T16", "top 2-12; bottom 6-16; guess",
    ),
    "a second layer in a row of its own": (
        "", "BEAM NO | SIZE | TOP | BOTTOM", "B1 | 230x450 | 2-T12 | 3-T20", " | | | 2-T16",
        "top 2-12; bottom 3-20 + 2-16",
    ),
    "hangers, dittos and legs in the remarks": (
        "", "BEAM NO | MAIN BARS | HANGER BARS | STIRRUPS | REMARKS", "B1 | T16-3 NOS | 2-T12 | T8@150 | 4 LEGGED",
        "B2 | -DO- | -DO- | -DO- | -DO-", "top 2-12; bottom 3-16; 4-legged 8 at 150",
    ),
    "two mats": (
        "", "FOOTING NO | STEEL", "F1 | T12@150 B/W T&B", "top 12 at 150 + 12 at 150; bottom 12 at 150 + 12 at 150",
    ),
    "columns": (
        "", "COLUMN NO | SIZE | MAIN BARS | TIES", "C1,C2 | 300x600 | 4-T20+6-T16 | T8@100/150",
        "vertical 4-20 + 6-16; 8 at 100 at the ends, 8 at 150 in the middle",
    ),
    "footings": (
        "",
        "FOOTING\nMARK | COLUMN NO | PCC SIZE | SIZE | DEPTH | REINFORCEMENT | <",
        "^ | ^ | ^ | ^ | ^ | ALONG L | ALONG B",
        "F1 | C1,C2 | 2000x2300 | 1800x2100 | 450 | T12@150 C/C | T10@125 C/C",
        "bottom 12 at 150 (long) + 10 at 125 (short)",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("kind", "scale"), [*((kind, 1) for kind in FORMATS), ("dxf", 0.001), ("pdf", 90), ("dwg", 2)])
def test_bars_at_three_stations(kind, scale):
    one, two, three = read(Sheet().table("BEAM SCHEDULE AT 2ND FLOOR", *BY_STATION), kind, scale).members
    assert (one.mark, one.width_mm, one.depth_mm, one.levels, one.cantilever) == ("B1", 230, 600, {"2"}, False)
    assert steel(one) == (
        "top 2-20 + 2-20 (left) + 2-12 (right); side 4-10; bottom 2-16 + 1-12 (middle); "
        "8 at 100 at the ends, 8 at 200 in the middle"
    )
    assert (
        steel(two).startswith("top 2-16 + 2-16 (right); bottom 2-12; 4-legged 10") and two.cantilever and three.deleted
    )


@pytest.mark.parametrize("kind", ["dxf", "pdf"])
@pytest.mark.parametrize("style", STYLES)
def test_style(style, kind):
    *table, expected = STYLES[style]
    assert {steel(member) for member in read(Sheet().table(*table), kind).members} == {expected}


def test_a_footnote_and_a_cell_that_is_struck_out():
    sheet = Sheet().table("", "BEAM NO | TOP | BOTTOM", "B1 | 2-T12 | 3-T16\n3-T20", "B2 | 2-T12 | 3-T16")
    _, x, y, _ = next(own for own in sheet.texts if own[0] == "3-T16")
    sheet.line((x, y + 100), (x + 600, y + 100))
    sheet.text("PROVIDE 2-T10 ON EACH FACE IN ALL BEAMS.", 0, -2400)
    one, two = read(sheet).members
    assert "struck out" in one.doubt and steel(two) == "top 2-12; side 4-10; bottom 3-16"


def test_columns_by_storey():
    down = (
        "COLUMN | LEVEL | SIZE | STEEL | LINKS",
        "C1 | GROUND FLOOR | 300x600 | 8-T20 | T8@150",
        "^ | 1ST FLOOR | 300x450 | 8-T16 | ^",
    )
    across = (
        "1ST FLOOR | SIZE | 300x450 | 230x450", "^ | STEEL | 8-T16 | 6-T12", "^ | LINKS | T8@150 | T8@150",
        "GROUND FLOOR | SIZE | 300x600 | 230x450", "^ | STEEL | 8-T20 | 6-T16", "^ | LINKS | T8@150 | T8@150",
        "COLUMN NOS | < | C1 | C2,3",
    )  # fmt: skip
    for rows in (down, across):
        found = {
            (*own.levels, own.depth_mm, steel(own))
            for own in read(Sheet().table("", *rows)).members
            if own.mark == "C1"
        }
        assert found == {("0", 600, "vertical 8-20; 8 at 150"), ("1", 450, "vertical 8-16; 8 at 150")}


def test_tables_side_by_side_and_marks_that_a_title_deletes():
    rows = "BEAM NO | TOP | BOTTOM | BEAM NO | TOP | BOTTOM", "B1,2 | 2-T12 | 2-T16 | B3 | 3-T12 | 3-T16"
    found = read(Sheet().table("BEAM B2 IS DELETED", *rows)).members
    assert [(own.mark, own.bars[0].number, own.deleted) for own in found] == [
        ("B1", 2, False),
        ("B2", 2, True),
        ("B3", 3, False),
    ]


def test_nested_blocks_far_from_the_origin_and_a_frozen_old_copy():
    document = ezdxf.new()
    document.layers.add("OLD").freeze()
    Sheet().table("", *BY_STATION[:3]).into(document.blocks.new("TABLE", base_point=(500, 500)))
    document.blocks.new("OUTER").add_blockref("TABLE", (0, 0), {"rotation": -90, "xscale": 2, "yscale": 2})
    document.blocks["OUTER"].add_blockref("OUTER", (5, 5))
    document.modelspace().add_blockref("OUTER", (11e6, -7e6), {"rotation": 90})
    document.modelspace().add_blockref("TABLE", (0, 0), {"layer": "OLD"})
    document.add_xref_def("elsewhere.dxf", "XREF")
    document.modelspace().add_blockref("XREF", (0, 0))
    Sheet().table("", *BY_STATION[:2], BY_STATION[3]).save("elsewhere.dxf")
    document.saveas("d.dxf")
    assert [own.mark for own in read("d.dxf").members] == ["B1"]
