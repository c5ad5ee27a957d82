import re

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel

import fisatpy._base.i18n
from fisatpy._base.i18n import _, use_language
from fisatpy._base.text import format_number, list_briefly
from fisatpy.analyses._examples import example_entry, ready_example
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.io import read, write_dataset
from fisatpy.io._examples import examples
from fisatpy.io._templates import TEMPLATES, write_template
from fisatpy.project import Project
from fisatpy_ui._help import help_text
from fisatpy_ui._importing.dialog import ImportDialog
from fisatpy_ui._importing.wording import in_plain_words, options_named
from fisatpy_ui._language import apply_language, system_language


@pytest.fixture(autouse=True)
def back_to_english():
    yield
    apply_language("en")


@pytest.mark.parametrize(
    ("wanted", "language"), [("pt_PT", "pt_BR"), ("pt_BR", "pt_BR"), ("en_GB", "en"), ("th_TH", "en")]
)
def test_the_language_follows_the_system(monkeypatch, wanted, language):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(wanted))
    assert system_language() == language


def test_the_switch_keeps_the_work_and_changes_every_part(user):
    user.load_example_of("relative-yield")
    user.set_stock(lc=40)
    values = user.values
    user.trigger(user.window.menus.languages["pt_BR"])
    user.wait()
    assert user.values == values
    assert user.window.workspace.tabs.tabText(2) == "Crescimento"
    assert user.window.workspace.stock_panel.rows["k"].field.text() == "0,6"
    user.set_option("lc", "60,5")
    assert "deve" in user.page.placeholder.text.text()
    user.trigger(user.window.menus.undo)
    user.trigger(user.window.menus.languages["en"])
    user.wait()
    assert (user.window.workspace.tabs.tabText(2), user.values) == ("Growth", values)


def test_numbers_take_a_decimal_comma_but_names_do_not():
    use_language("pt_BR")
    assert (
        _("{label} must be above {limit:g}, not {value:g}.").format(label="E0.1", limit=0.5, value=0.25).count(",") >= 2
    )
    assert "E0.1" in _("{label} must be a number.").format(label="E0.1")
    assert (format_number(1.5), list_briefly([1.5, 2.5])) == ("1,5", "1,5; 2,5")


def test_the_import_dialog_puts_its_labels_in_the_readers_advice(user):
    use_language("pt_BR")
    advice = _("Set time_unit if it is not.")
    assert options_named(advice) == {"time_unit"}
    assert "time_unit" not in in_plain_words(advice)
    QGuiApplication.clipboard().setText("CT (cm)\t01/02/2021\t03/04/2021\n10,5\t3\t1\n11,5\t8\t4\n")
    user.window.commands.paste()
    user.wait()
    assert user.window.findChild(ImportDialog).reading.problem.field == "day_first"
    assert "day_first" not in " ".join(label.text() for label in user.window.findChildren(QLabel))


@pytest.mark.parametrize("name", examples())
def test_data_exported_in_portuguese_read_back(name, tmp_path):
    data = example_entry(name).data
    use_language("pt_BR")
    write_dataset(tmp_path / "dados.csv", data)
    kind = "maturity" if data.kind == "maturity" else None  # a list of animals is first of all lengths
    assert read(tmp_path / "dados.csv", kind=kind).dataset == data


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.layout)
def test_templates_written_in_portuguese_read_back(template, tmp_path):
    use_language("pt_BR")
    write_template(template, tmp_path / "modelo.xlsx")
    kind = "maturity" if template.layout == "maturity" else None
    assert read(tmp_path / "modelo.xlsx", kind=kind).options.layout == template.layout


class Bracketed:
    """Stands in for a catalogue, and shows which text went through it."""

    def gettext(self, message):
        return f"⟦{message}⟧"

    def ngettext(self, singular, plural, count):
        return self.gettext(plural)


NAMES = {"Schaefer", "Fox", "Bmsy", "Fmsy", "Emax", "Fmax", "Lmax", "ELEFAN", "NORMSEP", "ANOVA", "Petersen", "Chapman"}


@pytest.mark.shared_fits
@pytest.mark.parametrize("name", ANALYSES)
def test_no_label_of_a_report_bypasses_the_catalogue(name, monkeypatch):
    analysis, project = ANALYSES[name], Project().added(ready_example(ANALYSES[name]))
    monkeypatch.setattr(fisatpy._base.i18n, "_translations", Bracketed())
    report = execute(analysis, Context(project.entries[0], project)).report
    texts = [each.label for each in (*report.values, *report.actions)] + [notice.message for notice in report.notices]
    for table in report.tables:
        texts += [table.title, *(column.label for column in table.columns)]
    for figure in report.figures:
        texts += [
            figure.title,
            figure.view,
            figure.hint,
            figure.x.label,
            figure.y.label,
            *(m.label for m in figure.marks),
        ]
    own_words = NAMES | set(re.findall(r"\w+", repr(project.entries[0].data) + project.entries[0].name))
    # Words with an underscore are the names of data columns.
    assert [text for text in texts if "⟦" not in text and set(re.findall(r"\b[A-Za-z]{4,}\b", text)) - own_words] == []


def test_each_portuguese_help_page_bears_its_buttons_name():
    use_language("pt_BR")
    assert [name for name, each in ANALYSES.items() if not help_text(name).startswith(f"# {_(each.title)}\n")] == []


def test_the_females_are_one_group_in_either_language(user):
    user.window.commands.open_example("sexes")
    user.wait()  # the language is not switched while an analysis runs
    user.trigger(user.window.menus.languages["pt_BR"])
    user.window.workspace.show_page("choose-samples")
    user.wait()
    user.set_option("only_sex", "F")
    user.click(_("Create this dataset"))
    assert user.session.entry.group == "females"
    assert "fêmeas" in user.window.workspace.stock_panel._heading.text()
