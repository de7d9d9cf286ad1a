import gc

import pytest

from tests.classroom.conftest import school  # noqa: F401
from trainer.classroom.instructor import server
from trainer.classroom.station import client, driver
from trainer.gui.classroom import host_screen, station_screen
from trainer.gui.models.classroom import attendance
from trainer.gui.widgets import dialogs


@pytest.fixture(autouse=True)
def no_collecting_on_the_link():
    """A test's own class is listening before the Class page can see to that."""
    gc.disable()
    yield
    gc.enable()


@pytest.fixture(autouse=True)
def brisk(monkeypatch):
    """No waiting, a port of the system's choice, and the first answer to every question."""
    start = server.Server.start
    monkeypatch.setattr(
        server.Server, "start", lambda self, host, port: start(self, host, port * (port != 8470))
    )
    monkeypatch.setattr(client, "RETRY", (0.02,))
    monkeypatch.setattr(driver, "SUMMARY_SECONDS", 0.03)
    monkeypatch.setattr(attendance, "_NEWS_SECONDS", 0)
    monkeypatch.setattr(host_screen, "_LOOK_MS", 30)
    monkeypatch.setattr(station_screen, "_LOOK_MS", 30)
    monkeypatch.setattr(dialogs, "ask", lambda _, __, ___, answers: next(iter(answers.values())))
