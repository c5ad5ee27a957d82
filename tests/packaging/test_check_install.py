import sys
import zipfile

import pytest
from bootstrap import SetupError
from check_install import missing_from_wheel, run


def test_finds_the_files_that_a_wheel_lacks(tmp_path):
    wheel = tmp_path / "some.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("fisatpy/cli.py", "")
        archive.writestr("fisatpy_ui/window.py", "")
    files = ["README.md", "tests/test_a.py", "fisatpy/cli.py", "ui/window.py", "ui/plot/a.py", "resources/help/a.md"]
    assert missing_from_wheel(files, wheel) == ["ui/plot/a.py", "resources/help/a.md"]


def test_a_failing_command_is_reported_with_its_output(tmp_path):
    with pytest.raises(SetupError, match=r"status 1:\s+42"):
        run(sys.executable, "-c", "print(6 * 7); raise SystemExit(1)", folder=tmp_path)
