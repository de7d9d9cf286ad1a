"""Driving a simulation from the clock.

Each step of the simulation lasts three of the screen's frames. So that none is heavy, the first
takes the step, the second shows it, and the third is left for a `Chore`.
"""

from collections.abc import Callable
from typing import Protocol

from PySide6.QtCore import QElapsedTimer, QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from trainer.scenario.controls.commands import Command
from trainer.simulation.motion import TICK
from trainer.simulation.snapshot import Snapshot

SPEEDS = (1, 2, 5, 10)
_STEP_MS = round(1000 * TICK)
_THIRD_MS = 16  # of that
_RESTING_MS = 250  # between steps while nothing but time is moving
_LONGEST_STEP = 0.4  # seconds; after a stall, time is dropped rather than caught up


class Run(Protocol):
    """A `Simulation`, or something that wraps one."""

    @property
    def snapshot(self) -> Snapshot: ...

    @property
    def settled(self) -> bool: ...

    def apply(self, command: Command) -> object: ...

    def step(self, dt: float, /) -> Snapshot: ...


class Runner(QObject):
    """Time passes while the `view` is showing and the run is not paused.

    If it `waits_for_dialogs`, time also stops while one keeps the user from the view.
    While it is `relentless`, as in a class, only a pause stops it.
    """

    advanced = Signal(object)  # a Snapshot, after each step and each command
    switched = Signal()  # time has started or stopped, or the run is another

    def __init__(self, view: QWidget, *, waits_for_dialogs: bool = False) -> None:
        super().__init__(view)
        self.run: Run | None = None
        self.speed = 1
        self.relentless = False
        self._paused = False
        self._blocked = False
        self._waits = waits_for_dialogs
        self._showing = view.isVisible()
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._step)
        self._teller = Chore(self, self._tell)
        view.installEventFilter(self)

    @property
    def _step_ms(self) -> int:
        return max(_THIRD_MS, _STEP_MS // max(self.speed, 1))

    @property
    def ticking(self) -> bool:
        return self._timer.isActive()

    @property
    def paused(self) -> bool:
        return self._paused

    def start(self, run: Run) -> None:
        self.run = run
        self._keep_time()
        self.advanced.emit(run.snapshot)

    def set_paused(self, paused: bool) -> None:
        self._paused = paused
        self._keep_time()

    def apply(self, command: Command) -> None:
        """Give a command, paused or not. One that is refused raises `InputError`."""
        if self.run:
            if self.ticking and self._timer.interval() == _RESTING_MS:
                self.run.step(self._due())  # or the command would count as given that long ago
            self.run.apply(command)
            self._pace(self._step_ms)
            self._tell()

    def advance(self, seconds: float) -> None:
        """Run on and show it now, whatever the pause and the speed."""
        self._run_for(seconds)
        self._tell()

    def _step(self) -> None:
        self._run_for(self._due())
        self._teller.soon()

    def _run_for(self, seconds: float) -> None:
        if self.run:
            self.run.step(seconds)
            self._pace(_RESTING_MS if self.run.settled else self._step_ms)

    def _tell(self) -> None:
        if self.run:
            self.advanced.emit(self.run.snapshot)

    def _due(self) -> float:
        """Take the simulated seconds that have passed since they were last taken."""
        passed = self._clock.nsecsElapsed() / 1e9
        self._clock.start()
        return min(passed, _LONGEST_STEP) * self.speed

    def _pace(self, interval: int) -> None:
        if interval != self._timer.interval():
            self._timer.setInterval(interval)

    def _keep_time(self) -> None:
        attended = self._showing and not self._blocked
        if self.run and (attended or self.relentless) and not self._paused:
            self._clock.start()
            self._timer.start(self._step_ms)
        else:
            self._timer.stop()
        self.switched.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide):
            self._showing = event.type() == QEvent.Type.Show
            self._keep_time()
        elif event.type() in (QEvent.Type.WindowBlocked, QEvent.Type.WindowUnblocked):
            self._blocked = self._waits and event.type() == QEvent.Type.WindowBlocked
            self._keep_time()
        return False


class Chore(QTimer):
    """Work that can wait for the screen's next frame while a runner's time is passing."""

    def __init__(self, runner: Runner, work: Callable[[], None]) -> None:
        super().__init__(runner, singleShot=True, interval=_THIRD_MS)
        self.setTimerType(Qt.TimerType.PreciseTimer)
        self.timeout.connect(work)
        self._runner = runner

    def soon(self) -> None:
        """Have it done then, or now if time is standing still."""
        if not (self._runner.ticking and self._runner.speed):
            self.timeout.emit()
        elif not self.isActive():
            self.start()
