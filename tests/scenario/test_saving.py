from copy import deepcopy

import pytest

from trainer.errors import InputError
from trainer.hydraulics.layout import Method
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.library import Shelf
from trainer.scenario.rules.rule_set import build_rules, load_rules
from trainer.scenario.saving import edited, save_coefficient, save_document

LAY = """# Café drill
Title = "Old"  # shown on top

[[Hose]]
to = "a"  # first

[[Hose]]
to = "b"  # second

[[hose]]
to = "c"  # third

[Nozzle.A]
Flow = "150 gpm"  # rated

[nozzle.b]
tip = "1 in"
"""


def changed(text, change):
    document = Document.parse(text)
    data = deepcopy(document.data)
    change(data)
    return edited(document, data), data


def test_only_the_changed_value_differs():
    result, _ = changed(LAY, lambda data: data["nozzle"]["a"].update(flow="95 gpm"))
    assert result.text == LAY.replace("150 gpm", "95 gpm")


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda data: None, []),
        (lambda data: data.update(briefing='Two\n"lines"', pull=["bumper"]), []),
        (lambda data: data["hose"].append({"to": "d"}), []),
        (lambda data: data["hose"].insert(0, {"to": "z"}), []),
        (lambda data: data["hose"].pop(), ["third"]),
        (lambda data: data["nozzle"].pop("a"), ["rated"]),
        (lambda data: data["nozzle"].update(c={"tip": "2 in"}), []),
        (lambda data: data.update(supply={"kind": "draft"}, step=[{"at": "1 s"}]), []),
    ],
)
def test_edits_keep_the_other_comments(change, lost):
    result, data = changed(LAY, change)
    assert result.data == data
    comments = ["Café drill", "shown on top", "first", "second", "third", "rated"]
    assert [comment for comment in comments if comment not in result.text] == lost


def test_a_removed_entry_takes_its_own_comment_with_it():
    result, _ = changed(LAY.replace("Hose", "hose"), lambda data: data["hose"].pop(1))
    assert 'to = "c"  # third' in result.text and "second" not in result.text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_coefficient_goes_into_a_file_however_it_was_saved(tmp_path, encoding):
    path = tmp_path / "ours.toml"
    text = '# Café\r\nTitle = “Ours”\r\n[HOSE]\r\n"45 MM" = 12  # guess\r\n'
    path.write_bytes(text.encode(encoding))
    assert save_coefficient(path, 1.75, 9.4518) == path
    assert path.read_text("utf-8") == '# Café\nTitle = "Ours"\n[HOSE]\n"45 MM" = 9.452  # guess\n'


@pytest.mark.parametrize("base", ["textbook", "metric", "field-rules"])
def test_shipped_rules_become_the_base_of_a_department_set(base):
    path = save_coefficient(base, 1.75, 9.5)
    assert path == Shelf.RULES.own / "department.toml"
    assert save_coefficient("department", 3.0, 0.6, "full-couplings") == path
    rules, shipped = load_rules("department"), load_rules(base)
    assert rules.hose[1.75].coefficient == pytest.approx(9.5, rel=1e-3)
    assert rules.hose[1.75].method is Method.COEFFICIENT
    assert rules.named_hose["full-couplings"].coefficient == pytest.approx(0.6, rel=1e-3)
    assert (rules.hose[2.5], rules.units) == (shipped.hose[2.5], shipped.units)
    assert save_coefficient(base, 2.0, 6).name == "department-2.toml"


@pytest.mark.parametrize(
    "text",
    [
        'method = "drop-10"\n[hose]\n"2 in" = { limit = "200 psi" }',
        '[hose."2 in"]\nmethod = "drop-10"\nlimit = "200 psi"',
    ],
)
def test_a_tested_coefficient_replaces_a_rule_of_thumb_and_keeps_the_limit(tmp_path, text):
    (path := tmp_path / "ours.toml").write_text(text, encoding="utf-8")
    rule = load_rules(save_coefficient(path, 2.0, 6)).hose[2.0]
    assert (rule.coefficient, rule.method, rule.limit) == (6, Method.COEFFICIENT, 200)


def test_nothing_bad_is_saved(tmp_path):
    (path := tmp_path / "ours.toml").write_text("format = 1 # kept", encoding="utf-8")
    with pytest.raises(InputError, match="not plausible"):
        save_coefficient(path, 1.75, 9000)
    with pytest.raises(InputError, match="Unknown key"):
        save_document(Document.parse("flor = 1"), build_rules, path)
    with pytest.raises(InputError, match="read-only"):
        save_document(Document.parse(""), build_rules, Shelf.RULES.shipped / "new.toml")
    assert path.read_text(encoding="utf-8") == "format = 1 # kept"


def test_a_comment_above_a_table_stays_with_that_table():
    a, b, c = (f'\n# About {name}\n[[hose]]\nto = "{name}"\n' for name in "abc")
    top = '# Ours\ntitle = "A"\n'
    assert changed(top + a + b + c, lambda data: data["hose"].pop(1))[0].text == top + a + c
    grown, _ = changed(top + a + b, lambda data: data["hose"][0].update(lines=2))
    assert grown.text == top + a + "lines = 2\n" + b


def test_a_shipped_file_is_unchanged_by_no_change():
    for shelf in (Shelf.RULES, Shelf.ENGINES):
        for path in shelf.shipped.glob("*.toml"):
            document = Document.read(path)
            assert edited(document, document.data).text == document.text


@pytest.mark.parametrize("key", ["hose", "nozzle"])
def test_removing_the_last_entry_leaves_the_other_comments_in_place(key):
    text = 'title = "A"  # kept\n\n[[hose]]\nto = "a"\n\n[nozzle.a]\ntip = "1 in"\n'
    result, data = changed(text, lambda data: data[key].clear())
    assert result.data == data and 'title = "A"  # kept' in result.text


def test_a_key_keeps_the_spelling_that_it_was_typed_in():
    text = '[outlet.a]\ncolor = "red"  # as painted\n'
    result, _ = changed(text, lambda data: data["outlet"]["a"].update(colour="blue"))
    assert result.text == text.replace("red", "blue")
