"""The main window: a bar of tabs over pages that are built on first use."""

from collections.abc import Mapping
from pathlib import Path
from typing import cast

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from trainer.desktop import TITLE
from trainer.errors import InputError
from trainer.gui.navigation import CLOSED_BOOK, PageName
from trainer.gui.opening import open_in_page
from trainer.gui.page import Page
from trainer.gui.page_stack import PageStack
from trainer.gui.screen_fit import LEAST_ROOM
from trainer.gui.setup_offer import SetupOffer
from trainer.gui.tab_order import move_focus
from trainer.gui.top_bar import TopBar
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import is_working
from trainer.gui.widgets.styled import column, holder, restyle, scrolled
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.paths import RESOURCES

_LAPTOP = 1600  # the widest screen that the window fills at first


class Window(QMainWindow):
    """Shows one page at a time, starting with `first`."""

    def __init__(self, workspace: Workspace, first: PageName = PageName.PANEL) -> None:
        super().__init__()
        self.workspace = workspace
        self.setWindowTitle(TITLE)
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.png")))
        self.setAcceptDrops(True)
        self._stack = PageStack(workspace)
        workspace.navigator = self._stack
        self.bar = TopBar(workspace, self)
        self._stack.turned.connect(self.bar.mark)
        self.bar.page_chosen.connect(self.go)
        self.bar.page_jumped_to.connect(self._jump)
        self.bar.open_requested.connect(self.open)
        self.bar.manual_requested.connect(self.show_manual)
        self._help = QAction(self, shortcut=QKeySequence("F1"))
        self._help.triggered.connect(self.show_manual)
        cast(QApplication, QApplication.instance()).focusWindowChanged.connect(self._offer_help)
        self.class_strip = TitleLabel()
        self.class_strip.setAccessibleName("Class")
        self.class_strip.setContentsMargins(18, 3, 8, 0)
        self.class_strip.hide()
        workspace.class_news.connect(self._show_class_news)
        self.setup_offer = SetupOffer(workspace)
        self.bar.units_chosen.connect(self.setup_offer.offer)
        self._stack.turned.connect(self.setup_offer.hide)
        self._stack.turned.connect(self._follow_book)
        workspace.book_changed.connect(self._follow_book)
        parts = column(self.bar, self.class_strip, self.setup_offer, (self._stack, 1), spacing=0)
        self.setCentralWidget(holder(parts))
        self.resize(1366, 728)
        self.go(first)

    def show_as_left(self) -> None:
        """Show the window where it last was. At first it fills a laptop's screen."""
        room = self.screen().availableSize()
        if room.expandedTo(LEAST_ROOM) != room and (content := self.takeCentralWidget()):
            area = scrolled(content)
            area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
            self.setCentralWidget(area)
        stored = self.workspace.recall("window", "").encode("ascii", "ignore")
        if not self.restoreGeometry(QByteArray.fromBase64(stored)) and room.width() <= _LAPTOP:
            self.resize(self.size().boundedTo(room))
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.show()

    @property
    def pages(self) -> Mapping[PageName, Page]:
        """The pages that have been built."""
        return self._stack.built

    @property
    def page(self) -> Page:
        """The page that is showing."""
        return self._stack.current

    def go(self, name: PageName) -> Page:
        """Show a page, and return it."""
        return self._stack.show_page(name)

    def _show_class_news(self, text: str, role: str) -> None:
        restyle(self.class_strip, "role", role)
        self.class_strip.setVisible(bool(text))
        self.class_strip.show_title(text)

    def _follow_book(self) -> None:
        """A closed-book test leaves only its own page, and any that a class has turned to."""
        closed = self.workspace.closed_book
        showing = [name for name, page in self.pages.items() if page is self.page]
        self.bar.offer_pages([PageName.WORKSHEETS, *showing] if closed else list(PageName))
        self.bar.menu.offer_reading(not closed)
        self._help.setEnabled(not closed)
        if closed:
            from trainer.gui.manual import close_manuals

            close_manuals()
            self.setup_offer.hide()

    def _jump(self, name: PageName) -> None:
        self.go(name).take_keyboard()

    def open(self, reference: str | Path) -> None:
        """Open a file, or a library scenario, on the page that it belongs to."""
        with dialogs.explaining(self, "Cannot open the file"):
            if self.workspace.closed_book:
                raise InputError(CLOSED_BOOK)
            open_in_page(self.workspace, reference)

    def show_manual(self) -> None:
        """Open the help for the page, or for a dialog over it that has a `help_topic` property."""
        from trainer.gui.manual import show_manual

        over = self._active_dialog() or self
        show_manual(over, over.property("help_topic") or self.page.help_topic())

    def _active_dialog(self) -> QWidget | None:
        """The dialog or other window of ours that has the keyboard, if this one has not."""
        active = QApplication.activeWindow()
        return active if active in self.findChildren(type(active or self)) else None

    def _offer_help(self) -> None:
        """Give F1 to a dialog, which the window's own shortcuts do not reach."""
        dialog = self._active_dialog()
        if dialog and not is_working(self) and self._help not in dialog.actions():
            dialog.addAction(self._help)

    def save_work(self) -> None:
        for page in self.pages.values():
            page.save_work()

    def focusNextPrevChild(self, next: bool) -> bool:
        return move_focus(self, forward=next)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self._dropped = [Path(u.toLocalFile()) for u in event.mimeData().urls() if u.isLocalFile()]
        event.acceptProposedAction()
        # A question asked during the drop would hold up the program that the files came from.
        QTimer.singleShot(0, self, self._open_dropped)

    def _open_dropped(self) -> None:
        for path in self._dropped:
            self.open(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if is_working(self) or not all(page.can_close() for page in self.pages.values()):
            event.ignore()
            return
        self.save_work()
        self.workspace.remember("window", self.saveGeometry().toBase64().toStdString())
        self.workspace.close()
