import threading

from PySide6.QtCore import Qt

from fisatpy._parallel.batches import as_finished
from fisatpy.analyses._penna import sweep
from fisatpy.io import SavedProject, load_project, save_project


def press(user, button):
    """Unlike `user.click`, this does not wait for the work to end."""
    user.qtbot.waitUntil(button.isVisible)
    user.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def start(user):
    press(user, user.page.run_button)
    user.qtbot.waitUntil(lambda: user.page.shown.is_partial, timeout=60_000)


def test_a_run_is_paused_resumed_and_cancelled(user, qtbot):
    user.click("Work from typed values")
    user.go_to("penna")
    user.set_option("steps", 5_000_000)
    start(user)
    pause = user.page.progress.pause_button
    press(user, pause)
    assert pause.text() == "Resume"
    qtbot.wait(600)
    paused_at = user.values["steps_done"]
    qtbot.wait(600)
    assert user.values["steps_done"] == paused_at

    press(user, pause)
    qtbot.waitUntil(lambda: user.values["steps_done"] > paused_at, timeout=60_000)
    user.click("Cancel")
    assert user.notices == {"incomplete"}
    assert "k_mean" not in user.values
    assert len(user.page.views.canvas.panels) == 4

    user.set_option("steps", 100)
    user.set_option("linf", 140)
    user.click("Run")
    assert user.values["catch"] > 0
    user.click("Back to the pintado")
    assert user.page.form.fields["linf"].editor.field.text() == "149.7"


def test_a_sweep_is_cancelled_saved_and_resumed(user, monkeypatch, tmp_path):
    user.click("Work from typed values")
    user.go_to("penna-sweep")
    user.set_option("efforts", "0,2; 0,6")
    user.set_option("steps", 100)
    assert user.page.form.fields["replicates"].editor.box.currentText() == "1 (4 runs of 100 steps)"
    sizes = []

    def first_run_only(work, tasks, executor, progress):
        sizes.append(len(tasks))
        yield from as_finished(work, tasks if sizes[1:] else tasks[:1], None)
        while not sizes[1:] and not threading.Event().wait(0.01):
            progress(0.25)

    monkeypatch.setattr(sweep, "as_finished", first_run_only)
    start(user)
    user.click("Cancel")
    assert user.values["finished"] == 1
    assert "incomplete" in user.notices
    save_project(tmp_path / "p.fisat", SavedProject(user.session.project))
    saved = load_project(tmp_path / "p.fisat").project.general.results["penna-sweep"].outcome
    assert [run is not None for run in saved["runs"]] == [True, False, False, False]

    user.click("Run")
    assert sizes == [4, 3]
    assert user.values["finished"] == 4
    assert "incomplete" not in user.notices
