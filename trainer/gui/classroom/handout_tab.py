"""The instructor's Hand out tab: what has gone out, and who has handed it in."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from trainer.classroom.homework import ASSIGNMENT_SUFFIX, RESULTS_SUFFIX
from trainer.classroom.instructor.assignment import Assignment
from trainer.classroom.messages import Activity
from trainer.errors import InputError
from trainer.gui.classroom.handout_dialogs import DrillDialog, PairsDialog, PaperChooser
from trainer.gui.models.classroom.handouts import (
    AS_IT_STANDS,
    KINDS,
    HandIn,
    closing_warning,
    hand_ins,
    late_question,
    state_of,
)
from trainer.gui.models.classroom.hosted_class import HostedClass
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import ExportStatus, say
from trainer.gui.widgets.jobs import Job
from trainer.gui.widgets.styled import Card, button, listing, row, set_tip, show_rows
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.reports.worksheets.bundle import file_stem
from trainer.scenario.cab_start import from_the_cab
from trainer.scenario.model import Scenario

_CANNOT = "Cannot hand it out"


class HandoutTab(QWidget):
    drill_handed_out = Signal()
    traces_wanted = Signal(str)  # a drill's id

    def __init__(self, workspace: Workspace, hosted: HostedClass) -> None:
        super().__init__()
        self._workspace = workspace
        self._hosted = hosted
        self._work = hosted.room.assignments
        self._rows: dict[str, HandIn] = {}
        practice = PaperChooser(self, workspace, hosted, Activity.PRACTICE)
        worksheet = PaperChooser(self, workspace, hosted, Activity.WORKSHEET)
        practice.handed_out.connect(self.refresh)
        worksheet.handed_out.connect(self.refresh)
        self.audience = TitleLabel("muted")
        self.drill = button("A drill…", self._choose_drill)
        self.practice = button("A practice set…", practice.choose_problems)
        self.worksheet = button("A worksheet…", worksheet.choose_worksheet)
        self.kinds = row(self.drill, self.practice, self.worksheet, None)
        self.handed = listing("Handed out", ["Title", "Kind", "State"])
        self.save = button("Save as a file…", self._save)
        self.take = button("Collect from files…", self._choose_files)
        self.output = ExportStatus()
        self.count = TitleLabel()
        self.trainees = listing("Trainees", ["Name", "State", "Result", "Late"])
        self.collect = button("Collect", self._collect)
        self.review = button("Open review", self._review)
        self.accept_late = button("Accept late answers…", self._accept_late)
        self.results = button("Results", self._show_results)
        set_tip(self.save, "For homework or a blocked network. The file holds no key.")
        set_tip(self.collect, f"End it for everyone. {AS_IT_STANDS}")
        set_tip(self.review, "Show each trainee their own grades, with the key and the work")
        set_tip(self.accept_late, "See a trainee's answers that came after the end, and count them")
        files = row(self.save, self.take, None)
        left = Card("Hand out", self.kinds, self.audience, (self.handed, 1), self.output, files)
        tools = row(self.collect, self.review, self.accept_late, None, self.results)
        right = Card("", self.count, (self.trainees, 1), tools)
        self.setLayout(row((left, 4), (right, 5), spacing=10))
        self.handed.currentItemChanged.connect(self.refresh)

    @property
    def current(self) -> Assignment | None:
        at = self.handed.currentIndex().row()
        return self._work.all()[at] if at >= 0 else None

    @property
    def _late_seat(self) -> str:
        """The chosen trainee's if they have late answers, or else the first who has."""
        seats = list(self._rows)
        at = self.trainees.currentIndex().row()
        return next((seat for seat in seats[at : at + 1] + seats if self._rows[seat].late), "")

    def refresh(self) -> None:
        hosted = self._hosted
        self.audience.show_title(f"To {hosted.audience}. To choose who, pick tiles on the wall.")
        handed = self._work.all()
        new = len(handed) > self.handed.topLevelItemCount()
        show_rows(self.handed, [(a.title, KINDS[a.activity], state_of(a)) for a in handed])
        if new:
            self.handed.setCurrentIndex(self.handed.model().index(len(handed) - 1, 0))
        words = "Nothing has been handed out yet."
        rows = {}
        if current := self.current:
            try:
                rows = hand_ins(hosted.room, current)
                done = sum(each.finished for each in rows.values())
                expected = sum(each.expected for each in rows.values())
                words = f"{done} of {expected} handed in · {current.title}"
            except InputError as error:
                words = str(error)
        self._rows = rows
        show_rows(self.trainees, [(r.name, r.state, r.result, r.late) for r in rows.values()])
        self.count.show_title(words)
        self._enable()

    def _enable(self) -> None:
        current = self.current
        activity = current.activity if current else None
        self.save.setEnabled(activity not in (None, Activity.POLL))
        self.collect.setEnabled(current is not None and not current.closed)
        self.review.setVisible(activity is not Activity.DRILL)
        self.review.setEnabled(current is not None and not current.review)
        self.accept_late.setVisible(bool(self._late_seat))
        self.results.setVisible(activity in (Activity.DRILL, Activity.WORKSHEET))
        self.results.setText("Compare traces" if activity is Activity.DRILL else "Results")

    def _choose_drill(self) -> None:
        dialog = DrillDialog(self._workspace, self, self._hosted.audience)
        dialog.accepted.connect(partial(self._hand_out_drill, dialog))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _hand_out_drill(self, dialog: DrillDialog) -> None:
        assert dialog.path
        with dialogs.explaining(self, _CANNOT):
            drill = self._workspace.load(dialog.path)
            if dialog.from_cab.isChecked():
                drill = from_the_cab(drill)
            names = self._hosted.at_panels
            if not drill.spec.source_engine or len(names) < 2:
                self._set_up(drill)
                return
            pairing = PairsDialog(self, self._hosted.audience, names)
            pairing.accepted.connect(partial(self._set_up, drill, pairing))
            pairing.finished.connect(pairing.deleteLater)
            pairing.open()

    def _set_up(self, drill: Scenario, pairing: PairsDialog | None = None) -> None:
        with dialogs.explaining(self, _CANNOT):
            pairs = pairing.pairs if pairing else []
            self._work.hand_out_drill(drill, self._hosted.seats, pairs=pairs)
            self.refresh()
            self.drill_handed_out.emit()

    def _collect(self) -> None:
        if not (current := self.current):
            return
        with dialogs.explaining(self, "Cannot collect it"):
            text = f"End it for everyone? {AS_IT_STANDS}"
            text += closing_warning(self._hosted.room, current)
            if dialogs.confirm(self, "Collect", text, "Collect"):
                self._work.collect(current.id)
        self.refresh()

    def _review(self) -> None:
        if not (current := self.current):
            return
        with dialogs.explaining(self, "Cannot open review"):
            text = "Each trainee will see the key."
            if not current.closed and current.activity is Activity.PRACTICE:
                text = "Each trainee will see the key to each question that they have answered."
            else:
                text += f" It will be collected first. {AS_IT_STANDS}" * (not current.closed)
                text += closing_warning(self._hosted.room, current)
            if dialogs.confirm(self, "Open review", text, "Open review"):
                self._work.open_review(current.id)
        self.refresh()

    def _accept_late(self) -> None:
        if not ((current := self.current) and (seat := self._late_seat)):
            return
        with dialogs.explaining(self, "Cannot accept the answers"):
            text = late_question(self._hosted.room, current, seat)
            if dialogs.confirm(self, "Accept late answers", text, "Count them"):
                self._work.accept_late(current.id, seat)
        self.refresh()

    def _show_results(self) -> None:
        if not (current := self.current):
            return
        if current.activity is Activity.DRILL:
            self.traces_wanted.emit(current.id)
            return
        with dialogs.explaining(self, "Cannot show the results"):
            sheet = self._work.sheet(current.id)
            self._workspace.navigator.show_worksheets().open_results(sheet.id)

    def _save(self) -> None:
        if current := self.current:
            name = file_stem(current.title, "assignment") + ASSIGNMENT_SUFFIX
            id_ = current.id
            self.output.save("the assignment", name, lambda p, _: self._work.save_file(id_, p))

    def _choose_files(self) -> None:
        if paths := dialogs.open_files(self, "Collect results", f"Results (*{RESULTS_SUFFIX})"):
            Job(self, "Collecting", lambda _: self._hosted.take_files(paths), self.report)

    def report(self, outcome: tuple[list[str], list[str]]) -> None:
        """Say what came of some results files. Any that was refused gets a message."""
        taken, refused = outcome
        words = f"{len(taken)} of {len(taken) + len(refused)} files taken in."
        if len(taken) == 1 and not refused:
            words = taken[0]
        say(self.output, words, "bad" if refused else "good")
        if refused:
            dialogs.tell(self, "Not taken in", "\n\n".join(refused[:10]), warning=True)
        self._hosted.look()
        self.refresh()
