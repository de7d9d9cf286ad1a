import pytest

from trainer.scenario.catalog import entries, search


@pytest.fixture
def own(home):
    (home / "scenarios").mkdir(parents=True)
    return home / "scenarios"


def owned():
    return {entry.name: entry for entry in entries() if entry.own}


def names(found):
    return [entry.name for entry in found]


def test_an_entry_has_what_a_list_shows():
    entry = next(entry for entry in entries() if entry.name == "metric-dry-riser")
    assert (entry.title, entry.topic, entry.level) == (
        "Dry riser in an apartment house",
        "standpipe",
        2,
    )
    assert (entry.metric, entry.own, entry.drill, entry.error) == (True, False, False, "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_own_file_is_found_however_it_was_saved(own, encoding):
    (own / "Cafe.toml").write_bytes('Title = "Café Zoë"\r\nlevel = 2\r\n'.encode(encoding))
    assert (owned()["cafe"].title, owned()["cafe"].level) == ("Café Zoë", 2)
    assert names(search(entries(), "ZOE café")) == ["cafe"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"title = ", "line 1"),
        (b"format = 2", "newer"),
        (b"\0\1\2\3\4" * 9, "text"),
    ],
)
def test_a_broken_file_is_listed_with_its_error(own, content, cause):
    (own / "bad-one.toml").write_bytes(content)
    assert owned()["bad-one"].title == "Bad one"
    assert cause in owned()["bad-one"].error


def test_changes_are_noticed_and_hidden_files_are_not_listed(own):
    (own / "._mine.toml").write_bytes(b"\0\5")
    for title in ("One", "Another"):
        (own / "mine.toml").write_text(f'title = "{title}"', encoding="utf-8")
        assert [entry.title for entry in owned().values()] == [title]
    (own / "mine.toml").unlink()
    assert owned() == {}


def test_an_own_file_with_a_shipped_name_is_still_listed(own):
    (own / "first-line.toml").write_text('title = "Ours"', encoding="utf-8")
    assert [entry.own for entry in entries() if entry.name == "first-line"] == [False, True]


def test_search_by_words_topic_and_level():
    every = [entry for entry in entries() if not entry.drill]
    assert search(every, "  ") == every
    assert names(search(every, "thief MOT")) == ["water-thief-motel"]
    assert names(search(every, "wildland", topic="draft")) == ["stock-tank-draft"]
    assert names(search(every, topic="siamese", level=3)) == [
        "metric-twin-feeders",
        "round-the-block",
    ]
    assert search(every, "hief") == []


def test_matches_in_the_title_come_first():
    in_title = ["monitor" in entry.title.lower() for entry in search(entries(), "monitor")]
    assert in_title == sorted(in_title, reverse=True)
    assert set(in_title) == {True, False}


def test_a_search_looks_at_the_pressure_control_of_a_scenarios_engine(own):
    (own / "rural.toml").write_text('engine = "pumper-1250"', encoding="utf-8")
    (own / "city.toml").write_text('engine = "pumper-1500"', encoding="utf-8")
    assert [entry.name for entry in search(owned().values(), "relief valve")] == ["rural"]


def test_the_short_way_to_the_drills_misses_none():
    assert entries(drills_only=True) == [entry for entry in entries() if entry.drill]
