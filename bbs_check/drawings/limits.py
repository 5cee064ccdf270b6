"""The largest drawing that is accepted."""

from bbs_check.basics.errors import Unreadable

SUFFIXES = frozenset({".dwg", ".dxf", ".pdf"})
ENTITIES, PAGES, DEEPEST_BLOCK = 1_000_000, 50, 16
SECONDS, MEMORY_MB = 300, 4096


def check_entities(count: int) -> None:
    if count > ENTITIES:
        raise Unreadable(f"it has more than {ENTITIES:,} lines and texts, which is the limit. Give one sheet at a time")


def check_pages(count: int) -> None:
    if count > PAGES:
        raise Unreadable(f"it has more than {PAGES} pages, which is the limit. Give only the sheets that are needed")
