import ast
import importlib.util
import re
import shutil
import subprocess
import sys
import tomllib
from types import SimpleNamespace

import bootstrap
import pytest
from bootstrap import Environment, SetupError, set_up
from linux_libraries import Needs


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "checkout"
    root.mkdir()
    for name in bootstrap.RECIPE_FILES:
        (root / name).write_text(name)
    return root


@pytest.fixture
def steps(monkeypatch):
    """Records the slow steps in place of taking them; a module is an empty file."""
    taken = []

    def create(self):
        taken.append("create")
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir()
        (self.folder / "pip").touch()

    def install(self, *arguments, root):
        taken.append(arguments[-1])
        (self.folder / "fisatpy_ui").touch()

    monkeypatch.setattr(Environment, "create", create)
    monkeypatch.setattr(Environment, "install", install)
    monkeypatch.setattr(Environment, "has_module", lambda self, name: (self.folder / name).exists())
    return taken


def test_sets_up_once_and_adds_the_development_tools_once(checkout, steps):
    for dev in False, False, True, False, True:
        set_up(checkout, dev=dev)
    assert steps == ["create", ".", ".[dev]"]


@pytest.mark.parametrize("name", ["pyproject.toml", "setup.py", "constraints.txt"])
def test_a_changed_recipe_is_installed_in_place(checkout, steps, name):
    set_up(checkout, dev=True)
    (checkout / name).write_text("changed")
    set_up(checkout, dev=False)
    assert steps == ["create", ".[dev]", ".[dev]"]


def test_an_interrupted_setup_starts_afresh(checkout, steps, monkeypatch):
    def interrupt(*arguments, root):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Environment, "install", interrupt)
        set_up(checkout, dev=False)
    set_up(checkout, dev=False)
    assert steps == ["create", "create", "."]


def test_a_moved_checkout_starts_afresh(checkout, steps):
    set_up(checkout, dev=False)
    set_up(checkout.rename(checkout.with_name("moved")), dev=False)
    assert steps == ["create", ".", "create", "."]


def test_a_working_environment_made_by_hand_is_kept(checkout, steps):
    Environment(checkout / ".venv").create()
    set_up(checkout, dev=False)
    assert steps == ["create", "."]


@pytest.mark.skipif(not importlib.util.find_spec("venv"), reason="the embeddable Python has no venv")
def test_probes_a_real_environment(tmp_path):
    environment = Environment(tmp_path)
    assert not environment.has_module("json")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path], check=True)
    assert environment.has_module("json")
    assert not environment.has_module("pip")


def test_a_missing_venv_module_is_explained(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SetupError, match=r"apt-get install python3\.\d+-venv"):
        Environment(tmp_path).create()


@pytest.mark.parametrize(
    ("version", "bits", "named"),
    [((3, 10, 4), 64, "is Python 3.10"), ((3, 16, 0), 64, "is Python 3.16"), ((3, 12, 1), 32, "32-bit Python 3.12")],
)
def test_a_python_without_wheels_is_told_which_have_them(version, bits, named, monkeypatch, capsys):
    python = SimpleNamespace(version_info=version, maxsize=2 ** (bits - 1) - 1, stderr=sys.stderr)
    monkeypatch.setattr(bootstrap, "sys", python)
    assert bootstrap.main(["run"]) == 1
    message = capsys.readouterr().err
    assert "3.11 to 3.15" in message
    assert named in message


def test_only_a_failed_connection_is_blamed_on_the_connection():
    no_wheel = "ERROR: No matching distribution found for scipy==1.17.1"
    assert "connection" not in bootstrap.explain_failed_install(no_wheel)
    assert "3.11 to 3.15" in bootstrap.explain_failed_install(no_wheel)
    assert "connection" in bootstrap.explain_failed_install(f"WARNING: Retrying (Retry(total=4))\n{no_wheel}")
    assert "disk space" in bootstrap.explain_failed_install("ERROR: OSError: [Errno 28] No space left on device")


@pytest.mark.parametrize("name", ["bootstrap.py", "linux_libraries.py"])
def test_an_old_python_can_read_the_scripts(name):
    assert ast.parse((bootstrap.ROOT / "packaging" / name).read_text(encoding="utf-8"), feature_version=(3, 7)).body


def test_finds_programs_on_windows(tmp_path, monkeypatch):
    monkeypatch.setattr(bootstrap, "sys", SimpleNamespace(platform="win32"))
    assert Environment(tmp_path).program("fisatpy-gui") == tmp_path / "Scripts" / "fisatpy-gui.exe"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks libraries")
def test_missing_x11_libraries_stop_the_window_but_not_the_tests(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("linux_libraries.provide", lambda venv: Needs(x11=frozenset({"libxcb-cursor.so.0"})))
    bootstrap.provide_qt_libraries(Environment(tmp_path), needs_x11=False)
    assert "libxcb-cursor" in capsys.readouterr().err
    with pytest.raises(SetupError, match="libxcb-cursor"):
        bootstrap.provide_qt_libraries(Environment(tmp_path), needs_x11=True)


@pytest.mark.parametrize("workflow", [".ci/run", ".github/workflows/build.yml"])
def test_both_workflows_run_the_same_lint_script_and_no_linter_of_their_own(workflow):
    text = (bootstrap.ROOT / workflow).read_text(encoding="utf-8")
    assert ".ci/lint" in text
    assert not re.search("ruff|mypy|lint-imports", text)


def test_every_dependency_is_pinned():
    def name(requirement):
        return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")

    project = tomllib.loads((bootstrap.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = re.findall(r"^[\w.-]+==\S+", (bootstrap.ROOT / "constraints.txt").read_text(), flags=re.MULTILINE)
    assert set(map(name, [*project["dependencies"], *project["optional-dependencies"]["dev"]])) <= set(map(name, pins))
