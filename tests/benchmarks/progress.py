"""How long the Progress page takes to open with 100,000 attempts stored for one trainee.

Every attempt has a problem of its own, and they are spread over five years. Opening is from the
click on the tab until the page is painted; the first time, that includes importing and building it.
Its two plots then follow, which the first time means loading pyqtgraph and NumPy.
"""

import os
import random
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from trainer.cli.window import load

ATTEMPTS = 100_000
TARGET_MS = 200
RUNS = 5
TRAINEE = "Recruit A"
FIVE_YEARS = 5 * 365 * 86_400


def store(folder):
    from dataclasses import replace

    from trainer.gui.models.asked_question import AskedQuestion
    from trainer.records import attempts
    from trainer.records.store import Records
    from trainer.training.generator.generate import generate
    from trainer.training.topics import CALCULATED, LEVELS
    from trainer.units import US

    chance, samples = random.Random(1), []
    for problem in (generate(t, n, seed) for t in CALCULATED for n in LEVELS for seed in range(5)):
        turn = AskedQuestion(problem, problem.questions[-1])
        slip = 1 if turn.question.choices else chance.choice([1, 1, 1, 0.7])
        turn.answer(turn.question.show(turn.question.expected * slip, US), US)
        samples.append((turn.attempt(US, chance.uniform(10, 90)), problem.freeze(keys=False)))
    records, start = Records(folder), time.time() - FIVE_YEARS
    with records.database.writing() as db:
        for number in range(ATTEMPTS):
            attempt, frozen = chance.choice(samples)
            attempt = replace(attempt, at=start + FIVE_YEARS * number / ATTEMPTS)
            attempts.add(db, TRAINEE, attempt, frozen | {"code": str(number)})
    began = time.perf_counter()
    assert records.save(TRAINEE, replace(attempt, at=time.time()), frozen)
    print(f"Saving one more attempt: {1000 * (time.perf_counter() - began):.0f} ms")
    print(f"Records file: {records.database.path.stat().st_size / 1e6:.0f} MB")


def open_page():
    """In a fresh process that shows the panel, print the times of a first and second opening."""
    load()
    from PySide6.QtCore import QLoggingCategory
    from PySide6.QtWidgets import QApplication

    from trainer.gui.navigation import PageName
    from trainer.gui.window import Window
    from trainer.gui.workspace import Workspace

    QLoggingCategory.setFilterRules("default.warning=false")  # the offscreen platform's notices
    app, workspace = QApplication([]), Workspace()
    workspace.set_trainee(TRAINEE)
    window = Window(workspace)
    window.show()
    for _ in range(2):
        window.go(PageName.PANEL)
        app.processEvents()
        began, cpu = time.perf_counter(), time.process_time()
        page = window.go(PageName.PROGRESS)
        app.processEvents()
        print(1000 * (time.perf_counter() - began), 1000 * (time.process_time() - cpu))
        while not page.trends.plots:
            app.processEvents()
        app.processEvents()
        print(1000 * (time.perf_counter() - began), 1000 * (time.process_time() - cpu))
        assert page.topics.progress.attempts > ATTEMPTS


def main():
    with TemporaryDirectory() as folder:
        store(Path(folder))
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "PUMP_TRAINER_HOME": folder}
        # Python compiles the modules once, as it does for an installed trainer.
        environment |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}
        command = [sys.executable, "-m", __spec__.name, "open"]
        runs = [subprocess.check_output(command, env=environment).split() for _ in range(RUNS)]
    medians = [median(map(float, each)) for each in zip(*runs, strict=True)]
    first, first_cpu, plots, plots_cpu, _, _, again, again_cpu = medians
    print(f"First opening: {first:.0f} ms ({first_cpu:.0f} ms of CPU); target {TARGET_MS} ms")
    print(f"The same, until its plots have followed: {plots:.0f} ms ({plots_cpu:.0f} ms of CPU)")
    print(f"Opening again: {again:.0f} ms ({again_cpu:.0f} ms of CPU); target {TARGET_MS} ms")


if __name__ == "__main__":
    open_page() if sys.argv[1:] == ["open"] else main()
