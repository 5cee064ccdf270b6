"""Schedules against invented drawings. A case gives the rows that are not passed."""

import pytest

from sample_schedules.drafting import Sheet
from tests.drawings.sheets import checked, findings
from tests.support import BEAM, BOTTOM, of, write_schedule, write_sheets
from tests.support import TOP as PLACED_TOP

COLUMNS = "BEAM NO | SIZE | TOP STRAIGHT | TOP EXTRA LEFT | TOP EXTRA RIGHT | BOTTOM | STIRRUPS AT ENDS | STIRRUPS REST"
DETAIL = "230x450 | 2-T12 | 2-T16 | 2-T16 | 3-T16 | T8@100 | T8@200"
B1 = "Beam B1 (230x450), clear span 4000"
TOP, EXTRA, BOT = (
    ["Top bars", 12, None, 2, 5200],
    ["Top extra bars", 16, None, 4, 1700],
    ["Bottom bars", 16, None, 3, 5200],
)
ENDS, MIDDLE = ["Stirrups at supports", 8, 100, 22, 1250], ["Stirrups at midspan", 8, 200, 10, 1250]
AS_DRAWN = [[B1], TOP, EXTRA, BOT, ENDS, MIDDLE]


def table(*rows, title="", columns=COLUMNS):
    return Sheet().table(title, columns, *(rows or [f"B1 | {DETAIL}"]))


def but(row, **changes):
    own = dict(zip(("words", "dia", "spacing", "bars", "cut"), row, strict=True)) | changes
    return list(own.values())


