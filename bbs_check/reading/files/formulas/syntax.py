"""Formula text to a tree. Rows are kept relative, so that a formula copied down a column is parsed once."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from openpyxl.utils import column_index_from_string

from bbs_check.reading.files.sheet import Address, Formula

_LONGEST, _DEEPEST = 8192, 64  # Excel's own limits
_CELL = r"\$?[A-Z]{1,3}(?:\$\d{1,7}|\{-?\d{1,7}\})"
_RELATIVE_ROW = re.compile(r"""("[^"]*"|'[^']*')|(?<![\w.])(\$?[A-Z]{1,3})(\d{1,7})(?![\w(!])""")
_TOKEN = re.compile(
    rf"""\s*(?:(?:(?P<sheet>'(?:[^']|'')*+'|[\w.]++)!)?(?P<first>{_CELL})(?::(?P<last>{_CELL}))?
    |(?P<number>(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{{1,3}})?)
    |"(?P<text>(?:[^"]|"")*+)"|(?P<name>[A-Za-z_][\w.]*+)|(?P<sign><>|<=|>=|[-+*/^&=<>%(),;]))""",
    re.VERBOSE,
)
_BINDING = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}


class Unsupported(ValueError):
    """A formula that cannot be parsed or calculated here."""


class Corner(NamedTuple):
    row: int
    column: int
    row_fixed: bool
    column_fixed: bool

    def seen_from(self, row: int, shift: int) -> Address:
        """The cell meant in `row`, when the formula lies `shift` columns from where it was written."""
        return self.row + (0 if self.row_fixed else row), self.column + (0 if self.column_fixed else shift)


class Reference(NamedTuple):
    sheet: str | None
    first: Corner
    last: Corner | None


class Call(NamedTuple):
    """A function or an operator, with its arguments."""

    name: str
    arguments: tuple[Any, ...]


def _corner(text: str) -> Corner:
    letters, row = re.split(r"[${]", text.lstrip("$"))
    return Corner(int(row.rstrip("}")), column_index_from_string(letters), "{" not in text, text[0] == "$")


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens, at = [], 0
        while at < len(text):
            if not (token := _TOKEN.match(text, at)):
                raise Unsupported(text)
            self.tokens.append(token)
            at = token.end()
        self.tokens.reverse()

    def sign(self) -> str | None:
        return self.tokens[-1]["sign"] if self.tokens else None

    def accept(self, *signs: str) -> bool:
        if found := self.sign() in signs:
            self.tokens.pop()
        return found

    def close(self, inner: Any) -> Any:
        if not self.accept(")"):
            raise Unsupported("unclosed bracket")
        return inner

    def expression(self, depth: int, binding: int = 0) -> Any:
        left = self.operand(depth + 1)
        while (sign := self.sign()) and (sign == "%" or _BINDING.get(sign, 0) > binding):
            self.tokens.pop()
            if sign == "%":
                left = Call("/", (left, 100.0))
            else:
                left = Call(sign, (left, self.expression(depth, _BINDING[sign])))
        return left

    def operand(self, depth: int) -> Any:
        if not self.tokens or depth > _DEEPEST:
            raise Unsupported("incomplete, or nested too deeply")
        token = self.tokens.pop()
        if token["first"]:
            sheet = token["sheet"] and token["sheet"].strip("'").replace("''", "'")
            return Reference(sheet, _corner(token["first"]), _corner(token["last"]) if token["last"] else None)
        if token["number"]:
            return float(token["number"])
        if token["text"] is not None:
            return token["text"].replace('""', '"')
        if token["name"]:
            return Call(token["name"].upper().removeprefix("_XLFN."), self.arguments(depth))
        if token["sign"] == "(":
            return self.close(self.expression(depth))
        if token["sign"] in ("+", "-"):
            inner = self.operand(depth + 1)
            return Call("-", (0.0, inner)) if token["sign"] == "-" else inner
        raise Unsupported(token[0])

    def arguments(self, depth: int) -> tuple[Any, ...]:
        if not self.accept("(") or self.accept(")"):
            return ()
        found = [self.expression(depth)]
        while self.accept(",", ";"):
            found.append(0.0 if self.sign() in (",", ";", ")") else self.expression(depth))
        return tuple(self.close(found))


@lru_cache(maxsize=4096)
def _tree(text: str) -> Any:
    parser = _Parser(text)
    tree = parser.expression(0)
    if parser.tokens:
        raise Unsupported(text)
    return tree


def parse(formula: Formula) -> Any:
    """A float, a str, a Reference or a Call."""
    if len(formula.text) > _LONGEST:
        raise Unsupported("too long")
    text = formula.text.strip().removeprefix("=")
    return _tree(_RELATIVE_ROW.sub(lambda m: m[1] or f"{m[2]}{{{int(m[3]) - formula.row}}}", text))
