"""Collecting Python's garbage on the window's thread alone."""

import gc

from PySide6.QtCore import QObject, QTimer

_EVERY_MS = 1000
_YOUNG_RUNS = 300  # for each search of all objects, which stalls the window for a moment


class GarbageCollector(QObject):
    """Takes over from Python's own collector until `stop`.

    That one runs on whichever thread is allocating, such as a class's link. Qt may crash if a
    timer, menu or picture of the window's is freed there.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._was_enabled = gc.isenabled()
        self._runs = 0
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self._collect)
        self._timer.start()
        gc.disable()

    def _collect(self) -> None:
        self._runs += 1
        gc.collect(1 if self._runs % _YOUNG_RUNS else 2)

    def stop(self) -> None:
        self._timer.stop()
        if self._was_enabled:
            gc.enable()
