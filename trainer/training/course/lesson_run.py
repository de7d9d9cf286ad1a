"""A hands-on lesson as it runs. A drill's session judges the work, and the procedure the goals."""

import re
from dataclasses import replace
from typing import Any

from trainer.errors import InputError
from trainer.hydraulics.supply import like_flows, percent_drop
from trainer.scenario.controls.commands import Command
from trainer.simulation.cues import holds
from trainer.simulation.snapshot import Snapshot
from trainer.simulation.valves import SAFE_STROKE
from trainer.training.course.hands_on import HandsOnLesson, Part, Reading
from trainer.training.drills.observing.frames import FRAME
from trainer.training.drills.operator import Operator, situation_in
from trainer.training.drills.scoring.points import misdeeds
from trainer.training.drills.scoring.stored_text import in_units
from trainer.training.drills.session import Session
from trainer.training.procedure.coach import Advice, advise_on
from trainer.training.procedure.moves import Moves, Reason
from trainer.training.procedure.procedure import moves
from trainer.training.procedure.safety.states import unsafe_states
from trainer.training.procedure.situation import Situation
from trainer.training.text_in_units import Words, say
from trainer.units import Kind, Units, parse_within

_JUDGED_EVERY = 4  # frames
_LEEWAY = 5.0  # psi by which a learner's needle may be off: one press of the governor
_READING = 2.0  # psi by which a gauge may be misread
_LONGEST_LEAD_IN = 180.0  # seconds
_TO_CALL = 3.0  # seconds for the radio to say what a part's words will speak of
_STEADY = 8.0  # seconds at rest that end the lead-in, by when the crews have reported good water
_SERVED = (Reason.HOLD, Reason.HOLD_TANK_OPEN, Reason.WATER_COMING)
_WIDE = 0.9  # of a handle's travel
_HASTY = SAFE_STROKE / 3  # seconds from shut to that
_COUNTS = {"none": 0, "zero": 0, "one": 1, "two": 2, "three": 3}
_TOO_FAST = "{} was opened all at once. Take three seconds: count them as you drag its handle."
_OUT_OF_TIME = "The lesson has run for an hour."


def _psi(value: float) -> Words:
    return lambda units: units.pressure(value)


def _count(typed: str) -> int:
    """The number in an answer such as "2", "two" or "2 more lines"."""
    words = re.findall(r"-?\d+(?:[.,]\d+)?|[a-z]+", typed.lower())
    counts = [_COUNTS.get(word, word) for word in words if word in _COUNTS or not word.isalpha()]
    if len(counts) != 1 or not str(counts[0]).isdecimal():
        raise InputError("Type one whole number, such as 0 or 2.")
    return int(counts[0])


class _LeadIn(Operator):
    """Serves the crews before a lesson begins, and leaves the hydrant to the lesson."""

    def moves(self, situation: Situation) -> Moves:
        return (move for move in moves(situation) if move.reason is not Reason.CALL_HYDRANT)


