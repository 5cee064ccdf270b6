"""`joint-anchorage`: IS 13920 6.2.5."""

from collections.abc import Iterator

from bbs_check.engine.requirements import AtLeast, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.rules.subjects import of_ends
from bbs_check.structure.ends import advice
from bbs_check.structure.ends.joints import in_exterior_joints
from bbs_check.structure.model import Structure
from bbs_check.uncertain import YES, smaller
from bbs_check.wording import say


@rule(
    "joint-anchorage",
    "Anchorage in joints",
    Family.DUCTILE,
    WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL,
    Needs(enough_length=True),
)
def joint_anchorage(s: Structure) -> Iterator[Requirement]:
    """The top and bottom bars of a ductile beam need extra anchorage in an exterior joint.

    IS 13920 asks for Ld + 10φ from the inner face of the column, less an allowance for the bend that it does not
    quantify. Our reading: under Ld + 2φ of bar fails, and under Ld + 10φ is a warning. ACI has its own length.

    Remedy: lengthen the leg, or use smaller bars.
    """
    if (joints := in_exterior_joints(s)) is None:
        return
    short_of_the_face_mm = smaller(joints.ends.table.past_mm, 0.0)
    yield AtLeast(
        reason="short_in_joint",
        of=of_ends(joints.ends).but(exists=YES),  # under sway, whether or not the beam is called fixed there
        provided=joints.provided_mm,
        required=joints.required,
        only_warn={"bend_allowance": ~s.falls_short(joints.provided_mm, joints.fail_below_mm)},
        remedy=say(
            "remedy.in_the_joint",
            more=advice.safely_more_mm(joints.provided_mm + short_of_the_face_mm, joints.required),
        ),
    )
