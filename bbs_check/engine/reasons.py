"""One comparison whose breaches have several causes."""

from collections.abc import Iterator, Mapping

import numpy as np

from bbs_check.basics.arrays import BoolArray
from bbs_check.engine.requirements import Requirement


def by_reason(requirement: Requirement, reasons: Mapping[str, BoolArray]) -> Iterator[Requirement]:
    """Each subject takes the first of these reasons that holds for it, or else the requirement's own."""
    rest = np.broadcast_to(requirement.concerns, len(requirement.of))
    for reason, holds in reasons.items():
        yield requirement.but(reason=reason, concerns=rest & holds)
        rest = rest & ~holds
    yield requirement.but(concerns=rest)
