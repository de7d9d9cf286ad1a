"""Qt fires neither of two shortcuts that share a key, so no screen may have such a pair."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QAbstractButton, QApplication, QTabWidget

from tests.support import scenario_from
from trainer.gui.drill.chooser import RunMode
from trainer.gui.navigation import PageName
from trainer.gui.widgets.shortcuts import Shortcut, bind
from trainer.paths import RESOURCES
from trainer.training.drills.service_test.site import PumpChoice

ENGINES = sorted(path.stem for path in (RESOURCES / "engines").glob("*.toml"))
WHOLE_WINDOW = (Qt.ShortcutContext.WindowShortcut, Qt.ShortcutContext.ApplicationShortcut)


def shared_keys(window):
    QApplication.processEvents()
    offered = [action for action in window.findChildren(QAction) if action.associatedObjects()]
    everywhere = [key for action in offered for key in action.shortcuts()]
    everywhere += [
        QKeySequence.mnemonic(button.text())
        for button in window.findChildren(QAbstractButton)
        if button.isVisible()
    ]
    with_the_focus = []
    for each in window.findChildren(QShortcut):
        if each.isEnabled() and each.parent().isVisible():
            (everywhere if each.context() in WHOLE_WINDOW else with_the_focus).extend(each.keys())
    counts = Counter(key.toString() for key in everywhere)
    counts.update({key.toString() for key in with_the_focus})
    return {key for key, count in counts.items() if key and count > 1}


def test_a_shared_key_is_found(open_window):
    window = open_window("panel")
    bind(window.page, [Shortcut("T", "", print)])
    assert shared_keys(window) == {"T"}


def test_no_engine_has_two_controls_on_one_key(open_window):
    """A start from the cab has the cab's keys as well as the panel's."""
    window = open_window("panel")
    for engine in ENGINES:
        scenario = scenario_from(f'engine = "{engine}"\nstart = "cab"')
        window.go(PageName.PANEL).open_scenario(scenario)
        assert not shared_keys(window), engine
        window.go(PageName.DRILL).run(scenario, RunMode.LED, 1)
        assert not shared_keys(window), engine


def test_the_service_test_has_none(open_window, workspace):
    window = open_window("drill")
    for engine in ("pumper-1250", "pumper-foam", "pumper-two-stage"):
        workspace.set_engine(engine)
        window.page.run_service_test(PumpChoice.SOUND, 1)
        assert window.page.service.isVisible() and not shared_keys(window), engine


@pytest.mark.parametrize("page", PageName)
def test_no_page_has_any(open_window, page):
    window = open_window(page)
    assert not shared_keys(window)
    for tabs in window.findChildren(QTabWidget):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            assert not shared_keys(window), tabs.tabText(index)
