"""One known schedule, written in many layouts, reads back the same."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

import bbs_check

# Member, description, role, dia, members, bars in each, cut length, lap.
KNOWN = [
    ("B1", "Top bars", "top", 16, 2, 3, 7400, 800), ("B1", "Bottom bars", "bottom", 20, 2, 4, 7150, None),
    ("B1", "Stirrups", "link", 8, 2, 41, 1520, None), ("B2", "Top bars", "top", 12, 3, 2, 5210, None),
    ("B2", "Bottom bars", "bottom", 25, 3, 5, 9630, 1250), ("B2", "Rings", "link", 10, 3, 33, 1380, None),
]  # fmt: skip
WORDS = {
    "description": ["Description", "Particulars", "Placing of bar", "Bar type", "DESCRIPTON"],
    "dia": ["Dia", "Dia of bar", "Bar dia (mm)", "Size", "Diameter (m m)", "Rebar", "Daimeter", "Ø"],
    "members": ["No of member", "No. of mbrs", "No of sets", "Multiplier", "Structural no."],
    "each": ["No per member", "Nos", "No. of bars", "Number per set", "Qty", "No. of bars reqd per member"],
    "count": ["Total nos", "Total numbers", "Total no. of bars"],
    "cut": ["Cutting length", "Cutlength", "Length", "Length of each bar", "Bar length", "Cutting lenght"],
    "lap": ["Lap length", "Overlap", "Lap"],
    "total": ["Total length"],
    "weight": ["Weight", "Total wgt", "Steel in kg"],
}
UNITS = {"mm": 1, "m": 1000, "cm": 10, "ft": 304.8}
SIZES = [int, "T{}".format, "{}#".format, "Ø{}".format, "{} mm".format, "Y{}".format, "{} tor".format]


@st.composite
def layouts(draw):
    optional = draw(st.sets(st.sampled_from(["count", "total"])))
    fields = draw(st.permutations(["dia", "members", "each", "cut", "lap", "weight", *sorted(optional)]))
    words = {field: draw(st.sampled_from(WORDS[field])) for field in ("description", *fields)}
    unit, stated = draw(st.sampled_from(list(UNITS))), draw(st.booleans())
    case = draw(st.sampled_from([str, str.upper, str.lower]))
    header = [
        case(text + (f" ({unit})" if stated and field in ("cut", "lap", "total") else ""))
        for field, text in words.items()
    ]
    split, headings, noise = (draw(st.booleans()) for _ in range(3))
    header[:0] = [] if headings else ["Member"]
    top, left, size = draw(st.integers(0, 22)), draw(st.integers(0, 3)), draw(st.sampled_from(SIZES))
    book = Workbook()
    sheet = book.active
    sheet.cell(1, 1, "BAR BENDING SCHEDULE")
    for k, text in enumerate(header, left + 1):
        first, _, rest = text.partition(" ") if split else (text, "", "")
        sheet.cell(top + 2, k, first)
        if rest:
            sheet.cell(top + 3, k, rest)
        elif split:
            sheet.merge_cells(start_row=top + 2, end_row=top + 3, start_column=k, end_column=k)
    rows, last = [], None
    for member, description, _, dia, members, each, cut, lap in KNOWN:
        if member != last:
            rows += [[], ["Note: see the drawing for cover"]] if noise else []
            rows += [[f"Beam {member}"]] if headings else []
        count = members * each
        values = {
            "description": description,
            "dia": size(dia),
            "members": members,
            "each": each,
            "count": count,
            "weight": round(count * cut * dia**2 / 162000, 2),
        }
        values |= {
            field: mm and round(mm / UNITS[unit], 3)
            for field, mm in (("cut", cut), ("lap", lap), ("total", count * cut))
        }
        rows.append(([] if headings else [member if member != last else None]) + [values[field] for field in words])
        last = member
    for number, row in enumerate(rows, top + 3 + split):
        for k, value in enumerate(row, left + 1):
            sheet.cell(number, k, value)
    return book, header, unit


@given(layouts())
def test_the_same_bars_are_read_back(layout):
    with tempfile.TemporaryDirectory() as folder:
        layout[0].save(path := Path(folder) / "s.xlsx")
        result = bbs_check.check(path)
    bars = result.bars.fillna({"lap_length_mm": 0})
    found = list(zip(bars["member"], bars["role"], bars["dia_mm"], bars["count"], strict=True))
    assert found == [(member, role, dia, members * each) for member, _, role, dia, members, each, _, _ in KNOWN]
    assert bars["cut_length_mm"].tolist() == pytest.approx([row[6] for row in KNOWN], abs=0.5)
    assert bars["lap_length_mm"].tolist() == pytest.approx([row[7] or 0 for row in KNOWN], abs=0.5)
    assert result.checks[(result.checks["status"] == "fail") | (result.checks["rule"] == "input")].empty
