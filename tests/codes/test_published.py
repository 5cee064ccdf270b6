"""Every published length in tests/data/published."""

import csv

import numpy as np
import pytest

from bbs_check.codes import design_code
from bbs_check.codes.terms import Bar, End
from bbs_check.settings import Settings
from tests.support import DATA

INCH, PSI = 25.4, 0.00689475729


def rows(name):
    with (DATA / "published" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def number(row, key, blank=0.0):
    return np.float64(row[key] or blank)


@pytest.mark.parametrize("row", rows("is456_sp34.csv"))
def test_sp34(row):
    bar = Bar(number(row, "dia_mm"), number(row, "fck"), number(row, "fy"), np.bool_(row["state"] == "compression"))
    assert design_code(Settings()).development(bar).mm == pytest.approx(number(row, "published_ld_mm"), abs=1)


@pytest.mark.parametrize("row", rows("aci318.csv"))
def test_aci318(row):
    code, dia, quantity = design_code(Settings(code="aci318"), inch=True), number(row, "db_in") * INCH, row["quantity"]
    # Cover of one diameter and a clear spacing of two are the least of the table's first case.
    cover = (
        (number(row, "confinement") - 0.5) * dia if row["confinement"] else dia / (1 + (number(row, "table_case") == 2))
    )
    bar = Bar(
        dia, number(row, "fc_psi") * PSI, number(row, "fy_psi") * PSI, np.bool_(quantity in ("ldc", "lap_compression")),
        top=number(row, "psi_t") > 1, epoxy=number(row, "psi_e") > 1, lightweight=number(row, "lam", 1) < 1,
        cover_mm=cover, spacing_mm=2 * cover, share=0.5, half_stressed=np.bool_(quantity == "lap_A"),
    )  # fmt: skip
    lengths = {
        "ldh": lambda: code.ldh(bar.but(cover_mm=6 * dia, spacing_mm=6 * dia)).mm,
        "ld_table": lambda: max(code.ld_table(bar).mm, 12 * INCH),
        "ld_general_before_minimum": lambda: code.ld_general(bar).mm,
        "ld_general": lambda: code.development(bar).mm,
        "ldc": lambda: code.development(bar).mm,
    }
    found = lengths.get(quantity, lambda: code.lap(bar).mm)() / INCH
    assert found == pytest.approx(number(row, "expected"), abs=number(row, "tolerance") + 1e-6)


@pytest.mark.parametrize("row", rows("en1992.csv"))
def test_en1992(row):
    annex = {"gamma_c": row["gamma_c"], "gamma_s": row["gamma_s"], "fctk": row["fctk_basis"].split()[0]}
    code, quantity, bent = (
        design_code(Settings(code="en1992", en1992=annex)),
        row["quantity"],
        np.bool_(row["shape"] == "bent"),
    )
    bar = Bar(
        number(row, "phi_mm"),
        number(row, "fck_MPa"),
        number(row, "fyk_MPa"),
        np.bool_("compression" in quantity),
        top=np.bool_(row["bond"] == "poor"),
        cover_mm=number(row, "cd_mm"),
        spacing_mm=1000.0,
        share=number(row, "percent_lapped") / 100,
    )
    lengths = {
        "l0_": lambda: code.lap(bar).mm,
        "lb_r": lambda: code.lb_rqd(bar).mm,
        "lb_e": lambda: code.alphas(bar, bent)[0] * code.lb_rqd(bar).mm,
        "lb_m": lambda: code.lb_min(bar),
        "lbd": lambda: code.anchorage(bar, End(np.float64(200), 90.0 * bent, 2000.0)).required.mm,
    }
    found = next(length() for start, length in lengths.items() if quantity.startswith(start))
    assert found == pytest.approx(number(row, "expected"), abs=number(row, "tolerance") + 1e-6)


@pytest.mark.parametrize("row", rows("as3600.csv"))
def test_as3600(row):
    code = design_code(Settings(code="as3600"))
    bar = Bar(
        number(row, "db_mm"), number(row, "fc_MPa"), number(row, "fsy_MPa"), np.bool_(row["quantity"] != "Lsy_tb"),
        top=number(row, "k1") > 1, cover_mm=number(row, "cd_mm"), spacing_mm=1000.0,
    )  # fmt: skip
    found = (code.lap(bar) if row["quantity"] == "lap_compression" else code.development(bar)).mm
    assert found == pytest.approx(number(row, "expected"), abs=number(row, "tolerance") + 1e-6)
