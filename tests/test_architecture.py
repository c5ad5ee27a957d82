"""The rules of docs/architecture.md that import-linter does not hold."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOT_OUR_NAMES = "QLayoutItem", "itemAt", "takeAt", "ROLE_column"
SOURCE = [path.relative_to(ROOT) for folder in ("fisatpy", "ui") for path in (ROOT / folder).rglob("*.py")]


def folders_in(path):
    return {each.name for each in (ROOT / path).iterdir() if any(each.glob("*.py"))}


def test_only_the_outermost_private_name_has_an_underscore():
    def underscores(path):
        return sum(part.startswith("_") and not part.startswith("__") for part in path.parts)

    assert len(SOURCE) > 100
    assert [path for path in SOURCE if underscores(path) > 1] == []


def test_a_subject_has_one_name():
    subjects = folders_in("fisatpy/methods")
    assert {f"_{subject}" for subject in subjects} <= folders_in("fisatpy/analyses")
    assert folders_in("tests/methods") == subjects


def test_the_files_and_names_that_the_document_gives_exist():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    files = [
        *SOURCE,
        *(path for folder in ("tests", "packaging", "benchmarks") for path in (ROOT / folder).rglob("*.py")),
    ]
    named_files = re.findall(r"`([\w/]+\.py)`", text)
    assert len(named_files) > 20
    assert [name for name in named_files if not any(path.match(name) for path in files)] == []
    words = {word for path in files for word in re.findall(r"\w+", (ROOT / path).read_text(encoding="utf-8"))}
    assert set(re.findall(r"`(\w+)`", text)) - words - set(NOT_OUR_NAMES) == set()


def test_the_commands_start_before_numpy_is_loaded():
    code = "import sys, fisatpy.cli, fisatpy_ui; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
