"""What stands between the user and Import, with its answers at hand."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame

from fisatpy._base import _, ngettext
from fisatpy.io import Question
from fisatpy.io._internal import EVERY_GROUP, GROUPS, LabelQuestion, ReadError, rows_text

from .._theme import current_theme
from .._widgets import Flow, button, column, label
from .choices import SPLIT, TYPED, WHERE, every_unreadable_row
from .fields import ListField, TypedField
from .reading import Reading
from .wording import caption, in_plain_words, option_label, without_list_of_answers

_MOST_BUTTONS = 6
_MOST_ROWS_LISTED = 1000


class Prompt(QFrame):
    chosen = Signal(str, object)
    retried = Signal()

    def __init__(self, *, is_file: bool) -> None:
        super().__init__()
        self._is_file = is_file
        self.text = label(role="heading", wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._answers = Flow(across=6, down=4)
        self.setLayout(column(self.text, self._answers, margin=10))
        self.setObjectName("prompt")
        self.hide()

    def show_reading(self, reading: Reading) -> None:
        self._answers.clear()
        problem = reading.problem
        can_skip = isinstance(problem, ReadError) and problem.can_skip
        if isinstance(problem, LabelQuestion):
            self.text.setText(in_plain_words(str(problem)))
            self._add_name(WHERE + problem.column)
            self._offer(WHERE + problem.column, problem.values)
            self._offer(WHERE + problem.column, (SPLIT,))
        elif isinstance(problem, Question) and problem.field:
            self._ask(problem, problem.field)
        elif isinstance(problem, ReadError) and can_skip:
            self._offer_skipping(problem, reading.options.skip_rows)
        elif problem:
            self.text.setText(in_plain_words(str(problem)))
        elif reading.lacks_unit:
            self.text.setText(_("The unit is not stated. Are these lengths in millimetres or centimetres?"))
            self._offer("unit", ("mm", "cm"))
        if reading.was_cancelled or (problem and self._is_file and (can_skip or not self._answers.parts)):
            self._answers.add(button(_("Read again"), self.retried.emit))
        self._answers.setVisible(bool(self._answers.parts))
        colours = current_theme().colours
        edge = colours["error" if problem and not isinstance(problem, Question) else "blue"]
        self.setStyleSheet(
            f"#prompt {{ background: {colours['paper']}; border: 2px solid {edge}; border-radius: 4px }}"
        )
        self.setVisible(bool(problem) or reading.lacks_unit)

    def _ask(self, question: Question, option: str) -> None:
        message = without_list_of_answers(str(question), option) if question.choices else str(question)
        self.text.setText(in_plain_words(message))
        if option == "cells":
            self._answers.add(label(_("Select the table with its headers, then click “Use selected cells”.")))
        elif option in TYPED:
            self._add_name(option)
            field = TypedField(option)
            field.chosen.connect(self.chosen)
            self._answers.add(field)
            self._answers.add(button(_("Apply"), field.commit, "primary"))
            field.setFocus()
        elif question.choices:
            self._add_name(option)
            self._offer(option, question.choices)
            if option in GROUPS:
                self._offer(option, (SPLIT,))

    def _offer_skipping(self, fault: ReadError, skipped: str | None) -> None:
        count = len(fault.rows)
        rows = ngettext("Row {rows} has this fault.", "{count} rows have this fault: {rows}.", count)
        rows = rows.format(count=count, rows=rows_text(fault.rows, 20))
        self.text.setText(f"{in_plain_words(fault.fault)} {rows} {fault.skip_cost}".strip())
        offers = {_("Skip all that cannot be read"): every_unreadable_row()}
        if count <= _MOST_ROWS_LISTED and not (fault.options and fault.options.sheet == EVERY_GROUP):
            offers = {ngettext("Skip this row", "Skip these rows", count): rows_text(fault.rows, count), **offers}
        for text, entry in offers.items():
            chosen = partial(self.chosen.emit, "skip_rows", ", ".join(filter(None, (skipped, entry))))
            self._answers.add(button(text, chosen, "primary"))

    def _add_name(self, option: str) -> None:
        name = label(_("{option}:").format(option=option_label(option)))
        name.setContentsMargins(0, 4, 0, 0)
        self._answers.add(name)

    def _offer(self, option: str, values: Sequence[Any]) -> None:
        if len(values) > _MOST_BUTTONS:
            field = ListField(option)
            field.show_state(None, None, values)
            field.setItemText(0, _("Choose…"))
            field.setMinimumContentsLength(28)
            field.chosen.connect(self.chosen)
            self._answers.add(field)
            return
        for value in values:
            answer = button(caption(option, value), partial(self.chosen.emit, option, value), "primary")
            answer.setMinimumWidth(max(70, answer.minimumWidth()))
            self._answers.add(answer)
