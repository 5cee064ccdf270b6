"""The words and units of column headers. Data, and the look-ups on it."""

import re
from functools import lru_cache

from bbs_check.reading.notation.vocabulary import DIGITS, respelt

_SAME = {
    "no": "nos number numbers nr num nbr nmbr",
    "qty": "quantity count qnty pcs pieces piece",
    "dia": "diameter diam diameters dias ø φ ϕ ⌀ ∅ phi",
    "bar": "bars rod rods rebars",
    "member": "members mbr mbrs memb element elements structure structures structural",
    "length": "lengths len lgth lth lenght lg",
    "weight": "wt wgt wgts mass weights",
    "cut": "cutting",
    "total": "tot totals overall",
    "lap": "laps overlap overlaps lapping",
    "ld": "development dev dvlp anchorage embedment",
    "mark": "mkd marks mk",
    "description": "desc particulars particular details discription",
    "remarks": "remark comments comment notes note",
    "span": "spans",
    "support": "supports",
    "width": "widths breadth",
    "bend": "bends bending",
    "leg": "legs",
    "hook": "hooks",
    "set": "sets",
    "spacing": "pitch centres centers crs",
    "deduction": "deductions deduct less",
    "serial": "sl sr srno slno sno",
}
_CANONICAL = {word: name for name, words in _SAME.items() for word in (name, *words.split())}
_FILLERS = {"of", "the", "in", "reqd", "required", "req", "for", "to", "be", "provided", "and", "as"}
_JOINED = {"cutlength": "cut length", "barmark": "bar mark", "unitwt": "unit weight", "dvlpl": "ld"}
# A header's canonical words to its field; the first match wins. A field that starts with ? is settled by content.
HEADERS = [
    (re.compile(pattern), field)
    for pattern, field in [
        (r"^(serial|s|item|line) no$|^serial$|^#$", "serial"),
        (r"^(issued|which)$", "*"),
        (r"^(sheet|row|waiting on)$", "ignored"),
        (r"\b(rate|amount|cost|price|date|rev|revision|wastage|formwork|shuttering|area|approved)\b", "ignored"),
        (r"\b(volume|cum|m3|m³)\b", "volume"),
        (r"^(length )?(min|max|minimum|maximum)( length)?$", "ignored"),
        (r"^(length )?(avg|average|mean)( length)?$", "cut_length_mm"),
        (r"^(floor|level|storey|story)( no)?$", "level"),
        (r"^lap with", "laps_with"),
        (r"^lap (at|position|location|centre|zone)|^(position|location) lap", "lap_at_mm"),
        (r"^(no|qty) (lap|splice)|^lap (no|qty)", "laps"),
        (r"^(splice|coupler) strength", "splice_strength"),
        (r"^lap$", "?lap"),
        (r"\blap\b|splice length", "lap_length_mm"),
        (r"^splice( type)?$", "splice"),
        (r"\bld\b", "anchorage_mm"),
        (r"^end (bend|angle)|^(bend|hook) angle", "end_bends"),
        (r"^end leg", "end_legs_mm"),
        (r"radius|^r$", "bend_radius_mm"),
        (r"^(no|qty) bend|^bend (no|qty)", "bends"),
        (r"deduction", "deduction_mm"),
        (r"^(no|qty) hook", "ignored"),
        (r"\bhook\b|^(l )?bend (length|allowance)", "hook_mm"),
        (r"^bend$", "?bend"),
        (r"^(link|stirrup|tie)s? (dia|size)", "link_dia_mm"),
        (r"^(effective|eff) depth", "effective_depth_mm"),
        (r"^support( width| size)?$|^width support", "supports_mm"),
        (r"^(clear )?span( length)?$|^clear height", "spans_mm"),
        (r"^(ends|(end|support) conditions?)$", "ends"),
        (r"^(clear |nominal )?cover$", "cover_mm"),
        (r"^(grade )?concrete( grade)?$|^(fck|f c|fc|mix)$", "concrete"),
        (r"^(grade steel|steel grade|steel|fy)$", "steel"),
        (r"^grade$", "?grade"),
        (r"^(beam |member )?width$", "width_mm"),
        (r"^(beam |member |total )?(depth|thickness)$", "depth_mm"),
        (r"^(ductility|seismic|ductile (detailing|frame))$", "ductile"),
        (r"^(ductile|lightweight|role|stress|bundle|coating|precaution|remarks)$", "*"),
        (r"^start( position| at)?$", "start_mm"),
        (r"^end( position| at)?$", "end_mm"),
        (r"^(moment|mu|bend moment)$", "moment_knm"),
        (r"^(shear|vu|shear force)$", "shear_kn"),
        (
            r"unit weight|weight (per )?(m|metre|meter|rm|ft|running)\b|^(kg|lb)s? (per )?(m|rm|metre|ft)\b",
            "unit_weight_kg_m",
        ),
        (r"weight (per |each |one )+bar|weight each", "ignored"),
        (r"\bweight\b|^(total )?(steel |qty )?(kgs?|lbs?|mt|tonnes?)$", "weight_kg"),
        (r"total (bar |cut )*length|length (total|all)", "total_length_mm"),
        (r"\bcut\b|length (each|one|per|single)|^(each|unit|single) (bar )?length", "cut_length_mm"),
        (r"^(straight|clear|main) length", "straight_mm"),
        (r"^(member|beam) length|^length member", "ignored"),
        (r"^shape length|measurement|dimension", "legs"),
        (r"\bspacing\b|^c c$", "spacing_mm"),
        (r"\bdia\b|^(bar size|size bar|type size|bar type size)$", "dia_mm"),
        (r"total (no|qty|bar)|^(no|qty)( bar)? total", "total_bars"),
        (r"^(no|qty|bar)\b.*\b(per|each|one)\b|^(no|qty) bar member|^(no|bar) member each", "bars"),
        (
            r"^(no|qty) (similar |identical )?(member|set|unit|segment|beam|column|footing|slab|item|location)s?$",
            "members",
        ),
        (r"^(multiplier|segments|set|repeats?|repetitions?|times|no off)$", "members"),
        (r"^member (no|qty)$", "?members"),
        (r"^(no|qty)( (bar|qty|no|stirrups))?$|^bar qty$", "?count"),
        (r"^bar no$", "?bar_no"),
        (r"^total$", "?total"),
        (r"^(total )?(running( met\w+| length)?|rmt|rm)$", "total_length_mm"),
        (r"^(bar )?length( bar)?$|^l$", "?length"),
        (r"^shape( code| no| type)?$|^(bend type|code)$", "shape"),
        (r"\bshape\b|\bsketch\b|diagram", "sketch"),
        (r"^member type$|^type member$", "type"),
        (r"^member\b|^(beam|column|footing|slab|wall)( (no|mark|name|id|ref))?$|^name member", "member"),
        (r"\bmark\b|^label$|^(bar )?(ref|id|reference)( no)?$", "mark"),
        (r"^(position|pos)$", "?position"),
        (r"^((bar )?type( bar)?|size|rebar|bar|reinforcement|steel type)$", "?type"),
        (r"^item( no)?$", "?item"),
        (r"\b(location|grid|identification)\b", "?location"),
        (r"\b(description|placing|direction|layer|face)\b|^(bar )?name( bar)?$", "description"),
        (r"^(?:leg |dim |side )?([a-hjk])(?: r)?$", "leg"),
    ]
]
_HEADER_WORDS = tuple(
    sorted(
        {word for pattern, _ in HEADERS for word in re.findall(r"[a-z]{4,}", pattern.pattern.replace(r"\b", " "))}
        | {word for word in _CANONICAL if len(word) > 3}
    )
)
_UNIT_WORDS = r"m\s?m|cms?|m|mtrs?|met(?:er|re)s?|rmt?|r?ft|feet|inch(?:es)?|ft-in|kgs?|lbs?|mt|tonnes?|tons?|kn ?-?m?"
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ASIDE = re.compile(r"(?i)\s(?:[@=]\s?)?(?:\d\d? ?x? ?(?:dia|d|[øφ])$|[dø].{0,2}/ ?162.*)")  # "Lap 50d", "Wt d²/162"
_TRAILING_UNIT = re.compile(rf"(?:^|[\s,_])(?:in )?({_UNIT_WORDS})\.?$")


