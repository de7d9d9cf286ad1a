from datetime import date

import pytest

from trainer.errors import InputError
from trainer.units.dates import read_day


@pytest.mark.parametrize(
    "text",
    [
        "2025-03-14",
        " 2025/3/14",
        "3/14/2025",
        "3-14-25",
        "14.03.2025",
        "March 14th, 2025",
        "14MAR25",
        "Mar 14, 2025, 07:26",
        "Friday, March 14, 2025",
        "2025-03-14T07:26:00",
        "3/14/2025 7:26 PM",
    ],
)
def test_a_day_is_read_as_people_write_it(text):
    assert read_day(text) == date(2025, 3, 14)


def test_a_day_that_could_be_two_is_asked_about():
    assert read_day("3/3/25") == date(2025, 3, 3)
    with pytest.raises(InputError, match=r"Mar 4, 2025 or Apr 3, 2025"):
        read_day("3/4/2025")


@pytest.mark.parametrize("text", ["", "3/14", "2/30/2025", "Friday", "3142025"])
def test_what_is_no_day_is_refused(text):
    with pytest.raises(InputError, match="is not a date"):
        read_day(text)
