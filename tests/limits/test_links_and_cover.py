"""A case on each side of every limit, worked by hand from the clauses."""

from tests.limits.members import (
    BEAM,
    BOTTOM,
    COLUMN,
    DUCTILE,
    FOOTING,
    LINKS,
    SLAB,
    TOP,
    VERTICALS,
    case,
    links,
    row,
    table_test,
)

SHALLOW, UNSIZED = BEAM | {"depth": 346}, BEAM | {"width": None, "depth": None}
STOUT = [row("top", 20), row("bottom", 20)]

test_link_spacing = table_test(
    "link-spacing",
    [
        case("300", "pass", BEAM, links(300), TOP, BOTTOM),
        case("over 300", "fail", BEAM, links(305), TOP, BOTTOM),
        case("0.75 d = 225", "pass", SHALLOW, links(225), TOP, BOTTOM),
        case("over 0.75 d", "fail", SHALLOW, links(230), TOP, BOTTOM),
        case(
            "in a lintel",
            "warning",
            SHALLOW | {"member": "Lintel"},
            *(each | {"member": "Lintel"} for each in (links(230), TOP)),
        ),
        case("no section", "not_checked", UNSIZED, links(200), TOP),
        case("over 300 in any section", "fail", UNSIZED, links(350), TOP),
        case("its own sides leave d = 254", "fail", UNSIZED, links(200, a=240, b=170, cut_length=980), TOP),
        case("and at least d = 184", "pass", UNSIZED, links(135, bars=46, a=240, b=170, cut_length=980), TOP),
        case("13 links along 6000", "warning+not_checked", BEAM, links(None, bars=13), TOP),
        case("a mean proves no pass", "not_checked", BEAM, links(None, bars=41), TOP),
        case("19 links leave 6000 / 20", "pass", BEAM, links(150, bars=19), TOP, BOTTOM),
        case("18 leave more", "fail", BEAM, links(150, bars=18), TOP, BOTTOM),
        case("18 in part of a beam", "warning", BEAM, links(150, bars=18), TOP),
        case("a gap of 300", "pass", BEAM, links(150, start=0, end=5700), TOP, BOTTOM),
        case("a gap of 400", "fail", BEAM, links(150, start=400, end=6000), TOP, BOTTOM),
        case("two rows in one half", "fail", BEAM, *[links(150, bars=21, start=0, end=3000)] * 2, TOP, BOTTOM),
        case("wide at the supports", "fail", BEAM | DUCTILE, links(150, remarks="at supports"), links(90), *STOUT),
        case("a column's middle", "fail", COLUMN, links(350, bars=4, remarks="middle zone"), links(100), VERTICALS),
        case("stiffening rings", "warning", COLUMN, links(1500, 12, 3), links(150, bars=21), VERTICALS),
        case("thin dowels", "pass", COLUMN, links(200), VERTICALS, row("dowel", 8)),
        case("a middle zone", "fail", BEAM, links(350, bars=10), links(100, bars=40), TOP),
        case("a column's 300", "pass", COLUMN, links(300), VERTICALS),
        case("over a column's 300", "fail", COLUMN, links(305), VERTICALS),
        case("the least side", "pass", COLUMN | {"width": 230}, links(230), VERTICALS),
        case("over the least side", "fail", COLUMN | {"width": 230}, links(235), VERTICALS),
        case("16φ = 192", "pass", COLUMN, links(192), VERTICALS, row("vertical", 12)),
        case("over 16φ", "fail", COLUMN, links(195), VERTICALS, row("vertical", 12)),
        case("an inner set", "warning", COLUMN, links(400, bars=8), links(200, bars=16), VERTICALS),
        case("ductile, 6φ = 96", "pass", BEAM | DUCTILE, links(96), TOP, BOTTOM),
        case("ductile, over 6φ", "fail", BEAM | DUCTILE, links(100), TOP, BOTTOM),
        case("ductile, 100", "pass", BEAM | DUCTILE, links(100), *STOUT),
        case("ductile, over 100", "fail", BEAM | DUCTILE, links(105), *STOUT),
        case("ductile, d / 4 = 74.5", "pass", SHALLOW | DUCTILE, links(74), *STOUT),
        case("ductile, over d / 4", "fail", SHALLOW | DUCTILE, links(76), *STOUT),
        case("ductile, d / 2 = 226", "pass", BEAM | DUCTILE, links(225, bars=19), links(100, bars=20), *STOUT),
        case("ductile, over d / 2", "fail", BEAM | DUCTILE, links(230, bars=19), links(100, bars=20), *STOUT),
        case("two zones of 2 d = 1808", "pass", BEAM | DUCTILE, links(100, bars=19), links(200, bars=21), *STOUT),
        case("too few for them", "warning", BEAM | DUCTILE, links(100, bars=17), links(200, bars=21), *STOUT),
        case("placed clear of them", "pass", BEAM | DUCTILE, links(200, start=900, end=5100), links(100), *STOUT),
        case("placed in one", "fail", BEAM | DUCTILE, links(200, start=400, end=5100), links(100), *STOUT),
        case("ductile column, 100", "pass", COLUMN | DUCTILE, links(100), VERTICALS),
        case("over the printed 100", "warning", COLUMN | DUCTILE, links(120), VERTICALS),
        case("over 6φ = 120", "fail", COLUMN | DUCTILE, links(125), VERTICALS),
        case("half the side", "pass", COLUMN | DUCTILE, links(200, bars=9), links(100, bars=12), VERTICALS),
        case("over half the side", "fail", COLUMN | DUCTILE, links(205, bars=9), links(100, bars=12), VERTICALS),
        case("another code", "", BEAM | {"concrete": "C25/30", "steel": "B500B"}, links(750), TOP, code="en1992"),
    ],
)

