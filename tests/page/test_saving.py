"""Decisions go into the reviewer's own files, whose other content stays."""

import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment

from bbs_check.basics.errors import UserError
from bbs_check.checking import readings
from bbs_check.page.tasks import TASKS
from tests.page.deciding import FAULTY, OPEN, decide, on_first_comment
from tests.support import cli_json, write_sheets


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "members",
    ["[[member]]\r\ntype = 'beam' # all\r\ncover_mm = 20\r\n", "member = [{type = 'beam', cover_mm = 20}] # all\r\n"],
)
def test_settings_keep_their_comments(review, encoding, members):
    Path("bbs-check.toml").write_bytes(f"# Café\r\n{members}\r\n[zones]\r\ntop = 0.3\r\n".encode(encoding))
    for key, kind, answer in (
        ("cover_mm", "beam", "30"),
        ("support_mm", "slab", "230 to 450"),
        ("concrete", "", "m 25"),
    ):
        decide(review, "answer", key=key, type=kind, answer=answer)
    settings, text = review.settings(), Path("bbs-check.toml").read_bytes().decode()
    assert [(own.cover_mm, own.support_mm) for own in settings.member] == [(30, None), (None, (230, 450))]
    assert (settings.concrete, settings.zones.top) == ("M25", 0.3) and text.startswith("# Café\r\n") and "# all" in text
    decide(review, "answer", key="concrete", answer="")
    assert review.settings().concrete is None


def test_a_wrong_answer_or_a_broken_file_changes_nothing(review):
    with pytest.raises(UserError, match="cannot be used"):
        decide(review, "answer", key="cover_mm", type="beam", answer="2500")
    assert not Path("bbs-check.toml").exists()
    Path("bbs-check.toml").write_text("code = is456")
    with pytest.raises(UserError, match="Text needs quotes"):
        decide(review, "answer", key="cover_mm", type="beam", answer="25")
    assert Path("bbs-check.toml").read_text() == "code = is456"


def test_an_answer_does_not_read_the_schedule_again(review, monkeypatch):
    review.result(OPEN)
    monkeypatch.setattr(readings, "read_workbook", None)
    for answer in ("25", "30"):
        decide(review, "answer", key="cover_mm", type="beam", answer=answer)
        found = review.result(OPEN).summary
    assert (
        found["counts"] == (own := cli_json("check", OPEN)["files"][0])["counts"]
        and found["assumptions"] == own["assumptions"]
    )


def test_a_register_of_the_reviewers_own(review):
    schedule = review.evidence(OPEN).schedule
    key, row = schedule.owner.key[0], schedule.bill.row[0]
    book = load_workbook(
        write_sheets(
            "mine.xlsx", Members=[["Job 7"], ["Member", "Checked by", "Cover"], [key, "me", 30]], Notes=[["Keep"]]
        )
    )
    book["Members"]["C3"].comment = Comment("From the notes", "me")
    book.save("mine.xlsx")
    before = Path("mine.xlsx").read_bytes()
    Path("bbs-check.toml").write_text("members = 'mine.xlsx'")
    for role in ("side", "bottom"):
        decide(review, "row", bar=0, number=row, type="slab", role=role)
    book, schedule = load_workbook("mine.xlsx"), review.evidence(OPEN).schedule
    assert (
        list(book["Members"].values)[2:] == [(key, "me", 30, "slab")]
        and book["Members"]["C3"].comment
        and book["Bars"].max_row == 2
    )
    assert (schedule.owner.type[0], schedule.bars.role[0], book["Notes"]["A1"].value) == ("slab", "bottom", "Keep")
    assert Path("mine.xlsx.bak").read_bytes() == before


def test_a_members_facts_are_for_its_schedule_alone_and_must_be_readable(review):
    shutil.copy(OPEN, "received/other.xlsx")
    member = review.evidence(OPEN).schedule.members.key[0]
    with pytest.raises(UserError, match="Not saved"):
        decide(review, "detail", sheet="members", number=0, member=member, **{"fact concrete": "strong"})
    decide(review, "detail", sheet="members", number=0, member=member, **{"fact concrete": "M30"})
    grades = [review.evidence(name).schedule.given_members["concrete"][0] for name in (OPEN, "received/other.xlsx")]
    assert grades == ["M30", ""]


@pytest.mark.parametrize("own_file", [False, True])
def test_a_waiver_is_for_its_file_carries_to_a_revision_and_can_be_withdrawn(review, own_file):
    if own_file:
        write_sheets("w.xlsx", List=[["Rule", "Member", "Reason", "Approved by"], ["cover", "Z9", "Old", "Designer"]])
        Path("bbs-check.toml").write_text("waivers = 'w.xlsx'")
    later = shutil.copy(FAULTY, "received/later.xlsx")
    assert on_first_comment(review, "waive") == "3 waived."
    assert [file["counts"]["waived"] for file in cli_json("check", FAULTY, later)["files"]] == [3, 0]
    decide(review, "previous", later, previous=FAULTY)
    assert on_first_comment(review, "withdraw") == "The waiver is withdrawn."
    assert [review.result(name).summary["counts"]["waived"] for name in (FAULTY, later)] == [0, 3]


def test_columns_are_pointed_out_in_a_sheet_where_no_bars_were_found(review):
    name = str(write_sheets("received/odd.xlsx", S=[["p", "q", "r", "s"], ["Top bars", 12, 2, 4000]]).as_posix())
    for letter, meaning in zip("BCD", ("Dia", "Bars", "Cut length"), strict=True):
        assert "Taken as" in TASKS["show"](review, {"view": "sheet", "file": name})["main"]
        decide(review, "column", name, sheet="S", letter=letter, meaning=meaning, pattern="odd*", header_row=1)
    assert review.result(name).bars[["dia_mm", "count", "cut_length_mm"]].to_numpy().tolist() == [[12, 2, 4000]]
    with pytest.raises(UserError, match="does not fit"):
        decide(review, "column", name, sheet="S", letter="A", pattern="even*")
