"""The instructor's side of a class: its tabs, its lock, its projector and its closing."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QTabBar, QWidget

from trainer.gui.classroom.handout_tab import HandoutTab
from trainer.gui.classroom.illustrator import Illustrator
from trainer.gui.classroom.join_tab import JoinTab
from trainer.gui.classroom.poll_tab import PollTab
from trainer.gui.classroom.projector_window import ProjectorWindow
from trainer.gui.classroom.wall.wall_tab import WallTab
from trainer.gui.models.classroom.hosted_class import HostedClass
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import button, column, row, set_tip
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace

if TYPE_CHECKING:
    from trainer.gui.classroom.traces_tab import TracesTab

JOIN = "Join"
WALL = "Wall"
HAND_OUT = "Hand out"
POLL = "One at a time"
TRACES = "Traces"
_LOOK_MS = 400
_WATCH_MS = 100
_CLOSING = (
    "Ending the class collects all work, and gives the trainees their own engine and rules back."
    "\n\nIf you close it for now, they work on, and rejoin when you open it again."
)


class HostScreen(QWidget):
    """Only the tab that is showing is refreshed."""

    left = Signal()  # the class is closed, and put away

    def __init__(self, workspace: Workspace, hosted: HostedClass) -> None:
        super().__init__()
        self._workspace = workspace
        self.hosted = hosted
        self.projector: ProjectorWindow | None = None
        self._watching = ""
        self.join = JoinTab(hosted)
        self.wall = WallTab(workspace, hosted)
        self.handouts = HandoutTab(workspace, hosted)
        self.poll = PollTab(workspace, hosted)
        hosted.room.illustrate_with(Illustrator(self).ask)
        self._names = [JOIN, WALL, HAND_OUT, POLL, TRACES]
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Parts of the class")
        for name in self._names:
            self.tabs.addTab(name)
        self.title = TitleLabel("muted")
        self.lock = QCheckBox("Lock the class")
        self.switch = button("", self._switch)
        self.done = button("Done", self.left.emit)
        set_tip(self.lock, "Admit no one new. Those who have joined can still rejoin.")
        self._stack = QStackedWidget()
        for tab in (self.join, self.wall, self.handouts, self.poll):
            self._stack.addWidget(tab)
        bar = row(self.tabs, (self.title, 1), self.lock, self.switch, self.done, spacing=12)
        self.setLayout(column(bar, (self._stack, 1), spacing=6))
        self._looker = QTimer(self, interval=_LOOK_MS)
        self._watcher = QTimer(self, interval=_WATCH_MS)
        self._looker.timeout.connect(self.refresh)
        self._watcher.timeout.connect(self._show_watched)
        self.tabs.currentChanged.connect(self.refresh)
        self.lock.clicked.connect(self._lock)
        self.join.projector_wanted.connect(self._project)
        self.wall.projector_wanted.connect(self._project)
        self.poll.projector_wanted.connect(partial(self._project, polling=True))
        self.wall.seat_changed.connect(self._follow_wall)
        self.handouts.drill_handed_out.connect(self._show_drill)
        self.handouts.traces_wanted.connect(self._show_traces)
        self._looker.start()
        self.go(JOIN if hosted.room.is_open else HAND_OUT)

    @cached_property
    def traces(self) -> "TracesTab":
        from trainer.gui.classroom.traces_tab import TracesTab  # pyqtgraph is slow to load

        made = TracesTab(self._workspace, self.hosted)
        self._stack.addWidget(made)
        return made

    @property
    def tab(self) -> "JoinTab | WallTab | HandoutTab | PollTab | TracesTab":
        name = self._names[self.tabs.currentIndex()]
        built: dict[str, JoinTab | WallTab | HandoutTab | PollTab]
        built = {JOIN: self.join, WALL: self.wall, HAND_OUT: self.handouts, POLL: self.poll}
        return built.get(name) or self.traces

    def go(self, name: str) -> None:
        self.tabs.setCurrentIndex(self._names.index(name))
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.hosted.room.assignments.reread()
        self.refresh()

    def refresh(self) -> None:
        hosted = self.hosted
        room = hosted.room
        with dialogs.explaining(self, "Cannot end the class"):
            hosted.look()
        self._workspace.class_news.emit(*hosted.news)
        self._show_watched()
        if not self.isVisible():
            return
        closed = "ended · its results are on the Progress page" if room.ended else "not open"
        self.title.show_title("" if room.is_open else f"{room.title} · {closed}")
        self.lock.setChecked(room.locked)
        self.lock.setVisible(room.is_open)
        self.switch.setText("Close the class…" if room.is_open else "Open the class")
        self.switch.setEnabled(not hosted.ending)
        self.done.setVisible(not room.is_open)
        self._stack.setCurrentWidget(self.tab)
        self.tab.refresh()

    def shut(self) -> None:
        """Stop listening, for good as far as this screen goes."""
        self._looker.stop()
        self._watcher.stop()
        if self.projector:
            self.projector.close()
        self.hosted.room.close()

    def _lock(self, locked: bool) -> None:
        with dialogs.explaining(self, "Cannot lock the class"):
            self.hosted.room.lock(locked)
        self.refresh()

    def _switch(self) -> None:
        room = self.hosted.room
        if room.is_open:
            ways = {"End the class": self.hosted.end, "Close it for now": room.close}
            if close := dialogs.ask(self, "Close the class", _CLOSING, ways):
                with dialogs.explaining(self, "Cannot close the class"):
                    close()
                self.go(HAND_OUT)
        else:
            with dialogs.explaining(self, "Cannot open the class"):
                room.open()
                self.go(JOIN)

    def _show_drill(self) -> None:
        if self.hosted.room.is_open:
            self.go(WALL)

    def _show_traces(self, id_: str) -> None:
        self.traces.show_drill(id_)
        self.go(TRACES)

    def _project(self, seat: str = "", *, polling: bool = False) -> None:
        if not self.projector:
            self.projector = ProjectorWindow(self, self._workspace, self.hosted)
            self.poll.bind_keys(self.projector.poll)
        self.projector.present(seat, polling=polling)
        self._show_watched()

    def _follow_wall(self) -> None:
        """One station is watched at a time, and none goes on the projector unasked."""
        if self.projector and self.wall.seat not in ("", self.projector.seat):
            self.projector.seat = ""
        self._show_watched()

    def _show_watched(self) -> None:
        hosted = self.hosted
        projector = self.projector if self.projector and self.projector.isVisible() else None
        if projector and not hosted.room.is_open:
            projector.close()
            projector = None
        if projector and not hosted.name_of(projector.seat):
            projector.seat = ""
        seat = self.wall.seat or (projector.seat if projector else "")
        if seat != self._watching:
            self._watching = seat
            hosted.room.watch(seat or None)
            if seat:
                self._watcher.start()
            else:
                self._watcher.stop()
        if self.wall.seat and self.wall.isVisible():
            self.wall.watched.show_seat(seat)
        if projector:
            projector.refresh(self.join.address)
