"""The Class page: a class that this trainer hosts, or one that it has joined."""

from pathlib import Path

from PySide6.QtWidgets import QStackedWidget, QWidget

from trainer import paths
from trainer.classroom import stored
from trainer.classroom.homework import Homework
from trainer.classroom.instructor.classroom import Classroom
from trainer.classroom.messages import DrillState
from trainer.classroom.station.station import SavedStation, Station, saved_stations
from trainer.errors import InputError
from trainer.gui.classroom.garbage_collector import GarbageCollector
from trainer.gui.classroom.host_screen import HAND_OUT, HostScreen
from trainer.gui.classroom.joining_screen import JoiningScreen
from trainer.gui.classroom.start_screen import StartScreen
from trainer.gui.classroom.station_screen import StationScreen
from trainer.gui.models.classroom.attendance import Attendance
from trainer.gui.models.classroom.hosted_class import HostedClass, class_of
from trainer.gui.navigation import IN_CLASS
from trainer.gui.page import Page
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import awaited
from trainer.gui.widgets.styled import column
from trainer.gui.widgets.trainee_picker import choose_trainee
from trainer.gui.workspace import Workspace

_BUSY = "A class is in progress. Close it or leave it on the Class page first."


class ClassPage(Page):
    """It has a `host`, a `station`, or neither. Both go on while another page is showing."""

    manual = "classroom"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.host: HostScreen | None = None
        self.station: StationScreen | None = None
        self.start = StartScreen(workspace)
        self.joining = JoiningScreen(workspace)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start)
        self._stack.addWidget(self.joining)
        self.setLayout(column(self._stack, margin=8))
        self.start.class_chosen.connect(self._host)
        self.start.join_wanted.connect(self._ask_to_join)
        self.start.station_chosen.connect(self._resume)
        self.start.file_chosen.connect(self._open_chosen)
        self.joining.joined.connect(self._joined)
        self.joining.cancelled.connect(self._put_away)
        workspace.closing.connect(self._shut)
        workspace.closing.connect(GarbageCollector(workspace).stop)

    @property
    def showing(self) -> QWidget:
        return self._stack.currentWidget() or self.start

    def recover(self) -> None:
        """After a crash a station rejoins. A class waits for its instructor to open it again."""
        id_ = self.workspace.recall(IN_CLASS, "")
        self.workspace.remember(IN_CLASS, "")
        for saved in saved_stations(paths.user_folder()):
            if saved.id == id_ and not saved.ended:
                self._resume(saved)

    def open_assignment(self, path: Path) -> None:
        """Work an assignment's file, under the trainee's name."""
        homework = stored.read(path, stored.Kind.HOMEWORK, Homework)
        self._make_room()
        name = self.workspace.trainee
        text = f"{homework.handout.title}\n\nIf it is timed, the clock starts when it opens."
        ways = {f"Open it as {name}": True, "Choose another name…": False}
        own = dialogs.ask(self, "Assignment", text, ways) if name else False
        if own or (own is False and choose_trainee(self.workspace, self)):
            self._attend(Station.from_file(paths.user_folder(), path, self.workspace.trainee or ""))

    def take_results(self, path: Path) -> None:
        """Take a results file into the class that handed its work out."""
        if not (self.host and self.host.hosted.room.is_open):
            room = class_of(paths.user_folder(), path)
            if not self.host or self.host.hosted.room.id != room.id:
                self._make_room()
                self._host(room, listen=False)
        assert self.host
        self.host.go(HAND_OUT)
        self.host.handouts.report(self.host.hosted.take_files([path]))

    def _make_room(self) -> None:
        """Put away a class that is not live."""
        attendance = self.station.attendance if self.station else None
        if attendance and attendance.present and not attendance.by_file:
            raise InputError(_BUSY)
        if self.host and self.host.hosted.room.is_open:
            raise InputError(_BUSY)
        if attendance:
            attendance.leave()
        self._put_away()

    def _host(self, room: Classroom, listen: bool) -> None:
        if listen:
            with dialogs.explaining(self, "Cannot open the class"):
                awaited(self, "Opening the class", lambda _: room.open())
        self.host = HostScreen(self.workspace, HostedClass(room))
        self._put_up(self.host, room.id)

    def _ask_to_join(self) -> None:
        self._stack.setCurrentWidget(self.joining)

    def _joined(self, station: Station) -> None:
        with dialogs.explaining(self, "Cannot join the class"):
            self._attend(station)

    def _resume(self, saved: SavedStation) -> None:
        with dialogs.explaining(self, "Cannot go back to the class"):
            self._attend(Station.resume(paths.user_folder(), saved.id))

    def _open_chosen(self, path: Path) -> None:
        with dialogs.explaining(self, "Cannot open the assignment"):
            self.open_assignment(path)

    def _attend(self, station: Station) -> None:
        try:
            attendance = Attendance(station, self.workspace.records)
            self.station = StationScreen(self.workspace, attendance)
        except InputError:
            station.close()
            raise
        self._put_up(self.station, station.desk.folder.name)

    def _put_up(self, screen: HostScreen | StationScreen, id_: str) -> None:
        screen.left.connect(self._put_away)
        self._stack.addWidget(screen)
        self._stack.setCurrentWidget(screen)
        self.workspace.remember(IN_CLASS, id_)

    def _shut(self) -> None:
        """Close every socket."""
        self.joining.shut()
        if self.host:
            self.host.shut()
        if self.station:
            self.station.attendance.leave()
            self.station.shut()
        self.workspace.remember(IN_CLASS, "")
        self.workspace.class_news.emit("", "")

    def _put_away(self) -> None:
        self._shut()
        self._stack.setCurrentWidget(self.start)
        for screen in filter(None, (self.host, self.station)):
            self._stack.removeWidget(screen)
            screen.deleteLater()
        self.host = None
        self.station = None

    def can_close(self) -> bool:
        text = ""
        if self.host and any(tile.connected for tile in self.host.hosted.tiles):
            text = "The class is open. Trainees keep their work, and rejoin when you open it again."
        elif self.station and not (attendance := self.station.attendance).by_file:
            if attendance.driver.state in (DrillState.RUNNING, DrillState.FROZEN):
                text = "The class's drill is in progress. It will be kept as unfinished."
            elif attendance.station.unsent:
                text = "Some work has not reached the instructor. It is sent when you rejoin."
        return not text or dialogs.confirm(self, "Quit the trainer", text, "Quit")
