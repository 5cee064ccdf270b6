"""`drawing-notes`."""

from collections.abc import Iterator

from bbs_check.codes.noted import NotedTables
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.drawings.in_words import FACT_WORDS
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import AtLeast, Forbidden, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.rules.arithmetic.grand_total import cells_of
from bbs_check.rules.drawing.details import CLAUSE, members_cells, remarks
from bbs_check.structure.drawn.notes import contradictions_on, contradictions_on_lengths, noted_fact, noted_lengths
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.stated_lengths import table_entries
from bbs_check.trade.sentences import Either
from bbs_check.uncertain import Bounds, Fact, either
from bbs_check.wording import say


@rule("drawing-notes", "Against the general notes", Family.DRAWING, WhenOpen.IS_LISTED)
def drawing_notes(s: Structure) -> Iterator[Requirement]:
    """The schedule's grades, cover and table of lengths must agree with the drawings' general notes.

    Concrete that is taken as stronger than the notes', weaker steel, less cover or a shorter length fails. Any other
    difference in a grade or a cover is a warning. So are notes that contradict one another; a bar then passes
    only if it passes with both values.

    Remedy: correct the schedule. Ask the consultant about a contradiction.
    """
    if not (drawn := s.schedule.drawn):
        return
    for fact, name in FACT_WORDS.items():
        yield _fact_as_noted(s, fact, f"{name}_unlike_the_notes")
        yield remarks(f"notes_disagree_on_{name}", contradictions_on(fact, drawn.drawings))
    if drawn.lengths and s.schedule.stated:
        tables = Bounds(*drawn.lengths, Fact.ONE_VALUE_IN_THE_NOTES * drawn.lengths_differ)
        yield from _lengths_as_noted(s, tables, drawn.places_of_lengths)
    yield remarks("notes_disagree_on_lengths", contradictions_on_lengths(drawn.drawings))


def _fact_as_noted(s: Structure, fact: str, reason: str) -> Requirement:
    noted = noted_fact(s, fact)
    words = {"scheduled": noted.scheduled_words, "noted": noted.noted_words}
    return Forbidden(
        reason=reason,
        of=members_cells(s, noted.member, fact),
        when=noted.differs,
        severity=either(noted.unsafe, FAIL, WARNING),
        provided=noted.scheduled,
        required=noted.noted,
        unit="mm" if fact == "cover_mm" else "MPa",
        clause=CLAUSE,
        values=words,
        hint=say(f"{reason}.finding", **words),
    )


def _lengths_as_noted(s: Structure, tables: Bounds[NotedTables], place: str) -> Iterator[Requirement]:
    entries, noted = table_entries(s), noted_lengths(s, tables)
    long_enough = AtLeast(
        reason="tabled_ld_shorter_than_noted",
        of=cells_of(s.schedule.stated),
        concerns=noted.noted,
        provided=entries.length_mm,
        required=noted.mm,
        clause=CLAUSE,
        values={
            "dia": entries.dia_mm,
            "concrete": entries.bars.map(lambda bar: bar.fck_mpa),
            "place": place,
            "other_steel": Either(noted.is_for_steel != "", say("drawn.for_other_steel", steel=noted.is_for_steel)),
        },
    )
    return by_reason(long_enough, {"tabled_lap_shorter_than_noted": entries.is_lap})
