import gc
import threading
import time
import weakref

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from trainer.errors import InputError
from trainer.gui.widgets import jobs
from trainer.gui.widgets.jobs import Job, awaited


@pytest.fixture
def parent(qtbot):
    made = QWidget()
    qtbot.addWidget(made)
    return made


def test_a_job_hands_over_its_result(qtbot, parent):
    results = []
    Job(parent, "Adding", lambda progress: 2 + 2, results.append)
    qtbot.waitUntil(lambda: results == [4])


def slow(progress):
    for step in range(3000):
        progress(step, 3000)
        time.sleep(0.01)
    return "finished"


def test_cancel_stops_a_job_and_hands_over_nothing(qtbot, parent):
    results = []
    job = Job(parent, "Waiting", slow, results.append)
    qtbot.waitUntil(job.cancel.isEnabled)
    with qtbot.waitSignal(job.finished):
        qtbot.mouseClick(job.cancel, Qt.MouseButton.LeftButton)
    assert results == []


def test_cancel_is_not_offered_for_work_that_cannot_stop(qtbot, parent):
    may_end = threading.Event()
    job = Job(parent, "Restoring", lambda _: may_end.wait(10))
    qtbot.wait(120)
    offered = job.cancel.isEnabled()
    with qtbot.waitSignal(job.finished):
        may_end.set()
    assert not offered


def test_awaited_work_returns_or_raises_while_the_window_goes_on(parent):
    ticked = threading.Event()
    QTimer.singleShot(0, ticked.set)
    assert awaited(parent, "Waiting", lambda _: ticked.wait(10)) is True
    with pytest.raises(ZeroDivisionError):
        awaited(parent, "Dividing", lambda _: 1 / 0)


def test_awaited_work_that_lasts_shows_a_dialog_and_can_be_canceled(qtbot, parent, monkeypatch):
    def cancel():
        if dialog := QApplication.activeModalWidget():
            qtbot.mouseClick(dialog.cancel, Qt.MouseButton.LeftButton)

    monkeypatch.setattr(jobs, "_PATIENCE", 10)
    QTimer(parent, interval=20, timeout=cancel).start()
    assert awaited(parent, "Waiting", slow) is None


def test_the_windows_garbage_is_not_collected_on_a_jobs_thread(qtbot, parent):
    def circle():
        pass

    circle.itself, held, freed_on = circle, [circle], []
    weakref.finalize(circle, lambda: freed_on.append(threading.current_thread()))
    del circle
    job = Job(parent, "Collecting", lambda _: (held.clear(), gc.collect()))
    with qtbot.waitSignal(job.finished):
        pass
    gc.collect()
    assert freed_on == [threading.main_thread()]


def test_the_window_stays_open_until_a_job_is_done(qtbot, open_window):
    window, may_end = open_window("progress"), threading.Event()
    job = Job(window, "Waiting", lambda _: may_end.wait(10))
    closed = window.close()
    with qtbot.waitSignal(job.finished):
        may_end.set()
    assert (closed, window.close()) == (False, True)


def test_bad_input_is_shown_as_plain_text(qtbot, parent):
    def refuse(progress):
        raise InputError("<b>No</b>", "class.csv", 3)

    Job(parent, "Marking", refuse)
    qtbot.waitUntil(lambda: parent.findChild(QMessageBox) is not None)
    box = parent.findChild(QMessageBox)
    assert (box.text(), box.textFormat()) == (
        "class.csv, line 3: <b>No</b>",
        Qt.TextFormat.PlainText,
    )
