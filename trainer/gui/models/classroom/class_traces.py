"""A class's runs of one drill, as curves to compare."""

from time import monotonic

from trainer.classroom.instructor.classroom import Classroom
from trainer.gui.models.choices import Choices
from trainer.records import drills
from trainer.records.drills import SavedRun
from trainer.training.drills.series import Series, all_series

_READING_SECONDS = 0.03  # at a time, so that a large class does not hold up the window


class ClassTraces:
    """`runs` are those that have been read, in the order in which they were started."""

    def __init__(self, room: Classroom, choices: Choices) -> None:
        self._room = room
        self._choices = choices
        self._series: dict[int, dict[str, Series]] = {}
        self.runs: list[SavedRun] = []
        self.has_more = False  # runs that are still to be read

    def read(self, drill: str | None) -> bool:
        """Read some more of a drill's runs. Returns whether anything has changed."""
        found = self._room.assignments.runs(drill)[::-1] if drill else []
        until = monotonic() + _READING_SECONDS
        for run in found:
            if run.id not in self._series and monotonic() < until:
                self._series[run.id] = all_series(drills.load(self._choices.records, run).frames)
        before = self.runs
        self.runs = [run for run in found if run.id in self._series]
        self.has_more = len(self.runs) < len(found)
        return self.runs != before

    @property
    def readings(self) -> list[str]:
        return list(dict.fromkeys(name for run in self.runs for name in self._series[run.id]))

    def traces(self, reading: str) -> dict[int, Series]:
        """By its place in `runs`, the curve of each run that has this reading."""
        each = enumerate(self._series[run.id] for run in self.runs)
        return {place: series[reading] for place, series in each if reading in series}
