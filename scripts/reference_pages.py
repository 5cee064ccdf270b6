"""`make docs`: writes the pages whose text lives in the rules, the assumptions and the schemas."""

from itertools import groupby
from pathlib import Path

from bbs_check.assumptions import FIGURES
from bbs_check.basics.columns import columns
from bbs_check.rules import FAMILIES, RULES

_MADE = "<!-- Written by `make docs`. Edit {} instead. -->\n"
_TEMPLATE = """# The template workbook

`bbs-check template FILE.xlsx` writes it. It is the fullest form of input: every other layout is mapped onto these
columns. The member register and the query sheet are the same workbook.

Order and letter case are free, and every column is optional except `Dia` and `Bars`. Lengths are in mm unless a header
says otherwise, as `Cut length (m)` does. Lists are separated by `;`.

Positions run along the member from the inner face of its first support; in a column, from the top of the floor or
footing below. With `Clear spans` `6000; 5000` and `Support widths` `300; 400; 300`, the spans are 0 to 6000 and 6400 to
11400, and a bar that starts at -260 goes 260 mm into the first support. A pad footing is two projections about its
column: spans `900; 900`, supports `0; 400; 0`, ends `free; free`, with positions from its edge.

Columns marked * are read but are not in the blank template.
"""
_ASSUMPTIONS = """# Figures that are our reading

No design code gives the figures on this page. We chose them, to turn a schedule's lengths and words into positions.
The codes' own figures are in [IS 456](is456.md) and [other codes](other-codes.md), and those that you can change are in
[the settings](settings.md). φ is the bar's diameter.
"""


def rules_page() -> str:
    lines = [_MADE.format("the rules' docstrings"), "# Rules\n", "`bbs-check rules NAME` prints the same text.\n"]
    for family, names in FAMILIES.items():
        lines += [
            f"## {family}\n",
            *(f"### {name}\n\n**{title}.** {RULES[name].text}\n" for name, title in names.items()),
        ]
    return "\n".join(lines)


def template_page() -> str:
    lines = [_MADE.format("schemas/ or this script"), _TEMPLATE]
    for table in ("members", "bars", "forces"):
        lines.append(f"## Sheet `{table.capitalize()}`\n\n| Column | Meaning | Allowed |\n|---|---|---|")
        for column in columns(table).values():
            limits = f"{column.low:,.12g} to {column.high:,.12g}" if column.high else ""
            allowed = "two of simple, fixed, free" if column.title == "Ends" else ", ".join(column.choices) or limits
            lines.append(f"| `{column.title}`{'' if column.in_template else ' *'} | {column.note} | {allowed} |")
        lines.append("")
    return "\n".join(lines).replace("| Allowed |", "| Allowed (lengths in mm) |")


def assumptions_page() -> str:
    lines = [_MADE.format("bbs_check/assumptions.py"), _ASSUMPTIONS]
    for topic, figures in groupby(FIGURES, key=lambda figure: figure.topic):
        lines.append(f"## {topic}\n\n| Figure | How we use it, and why |\n|---|---|")
        lines += [
            f"| {each.value:g}{'' if each.unit in 'φ°' else ' '}{each.unit} | {each.reason} |" for each in figures
        ]
        lines.append("")
    return "\n".join(lines)


PAGES = {"rules.md": rules_page, "assumptions.md": assumptions_page, "template.md": template_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (Path(__file__).parent.parent / "docs" / name).write_text(page(), encoding="utf-8")
