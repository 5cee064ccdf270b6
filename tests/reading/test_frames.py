"""`check` on pandas frames."""

import copy
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import bbs_check
from tests.support import BEAM, BOTTOM, SAMPLES, TOP, of, table, verdict, write_schedule

SETTINGS = {"passes": True}
BARS = [TOP | {"lap_length": 500, "laps": 1, "lap_at": 4000}, BOTTOM, BOTTOM | {"mark": "03", "start": 900, "end": 100}]
FORCES = [{"member": "B1", "position": at, "moment": knm} for at, knm in ((0, -100), (4000, 80), (8000, -100))]


def frame(records):
    header, *rows = table(records)
    return pd.DataFrame(rows, columns=header)


def assert_same(one, other):
    for name in ("bars", "checks"):
        pd.testing.assert_frame_equal(*(getattr(each, name).drop(columns="path") for each in (one, other)))
    assert (verdict(one), one.exit_code) == (verdict(other), other.exit_code)


FORMS = {
    "as built": lambda frame: frame,
    "nullable": lambda frame: frame.convert_dtypes(),
    "categorical": lambda frame: frame.astype("category"),
    "objects with None": lambda frame: frame.astype(object).where(frame.notna(), None),
    "objects with NA": lambda frame: frame.astype(object).where(frame.notna(), pd.NA),
    "one label for all rows": lambda frame: frame.set_axis(["a"] * len(frame)),
    "counting down": lambda frame: frame.set_axis(range(len(frame), 0, -1)),
    "two levels": lambda frame: frame.set_axis(pd.MultiIndex.from_product([["x"], range(len(frame))])),
    "indexed by member": lambda frame: frame.set_index("Member"),
    "indexed by a copy of member": lambda frame: frame.set_index("Member", drop=False),
}


@pytest.mark.parametrize("form", FORMS)
def test_frames_give_what_the_workbook_gives_and_are_left_alone(form):
    frames = {
        name: FORMS[form](frame(rows)) for name, rows in (("Members", [BEAM]), ("Bars", BARS), ("Forces", FORCES))
    }
    before = copy.deepcopy(frames)
    result = bbs_check.check(frames, SETTINGS)
    assert_same(result, bbs_check.check(write_schedule("s.xlsx", BARS, forces=FORCES), SETTINGS))
    assert of(result, "input")[["sheet", "cell"]].to_numpy().tolist() == [["Bars", "G4"]]
    assert result.files[["path", "sha256"]].to_numpy().tolist() == [["<frames>", None]]
    for name in frames:
        pd.testing.assert_frame_equal(frames[name], before[name])


def test_a_sample_in_the_template_gives_the_same_as_frames():
    books = {
        path: pd.read_excel(path, sheet_name=None, dtype=object, engine="openpyxl")
        for path in sorted(SAMPLES.glob("*.xlsx"))
    }
    path, sheets = next((path, sheets) for path, sheets in books.items() if {"Members", "Bars"} <= sheets.keys())
    frames = {name: sheets[name] for name in sheets if name in ("Members", "Bars", "Forces")}
    assert_same(bbs_check.check(frames, SETTINGS), bbs_check.check(path, SETTINGS))


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series])
def test_a_cell_may_hold_a_list(kind):
    written = BEAM | {"clear_spans": "4000; 3600", "support_widths": "1000; 400; 1000"}
    listed = BEAM | {"clear_spans": kind([4000, 3600]), "support_widths": kind([1e3, 400, 1e3])}
    listed |= {"ends": kind(["fixed", "fixed"]), "cover": Decimal(40)}
    result = bbs_check.check({"Members": frame([listed]), "Bars": frame([TOP, BOTTOM])}, SETTINGS)
    assert_same(result, bbs_check.check(write_schedule("s.xlsx", [TOP, BOTTOM], [written]), SETTINGS))


@pytest.mark.parametrize(
    ("change", "cell", "message"),
    [
        ({"dia": None}, "D3", "The row looks like a bar, but has no size."),
        ({"bars": pd.NA}, "E3", "The row looks like a bar, but has no number of bars."),
        ({"end": np.inf}, "G3", "End 'inf' is not a length."),
        ({"end": pd.Timestamp("2020-01-02")}, "G3", "End holds the date 2020-01-02."),
        ({"end_legs": [None, 300]}, "H3", "End legs '?' is not a length."),
        ({"end": "{end} {0}"}, "G3", "End '{end} {0}' is not a length."),
    ],
)
def test_a_bad_value_is_a_finding_at_its_cell(change, cell, message):
    result = bbs_check.check({"Members": frame([BEAM]), "Bars": frame([TOP, BOTTOM | change])})
    assert of(result, "input")[["sheet", "cell", "message"]].to_numpy().tolist() == [["Bars", cell, message]]


def test_a_row_of_blanks_keeps_its_place():
    result = bbs_check.check({"Bars": frame([TOP, {}, BOTTOM])})
    assert result.bars["row"].tolist() == [2, 4]


@pytest.mark.parametrize("bars", [pd.DataFrame(), frame([TOP])[:0]])
def test_no_bars_are_no_schedule(bars):
    result = bbs_check.check({"Bars": bars})
    assert (verdict(result), result.exit_code) == ("not_a_schedule", 2)


def test_the_revision_before_is_still_a_file():
    result = bbs_check.check(
        {"Members": frame([BEAM]), "Bars": frame(BARS)}, {"previous": write_schedule("old.xlsx", [TOP, BOTTOM])}
    )
    assert of(result, "lap-short")["change"].tolist() == ["new"]


@pytest.mark.parametrize(
    ("frames", "words"),
    [
        ({"Bars": frame([TOP]), "Beams": frame([BEAM])}, "'Beams' is no sheet of the template"),
        ({"Bars": [TOP]}, "Bars must be a pandas DataFrame, but is of type list"),
        ({"Members": frame([BEAM])}, "no frame named Bars"),
        ({"Bars": pd.concat({"a": frame([TOP])}, axis=1)}, "2 levels of column names"),
        (frame([TOP]), "needs its sheet's name"),
    ],
)
def test_wrong_frames_are_refused(frames, words):
    with pytest.raises(ValueError, match=words):
        bbs_check.check(frames)
