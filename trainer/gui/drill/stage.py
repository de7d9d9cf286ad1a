"""The trainee's screen. Only its gauges and its radio tell how things stand."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from trainer.gui.drill.clock_controls import GoButton, leave_focus
from trainer.gui.drill.conductor import Conductor
from trainer.gui.drill.radio_card import RadioCard
from trainer.gui.models.drill_words import ENDING_EARLY
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.projector import enlarge_text
from trainer.gui.widgets.pump_panel.panel import PumpPanel
from trainer.gui.widgets.running.notice_strip import NoticeStrip
from trainer.gui.widgets.running.runner import SPEEDS
from trainer.gui.widgets.running.setup_words import setup_line
from trainer.gui.widgets.running.soundtrack import Soundtrack
from trainer.gui.widgets.shortcuts import Shortcut, ShortcutSheet, bind, listed
from trainer.gui.widgets.styled import (
    Card,
    button,
    choice,
    column,
    holder,
    label,
    restyle,
    row,
    scrolled,
    set_tip,
)
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills.operator import Operator
from trainer.training.procedure.wording import words
from trainer.units import clock

_READY = "Study the lay and work out your pressure. The clock runs from Start."
_CLASS_READY = "Study the lay and work out your pressure. The instructor starts the clock."
_CLASS_FROZEN = "The instructor has frozen the drill."
_WATCH = "Watch the gauges and listen to the radio."
_LISTEN = "Answer the crews, and report what your gauges tell you."


class Stage(QWidget):
    """A docked console goes into `dock`, in place of the briefing."""

    left = Signal()  # before the drill has begun
    console_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        conductor = Conductor(workspace, self)
        self.conductor = conductor
        self.title = TitleLabel()
        self.clock = label(role="heading")
        self.go = GoButton(conductor)
        self.end = button("End", self._end)
        self.speed = choice("Speed", ((f"{speed}×", speed) for speed in SPEEDS))
        self.console_button = button("Console", self.console_wanted.emit)
        self.brief = button("Briefing", self._brief)
        self.keys = button("Keys", self._show_keys)
        self.notice = NoticeStrip()
        self.panel = PumpPanel(workspace, workspace.engine)
        self.radio = RadioCard(workspace)
        self.fireground = FiregroundView()
        self.story = label(wrap=True)
        self.setup = label(role="muted", wrap=True)
        self.prompt = label(role="warning", wrap=True)
        self.prompt.setStyleSheet("font-weight: bold;")
        self._lay_out()
        self._bind_keys()
        Soundtrack(conductor.runner, self.panel, workspace.audio)
        conductor.loaded.connect(self._load)
        conductor.shown.connect(self._show)
        conductor.changed.connect(self._follow)
        conductor.scored.connect(self._prompt)
        self.panel.command.connect(conductor.give)
        self.radio.answered.connect(conductor.answer)
        self.speed.currentIndexChanged.connect(self._change_speed)
        workspace.units_changed.connect(self._draw)

    def _lay_out(self) -> None:
        controls = self.clock, self.go, self.speed, self.end, self.console_button
        self._bar = holder(row((self.title, 1), *controls, self.brief, self.keys, spacing=6))
        self.clock.setAccessibleName("Time")
        words = scrolled(holder(column(self.story, self.setup, None)))
        self.briefing = Card("Briefing", self.prompt, (words, 1))
        self.picture = Card("", (self.fireground, 1))
        self.picture.body.setContentsMargins(6, 6, 6, 6)
        for card in (self.picture, self.briefing):
            card.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.dock = column((self.picture, 5), (self.briefing, 4), spacing=6)
        self._side = holder(self.dock)
        left = column(self._bar, self.notice, (self.panel, 1), self.radio, spacing=6)
        self.setLayout(row((left, 1), self._side, spacing=6, margin=6))
        self.setMinimumSize(1040, 540)
        self.setFocusProxy(self.panel)
        leave_focus(self._bar)
        leave_focus(self.radio)

    def _bind_keys(self) -> None:
        buttons = (
            ("K Pause", "Start, freeze or resume", self.go),
            ("D", "Report a problem", self.radio.report),
            ("A", "Ask for a repair", self.radio.request),
            ("Shift+O", "Call the other engine of a relay", self.radio.partner),
            ("N", "Read the briefing", self.brief),
            ("F9", "Show or hide the instructor's console", self.console_button),
            ("Ctrl+E", "End the drill", self.end),
            ("?", "List the keys", self.keys),
        )
        self._keys = [Shortcut(keys, does, each.click) for keys, does, each in buttons]
        self._keys[1:1] = self.radio.calls.keys
        self._keys.insert(-1, Shortcut("Esc", "Back to the panel's keys", self.panel.setFocus))
        for keys, does, each in buttons:
            set_tip(each, f"{does} ({keys.split()[0]})")
        bind(self, self._keys)

    def _load(self) -> None:
        session = self.conductor.session
        scenario = session.scenario
        shown = session.pilot is not None
        relay = session.snapshot.relay
        trainee = session.heading.trainee or "No trainee chosen"
        heading = (trainee, relay.side.label if relay else "", scenario.title)
        self.title.show_title(" · ".join(filter(None, heading)))
        self.story.setText(scenario.spec.briefing or "Pump the lay as it is drawn.")
        self.setup.setText(setup_line(scenario))
        self.panel.set_engine(scenario.engine)
        self.panel.point_at("")
        self.fireground.set_faults_hidden(not shown)
        self.fireground.set_readouts(shown)
        self.speed.setCurrentIndex(0)
        self.speed.setVisible(not session.heading.led)
        in_class = self.conductor.run.in_class
        for each in (self.go, self.end, self.console_button):
            offered = not in_class and (session.heading.led or each is not self.console_button)
            each.setVisible(offered)
            each.setEnabled(offered)
        self._draw()

    def _draw(self) -> None:
        if self.conductor.active:
            scenario = self.conductor.session.scenario
            now = self.conductor.snapshot
            self.fireground.show_scenario(scenario, self._workspace.units, now.layout)
            self.fireground.set_snapshot(now)

    def _show(self, now: Snapshot) -> None:
        conductor = self.conductor
        session = self.conductor.session
        frozen = "Frozen at " if conductor.frozen and conductor.run.begun else ""
        self.clock.setText(f"{frozen}{clock(now.time)} of {clock(session.duration)}")
        self.fireground.follow(now)
        self.radio.show_relay(now.relay)
        self.radio.show_lay(session.scenario, now.layout)
        self.radio.log.show_snapshot(now)
        self.notice.say_while(session.notice)
        if isinstance(session.pilot, Operator):
            move = session.pilot.doing(now.time)
            engine = session.scenario.engine
            units = self._workspace.units
            self.prompt.setText(words(move, engine, units) if move else _WATCH)
            self.panel.point_at(move.act.control if move else "")
        self.panel.show_snapshot(now, damped=not conductor.frozen)

    def _follow(self) -> None:
        conductor = self.conductor
        working = not (conductor.frozen or conductor.session.pilot)
        self.panel.set_read_only(not working)
        self.radio.allow(working)
        restyle(
            self.clock, "role", "warning" if conductor.frozen and conductor.run.begun else "heading"
        )
        self.end.setText("End" if conductor.run.begun else "Back")
        self._prompt()
        self._show(conductor.snapshot)
        if working:
            self.panel.setFocus()

    def _prompt(self) -> None:
        conductor = self.conductor
        if conductor.run.in_class and conductor.frozen:
            self.prompt.setText(_CLASS_FROZEN if conductor.run.begun else _CLASS_READY)
        elif not (conductor.session.pilot and conductor.run.begun):
            self.prompt.setText(
                conductor.run.trouble or (_LISTEN if conductor.run.begun else _READY)
            )

    def _change_speed(self) -> None:
        self.conductor.runner.speed = self.speed.currentData()
        self.panel.setFocus()

    def _end(self) -> None:
        self.ask_to_end(self)

    def ask_to_end(self, asker: QWidget) -> None:
        """End the drill, if whoever is at `asker` is sure."""
        conductor = self.conductor
        session = self.conductor.session
        if not conductor.run.begun:
            self.left.emit()
            return
        frozen = conductor.frozen
        conductor.freeze(True)
        outcome = ENDING_EARLY if session.heading.led else "It will not pass."
        question = f"End it early?\n\n{outcome}"
        if session.pilot or dialogs.confirm(asker, "End the drill", question, "End"):
            conductor.stop()
        else:
            conductor.freeze(frozen)

    def _brief(self) -> None:
        words = (self.conductor.session.scenario.title, self.story.text(), self.setup.text())
        dialogs.tell(self, "Briefing", "\n\n".join(words))

    def _show_keys(self) -> None:
        sheet = ShortcutSheet(self, *self.panel.key_sheet(), {"The drill": listed(self._keys)})
        sheet.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet.show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._side.setFixedWidth(max(400, round(self.width() * 0.3)))
        self.radio.setFixedHeight(max(84, round(self.height() * 0.12)))
        enlarge_text(self, self._bar, self.notice, self.radio, self.briefing)
