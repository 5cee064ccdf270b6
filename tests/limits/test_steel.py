"""A case on each side of every limit, worked by hand. Bars of 12, 16, 20, 32 mm have 113, 201, 314, 804 mm²."""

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
    WALL,
    case,
    row,
    table_test,
)

DEEP, PARTIAL = BEAM | {"depth": 900}, BEAM | {"clear_spans": None}
SPREAD = row("distribution", 8, 20, spacing=200)


def mat(role, dia, spacing, **more):
    return row(role, dia, 20, spacing=spacing) | more


test_steel_ratio = table_test(
    "steel-ratio",
    [
        case("236 of 0.85 b d / fy = 233", "pass", BEAM, row("bottom", 10, 3), TOP, LINKS),
        case("226 of 233", "fail", BEAM, row("bottom", 12, 2), TOP, LINKS),
        case("in what may be a part", "warning", BEAM, row("bottom", 12, 2)),
        case("with no spans", "warning", PARTIAL, row("bottom", 12, 2), TOP, LINKS),
        case("hangers need none", "pass", BEAM | {"ends": "simple; simple"}, row("top", 8), BOTTOM, LINKS),
        case("5630 of 4% = 6000", "pass", BEAM, row("bottom", 32, 7), TOP, LINKS),
        case("6434 of 6000", "fail", BEAM, row("bottom", 32, 8), TOP, LINKS),
        case(
            "extra bars may be in several spans",
            "not_checked",
            PARTIAL,
            row("bottom", 32, 4),
            row("bottom", 32, 6, description="extra"),
        ),
        case("no section", "not_checked", BEAM | {"width": None, "depth": None}, BOTTOM),
        case("sides of 314 for 270", "pass", DEEP, row("top", 20), row("bottom", 20), row("side", 10, 4)),
        case("sides of 201 for 270", "warning", DEEP, row("top", 20), row("bottom", 20), row("side", 8, 4)),
        case("none at 750", "pass", BEAM | {"depth": 750}, TOP, BOTTOM),
        case("1357 of 0.8% = 1280", "pass", COLUMN, row("vertical", 12, 12), LINKS),
        case("1244 of 1280", "warning", COLUMN, row("vertical", 12, 11), LINKS),
        case("8847 of 6% = 9600", "pass", COLUMN, row("vertical", 32, 11), LINKS),
        case("9651 of 9600", "fail", COLUMN, row("vertical", 32, 12), LINKS),
        case("lapped, 5630 of 4% = 6400", "pass", COLUMN, row("vertical", 32, 7, lap_length=1600), LINKS),
        case("lapped, 6434 of 6400", "warning", COLUMN, row("vertical", 32, 8, lap_length=1600), LINKS),
        case("four bars", "pass", COLUMN, row("vertical", 25, 4), LINKS),
        case("three", "fail", COLUMN, row("vertical", 25, 3), LINKS),
        *(
            case(
                f"{n} in a circular column",
                expected,
                COLUMN | {"member": "Circular"},
                *(each | {"member": "Circular"} for each in (row("vertical", 25, n), LINKS)),
            )
            for n, expected in ((6, "pass"), (5, "fail"))
        ),
        case("bars of 10", "fail", COLUMN, row("vertical", 10, 20), VERTICALS, LINKS),
        case("152 of 0.12% = 150", "pass", SLAB, mat("bottom", 8, 330), SPREAD),
        case("148 of 150", "fail", SLAB, mat("bottom", 8, 340), SPREAD),
        case("one way only", "warning", SLAB, mat("bottom", 8, 340)),
        case("189 of 0.15% = 187.5", "pass", SLAB | {"steel": "Fe250"}, mat("bottom", 8, 265), SPREAD),
        case("186 of 187.5", "fail", SLAB | {"steel": "Fe250"}, mat("bottom", 8, 270), SPREAD),
        case("a footing's 611 of 600", "pass", FOOTING, mat("bottom", 12, 185)),
        case("a footing's 595 of 600", "warning", FOOTING, mat("bottom", 12, 190)),
        case("16 in a slab of 128", "pass", SLAB | {"depth": 128}, mat("bottom", 16, 200)),
        case("16 in a slab of 125", "fail", SLAB, mat("bottom", 16, 200)),
        case("a wall's 242 of 240", "pass", WALL, mat("vertical", 10, 325)),
        case("a wall's 238 of 240", "warning", WALL, mat("vertical", 10, 330)),
        case("across it, 403 of 400", "pass", WALL, mat("distribution", 10, 195), mat("vertical", 10, 200)),
        case("across it, 393 of 400", "warning", WALL, mat("distribution", 10, 200), mat("vertical", 10, 200)),
        case("ductile, 339 of 328", "pass", BEAM | DUCTILE, row("top", 12, 3), BOTTOM, LINKS),
        case("ductile, 314 of 325", "fail", BEAM | DUCTILE, row("top", 10, 4), BOTTOM, LINKS),
        case("ductile, one bar", "fail", BEAM | DUCTILE, row("top", 25, 1), BOTTOM, LINKS),
        case("ductile, 3217 of 2.5% = 3345", "pass", BEAM | DUCTILE, row("bottom", 32, 4), TOP, LINKS),
        case("ductile, 3436 of 3371", "fail", BEAM | DUCTILE, row("bottom", 25, 7), TOP, LINKS),
        case("ductile, half the top", "pass", BEAM | DUCTILE, BOTTOM, row("top", 16, 6), LINKS),
        case("ductile, under half", "fail", BEAM | DUCTILE, BOTTOM, row("top", 16, 7), LINKS),
    ],
)

