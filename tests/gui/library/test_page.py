from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from tests.scenario.editing.files import ENGINE, LAY, own
from tests.support import DATA


def test_a_file_that_is_no_toml_says_where(user, talk):
    own("rules", "bad", 'title = "x"\nfloor = 5 psi')
    user.tab("Rules")
    user.row("Bad", user.page.lists.list.list)
    user.press("Edit")
    assert user.editor is None
    assert "line 2: Put the value in quotes" in talk.heard[0]


def test_dropped_files_go_to_their_pages_and_become_recent(user, workspace, tmp_path, qtbot):
    paths = [tmp_path / "a.toml", tmp_path / "b.toml"]
    for path, text in zip(paths, (ENGINE, LAY), strict=True):
        path.write_text(text, encoding="utf-8")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    user.window.dropEvent(QDropEvent(QPointF(), Qt.CopyAction, data, Qt.LeftButton, Qt.NoModifier))
    qtbot.waitUntil(lambda: workspace.recent == paths[::-1])
    assert user.editor.model.built.title == "Engine 4"
    assert user.window.page.scenario.title == "Back lot"


def test_a_script_or_a_missing_file_is_explained(user, talk, workspace):
    user.window.open(DATA / "script-format-1.toml")
    user.window.open(DATA / "gone.pumppack")
    assert "operator's script" in talk.heard[0]
    assert "No such file" in talk.heard[1]
    assert not workspace.recent
