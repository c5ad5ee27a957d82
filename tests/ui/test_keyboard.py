import pytest
from PySide6.QtCore import Qt

from fisatpy_ui._language import apply_language


def test_tab_goes_from_the_list_of_pages_down_the_form_to_its_buttons(user):
    user.load_example_of("catch-curve")
    user.window.workspace.bar.pills["catch-curve"].setFocus()
    stops = []
    for _ in range(9):
        user.window.focusNextChild()
        stops.append(user.window.focusWidget().accessibleName() or user.window.focusWidget().text().strip())
    assert stops == [
        "Other ways to Z  ▾",
        "Cohorts and recruitment  ▾",
        "L∞",
        "K",
        "From length",
        "To length",
        "More options",
        "Use these values",
        "Keep…",
    ]


def test_the_arrow_keys_change_the_page(user, qtbot):
    user.load_example_of("catch-curve")
    pill = user.window.workspace.bar.pills["catch-curve"]
    pill.setFocus()
    qtbot.keyClick(pill, Qt.Key.Key_Right)
    user.wait()
    assert user.page.analysis.name == "natural-mortality"


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_the_window_fits_a_full_hd_screen_at_double_scale(user, language):
    user.load_example_of("k-scan")
    try:
        user.window.switch_language(language)
        user.wait()
        user.trigger(user.window.menus.stock_panel)
        assert not user.window.workspace.stock_panel.isVisible()
        assert user.window.minimumSizeHint().width() <= 960
        assert user.window.minimumSizeHint().height() <= 500
    finally:
        apply_language("en")
