"""The CPU time of a frame of the Panel page at 1920 × 1080, with all ten outlets flowing.

The page runs on its own timers. A frame is all that the window's thread does in 16 ms: any step of
the simulation, its judging, showing its snapshot, moving the needles, and the painting.
"""

import os
import time
from contextlib import contextmanager
from itertools import count, cycle, pairwise
from math import sin
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from tests.simulation.ten_lines import SCENARIO
from tests.support import scenario_from
from trainer.gui.window import Window
from trainer.gui.workspace import Workspace
from trainer.scenario.controls.commands import Command

SECONDS = 15
FRAME_MS = 16
TARGET_MS = 5


@contextmanager
def ten_lines_flowing():
    """The real window, with two minutes on its trace."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with TemporaryDirectory() as home:
        os.environ["PUMP_TRAINER_HOME"] = home
        app = QApplication([])
        window = Window(Workspace())
        window.showNormal()
        window.resize(1920, 1080)
        page = window.page
        page.open_scenario(scenario_from(SCENARIO))
        for name in ("intake", *page.scenario.engine.outlets):
            page.give(Command(name, "open"))
        page.give(Command("pump", "on"))
        page.give(Command("target", "150 psi"))
        for _ in range(200):
            page.runner.advance(1)
        assert all(outlet.flow for outlet in page.simulation.snapshot.outlets.values())
        app.processEvents()
        yield window
        window.close()
        app.shutdown()


def run_for(seconds):
    loop = QEventLoop()
    QTimer.singleShot(1000 * seconds, loop.quit)
    loop.exec()


def frame_times(*, each_frame=lambda: None, each_second=lambda: None):
    """The milliseconds of CPU time that the event loop takes in each frame."""
    marks = []
    frames = QTimer(interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
    frames.timeout.connect(lambda: marks.append(time.thread_time()))
    frames.timeout.connect(each_frame)
    seconds = QTimer(interval=1000)
    seconds.timeout.connect(each_second)
    seconds.start()
    run_for(1)
    frames.start()
    run_for(SECONDS)
    return [1000 * (end - start) for start, end in pairwise(marks)]


def report(label, times):
    slow = quantiles(times, n=20)[-1]
    print(
        f"{label + ':':<22}median {median(times):.1f}, 95th percentile {slow:.1f} ms;"
        f" {len(times) / SECONDS:.0f} frames a second"
    )


def bare_plot_times():
    """For comparison, a window of the same size with one scrolling pyqtgraph curve."""
    import pyqtgraph

    plot = pyqtgraph.PlotWidget()
    plot.resize(1920, 1080)
    plot.setYRange(-1, 1)
    curve = plot.plot()
    plot.show()
    starts = count()

    def scroll():
        start = next(starts)
        curve.setData([sin((start + n) / 20) for n in range(240)])

    return frame_times(each_frame=scroll)


def main():
    print(f"Target: {TARGET_MS} ms at the 95th percentile")
    targets = cycle((Command("target", "110 psi"), Command("target", "160 psi")))
    with ten_lines_flowing() as window:
        page = window.page

        def throttle():
            page.give(next(targets))

        report("Steady flow", frame_times())
        report("Every needle moving", frame_times(each_second=throttle))
        page.runner.speed = 10
        report("The same at 10×", frame_times(each_second=throttle))
        window.hide()
        report("A bare plot", bare_plot_times())


if __name__ == "__main__":
    main()
