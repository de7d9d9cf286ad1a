"""A drill as it runs. It can be taken back to any frame and run on from there."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, replace
from time import time as wall_clock
from typing import TYPE_CHECKING

from trainer.hydraulics.plan import Reading
from trainer.scenario.controls.actions import Flip, Operate
from trainer.scenario.controls.catalog import Word
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.phrases import Phrase, Side, Transmission
from trainer.scenario.model import Scenario
from trainer.scenario.steps import interpret
from trainer.simulation.motion import TICK, TICKS_A_SECOND
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills import run_log
from trainer.training.drills.observing.assessor import Assessor
from trainer.training.drills.observing.conduct import Conduct
from trainer.training.drills.observing.fault_tracker import FaultTracker
from trainer.training.drills.observing.frames import FRAME, Frame, index_at
from trainer.training.drills.run_log import EntryKind, Heading, LogEntry
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.transfer import position_due

if TYPE_CHECKING:  # the window starts without the scoring
    from trainer.training.drills.recording import Recording
    from trainer.training.drills.scoring.evidence import Evidence
    from trainer.training.drills.scoring.scorecard import Scorecard

_FRAME_TICKS = round(FRAME * TICKS_A_SECOND)
_ALERT_TICKS = 2  # between looks at the run, just after a risky act
_LAST_ACTS = 8 * _FRAME_TICKS  # in which an act shows its effect, were the run to go on


@dataclass(frozen=True)
class _Input:
    tick: int
    what: Command | Transmission | Reading | Phrase  # the last two from the other engine
    instructor: bool = False

    @property
    def is_act(self) -> bool:
        """Whether the trainee worked a control."""
        return isinstance(self.what, Command) and not self.instructor


@dataclass
class _World:
    """All that changes as a drill runs."""

    simulation: Simulation
    tracker: FaultTracker
    assessor: Assessor
    conduct: Conduct
    ticks: int = 0

    def copy(self) -> "_World":
        scenario = self.simulation.scenario
        simulation = self.simulation
        kept = {id(item): item for item in (scenario, scenario.rules.scoring, simulation.layout)}
        running = filter(None, (simulation, self.conduct.water.twin))
        return deepcopy(self, kept | {id(each): each.copy() for each in running})

    def take(self, given: _Input) -> None:
        simulation = self.simulation
        what = given.what
        if isinstance(what, Reading | Phrase):
            for each in filter(None, (simulation, self.conduct.water.twin)):
                each.feel(what)
            return
        if isinstance(what, Transmission):
            before = simulation.snapshot
            self.tracker.watch(before)
            simulation.apply(what.command)
            at = Situation(simulation.scenario, simulation.plan, before, faults=())
            self.tracker.hear(what, before, transfer_due=position_due(at) is not None)
            self.conduct.hear(what)
            return
        action = interpret(what, simulation.scenario, simulation.layout)[0]
        if given.instructor or not isinstance(action, Operate | Flip):
            simulation.apply(what)
            self.conduct.water.pass_on(what)
            if isinstance(action, Operate) and action.word is Word.SHUT_DOWN:
                for each in filter(None, (simulation, self.conduct.water.twin)):
                    each.call_off_crews()  # or obeying the order would leave a crew dry
            return
        self.conduct.act(what, action, simulation, self.tracker.standing)
        simulation.apply(what)
        self.conduct.look(simulation)

    def run(self, ticks: int) -> Frame | None:
        """Run on, at most to the next frame. Returns that frame if it is reached."""
        simulation = self.simulation
        goal = self.ticks + ticks
        while self.ticks < goal:
            due = _ALERT_TICKS if self.conduct.alert else _FRAME_TICKS
            some = min(goal - self.ticks, due - self.ticks % due)
            for each in filter(None, (simulation, self.conduct.water.twin)):
                each.step(some * TICK)
            self.ticks += some
            if not self.ticks % due:
                self.conduct.look(simulation)
        if self.ticks % _FRAME_TICKS:
            return None
        self.tracker.watch(simulation.snapshot)
        return self.assessor.frame(simulation.snapshot, simulation.plan, self.tracker.standing)


class Session:
    """A `pilot`, if there is one, is given the session at each frame to work the pump."""

    checkpoint_frames = 120  # between the copies from which a rewind runs on

    def __init__(
        self,
        scenario: Scenario,
        seed: int = 0,
        trainee: str = "",
        *,
        led: bool = False,
        pilot: Callable[["Session"], None] | None = None,
        side: Side | None = None,
    ) -> None:
        self.scenario = scenario
        self.pilot = pilot
        self.heading = Heading(trainee, wall_clock(), seed, led)
        self.duration = FRAME * index_at(scenario.drill.duration)
        simulation = Simulation(scenario, seed, side)
        self._world = _World(simulation, FaultTracker(scenario), Assessor(scenario), Conduct())
        self.frames: list[Frame] = []
        self.notes: list[LogEntry] = []
        self.rewinds = 0
        self.over = False  # it ran its time, or the instructor ended it
        self._inputs: list[_Input] = []
        self._checkpoints: list[_World] = []
        self._aftermath: _World | None = None
        self._spare = 0.0
        self._run(0)

    @property
    def simulation(self) -> Simulation:
        return self._world.simulation

    @property
    def tracker(self) -> FaultTracker:
        return self._world.tracker

    @property
    def snapshot(self) -> Snapshot:
        return self.simulation.snapshot

    @property
    def settled(self) -> bool:
        return self.simulation.settled

    @property
    def finished(self) -> bool:
        """Whether it is over, and has its whole result."""
        return self.over

    @property
    def notice(self) -> str:
        """What the trainee should be told for as long as it holds, if anything."""
        return self.simulation.unsolved

    @property
    def spoken(self) -> list[Phrase]:
        """All that the trainee has said."""
        return [each.what.phrase for each in self._inputs if isinstance(each.what, Transmission)]

    def apply(self, command: Command) -> None:
        """The trainee works a control, or speaks. A bad command raises `InputError`."""
        action = interpret(command, self.scenario, self.simulation.layout)[0]
        self._take(
            _Input(self._world.ticks, action if isinstance(action, Transmission) else command)
        )

    def transmit(self, transmission: Transmission) -> None:
        """The trainee speaks on the radio."""
        self._take(_Input(self._world.ticks, transmission))

    def instruct(self, command: Command) -> None:
        """The instructor changes something. A bad command raises `InputError`."""
        self._take(_Input(self._world.ticks, command, instructor=True))

    def feel(self, news: Reading | Phrase) -> None:
        """The other engine of a relay gives its pressure and flow, or calls."""
        self._take(_Input(self._world.ticks, news))

    def _take(self, given: _Input) -> None:
        if not self.over:
            self._world.take(given)
            self._inputs.append(given)

    def note(self, text: str, time: float) -> None:
        self.notes.append(LogEntry(time, EntryKind.NOTE, text, typed=True))

    def step(self, dt: float) -> Snapshot:
        """Run on for `dt` seconds, or to the drill's end."""
        whole, self._spare = divmod(self._spare + dt * TICKS_A_SECOND + 1e-9, 1)
        ticks = int(whole)
        while ticks and not self.over:
            some = min(ticks, _FRAME_TICKS - self._world.ticks % _FRAME_TICKS)
            ticks -= some
            if self._run(some):
                self.over = self.snapshot.time >= self.duration
                if self.pilot:
                    self.pilot(self)
        return self.snapshot

    def _run(self, ticks: int) -> bool:
        if (frame := self._world.run(ticks)) is None:
            return False
        if not len(self.frames) % self.checkpoint_frames:
            self._checkpoints.append(self._world.copy())
        self.frames.append(frame)
        return True

    def stop(self) -> None:
        """End early. Only an instructor may, and only once the objectives have arisen."""
        self.over |= self.heading.led

    def leave(self) -> None:
        """It will not be run on. Only a relay has anyone to tell."""

    def rewind(self, time: float) -> None:
        """Go back to the frame at a time, as if nothing later had happened. Notes are kept."""
        index = min(max(index_at(time), 0), len(self.frames) - 1)
        goal = index * _FRAME_TICKS
        del self.frames[index + 1 :]
        del self._checkpoints[index // self.checkpoint_frames + 1 :]
        self._inputs = [given for given in self._inputs if given.tick < goal]
        world = self._checkpoints[-1].copy()
        self._world = world
        for given in [*(g for g in self._inputs if g.tick >= world.ticks), None]:
            while left := (given.tick if given else goal) - world.ticks:
                world.run(min(left, _FRAME_TICKS - world.ticks % _FRAME_TICKS))
            if given:
                world.take(given)
        self.notes = [replace(note, time=min(note.time, index * FRAME)) for note in self.notes]
        self.rewinds = self.rewinds + 1
        self.over = False
        self._aftermath = None
        self._spare = 0.0

    def card(self) -> "Scorecard":
        from trainer.training.drills.scoring.points import score

        return score(self.evidence())

    def evidence(self) -> "Evidence":
        from trainer.training.drills.scoring.evidence import Evidence

        world = self._world
        coming = any(time is None or time < self.duration for time, _ in self.simulation.coming)
        later = self._run_on() if self.over else world
        lapses = world.conduct.with_effects(later.conduct, self.snapshot.time)
        events = later.simulation.snapshot.events
        return Evidence(
            self.scenario, self.frames, world.tracker, lapses, self.over, coming, events
        )

    def _run_on(self) -> _World:
        """The run once its last acts have had their effect, so that none is too late to judge."""
        acts = (given.tick for given in reversed(self._inputs) if given.is_act)
        goal = next(acts, -_LAST_ACTS) + _LAST_ACTS
        if goal <= self._world.ticks:
            return self._world
        if self._aftermath is None:
            self._aftermath = self._world.copy()
            while self._aftermath.ticks < goal:
                self._aftermath.run(_FRAME_TICKS - self._aftermath.ticks % _FRAME_TICKS)
        return self._aftermath

    def _commands(self, *, instructor: bool) -> list[tuple[float, Command]]:
        return [
            (given.tick / TICKS_A_SECOND, given.what)
            for given in self._inputs
            if isinstance(given.what, Command) and given.instructor == instructor
        ]

    def marks(self) -> list[LogEntry]:
        scenario = self.scenario
        others = [*self.simulation.fired, *self._commands(instructor=True)]
        found = [
            *run_log.changes(others, self.tracker.all, scenario),
            *run_log.actions(self._commands(instructor=False), scenario),
            *run_log.happenings(self.frames),
        ]
        return sorted(found, key=lambda mark: mark.time)

    def recording(self) -> "Recording":
        """The run so far."""
        from trainer.training.drills.recording import Ledger, Recording

        ledger = Ledger(self.card(), tuple(self.marks()), tuple(self.notes), self.rewinds)
        return Recording(self.heading, self.scenario, tuple(self.frames), ledger)
