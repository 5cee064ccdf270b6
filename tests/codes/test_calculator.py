import subprocess
import sys

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from bbs_check.codes import design_code
from bbs_check.codes.calculator import Conditions, bar_for, calculate, dia_of, grade_of
from bbs_check.settings import Settings
from tests.support import cli, cli_json


def lengths(dia, steel, concrete, code="is456", spec=None, **given):
    grades = grade_of("concrete", concrete), grade_of("steel", steel)
    rules = design_code(Settings(code=code, spec=spec), grades[0].inch)
    bar = bar_for(rules, dia_of(str(dia)), *grades, Conditions(**given))
    return {line.key.removesuffix("_mm"): line.mm for line in calculate(rules, bar, Conditions(**given)).lines}


LD = 776.786  # 16 mm, Fe 500, M25
CASES = {
    "worked: 20 Fe415 M20": ((20, "Fe415", "M20"), {}, "development_tension", 940.2),
    "worked: 25 Fe500 M25": ((25, "Fe500", "M25"), {}, "development_tension", 1213.7),
    "worked: compression": ((16, "Fe415", "M20"), {}, "development_compression", 601.75),
    "worked: 16 Fe415 M25": ((16, "Fe415", "M25"), {}, "development_tension", 644.7),
    "worked: cut-off": ((16, "Fe415", "M25"), {"effective_mm": 400}, "curtailment_extension", 400),
    "cut-off: 12φ governs": ((25, "Fe415", "M25"), {"effective_mm": 200}, "curtailment_extension", 300),
    "error: not 47φ": ((16, "Fe500", "M25"), {}, "development_tension", LD),
    "error: not 37.185φ": ((10, "Fe415", "M30"), {}, "development_tension", 376.1),
    "error: the least lap is 30φ": ((16, "Fe415", "M40"), {}, "lap_tension", 480),
    "error: and 24φ in compression": ((16, "Fe415", "M40"), {}, "lap_compression", 384),
    "error: a hook does not shorten compression": ((16, "Fe500", "M25"), {"bend": 180}, "development_compression",
        LD / 1.25),
    "error: 30° earns nothing": ((16, "Fe500", "M25"), {"bend": 30}, "development_bent", LD),
    "error: 90° is not 0.55 Ld": ((16, "Fe500", "M25"), {"bend": 90}, "development_bent", LD - 8 * 16 + 5 * 16),
    "error: 180° is not 0.30 Ld": ((16, "Fe500", "M25"), {"bend": 180}, "development_bent", LD - 16 * 16 + 5 * 16),
    "between grades takes the lower": ((16, "Fe500", "28 MPa"), {}, "development_tension", LD),
    "plain": ((12, "Fe250", "M20"), {}, "development_tension", 12 * 217.5 / 4.8),
    "epoxy": ((16, "Fe500", "M25"), {"coating": "epoxy"}, "development_tension", LD / 0.8),
    "bundle of 3": ((16, "Fe500", "M25"), {"bundle": 3}, "lap_tension", LD * 1.2),
    "half stress": ((16, "Fe500", "M25"), {"stress_mpa": 217.5}, "development_tension", LD / 2),
    "direct tension": ((16, "Fe500", "M25"), {"direct_tension": True}, "lap_tension", 2 * LD),
    "top, cover under 2φ": ((16, "Fe500", "M25"), {"top": True, "cover_mm": 31}, "lap_tension", 1.4 * LD),
    "top, cover of 2φ": ((16, "Fe500", "M25"), {"top": True, "cover_mm": 32}, "lap_tension", LD),
    "site practice: all lapped": ((16, "Fe500", "M25", "is456", "site-practice"), {}, "lap_tension", 2 * LD),
    "radius": ((16, "Fe500", "M25"), {}, "bend_radius", 64),
    "M1/V + Lo": ((20, "Fe415", "M20"), {"moment_knm": 126.1, "shear_kn": 100, "beyond_mm": 115}, "support_bond", 1376),
    "ACI hook, not confined": ((25, "520 MPa", "60 MPa", "aci318"), {"bend": 90, "top": True, "cover_mm": 40},
        "development_bent", 729.7),
    "ACI hook, confined": ((25, "520 MPa", "60 MPa", "aci318"),
        {"bend": 90, "top": True, "cover_mm": 40, "confined": True}, "development_bent", 456.1),
    "ACI 45° earns nothing": ((16, "415 MPa", "40 MPa", "aci318"), {"bend": 45, "cover_mm": 20, "spacing_mm": 100},
        "development_bent", 436.3),
    "ACI #8 Class B": (("#8", "Grade 60", "4000 psi", "aci318"), {"cover_mm": 25.4, "spacing_mm": 50.8},
        "lap_tension", 1.3 * 47.434 * 25.4),
    "AS cog is half": ((20, "D500N", "N32", "as3600"), {"bend": 90}, "development_bent",
        0.5 * 0.5 * 500 * 20 / 1.12 / 32**0.5),
}  # fmt: skip


@pytest.mark.parametrize(("bar", "given", "key", "expected"), CASES.values(), ids=CASES)
def test_length(bar, given, key, expected):
    assert lengths(*bar, **given)[key] == pytest.approx(expected, abs=0.2)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--dia 16 --steel Fe500 --concrete M10", "M15 to M100"),
        ("--dia 16 --steel Fe700 --concrete M25", "Fe 250 to Fe 600"),
        ("--dia 80 --steel Fe500 --concrete M25", "4 to 50 mm"),
        ("--dia 16 --steel B500B --concrete C30/37", "--code en1992"),
        ("--dia 16", "needs --dia, --concrete and --steel"),
    ],
)
def test_refusal(arguments, words):
    done = cli("calc", *arguments.split())
    assert (done.returncode, words in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_json_says_when_it_took_the_safe_value():
    found = cli_json("calc", "--code", "en1992", "--dia", "12", "--steel", "B500B", "--concrete", "C25/30")
    assert found["development_tension_mm"] == pytest.approx(484, abs=0.5)  # lb,rqd, since α2 is 1
    assert "safe value: cover, spacing" in found["assumptions"][0]


def test_starts_without_the_heavy_libraries():
    command = [sys.executable, "-X", "importtime", "-m", "bbs_check", "calc", "--table"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    assert " 777" in done.stdout
    assert not any(name in done.stderr for name in ("pandas", "weasyprint"))


@pytest.mark.parametrize("code", ["is456", "aci318", "en1992", "as3600"])
def test_reckoner_is_one_page(code):
    assert cli("calc", "--table", "--code", code, "--out", "r.pdf").returncode == 0
    assert len(PdfReader("r.pdf").pages) == 1


def test_reckoner_in_excel():
    cli("calc", "--table", "--steel", "Fe415", "--out", "r.xlsx")
    rows = list(load_workbook("r.xlsx").active.values)
    assert (rows[2][5], rows[3][0], rows[3][5]) == ("20 mm", "M20", 941)
