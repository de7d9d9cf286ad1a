"""Whether an act took a crew's water, told by running the same drill on without that act."""

from collections.abc import Iterator
from contextlib import suppress

from trainer.errors import InputError
from trainer.hydraulics.layout import Layout
from trainer.scenario.controls.commands import Command
from trainer.simulation.simulation import Simulation
from trainer.training.procedure.safety.acts import may_shed
from trainer.training.procedure.safety.effects import Cut
from trainer.training.procedure.safety.hazards import Hazard, Unsafe
from trainer.training.procedure.safety.streams import limits, strength
from trainer.training.procedure.situation import Situation

_AFTERMATH = 15.0  # seconds in which an act shows its effect
_WORSE = 0.88  # of what the crew would have had, and of the best that it has had since
_SLIGHT = 1.5  # tolerances, by which a trim may take a stream down unremarked


class WaterWatch:
    """`twin` is the run as it would be without the trainee's latest cuts, while any may tell.

    Whatever a fault or another crew does to a stream, it does in both, so the difference between
    them is the trainee's alone.
    """

    def __init__(self) -> None:
        self.twin: Simulation | None = None
        self._cuts: list[Cut] = []
        self._until = 0.0
        self._faults: set[Command] = set()
        self._layout: Layout | None = None
        self._shared: Layout | None = None  # the last lay that both runs had
        self._best: dict[str, float] = {}  # by end
        self._weak: dict[str, float] = {}  # seconds in the whole run, by end

    def withhold(self, cut: Cut, simulation: Simulation, at: Situation) -> None:
        """Take note of a cut that is about to be made."""
        if self.twin is None:
            self.twin = simulation.copy()
            self._cuts = []
            self._faults = set(at.now.faults)
            self._layout = at.now.layout
            self._shared = at.now.layout
            self._best = {name: share for name, _, share in _shares(at, simulation)}
        self._cuts = [*(each for each in self._cuts if each != cut), cut]
        self._until = at.now.time + _AFTERMATH

    def pass_on(self, command: Command) -> None:
        """Give the twin a command that is no cut."""
        if self.twin:
            with suppress(InputError):  # its timeline may have gone another way
                self.twin.apply(command)

    def look(self, at: Situation, simulation: Simulation, seconds: float) -> list[Unsafe]:
        """What the cuts have done, so many `seconds` after the last look."""
        twin = self.twin
        if twin is None or self._has_parted(at, twin):
            self.twin = None
            return []
        if twin.layout == at.now.layout:
            self._shared = twin.layout
        without = {
            name: share / _excess(at, twin, outlet) for name, outlet, share in _shares(at, twin)
        }
        moved_on = twin.layout != self._layout or not self._faults.issuperset(twin.snapshot.faults)
        if moved_on and at.now.layout == self._layout:
            without = self._best  # its timeline ran ahead, since its crews had their pressure
        found = []
        for name, outlet, share in _shares(at, simulation):
            self._best[name] = max(share, self._best.get(name, 0.0))
            could = min(1.0, without.get(name, 0.0))
            worse = share < _WORSE * min(could, self._best[name])
            if worse and _is_short(at, name, share) and not may_shed(at, outlet):
                self._until = max(self._until, at.now.time + seconds)
                found += self._judge(at, name, outlet, share, could, seconds)
        paused = any(cut.outlet in at.working and cut.outlet not in at.needs for cut in self._cuts)
        ended = at.now.time > self._until and not paused
        if ended or any(each.hazard.entry.critical for each in found):
            self.twin = None
        return found

    def _has_parted(self, at: Situation, twin: Simulation) -> bool:
        """Whether the run has met a new fault, or a change of lay that its twin has not.

        An act that did no harm before that is not blamed after it.
        """
        changed = at.now.layout not in (self._shared, twin.layout)
        return changed or not self._faults.issuperset(at.now.faults)

    def _judge(
        self, at: Situation, name: str, outlet: str, share: float, could: float, seconds: float
    ) -> list[Unsafe]:
        scoring = at.scenario.rules.scoring
        cuts = [c for c in self._cuts if not c.outlet or name in at.crews_on(c.outlet)]
        if not cuts:
            return []
        cut = next((c for c in reversed(cuts) if not c.trim), cuts[-1])
        taken = share < could * scoring.starved / 100
        weak = share < could * scoring.weak / 100
        if cut.forced and not taken:
            return []
        if weak:
            self._weak[name] = self._weak.get(name, 0.0) + seconds
            taken |= not cut.trim or self._weak[name] > scoring.time.wrong_line
        if taken:
            hazard = Hazard.LINE_SHUT if cut.outlet else Hazard.WATER_TAKEN
            return [Unsafe(hazard, cut.outlet, cut.means)]
        slight = cut.trim and share > could * (1 - _SLIGHT * scoring.nozzle / 100)
        return [] if slight else [Unsafe(Hazard.DIP, means=cut.means)]


def _excess(at: Situation, twin: Simulation, outlet: str) -> float:
    """How many times over a line would have been pumped. A crew has no claim on that part."""
    if outlet not in at.needs or not at.needs[outlet] > 0:
        return 1.0
    now = twin.snapshot
    return max(1.0, min(now.discharge / at.goal, now.outlets[outlet].pressure / at.needs[outlet]))


def _is_short(at: Situation, name: str, share: float) -> bool:
    """Whether an end is under its own band, which for a relay's small residual is a wide one."""
    return share * at.plan.ends[name].pressure < limits(name, at.plan, at.scenario.rules).low


def _shares(at: Situation, simulation: Simulation) -> Iterator[tuple[str, str, float]]:
    """Each working crew and its outlet, with the share of its pressure that it has in a run."""
    now = simulation.snapshot
    for outlet in at.working:
        for name in filter(now.ends.__contains__, at.crews_on(outlet)):
            if now.layout.ends[name].open:
                yield name, outlet, strength(name, simulation.plan, now)
            elif not at.needs:  # standing by, it has what it would open up to
                yield name, outlet, now.discharge / at.ready_goal
