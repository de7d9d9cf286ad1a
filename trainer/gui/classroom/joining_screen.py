"""A trainee's way into a class: one that is nearby or a typed address, its code, and a name."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from trainer import paths
from trainer.classroom.addresses import USUAL_PORT, Address
from trainer.classroom.discovery import Nearby, NearbyClass
from trainer.classroom.station.link import Status
from trainer.classroom.station.station import Station
from trainer.errors import InputError
from trainer.gui.widgets.export_status import say
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.jobs import awaited
from trainer.gui.widgets.styled import Card, button, label, lettered, listing, row, show_rows
from trainer.gui.workspace import Workspace
from trainer.records.trainees import LONGEST_NAME, checked

_LAST_ADDRESS = "class-address"  # the setting
_NONE_NEARBY = "None is found yet. Some networks hide them: type the address instead."


class JoiningScreen(QWidget):
    """It looks for classes only while it is showing."""

    joined = Signal(object)  # a Station
    cancelled = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._nearby: Nearby | None = None
        self._found: list[NearbyClass] = []
        self._station: Station | None = None
        self.classes = listing("Classes nearby", ["Class", "Address"])
        self.none = label(_NONE_NEARBY, "muted", wrap=True)
        self.address = QLineEdit(workspace.recall(_LAST_ADDRESS, ""), maxLength=300)
        self.address.setPlaceholderText(f"192.168.1.20:{USUAL_PORT}")
        self.code = QLineEdit(maxLength=20)
        self.name = QLineEdit(workspace.trainee or "", maxLength=LONGEST_NAME)
        self._address_field = LabeledField("Address", self.address)
        self._name_field = LabeledField("Your name", self.name)
        self.join = button("Join", self._join, "primary")
        self.cancel = button("Cancel", self._cancel)
        self.reason = label(wrap=True)
        self.reason.hide()
        fields = self._address_field, LabeledField("Code", self.code), self._name_field
        buttons = row(self.join, self.cancel, None)
        form = Card("", label("Join a class", "title"), *fields, buttons, self.reason, None)
        form.body.setSpacing(12)
        nearby = Card("Classes nearby", self.none, (self.classes, 1))
        self.setLayout(row((form, 1), (nearby, 1), spacing=10))
        for edit in (self.address, self.code, self.name):
            lettered(edit, "answer")
            edit.returnPressed.connect(self.join.click)
        self.classes.itemClicked.connect(self._choose)
        self.classes.itemActivated.connect(self._choose)
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._nearby = self._nearby or Nearby()
        self._timer.start()
        (self.code if self.address.text() else self.address).setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        self._stop_looking()

    def _stop_looking(self) -> None:
        if self._nearby:
            self._nearby.close()
            self._nearby = None
        if not self._station:
            self._timer.stop()

    def shut(self) -> None:
        """Give up joining, and stop looking."""
        if self._station:
            self._station.close()
        self._settle("")
        self._stop_looking()

    def _cancel(self) -> None:
        self.shut()
        self.cancelled.emit()

    def _choose(self) -> None:
        self.address.setText(str(self._found[self.classes.currentIndex().row()].address))
        self.code.setFocus()

    def _join(self) -> None:
        for field, text, read in (
            (self._address_field, self.address.text(), Address.read),
            (self._name_field, self.name.text(), checked),
        ):
            try:
                read(text)
                field.mark("")
            except InputError as error:
                field.mark(error.cause)
        if self._address_field.error or self._name_field.error:
            return
        typed = self.address.text(), self.code.text(), self.name.text()
        try:
            join = partial(Station.join, paths.user_folder(), *typed)
            self._station = awaited(self, "Joining", lambda _: join())  # it loads the link
        except InputError as error:
            self._settle(str(error))
        else:
            self.join.setEnabled(False)
            say(self.reason, "Joining…", "muted")

    def _settle(self, reason: str) -> None:
        self._station = None
        self.join.setEnabled(True)
        say(self.reason, reason and f"⚠ {reason}", "bad")

    def _follow(self) -> None:
        if self._nearby and (found := self._nearby.classes()) != self._found:
            self._found = found
            show_rows(self.classes, [(each.title, str(each.address)) for each in found])
            self.none.setVisible(not found)
        station = self._station
        if station and station.status is Status.LEFT:
            station.close()
            self._settle(station.why)
        elif station and station.status is not Status.JOINING:
            self._settle("")
            self.code.clear()
            self._workspace.remember(_LAST_ADDRESS, self.address.text())
            self.joined.emit(station)
