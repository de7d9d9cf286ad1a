import shutil
import stat
import warnings
from itertools import cycle
from pathlib import Path
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile, ZipInfo

import pytest

from tests.scenario.editing.files import ENGINE, RULES, own
from tests.support import DATA, run_refused
from trainer.errors import InputError
from trainer.scenario import catalog
from trainer.scenario.model import load_scenario
from trainer.scenario.packs.pack import read_pack
from trainer.scenario.packs.sharing import export_pack, install, pack_title, uninstall
from trainer.scenario.reading.library import Shelf, find, packs_folder
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine

HEAD = {"pack.toml": 'format = 1\ntitle = "Made up"'}
SOUND = {"scenarios/a.toml": 'pull = "crosslay-1"'}
PDP = 75 + 12 * 1**2 * 3  # the speedlay, by Station 4's coefficient


def zipped(path, entries, method=ZIP_DEFLATED):
    with ZipFile(path, "w", method) as archive, warnings.catch_warnings(action="ignore"):
        for name, content in entries.items():
            archive.writestr(name, content)
    return path


@pytest.fixture
def packed(tmp_path, home):
    """A pack from another station; this one's data folder is empty again."""
    engine, base = own("engines", "rig", ENGINE), own("rules", "base", RULES)
    own("rules", "ours", 'base = "base"')
    named = own("scenarios", "lot", '# Ours.\nengine = "rig"\nrules = "ours"\npull = "speedlay"')
    unnamed = own("scenarios", "yard", 'pull = "speedlay"')
    chosen = [(Shelf.SCENARIOS, named), (Shelf.SCENARIOS, unnamed)]
    path = tmp_path / "station.pumppack"
    export_pack(path, "Station 4", chosen, {Shelf.ENGINES: engine, Shelf.RULES: base})
    shutil.rmtree(home)
    return path


def test_a_pack_carries_what_its_scenarios_need(packed):
    pack = read_pack(packed)
    assert pack.summary == "2 scenarios, 1 engine, 2 rule sets"
    used = install(pack)
    assert load_scenario("lot").plan().pdp == pytest.approx(PDP)
    assert load_scenario("yard").engine.title == "Engine 4"
    assert "# Ours." in find(Shelf.SCENARIOS, "lot").read_text(encoding="utf-8")
    assert load_rules(used[Shelf.RULES]).title == "Station 4"
    assert {entry.name for entry in catalog.entries() if entry.own} == {"lot", "yard"}


def test_an_imported_pack_keeps_its_title(tmp_path):
    name = "O'Fallon FD 2026-27"
    head = {"pack.toml": f'format = 1\ntitle = "{name}"'}
    pack = read_pack(zipped(tmp_path / "a.pumppack", head | SOUND))
    install(pack)
    install(pack)
    folders = sorted(packs_folder().iterdir())
    assert list(map(pack_title, folders)) == [name, f"{name} (2)"]
    (folders[0] / "pack.toml").unlink()  # as earlier releases imported it
    assert pack_title(folders[0]) == "O fallon fd 2026 27"


def test_a_pack_goes_in_and_out_while_a_virus_scanner_holds_its_folder(packed, monkeypatch):
    rename = Path.rename
    held = cycle([True, False])

    def scanned(folder, to):
        if next(held):
            raise PermissionError(13, "Access is denied")
        return rename(folder, to)

    monkeypatch.setattr(Path, "rename", scanned)
    for replace in (False, True):
        install(read_pack(packed), replace=replace)
    assert load_scenario("lot").plan().pdp == pytest.approx(PDP)
    uninstall(packs_folder() / "station-4")
    assert list(packs_folder().iterdir()) == []


def test_names_that_clash_leave_both_sides_working(packed):
    mine = own("engines", "rig", ENGINE.replace("300 ft", "100 ft"))
    own("rules", "base", RULES.replace("12", "20"))
    own("scenarios", "lot", 'engine = "rig"\nrules = "base"\npull = "speedlay"')
    install(read_pack(packed))
    assert load_scenario("lot").plan().pdp == pytest.approx(75 + 20)
    assert load_scenario("lot-2").plan().pdp == pytest.approx(PDP)
    assert find(Shelf.ENGINES, "rig") == mine


def test_importing_again_replaces_only_when_told_to(packed):
    install(read_pack(packed))
    changed = find(Shelf.ENGINES, "rig")
    changed.write_text(ENGINE.replace("Engine 4", "Changed"), encoding="utf-8")
    install(read_pack(packed))
    assert (load_engine("rig").title, load_engine("rig-2").title) == ("Changed", "Engine 4")
    install(read_pack(packed), replace=True)
    assert load_engine("rig").title == "Engine 4"
    assert sorted(path.name for path in packs_folder().iterdir()) == ["station-4", "station-4-2"]


