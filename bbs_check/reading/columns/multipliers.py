"""The number of members, where it is given once for several rows, or in more columns than one."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.reading.columns.sums import Sample, sums_of


def _agreeing(sample: Sample, fields: Mapping[str, int]) -> int:
    return sum(own.agree for own in sums_of(sample, fields).values())


def _with_members(sample: Sample, fields: Mapping[str, int], members: Floats) -> Sample:
    return replace(sample, numbers={**sample.numbers, fields["members"]: members})


def carried_down(sample: Sample, fields: Mapping[str, int], once_a_member: bool) -> Sample | None:
    """The sample in which a blank repeats the number above, if the sums say so or it is given `once_a_member`."""
    given = sample.numbers[fields["members"]]
    if known(given).all():
        return None
    above = np.maximum.accumulate(np.where(known(given), np.arange(len(given)), 0))
    carried = _with_members(sample, fields, given[above])
    gain = _agreeing(carried, fields) - _agreeing(sample, fields)
    return carried if gain > 0 or (gain == 0 and once_a_member) else None


def times_another(sample: Sample, fields: Mapping[str, int], j: int) -> Sample | None:
    """The sample in which column `j`, as of floors or of sets, multiplies the members too, if the sums say so."""
    product = _with_members(sample, fields, fill(sample.numbers[fields["members"]], 1) * fill(sample.numbers[j], 1))
    return product if _agreeing(product, fields) > _agreeing(sample, fields) else None
