import ast
from pathlib import Path

import fisatpy
from fisatpy._notice_codes import _LISTED, RANKS

MAKERS = {"Notice", "notice", "notify", "naming_years"}


def test_every_code_in_the_source_has_one_rank():
    trees = [ast.parse(path.read_bytes()) for path in Path(fisatpy.__file__).parent.rglob("*.py")]
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call) and node.args)
    made = (call.args[0] for call in calls if getattr(call.func, "id", getattr(call.func, "attr", "")) in MAKERS)
    codes = {code.value for code in made if isinstance(code, ast.Constant)}
    assert len(codes) > 250
    assert codes - RANKS.keys() == set()
    assert len(" ".join(_LISTED.values()).split()) == len(RANKS)
