"""The debrief: the panel replayed, the traces, the scorecard and the notes."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QTabWidget, QWidget

from trainer.errors import InputError
from trainer.gui.drill.checklist_view import ChecklistView
from trainer.gui.drill.mark_list import MarkList
from trainer.gui.drill.recording_list import FILE_KIND
from trainer.gui.drill.replay import Transport
from trainer.gui.drill.result_dialog import ResultDialog
from trainer.gui.drill.scorecard_view import ScorecardView
from trainer.gui.drill.traces import Traces
from trainer.gui.models.debriefed_run import DebriefedRun
from trainer.gui.models.drill_words import result_sign
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import ExportStatus, paper_size, say
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.jobs import awaited
from trainer.gui.widgets.projector import enlarge_text
from trainer.gui.widgets.pump_panel.panel import PumpPanel
from trainer.gui.widgets.running.crew_table import CrewTable
from trainer.gui.widgets.running.quick_entry import QuickEntry
from trainer.gui.widgets.running.radio_log import RadioLog
from trainer.gui.widgets.running.soundtrack import Soundtrack
from trainer.gui.widgets.shortcuts import Shortcut, bind
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    holder,
    label,
    lettered,
    menu_button,
    narrow_choice,
    restyle,
    row,
)
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.records.drills import Recorder
from trainer.reports.paper import Paper
from trainer.reports.service_test_form import service_test_form
from trainer.scenario.saving import file_name
from trainer.training.drills import recording_file
from trainer.training.drills.examination import Examination, ResultOverride
from trainer.training.drills.observing.frames import Frame
from trainer.training.drills.recording import Recording
from trainer.training.drills.run_log import EntryKind
from trainer.training.drills.scoring.stored_text import points
from trainer.units import dated


class Debrief(QWidget):
    """With a recorder, notes, marks and an override are saved as they are made."""

    left = Signal()
    again = Signal()
    next_turn = Signal()

    run: DebriefedRun

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._frame: Frame | None = None
        self.title = TitleLabel()
        self.result = lettered(label(), "result")
        self.grounds = label(role="muted", wrap=True)
        self.status = ExportStatus()
        self.back = button("‹ Drills", self.left.emit)
        self.repeat = button("Run again", self.again.emit)
        self.next = button("Next", self.next_turn.emit, "primary")
        self.keep = button("Keep in the records", self._keep)
        self.sheet = menu_button(
            "Skill sheet", {"Save PDF…": self._save_sheet, "Print…": self._print_sheet}
        )
        self.form = menu_button(
            "Test form", {"Save PDF…": self._save_form, "Print…": self._print_form}
        )
        self.export = button("Export…", self._export)
        self.compare = narrow_choice("Compare with an earlier attempt")
        self.panel = PumpPanel(workspace, workspace.engine)
        self.transport = Transport()
        self.traces = Traces(workspace)
        self.card = ScorecardView()
        self.checklist = ChecklistView()
        self.override = button("Override…", self._ask_override)
        self.log = MarkList(workspace)
        self.note = QuickEntry("Add a note here", self._add_note)
        self.remove = button("Remove", self._remove_note)
        self.fireground = FiregroundView()
        self.crews = CrewTable()
        self.radio = RadioLog(workspace)
        self.radio.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.panel.set_read_only(True)
        self._lay_out()
        Soundtrack(self.transport.runner, self.panel, workspace.audio)
        self.transport.moved.connect(self._show)
        for seeker in (self.traces.sought, self.card.sought, self.log.picked):
            seeker.connect(self.transport.seek)
        self.checklist.changed.connect(self._mark)
        self.compare.activated.connect(self._compare)
        self.log.currentRowChanged.connect(self._offer_removal)
        workspace.units_changed.connect(self._write)
        workspace.theme_changed.connect(self._write)
        bind(self, [Shortcut("K Pause", "", self.transport.switch)])

    @property
    def recording(self) -> Recording:
        return self.run.recording

    def _lay_out(self) -> None:
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Debrief")
        notes = row((self.note, 1), self.remove)
        self.tabs.addTab(holder(column((self.card, 1), self.compare)), "Scorecard")
        self.tabs.addTab(holder(column((self.log, 1), notes)), "Log and notes")
        scene = column((self.fireground, 3), self.crews, (self.radio, 1))
        self.tabs.addTab(holder(scene), "Fireground")
        self.tabs.addTab(self.checklist, "Checklist")
        self.tabs.setStyleSheet("QTabBar::tab { padding-left: 8px; padding-right: 8px; }")
        self._side = Card("", self.result, self.grounds, self.status, (self.tabs, 1))
        self._side.body.setSpacing(4)
        self._side.body.setContentsMargins(10, 4, 10, 8)
        for part in (self.tabs, self.traces):
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        papers = self.form, self.sheet, self.export
        actions = self.keep, self.override, *papers, self.repeat, self.next
        bar = row(self.back, (self.title, 1), *actions, spacing=6)
        left = QSplitter(Qt.Orientation.Vertical)
        left.addWidget(self.panel)
        left.addWidget(holder(column(self.transport, (self.traces, 1), spacing=4)))
        left.setSizes([6200, 3800])
        self.traces.setMinimumHeight(130)
        self.setLayout(column(bar, (row((left, 1), self._side, spacing=6), 1), spacing=6, margin=6))
        self.setMinimumSize(1040, 540)
        self.setFocusProxy(self.transport.slider)

    def show_recording(
        self,
        recording: Recording,
        recorder: Recorder | None,
        *,
        keepable: bool = False,
        trouble: str = "",
    ) -> None:
        self.run = DebriefedRun(self._workspace, recording, recorder, unsaved=bool(trouble))
        self._frame = None
        title = (recording.name, recording.scenario.title, dated(recording.heading.started))
        self.title.show_title(" · ".join(title))
        self.keep.setVisible(keepable or bool(trouble))
        self.form.setVisible(bool(recording.ledger.findings))
        say(self.status, trouble, "bad")
        self.note.clear()
        self.checklist.show_examination(recording.examination, recording.scenario.drill)
        self.tabs.setCurrentIndex(0)
        self.panel.set_engine(recording.scenario.engine)
        self._list_earlier()
        self.transport.load(recording)
        self._write()

    def offer_examining(self, offered: bool) -> None:
        """Show or hide what is the examiner's alone: the override and the checklist."""
        self.override.setVisible(offered)
        self.tabs.setTabVisible(self.tabs.indexOf(self.checklist), offered)

    def _list_earlier(self) -> None:
        self._others = self.run.other_attempts()
        self.compare.clear()
        self.compare.addItem(
            "Compare with another attempt…" if self._others else "No other attempt to compare with"
        )
        for each in self._others:
            self.compare.addItem(
                f"{dated(each.started)} · {points(each.score)} · {each.trainee or 'No name'}"
            )
        self.compare.setEnabled(bool(self._others))

    def _compare(self, place: int) -> None:
        with dialogs.explaining(self, "Cannot open that attempt"):
            other = self._others[place - 1] if place else None
            awaited(self, "Opening the attempt", partial(self.run.compare_with, other))
        self._write()

    def _write(self) -> None:
        if self._frame is None:
            return
        recording = self.recording
        ledger = self.recording.ledger
        card = ledger.card
        compared = self.run.compared
        sign, colour = result_sign(recording.result)
        self.result.setText(f"{sign} {recording.result}: {points(card.score)} of 100")
        restyle(self.result, "role", colour)
        grounds = recording.computed_grounds
        if recording.examination.override:  # its reason may be long, so the scorecard has it
            grounds = f"Overridden by the examiner. Computed result: {recording.computed_result}."
        earlier = compared.ledger.card if compared else None
        was = ""
        if compared:
            was = f" Compared: {compared.result.lower()}, {points(compared.ledger.card.score)}."
        self.grounds.setText(f"{grounds} {recording.circumstances}.{was}")
        self.card.show_card(recording, earlier, self._workspace.units)
        self.log.show_marks([*ledger.marks, *ledger.notes])
        self.traces.show_recording(recording, self.run.compared)
        self._offer_removal()
        frame = self._frame
        self._frame = None
        self._show(frame)

    def _show(self, frame: Frame) -> None:
        if frame is self._frame:
            return
        self._frame = frame
        now = frame.now
        units = self._workspace.units
        self.panel.show_snapshot(now, damped=self.transport.playing)
        self.traces.show_time(now.time)
        self.fireground.show_scenario(self.recording.scenario, units, now.layout)
        self.fireground.set_snapshot(now)
        self.crews.show_frame(frame, units)
        self.radio.show_snapshot(now)

    def _offer_removal(self) -> None:
        mark = self.log.current
        self.remove.setEnabled(mark is not None and mark.source is EntryKind.NOTE)

    def _add_note(self, text: str) -> None:
        self._change(self.recording.noted(text, self.transport.time))

    def _remove_note(self) -> None:
        notes = list(self.recording.ledger.notes)
        if (note := self.log.current) in notes and note:
            notes.remove(note)
            self._change(self.recording.with_notes(notes))

    def _mark(self, marked: Examination) -> None:
        override = self.recording.examination.override
        self._change(self.recording.examined(replace(marked, override=override)))

    def _ask_override(self) -> None:
        dialog = ResultDialog(self, self.recording, self._workspace.recall("examiner", ""))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self._set_override(dialog.override))
        dialog.open()

    def _set_override(self, override: ResultOverride | None) -> None:
        if override:
            self._workspace.remember("examiner", override.examiner)
        examination = replace(self.recording.examination, override=override)
        self._change(self.recording.examined(examination))

    def _change(self, recording: Recording) -> None:
        self.run.recording = recording
        self._write()
        if self.run.recorder:
            self._save()
        else:
            say(
                self.status,
                "This run is not in the records: export or keep it to save your changes.",
                "warning",
            )

    def _keep(self) -> None:
        if self._save():
            say(self.status, "It is in the records.")

    def _save(self) -> bool:
        try:
            if self.run.recorder:
                self.run.keep()
            else:  # every frame is still to be written
                awaited(self, "Keeping the run", lambda _: self.run.keep())
        except InputError as error:
            say(self.status, f"This run is not saved. {error}", "bad")
        else:
            say(self.status, "")
        self.keep.setVisible(self.run.unsaved)
        return not self.run.unsaved

    def _stem(self) -> str:
        recording = self.recording
        return file_name(f"{recording.heading.trainee} {recording.scenario.title}", "drill")

    def _skill_sheet(self) -> Paper:
        from trainer.reports.skill_sheet import skill_sheet

        self.note.hand_over()
        units = self._workspace.units
        return skill_sheet(self.recording, units, paper_size(self._workspace, units))

    def _save_sheet(self) -> None:
        paper = self._skill_sheet()
        self.status.save_pdf("the skill sheet", self._stem(), lambda _: paper)

    def _print_sheet(self) -> None:
        paper = self._skill_sheet()
        self.status.send("the skill sheet", paper.size, lambda _: paper)

    def _test_form(self) -> Paper:
        units = self._workspace.units
        return service_test_form(self.recording, units, paper_size(self._workspace, units))

    def _save_form(self) -> None:
        with dialogs.explaining(self, "Cannot make the test form"):
            paper = self._test_form()
            self.status.save_pdf("the test form", f"{self._stem()} form", lambda _: paper)

    def _print_form(self) -> None:
        with dialogs.explaining(self, "Cannot make the test form"):
            paper = self._test_form()
            self.status.send("the test form", paper.size, lambda _: paper)

    def _export(self) -> None:
        self.note.hand_over()
        name = self._stem() + recording_file.SUFFIX
        if path := dialogs.save_file(self, "Export the recording", name, FILE_KIND):
            with dialogs.explaining(self, "Cannot export the recording"):
                awaited(self, "Exporting the recording", lambda _: self.run.export(path))
                say(self.status, f"✓ Saved {path.name}.")

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._side.setFixedWidth(max(400, round(self.width() * 0.33)))
        enlarge_text(self, self.card, self.result, self.grounds, self.title, self.transport.clock)
