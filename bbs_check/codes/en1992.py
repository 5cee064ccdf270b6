"""EN 1992-1-1:2004. Transverse steel and pressure (α3, α4, α5) earn nothing, which is on the safe side."""

from typing import ClassVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes import project
from bbs_check.codes.base import DesignCode
from bbs_check.codes.terms import FAIL, PASS, WARNING, Anchorage, Bar, End, Length, Limit, LinkHook, choose, fixed
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import area_mm2

EN = "EN 1992-1-1:2004"
TABLE_FCK_MPA = (12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60)
TABLE_FCTK_MPA = (1.1, 1.3, 1.5, 1.8, 2.0, 2.2, 2.5, 2.7, 2.9, 3.0, 3.1)


class En1992(DesignCode):
    title = EN
    basis = (
        "The text of EN 1992-1-1:2004 was not available. The rules rest on secondary sources and reproduce published "
        "tables; confirm a disputed finding against the standard and its national annex. The 2023 edition differs.",
        "Unconfirmed, so that they can only warn: the place and stagger of laps (8.7.2), laps in bundles (8.9), and "
        "laps in the critical regions of EN 1998-1.",
        "Our reading: which bar ends need which length, poor bond for top and side bars in a member deeper than "
        "250 mm, and no credit for transverse steel or pressure (α3 = α4 = α5 = 1).",
    )
    concrete_range = (12, 90, "C12/15 to C90/105")
    steel_range = (400, 600, "400 to 600 MPa")
    concretes = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C50/60", "C60/75")
    steels = ("B400", "B500", "B600")
    sizes_mm = (8, 10, 12, 16, 20, 25, 32, 40)
    size_range_mm = (4, 50)
    prefix_steel: ClassVar = {"H": "B500", "A": "B500A", "B": "B500B", "C": "B500C"}
    length_facts = ("cover", "spacing", "depth")
    lap_facts = ("lap position",)
    clauses: ClassVar = {
        "lap-zone": f"{EN} 8.7.2(2)",
        "lap-bar-size": f"{EN} 8.8",
        "support-steel": f"{EN} 9.2.1.4",
        "support-bond": f"{EN} 9.2.1.4",
        "curtailment": f"{EN} 9.2.1.3",
        "bend-radius": f"{EN} 8.3",
        "coupler": EN,
        "mechanical-anchorage": f"{EN} 8.8",
        "bundle": f"{EN} 8.9",
        "hinge-lap": f"{EN} 8.7.2(2)",
        "lap-links": "EN 1998-1 5.6",
    }
    unconfirmed = frozenset({"hinge-lap", "bundle-lap"})
    section_laps = 0.65
    section_centred = True
    scheduled_to_bs8666 = True
    largest_lapped_mm = 32

    def _dia_mm(self, bar: Bar) -> Floats:
        """A bundle acts as one bar of the same area (8.9)."""
        return bar.dia_mm * np.sqrt(bar.bundle)

    def lb_rqd(self, bar: Bar) -> Length:
        """8.4.2 and 8.4.3."""
        annex, dia = self.settings.en1992, self._dia_mm(bar)
        fck = np.minimum(bar.fck_mpa, 60)
        fctk = 0.7 * np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + (fck + 8) / 10))
        if annex.fctk == "table":
            fctk = np.interp(fck, TABLE_FCK_MPA, TABLE_FCTK_MPA)
        poor = bar.cast_high & (bar.depth_mm > 250)
        eta = np.where(poor, 0.7, 1) * np.minimum((132 - dia) / 100, 1)
        fbd, stress = 2.25 * eta * annex.alpha_ct * fctk / annex.gamma_c, bar.fy_mpa / annex.gamma_s * bar.stress_ratio
        mm = dia * stress / (4 * fbd)
        working = Text(
            "lb,rqd = φ σsd / (4 fbd) = {dia:.4g} × {stress:.4g} / (4 × {fbd:.3g}) = {mm:L} in {bond} bond",
            dia=dia, stress=stress, fbd=fbd, mm=mm, bond=Either(poor, "poor", "good"),
        )  # fmt: skip
        return Length(mm, working, f"{EN} 8.4.4")

    def alphas(self, bar: Bar, bent: Bools) -> tuple[Floats, Floats]:
        """α1 and α2 (Table 8.2); both are 1 in compression."""
        dia, cd = self._dia_mm(bar), np.minimum(bar.spacing_mm / 2, bar.cover_mm)
        alpha2 = np.clip(1 - 0.15 * (cd - np.where(bent, 3, 1) * dia) / dia, 0.7, 1)
        return np.where(bent & (cd > 3 * dia) & ~bar.compression, 0.7, 1), np.where(bar.compression, 1, alpha2)

    def lb_min(self, bar: Bar) -> Floats:
        share = np.where(bar.compression, 0.6, 0.3)
        return np.maximum(share * self.lb_rqd(bar).mm, np.maximum(10 * self._dia_mm(bar), 100))

    def _lbd(self, bar: Bar, bent: Bools) -> Length:
        alpha1, alpha2 = self.alphas(bar, bent)
        return self.lb_rqd(bar).times(alpha1, "α1").times(alpha2, "α2").at_least(self.lb_min(bar), "lb,min")

    def straight(self, bar: Bar) -> Length:
        return self._lbd(bar, np.False_)

    def basic_lap(self, bar: Bar) -> Length:
        """l0 (8.7.3)."""
        basic, alpha6 = self.lb_rqd(bar), np.clip(np.sqrt(bar.share * 4), 1, 1.5)
        least = np.maximum(0.3 * alpha6 * basic.mm, np.maximum(15 * self._dia_mm(bar), 200))
        return (
            basic.times(self.alphas(bar, np.False_)[1], "α2")
            .times(alpha6, Text("α6, {share:P} lapped", share=bar.share))
            .at_least(least, "l0,min")
            .cite(f"{EN} 8.7.3")
        )

    def _provided(self, bar: Bar, end: End) -> tuple[Floats, Text]:
        counts = end.bent & ~bar.compression
        note = Either(counts, "A bent end is measured on its centre line. ")
        return np.where(counts, self.along_bar_mm(bar, end), end.projection_mm), note

    def anchorage(self, bar: Bar, end: End) -> Anchorage:
        hooked = end.bent & (end.angle >= 90)
        provided_mm, note = self._provided(bar, end)
        required = project.development(lambda each: self._lbd(each, hooked), bar, self.spec)
        # The straight part may be enough by itself, where a straight bar's α2 is the smaller.
        straight = self.development(bar)
        alone = end.projection_mm - straight.mm > provided_mm - required.mm
        return Anchorage(np.where(alone, end.projection_mm, provided_mm), choose(alone, straight, required), note)

    def at_support(self, bar: Bar, end: End, inner: Bools) -> Anchorage:
        """The least that 9.2.1.4 and 9.2.1.5 can ask. `support-bond` tests the real force at an end support."""
        provided_mm, note = self._provided(bar, end)
        unstressed = bar.but(stress_ratio=1.0)
        least = choose(
            inner,
            fixed(10 * bar.dia_mm, "10φ", f"{EN} 9.2.1.5"),
            fixed(self.lb_min(unstressed), "lb,min = max(0.3 lb,rqd, 10φ, 100 mm)", f"{EN} 9.2.1.4"),
        )
        return Anchorage(provided_mm, choose(bar.ductile, self.development(bar), least), note)

    def support_share(self, simple: Bools, inner: Bools, slab: Bools) -> Floats:
        return np.where(slab & simple, 0.5, self.settings.en1992.end_support_share)

    def support_bond(self, bar: Bar, moment_knm: Floats, shear_kn: Floats, beyond_mm: Floats, end: End) -> Anchorage:
        """The force V al/z, with al/z = 1.25 for the flattest strut. `bar.stress_ratio` brings V / (As fy)."""
        stressed = bar.but(stress_ratio=1.25 * bar.stress_ratio * self.settings.en1992.gamma_s)
        full = self.anchorage(stressed, end)
        return full._replace(required=full.required.cite(self.clauses["support-bond"]))

    def cut_off_extension(self, bar: Bar, effective_mm: Floats) -> Length:
        mm = 1.125 * effective_mm
        working = Text("al = z cot θ / 2 = 0.9 × {d:L} × 2.5 / 2 = {mm:L}", d=effective_mm, mm=mm)
        return Length(mm, working, self.clauses["curtailment"])

    def bend_radius(self, bar: Bar, link: Bools) -> Length:
        annex = self.settings.en1992
        k = np.where(bar.dia_mm <= 16, annex.mandrel_small, annex.mandrel_large)
        mm = k * bar.dia_mm / 2
        return Length(mm, Text("mandrel {k}φ, so radius {mm:L}", k=k, mm=mm), f"{EN} 8.3(2)")

    def bearing_radius(self, bar: Bar) -> Length:
        annex = self.settings.en1992
        force_n = bar.fy_mpa / annex.gamma_s * bar.stress_ratio * area_mm2(bar.dia_mm)
        ab_mm = np.minimum(bar.spacing_mm / 2, bar.cover_mm) + bar.dia_mm / 2
        fcd = annex.alpha_cc * np.minimum(bar.fck_mpa, 55) / annex.gamma_c
        mandrel_mm = force_n * (1 / ab_mm + 1 / (2 * bar.dia_mm)) / fcd
        working = Text(
            "mandrel = Fbt (1/ab + 1/(2φ)) / fcd = {f:.0f} N × (1/{ab:.4g} + 1/{two:.4g}) / {fcd:.3g} = {mm:L}",
            f=force_n, ab=ab_mm, two=2 * bar.dia_mm, fcd=fcd, mm=mandrel_mm,
        )  # fmt: skip
        return Length(mandrel_mm / 2, working, f"{EN} 8.3(3)")

    def bend_verdict(self, tight: Bools, crushes: Bools) -> Floats:
        """Bearing only warns: a cross bar or a short tail waives it, and a schedule shows neither."""
        return np.where(tight, FAIL, np.where(crushes, WARNING, PASS))

    def standard_tail(self, bar: Bar, angle: Floats) -> Floats:
        return 5 * bar.dia_mm

    def link_hook(self, bar: Bar, angle: Floats) -> LinkHook:
        mm = np.where(angle >= 135, np.maximum(5 * bar.dia_mm, 50), np.maximum(10 * bar.dia_mm, 70))
        tail = choose(bar.ductile, fixed(10 * bar.dia_mm, "10φ", "EN 1998-1 5.6"), fixed(mm, "Tail", f"{EN} 8.5"))
        return LinkHook(np.where(bar.ductile, 135, 90), tail)

    def stress_block(self, bar: Bar) -> tuple[Floats, Floats, Floats, Floats]:
        annex = self.settings.en1992
        fcd = annex.alpha_cc * np.minimum(bar.fck_mpa, 50) / annex.gamma_c
        return bar.fy_mpa / annex.gamma_s, 0.8 * fcd, 0.4, 0.45

    def zone_limit(self, bar: Bar) -> Limit:
        return Limit(WARNING, f"{EN} 8.7.2(2)")

    def stagger_limit(self, bar: Bar, column: Bools) -> Limit:
        return Limit(np.where(bar.compression, PASS, WARNING), f"{EN} 8.7.2(4), which allows 100% in one layer")

    def oversize_lap(self, bar: Bar, smaller_mm: Floats) -> Floats:
        """Allowed in a section of 1 m or more, or at 80% stress."""
        return np.where(bar.half_stressed | (np.isfinite(bar.depth_mm) & (bar.depth_mm >= 1000)), WARNING, FAIL)

    def largest_bundle(self, bar: Bar, beam: Bools, column: Bools) -> Floats:
        return np.minimum(np.where(bar.compression, 4, 3), np.floor((55 / bar.dia_mm) ** 2))

    def hinge_clearance(self, span_mm: Floats, depth_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        """lcr of EN 1998-1, medium ductility."""
        return np.where(column, np.maximum(np.maximum(depth_mm, span_mm / 6), 450), depth_mm)

    def lap_link_spacing(self, least_side_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        return np.minimum(least_side_mm / 4, 100)
