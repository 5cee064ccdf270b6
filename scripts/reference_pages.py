"""`make docs`: writes the pages whose text lives in the rules and the schemas."""

from pathlib import Path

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


PAGES = {"rules.md": rules_page, "template.md": template_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (Path(__file__).parent.parent / "docs" / name).write_text(page(), encoding="utf-8")
