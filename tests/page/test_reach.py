"""A decision reaches what it was made for, and no further."""

import shutil
from pathlib import Path

import pytest

from bbs_check.basics.errors import UserError
from bbs_check.page.review import Review
from bbs_check.page.saving.register import saved_facts
from bbs_check.page.tasks import TASKS
from bbs_check.page.workspace import Workspace
from tests.page.deciding import FAULTY, OPEN, decide, on_first_comment
from tests.support import SAMPLES, cli, cli_json, write_sheets

HEAD = ["Member", "Mark", "Description", "Dia", "No.", "Cutting length (mm)"]
LAP, LD = "Lap length (mm)", "Development length (mm)"


def table(member, swapped=False):
    """A 16 mm bar needs 777 mm in M25. The swapped table's laps are 400."""
    ends, values = ([LD, LAP], [800, 400]) if swapped else ([LAP, LD], [800, 800])
    return [HEAD + ends, *([f"Beam {member}", mark, "Bottom bars", 16, 2, 14000, *values] for mark in "ab")]


def shown(review, step, file):
    return TASKS["show"](review, {"view": step, "file": file})["main"]


def test_a_column_holds_only_under_its_headers(review):
    Path("bbs-check.toml").write_text("concrete = 'M25'\nsteel = 'Fe500'")
    write_sheets("received/Block 1.xlsx", S=[*table("B1"), [], *table("B2", swapped=True)])
    write_sheets("received/Block 12.xlsx", S=table("B3", swapped=True))
    write_sheets("received/Block 13.xlsx", S=table("B4"))
    form = {"sheet": "S", "letter": "G", "meaning": "Lap length", "pattern": "Block 1*", "header_row": 1, "row": 2}
    assert "with these headers" in decide(review, "column", "received/Block 1.xlsx", **form)
    files = [review.result(f"received/Block {k}.xlsx") for k in (1, 12, 13)]
    assert [own.summary["rules"]["lap-short"]["fail"] for own in files] == [2, 2, 0]
    assert [own.tables[0].columns[6].standing == "answered" for own in files] == [True, False, True]


def test_a_correction_that_loses_the_bars_is_not_kept(review):
    name = write_sheets("received/a.xlsx", S=table("B1")).as_posix()
    with pytest.raises(UserError, match="only 0 of its 2 bar rows"):
        decide(review, "column", name, sheet="S", letter="D", meaning="Dia", pattern="a*", header_row=3)
    assert (review.settings().layout, len(review.result(name).bars)) == ((), 2)


def test_headers_limit_only_columns_and_units():
    Path("bbs-check.toml").write_text("[[layout]]\nheaders = {A = 'Mark'}\nskip = true")
    assert "Put skip in a section of its own" in cli("check", SAMPLES / "faulty.xlsx").stderr


def test_a_waiver_does_not_reach_a_namesake(monkeypatch):
    for folder in ("share/Tower B", "received"):
        Path(folder).mkdir(parents=True)
    for folder in ("share", "share/Tower B", "received"):
        shutil.copy(SAMPLES / "faulty.xlsx", folder)
    on_first_comment(Review(Workspace.here(Path("share"), None)), "waive", "folder/faulty.xlsx")
    monkeypatch.chdir("share")
    paths = ("faulty.xlsx", "Tower B/faulty.xlsx", "../received/faulty.xlsx")
    files = cli_json("check", *paths, "--config", "../bbs-check.toml")["files"]
    assert [file["counts"]["waived"] for file in files] == [3, 0, 0]


def test_the_revision_before_can_be_taken_back_and_is_never_changed(review):
    later, row = shutil.copy(FAULTY, "received/later.xlsx"), review.evidence(FAULTY).schedule.bill.row[-1]
    bar = len(review.evidence(FAULTY).schedule.bars) - 1

    def state(name):
        return review.result(name).summary["counts"]["waived"], review.evidence(name).schedule.bars.role[bar]

    at_first = state(later)
    decide(review, "row", FAULTY, bar=bar, number=row, role="side")
    on_first_comment(review, "waive")
    decide(review, "previous", later, previous=FAULTY)
    assert state(later) == (3, "side")
    decide(review, "previous", later, previous="")
    assert state(later) == at_first
    decide(review, "previous", later, previous=FAULTY)
    decide(review, "row", later, bar=bar, number=row, role="spacer")
    assert (state(FAULTY), state(later)) == ((3, "side"), (3, "spacer"))


def test_the_reach_of_a_waiver_and_of_a_common_register_is_said_beforehand(review):
    write_sheets("reg.xlsx", Members=[["Member", "Cover"], ["Beam B1", 25]])
    Path("bbs-check.toml").write_text("concrete = 'M25'\nsteel = 'Fe500'\nmembers = 'reg.xlsx'")
    rows = [["Beam B1", "a", "Bottom bars", 16, 2, length, 700] for length in (13000, 14000, 15000)]
    name = write_sheets("received/alike.xlsx", S=[[*HEAD, LAP], *rows]).as_posix()
    assert "this mark has 3 such findings" in shown(review, "comments", name)
    assert "saved in reg.xlsx" in shown(review, "sheet", name)


def test_a_saved_fact_is_shown_and_can_be_taken_back(review):
    member = review.evidence(OPEN).schedule.members.key[0]
    decide(review, "detail", sheet="members", number=0, member=member, **{"fact concrete": "M30"})
    assert "Concrete: M30" in shown(review, "questions", OPEN)
    decide(review, "forget", number=0, member=member)
    assert (saved_facts(review, OPEN), review.evidence(OPEN).schedule.given_members["concrete"][0]) == ([], "")


@pytest.mark.parametrize("last_line", ["cover_mm = 40", "# the end"])
def test_settings_with_no_last_line_break(review, last_line):
    Path("bbs-check.toml").write_text(f"[[member]]\ntype = 'column'\n{last_line}")
    decide(review, "answer", key="support_mm", type="beam", answer="300")
    assert [own.type for own in review.settings().member] == ["column", "beam"]


def test_another_code_drops_the_grades_of_the_last(review):
    decide(review, "answer", key="concrete", answer="M25")
    assert "give them again" in decide(review, "job", code="aci318", exposure="mild")
    assert (review.settings().code, review.settings().concrete) == ("aci318", None)
