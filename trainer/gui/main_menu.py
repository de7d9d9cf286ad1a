"""The menu: files, engine and rules, appearance and help."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from trainer import __version__, paths
from trainer.errors import InputError
from trainer.gui import theme
from trainer.gui.opening import FILE_KINDS
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.problems.answer_entry import ARITHMETIC
from trainer.gui.widgets.styled import literal
from trainer.gui.workspace import Workspace
from trainer.scenario.lay.inventory import ONLY_OURS
from trainer.scenario.reading.library import Shelf, names
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine


class MainMenu(QMenu):
    """Its shortcuts work anywhere in `window`."""

    open_requested = Signal(object)
    manual_requested = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self.workspace = workspace
        self._window = window
        self._opener = self._command("Open a file…", "Ctrl+O", self._open)
        self.recent = self._submenu("Open recent", self._open_recent)
        self.addSeparator()
        self.engines = self._submenu("Engine", self._use_engine)
        self.rules = self._submenu("Rules", self._use_rules)
        self.only_ours = self._command(ONLY_OURS, "", self._switch_only_ours)
        self.only_ours.setCheckable(True)
        self.arithmetic = self._command(
            "Work out arithmetic in Practice and Test me", "", self._set_sums
        )
        self.arithmetic.setCheckable(True)
        self.addSeparator()
        self._theme = self._command("", "Ctrl+Shift+T", self._switch_theme)
        self._command("Full screen", "F11", self._switch_full_screen)
        self.addSeparator()
        self._manual = self._command("Manual", "F1", self.manual_requested)
        self._command("About", "", self._about)
        self._command("Quit", "Ctrl+Q", window.close)
        self.aboutToShow.connect(self._refresh)

    def offer_reading(self, offered: bool) -> None:
        """Switch on or off the commands that open a file or the manual."""
        self._opener.setEnabled(offered)
        self._manual.setEnabled(offered)

    def _command(self, text: str, keys: str, slot: Any) -> QAction:
        action = self.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(slot)
        self._window.addAction(action)
        return action

    def _submenu(self, text: str, slot: Callable[[QAction], None]) -> QMenu:
        menu = self.addMenu(text)
        menu.triggered.connect(slot)
        return menu

    def _refresh(self) -> None:
        self._theme.setText("Light theme" if theme.colours() is theme.DARK else "Dark theme")
        self.arithmetic.setChecked(self.workspace.recall(ARITHMETIC, True))
        self.only_ours.setChecked(self.workspace.engine.only_ours)
        self.recent.clear()
        for path in self.workspace.recent:
            self.recent.addAction(literal(f"{path.name}  ({path.parent.name})")).setData(str(path))
        self.recent.setEnabled(self._opener.isEnabled() and not self.recent.isEmpty())
        self._list(self.engines, "Engine", Shelf.ENGINES, load_engine, self.workspace.engine)
        self._list(self.rules, "Rules", Shelf.RULES, load_rules, self.workspace.rules)
        for each in (self.engines.menuAction(), self.rules.menuAction(), self.only_ours):
            each.setEnabled(self.workspace.class_setup is None)

    def _list(
        self, menu: QMenu, heading: str, shelf: Shelf, load: Callable[[Path], Any], chosen: Any
    ) -> None:
        menu.setTitle(literal(f"{heading}: {chosen.title}"))
        menu.clear()
        for name, path in names(shelf).items():
            try:
                text = load(path).title
            except InputError:
                text = f"{name} (has an error)"
            action = menu.addAction(literal(text))
            action.setData(name)
            action.setCheckable(True)
            action.setChecked(name == chosen.name)

    def _open(self) -> None:
        if path := dialogs.open_file(self._window, "Open a file", FILE_KINDS):
            self.open_requested.emit(path)

    def _open_recent(self, action: QAction) -> None:
        self.open_requested.emit(Path(action.data()))

    def _use_engine(self, action: QAction) -> None:
        with dialogs.explaining(self._window, "Cannot use this engine"):
            self.workspace.set_engine(action.data())

    def _use_rules(self, action: QAction) -> None:
        with dialogs.explaining(self._window, "Cannot use these rules"):
            self.workspace.set_rules(action.data())

    def _switch_only_ours(self) -> None:
        self.workspace.set_only_ours(not self.workspace.engine.only_ours)

    def _set_sums(self) -> None:
        self.workspace.remember(ARITHMETIC, not self.workspace.recall(ARITHMETIC, True))

    def _switch_theme(self) -> None:
        self.workspace.set_theme("light" if theme.colours() is theme.DARK else "dark")

    def _switch_full_screen(self) -> None:
        self._window.setWindowState(self._window.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _about(self) -> None:
        dialogs.tell(
            self._window,
            "About",
            f"Pump Panel Trainer {__version__}\n\nA training aid. Check its figures against your"
            " department's own before you use them at a fire.\n\n"
            f"Your files and records are in {paths.user_folder()}",
        )
