"""The most memory that the window takes for a worksheet of 30 versions, by Linux's own count.

It is drafted and saved on the Worksheets page, both previews are scrolled through, and all its
files are written. With `--every-page`, each page is opened first.
"""

import os
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from trainer.cli.window import load

TARGET_MB = 200


def report(stage):
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    now, peak = (int(status.split(key)[1].split()[0]) / 1024 for key in ("VmRSS:", "VmHWM:"))
    print(f"{stage:<28} {now:4.0f} MB, at most {peak:.0f} MB so far")


def measure(folder):
    load()  # first, as the program does
    from PySide6.QtWidgets import QApplication, QScrollArea

    from tests.benchmarks.user import User, wait
    from trainer.gui.navigation import PageName

    def scroll_through(preview):
        user.settle()
        bar = preview.findChild(QScrollArea).verticalScrollBar()
        assert bar.maximum()
        for place in range(0, bar.maximum(), bar.pageStep()):
            bar.setValue(place)
            wait(10)

    app = QApplication([])
    user = User(folder)
    import_module("trainer.sound.speaker")  # as the panel does once it is heard
    for name in PageName if "--every-page" in sys.argv else ():
        user.go(name)
        user.settle()
    page = user.go("worksheets")
    user.settle()
    report("At rest")
    user.draft_worksheet()
    user.settle()
    scroll_through(page.build.preview)
    report("Drafted and previewed")
    user.press("Save worksheet")
    user.settle()
    report("30 versions made")
    for which in range(page.tab.which.count()):
        page.tab.which.setCurrentIndex(which)
        scroll_through(page.tab.preview)
    report("Paper and key previewed")
    user.press("Everything, in a folder")
    user.settle()
    assert len(list(folder.glob("*/*.pdf"))) == 2
    report("Its files saved")
    print(f"The target is {TARGET_MB} MB.")
    user.window.close()
    app.quit()


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with TemporaryDirectory() as home, TemporaryDirectory() as saved:
        os.environ["PUMP_TRAINER_HOME"] = home
        measure(Path(saved))
