"""A face is the steel that does one job in one direction of one member. Its number says which."""

import numpy as np

from bbs_check.basics.arrays import Ints

# The hogging steel is a beam's top bars, and a footing's bottom bars. A wall may have two curtains of verticals.
NO_FACE, HOGGING, SAGGING, UPRIGHT, SECOND_CURTAIN, SIDE, DISTRIBUTION, OTHER = range(8)
FACES_IN_A_MEMBER = 8


def face_of(member: Ints, kind: Ints) -> Ints:
    return member * FACES_IN_A_MEMBER + kind


def member_of(face: Ints) -> Ints:
    return face // FACES_IN_A_MEMBER


def kind_of(face: Ints) -> Ints:
    return np.remainder(face, FACES_IN_A_MEMBER)
