"""The places of verticals and dowels: in the footing, or in one storey."""

import numpy as np
import pandas as pd

from bbs_check.assumptions import DOWEL_SHARE, TALLEST_STOREY_MM
from bbs_check.basics.arrays import BoolArray, IntArray, group_max, group_sum, known
from bbs_check.placing.outlines import Outlines
from bbs_check.placing.places import ANYWHERE, Place
from bbs_check.reading.notation import traits
from bbs_check.reading.notation.footings import without_the_other_member
from bbs_check.reading.notation.place_words import names_no_level, names_only_storeys
from bbs_check.reading.notation.prose import member_mark
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.store import looked_up, says


def is_called_a_starter(schedule: Schedule) -> BoolArray:
    return schedule.bars.is_dowel | (schedule.bars.is_vertical & schedule.owner.of_starters)


def may_be_a_dowel(schedule: Schedule, outline: Outlines) -> BoolArray:
    """It is called one, or it is far shorter than the other verticals and nothing puts it higher up."""
    bars, owner = schedule.bars, schedule.owner
    longest_mm = group_max(bars.member_id, np.where(bars.upright, outline.longest_run_mm, np.nan))[bars.member_id]
    higher_up = bars.curtailed | ((owner.in_a_storey | owner.at_the_roof) & ~owner.at_the_foot)
    return bars.is_dowel | (bars.upright & ~higher_up & (outline.longest_run_mm < DOWEL_SHARE * longest_mm))


def _has_starters(schedule: Schedule, bar: IntArray, in_the_footing: BoolArray) -> BoolArray:
    """Whether each bar's column has starters: among its own rows, or in another lift with the same mark."""
    column = pd.factorize(looked_up(schedule.owner.name[bar], lambda name: (member_mark(name) or name).casefold()))[0]
    return group_sum(column, in_the_footing)[column] > 0


def of_verticals(schedule: Schedule, outline: Outlines, laps_within: IntArray) -> IntArray:
    """A leg is a foot only where no word could put the bar in a storey, since there the leg may be at its top."""
    every, places = schedule.owner, np.full(len(schedule.bars), ANYWHERE)
    bar = np.flatnonzero(schedule.bars.upright & (every.is_column | every.is_wall | every.is_footing))
    bar = bar[every.form[bar] != "pile"]
    like_a_dowel = may_be_a_dowel(schedule, outline)[bar]
    bars, owner, given, outline = (
        schedule.bars.take(bar),
        every.take(bar),
        schedule.given_bars.take(bar),
        outline.take(bar),
    )
    headings = schedule.given_members["words"][bars.member_id], owner.name
    texts = *(looked_up(text, without_the_other_member) for text in headings), given["description"]
    no_level, understood = (
        np.all([looked_up(text, test, bool) for text in texts], axis=0) for test in (names_no_level, names_only_storeys)
    )
    founded = owner.at_the_foot | owner.is_footing | says(given, traits.is_at_the_foot)
    at_the_roof = owner.at_the_roof | says(given, traits.is_at_the_roof)
    raised = (owner.in_a_storey | says(given, traits.is_in_a_storey) | at_the_roof) & ~founded
    footed = (outline.bent_ends > 0) & (founded | no_level)
    shown_to_stand = ~raised & (is_called_a_starter(schedule)[bar] | footed | known(outline.embedded_mm))
    # Beside dowels, or bars that are too short to be anything else, a straight vertical stands on those.
    on_dowels = group_sum(bars.member_id, like_a_dowel)[bars.member_id] > 0
    in_the_footing = shown_to_stand | (founded & ~bars.curtailed & ~on_dowels)
    lapped = bars.is_vertical & (laps_within[bar] == 1) & (outline.bent_ends == 0) & ~bars.curtailed
    has_bars_below = raised | _has_starters(schedule, bar, in_the_footing)
    has_bars_above = understood & ~at_the_roof & ~owner.topmost & ~outline.cut_to_cover
    in_a_storey = lapped & has_bars_below & has_bars_above & (outline.longest_run_mm <= TALLEST_STOREY_MM)
    places[bar] = np.select([in_the_footing, in_a_storey], [Place.IN_THE_FOOTING, Place.IN_A_STOREY], ANYWHERE)
    return places
