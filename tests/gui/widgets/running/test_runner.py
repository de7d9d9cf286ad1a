from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.running import runner as module
from trainer.gui.widgets.running.runner import Chore, Runner


class Logbook:
    """A run that only keeps its time, and notes when it is given each command."""

    def __init__(self, settled):
        self.settled = settled
        self.snapshot = 0.0
        self.given = []

    def apply(self, command):
        self.given.append(self.snapshot)

    def step(self, dt):
        self.snapshot += dt
        return self.snapshot


class Clock:
    """Time that passes only when the test says."""

    def __init__(self):
        self.passed = 0.0

    def start(self):
        self.passed = 0.0

    def nsecsElapsed(self):
        return round(self.passed * 1e9)


@pytest.fixture
def rig(qtbot, monkeypatch):
    clock = Clock()
    monkeypatch.setattr(module, "QElapsedTimer", lambda: clock)
    view = QWidget()
    qtbot.addWidget(view)
    view.show()
    return SimpleNamespace(view=view, runner=Runner(view), clock=clock)


def test_a_command_to_a_resting_run_is_given_at_its_own_time(rig):
    run = Logbook(settled=True)
    rig.runner.start(run)
    rig.runner.advance(10)
    rig.clock.passed = 0.2
    rig.runner.apply("open")
    assert run.given == [pytest.approx(10.2)]


def test_no_fraction_of_a_millisecond_is_lost(rig, qtbot):
    run = Logbook(settled=False)
    rig.runner.speed = 10
    rig.runner.start(run)
    rig.clock.passed = 0.0169
    with qtbot.waitSignal(rig.runner.advanced) as shown:
        pass
    assert shown.args == [pytest.approx(0.169)]


def test_a_chore_waits_only_while_time_passes(rig, qtbot):
    done = []
    chore = Chore(rig.runner, lambda: done.append(True))
    rig.runner.start(Logbook(settled=False))
    chore.soon()
    chore.soon()
    assert not done
    qtbot.waitUntil(lambda: len(done) == 1)
    rig.runner.set_paused(True)
    chore.soon()
    assert len(done) == 2
