"""Every figure of the engineering that is our reading, and no code's text. The manual's table is made from them.

Figures that only guide the reading of a workbook or a drawing stand beside their readers.
"""

from typing import NamedTuple


class Figure(NamedTuple):
    topic: str
    value: float
    unit: str
    reason: str


FIGURES: list[Figure] = []


class _Topic(NamedTuple):
    name: str

    def __call__(self, value: float, unit: str, reason: str) -> float:
        FIGURES.append(Figure(self.name, value, unit, reason))
        return float(value)


_unknown = _Topic("What an unknown fact may be")
LEAST_COVER_MM = _unknown(15, "mm", "The least cover that any code allows.")
MOST_COVER_MM = _unknown(75, "mm", "The most cover that any code asks for.")
THICKEST_LINK_MM = _unknown(12, "mm", "A link of unknown size is no thicker than this.")
WIDEST_GAP_MM = _unknown(1000, "mm", "Bars of unknown spacing may be this far apart. No length gains from more.")
WIDEST_SUPPORT_MM = _unknown(2000, "mm", "A stress zone or a lap may reach this far into a support of unknown width.")
LONGEST_LEG_MM = _unknown(20000, "mm", "A leg of unknown length may be this long, which is more than any bar needs.")
LONGEST_LAP_MM = _unknown(3000, "mm", "A lap of unknown length may reach this far along its member.")
THINNEST_BAR_MM = _unknown(6, "mm", "The main bars of a member that lists none are at least this size.")
THICKEST_BAR_MM = _unknown(40, "mm", "The main bars of a member that lists none are at most this size.")

_shape = _Topic("A bar's shape, from its lengths")
ROUNDING_MM = _shape(25, "mm", "Schedules round lengths up to this step, so lengths that differ by no more are equal.")
PER_BEND = _shape(3, "φ", "A right angle takes at most this much off the sum of a bar's outside lengths.")
LEAST_LEG = _shape(4, "φ", "A shorter length cannot be bent, so it is an allowance and not a leg.")
LONGEST_HIDDEN_LEG = _shape(60, "φ", "A cut length with no legs shown may hide a leg this long at each end.")
LONGEST_HIDDEN_SHALLOW_LEG = _shape(30, "φ", "The same in a slab or a footing, which has less depth for a leg.")
LONGEST_FOOT_MM = _shape(1000, "mm", "A longer length in a vertical bar is part of its height, and not its foot.")
LONGEST_SLAB_LEG_MM = _shape(600, "mm", "A longer length in a slab's bar is part of its run, as in a stair.")
LEAST_COVERS_MM = _shape(20, "mm", "A working that takes off less than this has not taken off cover.")
MOST_COVERS_MM = _shape(200, "mm", "A working that takes off more than this has taken off more than two covers.")
HOOK_LEG = _shape(9, "φ", "The outside leg of a standard U-hook, which a cut length may hide.")
STEEL_IN_A_HOOK = _shape(6, "φ", "Such a hook takes at least this much from the bar's run.")
LOST_IN_A_BEND = _shape(
    6, "φ", "A right-angled end provides this much less than the same outside lengths laid straight."
)
GAINED_BY_A_HOOK = _shape(4.2, "φ", "A plain bar's U-hook is worth at most this much more than the steel in it.")
LINK_LESS_FOR_BENDS = _shape(15, "φ", "A closed link's bends take at most this much off its perimeter.")
LINK_MORE_FOR_HOOKS = _shape(45, "φ", "Its hooks add at most this much.")
TURNED_BACK_DEG = _shape(135, "°", "A hook that turns further lies along its bar, and needs no depth for its leg.")

_place = _Topic("Where a bar with no position lies")
USUAL_SUPPORT_MM = _place(300, "mm", "With no answer, a through bar is within two such supports of the longest bar.")
LOCAL_BAR_SHARE = _place(0.6, "of the member", "A shorter top bar whose working has arms serves one support.")
FULL_STOCK_SHARE = _place(0.97, "of the stock length", "A bar this long may be one piece of a longer run.")
MOST_OBLONG_PAD = _place(2, "times its width", "A longer footing is likely to carry several columns.")
LARGEST_PAD_MM = _place(6000, "mm", "A footing with longer bars is likely to be a raft.")
TALLEST_STOREY_MM = _place(6500, "mm", "A taller vertical bar may run through several storeys.")
DOWEL_SHARE = _place(0.6, "of the longest vertical", "A shorter one may be a dowel, on which the others stand.")
LOWEST_STOREY_MM = _place(2400, "mm", "Verticals that start further apart than this are in different lifts.")
FOOTING_COVER_MM = _place(50, "mm", "A starter stands on bottom bars that have at least this cover.")
LAYERS_UNDER_A_STARTER = _place(2, "φ", "Those bars are in two layers, each at most as thick as the starter.")
USUAL_LAP = _place(50, "φ", "The lap of a starter that shows none. It serves only to find the lap's centre.")
SHORT_OF_ITS_DIRECTION_MM = _place(200, "mm", "In a two-way member, bars may be this much shorter than their spans.")
SUPPORT_OF_A_DIRECTION_MM = _place(600, "mm", "They may be longer by a support of this size, where none is given.")

