"""The Class page before any class: open one, join one, or go back to an earlier one."""

from datetime import date

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QTreeWidget, QWidget

from trainer import paths
from trainer.classroom.homework import ASSIGNMENT_SUFFIX
from trainer.classroom.instructor.classroom import (
    Classroom,
    SavedClass,
    delete_class,
    saved_classes,
)
from trainer.classroom.station.station import SavedStation, delete_station, saved_stations
from trainer.errors import InputError, quoted
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.styled import Card, button, label, listing, row, section, show_rows
from trainer.gui.workspace import Workspace
from trainer.records.trainees import LONGEST_NAME
from trainer.units import dated

_HOSTING = (
    "Trainees on this room's network join with a code, from their own copy of the trainer or a"
    " phone. They use your engine and rules. Nothing listens until you open a class."
)
_JOINING = (
    "You need the code on the instructor's screen. The class's engine and rules are used while"
    " you are in it, and then your own come back."
)


def _row_of(view: QTreeWidget) -> int:
    return max(view.currentIndex().row(), 0)


class StartScreen(QWidget):
    class_chosen = Signal(object, bool)  # a Classroom, and whether to open it
    join_wanted = Signal()
    station_chosen = Signal(object)  # a SavedStation
    file_chosen = Signal(object)  # an assignment's Path

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._classes: list[SavedClass] = []
        self._stations: list[SavedStation] = []
        self.setLayout(row((self._instructor_card(), 1), (self._trainee_card(), 1), spacing=10))

    def _instructor_card(self) -> Card:
        self.name = QLineEdit(maxLength=LONGEST_NAME)
        self.name.setPlaceholderText(f"Class of {dated(date.today())}")
        self.name_field = LabeledField("Name of the class", self.name)
        self.name_field.set_hint("Results go to the class of this name on the Progress page.")
        self.open = button("Open a class", self._open_new, "primary")
        self.homework = button("Set homework, with no network", self._prepare_new)
        self.classes = listing("Earlier classes", ["Class", "Made", "Trainees", "State"])
        self.reopen = button("Open again", self._open_saved)
        self.look = button("See its work", self._look_at_saved)
        self.delete_class = button("Delete…", self._delete_class, "danger")
        self.name.returnPressed.connect(self._open_new)
        self.classes.itemActivated.connect(self._look_at_saved)
        return Card(
            "",
            label("Instructor", "title"),
            label(_HOSTING, wrap=True),
            self.name_field,
            row(self.open, self.homework, None),
            section("Earlier classes"),
            (self.classes, 1),
            row(self.reopen, self.look, None, self.delete_class),
        )

    def _trainee_card(self) -> Card:
        self.join = button("Join a class…", self.join_wanted.emit, "primary")
        self.file = button("Open an assignment file…", self._choose_file)
        self.stations = listing("Your classes and assignments", ["Class", "Name", "State"])
        self.resume = button("Go back to it", self._resume)
        self.delete_station = button("Delete…", self._delete_station, "danger")
        self.stations.itemActivated.connect(self._resume)
        return Card(
            "",
            label("Trainee", "title"),
            label(_JOINING, wrap=True),
            row(self.join, self.file, None),
            section("Your classes and assignments"),
            (self.stations, 1),
            row(self.resume, None, self.delete_station),
        )

    def showEvent(self, event: QShowEvent) -> None:
        self._list()

    def _list(self) -> None:
        self._classes = saved_classes(paths.user_folder())
        self._stations = saved_stations(paths.user_folder())
        show_rows(self.classes, [self._class_row(each) for each in self._classes])
        show_rows(self.stations, [self._station_row(each) for each in self._stations])
        for view in (self.classes, self.stations):
            view.setCurrentIndex(view.model().index(0, 0))
        for each in (self.reopen, self.look, self.delete_class):
            each.setEnabled(bool(self._classes))
        for each in (self.resume, self.delete_station):
            each.setEnabled(bool(self._stations))

    @staticmethod
    def _class_row(saved: SavedClass) -> tuple[str, ...]:
        made = dated(saved.made)
        return saved.title, made, str(saved.seats), "Ended" if saved.ended else "Closed for now"

    @staticmethod
    def _station_row(saved: SavedStation) -> tuple[str, ...]:
        state = "Ended" if saved.ended else "Left"
        state += " · ⚠ work not handed in" * saved.unsent
        return saved.title, saved.name, state if saved.address else "From a file"

    def _new(self, *, listen: bool) -> None:
        workspace = self._workspace
        title = self.name.text().strip() or self.name.placeholderText()
        self.name_field.mark("")
        try:
            room = Classroom.new(paths.user_folder(), title, workspace.engine, workspace.rules)
        except InputError as error:
            self.name_field.mark(str(error))
        else:
            self.class_chosen.emit(room, listen)

    def _open_new(self) -> None:
        self._new(listen=True)

    def _prepare_new(self) -> None:
        self._new(listen=False)

    def _saved(self, *, listen: bool) -> None:
        with dialogs.explaining(self, "Cannot read the class"):
            saved = self._classes[_row_of(self.classes)]
            self.class_chosen.emit(Classroom(paths.user_folder(), saved.id), listen)

    def _open_saved(self) -> None:
        self._saved(listen=True)

    def _look_at_saved(self) -> None:
        self._saved(listen=False)

    def _delete_class(self) -> None:
        saved = self._classes[_row_of(self.classes)]
        text = (
            f"Delete {quoted(saved.title)}? The results on the Progress page stay, but no more of"
            " its work can be taken in."
        )
        if dialogs.confirm(self, "Delete the class", text, "Delete"):
            with dialogs.explaining(self, "Cannot delete the class"):
                delete_class(paths.user_folder(), saved.id)
            self._list()

    def _delete_station(self) -> None:
        saved = self._stations[_row_of(self.stations)]
        text = f"Delete the work of {saved.name} in {quoted(saved.title)} from this computer?"
        text += " Some of it has not been handed in." * (saved.unsent and bool(saved.address))
        if dialogs.confirm(self, "Delete the work", text, "Delete"):
            delete_station(paths.user_folder(), saved.id)
            self._list()

    def _resume(self) -> None:
        self.station_chosen.emit(self._stations[_row_of(self.stations)])

    def _choose_file(self) -> None:
        kinds = f"Assignments (*{ASSIGNMENT_SUFFIX})"
        if path := dialogs.open_file(self, "Open an assignment", kinds):
            self.file_chosen.emit(path)
