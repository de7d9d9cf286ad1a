"""Labels, buttons, cards and boxes in the trainer's look. Users' text always stays plain text."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from html import escape
from typing import Any, TypeVar

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QDialog,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from trainer.gui.mac import with_key_names

Box = TypeVar("Box", bound=QBoxLayout)
Widget = TypeVar("Widget", bound=QWidget)
Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
"""Something in a box: alone, with a stretch factor, or None for empty stretch."""
_JOINER = "\N{WORD JOINER}"
_IN_A_UNIT = re.compile(r"(?<=[A-Za-z])/(?=(?:min|s|h|m|ft)\b(?![/-]))")


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet looks at, such as a label's `role`."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def unbroken(text: str) -> str:
    """Text in which a line cannot end inside a unit such as L/min."""
    return _IN_A_UNIT.sub(f"/{_JOINER}", text)


class _WrappingLabel(QLabel):
    def setText(self, text: str) -> None:
        super().setText(unbroken(text))

    def text(self) -> str:
        return super().text().replace(_JOINER, "")


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """A plain-text label. Roles: title, heading, figure, muted, good, warning, bad."""
    made = _WrappingLabel() if wrap else QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    return made


def show_text(part: QLabel, text: str) -> None:
    """Write on a label, which takes no room while it is empty. An open dialog grows to hold it."""
    part.setText(text)
    part.setVisible(bool(text))
    if part.isVisible() and isinstance(dialog := part.window(), QDialog):
        QTimer.singleShot(0, dialog, partial(_make_room, dialog))  # once its layouts know


def _make_room(dialog: QDialog) -> None:
    """Qt grows a window for one line of a label that wraps, and squeezes the rest in."""
    if (layout := dialog.layout()) and layout.hasHeightForWidth():
        needed = layout.totalMinimumHeightForWidth(dialog.width())
        dialog.resize(dialog.width(), max(dialog.height(), needed))


def lettered(widget: Widget, lettering: str) -> Widget:
    """Give a widget one of the style sheet's text sizes, whatever colour its role gives it."""
    widget.setProperty("lettering", lettering)
    return widget


def section(name: str) -> QLabel:
    """A small heading that opens a part of a card."""
    made = lettered(label(name.upper(), "muted"), "section")
    made.setIndent(0)
    return made


def paragraphs(texts: Iterable[str], role: str = "") -> list[QLabel]:
    return [label(text, role, wrap=True) for text in texts if text]


def literal(text: str) -> str:
    """Text for a button, tab or menu, where Qt would take `&` for a shortcut mark."""
    return text.replace("&", "&&")


def set_tip(widget: QWidget, text: str) -> None:
    """Give a widget a tooltip that shows `text` as plain text, with this keyboard's key names."""
    text = with_key_names(text)
    widget.setToolTip(f'<p style="white-space: pre-wrap">{escape(text)}</p>' if text else "")


def button(text: str, pressed: Callable[[], Any] | None = None, role: str = "") -> QPushButton:
    """A button that calls `pressed`. Roles: primary, danger, quiet."""
    made = QPushButton(literal(text))
    made.setProperty("role", role)
    made.setAutoDefault(False)
    if pressed:
        made.clicked.connect(pressed)
    return made


def menu_button(text: str, actions: Mapping[str, Callable[[], Any]]) -> QPushButton:
    made = button(f"{text} ▾")
    menu = QMenu(made)
    for name, action in actions.items():
        menu.addAction(name, action)
    made.setMenu(menu)
    return made


def choice(name: str, options: Iterable[tuple[str, Any]] = ()) -> QComboBox:
    """A drop-down list with an accessible name; each option is its text and its data."""
    made = QComboBox()
    made.setAccessibleName(name)
    made.setMaxVisibleItems(20)
    for text, data in options:
        made.addItem(text, data)
    return made


def narrow_choice(
    name: str, options: Iterable[tuple[str, Any]] = (), letters: int = 8
) -> QComboBox:
    """A drop-down list that a long entry does not widen."""
    made = choice(name, options)
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    made.setMinimumContentsLength(letters)
    return made


def listing(name: str, headings: Sequence[str], widest: int = 0) -> QTreeWidget:
    """A list with columns, of which one takes the spare width."""
    made = QTreeWidget()
    made.setAccessibleName(name)
    made.setHeaderLabels(list(headings))
    made.setRootIsDecorated(False)
    made.setUniformRowHeights(True)
    made.setAllColumnsShowFocus(True)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    header = made.header()
    header.setStretchLastSection(False)
    header.setMinimumSectionSize(28)
    header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    header.setSectionResizeMode(widest, QHeaderView.ResizeMode.Stretch)
    return made


def show_rows(view: QTreeWidget, rows: Sequence[Sequence[str]]) -> None:
    """Rewrite a list in place, so that its current row and its scrolling stay."""
    with QSignalBlocker(view):
        while view.topLevelItemCount() > len(rows):
            view.takeTopLevelItem(len(rows))
        view.addTopLevelItems([QTreeWidgetItem(list(t)) for t in rows[view.topLevelItemCount() :]])
        model = view.model()
        changed = False
        with QSignalBlocker(model):  # or the columns are measured again for each cell
            for place, texts in enumerate(rows):
                item = view.topLevelItem(place)
                for column, text in enumerate(texts):
                    if item and item.text(column) != text:
                        item.setText(column, text)
                        changed = True
        if changed:
            last = model.index(len(rows) - 1, view.columnCount() - 1)
            model.dataChanged.emit(model.index(0, 0), last)


def fill(box: Box, *items: Item) -> Box:
    """Add items to a box."""
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part, stretch)
        else:
            box.addWidget(part, stretch)
    return box


def _spaced(box: Box, spacing: int, margin: int) -> Box:
    box.setSpacing(spacing)
    box.setContentsMargins(margin, margin, margin, margin)
    return box


def row(*items: Item, spacing: int = 8, margin: int = 0) -> QHBoxLayout:
    return fill(_spaced(QHBoxLayout(), spacing, margin), *items)


def column(*items: Item, spacing: int = 8, margin: int = 0) -> QVBoxLayout:
    return fill(_spaced(QVBoxLayout(), spacing, margin), *items)


def holder(layout: QLayout) -> QWidget:
    """A plain widget around a layout."""
    made = QWidget()
    made.setLayout(layout)
    return made


def scrolled(content: QWidget) -> QScrollArea:
    """`content` in an area that scrolls up and down when it does not fit."""
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    if not content.property("role"):
        content.setProperty("role", "scrolled")
    area.setWidget(content)
    return area


def clear(layout: QLayout) -> None:
    """Delete everything in a layout."""
    while (item := layout.takeAt(0)) is not None:
        if (widget := item.widget()) is not None:
            widget.hide()
            widget.deleteLater()
        elif (inner := item.layout()) is not None:
            clear(inner)
            inner.deleteLater()


def refill(box: QVBoxLayout, widgets: Sequence[QWidget]) -> None:
    clear(box)
    for widget in widgets:
        box.addWidget(widget)


class Card(QFrame):
    """A rounded box. `header` holds its `heading` and takes buttons; `body` takes the rest."""

    def __init__(self, title: str = "", *items: Item) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.heading = label(title, "heading")
        self.header = row((self.heading, 1))
        self.body = column(self.header, *items, margin=12)
        self.setLayout(self.body)
        if not title:
            self.heading.hide()

    def set_title(self, title: str) -> None:
        self.heading.setText(title)
        self.heading.setVisible(bool(title))