_end = _Topic("Bar ends")
TIP_MM = _end(150, "mm", "A bar that ends this near a free end, a floor or a footing reaches it.")
UNCURTAILED_MM = _end(100, "mm", "A bar that stops this near a free or simple end is not curtailed.")
BARELY_IN = _end(10, "φ", "A bar that enters a support no further only stands on it, and may be continued.")
JUST_SHORT_SHARE = _end(0.12, "of the span", "A top bar that stops this near a support is meant to serve it.")
AT_THE_FACE_MM = _end(300, "mm", "A bar that stops this near a support or a joint is unanchored, and not curtailed.")
LONGEST_ARM_SHARE = _end(0.4, "of the longest span", "A top bar reaches no further from the support that it serves.")
STUB_SHARE = _end(0.25, "of the span", "A bottom bar from the next span that stops sooner is not this span's steel.")
PROPPED_PEAK_SHARE = _end(0.375, "of the span", "The span's peak moment may lie this near a simple end.")
DEVELOPED_BESIDE_A_HANGER = _end(
    0.75, "of the top steel", "So much must be developed for a smaller bar to be a hanger."
)
CRANKED_AT_THE_BOTTOM = _end(0.5, "of a cranked row", "Bars are cranked at alternate ends, so half stay at the bottom.")
USUAL_COVER_MM = _end(40, "mm", "A remedy leaves this cover where none is given.")

_lap = _Topic("Laps")
HALF_THE_STEEL = _lap(0.5, "of the area", "'Half the bars' at a section is measured by their area.")
BUTT_MM = _lap(100, "mm", "Ends that are no further apart are a lap of no length.")
GAP_IN_A_ZONE = _lap(50, "φ", "So are ends this far apart, where the stress is highest.")
SHORTEST_LIKELY_LAP = _lap(24, "φ", "The least lap in compression. A shorter overlap is matched last.")
LONGEST_LIKELY_LAP = _lap(90, "φ", "An extra bar that overlaps another by more adds to it, and does not continue it.")
SAME_AREA = _lap(0.95, "of the area", "Bars with this much area carry on the whole force of those that stop.")
SAME_LAP_MM = _lap(30, "mm", "A stated lap is a row's overlap with another if their lengths differ by no more.")
MOST_OF_A_LAP = _lap(0.8, "of a lap", "A cut length with this much to spare holds a further lap.")
LONGEST_COUPLED_MM = _lap(300, "mm", "Rows with a coupler or a weld that overlap by more are lapped as well.")
CLOSE_LINKS_MM = _lap(150, "mm", "Links are a precaution up to this spacing, which IS 13920 allows along a lap.")

_plan = _Topic("Proposed laps")
PLANNED_LAP_STEP_MM = _plan(10, "mm", "A proposed lap is rounded up to this step.")
PLANNED_PLACE_STEP_MM = _plan(25, "mm", "Its centre lies at a multiple of this from the first support's face.")
PLANNED_LAPS_APART = _plan(1.3, "laps", "Staggered sets lie at least this far apart, under any code.")

_stress = _Topic("Stress, where no forces are given")
WALL_ROOT_SHARE = _stress(0.25, "of the height", "A cantilever wall's zone. Under earth its moment halves within 0.21.")
MUST_HAVE_TOP_STEEL = _stress(0.5, "of a support's moment", "A gap in the top steel fails where so much is left.")
SHOULD_HAVE_TOP_STEEL = _stress(0.3, "of a support's moment", "Such a gap is a warning where so much is left.")

_forces = _Topic("Forces")
NEGLIGIBLE_MOMENT = _forces(0.05, "of the member's greatest", "A smaller moment is taken as none.")
STATION_AT_A_FACE = _forces(0.05, "of the span", "A station this near a support's face gives the moment there.")
LEAST_STATIONS = _forces(3, "stations", "A span needs so many before its forces replace the default zones.")
LEAST_STATIONS_WITHOUT_SPANS = _forces(5, "stations", "A member whose spans are unknown needs so many.")
PAST_THE_LAST_STATION_MM = _forces(1000, "mm", "The last station serves this far, which covers an end support.")
SHEAR_SLACK = _forces(0.05, "of the greater shear", "Shears may be rounded by this much.")
STEEPER_THAN_SHEARS = _forces(1.25, "times the shear", "A moment may change this fast, as envelopes mix their loads.")

