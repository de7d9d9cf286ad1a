"""Long jobs: off the window's thread, with progress and a Cancel button."""

import gc
import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

from PySide6.QtCore import QEventLoop, Qt, QThread, QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import button, column, label, row
from trainer.job_progress import Progress

T = TypeVar("T")

# Seconds that the window's thread waits for the job's, after each of its many calls to Qt.
_TURN = 0.001
_USUAL_TURN = sys.getswitchinterval()
_PATIENCE = 800  # ms; for a shorter job, a dialog would only flash


class _CancelledError(Exception):
    pass


class _Worker(QThread):
    def __init__(self, parent: QWidget, work: Callable[[Progress], Any]) -> None:
        super().__init__(parent)
        self._work = work
        self.count = (0, 0)
        self.succeeded = False
        self._result: Any = None
        self._error: Exception | None = None

    def _progress(self, done: int, total: int) -> None:
        self.count = (done, total)
        if self.isInterruptionRequested():
            raise _CancelledError

    def run(self) -> None:
        try:
            self._result = self._work(self._progress)
            self.succeeded = True
        except _CancelledError:
            pass
        except Exception as error:
            self._error = error

    def outcome(self) -> Any:
        """The result, or None if it was canceled. Its error is raised again, on this thread."""
        if self._error:
            raise self._error
        return self._result


class _JobDialog(QDialog):
    """Starts work on a thread, and closes when it ends. Cancel works once it tells its progress."""

    def __init__(self, parent: QWidget, title: str, work: Callable[[Progress], Any]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self.setMinimumWidth(360)
        self._bar = QProgressBar(textVisible=False, maximum=0)
        self._bar.setAccessibleName(title)
        self.cancel = button("Cancel", self.reject)
        self.cancel.setEnabled(False)
        self.setLayout(column(label(title), self._bar, row(None, self.cancel), margin=16))
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._show_progress)
        self.ended = False
        self.worker = _Worker(self, work)
        self.worker.finished.connect(self._finish)
        self._timer.start()
        # The collector then leaves alone all that the window holds: it stalls the window for less
        # time, and frees no widget on the job's thread.
        gc.freeze()
        sys.setswitchinterval(_TURN)
        self.worker.start()

    def _show_progress(self) -> None:
        done, total = self.worker.count
        self._bar.setMaximum(total)
        self._bar.setValue(done)
        # At the total it is too late, such as while pages go to the printer.
        self.cancel.setEnabled(done < total and not self.worker.isInterruptionRequested())

    def reject(self) -> None:
        """Ask the job to stop; the dialog closes when it has."""
        self.cancel.setEnabled(False)
        self.worker.requestInterruption()

    def _finish(self) -> None:
        self._timer.stop()
        self.worker.wait()
        gc.unfreeze()
        sys.setswitchinterval(_USUAL_TURN)
        self.ended = True
        self.done(self.worker.succeeded)


class Job(_JobDialog):
    """Runs `work(progress)`, which must touch no widget, then calls `done(result)`.

    An `InputError` is shown to the user. The window stays alive but takes no input meanwhile.
    """

    def __init__(
        self,
        parent: QWidget,
        title: str,
        work: Callable[[Progress], Any],
        done: Callable[[Any], Any] | None = None,
    ) -> None:
        super().__init__(parent, title, work)
        self._done = done
        self.show()

    def _finish(self) -> None:
        super()._finish()
        self.deleteLater()
        with dialogs.explaining(self.parentWidget(), self.windowTitle()):
            result = self.worker.outcome()
            if self._done and self.worker.succeeded:
                self._done(result)


def awaited(parent: QWidget, doing: str, work: Callable[[Progress], T]) -> T | None:
    """What `work` returns or raises, as if called here; None if it is canceled.

    The window goes on painting. Keys and clicks wait at first, and then a dialog shows.
    """
    job = _JobDialog(parent, doing, work)
    loop = QEventLoop()
    job.finished.connect(loop.quit)
    QTimer.singleShot(_PATIENCE, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if not job.ended:
        job.exec()
    job.deleteLater()
    return cast("T | None", job.worker.outcome())


def is_working(window: QWidget) -> bool:
    return any(not job.ended for job in window.findChildren(_JobDialog))
