"""Keyboard shortcuts, and the sheet that lists them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QElapsedTimer, QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from trainer.gui.mac import with_key_names
from trainer.gui.widgets.styled import Card, button, column, label, row

Rows = Sequence[tuple[str, str]]

HOLD_MS = 160  # between the steps of a held key or button: slow enough to stop at a figure
HANDLE_KEYS = (
    ("Space", "Open or shut it smoothly"),
    ("↓ or →", "Ease it open; hold to go on"),
    ("↑ or ←", "Ease it shut"),
    ("Shift+arrow", "Move it 5%; so do Page Up and Down"),
    ("End, Home", "Throw it open, slam it shut"),
    ("Tab", "Go to the next control"),
    ("Mouse wheel", "Ease it; so does Shift with a drag"),
)


@dataclass(frozen=True)
class Shortcut:
    """`keys` holds alternatives apart by spaces; the first is the one that the sheet shows."""

    keys: str
    does: str
    action: Callable[[], Any]
    repeats: bool = False  # while it is held, no oftener than `HOLD_MS`


class _Pacer(QObject):
    """Thins out the repeats of a held key. Each real press counts, however quick."""

    def __init__(self, shortcut: QShortcut, widget: QWidget, action: Callable[[], Any]) -> None:
        super().__init__(shortcut)
        self._widget = widget
        self._action = action
        self._held = False
        self._released = 0
        self._clock = QElapsedTimer()

    def act(self) -> None:
        self._widget.window().installEventFilter(self)  # a shortcut is not told that it repeats
        if not self._held or self._clock.hasExpired(HOLD_MS):
            self._clock.start()
            self._action()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.KeyRelease:
            self._released = event.timestamp()
        elif event.type() == QEvent.Type.ShortcutOverride:
            # X11 repeats by a release and a press at one instant, which Qt does not always mark.
            self._held = event.isAutoRepeat() or 0 < event.timestamp() == self._released
            if not self._held:
                watched.removeEventFilter(self)
        return False


def bind(widget: QWidget, keys: Iterable[Shortcut]) -> list[QShortcut]:
    """Make keys work anywhere in the window for as long as `widget` is showing."""
    made = []
    for key in keys:
        shortcut = QShortcut(widget)
        shortcut.setKeys([QKeySequence(each) for each in key.keys.split()])
        shortcut.setAutoRepeat(key.repeats)
        shortcut.activated.connect(
            _Pacer(shortcut, widget, key.action).act if key.repeats else key.action
        )
        made.append(shortcut)
    return made


def listed(keys: Iterable[Shortcut]) -> Rows:
    return [(key.keys.split()[0], key.does) for key in keys]


def _card(title: str, rows: Rows) -> Card:
    grid = QGridLayout()
    grid.setHorizontalSpacing(14)
    grid.setVerticalSpacing(4)
    grid.setColumnStretch(1, 1)
    for line, (keys, does) in enumerate(rows):
        grid.addWidget(label(with_key_names(keys), "warning"), line, 0)
        grid.addWidget(label(does), line, 1)
    return Card(title, grid, None)


class ShortcutSheet(QDialog):
    """Titled groups of keys, in columns."""

    def __init__(self, parent: QWidget, *columns: dict[str, Rows]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keyboard shortcuts")
        cards = (column(*(_card(*group) for group in groups.items())) for groups in columns)
        close = button("Close", self.accept, "primary")
        close.setDefault(True)
        self.setLayout(column(row(*cards), row(None, close), margin=12))
