"""Units, bar sizes and bar masses."""

import numpy as np

from bbs_check.basics.arrays import Floats

INCH_MM = 25.4
PSI_MPA = 0.00689475729
POUND_KG = 0.45359237
UNIT_MM = {"mm": 1.0, "m": 1000.0, "cm": 10.0, "ft": 304.8, "in": INCH_MM}
FORTY_FEET_MM = 12192.0  # the stock bar of a schedule in feet
WEIGHT_KG = {"kg": 1.0, "t": 1000.0, "lb": POUND_KG}

US_SIZES_MM = {
    size: round(inches * INCH_MM, 4)
    for size, inches in {
        3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257,
    }.items()
}  # fmt: skip
CANADIAN_SIZES_MM = {10: 11.3, 15: 16.0, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7, 45: 43.7, 55: 56.4}
METRIC_SIZES_MM = (4, 5, 6, 7, 8, 10, 12, 13, 14, 16, 18, 19, 20, 22, 24, 25, 28, 29, 32, 36, 40, 43, 45, 50, 57)

# Stands in a list of bend angles for a head or an anchor plate.
HEAD = 999.0


def area_mm2(dia_mm: Floats) -> Floats:
    return np.pi * dia_mm**2 / 4


def mass_kg_m(dia_mm: Floats) -> Floats:
    """Steel at 7,850 kg/m³. The tables of IS 1786, BS 4449, ASTM A615 and AS/NZS 4671 round this value."""
    return area_mm2(dia_mm) * 0.00785


def size_name(dia_mm: float, inch: bool = False) -> str:
    for size, mm in US_SIZES_MM.items():
        if abs(mm - dia_mm) < 0.01:
            return f"#{size}"
    return f"{dia_mm / INCH_MM:.3g} in" if inch else f"{dia_mm:.4g} mm"
