"""One cause is one comment, and a large schedule still gets a short report."""

import re
from pathlib import Path

from pypdf import PdfReader

from tests.remedies.test_job_answers import building
from tests.support import cli, of, run_rows

SETTINGS = 'concrete = "M25"\nsteel = "Fe500"\n[[member]]\ncover_mm = 25\nends = "fixed"\nsupport_mm = 300\n'


def test_a_table_for_the_wrong_steel_is_one_comment_with_the_rows_that_use_it():
    """Fe 415 needs 40.3φ in M25, and Fe 500 needs 48.55φ."""
    rows = [["Development length"], ["Dia (mm)", "M25"], *([dia, 41 * dia] for dia in (10, 12, 16, 20)), []]
    rows += [["Description", "Dia (mm)", "Nos", "Ld (mm)", "Cutting length (mm)"], ["Beam B1"]]
    rows += [["Top bars", 12, 2, 492, 6000], ["Top bars", 16, 2, 656, 6000], ["Top bars", 20, 2, 500, 6000]]
    result = run_rows(rows, concrete="M25", steel="Fe500")
    table, bars = of(result, "stated-table"), of(result, "anchorage-short")
    assert len(table) == 4 and set(table["comment"]) == set(bars["comment"][:2]) != {bars["comment"].iloc[2]}
    assert table["remedy"].str.contains("would suit Fe 415").all()


def test_page_one_answers_in_words_and_a_repeated_detail_is_drawn_once():
    building(lambda k: 150 if k <= 9 else 400)
    Path("bbs-check.toml").write_text(SETTINGS)
    done = cli("check", "s.xlsx", "--format", "pdf,html,xlsx")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("reports/s.pdf").pages]
    assert "Are the bars anchored? No. 9 failed, 15 passed 24 of 24 (100%)" in pages[0]
    assert "Anchorage length: top bars of beams (9 rows; comment 1)" in pages[0]
    assert len(re.findall(r"\bB\d+\b", " ".join(pages))) <= 3
    page = Path("reports/s.html").read_text(encoding="utf-8")
    assert page.count("provides 353 mm") == 1 and "9 rows" in page and all(f">B{k}<" in page for k in range(1, 10))
    assert "next: Send s.findings.xlsx to the contractor" in done.stdout


def test_a_negative_total_is_called_negative():
    rows = [["Mark", "Dia", "Nos", "Cut length", "Total length (m)"], *[[k, 12, 2, 3000, 6] for k in "abc"]]
    messages = of(run_rows([*rows, ["d", 12, 2, 3000, -6]]), "input")["message"]
    assert messages.tolist() == ["Total length is -6000 mm, and cannot be negative."]
