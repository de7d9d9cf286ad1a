"""Working the real window without pytest. Each question gets its first answer."""

import sys

from PySide6.QtCore import QEventLoop, QTimer, qInstallMessageHandler
from PySide6.QtWidgets import QAbstractButton, QMessageBox

from trainer.gui.app import start
from trainer.gui.navigation import PageName
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import is_working

NAMES = [f"Recruit {number}" for number in range(1, 31)]
_PREVIEWS = 300  # ms, by when a preview that waits for the typing to stop has begun


def wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait_until(holds, seconds=200):
    for _ in range(10 * seconds):
        if holds():
            return
        wait(100)
    raise TimeoutError


def _tell(kind, context, text):
    if not text.startswith("This plugin does not support"):  # as the offscreen platform says often
        print(text, file=sys.stderr)


class User:
    """Saves into `folder`, under the name that is offered. `saved` is the last such file."""

    def __init__(self, folder):
        self.folder = folder
        self.saved = None
        qInstallMessageHandler(_tell)
        self.window = start()
        self.window.showNormal()
        self.window.resize(1366, 728)
        self.workspace = self.window.workspace
        self._errors = []
        sys.excepthook = self._fail
        dialogs.ask = lambda parent, title, text, answers: next(iter(answers.values()))
        dialogs.save_file = self._save_file
        dialogs.pick_folder = lambda parent, title: folder

    def _fail(self, kind, error, trace):
        sys.__excepthook__(kind, error, trace)
        self._errors.append(error)

    def _save_file(self, parent, title, name, kinds):
        self.saved = self.folder / name
        return self.saved

    @property
    def page(self):
        return self.window.page

    def go(self, name):
        return self.window.go(PageName(name))

    def showing(self, kind):
        return [each for each in self.window.findChildren(kind) if each.isVisible()]

    def settle(self):
        """Wait for jobs and previews, and close any message. A warning is a failure."""
        wait(_PREVIEWS)
        wait_until(lambda: not is_working(self.window))
        wait(20)
        for box in self.showing(QMessageBox):
            assert box.icon() != QMessageBox.Icon.Warning, box.text()
            box.accept()
        assert not self._errors

    def press(self, caption, entry=""):
        """The last button showing whose caption starts so, or an entry in its menu."""
        buttons = self.showing(QAbstractButton)
        *_, button = (each for each in buttons if each.text().startswith(caption))
        assert button.isEnabled(), caption
        if entry:
            next(each for each in button.menu().actions() if entry in each.text()).trigger()
        else:
            button.click()

    def draft_worksheet(self):
        """On the Build tab: ten problems of level 2, and a version for each of 30 trainees."""
        problems = self.page.build.problems
        problems.level.setCurrentIndex(1)
        problems.count.setValue(10)
        self.press("Generate")
        settings = self.page.build.settings
        settings.versions.setCurrentText("One for each trainee")
        settings.names.setPlainText("\n".join(NAMES))
