"""Invents a correct schedule from a seed, and lays it out badly. `python -m tests.reading.scrambled N` tries N."""

import random
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import bbs_check
from tests.support import write_sheets

HEADERS = {
    "english": {
        "serial": ["Sl. No.", "No", "S.N", "Item"], "description": ["Description", "Particulars"],
        "dia": ["Dia", "Size", "Dia of bar"], "members": ["No of members", "Sets", "Nos"],
        "each": ["No. in each", "Nos", "Qty"], "count": ["Total nos", "Total"], "cut": ["Cutting length", "Length"],
        "total": ["Total length", "Quantity"], "per_m": ["Unit weight", "kg/m"], "weight": ["Weight", "Total"],
    },
    "spanish": {
        "serial": ["N°"], "description": ["Descripción"], "dia": ["Diámetro"], "members": ["N° de elementos"],
        "each": ["Cantidad"], "count": ["Cantidad total"], "cut": ["Longitud"], "total": ["Longitud total"],
        "per_m": ["Peso unitario"], "weight": ["Peso"],
    },
}  # fmt: skip
NONSENSE = ["Kod", "Vrsta", "Ukupno", "Duljina", "Masa kg", "Komada", "Opis", "Oznaka", "Faktor", "Broj", "Zbroj"]
EXTRA_WORDS = ["net", "actual", "site", "drawn"]
UNITS = {"mm": 1, "m": 1000, "cm": 10, "ft": 304.8}
KG_M = {8: 0.395, 10: 0.617, 12: 0.888, 16: 1.578, 20: 2.466, 25: 3.853}  # IS 1786, Table 1
ORDER = ["serial", "description", "dia", "members", "each", "count", "cut", "total", "per_m", "weight"]


class Bar(NamedTuple):
    description: str
    dia: int
    members: int
    each: int
    cut_mm: int


def _beam(rng):
    members, span = rng.choice([1, 1, 2, 3, 4, 6]), rng.randrange(2500, 8000, 10)
    return [
        Bar("Top bars", rng.choice([12, 16, 20]), members, rng.randint(2, 4), span + rng.randrange(900, 1500, 10)),
        Bar("Bottom bars", rng.choice([16, 20, 25]), members, rng.randint(2, 5), span + rng.randrange(500, 900, 10)),
        Bar("Stirrups", rng.choice([8, 10]), members, span // 150 + 1, rng.randrange(900, 1900, 10)),
    ]


def _header(rng, fields, unit):
    style = rng.choice(["english", "english", "spanish", "one word more", "nonsense", "some nonsense", "none"])
    words, nonsense = HEADERS.get(style, HEADERS["english"]), rng.sample(NONSENSE, len(fields))
    header = []
    for field, unknown in zip(fields, nonsense, strict=True):
        text = rng.choice(words[field])
        if style == "one word more" and rng.random() < 0.5:
            text = f"{text} {rng.choice(EXTRA_WORDS)}"
        if style == "nonsense" or (style == "some nonsense" and rng.random() < 0.4):
            text = unknown
        header.append(text + (f" ({unit})" if unit and field in ("cut", "total") else ""))
    return [] if style == "none" else [header]


def _summary(rng, bars):
    kg = Counter()
    for bar in bars:
        kg[bar.dia] += bar.members * bar.each * bar.cut_mm / 1000 * KG_M[bar.dia]
    sizes = sorted(kg)
    if rng.random() < 0.5:
        rows = [[size, round(kg[size] / KG_M[size], 2), KG_M[size], round(kg[size], 2)] for size in sizes]
        return [[], ["Summary"], ["Dia", "Total length (m)", "Unit weight", "Weight (kg)"], *rows]
    weights = [round(kg[size], 2) for size in sizes]
    return [[], ["Dia", *sizes], ["Unit weight", *(KG_M[size] for size in sizes)], ["Weight (kg)", *weights]]


def invent(seed):
    """The rows of a sheet, and its bars by row number."""
    rng = random.Random(seed)
    beams, unit = [_beam(rng) for _ in range(rng.randint(1, 5))], rng.choice(["mm", "mm", "m", "m", "cm", "ft"])
    optional = {field for field in ("serial", "members", "count", "total", "per_m", "weight") if rng.random() < 0.6}
    fields = [field for field in ORDER if field in {"description", "dia", "each", "cut", *optional}]
    if rng.random() < 0.3:
        fields[2:] = rng.sample(fields[2:], len(fields) - 2)
    if "members" not in fields:
        beams = [[bar._replace(members=1) for bar in beam] for beam in beams]
    size, total_unit = rng.choice([int, int, "T{}".format, "{} mm".format]), rng.choice([unit, unit, "m"])
    header = _header(rng, fields, unit if rng.random() < 0.4 and total_unit == unit else "")
    rows, bars, headings = [["Bar bending schedule"], [], *header][rng.choice([0, 2]) :], {}, rng.random() < 0.6
    for number, beam in enumerate(beams, 1):
        rows += [[None] * ("serial" in fields) + [f"Beam B{number}"]] * headings
        for bar in beam:
            count = bar.members * bar.each
            values = bar._asdict() | {
                "serial": len(bars) + 1, "dia": size(bar.dia), "count": count, "per_m": KG_M[bar.dia],
                "cut": round(bar.cut_mm / UNITS[unit], 3), "total": round(count * bar.cut_mm / UNITS[total_unit], 3),
                "weight": round(count * bar.cut_mm / 1000 * KG_M[bar.dia], 2),
            }  # fmt: skip
            rows.append([values[field] for field in fields])
            bars[len(rows)] = bar
    if "weight" in fields and rng.random() < 0.6:
        weight = round(sum(rows[row - 1][fields.index("weight")] for row in bars), 2)
        rows.append([{"description": "Total", "weight": weight}.get(field) for field in fields])
    rows += _summary(rng, bars.values()) * (rng.random() < 0.5)
    rows += [[], ["Prepared by", None, "Checked by", None, "Page", 1, "of", 12]] * (rng.random() < 0.5)
    return rows, bars


def outcome(seed):
    """`right`, `asked`, or what went wrong."""
    rows, bars = invent(seed)
    with tempfile.TemporaryDirectory() as folder:
        result = bbs_check.check(write_sheets(Path(folder) / "s.xlsx", Sheet1=rows), {"select": ["arithmetic"]})
    checks, read = result.checks, {bar.row: bar for bar in result.bars.itertuples()}
    if (checks["status"] == "fail").any():
        return "failed"
    if read.keys() == bars.keys() and all(
        (read[row].dia_mm, read[row].count) == (bar.dia, bar.members * bar.each)
        and abs(read[row].cut_length_mm - bar.cut_mm) < 1
        for row, bar in bars.items()
    ):
        return "right"
    return "asked" if (checks["rule"] == "input").any() or result.files["verdict"][0] == "unreadable" else "misread"


if __name__ == "__main__":
    outcomes = {seed: outcome(seed) for seed in range(int(sys.argv[1]))}
    print(dict(Counter(outcomes.values())))
    print({seed: own for seed, own in outcomes.items() if own not in ("right", "asked")})
