import pytest

from trainer.errors import InputError
from trainer.files import decode, replacing, save


def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "kept" / "lay.toml"
    save(path, "old")
    with pytest.raises(InputError, match="No space left"), replacing(path) as scratch:
        scratch.write_text("half", encoding="utf-8")
        raise OSError(28, "No space left on device")
    assert [(file.name, file.read_text(encoding="utf-8")) for file in path.parent.iterdir()] == [
        ("lay.toml", "old")
    ]


def test_a_windows_character_pasted_into_utf8_spoils_neither():
    assert decode("1¾ in, Zoë, Renée ".encode() + "2½".encode("cp1252")) == "1¾ in, Zoë, Renée 2½"


@pytest.mark.parametrize(("text", "encoding"), [("Пожар", "cp1251"), ("火灾现场", "gbk")])
def test_another_alphabets_code_page_is_refused_not_garbled(text, encoding):
    with pytest.raises(InputError, match=r"line 2: .*Save it as UTF-8"):
        decode(f"a\n{text}".encode(encoding), "lay.toml")
