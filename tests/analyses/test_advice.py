"""A notice keeps what was found apart from what to do on the screen, and only the first is printed."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest

import fisatpy
from fisatpy import Notice
from fisatpy._base.feedback import advice_in
from fisatpy._base.notice_codes import RANKS
from fisatpy._plain import from_plain, to_plain

ORDERS = "Add|Allow|Check|Choose|Convert|Give|Open|Pool|Press|Raise|Regroup|Report|Run|See|Set|Try|Type|Use|Widen"
OF_THE_SCREEN = re.compile(
    rf"(?:^|[.,] )(?:{ORDERS})\b|\b(?:pages?|buttons?|click|(?:un)?tick(?:ed)?)\b", re.IGNORECASE
)
NO_ORDER_AFTER_ALL = re.compile(r"Set for this prediction only|give or take|give no estimate|{\w+}")
REFUSERS = ("InputError", "ReadError", "Question", "error", "refuse", "ask_about")
NEVER_PRINTED = {"animals-apart", "reads-back-changed"}  # of an export


def texts_in(node):
    calls = (each for each in ast.walk(node) if isinstance(each, ast.Call) and each.args)
    first = (call.args[0] for call in calls if getattr(call.func, "id", "") in ("_", "ngettext"))
    return [each.value for each in first if isinstance(each, ast.Constant)]


def findings_in(function):
    """The code and the text of each notice made here, with what its variables were given since the last one."""
    given = {}
    nodes = (node for node in ast.walk(function) if isinstance(node, ast.Assign | ast.Call | ast.Tuple))
    for node in sorted(nodes, key=lambda node: node.lineno):
        if isinstance(node, ast.Tuple):
            codes = [each.value for each in node.elts if getattr(each, "value", None) in RANKS]
            yield from ((code, text) for code in codes for text in texts_in(node))
        elif isinstance(node, ast.Assign):
            given.setdefault(getattr(node.targets[0], "id", ""), []).extend(texts_in(node.value))
        elif getattr(node.func, "id", getattr(node.func, "attr", "")) in REFUSERS:
            given.clear()
        elif len(node.args) > 1 and getattr(node.args[0], "value", None) in RANKS:
            names = (each.id for each in ast.walk(node.args[1]) if isinstance(each, ast.Name))
            for text in (*texts_in(node.args[1]), *(text for name in names for text in given.pop(name, ()))):
                yield node.args[0].value, text


def test_no_finding_in_the_source_speaks_to_the_user_of_the_screen():
    sources = (path.read_bytes() for path in Path(fisatpy.__file__).parent.rglob("*.py"))
    trees = [ast.parse(source) for source in sources if re.search(rb"Notice\(|\.note\(|naming_years\(", source)]
    functions = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    found = {text for function in functions for code, text in findings_in(function) if code not in NEVER_PRINTED}
    assert len(found) > 280
    bare = (NO_ORDER_AFTER_ALL.sub("", text) for text in found)
    assert sorted(text for text in bare if OF_THE_SCREEN.search(text)) == []


def test_the_message_holds_the_advice_once_however_the_notice_is_passed_on():
    notice = Notice("poor-fit", "The fit is poor.", advice="Check the range.")
    assert (notice.message, notice.finding) == ("The fit is poor. Check the range.", "The fit is poor.")
    assert from_plain(to_plain(notice), Notice) == notice
    assert replace(notice, message=f"Males: {notice.message}").finding == "Males: The fit is poor."


def test_a_notice_may_be_all_finding_or_all_advice():
    saved_without_advice = from_plain({"code": "poor-fit", "message": "The fit is poor."}, Notice)
    assert saved_without_advice.finding == "The fit is poor."
    hint = Notice("no-table", "", advice="Open a table.")
    assert (hint.message, hint.finding) == ("Open a table.", "")


@pytest.mark.parametrize(
    ("refusal", "advice"),
    [
        ("Z is 0.5 too low. Pick more points. Or type it.", "Pick more points. Or type it."),
        ("Then et al. (2015) needs an age.", ""),
        ("Column “Comp. Total” is empty. Fill it in.", "Fill it in."),
    ],
)
def test_a_refusal_names_its_cause_in_the_first_sentence(refusal, advice):
    assert advice_in(refusal) == advice