CASES = {
    "as drawn": ("", *AS_DRAWN),
    "a bar short": ("5:fail", [B1], TOP, EXTRA, but(BOT, bars=2), ENDS, MIDDLE),
    "thinner bars": ("5:fail", [B1], TOP, EXTRA, but(BOT, dia=12), ENDS, MIDDLE),
    "628 mm² for 603": ("5:warning", [B1], TOP, EXTRA, but(BOT, dia=20, bars=2), ENDS, MIDDLE),
    "extras for one support": ("3:fail", [B1], TOP, but(EXTRA, bars=2), BOT, ENDS, MIDDLE),
    "extras in two rows": ("", [B1], TOP, but(EXTRA, bars=2), but(EXTRA, bars=2), BOT, ENDS, MIDDLE),
    "extras run through": ("3:warning", [B1], but(TOP, dia=16), TOP, BOT, ENDS, MIDDLE),
    "extras in place of through bars": (
        "3:fail", [B1], but(BOT, bars=2), ["Bottom extra", 16, None, 2, 3000], TOP, EXTRA, ENDS, MIDDLE
    ),
    "extras only on the left": ("3:fail", [B1], TOP, but(EXTRA, words="Top extra left"), BOT, ENDS, MIDDLE),
    "small hooks beside the links": ("8:warning", *AS_DRAWN, ["Link hooks", 6, 200, 21, 350]),
    "no bottom bars": ("2:fail", [B1], TOP, EXTRA, ENDS, MIDDLE),
    "thinner links": ("6:fail", [B1], TOP, EXTRA, BOT, but(ENDS, dia=6), MIDDLE),
    "wider at the ends": ("6:fail", [B1], TOP, EXTRA, BOT, but(ENDS, spacing=125), MIDDLE),
    "wider in the middle": ("7:fail", [B1], TOP, EXTRA, BOT, ENDS, but(MIDDLE, spacing=225)),
    "4 and 8 inches": ("", [B1], TOP, EXTRA, BOT, but(ENDS, spacing=101.6), but(MIDDLE, spacing=203.2)),
    "no close zone": ("6:fail", [B1], TOP, EXTRA, BOT, ["Stirrups", 8, 200, 21, 1250]),
    "close all along": ("6:warning", [B1], TOP, EXTRA, BOT, ["Stirrups", 8, 100, 41, 1250]),
    "too few for any spacing": ("6:fail", [B1], TOP, EXTRA, BOT, ["Stirrups", 8, None, 15, 1250]),
    "a number that proves nothing": ("6:not_checked", [B1], TOP, EXTRA, BOT, ["Stirrups", 8, None, 31, 1250]),
    "links in a schedule of their own": ("2:warning", [B1], TOP, EXTRA, BOT),
    "a smaller section": ("2:fail", [B1.replace("450", "380")], *AS_DRAWN[1:]),
    "one of a list": ("5:fail", ["Beams B1 & B9 (230x450)"], TOP, EXTRA, but(BOT, bars=2), ENDS, MIDDLE),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_a_beam(monkeypatch, name):
    expected, *rows = CASES[name]
    assert findings(checked(monkeypatch, table(), rows)) == expected


@pytest.mark.parametrize(
    ("ends", "middle", "expected"), [((10, 100), (8, 200), ""), ((8, 200), (10, 100), "4:fail 6:fail")]
)
def test_placed_links_against_their_zones(monkeypatch, ends, middle, expected):
    sheet = table(
        "B1 | 2-T16 | 2-T16 | T10@100 | T8@200", columns="BEAM NO | TOP | BOTTOM | LINKS AT ENDS | LINKS REST"
    )
    zones = (ends, 50, 2000), (middle, 2000, 6000), (ends, 6000, 7950)
    links = [
        {"member": "B1", "role": "link", "dia": dia, "spacing": at, "bars": 21, "start": start, "end": end}
        for (dia, at), start, end in zones
    ]
    found = findings(checked(monkeypatch, sheet, write_schedule("t.xlsx", [PLACED_TOP, BOTTOM, *links])))
    assert " ".join(own for own in found.split() if "fail" in own) == expected


def test_links_that_were_not_found_are_not_passed(monkeypatch):
    sheet = table("B1 | 2-T12 | 3-T16", columns="BEAM NO | TOP | BOTTOM")
    assert findings(checked(monkeypatch, sheet, [[B1], TOP, BOT, ENDS])) == "5:not_checked"


LONG, SHORT = ["Bottom bars long way", 16, 100, 20, 3300], ["Bottom bars short way", 12, 200, 16, 2300]
PADS = {
    "as drawn": ("", LONG, SHORT),
    "swapped": ("3:fail 4:warning", but(LONG, dia=12, spacing=200, bars=11), but(SHORT, dia=16, spacing=100, bars=30)),
    "half the bars": ("3:fail 4:fail", but(LONG, bars=10), but(SHORT, bars=8)),
    "a smaller pad": ("3:fail", but(LONG, cut=2700), SHORT),
    "one way only": ("2:fail 3:not_checked", LONG),
}


@pytest.mark.parametrize("name", PADS)
def test_a_pad_with_its_size_and_its_ways(monkeypatch, name):
    sheet = table("F1 | 3000x2000x500 | T16@100 | T12@200", columns="FOOTING NO | SIZE | ALONG LONG | ALONG SHORT")
    assert findings(checked(monkeypatch, sheet, [["Footing F1"], *PADS[name][1:]])) == PADS[name][0]


def test_more_steel_has_its_weight(monkeypatch):
    """One more 16 mm bar of 5.2 m weighs 8.2 kg."""
    result = checked(monkeypatch, table(), [[B1], TOP, EXTRA, but(BOT, bars=4), ENDS, MIDDLE])
    assert round(of(result, "drawing-bars", 5)["stake_kg"].item(), 1) == 8.2


def test_bars_over_a_shared_support_may_be_with_the_next_beam(monkeypatch):
    def found(extra):
        return findings(checked(monkeypatch, table(f"B1,2 | {DETAIL}"), [[B1], TOP, *extra, BOT, ENDS, MIDDLE]))

    assert [found([but(EXTRA, bars=2)]), found([]), found([but(EXTRA, dia=12, bars=2)] * 2)] == [
        "3:warning",
        "3:fail",
        "3:fail",
    ]


def test_two_details_of_one_mark(monkeypatch):
    sheet = table(f"B1 | {DETAIL}", f"B1 | {DETAIL.replace('3-T16', '4-T16')}")
    found = [
        findings(checked(monkeypatch, sheet, [[B1], TOP, EXTRA, but(BOT, bars=n), ENDS, MIDDLE])) for n in (2, 3, 4)
    ]
    assert found == ["5:fail", "5:not_checked", ""]


@pytest.mark.parametrize(
    ("sheet", "heading"),
    [(table(f"B1 | {DETAIL.replace('2-T12', '2-T12 + 1?')}"), B1), (table(title="BEAMS AT 3RD FLOOR"), f"Plinth {B1}")],
)
def test_a_guess_neither_fails_nor_passes(monkeypatch, sheet, heading):
    own = of(checked(monkeypatch, sheet, [[heading], TOP, EXTRA, but(BOT, bars=2), ENDS, MIDDLE]), "drawing-bars")
    assert set(own["status"]) == {"warning", "not_checked"} and own["row"][own["status"] == "warning"].tolist() == [5]


def test_marks_on_one_side_are_listed_once(monkeypatch):
    floors = [[f"First floor {B1}"], *AS_DRAWN[1:], [f"Plinth {B1}"], TOP, but(BOT, bars=2), ["Beam B8"], TOP, BOT]
    result = checked(monkeypatch, table(f"B1 TO B3 | {DETAIL}", title="BEAMS AT 1ST FLOOR"), floors)
    undrawn, unscheduled = of(result, "drawing-bars", 0)["message"]
    assert findings(result) == "" and "Plinth" in undrawn and "B8" in undrawn and unscheduled.endswith("B2, B3.")


def test_spans_of_an_elevation_scheduled_as_one_beam(monkeypatch):
    bars = ("2-Y12", 1, 0, 1), ("3-Y16", -1, 0, 1), ("2-Y16", 2, 0.35, 0.65)
    sheet = Sheet().elevation([("B1a(230X450)", "T8@100"), ("B1b(230X450)", "T8@200")], *bars)
    links = ["Stirrups", 8, 100, 41, 1250], ["Stirrups", 8, 200, 21, 1250]
    assert findings(checked(monkeypatch, sheet, [["Beam B1"], TOP, but(EXTRA, bars=2), BOT, *links])) == ""
    assert findings(checked(monkeypatch, sheet, [["Beam B1"], TOP, BOT, *links])) == "3:fail"


def test_placed_bars_that_lap_are_not_counted_twice(monkeypatch):
    pieces = [BOTTOM | {"end": 2000}, BOTTOM | {"mark": "03", "start": 1000}]
    sheet = table("B1 | 400x600 | 2-T16 | 4-T16", columns="BEAM NO | SIZE | TOP | BOTTOM")
    assert findings(checked(monkeypatch, sheet, write_schedule("t.xlsx", [PLACED_TOP, *pieces], [BEAM]))) == "3:fail"


@pytest.mark.parametrize(("bars", "ties", "expected"), [(4, 150, ""), (2, 150, "3:fail"), (4, 200, "5:fail")])
def test_a_column(monkeypatch, bars, ties, expected):
    sheet = table("C1 | 300x600 | 4-T20+4-T16 | T8@150", columns="COLUMN NO | SIZE | STEEL | TIES")
    rows = [
        ["Column C1 (600x300)"],
        ["Main bars", 20, None, 4, 4000],
        ["Main bars", 16, None, bars, 3800],
        ["Ties", 8, ties, 21, 1600],
    ]
    assert findings(checked(monkeypatch, sheet, rows)) == expected


@pytest.mark.parametrize(("dia", "spacing", "expected"), [(10, 150, ""), (10, 175, "4:fail"), (12, 150, "4:warning")])
def test_a_footing(monkeypatch, dia, spacing, expected):
    sheet = table("F1 | T10@150 | T12@125", columns="FOOTING NO | STEEL SHORT | STEEL LONG")
    rows = [
        ["Footing F1"],
        ["Bottom bars along length", 12, 125, 15, 2400],
        ["Bottom bars along width", dia, spacing, 15, 2100],
    ]
    assert findings(checked(monkeypatch, sheet, rows)) == expected


NOTES = "GRADE OF CONCRETE: M25.", "GRADE OF STEEL: Fe500.", "COVER TO BEAMS: 30 MM."


@pytest.mark.parametrize(
    ("said", "expected"),
    {
        "M25, Fe500D, cover 30": "", "M30": "2:fail", "M20": "2:warning", "Fe415": "2:fail", "Fe550": "2:warning",
        "cover 25": "2:fail", "cover 40": "2:warning",
    }.items(),
)  # fmt: skip
def test_the_schedules_facts_against_the_notes(monkeypatch, said, expected):
    assert (
        findings(checked(monkeypatch, Sheet().notes(*NOTES), [[f"{B1}, {said}"], TOP, BOT]), "drawing-notes")
        == expected
    )


def lap(monkeypatch, notes, lap_mm, **settings):
    """A 16 mm bar in M25 needs 777 mm in Fe 500, and 854 in Fe 550."""
    bars = [PLACED_TOP | {"laps": 1, "lap_length": lap_mm, "lap_at": 4000}, PLACED_TOP | {"mark": "03"}, BOTTOM]
    path = write_schedule("t.xlsx", bars, [BEAM | {"concrete": None, "steel": None}])
    result = checked(monkeypatch, Sheet().notes(*notes), path, **settings)
    return of(result, "lap-short")["status"].item(), " ".join(of(result, "drawing-notes", 0)["message"])


def test_notes_supply_grades_and_lengths_and_the_settings_overrule_them(monkeypatch):
    assert [lap(monkeypatch, NOTES, mm)[0] for mm in (770, 780)] == ["fail", "pass"]
    assert [lap(monkeypatch, (*NOTES, "Ld = 55 D."), mm)[0] for mm in (870, 880)] == ["fail", "pass"]
    assert [lap(monkeypatch, (*NOTES, "Ld = 40 D."), mm)[0] for mm in (770, 780)] == ["fail", "pass"]
    assert lap(monkeypatch, NOTES, 780, steel="Fe550")[0] == "fail"


@pytest.mark.parametrize("rivals", [("REBAR FOR BEAMS: Fe550.",), ("LAP LENGTH = 45 D.", "ALL LAPS SHALL BE 53 D.")])
def test_notes_that_contradict_go_through_the_bounds(monkeypatch, rivals):
    found = [lap(monkeypatch, (*NOTES, *rivals), mm) for mm in (770, 800, 860)]
    assert [own[0] for own in found] == ["fail", "not_checked", "pass"] and "The notes disagree" in found[0][1]


def test_a_note_for_lintels_is_not_for_beams(monkeypatch):
    sheet, rows = (
        Sheet().notes("COVER: BEAMS 30, LINTELS 20"),
        [["Lintel L1, cover 20"], TOP, ["Beam B1, cover 20"], TOP],
    )
    assert findings(checked(monkeypatch, sheet, rows), "drawing-notes") == "4:fail"


def test_the_schedules_table_against_the_notes(monkeypatch):
    rows = [
        ["Development length, Fe500"],
        ["Dia", "M25"],
        [10, 500],
        [12, 600],
        [16, 790],
        [],
        ["Description", "Dia (mm)", "Nos", "Cutting length (mm)"],
    ]
    path = write_sheets("t.xlsx", BBS=[*rows, [B1], ["Top bars", 12, 2, 5200], ["Bottom bars", 16, 2, 5200]])
    assert findings(checked(monkeypatch, Sheet().notes(*NOTES, "Ld = 50 D."), path), "drawing-notes") == "5:fail"


def test_a_long_extra_bar_is_not_taken_for_a_through_bar(monkeypatch):
    """Its 4600 mm may hold legs, so it need not run the span of 4000. 3-T16 + 1-T16 is what is drawn."""
    sheet = table("B1 | 2-T12 | 3-T16 | 1-T16", columns="BEAM NO | TOP | BOTTOM | BOTTOM EXTRA")
    assert findings(checked(monkeypatch, sheet, [[B1], TOP, BOT, ["Bottom extra", 16, None, 1, 4600]])) == ""


def test_an_open_comparison_names_only_what_it_waits_for(monkeypatch):
    result = checked(monkeypatch, table(), [[B1], TOP, EXTRA, BOT, ["Stirrups", 8, None, 31, 1250]])
    assert list(of(result, "drawing-bars", 6)["missing"].item()) == ["link spacing"]


def test_each_list_of_marks_and_each_contradiction_is_a_comment_of_its_own(monkeypatch):
    marks = of(checked(monkeypatch, table(f"B1 TO B2 | {DETAIL}"), [*AS_DRAWN, ["Beam B8"], TOP]), "drawing-bars", 0)
    notes = Sheet().notes(*NOTES, "REBAR FOR BEAMS: Fe550.", "LAP LENGTH = 45 D.", "ALL LAPS SHALL BE 53 D.")
    rivals = of(checked(monkeypatch, notes, AS_DRAWN), "drawing-notes", 0)
    assert marks["reason"].tolist() == ["marks_not_drawn", "marks_not_scheduled"]
    assert rivals["reason"].tolist() == ["notes_disagree_on_steel", "notes_disagree_on_lengths"]
    assert marks["comment"].is_unique and rivals["comment"].is_unique