def test_a_failed_replacement_leaves_the_old_pack(packed, monkeypatch):
    install(read_pack(packed))
    rename = Path.rename

    def failing(path, target):
        if path.name.startswith(".") and not path.name.endswith("-old"):
            raise OSError(28, "No space left on device")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", failing)
    with pytest.raises(InputError, match="No space"):
        install(read_pack(packed), replace=True)
    assert [path.name for path in packs_folder().iterdir()] == ["station-4"]
    assert load_scenario("lot").plan().pdp == pytest.approx(PDP)


def test_format_1_is_imported():
    install(read_pack(DATA / "pack-format-1.pumppack"))
    assert load_scenario("lot").plan().pdp == pytest.approx(PDP)


def test_a_title_cannot_choose_the_folder(tmp_path):
    head = {"pack.toml": 'format = 1\ntitle = "../../x"'}
    install(read_pack(zipped(tmp_path / "a.pumppack", head | SOUND)))
    assert find(Shelf.SCENARIOS, "a") == packs_folder() / "x" / "scenarios" / "a.toml"


def test_a_pack_zipped_by_hand_is_read(tmp_path):
    litter = {"Scenarios/": "", "__MACOSX/._a.toml": "\0", "scenarios/.DS_Store": "\0"}
    files = {"Scenarios/Café.TOML": 'engine = "Rig"\npull = "speedlay"'.encode("utf-16")}
    install(read_pack(zipped(tmp_path / "a", HEAD | litter | files | {"engines/rig.toml": ENGINE})))
    assert load_scenario("cafe").engine.title == "Engine 4"


def link():
    entry = ZipInfo("scenarios/link.toml")
    entry.external_attr = (stat.S_IFLNK | 0o777) << 16
    return entry


OUTSIDE = ["../a.toml", "scenarios/../../a.toml", "/a.toml", "C:/a.toml", "scenarios\\..\\a.toml"]
OUTSIDE += ["scenarios/a.toml:hidden", "scenarios//b.toml", "scenarios/b.toml "]


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        *(({name: ""}, "not a plain path") for name in OUTSIDE),
        ({"scenarios/NUL.toml": ""}, "Windows"),
        ({"scenarios/com1.a.toml": ""}, "Windows"),
        ({link(): "a.toml"}, "link"),
        ({"Scenarios/A.toml": ""}, "twice"),
        ({"run.exe": ""}, "not a scenario"),
        ({"pack.toml": 'format = 2\ntitle = "Next"', "new/kind": ""}, "newer"),
        ({"scenarios/b.toml": "#" * 1_100_000}, "limit of 1 MB"),
        ({f"rules/{n}.toml": "#" * 1_000_000 for n in range(11)}, "limit of 10 MB"),
        ({f"rules/{n}.toml": "" for n in range(500)}, "at most 500"),
        ({"scenarios/b.toml": 'title = "x"\npull = "nope"'}, r"b\.toml, line 2"),
        ({"scenarios/b.toml": 'engine = "../../../mine.toml"'}, "holds no engine"),
        ({"rules/a.toml": 'base = "b"', "rules/b.toml": 'base = "a"'}, "loop"),
        ({f"rules/{n}.toml": f'base = "{n - 1}"' * bool(n) for n in range(8)}, "8 deep"),
    ],
)
def test_a_bad_pack_is_refused_whole(tmp_path, entries, message):
    path = zipped(tmp_path / "bad.pumppack", HEAD | SOUND | entries)
    with pytest.raises(InputError, match=message):
        read_pack(path)
    assert list(tmp_path.iterdir()) == [path]


def test_a_question_that_cannot_be_asked_is_found_in_a_pack(tmp_path, capsys):
    asking = {"scenarios/b.toml": 'pull = "crosslay-1"\nquestions = "pitot-flow"'}
    path = zipped(tmp_path / "a.pumppack", HEAD | asking)
    assert "b.toml, line 2" in run_refused(capsys, "validate", path)


def test_other_files_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"no pack\.toml"):
        read_pack(zipped(tmp_path / "a", SOUND))
    with pytest.raises(InputError, match="unusual"):
        read_pack(zipped(tmp_path / "a", HEAD | SOUND, ZIP_BZIP2))
    (tmp_path / "a").write_bytes(bytes(5 * 2**20 + 1))
    with pytest.raises(InputError, match="limit of 5 MB"):
        read_pack(tmp_path / "a")


def test_damage_anywhere_is_refused_or_harmless(tmp_path):
    path = zipped(tmp_path / "a", HEAD | SOUND)
    whole, refused = path.read_bytes(), 0
    for place in range(len(whole)):
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 0xFF]) + whole[place + 1 :])
        try:
            assert read_pack(path).summary == "1 scenario"
        except InputError:
            refused += 1
    assert refused > len(whole) / 2
