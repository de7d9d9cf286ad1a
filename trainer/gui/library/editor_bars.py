"""The bars above and below an editor's forms."""

from typing import Any

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from trainer.gui.models.editing.edited_file import EditedFile
from trainer.gui.widgets.forms.description import Field
from trainer.gui.widgets.forms.error_placement import at_field
from trainer.gui.widgets.styled import button, label, restyle, row, set_tip

_SOUND = "✓ No errors. Gray figures apply until you type your own."
_MOST_CAUTIONS = 2


class EditorBar(QWidget):
    """A file's title and whether it is saved, with the buttons that act on the whole file."""

    def __init__(self) -> None:
        super().__init__()
        self.heading = label(role="title")
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.state = label(role="muted")
        self.back = self._button("‹ Library", "Ctrl+W")
        self.undo = self._button("Undo", "Ctrl+Z")
        self.redo = self._button("Redo", "Ctrl+Y", "Ctrl+Shift+Z")
        self.save = self._button("Save", "Ctrl+S", role="primary")
        buttons = (self.undo, self.redo, self.save)
        self._row = row(self.back, (self.heading, 1), self.state, *buttons, spacing=10)
        self.setLayout(self._row)

    def _button(self, text: str, *keys: str, role: str = "") -> QPushButton:
        made = button(text, role=role)
        if keys:
            shortcut = QShortcut(self)
            shortcut.setKeys([QKeySequence(each) for each in keys])
            shortcut.activated.connect(made.click)
            set_tip(made, keys[0])
        return made

    def add_button(self, text: str, *keys: str) -> QPushButton:
        """A further button, beside Save."""
        made = self._button(text, *keys)
        self._row.insertWidget(self._row.indexOf(self.save), made)
        return made

    def reflect(self, model: EditedFile[Any]) -> None:
        self.heading.setText(model.copy.title)
        self.state.setText("Not saved yet" if model.unsaved else "Saved")
        self.undo.setEnabled(model.copy.can_undo)
        self.redo.setEnabled(model.copy.can_redo)


class ErrorBar(QWidget):
    """What is wrong with a file, and a button that leads to it or takes it out."""

    def __init__(self) -> None:
        super().__init__()
        self.verdict = label(wrap=True)
        self.verdict.setMinimumHeight(32)
        self.show_me = button("Show me")
        self.take_out = button("Take it out", role="danger")
        self.setLayout(row((self.verdict, 1), self.show_me, self.take_out))

    def reflect(self, model: EditedFile[Any], field: Field | None) -> None:
        """`field` is the one that the model's error belongs to, if there is one."""
        words = error_words(model, field)
        if not words and model.keeping_error:
            words = f"Unsaved work would not survive a crash. {model.keeping_error}"
        caution = " ".join(model.cautions()[:_MOST_CAUTIONS])
        self.verdict.setText(f"⚠ {words or caution}" if words or caution else _SOUND)
        restyle(self.verdict, "role", "bad" if words else "warning" if caution else "muted")
        error = model.error_here
        self.show_me.setVisible(field is not None)
        self.take_out.setVisible(bool(error and not field and model.removal(error.key)))


def error_words(model: EditedFile[Any], field: Field | None) -> str:
    """A file's error, by the name of its field if it has one; "" if there is no error."""
    if error := model.error_here:
        return f"{field.label}: {at_field(error)}" if field else error.cause
    return str(model.error or "")