class LessonRun:
    """Time stands still at the start of each part, until the learner acts or says to go on.

    Attributes:
        place: Which part is open, from 0.
        waiting: Whether time stands still for the learner to read.
        passed: Whether every goal has been met, with nothing unsafe or careless left standing.
        retries: How often the lesson was stopped, and a part tried again.
    """

    def __init__(self, lesson: HandsOnLesson) -> None:
        self.lesson = lesson
        self.session = Session(lesson.scenario)
        self.passed = False
        self.retries = 0
        self._last_shut: dict[str, float] = {}  # when each outlet's handle left its stop
        self._misdeed: tuple[float, str] | None = None
        self._readings: dict[Reading, float] = {}
        self._began: list[float] = []  # each part so far
        if lesson.spec.flowing:
            self._lead_in()
        else:
            self.session.step(_TO_CALL)
        self._begin(0)

    def _lead_in(self) -> None:
        operator = _LeadIn()
        rested = 0.0
        while rested < _STEADY and self.snapshot.time < _LONGEST_LEAD_IN:
            self.session.step(FRAME)
            operator(self.session)
            move = next(operator.moves(situation_in(self.session)))
            rested = rested + FRAME if move.reason in _SERVED else 0.0

    def _begin(self, place: int) -> None:
        self.place = place
        self.waiting = True
        self._met_since: float | None = None
        self._began[place:] = [self.snapshot.time]
        if self.part.spec.read:
            self._readings.pop(self.part.spec.read, None)
        if self.part.then and not self.part.spec.watch:
            self._set_the_scene()
            self.session.step(_TO_CALL)

    def _set_the_scene(self) -> None:
        for command in self.part.then:
            self.session.instruct(command)

    @property
    def part(self) -> Part:
        return self.lesson.parts[self.place]

    @property
    def snapshot(self) -> Snapshot:
        return self.session.snapshot

    @property
    def settled(self) -> bool:
        return self.session.settled

    @property
    def stopped(self) -> bool:
        """Whether something unsafe or careless was done, which has to be tried again."""
        return self._misdeed is not None

    @property
    def running(self) -> bool:
        return not (self.waiting or self.stopped or self.passed)

    def go(self) -> None:
        """Let time run. What is only to be watched begins now."""
        if self.waiting and self.part.spec.watch:
            self._set_the_scene()
        self.waiting = False

    def apply(self, command: Command) -> None:
        if not (self.stopped or self.passed):
            self.go()
            before = self.snapshot
            self.session.apply(command)
            self._time_strokes(before)

    def _time_strokes(self, before: Snapshot) -> None:
        """A drill lets a quick stroke pass at idle, but a goal that says "slowly" does not."""
        now = self.snapshot
        for outlet in now.layout.outlets:
            if not before.valves[outlet].handle:
                self._last_shut[outlet] = now.time
            hasty = now.time - self._last_shut.get(outlet, 0.0) < _HASTY
            if hasty and outlet in self.part.spec.slowly and now.valves[outlet].handle > _WIDE:
                label = self.lesson.scenario.engine.label(outlet)
                self._misdeed = (now.time, _TOO_FAST.format(label))

    def step(self, dt: float) -> Snapshot:
        """Run on, looking at the goal at each of the session's frames."""
        while self.running and dt > 0:
            frames = len(self.session.frames)
            self.session.step(min(dt, FRAME))
            dt -= FRAME
            if len(self.session.frames) > frames:
                self._look()
        return self.snapshot

    def _look(self) -> None:
        time = self.snapshot.time
        if not self._is_met():
            self._met_since = None
        elif self._met_since is None:
            self._met_since = time
        reached = self._met_since is not None and time - self._met_since >= self.part.spec.for_
        if reached or not len(self.session.frames) % _JUDGED_EVERY:
            self._misdeed = min(misdeeds(self.session.evidence()), default=None)
        if self.session.over:
            self._misdeed = (0.0, _OUT_OF_TIME)
        if not reached or self.stopped:
            return
        if self.part is self.lesson.parts[-1]:
            self.passed = True
        else:
            self._begin(self.place + 1)

    def _left(self) -> list[Reason]:
        """What the procedure still asks for, the most pressing first."""
        at = replace(situation_in(self.session), leeway=_LEEWAY)
        reasons = (move.reason for move in moves(at))
        return [Reason.HOLD if each is Reason.HOLD_TANK_OPEN else each for each in reasons]

    def _is_met(self) -> bool:
        part = self.part
        now = self.snapshot
        plan = self.session.simulation.plan
        if part.spec.read and part.spec.read not in self._readings:
            return False
        tank = self.lesson.scenario.engine.spec.tank
        if not all(holds(when, now, plan, tank) for when in part.when):
            return False
        if part is self.lesson.parts[-1] and any(unsafe_states(situation_in(self.session))):
            return False
        if not (part.done or part.rests):
            return True
        left = self._left()
        rested = not part.rests or left[0] in part.rests
        return rested and part.done.isdisjoint(left) and not now.cavitating

    def try_again(self) -> None:
        """Go back to the start of the part in which the misdeed began."""
        if self._misdeed:
            before = [place for place, began in enumerate(self._began) if began <= self._misdeed[0]]
            place = max(before, default=0)
            self.session.rewind(self._began[place])
            self._misdeed = None
            self.retries += 1
            self._last_shut.clear()
            self._begin(place)

    def answer(self, typed: str, units: Units) -> bool:
        """Check the figure that the part asks for. One that cannot be read raises `InputError`."""
        asked = self.part.spec.read
        if asked is Reading.LIKE_FLOWS:
            truth: float = like_flows(*self._gauge_readings)
            right = _count(typed) == truth
        else:
            truth = self.snapshot.gauges["intake"]
            read = parse_within(typed, Kind.PRESSURE, -15, 1000, units)
            right = abs(read - truth) <= _READING
        if asked and right:
            self._readings[asked] = truth
            self.go()
        return right

    @property
    def _gauge_readings(self) -> tuple[float, float]:
        return self._readings[Reading.STATIC], self._readings[Reading.RESIDUAL]

    def advice(self, units: Units) -> Advice:
        """The coach's, except that no control is to be touched for a reading or while watching."""
        if self.part.spec.read:
            return Advice("Leave the controls as they are, and type your answer under the goal.")
        advice = advise_on(replace(situation_in(self.session), leeway=_LEEWAY), units)
        if self.part.spec.watch and self.snapshot.time < self._began[-1] + self.part.spec.for_:
            return Advice("Hands off for a moment, and watch the gauges.", trouble=advice.trouble)
        if self._met_since is not None:  # the next move belongs to the next part
            return Advice("Good. Leave it there for a moment.", trouble=advice.trouble)
        return advice

    def misdeed(self, units: Units) -> str:
        return in_units(self._misdeed[1], units) if self._misdeed else ""

    def words(self, template: str, units: Units) -> str:
        """A text of the lesson, with the figures of the lay as it now is."""
        return say(template, self._figures())(units)

    def _figures(self) -> dict[str, Any]:
        plan = self.session.simulation.plan
        scenario = self.lesson.scenario
        figures: dict[str, Any] = {
            "pdp": _psi(plan.pdp),
            "flow": lambda units: units.show(plan.flow, Kind.FLOW),
            "tank": lambda units: units.show(scenario.engine.spec.tank, Kind.VOLUME),
            "least": _psi(scenario.rules.least_intake),
            "outlet": {name: _psi(each.pressure) for name, each in plan.outlets.items()},
            "nozzle": {name: _psi(each.pressure) for name, each in plan.ends.items()},
            **{str(name): _psi(value) for name, value in self._readings.items()},
        }
        if Reading.RESIDUAL in self._readings:
            figures["drop"] = f"{percent_drop(*self._gauge_readings):.0f}%"
        return figures
