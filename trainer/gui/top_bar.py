"""The bar above every page: tabs, sound, trainee, units and the menu."""

from collections.abc import Collection
from typing import cast

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QTabBar, QWidget

from trainer.gui.mac import with_key_names
from trainer.gui.main_menu import MainMenu
from trainer.gui.navigation import IN_CLASS, PageName
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.running.sound_bar import SoundBar
from trainer.gui.widgets.styled import button, choice, literal, restyle, row, set_tip
from trainer.gui.workspace import Workspace
from trainer.units import SYSTEMS

_PAGES = list(PageName)
_NAME_WIDTH = 144
_AT_WORK = (PageName.PRACTICE, PageName.DRILL, PageName.WORKSHEETS, PageName.CLASS)


class TopBar(QFrame):
    page_chosen = Signal(object)  # a PageName, by its tab
    page_jumped_to = Signal(object)  # a PageName, by its shortcut
    open_requested = Signal(object)
    manual_requested = Signal()
    units_chosen = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__()
        self.workspace = workspace
        self.setProperty("role", "bar")
        self.tabs = QTabBar(expanding=False)
        self.tabs.setObjectName("pages")
        self.tabs.setAccessibleName("Pages")
        self._page_keys: dict[QShortcut, PageName] = {}
        for index, page in enumerate(_PAGES):
            keys = f"Ctrl+{index + 1}"
            self.tabs.addTab(page.label)
            self.tabs.setTabToolTip(index, with_key_names(keys))
            shortcut = QShortcut(QKeySequence(keys), self)
            shortcut.activated.connect(self._jump)
            self._page_keys[shortcut] = page
        self.tabs.currentChanged.connect(self._choose_page)
        self.sound = SoundBar(workspace.audio)
        self.course = button("Course", self._continue_course, "primary")
        self.course.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        set_tip(self.course, "Your next lesson, problems or drill. New to the pump? Start here.")
        self.trainee = button("", self._choose_trainee, "quiet")
        set_tip(self.trainee, "Whose practice and drills are being recorded")
        self.units = choice("Units", ((units.label, name) for name, units in SYSTEMS.items()))
        set_tip(self.units, "Units (Ctrl+U)")
        self.units.activated.connect(self._set_units)
        QShortcut(QKeySequence("Ctrl+U"), self).activated.connect(self._next_units)
        self.menu = MainMenu(workspace, window)
        self.menu.open_requested.connect(self.open_requested)
        self.menu.manual_requested.connect(self.manual_requested)
        self.menu_button = button("Menu")
        self.menu_button.setMenu(self.menu)
        self.menu_button.setShortcut(QKeySequence("F10"))
        set_tip(self.menu_button, "Open a file, choose the engine and rules, get help (F10)")
        choices = self.trainee, self.units, self.menu_button
        layout = row(self.tabs, self.course, (self.sound, 1), *choices, spacing=4)
        layout.setContentsMargins(8, 0, 8, 0)
        self.setLayout(layout)
        workspace.units_changed.connect(self._refresh)
        workspace.trainee_changed.connect(self._refresh)
        self._refresh()

    def mark(self, page: PageName) -> None:
        """Underline the page that is showing."""
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(_PAGES.index(page))
        self._offer_course()

    def offer_pages(self, pages: Collection[PageName]) -> None:
        """Switch off the tabs and shortcuts of all other pages."""
        with QSignalBlocker(self.tabs):
            for shortcut, page in self._page_keys.items():
                shortcut.setEnabled(page in pages)
                self.tabs.setTabEnabled(_PAGES.index(page), page in pages)

    def _offer_course(self) -> None:
        """It stands out on the first page, and keeps away from other work and from a class."""
        page = _PAGES[self.tabs.currentIndex()]
        restyle(self.course, "role", "primary" if page is PageName.PANEL else "quiet")
        self.course.setHidden(page in _AT_WORK or bool(self.workspace.recall(IN_CLASS, "")))

    def _refresh(self) -> None:
        self.units.setCurrentIndex(self.units.findData(self.workspace.units.name))
        name = self.workspace.trainee or ""
        metrics = self.fontMetrics()
        text = f"Trainee: {name}" if name else "Choose trainee"
        if metrics.horizontalAdvance(text) > _NAME_WIDTH:
            text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, _NAME_WIDTH)
        self.trainee.setText(literal(text))

    def _continue_course(self) -> None:
        self.workspace.navigator.show_practice().continue_course()

    def _choose_page(self, index: int) -> None:
        self.page_chosen.emit(_PAGES[index])

    def _jump(self) -> None:
        self.page_jumped_to.emit(self._page_keys[cast(QShortcut, self.sender())])

    def _set_units(self) -> None:
        self.workspace.set_units(SYSTEMS[self.units.currentData()])
        self.units_chosen.emit()

    def _next_units(self) -> None:
        self.units.setCurrentIndex((self.units.currentIndex() + 1) % self.units.count())
        self._set_units()

    def _choose_trainee(self) -> None:
        from trainer.gui.widgets.trainee_picker import choose_trainee

        with dialogs.explaining(self, "Cannot open the records"):
            choose_trainee(self.workspace, self)
