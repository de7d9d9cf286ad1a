"""Messages, questions and file dialogs.

Call them through the module (`dialogs.confirm(...)`), so that a test can answer in their place.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from trainer.errors import InputError
from trainer.gui.widgets.styled import literal, unbroken

T = TypeVar("T")

# Where the system has no file dialog, Qt's own draws black arrows on its buttons.
_FILE_DIALOG = "QToolButton { background: #c8ced6; padding: 3px; }"
_last_folder: list[Path] = []


def _box(parent: QWidget | None, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setIcon(icon)
    box.setWindowTitle(title)
    box.setText(unbroken(text))
    return box


def tell(parent: QWidget | None, title: str, text: str, *, warning: bool = False) -> QMessageBox:
    """Show a message over the window, without waiting for it to be closed."""
    icon = QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Information
    box = _box(parent, icon, title, text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box


@contextmanager
def explaining(parent: QWidget | None, title: str) -> Iterator[None]:
    """Show any `InputError` raised within as a message, and carry on after the block."""
    try:
        yield
    except InputError as error:
        tell(parent, title, str(error), warning=True)


def ask(
    parent: QWidget | None, title: str, text: str, answers: Mapping[str, T], harmless: bool = False
) -> T | None:
    """Offer a button for each caption, and give the value of the one pressed; None for Cancel.

    Enter cancels, unless the first answer is `harmless`.
    """
    box = _box(parent, QMessageBox.Icon.Question, title, text)
    role = QMessageBox.ButtonRole.AcceptRole
    buttons = [(box.addButton(literal(caption), role), value) for caption, value in answers.items()]
    cancel = box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0][0] if harmless else cancel)
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((value for made, value in buttons if made is clicked), None)


def confirm(parent: QWidget | None, title: str, text: str, action: str) -> bool:
    """Whether the user goes ahead with `action`, such as "Delete"."""
    return bool(ask(parent, title, text, {action: True}))


def _folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return next((p for p in (*_last_folder, Path(documents)) if p.is_dir()), Path.home())


def _choose(dialog: QFileDialog) -> list[Path]:
    dialog.setStyleSheet(_FILE_DIALOG)
    chosen = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    if chosen:
        _last_folder[:] = [chosen[0] if chosen[0].is_dir() else chosen[0].parent]
    return chosen


def open_files(parent: QWidget, title: str, kinds: str, *, many: bool = True) -> list[Path]:
    """Files to read. `kinds` is a Qt filter, such as "Scenarios (*.toml)"."""
    dialog = QFileDialog(parent, title, str(_folder()), f"{kinds};;All files (*)")
    mode = QFileDialog.FileMode
    dialog.setFileMode(mode.ExistingFiles if many else mode.ExistingFile)
    return _choose(dialog)


def open_file(parent: QWidget, title: str, kinds: str) -> Path | None:
    return next(iter(open_files(parent, title, kinds, many=False)), None)


def save_file(parent: QWidget, title: str, name: str | Path, kinds: str) -> Path | None:
    """Where to save. `name` is the suggestion, and its ending is added to a name without one."""
    dialog = QFileDialog(parent, title, str(_folder() / name), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(Path(name).suffix)
    return next(iter(_choose(dialog)), None)


def pick_folder(parent: QWidget, title: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(_folder()))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return next(iter(_choose(dialog)), None)
