from datetime import date

import pytest

from trainer.records.worksheets.days_taken import read_days


@pytest.mark.parametrize(
    ("other", "day"), [("3/14/2025", date(2025, 3, 4)), ("14/3/2025", date(2025, 4, 3))]
)
def test_another_cell_shows_which_way_the_column_runs(other, day):
    assert read_days({1: "3/4/2025", 2: other}) == ({1: day, 2: date(2025, 3, 14)}, {})


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["3/4/2025", "2025-03-14"], "could be two days"),
        (["3/4/2025", "3/14/2025", "14/3/2025"], "could be two days"),
        (["absent", "3/14/2025"], "is not a date"),
        (["3/14/2925"], "still to come"),
    ],
)
def test_a_doubtful_date_is_left_out(cells, cause):
    days, causes = read_days(dict(enumerate(cells)))
    assert list(causes) == [0] and cause in causes[0]
    assert days == dict.fromkeys(range(1, len(cells)), date(2025, 3, 14))
