"""The service test's screen: the panel, and beside it the guide, the pitot and the readings."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from trainer.gui.drill.clock_controls import leave_focus
from trainer.gui.drill.service_test.pitot_gauge import PitotGauge
from trainer.gui.drill.service_test.tips_form import TipsForm
from trainer.gui.models.service_run import ServiceRun
from trainer.gui.widgets.export_status import ExportStatus, paper_size, say
from trainer.gui.widgets.pump_panel.panel import PumpPanel
from trainer.gui.widgets.running.notice_strip import NoticeStrip
from trainer.gui.widgets.running.runner import Runner
from trainer.gui.widgets.running.soundtrack import Soundtrack
from trainer.gui.widgets.shortcuts import Shortcut, ShortcutSheet, bind, listed
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    holder,
    label,
    menu_button,
    restyle,
    row,
    scrolled,
    set_tip,
)
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.reports.paper import Paper
from trainer.reports.service_test_form import service_test_form
from trainer.scenario.controls.commands import Command
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills.scoring.stored_text import points
from trainer.training.drills.service_test import marking, wording
from trainer.training.drills.service_test.readings import pitot
from trainer.training.drills.service_test.site import NAME, Tips
from trainer.units import clock

HOLD_SPEED = 60
_SIDE_WIDTH = 400
_VOID = " A reading taken now is void, and fails your test."


class ServiceScreen(QWidget):
    """It shows a `ServiceRun`, which must be loaded first."""

    left = Signal()
    debrief_wanted = Signal()
    run: ServiceRun

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._shown: object = None  # the state that the guide was last built for
        self._relaying = False  # other tips are being chosen
        self.runner = Runner(self, waits_for_dialogs=True)
        self.title = TitleLabel()
        self.clock = label(role="heading")
        self.end = button("End", self.left.emit)
        self.keys = button("Keys", self._show_keys)
        self.notice = NoticeStrip()
        self.panel = PumpPanel(workspace, workspace.engine)
        self.required = label(role="muted", wrap=True)
        self.instruction = label(wrap=True)
        self.form = TipsForm()
        self.pitot = PitotGauge(workspace.units)
        self.targets = label(role="heading", wrap=True)
        self.hint = label(wrap=True)
        self.said = label(wrap=True)
        self.read = button("Take the reading", self._read, "primary")
        self.other_tips = button("Other tips", self._choose_again)
        self.passes = button("The pump passes", partial(self._conclude, passes=True))
        self.fails = button("The pump fails", partial(self._conclude, passes=False))
        self.paper = menu_button("Test form", {"Save PDF…": self._save, "Print…": self._print})
        self.debrief = button("Debrief", self.debrief_wanted.emit, "primary")
        self.status = ExportStatus()
        self.log = label(wrap=True)
        self._lay_out()
        self._keys = [
            Shortcut("N", "Take the reading", self.read.click),
            Shortcut("Esc", "Back to the panel's keys", self.panel.setFocus),
            Shortcut("?", "List the keys", self.keys.click),
        ]
        bind(self, self._keys)
        set_tip(self.read, "Write down what the gauges show (N)")
        Soundtrack(self.runner, self.panel, workspace.audio)
        self.runner.advanced.connect(self._show)
        self.panel.command.connect(self._give)
        self.form.handed_in.connect(self._hand_in)
        workspace.units_changed.connect(self._change_units)

    def _lay_out(self) -> None:
        bar = holder(row((self.title, 1), self.clock, self.end, self.keys, spacing=6))
        self._tube = holder(row(self.pitot, (self.targets, 1), spacing=12))
        self._reading = holder(column(self.hint, row((self.read, 1), self.other_tips)))
        self._deciding = holder(row(self.passes, self.fails))
        self._after = holder(row(self.paper, self.debrief))
        steps = self.form, self._tube, self._reading, self._deciding, self._after
        self.guide = Card("Test", self.required, self.instruction, *steps, self.said, self.status)
        found = Card("Found so far", self.log)
        side = scrolled(holder(column(self.guide, found, None, spacing=6)))
        side.setFixedWidth(_SIDE_WIDTH)
        left = column(bar, self.notice, (self.panel, 1), spacing=6)
        self.setLayout(row((left, 1), side, spacing=6, margin=6))
        self.setFocusProxy(self.panel)
        leave_focus(bar)
        leave_focus(self._reading)

    def load(self, run: ServiceRun) -> None:
        self.run = run
        self._shown = None
        self._relaying = False
        test = run.test
        names = (test.session.heading.trainee, test.site.title, test.site.engine.title)
        self.title.show_title(" · ".join(filter(None, names)))
        self.panel.set_engine(test.site.engine)
        say(self.status, "")
        self.runner.set_paused(False)
        self.runner.start(test)

    def _show(self, now: Snapshot) -> None:
        run = self.run
        test = run.test
        units = self._workspace.units
        holding = bool(test.hold_left)
        state = (test.place, len(test.readings), len(test.workings), holding, run.ended, units)
        if (state, self._relaying) != self._shown:
            self._shown = state, self._relaying
            self._follow()
        self.clock.setText(f"{HOLD_SPEED}×  " * holding + clock(now.time))
        self.notice.say_while(run.trouble or test.session.simulation.unsolved)
        self.panel.show_snapshot(now)
        self.pitot.show_pressure(pitot(now))
        if not run.ended:
            self.instruction.setText(wording.instruction(test, units))
        hint, ready = wording.readiness(test)
        say(self.hint, hint + _VOID * bool(hint and test.flaw), "good" if ready else "warning")
        restyle(self.read, "role", "primary" if ready else "")
        say(self.said, run.said, "bad" if run.amiss else "muted")

    def _follow(self) -> None:
        """Show what belongs to the step in hand."""
        run = self.run
        test = run.test
        units = self._workspace.units
        part = None if run.ended else test.part
        holding = bool(test.hold_left)
        choosing = part is not None and (test.needs_working or self._relaying)
        self.runner.speed = HOLD_SPEED if holding else 1
        self.runner.set_paused(part is None)
        self.panel.set_read_only(holding or part is None)
        self.end.setText("End" if run.begun and not run.ended else "Back")
        self.guide.set_title(
            f"{test.place + 1} of {len(test.parts)}: {part.title}" if part else "Conclusion"
        )
        say(self.required, wording.requirement(test, part, units) if part else "", "muted")
        self.targets.setText(wording.targets(test, units))
        self.log.setText(wording.summary(test, units))
        if part and choosing:
            self.form.ask(part, test.tips, units)
        self.form.setVisible(choosing)
        self._tube.setVisible(bool(part and part.flow) and not choosing)
        self._reading.setVisible(part is not None and not choosing)
        self.read.setEnabled(not holding)
        self.other_tips.setVisible(bool(part and part.needs_tips and not test.taken))
        self._deciding.setVisible(part is None and not run.ended)
        self._after.setVisible(run.ended)
        if run.ended:
            card = marking.scorecard(test)
            self.guide.set_title(f"Your result: {card.result}, {points(card.score)} of 100")
            self.instruction.setText(f"{card.grounds}\n\n{wording.verdict(test)}")
        elif part:
            self.panel.setFocus()

    def _refresh(self) -> None:
        self._show(self.run.test.snapshot)

    def _change_units(self) -> None:
        self.pitot.set_units(self._workspace.units)
        if self.runner.run:
            self._refresh()

    def _give(self, command: Command) -> None:
        self.run.give(command)
        self.runner.advance(0)

    def _hand_in(self, tips: Tips, pitot_wanted: float, gauge: float | None) -> None:
        if self.run.lay_out(tips, pitot_wanted, gauge, self._workspace.units):
            self._relaying = False
        self._refresh()

    def _choose_again(self) -> None:
        self._relaying = True
        self._refresh()

    def _read(self) -> None:
        if self.read.isVisible():
            self.run.take_reading(self._workspace.units)
            self._refresh()

    def _conclude(self, *, passes: bool) -> None:
        self.run.conclude(passes=passes)
        self._refresh()

    def test_form(self) -> Paper:
        units = self._workspace.units
        size = paper_size(self._workspace, units)
        return service_test_form(self.run.recording(), units, size)

    def _save(self) -> None:
        paper = self.test_form()
        self.status.save_pdf("the test form", NAME, lambda _: paper)

    def _print(self) -> None:
        paper = self.test_form()
        self.status.send("the test form", paper.size, lambda _: paper)

    def _show_keys(self) -> None:
        sheet = ShortcutSheet(self, *self.panel.key_sheet(), {"The test": listed(self._keys)})
        sheet.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet.show()
