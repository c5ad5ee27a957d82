"""The codes that are declared, those that the source makes and those that have cases are the same."""

import ast
import re
from functools import cache
from pathlib import Path

import fisatpy
from fisatpy._base.notice_codes import _LISTED, RANKS
from fisatpy.methods.samples._adequacy import TOPICS

SOURCE, HERE = Path(fisatpy.__file__).parent, Path(__file__).parent
MAKERS = ("Notice", "note", "naming_years")
FILLED_IN = {
    "f'check-{topic}'": [f"check-{topic}" for topic in TOPICS],
    "f'no-{name}-maximum'": ["no-yield-maximum", "no-value-maximum"],
}
LIKE_A_CODE = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)+")


def texts_in(node):
    return {each.value for each in ast.walk(node) if isinstance(each, ast.Constant) and isinstance(each.value, str)}


@cache
def definitions_that_make_notices():
    """By file. Only those definitions are parsed, which keeps this quick."""
    calls, starts = re.compile(rf"\b({'|'.join(MAKERS)})\("), re.compile(r"\n\n\n(?=\S)")
    return [
        (path, ast.parse(part))
        for path in SOURCE.rglob("*.py")
        for part in starts.split(path.read_text(encoding="utf-8"))
        if calls.search(part)
    ]


@cache
def constants():
    texts = (path.read_text(encoding="utf-8") for path in SOURCE.rglob("*.py"))
    return dict(pair for text in texts for pair in re.findall(r'^(\w+) = "([a-z0-9-]+)"$', text, re.MULTILINE))


def codes_of(code, definition):
    """A code that is held in a variable may be any text like a code in the definition around it."""
    match code:
        case ast.Constant():
            return texts_in(code)
        case ast.JoinedStr():
            return FILLED_IN[ast.unparse(code)]
        case ast.Name(id=name) if name.isupper():
            return [constants()[name]]
        case ast.Attribute(attr="code"):
            return []
    return filter(LIKE_A_CODE.fullmatch, texts_in(definition))


@cache
def made(*, by_the_reader):
    return {
        code
        for path, definition in definitions_that_make_notices()
        if any("reading" in folder for folder in path.relative_to(SOURCE).parent.parts) == by_the_reader
        for call in ast.walk(definition)
        if isinstance(call, ast.Call) and call.args and ast.unparse(call.func).rpartition(".")[2] in MAKERS
        for code in codes_of(call.args[0], definition)
    }


def test_the_source_makes_the_declared_codes_and_no_others():
    assert made(by_the_reader=True) | made(by_the_reader=False) == RANKS.keys()


def test_each_code_has_one_rank():
    assert sorted(" ".join(_LISTED.values()).split()) == sorted(RANKS)


def test_each_code_has_a_case_that_fires_and_one_that_is_silent():
    texts = (path.read_text(encoding="utf-8") for path in HERE.glob("test_*.py"))
    tried = {code for text in texts for code in re.findall(r'^[^#\n]*\bCase\(\s*"([\w-]+)"', text, re.MULTILINE)}
    assert made(by_the_reader=False) - tried == set()


def test_each_code_of_the_reader_is_tried():
    tried = texts_in(ast.parse((HERE / "test_reading.py").read_bytes()))
    assert made(by_the_reader=True) - tried == set()
