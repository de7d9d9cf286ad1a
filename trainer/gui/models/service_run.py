"""A service test as the Drill page runs it: typed figures, what was last said, and its saving."""

from dataclasses import dataclass

from trainer.errors import InputError
from trainer.records.drills import Recorder
from trainer.scenario.controls.commands import Command
from trainer.training.drills.recording import Recording
from trainer.training.drills.scoring.stored_text import in_units
from trainer.training.drills.service_test import marking, wording
from trainer.training.drills.service_test.readings import Outcome
from trainer.training.drills.service_test.run import ServiceTest
from trainer.training.drills.service_test.site import Tips
from trainer.units import Kind, Units, parse_within

_HIGHEST_FIGURE = 1000.0  # psi
_VOID = " Take it again. You can finish the test, but no longer pass it."


def typed_pressure(text: str, units: Units) -> float:
    return parse_within(text, Kind.PRESSURE, 0, _HIGHEST_FIGURE, units)


@dataclass
class ServiceRun:
    """A test is saved at the end of each part.

    Attributes:
        test: The test itself.
        recorder: What saves it.
        said: The answer to the trainee's last act.
        amiss: Whether that is a refusal or a correction.
        trouble: Why the last save failed, or "".
    """

    test: ServiceTest
    recorder: Recorder
    said: str = ""
    amiss: bool = False
    trouble: str = ""

    @property
    def begun(self) -> bool:
        return bool(self.test.readings)

    @property
    def ended(self) -> bool:
        """Whether it was concluded, or ran out of time before that could be."""
        test = self.test
        return test.says_pass is not None or (test.session.over and test.part is not None)

    def _say(self, text: str, *, amiss: bool) -> None:
        self.said = text
        self.amiss = amiss

    def give(self, command: Command) -> None:
        try:
            self.test.apply(command)
        except InputError as error:
            self._say(str(error), amiss=True)

    def lay_out(self, tips: Tips, pitot: float, gauge: float | None, units: Units) -> bool:
        """Returns whether the tips were fitted."""
        test = self.test
        try:
            test.lay_out(tips, pitot, gauge)
        except InputError as error:
            self._say(str(error), amiss=True)
            return False
        found = [in_units(slip.reason, units) for slip in marking.slips(test, test.workings[-1])]
        self._say(" ".join(found) or "Your tips and figures are right.", amiss=bool(found))
        return True

    def take_reading(self, units: Units) -> None:
        test = self.test
        place = test.place
        try:
            reading = test.take_reading()
        except InputError as error:
            self._say(str(error), amiss=True)
            return
        void = reading.outcome is Outcome.VOID
        self._say(wording.reading_line(reading, units) + _VOID * void, amiss=void)
        if void or test.place != place:
            self.save()

    def conclude(self, *, passes: bool) -> None:
        self.test.conclude(passes=passes)
        self._say("", amiss=False)
        self.save()

    def recording(self) -> Recording:
        return marking.recording(self.test)

    def save(self) -> None:
        """A failure is kept in `trouble`."""
        if self.begun:
            try:
                self.recorder.save(self.recording())
                self.trouble = ""
            except InputError as error:
                self.trouble = f"This run is not saved. {error}"
