"""The most memory that the window takes while it builds and saves 30 versions of a worksheet.

With `--every-page`, each page is opened first. It reads Linux's own count.
"""

import os
import sys
from importlib import import_module
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from trainer.cli.window import load

TARGET_MB = 200


def megabytes(key):
    return (
        int(Path("/proc/self/status").read_text(encoding="utf-8").split(f"{key}:")[1].split()[0])
        / 1024
    )


def measure(folder):
    load()  # first, as the program does
    from PySide6.QtWidgets import QApplication

    from trainer.gui.app import start
    from trainer.gui.navigation import PageName
    from trainer.gui.widgets.jobs import Job
    from trainer.reports.paper import PageSize
    from trainer.reports.worksheets.bundle import FILES, save_bundle
    from trainer.training.worksheets.building import build
    from trainer.training.worksheets.draft import Draft, generated

    app = QApplication([])
    window = start()
    import_module("trainer.sound.speaker")  # as the panel does once it is heard
    app.processEvents()
    for name in PageName if "--every-page" in sys.argv else ():
        window.go(name)
        app.processEvents()
    page = window.go(PageName.WORKSHEETS)
    app.processEvents()

    def work(progress):
        problems = generated(None, 2, 1, window.workspace.engine, window.workspace.rules)
        roster = tuple(f"Recruit {number}" for number in range(30))
        sheet = build(Draft(entries=list(islice(problems, 10)), roster=roster), progress)
        save_bundle(folder, sheet, PageSize.LETTER, progress)

    before = megabytes("VmRSS")
    Job(page, "Saving", work).exec()
    assert all((folder / name).exists() for name in FILES)
    print(f"Peak: {megabytes('VmHWM'):.0f} MB, from {before:.0f} MB (target {TARGET_MB} MB)")
    window.close()


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with TemporaryDirectory() as home:
        os.environ["PUMP_TRAINER_HOME"] = home
        measure(Path(home, "saved"))
