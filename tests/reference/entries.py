"""A member as it is written down, with the placed bars that each row stands for."""

from dataclasses import dataclass, field

from tests.reference.members import Bar, Member


@dataclass
class Row:
    """`bars` is empty for links and distribution steel. A formula's `{row}` is its own row number."""

    cells: dict[str, object]
    bars: tuple[Bar, ...] = ()
    stated_anchorage: float | None = None


@dataclass
class Entry:
    """It has the phrases of a `heading`, or else `member_rows` for the template's Members sheet."""

    member: Member
    name: str
    way: str
    rows: list[Row]
    heading: dict[str, str] = field(default_factory=dict)
    member_rows: list[dict[str, object]] = field(default_factory=list)

    @property
    def heading_text(self) -> str:
        return " ".join(self.heading.values()).replace(" ,", ",")

    def __str__(self) -> str:
        lines = [self.heading_text] if self.heading else [_filled(row) for row in self.member_rows]
        return "\n".join([*lines, *(f"  {k}: {_filled(row.cells)}" for k, row in enumerate(self.rows))])


def _filled(cells: dict[str, object]) -> str:
    return " | ".join(f"{title}: {value}" for title, value in cells.items() if value is not None)
