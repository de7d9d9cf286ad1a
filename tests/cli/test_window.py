import subprocess
import sys

PROGRAM = """
import linecache, sys
from trainer.cli.window import load
load()
from PySide6.QtWidgets import QApplication
from trainer.gui.app import start
from trainer.gui.navigation import PageName
app = QApplication([])
window = start()
sys.excepthook = sys.__excepthook__
app.processEvents()
print(*sys.modules)
for name in PageName:
    window.go(name)
    app.processEvents()
print(*sys.modules)
print(*linecache.cache, sep="|")
window.close()
"""
LARGE = {"numpy", "pyqtgraph", "openpyxl", "aiohttp", "zeroconf", "charset_normalizer"}
NOT_FOR_THE_PANEL = {
    "sqlite3",
    "tomlkit",
    "trainer.code_pages",
    "trainer.training.drills.recording",
    "trainer.training.questions",
}


def test_a_fresh_window_loads_nothing_large_until_it_is_used():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    at_start, with_every_page, sources_kept = done.stdout.splitlines()
    assert "trainer.gui.panel.page" in at_start.split()
    assert NOT_FOR_THE_PANEL.isdisjoint(at_start.split())
    assert LARGE.isdisjoint(with_every_page.split())
    assert "page_stack.py" not in sources_kept
