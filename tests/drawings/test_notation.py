import math

import pytest

from bbs_check.drawings.files.lettering import plain
from bbs_check.drawings.notation.callouts import groups_in, section_in, spaced_in
from bbs_check.drawings.notation.levels import levels_in, same_level
from bbs_check.drawings.notation.marks import listed_marks, marks_in


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "2-Y16": [(2, 16)], "3 - T20": [(3, 20)], "+2 - T12": [(2, 12)], "2-T10EF": [(2, 10)], "3-16T TH.": [(3, 16)],
        "2-20+1-16T EX.": [(2, 20), (1, 16)], "3-Y16-A57a": [(3, 16)], "6NOS.20MM DIA.TOR BARS": [(6, 20)],
        "2 Nos. 12 mm tor": [(2, 12)], "4T25": [(4, 25)], "2#16": [(2, 16)], "3-12Ø": [(3, 12)], "2-16": [],
        "T8@150": [], "B2-16": [], "2L-Y8@100 C/C": [], "12.10.23": [],
    }.items(),
)  # fmt: skip
def test_bars(text, expected):
    assert groups_in(text)[0] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "2L-Y8@100 C/C": (8, (100,), 2), "4L-Y8@ 100/200/100C/C": (8, (100, 200, 100), 4),
        "T8 AT 200 C/C": (8, (200,), 0),
        "10T @ 100 c/c": (10, (100,), 0), "16 MM TOR @ 140 MM C/C.": (16, (140,), 0), 'Y8@6" C/C': (8, (6 * 25.4,), 0),
        "8mm 2 legged stirrups @ 150 c/c": (8, (150,), 2), "T8@100 C/C AT ENDS, 150 C/C REST": (8, (100, 150), 0),
    }.items(),
)  # fmt: skip
def test_links(text, expected):
    assert spaced_in(text)[0] == [expected]


def test_sections():
    assert [section_in(own) for own in ("B7(200X600)", '9"x18"', "0.3 x 0.45", "2x3")] == [
        (200, 600),
        (9 * 25.4, 18 * 25.4),
        (300, 450),
        None,
    ]
    assert all(math.isnan(section_in(own)[1]) for own in ("200 x 600 ~1200", "200 x SLAB THK."))


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "B3,B4,B95": "B3 B4 B95", "AB3,4,8": "AB3 AB4 AB8", "B1 TO B4": "B1 B2 B3 B4", "1 TO 3": "1 2 3",
        "2, 8, 19.": "2 8 19",
        "AB62A,84 BB11,33": "AB62A AB84 BB11 BB33", "3PTB-5a": "3PTB5a", "B-01 & B-02": "B1 B2", "B1-B3": "B1 B2 B3",
        "SEE DETAIL": "",
    }.items(),
)  # fmt: skip
def test_lists_of_marks(text, expected):
    assert " ".join(map(str, listed_marks(text))) == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "Beam B1 (230x450)": "B1", "Roof beams B1 to B3, M25": "B1 B2 B3", "Beam B5 - 2 Nos": "B5", "PB-2,4": "PB2 PB4",
        "Beam B1, 230x450": "B1", "BEAM B7 BETWEEN C1 AND C2": "B7", "Beam B1 - 230 x 450": "B1", "b12": "B12",
    }.items(),
)  # fmt: skip
def test_marks_in_a_members_name(name, expected):
    assert " ".join(map(str, marks_in(name)[0])) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "AT 1ST FLOOR LEVEL": "1",
        "Footing to 1st": "footing plinth 0 1",
        "2nd to 4th floor": "2 3 4",
        "Plinth beams": "plinth",
        "B1": "",
    }.items(),
)
def test_levels(text, expected):
    assert levels_in(text) == set(expected.split())


def test_a_floors_roof_is_the_next_floor_but_not_its_roof():
    others = "first floor", "ground floor", "first floor roof", "second floor"
    assert [same_level(levels_in("GF roof beams"), levels_in(own)) for own in others] == [True, True, False, False]


def test_text_codes():
    assert plain(r"%%UB4 \A1;{\fArial|b1;\L2-%%c16}\P\pxt2;50%%% \U+00D8\S1#2;") == "B4 2-Ø16\n50% Ø1/2"
