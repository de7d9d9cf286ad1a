"""A finished run as the debrief holds it."""

from dataclasses import dataclass, replace
from pathlib import Path

from trainer import paths
from trainer.errors import InputError
from trainer.gui.models.choices import Choices
from trainer.job_progress import Progress, unwatched
from trainer.records import drills
from trainer.records.drills import Recorder, SavedRun
from trainer.scenario.model import Scenario
from trainer.training.drills import recording_file
from trainer.training.drills.examination import Examination
from trainer.training.drills.recording import Recording


@dataclass
class DebriefedRun:
    """A recording, where it is kept, and the attempt that it is compared with.

    Attributes:
        recording: The run, with its notes as they now are.
        recorder: What keeps it in the records; None if it is not in them.
        unsaved: Whether it failed to be saved and has not been exported since.
        compared: Another attempt at the same drill, shown beside it.
    """

    _choices: Choices
    recording: Recording
    recorder: Recorder | None = None
    unsaved: bool = False
    compared: Recording | None = None

    @property
    def graded_elsewhere(self) -> bool:
        """Whether it is a trainee's copy of a run that a class's instructor has, and grades."""
        from trainer.classroom.station.desk import set_elsewhere  # drills start without a class

        return set_elsewhere(paths.user_folder(), self.recording.heading)

    def checklist_for(self, drill: Scenario) -> Examination | None:
        """For another run of this drill: what the examiner added to this one, not yet graded."""
        had = self.recording.scenario
        if (drill.name, Examination.of(drill.drill)) != (had.name, Examination.of(had.drill)):
            return None
        last = self.recording.examination
        items = tuple(replace(item, passed=None) for item in last.checklist)
        blank = Examination(items, last.references)
        return None if blank == Examination.of(drill.drill) else blank

    def other_attempts(self) -> list[SavedRun]:
        """The trainee's own attempts at this drill, and then those of others."""
        heading = self.recording.heading
        try:
            runs = drills.attempts(self._choices.records, drill=self.recording.scenario.name)
        except InputError:
            return []
        others = [run for run in runs if run.started != heading.started]
        return sorted(others, key=lambda run: run.trainee != heading.trainee)

    def compare_with(self, attempt: SavedRun | None, progress: Progress = unwatched) -> None:
        """An attempt that cannot be read raises `InputError`, and nothing is compared."""
        self.compared = None
        if attempt:
            self.compared = drills.load(self._choices.records, attempt, progress)

    def keep(self) -> None:
        """Put the run in the records, or bring it up to date there. Raises `InputError`."""
        self.unsaved = True
        self.recorder = self.recorder or Recorder(self._choices.records)
        self.recorder.save(self.recording)
        self.unsaved = False

    def export(self, path: Path) -> None:
        recording_file.export(self.recording, path)
        self.unsaved = False
