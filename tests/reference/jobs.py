"""An invented job: what its reviewer would answer, and the choices of its detailer."""

import math
from dataclasses import dataclass
from random import Random

COVER_MM = {"beam": 25, "slab": 20, "footing": 50, "column": 40}
SUPPORTS_MM = {
    "beam": [(230, 230), (300, 300), (450, 450), (600, 600), (300, 450), (230, 600)],
    "slab": [(230, 230), (300, 300), (450, 450), (230, 300), (300, 450)],
    "footing": [(300, 300), (450, 450), (300, 450), (300, 600)],
    "column": [(600, 600), (750, 750), (900, 900), (600, 900), (750, 1000)],
}


@dataclass(frozen=True)
class Job:
    fck: int
    fy: int
    ends: dict[str, str]
    supports: dict[str, tuple[int, int]]

    def answers(self) -> dict:
        """The settings of a reviewer who answers every job-wide question truly."""
        sections = []
        for kind, (least, most) in self.supports.items():
            section = {
                "type": kind,
                "cover_mm": COVER_MM[kind],
                "support_mm": least if least == most else [least, most],
            }
            if kind in self.ends:
                section["ends"] = self.ends[kind]
            if kind in ("beam", "column"):
                section["link_hook_deg"] = 135
            sections.append(section)
        return {"concrete": f"M{self.fck}", "steel": f"Fe{self.fy}", "member": sections}


def invent_job(seed: int) -> Job:
    """Any four seeds in a row have each pair of ends for beams and slabs."""
    random = Random(f"job {seed}")
    ends = {"beam": ("fixed", "simple")[seed % 2], "slab": ("simple", "fixed")[seed // 2 % 2]}
    supports = {kind: random.choice(sizes) for kind, sizes in SUPPORTS_MM.items()}
    return Job(random.choice([20, 25, 25, 30, 35, 40]), random.choice([415, 500, 500, 550]), ends, supports)


def rounded_up(length: float, to: int = 10) -> int:
    return math.ceil(length / to) * to


class Detailer(Random):
    """Details one member. A careless one slips now and then, and a careful one never means to."""

    def __init__(self, job: Job, seed: str) -> None:
        super().__init__(seed)
        self.job, self.careless = job, self.chance(0.62)

    def chance(self, share: float) -> bool:
        return self.random() < share

    def slips(self, share: float = 0.4) -> bool:
        return self.careless and self.chance(share)

    def length(self, required: float) -> int:
        """Enough, often only just; or, in a slip, anything from nearly enough to far too little."""
        if self.slips():
            return rounded_up(required * self.choice([0.35, 0.5, 0.7, 0.85, 0.93]))
        return rounded_up(required + self.choice([5, 20, 60, 150, 300]))

    def support(self, kind: str) -> int:
        least, most = self.job.supports[kind]
        return self.choice([least, most, rounded_up((least + most) / 2)])
