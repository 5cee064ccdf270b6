"""A case is a name, the expected status of the first bar, its bars, and what differs in the member."""

import pytest

from tests.support import BEAM, run, status


def case(name, expected, *bars, forces=(), settings=None, **member):
    return pytest.param(expected, bars, BEAM | member, forces, settings or {}, id=name)


def table_test(rule, cases):
    @pytest.mark.parametrize(("expected", "bars", "member", "forces", "settings"), cases)
    def test(expected, bars, member, forces, settings):
        assert status(run(bars, [member], forces, **settings), rule) == expected

    return test


def lap(length, at=None, **more):
    return {"lap_length": length, "lap_at": at} | more
