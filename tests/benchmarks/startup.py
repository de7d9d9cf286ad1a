"""Start-up beside a bare Qt window with one plot, resident memory, and the time of `solve`.

Run it on a display (or under `xvfb-run`). Each time is the median of fresh processes, which run the
`pump-trainer` command itself. The panel's first paint includes its trace. The pause is the longest
that a timer waits in the next three seconds, while the sound loads and plays on the null device.
Each start is set against the bare one just before it, since a shared machine changes its pace.
On a busy machine, go by the CPU time.
"""

import os
import subprocess
import sys
import tempfile
import time
from statistics import median

RUNS = 15
LONG_RUNS = 3

BARE = """
from PySide6.QtWidgets import QApplication, QMainWindow
import pyqtgraph as pg
app = QApplication([])
window, plot = QMainWindow(), pg.PlotWidget()
plot.plot([0, 1, 2], [0, 1, 0])
window.setCentralWidget(plot)
window.resize(1366, 728)
window.show()
watch(window)
"""
TRAINER = """
from trainer.cli import main, window as command

def load_and_watch(load=command.load):
    load()
    from trainer.gui import app
    app.start = lambda file, start=app.start: watch(start(file))

command.load = load_and_watch
main([])
"""
PAINTED = """
import os, time

def resident():
    linux = os.path.exists("/proc/self/status")
    return int(open("/proc/self/status").read().split("VmRSS:")[1].split()[0]) if linux else 0

def watch(window):
    while not window.windowHandle().isExposed():
        qApp.processEvents()
    qApp.processEvents()
    print(*figures(window), flush=True)
    os._exit(0)
"""
CPU_TIME = """
def figures(window):
    return [time.process_time()]
"""
AFTERWARDS = """
def figures(window):
    from PySide6.QtCore import QEventLoop, Qt, QTimer
    from trainer.gui.navigation import PageName
    ticks, loop = [time.perf_counter()], QEventLoop()
    timer = QTimer(interval=4, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    QTimer.singleShot(3000, loop.quit)
    loop.exec()
    assert window.workspace.audio.speaker
    pause, panel = max(b - a for a, b in zip(ticks, ticks[1:])), resident()
    for name in PageName:
        window.go(name)
        QTimer.singleShot(100, loop.quit)
        loop.exec()
    every = resident()
    window.go(PageName.CALCULATOR).tabs.setCurrentIndex(1)
    qApp.processEvents()
    assert window.page.tab.results.graph.isVisible()
    graph = resident()
    window.page.tabs.setCurrentIndex(0)  # or the next run would open on the graph
    return 1000 * pause, panel / 1024, every / 1024, graph / 1024
"""


def run(*arguments):
    """Seconds until a fresh Python prints its first line, and that line."""
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as process:
        line = process.stdout.readline()
        taken = time.perf_counter() - began
        process.stdout.read()
    return taken, line


def main():
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"PUMP_TRAINER_HOME": home, "PUMP_TRAINER_SOUND": "null"}
        os.environ |= {"PYTHONDONTWRITEBYTECODE": ""}  # an installed trainer is compiled
        programs = [PAINTED + CPU_TIME + program for program in (BARE, TRAINER)]
        rounds = [[run("-c", program) for program in programs] for _ in range(RUNS)]
        later = [run("-c", PAINTED + AFTERWARDS + TRAINER)[1].split() for _ in range(LONG_RUNS)]
        solve = median(run("-m", "trainer", "solve", "two-crosslays")[0] for _ in range(RUNS))
    clock = [[taken for taken, _ in each] for each in rounds]
    cpu = [[float(line) for _, line in each] for each in rounds]
    for name, times in (("Start", clock), ("Its CPU time", cpu)):
        bare, ours = map(median, zip(*times, strict=True))
        ratio = median(second / first for first, second in times)
        print(f"{name}: {ours:.2f} s, bare window {bare:.2f} s: {ratio:.2f}× (target 1.5×)")
    pause, panel, every, graph = (median(map(float, each)) for each in zip(*later, strict=True))
    print(f"Longest pause afterward: {pause:.0f} ms (target 50 ms)")
    print(f"Resident: {panel:.0f} MB, {every:.0f} MB with every page (target 200 MB)")
    print(f"With a calculator's graph as well, and so pyqtgraph: {graph:.0f} MB (target 200 MB)")
    print(f"solve: {solve:.2f} s (target 0.4 s)")


if __name__ == "__main__":
    main()
