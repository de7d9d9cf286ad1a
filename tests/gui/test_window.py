"""The window: its tabs, and opening files in it."""

import re

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QMessageBox

from tests.gui.support import tab_misses
from tests.support import DATA
from trainer.gui.manual import topics
from trainer.gui.navigation import PageName

CTRL, LEFT = Qt.KeyboardModifier.ControlModifier, Qt.MouseButton.LeftButton


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    plain = Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(QPoint(9, 9)), Qt.DropAction.CopyAction, data, LEFT, plain))


def test_every_page_opens_by_key_fits_a_laptop_and_has_help(qtbot, open_window):
    window = open_window()
    assert list(window.pages) == ["panel"]
    for number, name in enumerate(PageName, 1):
        qtbot.keyClick(window, str(number), CTRL)
        assert window.page is window.pages[name]
        assert window.page.manual in topics()
        assert window.page.isAncestorOf(window.focusWidget()) or window.page.hasFocus(), name
        assert not tab_misses(window), name
    least = window.minimumSizeHint()
    assert least.width() <= 1366 and least.height() <= 700


def test_a_dropped_scenario_opens_and_becomes_recent(qtbot, open_window, workspace):
    window, path = open_window("calculator"), DATA / "scenario-format-1.toml"
    drop(window, path)
    qtbot.waitUntil(lambda: workspace.recent == [path.resolve()])
    assert window.page is window.pages["panel"]


def test_a_bad_file_gets_a_dialog_with_its_line(open_window, tmp_path):
    (tmp_path / "lay.toml").write_text('pull = "crosslay-1"\ntitel = "x"', encoding="utf-8")
    window = open_window("calculator")
    window.open(tmp_path / "lay.toml")
    assert re.search(r'line 2: .*Did you mean "title"', window.findChild(QMessageBox).text())