THIN = SLAB | {"depth": 100}  # d = 75 for a 10 mm bar, and 76 for an 8 mm one
test_bar_spacing = table_test(
    "bar-spacing",
    [
        case("300", "pass", SLAB | {"depth": 150}, mat("bottom", 10, 300)),
        case("over 300", "fail", SLAB | {"depth": 150}, mat("bottom", 10, 305)),
        case("3 d = 225", "pass", THIN, mat("bottom", 10, 225)),
        case("over 3 d", "fail", THIN, mat("bottom", 10, 230)),
        case(
            "alternate with cranked bars",
            "pass",
            THIN,
            mat("bottom", 10, 400),
            mat("bottom", 10, 400, description="cranked"),
        ),
        case("top bars may alternate", "warning", SLAB, mat("top", 10, 400)),
        case("distribution at 300", "pass", SLAB, mat("distribution", 8, 300), mat("bottom", 10, 150)),
        case("over the amendment's 300", "warning", SLAB, mat("distribution", 8, 450), mat("bottom", 10, 150)),
        case("over 450", "fail", SLAB, mat("distribution", 8, 455), mat("bottom", 10, 150)),
        case("5 d = 375", "warning", THIN, mat("distribution", 8, 375), mat("bottom", 10, 150)),
        case("over 5 d", "fail", THIN, mat("distribution", 8, 385), mat("bottom", 10, 150)),
        case("a wall's 450", "pass", WALL, mat("vertical", 12, 450)),
        case("over a wall's 450", "fail", WALL, mat("vertical", 12, 455)),
        case("3 t = 300", "pass", WALL | {"depth": 100}, mat("vertical", 12, 300)),
        case("over 3 t", "fail", WALL | {"depth": 100}, mat("vertical", 12, 305)),
        case("sides 280 apart", "pass", DEEP, row("side", 10, 4), TOP),
        case("sides 420 apart", "warning", DEEP, row("side", 10, 2), TOP),
        case("(224 - 100) / 4 = 31", "pass", BEAM, row("bottom", 20, 5)),
        case("(224 - 120) / 5 = 21", "warning", BEAM, row("bottom", 20, 6)),
        case("enough for 12 mm aggregate", "pass", BEAM, row("bottom", 20, 6), aggregate_mm=12),
        case("(224 - 128) / 3 = 32", "pass", BEAM, row("bottom", 32, 4)),
        case("28, under the bar's size", "warning", BEAM | {"width": 288}, row("bottom", 32, 4)),
    ],
)
