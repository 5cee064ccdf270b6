"""Invented members for the limits. A case is a name, the status of its first row, and what differs."""

import pytest

from tests.support import run, status

# d = 500 - 30 - 8 - 16 / 2 = 454
BEAM = {
    "member": "X", "type": "beam", "concrete": "M25", "steel": "Fe500", "cover": 30, "link_dia": 8, "width": 300,
    "depth": 500, "clear_spans": "6000", "support_widths": "450; 450", "ends": "fixed; fixed",
}  # fmt: skip
COLUMN = BEAM | {"type": "column", "cover": 40, "width": 400, "depth": 400, "clear_spans": "3000"}
# d = 125 - 20 - 10 / 2 = 100
SLAB = BEAM | {"type": "slab", "cover": 20, "link_dia": 0, "width": None, "depth": 125, "clear_spans": "3000"}
WALL, FOOTING = (
    SLAB | {"type": "wall", "depth": 200, "cover": 25},
    SLAB | {"type": "footing", "depth": 500, "cover": 50},
)
DUCTILE = {"ductile": "yes"}


def row(role, dia, bars=2, **more):
    return {"member": "X", "role": role, "dia": dia, "bars": bars, "cut_length": 6800} | more


def links(spacing, dia=8, bars=40, **more):
    return row("link", dia, bars, spacing=spacing, cut_length=1520) | more


TOP, BOTTOM, LINKS, VERTICALS = row("top", 16, 3), row("bottom", 16, 3), links(150, bars=41), row("vertical", 20, 8)


def case(name, expected, member, *bars, **settings):
    return pytest.param(expected, member, bars, settings, id=name)


def table_test(rule, cases):
    @pytest.mark.parametrize(("expected", "member", "bars", "settings"), cases)
    def test(expected, member, bars, settings):
        marked = [{"mark": k} | bar for k, bar in enumerate(bars, 1)]
        assert status(run(marked, [member], **settings), rule) == expected

    return test
