"""CPU time to seek in the debrief of a 30-minute recording, and of what else grows with it."""

import os
import time
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from PySide6.QtWidgets import QApplication

from tests.training.drills.support import HYDRANT, demonstration, drill
from trainer.gui.navigation import PageName
from trainer.gui.window import Window
from trainer.gui.workspace import Workspace
from trainer.records.drills import Recorder
from trainer.scenario.controls.commands import Command
from trainer.training.drills import recording_file

SECONDS, SEEKS, TARGET_MS = 1800, 200, 100
CHANGES = (
    ("line.crosslay-1", "kinked"),
    ("preconnect.rear-preconnect", "pulled"),
    ("line.crosslay-2", "burst"),
    ("hydrant", "70%"),
    ("length.crosslay-1", "longer"),
    ("hydrant", "sound"),
)


def timed(work, *arguments):
    began = time.process_time()
    work(*arguments)
    return 1000 * (time.process_time() - began)


def busy_drill():
    """Something changes every minute. It stops two seconds short of its end."""
    session = demonstration(drill(SECONDS, lines=2, tables=HYDRANT))
    for minute in range(SECONDS // 60 - 1):
        session.step(60)
        session.instruct(Command(*CHANGES[minute % len(CHANGES)]))
    session.step(58)
    return session


def measure(app, folder):
    session, workspace = busy_drill(), Workspace()
    recorder = Recorder(workspace.records)
    recorder.save(session.recording())
    session.step(2)
    saving = timed(lambda: recorder.save(session.recording()))
    recording_file.export(session.recording(), path := folder / "long.pumpdrill")
    window = Window(workspace, PageName.DRILL)
    window.showNormal()
    window.resize(1920, 1080)
    opening = timed(window.page.open_recording, path)
    debrief, random = window.page.debrief, Random(1)
    debrief.tabs.setCurrentIndex(2)  # the fireground, which costs most to show
    app.processEvents()

    def seek(frame):
        debrief.transport.slider.setValue(frame)
        app.processEvents()
        assert debrief.panel.snapshot.time == frame / 2

    seeks = [timed(seek, random.randrange(2 * SECONDS)) for _ in range(SEEKS)]
    print(f"Seek, with repainting at 1920 × 1080: median {median(seeks):.0f} ms,", end=" ")
    print(f"slowest of {SEEKS} {max(seeks):.0f} ms (target {TARGET_MS} ms)")
    print(f"Opening its file of {path.stat().st_size / 1000:.0f} kB: {opening:.0f} ms")
    print(f"Scoring and saving in its last minute: {saving:.0f} ms")
    print(f"Rewinding the live drill: {timed(session.rewind, SECONDS - 61):.0f} ms")
    workspace.close()


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with TemporaryDirectory() as folder:
        os.environ["PUMP_TRAINER_HOME"] = folder
        measure(QApplication([]), Path(folder))


if __name__ == "__main__":
    main()
