"""How contractors name bars. Every phrase is true of its bar, though the package cannot know some of them."""

from random import Random

from tests.reference.members import Bar, Member, Place, Strip

STRANGE_SHARE = 0.25

# For each place: common phrases, and strange ones.
NAMES = {
    Place.THROUGH: (
        ["{face} through bar", "{face} bars", "{face} main bar", "Main bars at {face}", "{face} continuous bars"],
        ["{face} sariya", "{face} full length rods", "{face} runners", "Lamba sariya"],
    ),
    Place.OVER_INNER_SUPPORT: (
        ["Top extra at mid support", "Top extra over inner support", "Top extra at continuous end",
         "Extra top bars at intermediate support", "Top extra between end span and next span"],
        ["Top extra over pier 2", "Top saddle bars", "Top extra at beech", "Top cap bars at grid B"],
    ),
    Place.OVER_END_SUPPORT: (
        ["Top extra at end support", "Top extra over end column", "Top extra at discontinuous edge",
         "Extra top bars at outer support", "Top extra at exterior support"],
        ["Top extra over terminal pier", "Top extra at kinara", "Top extra at gable", "Top extra on periphery"],
    ),
    Place.CURTAILED: (
        ["Bottom extra", "Bottom curtailed bar", "Bottom extra at mid span", "Extra bottom bars in span"],
        ["Bottom tukda", "Bottom belly bars", "Bottom extra, second tier"],
    ),
    Place.MAT: (
        ["Bottom bar along {direction}", "Main bars along {direction}", "Bottom mat, {direction} direction"],
        ["Jaali along {direction}", "Bottom jaali along {direction}"],
    ),
    Place.STARTER: (["Starter bars", "Dowel bars", "Column starters", "Dowels"], ["Kicker bars", "Waiting rods"]),
    Place.LIFT: (["Vertical bars", "Main bars", "Main vertical bars"], ["Khada sariya", "Vertical sariya"]),
}  # fmt: skip
UNPLACED_EXTRAS = ["Top extra", "Extra top bars", "Top extra at support"]
NEUTRAL_REMARKS = ["As per drawing", "Checked", "Refer S-204", "TMT", "OK", "Cut and bend at yard", "Rev. B"]


def description(random: Random, bar: Bar, direction: str | None, legs_shown: bool) -> str:
    """An extra top bar may leave its place unsaid only where its shape gives it away (docs/legs.md)."""
    bends = sum(leg > 0 for leg in bar.legs)
    inner, outer = bar.place is Place.OVER_INNER_SUPPORT, bar.place is Place.OVER_END_SUPPORT
    if ((inner and bends == 0) or (outer and bends == 1 and legs_shown)) and random.random() < 0.3:
        return random.choice(UNPLACED_EXTRAS)
    common, strange = NAMES[bar.place]
    phrase = random.choice(strange if random.random() < STRANGE_SHARE else common)
    words = phrase.format(face=bar.face, direction=direction)
    return words[0].upper() + words[1:]


def remark(random: Random, member: Member, strip: Strip, bar: Bar) -> str | None:
    if bar.lap_centres and random.random() < 0.75:
        return random.choice(_lap_remarks(strip, bar))
    if member.kind == "column" and len(strip.bars) == 2 and random.random() < 0.2:
        return random.choice(["Not staggered", "Lap at floor level"])
    return random.choice(NEUTRAL_REMARKS) if random.random() < 0.2 else None


def _lap_remarks(strip: Strip, bar: Bar) -> list[str]:
    remarks = ["Lap as per drawing"]
    if len(bar.lap_centres) == 1:
        remarks += [f"Lap at {bar.lap_centres[0] / 1000:g} m from left support"] * 3
    if set(bar.lap_centres) <= {span.middle for span in strip.spans}:
        remarks += ["Lap at mid span", "Lapped at midspan", "Lap at L/2", "Jod beech mein"]
    if set(bar.lap_centres) <= {(low + high) // 2 for low, high in strip.inner_supports()}:
        remarks += ["Lap at support", "Lap near support", "Lap over column", "Lap at the junction"]
    if sum(other.place is Place.THROUGH for other in strip.face(bar.face)) == 1:
        remarks.append("Not staggered")
    return remarks
