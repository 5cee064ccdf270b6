"""Invented general notes, with the decoys that real ones have."""

import pytest

from sample_schedules.drafting import Sheet
from tests.drawings.sheets import read

SENTENCES = {
    "GRADE OF CONCRETE - M35": "M35",
    "ALL CONCRETE MIX M:25": "M25",
    "REINFORCEMENT SHALL BE FE500D TMT BARS": "Fe 500D",
    "CONCRETE: M-30 FOR COLUMNS AND M-25 FOR BEAMS & SLABS": "column M30, beam M25, slab M25",
    "CONCRETE: COLUMNS M30, BEAMS M25": "column M30, beam M25",
    "ALL CONCRETE SHALL BE M25 EXCEPT COLUMNS": "M25 but column",
    "CONCRETE OTHER THAN IN FOOTINGS SHALL BE M30": "M30 but footing",
    "CONCRETE M25 EXCEPT COLUMNS WHICH SHALL BE M35": "M25, column M35",
    "CONCRETE IN BEAM-COLUMN JUNCTIONS SHALL BE M40. ALL OTHER CONCRETE M25.": "beam joint M40, M25",
    "CONCRETE SHALL BE M25 FOR RCC AND M10 FOR PCC": "M25",
    "CONCRETE GRADE M25. PCC M10.": "M25",
    "COLUMNS AND BEAMS SHALL BE OF M30 AND M25 CONCRETE RESPECTIVELY": "column M30, beam M25",
    "CONCRETE FOR COLUMNS: M40 UPTO 5TH FLOOR, M30 ABOVE": "column M40, column M30",
    "fck = 25 N/mm2": "M25",
    "COVER FOR COLUMN, BEAM AND SLAB SHALL BE 40, 25 AND 20 MM RESPECTIVELY.": "column 40, beam 25, slab 20",
    'COVER TO COLUMNS 1 1/2", BEAMS 1", SLABS 3/4", FOOTINGS 5 CM': "column 40, beam 25, slab 20, footing 50",
    "P.C.C. SHALL BE OF GRADE M20": "",
    "USE M20 BOLTS OF GRADE 8.8": "",
    "LENGTHS ARE GIVEN FOR M20, M25 AND M30 GRADE CONCRETE": "",
    "CLEAR COVER: FOOTING 50MM, COLUMN 40MM, BEAM & SLAB 25MM": "footing 50, column 40, beam 25, slab 25",
    "COVER SHALL BE 50 MM FOR FOOTINGS AND 30 MM FOR LINTELS": "footing 50, beam lintel 30",
    "COVER TO BEAMS MAY BE REDUCED BY 15 MM": "",
}


def notes(drawing):
    words = (" but ".join([f"{own.type} {own.kind} {own.value}", *own.excepted]) for own in drawing.notes)
    return ", ".join(" ".join(own.split()).removesuffix(".0") for own in words)


@pytest.mark.parametrize("sentence", SENTENCES)
def test_sentence(sentence):
    assert notes(read(Sheet().notes(sentence))) == SENTENCES[sentence]


@pytest.mark.parametrize("kind", ["dxf", "pdf"])
def test_a_title_block_and_covers_by_exposure(kind):
    sheet = Sheet().notes(
        ("3. Nominal covers", "Mild", "Moderate", "Severe"),
        ("Footings", "50", "50", "50"),
        ("Beams", "20", "30", "45"),
        "4. Beams deeper than 750 shall have 20 mm side bars.",
    )
    sheet.notes(("EXPOSURE :-", "MODERATE"), ("GRADE OF CONCRETE :-", "M30"), ("GRADE OF STEEL :-", "Fe500D"), y=-6000)
    sheet.notes(("GRADE OF CONCRETE", "M20", "M25", "M30"), ("CEMENT (KG)", "320", "340", "360"), y=-12000)
    assert notes(read(sheet, kind)) == "M30, Fe 500D, footing 50, beam 30"


