"""Tries each bar in each of its places."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from bbs_check.basics.arrays import BoolArray
from bbs_check.placing.bar_ends import BarEnds
from bbs_check.placing.from_legs import anywhere, centred, in_supports, starters
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.places import Place
from bbs_check.uncertain import Fact

_ENDS_IN: dict[Place, Callable[[UnplacedBars], Iterator[BarEnds]]] = {
    Place.THROUGH: in_supports.through,
    Place.OVER_A_SUPPORT: centred.over_a_support,
    Place.FROM_THE_FIRST_END: partial(in_supports.from_an_end, side=-1),
    Place.FROM_THE_LAST_END: partial(in_supports.from_an_end, side=1),
    Place.IN_A_SPAN: centred.in_a_span,
    Place.UNSTRESSED: centred.needing_nothing,
    Place.IN_A_PAD: centred.in_a_pad,
    Place.IN_THE_FOOTING: starters.in_the_footing,
    Place.IN_A_STOREY: centred.needing_nothing,
}


def _in_place(ground: Groundwork, ends: BarEnds, place: Place) -> BarEnds:
    """Steel that is not cut earns nothing."""
    places, uncut = ground.places, ground.outlines.legs_uncut[ends.bar]
    return ends.but(
        past_mm=ends.past_mm.or_as_little_as(np.where(uncut, -np.inf, np.nan), Fact.A_LONG_ENOUGH_CUT_LENGTH),
        way=np.full(len(ends), place.value, dtype=np.int16),
        ways=np.bitwise_count(places.usual[ends.bar]).astype(np.int8),
        ways_wait_for=ground.position_waits_for[ends.bar],
        unconfirmed=~places.proved[ends.bar],
    )


def from_legs(ground: Groundwork, judged: BoolArray) -> Iterator[BarEnds]:
    """Until the usual arrangement is confirmed, a bar may lie anywhere, and its usual places can only raise a doubt."""
    bars, places = ground.schedule.bars, ground.places
    for place, ends_in in _ENDS_IN.items():
        if (here := judged & places.allows(place)).any():
            yield from (_in_place(ground, ends, place) for ends in ends_in(UnplacedBars.of(ground, here)))
    for kind, ends_in in (
        (bars.hogging | bars.sagging, anywhere.lying_anywhere),
        (bars.upright, anywhere.standing_anywhere),
        (bars.is_unknown, anywhere.of_unknown_face),
    ):
        if (here := judged & kind & ~places.proved).any():
            yield from ends_in(UnplacedBars.of(ground, here))
