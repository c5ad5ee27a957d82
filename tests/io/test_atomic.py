from pathlib import Path

import pytest

from fisatpy import InputError
from fisatpy.io import _atomic


def save_while_held(path, refusals, monkeypatch):
    """Another program holds the new file through the first `refusals` attempts to rename it."""
    rename, attempts = Path.replace, iter(range(refusals, -1, -1))

    def held(scratch, target):
        if next(attempts):
            raise PermissionError(13, "The file is being used by another process")
        return rename(scratch, target)

    monkeypatch.setattr(_atomic, "_PAUSES_SECONDS", (0, 0, 0))
    monkeypatch.setattr(Path, "replace", held)
    path.write_text("old")
    with _atomic.replacing_file(path) as scratch:
        scratch.write_text("new")


@pytest.mark.parametrize("refusals", [0, 1, 3])
def test_a_save_outlasts_a_program_that_holds_the_file_briefly(refusals, tmp_path, monkeypatch):
    save_while_held(tmp_path / "a.fisat", refusals, monkeypatch)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["new"]


def test_a_file_that_stays_held_is_left_as_it_was(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="open in another program"):
        save_while_held(tmp_path / "a.fisat", 4, monkeypatch)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
