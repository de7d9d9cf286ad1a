import shutil

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.scenario.editing.files import ENGINE, LAY, own
from trainer.gui.library.pack_dialogs import ExportDialog
from trainer.gui.widgets import dialogs
from trainer.scenario.reading.library import Shelf, files_on, packs_folder


def test_a_pack_is_saved_with_enter_imported_and_removed(
    user, talk, workspace, tmp_path, monkeypatch
):
    path = own("engines", "rig", ENGINE)
    workspace.set_engine(path)
    monkeypatch.setattr(dialogs, "save_file", lambda *_: tmp_path / "a.pumppack")
    dialog = ExportDialog(workspace, user.page)
    dialog.show()
    QTest.keyClicks(dialog.title, "County")
    QTest.keyClick(dialog.title, Qt.Key_Return)
    workspace.set_engine("pumper-1500")
    path.unlink()
    talk.answers = ["Import", "Use", None, "Remove"]
    user.page.import_pack(tmp_path / "a.pumppack")
    own("scenarios", "lot", 'engine = "rig"')
    user.tab("Engines")
    user.press("Remove its pack…")
    assert "will not open without them: lot" in talk.heard[-1]
    assert (packs_folder() / "county").exists()
    user.press("Remove its pack…")
    assert (list(packs_folder().iterdir()), workspace.engine.name) == ([], "pumper-1500")


def test_a_bad_pack_is_explained(user, talk, tmp_path):
    (tmp_path / "a.pumppack").write_text("no pack", encoding="utf-8")
    user.window.open(tmp_path / "a.pumppack")
    assert len(talk.heard) == 1
    assert "a.pumppack" in talk.heard[0]


def test_a_pack_goes_from_one_station_to_another(user, talk, workspace, tmp_path, monkeypatch):
    workspace.set_engine(own("engines", "rig", ENGINE))
    own("scenarios", "lot", LAY)
    pack = tmp_path / "ours.pumppack"
    monkeypatch.setattr(dialogs, "save_file", lambda *_: pack)
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().save_button.click())
    user.page.lists.export_button.click()
    assert user.page.lists.status.text() == "Saved ours.pumppack: 1 scenario, 1 engine."
    workspace.set_engine("pumper-1500")
    for shelf in (Shelf.ENGINES, Shelf.SCENARIOS):
        shutil.rmtree(shelf.own)
    talk.answers = [None, "Import", "Use"]
    user.window.open(pack)
    assert not packs_folder().exists()
    user.window.open(pack)
    assert workspace.engine.title == "Engine 4"
    assert files_on(Shelf.SCENARIOS)[-1].name == "lot.toml"
