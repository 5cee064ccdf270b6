"""A seeded job's members, written down in one way."""

from functools import cache
from random import Random

from tests.reference.contractors import LAYOUTS, under_a_heading
from tests.reference.coordinates import by_coordinates
from tests.reference.entries import Entry
from tests.reference.founded import column, pad
from tests.reference.jobs import Detailer, invent_job
from tests.reference.lying import beam, cantilever, slab
from tests.reference.members import Member
from tests.reference.sheets import Report, check

ALL_LAYOUTS = ("coordinates", *LAYOUTS)
KINDS = (beam, slab, beam, pad, beam, column, beam, slab, beam, cantilever)
MEMBERS_IN_A_JOB = 60


@cache
def members(seed: int) -> list[Member]:
    job = invent_job(seed)
    return [KINDS[k % len(KINDS)](Detailer(job, f"member {seed} {k}")) for k in range(MEMBERS_IN_A_JOB)]


@cache
def entries(seed: int, layout: str) -> list[Entry]:
    written = []
    for k, member in enumerate(members(seed)):
        random, name = Random(f"{layout} {seed} {k}"), f"{member.kind[0].upper()}{k + 1}"
        if layout == "coordinates":
            written.append(by_coordinates(random, member, name))
        elif entry := under_a_heading(random, member, name, LAYOUTS[layout]):
            written.append(entry)
    return written


def answers(seed: int, layout: str) -> dict:
    return {} if layout == "coordinates" else invent_job(seed).answers()


@cache
def report(seed: int, layout: str) -> Report:
    return check(entries(seed, layout), layout, answers(seed, layout))