_limit = _Topic("Limits on a member")
SHALLOW_BEAM_MM = _limit(155, "mm", "A beam that is no deeper is a band or a lintel, whatever it is called.")
NEARLY_AS_MANY = _limit(0.7, "of a row's bars", "A row with fewer bars than this cannot alternate with that row.")
NEARLY_AS_FAR = _limit(0.9, "of a row's reach", "A closer row of links that reaches so far lies beside it.")
WIDEST_LINKS_MM = _limit(300, "mm", "A row of links that shows no spacing is taken to reach as far as this gives.")
MOST_SETS = _limit(4, "sets", "One row may count so many sets of links, or layers of bars, together.")
JOINTS_IN_A_SPAN_MM = _limit(1500, "mm", "Links may carry on this far through supports of unknown width.")
SITE_FIT_MM = _limit(12, "mm", "The rounding of a side and a cover may come to this.")
ROUNDED_LIMIT = _limit(0.002, "of a limit", "A figure that misses a limit by no more has only been rounded.")
ROUNDED_IN_FEET = _limit(0.01601, "of a limit", "The same for a length in feet and inches: sites take 12 in for 300.")
NEARLY_A_WHOLE_SPACE = _limit(0.02, "of a space", "A length over its spacing may miss a whole number by this much.")
ONE_MARK_SIZES_MM = _limit(0.5, "mm", "Rows of one mark whose sizes differ by no more are the same bar.")
MOST_MARKS_SHARED = _limit(0.1, "of a table's marks", "Where more stand for several bars, that is the table's habit.")

_drawn = _Topic("Comparison with drawings")
NEARLY_THE_LONGEST = _drawn(0.85, "of the longest bar of its face", "A bar this long may run the whole member.")
NEARLY_THE_MEMBER = _drawn(0.7, "of the member's longest bar", "A shorter bar is not plainly a through bar.")
RUNS_ON = _drawn(1.5, "times its member", "A longer bar serves a whole line of beams.")
NEAR_AN_END = _drawn(0.06, "of the span", "A bar or a link this near a support lies at that end.")
TIE_SHARE = _drawn(0.6, "of the longest link", "A shorter link is a cross-tie.")
NEARLY_ANOTHER_SET = _drawn(0.6, "of a set", "So many more links along a member are a further set.")
SAME_DRAWN_AREA = _drawn(0.01, "of the area", "Areas that differ by less are equal.")
SAME_DRAWN_SPACING = _drawn(0.02, "of the spacing", "Spacings that differ by less are equal: 4 inches is 100 mm.")
SAME_DRAWN_SIDE_MM = _drawn(8, "mm", "Sides that differ by less are equal: 18 inches is 450 mm.")
SAME_DRAWN_SIZE_MM = _drawn(0.3, "mm", "Bar sizes that differ by less are equal.")
SAME_NOTED_COVER_MM = _drawn(2, "mm", "Covers that differ by less are equal: 1½ inches is 40 mm.")
SAME_NOTED_GRADE_MPA = _drawn(0.5, "MPa", "Strengths that differ by less are equal.")
BOTH_COVERS_OF_A_PAD_MM = _drawn(200, "mm", "A footing's bars may stop this far short of its side, with rounding.")

_sums = _Topic("The sums of a schedule")
CUT_ROUNDED_UP_MM = _sums(25.5, "mm", "A cut length may be rounded up to the next 25 mm, or the next inch.")
CUT_ROUNDED_DOWN_MM = _sums(6, "mm", "A cut length may be this much less than its parts, each of which is rounded.")
BENDS_IN_A_LINK = _sums(5.5, "right angles", "A closed link may have so many bends taken off, its hooks included.")
LONGEST_TWO_HOOKS = _sums(32, "φ", "Two hooks that a row does not show add at most this much.")
SAME_LAPS_IN_A_TOTAL = _sums(0.01, "of the laps", "A total that is this near to holding a row's laps has them added.")
TABLE_HABIT = _sums(0.75, "of like rows", "What so many rows of a table do is its convention.")
TABLE_HOOKS = _sums(0.5, "of like rows", "An allowance that more rows than this share is for hooks.")
TABLE_FACTOR = _sums(0.6, "of a table's rows", "A factor that more rows than this carry is one finding on the table.")
SAME_FACTOR = _sums(0.006, "of the factor", "Factors that differ by less are one.")
TABLE_IS_TOTALLED = _sums(0.5, "of a table's rows", "Where more rows than this have totals, all should.")
LENGTH_SLACK = _sums(0.001, "of a row's length", "It may be this far out, beyond the rounding of its figures.")
WEIGHT_SLACK = _sums(0.002, "of a row's weight", "It may be this far out, beyond the rounding of its figures.")
OTHER_UNIT_WEIGHTS = _sums(0.006, "of a weight", "Tables of unit weights, and φ²/162, differ by this much.")
SAME_UNIT_WEIGHT = _sums(0.012, "of a unit weight", "A wrong weight this near to another size's is that size's.")
FOR_SEVERAL_MEMBERS = _sums(1.5, "times one member's weight", "A heavier row is weighed for all its members.")
ROUNDED_ROWS = _sums(0.0005, "of a total", "A typed total may be this far from the sum of its rounded rows.")
ROUNDING_FORMULA = _sums(0.015, "of a total", "A formula that adds the right rows may round this much on its way.")
ROUNDED_TOTAL = _sums(0.05, "of a total", "A total that is rounded, as 'say' is, may be this far out.")
LEAST_LAP_AMONG_SEVERAL = _sums(30, "φ", "A Lap cell with this much for each lap that is needed may hold them all.")
TABLE_LEAST_COVER_MM = _sums(25, "mm", "A table of lengths passes if it suits bars with this little cover.")
