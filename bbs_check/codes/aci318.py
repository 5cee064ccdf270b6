"""ACI 318-19. The inch-pound and SI editions have their own constants, which differ by up to 2.4%."""

from typing import ClassVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes import project
from bbs_check.codes.base import DesignCode
from bbs_check.codes.terms import (
    FAIL,
    PASS,
    WARNING,
    Anchorage,
    Bar,
    End,
    Joint,
    Length,
    Limit,
    LinkHook,
    choose,
    fixed,
)
from bbs_check.settings import Settings
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import HEAD, INCH_MM, PSI_MPA, US_SIZES_MM

ACI = "ACI 318-19"
# Upper bounds of size groups in mm. A metric bar between two US sizes takes the larger one's constants.
NO_5, NO_6, NO_8, NO_11 = 16.05, 19.15, 25.45, 36.05


class Aci318(DesignCode):
    title = ACI
    basis = (
        "The text of ACI 318-19 was not available. The rules rest on secondary sources and reproduce published "
        "tables; confirm a disputed finding against the standard. ACI 318-25 has another hook formula.",
        "One source only: curtailment and steel at supports (9.7.3), and anchorage in joints (18.8.5). The "
        "inch-pound constant of 18.8.5 is unconfirmed, so it can only warn.",
        "Our reading: which bar ends need which length, Ktr = 0, ψg = 1.15 for 500 and 520 MPa steel, and "
        "large-bar constants for 20 mm bars.",
    )
    has_inch_edition = True
    concrete_range = (17, 140, "2500 to 20000 psi (17 to 140 MPa)")
    steel_range = (275, 690, "Grade 40 to Grade 100 (280 to 690 MPa)")
    size_range_mm = (6, 58)
    length_facts = ("cover", "spacing", "depth", "confinement")
    lap_facts = ("lap position", "forces")
    clauses: ClassVar = {
        "lap-zone": f"{ACI} 9.7.7",
        "laps-barred": f"{ACI} 25.5.7",
        "lap-bar-size": f"{ACI} 25.5.1",
        "support-steel": f"{ACI} 9.7.3",
        "support-bond": f"{ACI} 9.7.3",
        "curtailment": f"{ACI} 9.7.3",
        "inflection": f"{ACI} 9.7.3",
        "bend-radius": f"{ACI} 25.3",
        "coupler": f"{ACI} 25.5.7",
        "tie-splice": f"{ACI} 25.5.7",
        "mechanical-anchorage": f"{ACI} 25.4.4",
        "bundle": f"{ACI} 25.6.1",
        "bundle-cut-off": f"{ACI} 25.6.1",
        "hinge-lap": f"{ACI} 18.6.3.3, 18.7.4",
        "column-bond": f"{ACI} 18.7.4",
        "lap-links": f"{ACI} 18.6.3.3, 18.7.4",
    }
    section_laps = 1.0
    zone_needs_position = False
    hooks_measured_outside = True
    heads_computed = True
    largest_lapped_mm = NO_11
    coupler_strength = 1.25
    strength_factor = 0.9
    cross_ties = True

    def __init__(self, settings: Settings, inch: bool = False) -> None:
        super().__init__(settings, inch)
        self.length_unit, self.stress_unit = (INCH_MM, PSI_MPA) if inch else (1.0, 1.0)
        if inch:
            self.concretes = tuple(f"{psi} psi" for psi in (2500, 3000, 4000, 5000, 6000, 8000, 10000))
            self.steels = ("Grade 40", "Grade 60", "Grade 80", "Grade 100")
            self.sizes_mm, self.stock_mm = tuple(US_SIZES_MM.values())[:9], 60 * 12 * INCH_MM
        else:
            self.concretes = tuple(f"{mpa} MPa" for mpa in (17, 21, 28, 35, 42, 55, 70))
            self.steels = ("280 MPa", "420 MPa", "550 MPa", "690 MPa")
            self.sizes_mm = (10, 12, 16, 20, 25, 28, 32, 36)

    def _constant(self, inch_pound: float, si: float) -> float:
        return inch_pound if self.inch else si

    def _mm(self, inches: float, mm: float) -> float:
        return inches * INCH_MM if self.inch else mm

    def _terms(self, bar: Bar) -> tuple[Floats, Floats, Floats]:
        """db, fy and λ√f'c in the edition's own units (25.4.1.4)."""
        root = np.minimum(np.sqrt(bar.fck_mpa / self.stress_unit), self._constant(100, 8.3))
        return bar.dia_mm / self.length_unit, bar.fy_mpa / self.stress_unit, root * np.where(bar.lightweight, 0.75, 1)

    def _psi(self, bar: Bar) -> Floats:
        """ψt ψe ψg (25.4.2.5)."""
        deep = bar.cast_high & (bar.depth_mm - bar.cover_mm - bar.dia_mm > self._mm(12, 300))
        close = (bar.cover_mm < 3 * bar.dia_mm) | (bar.spacing_mm < 6 * bar.dia_mm)
        psi_te = np.minimum(np.where(deep, 1.3, 1) * np.where(bar.epoxy, np.where(close, 1.5, 1.2), 1), 1.7)
        return psi_te * np.select([bar.fy_mpa <= 421, bar.fy_mpa <= 552], [1, 1.15], 1.3)

    def ld_table(self, bar: Bar) -> Length:
        """25.4.2.3, before the minimum."""
        db, fy, root = self._terms(bar)
        least_spacing = np.where(bar.in_links | bar.confined, 1, 2) * bar.dia_mm
        roomy = (bar.cover_mm >= bar.dia_mm - 1e-6) & (bar.spacing_mm >= least_spacing - 1e-6)
        small = np.where(roomy, self._constant(25, 2.1), self._constant(50 / 3, 1.4))
        large = np.where(roomy, self._constant(20, 1.7), self._constant(40 / 3, 1.1))
        k, psi = np.where(bar.dia_mm <= NO_6, small, large), self._psi(bar)
        mm = fy * psi * db / (k * root) * self.length_unit
        working = Text(
            "ld = fy ψ db / (k λ√f'c) = {fy:.0f} × {psi:.3g} × {db:.4g} / ({k:.4g} × {root:.4g}) = {mm:L}",
            fy=fy, psi=psi, db=db, k=k, root=root, mm=mm,
        )  # fmt: skip
        return Length(mm, working, f"{ACI} 25.4.2.3")

    def ld_general(self, bar: Bar) -> Length:
        """25.4.2.4 with Ktr = 0, before the minimum."""
        db, fy, root = self._terms(bar)
        c = np.minimum((np.minimum(bar.cover_mm, bar.spacing_mm / 2) + bar.dia_mm / 2) / bar.dia_mm, 2.5)
        k, psi = self._constant(40 / 3, 1.1), self._psi(bar) * np.where(bar.dia_mm <= NO_6, 0.8, 1)
        mm = fy * psi * db / (k * root * c) * self.length_unit
        working = Text(
            "ld = fy ψ db / (k λ√f'c cb/db) = {fy:.0f} × {psi:.3g} × {db:.4g} / ({k:.4g} × {root:.4g} × {c:.3g})"
            " = {mm:L}", fy=fy, psi=psi, db=db, k=k, root=root, c=c, mm=mm,
        )  # fmt: skip
        return Length(mm, working, f"{ACI} 25.4.2.4")

    def _ld(self, bar: Bar) -> Length:
        """The code allows either equation, so the shorter governs."""
        table, general = self.ld_table(bar), self.ld_general(bar)
        return choose(general.mm < table.mm, general, table).times(self.bundle_factor(bar), "bundle")

    def _ldc(self, bar: Bar) -> Length:
        """25.4.9, before the minimum."""
        db, fy, root = self._terms(bar)
        a, b = self._constant(0.02, 0.24), self._constant(0.0003, 0.043)
        mm = np.maximum(a / root, b) * fy * db * self.length_unit
        working = Text(
            "ldc = max({a} / λ√f'c, {b}) fy db = max({a} / {root:.4g}, {b}) × {fy:.0f} × {db:.4g} = {mm:L}",
            a=a, b=b, root=root, fy=fy, db=db, mm=mm,
        )  # fmt: skip
        ldc = Length(mm, working, f"{ACI} 25.4.9").times(np.where(bar.confined, 0.75, 1), "confined")
        return ldc.times(self.bundle_factor(bar), "bundle")

    def straight(self, bar: Bar) -> Length:
        excess = np.where(bar.ductile, 1, bar.stress_ratio)
        least = np.where(bar.compression, self._mm(8, 200), self._mm(12, 300))
        length = choose(bar.compression, self._ldc(bar), self._ld(bar))
        return length.times(excess, "excess steel, 25.4.10").at_least(least, "the minimum")

    def _end_length(self, bar: Bar, symbol: str, k: float, clause: str) -> Length:
        """The shape that ldh (25.4.3) and ldt (25.4.4) share. Side cover is taken as the cover."""
        db, fy, root = self._terms(bar)
        ordinary = bar.dia_mm <= NO_11
        psi_r = np.where(ordinary & (bar.confined | (bar.spacing_mm >= 5 * bar.dia_mm)), 1, 1.6)
        covered = (bar.in_core & (bar.cover_mm >= self._mm(2.5, 65))) | (bar.cover_mm >= 6 * bar.dia_mm)
        psi_o, psi_e = np.where(ordinary & covered, 1, 1.25), np.where(bar.epoxy, 1.2, 1)
        psi_c = np.minimum(bar.fck_mpa / self.stress_unit / self._constant(15000, 105) + 0.6, 1)
        mm = fy * psi_e * psi_r * psi_o * psi_c * db**1.5 / (k * root) * self.length_unit
        working = Text(
            "{symbol} = fy ψe ψr ψo ψc db^1.5 / ({k} λ√f'c) = {fy:.0f} × {e} × {r} × {o} × {c:.3g} × {db:.4g}^1.5"
            " / ({k} × {root:.4g}) = {mm:L}",
            symbol=symbol, k=k, fy=fy, e=psi_e, r=psi_r, o=psi_o, c=psi_c, db=db, root=root, mm=mm,
        )  # fmt: skip
        length = Length(mm, working, f"{ACI} {clause}").times(self.bundle_factor(bar), "bundle")
        return length.at_least(np.maximum(8 * bar.dia_mm, self._mm(6, 150)), "the minimum")

    def ldh(self, bar: Bar) -> Length:
        return self._end_length(bar, "ldh", self._constant(55, 23), "25.4.3")

    def ldt(self, bar: Bar) -> Length:
        return self._end_length(bar, "ldt", self._constant(75, 31), "25.4.4")

    def _hooked(self, bar: Bar, end: End) -> Bools:
        full_tail = self.tail_mm(bar, end) + self.settings.tolerance_mm >= self.standard_tail(bar, end.angle)
        return np.isin(end.angle, (90, 180)) & full_tail

    def anchorage(self, bar: Bar, end: End) -> Anchorage:
        roomy = (bar.cover_mm >= 2 * bar.dia_mm) & (bar.spacing_mm >= 2 * bar.dia_mm)
        headed = (end.angle == HEAD) & (bar.dia_mm <= NO_11) & ~bar.lightweight & roomy
        hooked = self._hooked(bar, end)
        hook, head = (project.development(f, bar, self.spec, listed=False) for f in (self.ldh, self.ldt))
        note = Either(end.bent & ~hooked, "Only a standard 90° or 180° hook with its full tail earns anything. ")
        return self.shorter_with(bar, end, hooked | headed, choose(headed, head, hook))._replace(measured=note)

    def basic_lap(self, bar: Bar) -> Length:
        """25.5.2 and 25.5.5."""
        class_a = bar.half_stressed & (bar.share <= 0.5 + 1e-6)
        floor = self._mm(12, 300)
        tension = self._ld(bar).times(np.where(class_a, 1, 1.3), "Class B").at_least(floor, "the minimum")
        _, fy, _ = self._terms(bar)
        multiple = np.where(
            bar.fy_mpa <= 421, self._constant(0.0005, 0.071) * fy, self._constant(0.0009, 0.13) * fy - 24
        )
        mm = multiple * bar.dia_mm
        compression = (
            Length(mm, Text("lsc = {n:.3g} db = {mm:L}", n=multiple, mm=mm), f"{ACI} 25.5.5")
            .times(self.bundle_factor(bar), "bundle")
            .at_least(np.where(bar.fy_mpa > 552, tension.mm, 0), "the tension lap")
            .at_least(floor, "the minimum")
            .times(np.where(bar.fck_mpa / self.stress_unit < self._constant(2999, 21), 4 / 3, 1), "weak concrete")
        )
        return choose(bar.compression, compression, tension.cite(f"{ACI} 25.5.2"))

    def lap(self, bar: Bar, other_dia_mm: Floats = None) -> Length:
        smaller = super().lap(bar, other_dia_mm)
        if other_dia_mm is None:
            return smaller
        larger = self.straight(bar.but(dia_mm=np.maximum(bar.dia_mm, other_dia_mm)))
        return smaller.at_least(np.where(bar.dia_mm != other_dia_mm, larger.mm, 0), "the larger bar's development")

    def at_support(self, bar: Bar, end: End, inner: Bools) -> Anchorage:
        least = fixed(self._mm(6, 150), "Least run into a support", self.clauses["support-steel"])
        # 18.8.5 replaces 25.4 in an exterior joint, and `joint-anchorage` tests it.
        return Anchorage(end.projection_mm, choose(bar.ductile & inner, self.anchorage(bar, end).required, least))

    def support_share(self, simple: Bools, inner: Bools, slab: Bools) -> Floats:
        return np.where(simple, 1 / 3, 1 / 4)

    def bend_radius(self, bar: Bar, link: Bools) -> Length:
        """Tables 25.3.1 and 25.3.2, which give diameters."""
        k = np.select([link & (bar.dia_mm <= NO_5), bar.dia_mm <= NO_8, bar.dia_mm <= NO_11], [4, 6, 8], 10)
        mm = k * bar.dia_mm / 2
        return Length(mm, Text("inside diameter {k}db, so radius {mm:L}", k=k, mm=mm), f"{ACI} 25.3")

    def standard_tail(self, bar: Bar, angle: Floats) -> Floats:
        return np.where(angle >= 180, np.maximum(4 * bar.dia_mm, self._mm(2.5, 65)), 12 * bar.dia_mm)

    def link_hook(self, bar: Bar, angle: Floats) -> LinkHook:
        six = np.maximum(6 * bar.dia_mm, self._mm(3, 75))
        mm = np.where((angle < 180) & ((angle >= 135) | (bar.dia_mm <= NO_5)), six, self.standard_tail(bar, angle))
        return LinkHook(np.where(bar.ductile, 135, 90), fixed(mm, "Standard tail", f"{ACI} 25.3.2"))

    def stress_block(self, bar: Bar) -> tuple[Floats, Floats, Floats, Floats]:
        """The nominal moment Mn."""
        beta = np.clip(0.85 - 0.05 * (bar.fck_mpa - 28) / 7, 0.65, 0.85)
        return bar.fy_mpa, 0.85 * beta * bar.fck_mpa, beta / 2, 600 / (600 + bar.fy_mpa)

    def zone_limit(self, bar: Bar) -> Limit:
        return Limit(WARNING, f"{ACI} 9.7.7 (integrity bars)")

    def stagger_limit(self, bar: Bar, column: Bools) -> Limit:
        return Limit(PASS, "")

    def laps_barred(self, bar: Bar) -> Bools:
        return bar.direct_tension

    def oversize_lap(self, bar: Bar, smaller_mm: Floats) -> Floats:
        return np.where(bar.compression & (smaller_mm <= NO_11), PASS, FAIL)

    def largest_bundle(self, bar: Bar, beam: Bools, column: Bools) -> Floats:
        return np.where(beam & (bar.dia_mm > NO_11), 1.0, 4.0)

    def joint(self, bar: Bar, end: End) -> Joint:
        """18.8.5, for a bar that lies wholly inside the column's core."""
        db, fy, root = self._terms(bar)
        k = self._constant(65, 5.4)
        mm = fy * db / (k * root) * self.length_unit
        working = Text("ldh = {fy:.0f} × {db:.4g} / ({k} × {root:.4g}) = {mm:L}", fy=fy, db=db, k=k, root=root, mm=mm)
        least = np.where(bar.lightweight, np.maximum(10 * bar.dia_mm, 190), np.maximum(8 * bar.dia_mm, 150))
        straight = np.where(self._hooked(bar, end), 1, np.where(bar.deep_top, 3.25, 2.5))
        required = Length(mm, working, f"{ACI} 18.8.5").at_least(least, "the minimum").times(straight, "no hook")
        # The inch-pound constant is unconfirmed: fail only what the SI edition would fail too.
        si_mm = np.maximum(bar.fy_mpa * bar.dia_mm / (5.4 * root * np.sqrt(self.stress_unit)), least) * straight
        return Joint(end.projection_mm, np.minimum(si_mm, required.mm), required)

    def hinge_clearance(self, span_mm: Floats, depth_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        return np.where(column, span_mm / 4, 2 * depth_mm)

    def lap_link_spacing(self, least_side_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        return np.where(column, self._mm(6, 150), np.minimum(effective_mm / 4, self._mm(4, 100)))
