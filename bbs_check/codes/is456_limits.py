"""The limits of IS 456:2000 and IS 13920:2016 on a member's links, cover and steel."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes.limits import Bound, MemberLimits, Section, unless
from bbs_check.codes.terms import WARNING
from bbs_check.trade.sentences import Text

IS456, IS13920 = "IS 456:2000", "IS 13920:2016"
COVER_BY_EXPOSURE_MM = {"mild": 20, "moderate": 30, "severe": 45, "very severe": 50, "extreme": 75}  # Table 16
DEEP_WEB_MM, METRE = 750, 1000
_MILD_STEEL_MPA, _DEFORMED_MPA = 250.5, 415


def _least_of(*values: Floats) -> Floats:
    return np.fmin.reduce(np.broadcast_arrays(*values))


class Is456Limits(MemberLimits):
    def link_spacing(self, s: Section) -> Iterator[Bound]:
        # 26.5.1.6 lets a minor member, such as a lintel, do without links where its shear is low.
        level, d = unless(s.minor, WARNING), Text("d = {d:B}", d=s.effective_mm)
        yield Bound(
            s.beam,
            _least_of(0.75 * s.effective_mm, 300),
            Text("0.75 d and 300 mm; {d}", d=d),
            f"{IS456} 26.5.1.5",
            level,
        )
        yield Bound(s.beam & s.ductile, s.effective_mm / 2, Text("d / 2; {d}", d=d), f"{IS13920} 6.3.5", level)
        working = Text("The least side, {b:B}; 16φ of a {dia:D} bar; and 300 mm", b=s.width_mm, dia=s.smallest_mm)
        yield Bound(s.column, _least_of(s.width_mm, 16 * s.smallest_mm, 300), working, f"{IS456} 26.5.3.2(c)", level)
        working = Text("Half the least side of {b:B}", b=s.width_mm)
        yield Bound(s.column & s.ductile, s.width_mm / 2, working, f"{IS13920} 7.4.2", level)

    def end_link_spacing(self, s: Section) -> Iterator[Bound]:
        level, six = unless(s.minor, WARNING), Text("6φ of a {dia:D} bar", dia=s.smallest_mm)
        working = Text("d / 4, {six} and 100 mm; d = {d:B}", six=six, d=s.effective_mm)
        closest_mm = _least_of(s.effective_mm / 4, 6 * s.smallest_mm, 100)
        yield Bound(s.beam & s.ductile, closest_mm, working, f"{IS13920} 6.3.5", level)
        yield Bound(s.column & s.ductile, 6 * s.smallest_mm, six, f"{IS13920} 7.4.2", level)
        working = Text("A quarter of the least side of {b:B}, and 100 mm, as first printed", b=s.width_mm)
        yield Bound(s.column & s.ductile, _least_of(s.width_mm / 4, 100), working, f"{IS13920} 7.4.2", WARNING)

    def end_zone_mm(self, s: Section) -> Floats:
        return np.where(s.column, np.fmax(np.fmax(s.depth_mm, s.clear_mm / 6), 450), 2 * s.effective_mm)

    def link_size(self, s: Section) -> Iterator[Bound]:
        working = Text("A quarter of a {dia:D} bar, and 6 mm", dia=s.largest_mm)
        yield Bound(
            s.column, np.maximum(s.largest_mm / 4, 6), working, f"{IS456} 26.5.3.2(c)", unless(s.minor, WARNING)
        )
        yield Bound(s.beam & s.ductile, 8.0, "8 mm", f"{IS13920} 6.3.2", unless(s.minor, WARNING))
        least_mm = np.where(s.largest_mm > 32.01, 10.0, 8.0)
        yield Bound(
            s.column & s.ductile,
            least_mm,
            "8 mm, or 10 mm for bars over 32 mm",
            f"{IS13920} 7.4.2",
            unless(s.minor, WARNING),
        )

    def cover(self, s: Section) -> Iterator[Bound]:
        exposure, small_bars = self.settings.exposure, s.largest_mm <= 12.01
        eased = small_bars if exposure == "mild" else (s.fck_mpa >= 35) & ("severe" in exposure)
        yield Bound(
            np.True_, COVER_BY_EXPOSURE_MM[exposure] - 5.0 * eased, f"For {exposure} exposure", f"{IS456} 26.4.2"
        )
        yield Bound(np.True_, s.largest_mm, "The size of the largest bar", f"{IS456} 26.4.1")
        working = "40 mm, or 25 mm in a column of at most 200 mm with bars of at most 12 mm"
        least_mm = np.where((s.width_mm <= 200.5) & small_bars, 25.0, 40.0)
        yield Bound(s.column, least_mm, working, f"{IS456} 26.4.2.1", unless(s.minor, WARNING))
        yield Bound(s.footing, 50.0, "For a footing", f"{IS456} 26.4.2.2")

    def least_steel(self, s: Section, horizontal: Bools, dia_mm: Floats) -> Iterator[Bound]:
        bd_mm2, size = s.width_mm * s.effective_mm, Text("b = {b:B}, d = {d:B}", b=s.width_mm, d=s.effective_mm)
        yield Bound(s.beam, 0.85 * bd_mm2 / s.fy_mpa, Text("0.85 b d / fy; {size}", size=size), f"{IS456} 26.5.1.1")
        ductile_mm2 = 0.24 * np.sqrt(s.fck_mpa) / s.fy_mpa * bd_mm2
        yield Bound(s.beam & s.ductile, ductile_mm2, Text("0.24 b d √fck / fy; {size}", size=size), f"{IS13920} 6.2")
        working = Text("0.8% of {b:B} × {d:B}, unless the load needs a smaller section", b=s.width_mm, d=s.depth_mm)
        yield Bound(s.column & ~s.pedestal, 0.008 * s.width_mm * s.depth_mm, working, f"{IS456} 26.5.3.1", WARNING)
        percent = np.where(s.fy_mpa <= _MILD_STEEL_MPA, 0.15, 0.12)
        working = Text("{p}% of a depth of {d:B}", p=percent, d=s.depth_mm)
        yield Bound(s.slab | s.footing, percent / 100 * METRE * s.depth_mm, working, f"{IS456} 26.5.2.1, 34.5.1")
        small_deformed = (s.fy_mpa >= _DEFORMED_MPA) & (dia_mm <= 16.01)
        percent = np.where(horizontal, np.where(small_deformed, 0.20, 0.25), np.where(small_deformed, 0.12, 0.15))
        working = Text("{p}% of a thickness of {d:B}", p=percent, d=s.depth_mm)
        yield Bound(s.wall, percent / 100 * METRE * s.depth_mm, working, f"{IS456} 32.5")

    def most_steel(self, s: Section, lapped: Bools) -> Iterator[Bound]:
        gross_mm2, size = s.width_mm * s.depth_mm, Text("of {b:B} × {d:B}", b=s.width_mm, d=s.depth_mm)
        yield Bound(s.beam, 0.04 * gross_mm2, Text("4% {size}", size=size), f"{IS456} 26.5.1.1, 26.5.1.2")
        working = Text("2.5% of b d; b = {b:B}, d = {d:B}", b=s.width_mm, d=s.effective_mm)
        yield Bound(s.beam & s.ductile, 0.025 * s.width_mm * s.effective_mm, working, f"{IS13920} 6.2")
        yield Bound(s.column, 0.06 * gross_mm2, Text("6% {size}", size=size), f"{IS456} 26.5.3.1")
        working = Text("Usually 4% {size}, where bars are lapped", size=size)
        yield Bound(s.column & lapped, 0.04 * gross_mm2, working, f"{IS456} 26.5.3.1", WARNING)

    def least_side_steel(self, s: Section) -> Iterator[Bound]:
        working = Text("0.1% of a web of {b:B} × {d:B}; a slab may make the web shallower", b=s.width_mm, d=s.depth_mm)
        least_mm2 = np.where(s.depth_mm > DEEP_WEB_MM, 0.001 * s.width_mm * s.depth_mm, 0)
        yield Bound(s.beam, least_mm2, working, f"{IS456} 26.5.1.3", WARNING)

    def side_spacing(self, s: Section) -> Iterator[Bound]:
        most_mm = np.where(s.depth_mm > DEEP_WEB_MM, _least_of(s.width_mm, 300), np.inf)
        yield Bound(s.beam, most_mm, "300 mm and the web's width", f"{IS456} 26.5.1.3", WARNING)

    def least_bottom_share(self, s: Section) -> Iterator[Bound]:
        yield Bound(s.beam & s.ductile, 0.5, "Half the top steel at a column's face", f"{IS13920} 6.2")

    def least_number(self, s: Section) -> Iterator[Bound]:
        yield Bound(s.column, np.where(s.circular, 6.0, 4.0), "Four, or six in a circular column", f"{IS456} 26.5.3.1")
        yield Bound(s.beam & s.ductile, 2.0, "Two bars of 12 mm in each face", f"{IS13920} 6.2")

    def least_size(self, s: Section) -> Iterator[Bound]:
        level = unless(s.minor | s.pedestal, WARNING)
        yield Bound(s.column, 12.0, "For a column's bars", f"{IS456} 26.5.3.1", level)
        yield Bound(s.beam & s.ductile, 12.0, "Two bars of 12 mm in each face", f"{IS13920} 6.2", level)

    def most_size(self, s: Section) -> Iterator[Bound]:
        yield Bound(s.slab, s.depth_mm / 8, Text("An eighth of a depth of {d:B}", d=s.depth_mm), f"{IS456} 26.5.2.2")

    def bar_spacing(self, s: Section, secondary: Bools) -> Iterator[Bound]:
        clause, d = f"{IS456} 26.3.3(b)", Text("d = {d:B}", d=s.effective_mm)
        yield Bound(s.slab & ~secondary, _least_of(3 * s.effective_mm, 300), Text("3 d and 300 mm; {d}", d=d), clause)
        yield Bound(s.slab & secondary, _least_of(5 * s.effective_mm, 450), Text("5 d and 450 mm; {d}", d=d), clause)
        yield Bound(s.slab & secondary, 300.0, "300 mm", f"{clause} (Amendment 3, secondary source)", WARNING)
        working = Text("Three times a thickness of {t:B}, and 450 mm", t=s.depth_mm)
        yield Bound(s.wall, _least_of(3 * s.depth_mm, 450), working, f"{IS456} 32.5")

    def clear_gap(self, s: Section, dia_mm: Floats) -> Iterator[Bound]:
        aggregate_mm = self.settings.aggregate_mm
        working = f"The bar's size, and 5 mm more than an aggregate of {aggregate_mm:g} mm. Layers are not scheduled"
        yield Bound(np.True_, np.maximum(dia_mm, aggregate_mm + 5), working, f"{IS456} 26.3.2", WARNING)