def test_a_list_ends_at_the_next_note():
    lines = (
        "1. CLEAR COVER:",
        "a) BEAM 25 MM",
        "2. SIZE OF AGGREGATE:",
        "a) BEAMS 20 MM",
        "3. CONCRETE:",
        "a) OTHERS M25",
    )
    assert notes(read(Sheet().notes(*lines))) == "M25, beam 25"


def test_a_ruled_table_of_members():
    rows = (
        "NO | MEMBER | CLEAR COVER | CONCRETE MIX",
        "1 | PLINTH\nBEAM | 40* | M30",
        "2 | COLUMNS/WALL | 40 | M35",
        "3 | PCC BED | - | M20",
    )
    assert (
        notes(read(Sheet().table("", *rows)))
        == "beam plinth 40, beam plinth M30, column 40, wall 40, column M35, wall M35"
    )


def lengths(sheet, kind="dxf"):
    return {
        ("Ld" * own.of_ld + "lap" * own.of_laps, own.compression, *(key for key in entry if key == key))
        for own in read(sheet, kind).lengths
        for entry in own.entries
    }


@pytest.mark.parametrize(
    ("sentence", "expected"),
    {
        "DEVELOPMENT AND LAP LENGTH SHALL BE 47 TIMES THE DIAMETER": {("Ldlap", None, 47)},
        "Ld = 50 X D": {("Ld", None, 50)},
        "LAPS: 50d IN TENSION, 40d IN COMPRESSION": {("lap", False, 50), ("lap", True, 40)},
        "Ld FOR M25 = 49D, M30 = 46D": {("Ld", None, 49, 25), ("Ld", None, 46, 30)},
        "LAP LENGTH 50D. LAP IN WIRE MESH 24D.": {("lap", None, 50)},
        "LAP = 50D FOR BARS UPTO 16 MM AND 60D FOR 20 MM AND ABOVE": {("lap", None, 50, 0), ("lap", None, 60, 20)},
        "Ld = 50D. LAPS SHALL BE 1.3 Ld.": {("Ld", None, 50), ("lap", None, 65)},
        "Ld = 50D. LAPS SHALL BE Ld + 10D.": {("Ld", None, 50), ("lap", None, 60)},
        "LD+10 DIA": set(),
        "NO LAP SHALL BE LESS THAN A MINIMUM OF 24 DIA": set(),
    }.items(),
)
def test_a_multiple(sentence, expected):
    assert lengths(Sheet().notes(sentence)) == expected


@pytest.mark.parametrize("kind", ["dxf", "pdf"])
def test_tables_of_lengths(kind):
    by_size = "LD FOR FY-500 | < | <", "DIA. IN mm | M25 GRADE | M30 & ABOVE", "10 | 500 | 450", "16 | 800 | 720"
    assert lengths(Sheet().table("", *by_size), kind) == {
        ("Ld", None, multiple, dia, fck, 500) for dia in (10, 16) for multiple, fck in ((50, 25), (45, 30))
    }
    by_steel = "GRADE OF REINF. | M20 | M25", "Fe415 | 48 X D | 41 X D", "Fe500 (TMT) | 57 X D | 49 X D"
    assert lengths(Sheet().table("LAP LENGTHS", *by_steel), kind) == {
        ("lap", None, *own) for own in ((48, 20, 415), (41, 25, 415), (57, 20, 500), (49, 25, 500))
    }
    across = "BAR DIA | 10 | 12 | 16", "TENSION | 500 | 600 | 800", "COMPRESSION | 400 | 480 | 640"
    assert lengths(Sheet().table("DEVELOPMENT LENGTH", *across), kind) == {
        ("Ld", pressed, 40 if pressed else 50, dia) for dia in (10, 12, 16) for pressed in (True, False)
    }


def test_a_table_with_an_impossible_length_is_not_used():
    found = read(Sheet().table("LD", "DIA | M25 | M30", "10 | 500 | 4500", "16 | 800 | 720"))
    assert not found.lengths and "not understood" in found.remarks[0]
