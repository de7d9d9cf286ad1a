import subprocess
import sys

import pytest

from tests.gui.library.driver import Driver
from tests.gui.library.support import retitle
from tests.scenario.editing.files import ENGINE, LAY, RULES
from trainer.gui.edit_locks import crashed
from trainer.gui.opening import offer_unsaved_work
from trainer.scenario.editing import recovery

FILES = [
    ("scenarios", LAY, "Briefing", "Title"),
    ("engines", ENGINE, "Pump", "Name of the engine"),
    ("rules", RULES, "General", "Name of the rules"),
]


def test_the_start_after_a_crash_goes_to_the_unsaved_work(open_window, workspace):
    window, place = open_window("calculator"), recovery.new_place()
    dying = (
        "import os, pathlib, sys; from trainer.gui.edit_locks import claim;"
        "place = pathlib.Path(sys.argv[1]); lock = claim(place); place.touch(); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", dying, place], check=True)
    offer_unsaved_work(workspace)
    assert window.page.lists.unsaved.isVisible()
    assert not crashed()


@pytest.mark.parametrize("file", FILES, ids=lambda file: file[0])
def test_unsaved_work_survives_a_crash(user, open_window, qtbot, file):
    path = retitle(user, *file)
    qtbot.waitUntil(lambda: bool(recovery.left_behind()))
    again = Driver(open_window("library"))
    assert not again.page.lists.unsaved.isVisible()  # the first trainer is still at it
    user.window.hide()  # never closed, so nothing is asked or tidied
    user.editor.lock.unlock()
    again.page.lists.refresh()
    assert '"<b>New" has unsaved work' in again.page.lists.unsaved.words.text()
    again.press("Keep editing")
    assert again.window.minimumSizeHint().width() <= 1280
    again.press("Save")
    assert '"<b>New"' in path.read_text(encoding="utf-8")
    assert not recovery.left_behind()
