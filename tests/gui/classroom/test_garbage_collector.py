import gc
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

from PySide6.QtCore import QObject

from trainer.gui.classroom import garbage_collector


def test_garbage_is_freed_on_the_windows_thread_however_busy_another_is(
    qtbot, open_window, workspace, monkeypatch
):
    monkeypatch.setattr(garbage_collector, "_EVERY_MS", 20)
    gc.enable()
    open_window("class")
    freed_on = []
    litter = QObject()
    litter.cycle = litter
    weakref.finalize(litter, lambda: freed_on.append(threading.current_thread()))
    del litter
    with ThreadPoolExecutor() as other:
        other.submit(lambda: [[] for _ in range(50_000)]).result()
    qtbot.waitUntil(lambda: bool(freed_on))
    assert freed_on == [threading.main_thread()]
    workspace.closing.emit()
    assert gc.isenabled()
