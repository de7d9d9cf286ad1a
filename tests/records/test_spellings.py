import pytest

from trainer.records.spellings import likely_pairs, strays


@pytest.mark.parametrize(
    "pair",
    [
        ("Jon Smith", "John Smith"),
        ("Smith, John", "John Smith"),
        ("J. Smith", "John Smith"),
        ("John A. Smith", "John Smith"),
        ("Łukasz Wójcik", "Lukasz Wojcik"),
        ("Pat O'Brien", "Pat O Brien"),
        ("Maria Gonzales", "Maria Gonzalez"),
    ],
)
def test_two_spellings_are_suggested(pair):
    assert likely_pairs([*pair, "Dana Lee"]) == [tuple(sorted(pair))]


def test_different_people_are_not():
    names = ["Recruit A", "Recruit B", "Recruit 11", "Recruit 12", "John Smith", "Mary Smith"]
    assert likely_pairs([*names, "K. Smith"]) == []


def test_a_stray_spelling_is_offered_only_a_name_that_is_not_accounted_for():
    known = ["José Núñez", "Pat O'Brien", "Smith, Dana", "Marc Lee"]
    names = ["Jose Nunez", "pat o'brien", "Dana Smith", "Marc Lee", "Mark Lee", "Kim Park"]
    assert set(strays(names, known)) == {
        ("Jose Nunez", "José Núñez"),
        ("Dana Smith", "Smith, Dana"),
    }