test_link_size = table_test(
    "link-size",
    [
        case("a quarter of 32", "pass", COLUMN, links(150, 8), row("vertical", 32)),
        case("under a quarter of 36", "fail", COLUMN, links(150, 8), row("vertical", 36)),
        case("6 mm", "pass", COLUMN, links(150, 6), VERTICALS),
        case("under 6 mm", "fail", COLUMN, links(150, 5, 21), VERTICALS),
        case("an ordinary beam has no limit", "", BEAM, links(150, 6), TOP),
        case("a ductile beam's 8", "pass", BEAM | DUCTILE, links(150, 8), TOP),
        case("under it", "fail", BEAM | DUCTILE, links(150, 6), TOP),
        case("a ductile column's 8", "pass", COLUMN | DUCTILE, links(150, 8), row("vertical", 32)),
        case("under its 8", "fail", COLUMN | DUCTILE, links(150, 6), VERTICALS),
        case("10 for bars over 32", "pass", COLUMN | DUCTILE, links(150, 10), row("vertical", 36)),
        case("under that 10", "fail", COLUMN | DUCTILE, links(150, 9, 21), row("vertical", 36)),
    ],
)

SMALL = row("vertical", 12, 4)
test_cover = table_test(
    "cover",
    [
        *(
            case(f"{exposure}, {cover}", expected, BEAM | {"cover": cover}, TOP, exposure=exposure)
            for exposure, least in {"mild": 20, "moderate": 30, "severe": 45, "very severe": 50, "extreme": 75}.items()
            for cover, expected in ((least, "pass"), (least - 1, "fail"))
        ),
        case("5 less with bars to 12", "pass", SLAB | {"cover": 15}, row("bottom", 12)),
        case("but no more", "fail", SLAB | {"cover": 14}, row("bottom", 12)),
        case("5 less in M35", "pass", BEAM | {"cover": 40, "concrete": "M35"}, TOP, exposure="severe"),
        case("not in M30", "fail", BEAM | {"cover": 40, "concrete": "M30"}, TOP, exposure="severe"),
        case("the bar's size", "pass", BEAM | {"cover": 25}, row("top", 25)),
        case("under the bar's size", "fail", BEAM | {"cover": 25}, row("top", 28)),
        case("a column's 40", "pass", COLUMN, VERTICALS, LINKS),
        case("under it", "fail", COLUMN | {"cover": 39}, VERTICALS, LINKS),
        case("a small column's 25", "pass", COLUMN | {"cover": 25, "width": 200}, SMALL),
        case("too wide for that", "fail", COLUMN | {"cover": 25, "width": 230}, SMALL),
        case("bars too large for that", "fail", COLUMN | {"cover": 25, "width": 200}, row("vertical", 16)),
        case("a footing's 50", "pass", FOOTING, BOTTOM),
        case("under a footing's", "fail", FOOTING | {"cover": 49}, BOTTOM),
        case("not given", "", BEAM | {"cover": None}, TOP),
    ],
)
