"""The instructor's Wall tab: every trainee's tile, or one trainee's panel."""

from functools import cached_property

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QWidget

from trainer.gui.classroom.wall.order_bar import OrderBar
from trainer.gui.classroom.wall.tile_grid import TileGrid
from trainer.gui.classroom.wall.watched_panel import WatchedPanel
from trainer.gui.models.classroom.hosted_class import HostedClass
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import button, column, label, menu_button, restyle, row, set_tip
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace

_HOW = "Click tiles to pick who gets an order. Double-click one to watch its panel."
_NO_DRILL = "Give out work on the Hand out tab. Click tiles first to give it to only some."
_RELEASE = (
    "The next to join under the same name, as from another device, takes the seat and its work."
)


class WallTab(QWidget):
    """`seat` is the one whose panel is open in place of the tiles, or ""."""

    seat_changed = Signal()
    projector_wanted = Signal(str)  # a seat

    def __init__(self, workspace: Workspace, hosted: HostedClass) -> None:
        super().__init__()
        self._workspace = workspace
        self._hosted = hosted
        self.seat = ""
        self.grid = TileGrid()
        self.empty = label("No one has joined yet.", "muted")
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.orders = OrderBar(hosted)
        self.audience = TitleLabel()
        self.everyone = button("Everyone", self.grid.clearSelection)
        self.watch = button("Watch", self._watch_picked)
        self.back = button("Back to the wall", self._back)
        self.project = button("Put on the projector", self._project)
        self.station = menu_button(
            "Station", {"Remove from the class…": self._remove, "Free the seat…": self._release}
        )
        self.first = TitleLabel("muted")
        self.sent = TitleLabel("muted")
        self.sort = QCheckBox("Neediest first")
        set_tip(self.sort, "Move the tiles of those who need help to the top")
        self._stack = QStackedWidget()
        self._stack.addWidget(self.empty)
        self._stack.addWidget(self.grid)
        tools = self.everyone, self.watch, self.project, self.station, self.back
        top = row((self.audience, 2), (self.orders, 5), *tools, spacing=6)
        foot = row((self.first, 3), (self.sent, 2), self.sort)
        self.setLayout(column(top, (self._stack, 1), foot, spacing=4))
        self.grid.picked.connect(self._pick)
        self.grid.opened.connect(self._open)
        self.orders.gave.connect(self.sent.show_title)
        self.sort.toggled.connect(self._sort)
        workspace.theme_changed.connect(self.grid.viewport().update)

    @cached_property
    def watched(self) -> WatchedPanel:
        made = WatchedPanel(self._workspace, self._hosted, public=False)
        self._stack.addWidget(made)
        return made

    def refresh(self) -> None:
        hosted = self._hosted
        if self.seat and not hosted.name_of(self.seat):
            self._open("")
            return
        faces = hosted.faces(self._workspace.units)
        self.grid.show_faces(faces, hosted.picked)
        tiles = self.grid if faces else self.empty
        self._stack.setCurrentWidget(self.watched if self.seat else tiles)
        self.audience.show_title(f"To {hosted.name_of(self.seat) or hosted.audience}")
        self.orders.refresh()
        for each in (self.everyone, self.watch, self.station, self.sort):
            each.setVisible(not self.seat)
        for each in (self.back, self.project):
            each.setVisible(bool(self.seat))
        for each in (self.everyone, self.station):
            each.setEnabled(bool(hosted.picked))
        self.watch.setEnabled(len(hosted.picked) == 1)
        self.project.setEnabled(hosted.room.is_open)
        neediest = next((face for face in faces if face.rank == 1), None)
        drilling = bool(hosted.live_drills(None))
        self.sent.setVisible(drilling)
        advice = _HOW if drilling else _NO_DRILL
        words = f"Help first: {neediest.name} · {neediest.status}" if neediest else advice
        self.first.show_title(words)
        restyle(self.first, "role", neediest.tone if neediest else "muted")

    def _pick(self, seats: set[str]) -> None:
        self._hosted.picked = seats
        self.refresh()

    def _sort(self, on: bool) -> None:
        self._hosted.neediest_first = on
        self.refresh()

    def _watch_picked(self) -> None:
        self._open(next(iter(self._hosted.picked)))

    def _back(self) -> None:
        self._open("")

    def _open(self, seat: str) -> None:
        self.seat = seat
        self.orders.seat = seat
        self._hosted.picked = set()
        self.seat_changed.emit()
        self.refresh()
        (self.back if seat else self.grid).setFocus()

    def _project(self) -> None:
        self.projector_wanted.emit(self.seat)

    def _remove(self) -> None:
        hosted = self._hosted
        text = f"Remove {hosted.audience} from the class? The work that has come in stays."
        if dialogs.confirm(self, "Remove", text, "Remove"):
            with dialogs.explaining(self, "Cannot remove the station"):
                for seat in hosted.seats or ():
                    hosted.room.remove(seat)

    def _release(self) -> None:
        hosted = self._hosted
        text = f"Free the seat of {hosted.audience}? {_RELEASE}"
        if dialogs.confirm(self, "Free the seat", text, "Free it"):
            with dialogs.explaining(self, "Cannot free the seat"):
                for seat in hosted.seats or ():
                    hosted.room.release(seat)
