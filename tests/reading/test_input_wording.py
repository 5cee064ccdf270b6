"""Every reason of an `input` finding has its wording, and every wording is used."""

import ast
import tomllib
from string import Formatter

import pytest

from bbs_check.basics.columns import definition
from bbs_check.reading.model import NO_PLACE, Issue
from tests.support import BEAM, BOTTOM, ROOT, TOP, of, run

PACKAGE = ROOT / "bbs_check"
WORDING = {
    reason: sentences
    for path in (PACKAGE / "wording" / "findings").glob("input*.toml")
    for reason, sentences in tomllib.loads(path.read_text(encoding="utf-8")).items()
}
NODES = [
    node
    for folder in ("reading", "schedule", "placing")
    for path in (PACKAGE / folder).rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
]
# Each of these takes a reason first.
MAKERS = {"Issue.of", "CellFault.of", "Broken.of", "_Doubt", "fields.report", "given.issue", "members.issue"}
CALLS = [
    node for node in NODES if isinstance(node, ast.Call) and ast.unparse(node.func).removeprefix("cells.") in MAKERS
]
DECLARED = {check["options"]["error"] for name in ("bars", "members") for check in definition(name)["checks"]}


def texts_in(node):
    if isinstance(node, ast.IfExp):
        return texts_in(node.body) | texts_in(node.orelse)
    return {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()


TEXTS = set().union(*(texts_in(node) for node in NODES))


def test_every_reason_has_its_wording():
    named = [node.value for node in NODES if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "reason"]
    conditional = [node for node in named if isinstance(node, ast.IfExp)]
    used = DECLARED.union(*(texts_in(node) for node in (*(call.args[0] for call in CALLS), *conditional)))
    assert len(used) > 50 and {reason for reason in used if reason.isidentifier()} <= WORDING.keys()


@pytest.mark.parametrize("reason", WORDING)
def test_every_wording_is_whole_and_is_used(reason):
    assert reason in TEXTS | DECLARED
    assert {"finding", "remedy"} <= WORDING[reason].keys()
    assert {
        f"{reason}.{part}" for part in WORDING[reason].keys() - {"finding", "remedy", "of_several", "cause"}
    } <= TEXTS


def test_every_sentence_is_given_its_values():
    for call in (call for call in CALLS if ast.unparse(call.func).endswith(("Issue.of", ".issue", ".report"))):
        given = {keyword.arg for keyword in call.keywords}
        given |= {"title"} if ast.unparse(call.func).endswith(".report") else set()
        for reason in texts_in(call.args[0]) if None not in given else ():
            templates = [WORDING[reason].get(part, "") for part in ("finding", "of_several", "remedy")]
            assert {name for text in templates for _, name, _, _ in Formatter().parse(text) if name} <= given, reason


def test_an_issue_is_made_from_its_reason():
    issue = Issue.of("bars_without_header", "not_checked", NO_PLACE, several=True, rows=3)
    assert issue.message == "3 rows from here on look like bars, but no header was recognised."
    assert (issue.reason, issue.subject, issue.lacks) == ("bars_without_header", "", "a readable cell")


def test_braces_in_a_users_text_are_only_text():
    name = "B{0}{member}{"
    bars = [bar | {"member": name, "splice": "{title}"} for bar in (TOP, BOTTOM)]
    result = run(bars, [BEAM | {"member": name}, BEAM | {"member": name, "cover": 30}])
    messages = set(of(result, "input")["message"])
    assert "Cover of B{0}{member}{ is given as both 40 and 30, so neither is used." in messages
    assert any(message.startswith("Splice '{title}' is not understood.") for message in messages)
