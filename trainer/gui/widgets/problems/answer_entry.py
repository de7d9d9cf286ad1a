"""Where an answer is typed or picked."""

import re
from collections.abc import Callable
from textwrap import fill
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QButtonGroup, QLineEdit, QRadioButton, QWidget

from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.styled import (
    column,
    label,
    lettered,
    literal,
    refill,
    restyle,
    set_tip,
    show_text,
)
from trainer.units import US, Kind, Units
from trainer.units.arithmetic import LONGEST_SUM, is_sum, refuse_sum

if TYPE_CHECKING:  # the window starts without the questions
    from trainer.training.questions.question import Question

_BARE = re.compile(r".*[\d)²³¼-¾⅐-⅞]\s*")  # a number or a sum, with no unit
_CHOICE_LETTERS = 40  # on a line; a radio button does not wrap
_WIDEST = 230
_WIDEST_SUM = 460
SUMS = "No calculator needed: you can type the arithmetic, such as 3*(7/8)^2*sqrt(50)+10"
ARITHMETIC = "arithmetic"  # the setting that allows sums in Practice and Test me


class _Option(QRadioButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.setChecked(True)  # Qt's arrows carry a mark along, but never make the first one
        elif named := self._starting_with(event.text()):
            named.setChecked(True)
            named.setFocus()
            return
        super().keyPressEvent(event)

    def _starting_with(self, letter: str) -> QAbstractButton | None:
        """The one choice that begins with a letter, such as "B. Hydrant lost"."""
        options = self.group().buttons() if letter.isalnum() else []
        found = [each for each in options if each.text().lower().startswith(letter.lower())]
        return found[0] if len(found) == 1 else None


class AnswerEntry(LabeledField):
    """A field with its unit, or a set of choices; under it, why an answer could not be read.

    `beside` is a button that follows the unit. While `arithmetic` says so, a sum is taken, and its
    value is shown as it is typed.
    """

    def __init__(
        self,
        name: str = "Your answer",
        beside: QWidget | None = None,
        *,
        arithmetic: Callable[[], bool] = lambda: True,
    ) -> None:
        self.edit = lettered(
            QLineEdit(maxLength=LONGEST_SUM, placeholderText="Your answer"), "answer"
        )
        super().__init__(name, self.edit)
        self.set_name(name, captioned=False)
        self.edit.setMaximumWidth(_WIDEST)
        self.edit.textEdited.connect(self._unmark)
        restyle(self.unit, "role", "heading")
        if beside:
            self.control_row.addWidget(beside)
        self.control_row.addStretch(0)
        self._symbol = ""
        self._arithmetic = arithmetic
        self._question: Question | None = None
        self._units = US
        self.worked = label(role="heading", wrap=True)
        self.worked.setAccessibleName("Value of the arithmetic")
        self.worked.hide()
        self.body.insertWidget(self.body.indexOf(self.reason), self.worked)
        self.edit.textChanged.connect(self._show_value)
        self._listed = column(spacing=10)
        self._choices: tuple[str, ...] = ()
        self.options = QButtonGroup(self)
        self.options.buttonToggled.connect(self._unmark)
        self.body.insertLayout(self.body.indexOf(self.reason), self._listed)
        self.body.setSpacing(6)

    @property
    def text(self) -> str:
        picked = self.options.checkedId()
        return self._choices[picked] if picked >= 0 else self.edit.text()

    def given(self) -> str:
        """The text to be marked. A sum raises `InputError` if arithmetic is turned off."""
        if not (self._choices or self._arithmetic()):
            refuse_sum(self.text)
        return self.text

    def _show_value(self) -> None:
        """It is read without the key, so it tells nothing of the answer."""
        text = self.edit.text()
        question = self._question
        summing = self._arithmetic() and is_sum(text)
        words = ""
        if question and summing:
            from trainer.training.worksheets.typed_answers import sum_value

            words = sum_value(question, text, self._units)
        show_text(self.worked, words)
        self.edit.setMaximumWidth(_WIDEST_SUM if summing else _WIDEST)
        set_tip(self.edit, SUMS if self._arithmetic() else "Type one number")

    def ask(self, question: "Question", units: Units) -> None:
        """Start empty, for a new question."""
        self._choices = question.choices
        self.edit.clear()
        self.follow_units(question, units)
        self.edit.setVisible(not question.choices)
        for option in self.options.buttons():
            self.options.removeButton(option)
        for place, name in enumerate(question.choices):
            self.options.addButton(option := _Option(literal(fill(name, _CHOICE_LETTERS))), place)
            lettered(option, "answer")
        refill(self._listed, self.options.buttons())
        for option in self.options.buttons():
            option.show()
        self._unmark()

    def ask_on_paper(self, question: "Question", units: Units, typed: str, margin: str) -> None:
        """Ask a worksheet's question, with the answer so far and the margin that it states."""
        self.ask(question, units)
        if typed in question.choices:
            self.options.button(question.choices.index(typed)).setChecked(True)
        elif not question.choices:
            self.edit.setText(typed)
            self.set_hint(f"An answer within {margin} is right." * bool(margin))

    def follow_units(self, question: "Question", units: Units) -> None:
        """Show the unit and tolerance. A bare number or sum already typed keeps its meaning."""
        self._question = question
        self._units = units
        symbol = question.symbol(units)
        hint = ""
        if question.choices:
            hint = "Click one, or pick with the arrow keys or its first letter."
        elif question.tolerance and question.measure is Kind.PRESSURE:  # others would hint at it
            from trainer.training.questions.margin import margin_words

            stated = question.show(question.tolerance, units)
            hint = f"An answer within {margin_words(question.bare_key, stated, units)} is right."
        self.set_hint(hint)
        if _BARE.fullmatch(self.edit.text()) and symbol != self._symbol:
            self.edit.setText(f"{self.edit.text().rstrip()} {self._symbol}")
        self._symbol = symbol
        self.set_unit(symbol)
        self._show_value()

    def take_focus(self) -> None:
        options = self.options.buttons()
        (self.options.checkedButton() or options[0] if options else self.edit).setFocus()

    def _unmark(self) -> None:
        self.mark("")