@lru_cache(maxsize=8192)
def header_words(text: str) -> str:
    """A header without its units, fillers, abbreviations and misspellings."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).lower()
    bare = _BRACKETS.sub(" ", text).replace("_", " ").strip(" *†.")
    if re.search(r"m³|m3\b|\bcum\b", text):
        return "volume"
    if not bare:
        bare = text
    if not re.search(r"(?:kgs?|lbs?|wt\.?|weight|mass) ?(?:/|per)|^(total |steel )?(in )?(kgs?|lbs?|mt)$", bare):
        bare = _TRAILING_UNIT.sub("", bare)
    elif re.search(r"\((?:kg|lb)s? ?/", text):
        return "unit weight"
    words = []
    for word in re.findall(r"[^\W\d_]+|[⌀∅]|^#$", bare):
        word = _JOINED.get(word) or _CANONICAL.get(word) or respelt(word, _HEADER_WORDS)
        words.append(_CANONICAL.get(word, word))
    if "weight" in words and re.search(r"(?:kg|lb)s? ?(?:/|per) ?(?:r?m|ft)", text):
        return "unit weight"
    return " ".join(word for word in words if word not in _FILLERS)


@lru_cache(maxsize=8192)
def _field_of(words: str) -> str | None:
    for pattern, field in HEADERS:
        if found := pattern.search(words):
            return {"*": found[0].replace(" ", "_"), "leg": f"{found[found.lastindex or 0]}_mm"}.get(field, field)
    return None


def header_field(text: str) -> str | None:
    if len(text) > 80 or text.endswith(":"):
        return None
    if DIGITS.search(text):
        if " " not in text and "(" not in text:
            return None
        text = _ASIDE.sub("", text)
        if DIGITS.search(_BRACKETS.sub("", text)):
            return None
    # These three differ from their singulars only in the template's sense.
    exact = {"members": "members", "bars": "?count", "laps": "laps"}.get(text.lower())
    words = header_words(text)
    if words in ("steel", "qty", "total", "total qty", "total steel", "qty steel") and (unit := header_unit(text)):
        return "weight_kg" if unit in ("kg", "lb", "t") else "total_length_mm"
    return exact or _field_of(words)


def names_direction(text: str) -> bool:
    """A Direction column describes its bars like any other description, and also parts a member's two ways."""
    return header_words(text) in ("direction", "bar direction", "span direction")


def header_unit(text: str) -> str | None:
    """The unit that a header names: mm, cm, m, ft, in, dia, kg, lb or t."""
    text = text.lower().strip(" *†")
    trailing = _TRAILING_UNIT.search(text)
    for word in [*_BRACKETS.findall(text), *([trailing[1]] if trailing else [])]:
        word = re.sub(r"^in |[ .]", "", word.strip())
        if re.fullmatch(r"[x×](d|dia|[øφ])|timesdia|dias|diameters", word):
            return "dia"
        for unit, pattern in (
            ("mm", "mm"), ("cm", "cms?"), ("m", "m|mtrs?|met(er|re)s?|rmt?"), ("ft", "r?ft|feet"),
            ("in", "in|inch(es)?|\""), ("kg", "kgs?"), ("lb", "lbs?(/ft)?"), ("t", "mt|t|tonnes?|tons?"),
        ):  # fmt: skip
            if re.fullmatch(pattern, word):
                return unit
    return None
