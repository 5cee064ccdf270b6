"""One row for each bar, with the facts that its words, its sheet's notes and the register give."""

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import fill
from bbs_check.reading.model import Guess, Reading, Stated
from bbs_check.reading.notation.traits import is_called_vertical, is_hoop, is_ring
from bbs_check.schedule.given.both_faces import in_both_faces
from bbs_check.schedule.given.names import MemberIndex, numbered, plain_mark
from bbs_check.schedule.given.register import apply_register
from bbs_check.schedule.given.store import Facts, looked_up, objects, says
from bbs_check.trade.shapes import SHAPES

_LONGEST_LINK_MM = 4000


def _take_shape_codes(bars: Facts, british: bool) -> None:
    """Sets `shape_code` on rows of tables that use BS 8666 codes. Other lists number their shapes their own way."""
    code = looked_up(bars["shape"], lambda text: text.zfill(2) if text.isdigit() and len(text) < 3 else "")
    listed = looked_up(code, lambda own: own in SHAPES and own != "01", bool)
    table = bars["table"]
    uses = 2 * np.bincount(table, listed) >= np.bincount(table, (code != "") & (code != "99"))
    bars["shape_code"] = np.where(uses[table] & british, code, "")
    is_link = looked_up(bars["shape_code"], lambda own: own in SHAPES and SHAPES[own].link, bool)
    bars["role"] = np.where(is_link & (bars["role"] == ""), "link", bars["role"])


def _take_roles(bars: Facts, members: Facts) -> None:
    """'Main' bars stand in a column and lie at the bottom of a footing; in a beam the word settles nothing."""
    kind, worded = members["type"][bars["member_id"]], bars["worded_role"]
    upright = (kind == "column") | (kind == "wall")
    main = np.select([upright, kind == "footing"], ["vertical", "bottom"], "").astype(object)
    role = np.where(worded == "main", main, np.where(worded == "both", "", worded))
    # In a column, top and bottom say where along it a bar lies. So they do in a wall, of a bar that is called vertical.
    doubtful = np.flatnonzero(upright & (worded != "vertical"))
    doubtful = doubtful[np.isin(worded[doubtful], ("top", "bottom", "both", "side", "distribution"))]
    role[doubtful[looked_up(bars["description"][doubtful], is_called_vertical, bool)]] = "vertical"
    role = np.where((kind == "column") & ((role == "top") | (role == "bottom")), "", role)
    bars["role"] = np.where(bars["role"] != "", bars["role"], role)


def _take_labels(bars: Facts) -> None:
    """`label` is the mark, or whatever else names the bar; `occurrence` tells repeated labels apart."""
    label = bars["mark"]
    for fallback in (bars["description"], bars["role"]):
        label = np.where(label != "", label, fallback)
    bars["label"] = np.where(label != "", label, "unmarked")
    codes, distinct = pd.factorize(bars["label"])
    marks = pd.factorize(objects(map(plain_mark, distinct)))[0][codes]
    bars["mark_id"] = bars["member_id"] * (len(distinct) + 1) + marks
    bars["occurrence"] = np.array(numbered(bars["mark_id"].tolist()), dtype=int)
    bars["in_set"] = fill(bars["bars"], bars["count"])
    bars["repeat"] = np.zeros(len(bars), dtype=bool)


def _take_lap_notes(bars: Facts, members: Facts, stated: list[Stated]) -> None:
    """A note such as 'Lap length = 50d' gives the length of every lap on its sheet that has none of its own."""
    notes = [note for note in stated if note.lap and np.isnan(note.dia_mm) and not note.concrete]
    upright = (members["type"][bars["member_id"]] == "column") | (bars["role"] == "vertical")
    for note in sorted(notes, key=lambda note: (not note.compression, note.multiple)):
        lacking = (bars["laps"] > 0) & np.isnan(bars["lap_length_mm"]) & ~bars.unreadable("lap_length_mm")
        fits = lacking & (bars["sheet"] == note.sheet) & (upright | (not note.compression))
        bars["lap_length_mm"] = np.where(fits, note.multiple * bars["dia_mm"], bars["lap_length_mm"])


def _take_hoops(bars: Facts, members: Facts) -> None:
    """A hoop is a link, unless it is the long horizontal steel that holds a wall in. In a tank, so is a ring."""
    member = bars["member_id"]
    called = says(bars, is_hoop) | (says(bars, is_ring) & (members["form"][member] == "tank"))
    small = (bars["cut_length_mm"] < _LONGEST_LINK_MM) | looked_up(bars["end_bends"], lambda bends: 135 in bends, bool)
    horizontal = np.isin(bars["role"], ("", "side", "distribution", "other")) | ((bars["role"] == "link") & ~small)
    bars["hoop"] = called & horizontal & (members["type"][member] == "wall")
    bars["role"] = np.where(bars["hoop"] & (bars["role"] != "distribution"), "side", bars["role"])


def given_bars(reading: Reading, register: Reading | None, members: Facts, index: MemberIndex, british: bool) -> Facts:
    bars = Facts.of(reading.bars)
    _take_shape_codes(bars, british)
    _take_roles(bars, members)
    _take_labels(bars)
    _take_lap_notes(bars, members, reading.stated)
    bars = apply_register(bars, Facts.of(register.bars if register else []), index, reading.issues)
    bars = in_both_faces(bars, members)
    _take_hoops(bars, members)
    bars["role"] = np.where(bars["deducts"], "other", bars["role"])
    if "source_of_role" in bars:
        bars["face_assumed"] = bars["face_assumed"] & (bars["source_of_role"] != "register")
    for name, guess in (("role", Guess.ROLE), ("lap_length_mm", Guess.ALLOWANCE), ("laps", Guess.ALLOWANCE)):
        if f"source_of_{name}" in bars:
            answered = bars[f"source_of_{name}"] == "register"
            bars["guesses"] = np.where(answered, bars["guesses"] & ~guess.value, bars["guesses"])
    return bars
