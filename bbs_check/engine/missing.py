"""The facts that a check can wait for, and the template columns in which each is given."""

from typing import NamedTuple


class Fact(NamedTuple):
    sheet: str  # members, bars or forces; empty where only the contractor can mend it
    fields: tuple[str, ...]
    question: str


FACTS = {
    "concrete grade": Fact("members", ("concrete",), "What is the grade of the concrete?"),
    "steel grade": Fact("members", ("steel",), "What is the grade of the steel?"),
    "member type": Fact("members", ("type",), "Is it a beam, slab, column, wall, footing or pile cap?"),
    "clear spans": Fact("members", ("spans_mm", "supports_mm"), "What are the clear spans or heights?"),
    "support widths": Fact("members", ("supports_mm",), "How wide are the supports?"),
    "end conditions": Fact("members", ("ends",), "Is each end simple, fixed or free?"),
    "cover": Fact("members", ("cover_mm", "link_dia_mm"), "What are the cover and the link size?"),
    "width": Fact("members", ("width_mm",), "How wide is the member?"),
    "depth": Fact("members", ("depth_mm",), "How deep is the member?"),
    "bar role": Fact("bars", ("role",), "Is the bar a top, bottom or vertical bar, a link, or another?"),
    "bar direction": Fact("bars", ("direction",), "In which direction does the bar run, or in which face of its wall?"),
    "stress": Fact("bars", ("stress",), "Is the bar in compression, in tension, or in direct tension?"),
    "bar start and end": Fact("bars", ("start_mm", "end_mm"), "Where does the bar start and end?"),
    "end bends and legs": Fact("bars", ("end_bends", "end_legs_mm"), "How are the bar's ends bent?"),
    "lap length": Fact("bars", ("lap_length_mm", "laps"), "How long is each lap, and how many are there?"),
    "lap position": Fact("bars", ("lap_at_mm",), "Where are the centres of the laps?"),
    "spacing": Fact("bars", ("spacing_mm",), "What is the spacing of the bars?"),
    "link spacing": Fact(
        "bars", ("spacing_mm", "start_mm", "end_mm"), "What is the spacing of the links along the laps?"
    ),
    "confinement": Fact("bars", ("precaution",), "Do close links or a spiral confine the bar?"),
    "splice strength": Fact("bars", ("splice_strength",), "What does the coupler or weld develop?"),
    "forces": Fact("forces", (), "What are the factored moments and shears, at close stations?"),
    "the steel of a face": Fact("", (), "A face that can be in tension has no bars. Is the schedule complete?"),
    "dowels": Fact("", (), "Bars stand on their footing or floor, and no dowels are scheduled. Which bars hold them?"),
    "a long enough cut length": Fact(
        "", (), "The cut length cannot hold the stated positions, anchorage or laps. Have the schedule corrected."
    ),
    "shape formula": Fact(
        "", (), "The shape code has no known formula, or a leg is missing. Check it against its sketch."
    ),
    "a confirmed reading": Fact(
        "", (), "Part of the table's reading is a guess. Its input finding says how to settle it."
    ),
    "bend radius": Fact("bars", ("bend_radius_mm",), "To what inside radius is the bar bent?"),
    "one value in the notes": Fact("", (), "The drawings' notes give several values. Ask the consultant which holds."),
    "a sure reading of the drawing": Fact(
        "", (), "The drawing was read with doubt, or has several details. Compare it by eye."
    ),
    "a readable drawing": Fact("", (), "A drawing could not be read. Ask for another copy."),
    "a readable cell": Fact("", (), "A cell could not be read. Have the schedule corrected."),
    "other bars of the member": Fact("", (), "The outcome depends on facts that other bars of the member lack."),
}
