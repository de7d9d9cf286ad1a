"""Choosing what to hand out: a drill, new problems, a saved worksheet, or a relay's pairs."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QGridLayout, QSpinBox, QWidget

from trainer.classroom.messages import Activity
from trainer.errors import InputError
from trainer.gui.models.classroom.handouts import practice_set
from trainer.gui.models.classroom.hosted_class import EVERYONE, HostedClass
from trainer.gui.models.classroom.pairing import Pairing
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.jobs import Job
from trainer.gui.widgets.scenario_picker import ScenarioDialog
from trainer.gui.widgets.styled import (
    button,
    choice,
    column,
    holder,
    label,
    narrow_choice,
    row,
    scrolled,
)
from trainer.gui.workspace import Workspace
from trainer.job_progress import Progress
from trainer.records.worksheets.stored import WorksheetLabel
from trainer.scenario.controls.phrases import Side
from trainer.training.drills.relay.session import BUILT_IN
from trainer.training.topics import LEVELS, Topic
from trainer.training.worksheets.sheet import Worksheet

_MOST_PROBLEMS = 20
_CANNOT = "Cannot hand it out"
_NO_WORKSHEET = "There is no worksheet yet. Make one on the Worksheets page, with its time limit."
_TITLES_AND_NOTES = {
    Activity.PRACTICE: (
        "Hand out a practice set",
        "Each first answer counts, and is graded right or wrong at once.",
    ),
    Activity.WORKSHEET: (
        "Hand out a worksheet",
        "Its time limit, set on the Worksheets page, runs for each trainee from when it reaches"
        " them. The key stays here until you open review.",
    ),
    Activity.POLL: (
        "Ask one problem at a time",
        "Everyone has the same figures and no time limit. Each key is shown when you reveal it.",
    ),
}
_SPENT = "Do not use a worksheet that is still to be a test."
_RELAY = (
    "Each pair pumps one relay, and is scored together. A trainee with no partner pumps the attack"
    " engine, fed by the built-in operator."
)
_ROW = 40  # pixels
_MOST_ROWS = 9


class DrillDialog(ScenarioDialog):
    def __init__(self, workspace: Workspace, parent: QWidget, audience: str) -> None:
        super().__init__(workspace, parent, "drill-first-line", lambda each: each.drill)
        self.setWindowTitle(f"Hand out a drill to {audience}")
        self.open_button.setText("Hand out" + " to those picked" * (audience != EVERYONE))
        self.browser.list.hideColumn(1)  # it would say "Drill" of each
        self.from_cab = QCheckBox("Start from the cab")
        self.buttons.insertWidget(1, self.from_cab)


class _HandoutDialog(QDialog):
    def _lay_out(self, activity: Activity, audience: str, *fields: QWidget) -> None:
        title, note = _TITLES_AND_NOTES[activity]
        self.setWindowTitle(title)
        self.go = button("Hand out", self.accept, "primary")
        self.go.setDefault(True)
        words = label(f"{note}\n\nIt goes to {audience}.", "muted", wrap=True)
        buttons = row(None, button("Cancel", self.reject), self.go)
        self.setLayout(column(*fields, words, None, buttons, spacing=12, margin=16))
        self.setMinimumWidth(480)


class PracticeSetDialog(_HandoutDialog):
    def __init__(self, parent: QWidget, activity: Activity, audience: str) -> None:
        super().__init__(parent)
        self.topic = choice("Topic", [("Mixed topics", ""), *((t.label, t.value) for t in Topic)])
        self.level = choice("Level", ((f"Level {level}", level) for level in LEVELS))
        self.count = QSpinBox(minimum=1, maximum=_MOST_PROBLEMS, value=5)
        named = {"Topic": self.topic, "Level": self.level, "Problems": self.count}
        fields = (LabeledField(name, control) for name, control in named.items())
        self._lay_out(activity, audience, *fields)


class WorksheetDialog(_HandoutDialog):
    def __init__(
        self, parent: QWidget, activity: Activity, audience: str, saved: list[WorksheetLabel]
    ) -> None:
        super().__init__(parent)
        listed = ((each.caption, each.id) for each in saved)
        self.sheet = narrow_choice("Worksheet", listed)
        field = LabeledField("Worksheet", self.sheet)
        warnings = [label(_SPENT, "warning")] if activity is Activity.POLL else []
        self._lay_out(activity, audience, field, *warnings)


class PaperChooser(QObject):
    """Asks which questions, makes or opens them, and hands them out as one kind of activity."""

    handed_out = Signal()

    def __init__(
        self, tab: QWidget, workspace: Workspace, hosted: HostedClass, activity: Activity
    ) -> None:
        super().__init__(tab)
        self._tab = tab
        self._workspace = workspace
        self._hosted = hosted
        self._activity = activity

    def choose_problems(self) -> None:
        dialog = PracticeSetDialog(self._tab, self._activity, self._hosted.audience)
        dialog.accepted.connect(partial(self._make_problems, dialog))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _make_problems(self, dialog: PracticeSetDialog) -> None:
        topic = Topic(name) if (name := dialog.topic.currentData()) else None
        terms = topic, dialog.level.currentData(), dialog.count.value()
        self._hand_out("Making the problems", partial(practice_set, self._workspace, *terms))

    def choose_worksheet(self) -> None:
        with dialogs.explaining(self._tab, _CANNOT):
            if not (saved := self._workspace.records.worksheets.labels()):
                raise InputError(_NO_WORKSHEET)
            dialog = WorksheetDialog(self._tab, self._activity, self._hosted.audience, saved)
            dialog.accepted.connect(partial(self._open_worksheet, dialog))
            dialog.finished.connect(dialog.deleteLater)
            dialog.open()

    def _open_worksheet(self, dialog: WorksheetDialog) -> None:
        id_ = dialog.sheet.currentData()
        stored = self._workspace.records.worksheets
        self._hand_out("Handing out the worksheet", lambda _: stored.open(id_).sheet)

    def _hand_out(self, doing: str, prepare: Callable[[Progress], Worksheet]) -> None:
        assignments = self._hosted.room.assignments
        seats = self._hosted.seats

        def work(progress: Progress) -> None:
            progress(0, 1)
            sheet = prepare(progress)
            progress(1, 1)  # the last chance to cancel
            assignments.hand_out(sheet, self._activity, seats)

        Job(self._tab, doing, work, lambda _: self.handed_out.emit())


class PairsDialog(QDialog):
    """`names` goes by seat. To choose a trainee for an engine swaps two trainees' places."""

    def __init__(self, parent: QWidget, audience: str, names: dict[str, str]) -> None:
        super().__init__(parent)
        self._pairing = Pairing(list(names))
        self._paired = True
        self.engines = []
        grid = QGridLayout()
        for side_at, side in enumerate(Side):
            grid.addWidget(label(side.label, "heading"), 0, side_at)
            grid.setColumnStretch(side_at, 1)
        for place in range(len(names)):
            pair, side_at = divmod(place, 2)
            if not side_at and place == len(names) - 1:
                grid.addWidget(label(BUILT_IN, "muted"), pair + 1, 0)
                side_at = 1
            options = ((name, seat) for seat, name in names.items())
            engine = narrow_choice(f"{list(Side)[side_at].label}, pair {pair + 1}", options)
            engine.activated.connect(partial(self._choose, place))
            grid.addWidget(engine, pair + 1, side_at)
            self.engines.append(engine)
        table = scrolled(holder(column(grid, None)))
        table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        table.setMinimumHeight(_ROW * min(grid.rowCount(), _MOST_ROWS))
        self.swap = button("Swap engines", self._swap)
        self.alone = button("Hand out with no pairs", self._go_alone)
        self.go = button("Hand out", self.accept, "primary")
        self.go.setDefault(True)
        words = label(f"{_RELAY}\n\nIt goes to {audience}.", "muted", wrap=True)
        buttons = row(self.swap, self.alone, None, button("Cancel", self.reject), self.go)
        self.setLayout(column((table, 1), words, buttons, spacing=12, margin=16))
        self.setWindowTitle("Pair the trainees")
        self.setMinimumWidth(580)
        self._show_places()

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return self._pairing.pairs if self._paired else []

    def _choose(self, place: int, _: int) -> None:
        self._pairing.put(self.engines[place].currentData(), place)
        self._show_places()

    def _swap(self) -> None:
        self._pairing.swap_engines()
        self._show_places()

    def _go_alone(self) -> None:
        self._paired = False
        self.accept()

    def _show_places(self) -> None:
        for engine, seat in zip(self.engines, self._pairing.places, strict=True):
            engine.setCurrentIndex(engine.findData(seat))
