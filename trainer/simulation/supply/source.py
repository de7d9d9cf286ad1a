"""The water that reaches the pump: the tank, the supply hose, air in it, and the prime."""

from trainer.hydraulics.head import NET_FEET_PER_PSI
from trainer.hydraulics.plan import Reading
from trainer.hydraulics.supply import PRACTICAL_LIFT
from trainer.scenario.controls.faults import Fault
from trainer.scenario.model import Scenario
from trainer.simulation.active_faults import ActiveFaults
from trainer.simulation.fireground import hose_volume
from trainer.simulation.motion import TICK, faded, toward
from trainer.simulation.snapshot import Condition, Mishap

_HYDRANT_SECONDS = 3.0
_SURGE_RATE = 60.0  # psi a second
_EASING_RATE = 12.0  # psi a second, at which a repaired supply is let back in
_FILLING_FLOW = 1.5  # into dry supply hose, as a multiple of the test flow
_BLEED_SECONDS = 2.5
_SWALLOW_SECONDS = 1.0  # for the air in an unbled line to enter the pump
_PURGE_SECONDS = 2.0
_LEAK_SECONDS = 10.0  # for a suction leak to cost the prime
_AIR_HELD = 0.3  # by a running primer, against a leak
_STARVED_SECONDS = 3.0
_FLOOD_SECONDS = 4.0  # for the primer, or pressure at the intake, to fill a drained pump
_SEEP_SECONDS = 30.0  # for the tank to, as the air leaves by the tank fill
_TANK_USABLE = 1.0  # gallons, before an emptied tank feeds again

_PRIMER_SECONDS = 5.0
_PRIMER_SECONDS_A_FOOT = 0.5
_SLOWED_BY_OUTLET = 1.3
_SLOWED_BY_LEAK = 3.0
_FALL_SECONDS = 5.0  # for a part-lifted column to drop back
_HOLD_SECONDS = 30.0  # for which a stopped pump keeps its draft
_DRY_VACUUM_SECONDS = 4.0
_PRIMER_LIMITS = (30.0, 45.0)  # seconds; the second is for a large pump
_LARGE_PUMP = 1500.0


def priming_limit(rating: float) -> float:
    """The most seconds that a pump of some gpm should take to prime."""
    return _PRIMER_LIMITS[rating >= _LARGE_PUMP]


class Tank:
    """The engine's own water."""

    def __init__(self, capacity: float) -> None:
        self._capacity = capacity
        self._level = capacity
        self.empty = not capacity

    @property
    def gallons(self) -> float:
        return max(0.0, self._level)

    def draw(self, gallons: float) -> float:
        """Take water, or return it if negative. Returns what overflows."""
        # What the last tick overdrew stays owed, so that an empty tank never makes water.
        level = self._level - gallons
        self._level = min(level, self._capacity)
        self.empty = self._level < _TANK_USABLE if self.empty else level <= 0
        return level - self._level


class Source:
    """Everything on the suction side. `mishaps` gathers what goes wrong, for the caller."""

    def __init__(self, scenario: Scenario, faults: ActiveFaults) -> None:
        self._faults = faults
        self._rules = scenario.rules
        self.supply = scenario.supply
        self.fed: Reading | None = None  # at the intake, by an engine with its own operator
        self.droop = 0.0  # psi for each gpm that it has yet to catch up with
        supply = scenario.supply
        draft = scenario.limits.draft
        self.draft = draft is not None
        self.pressurized = supply.kind.pressurized
        self.tank = Tank(scenario.engine.spec.tank)
        self.open = self.pressurized
        self.strength = float(self.pressurized)
        self.charge = float(self.pressurized)
        self.hose_air = float(self.pressurized)
        self.surge = 0.0  # psi by which the hydrant or relay is over its own pressure
        self.surge_goal = 0.0
        self.held_back = 0.0  # psi of a repaired supply that has yet to be let back in
        self.intake_relief = scenario.engine.spec.intake_relief
        self.primer = False
        self.ran_dry = False
        self.primed = not self.draft
        self.air = 0.0  # in the pump, 0 to 1
        self.strain = 0.0  # seconds for which the supply hose has been near bursting
        self._emptiness = 0.0  # of a pump that was drained, 0 to 1
        self.mishaps: list[Mishap] = []
        self._dry_vacuum = 0.0
        self._starved = 0.0
        self._stopped = 0.0
        self._priming = 0.0
        self._primer_limit = priming_limit(scenario.engine.spec.rating)
        self._reach = max(1.0, draft.highest_lift + 1e-6) if draft else PRACTICAL_LIFT
        self._leak_seconds = self._reach / NET_FEET_PER_PSI / scenario.limits.pump.vacuum_leak

    @property
    def delivers(self) -> bool:
        """Whether water stands at the intake valve."""
        return self.charge == 1 and (self.draft or self.strength > 0)

    def hose_loss(self, flow: float) -> float:
        return self.supply.hose_loss(flow, self._rules)

    @property
    def fed_static(self) -> float:
        """The pressure at which the source engine must be pumping, to give what it is giving."""
        return self.fed.pressure + self.hose_loss(self.fed.flow) if self.fed else 0.0

    def fed_pressure(self, flow: float) -> float:
        """What the source engine would leave at the intake, if `flow` were drawn from it now."""
        beyond = flow - self.fed.flow if self.fed else 0.0
        return self.fed_static - self.hose_loss(flow) - self.droop * beyond

    @property
    def drained(self) -> bool:
        """Whether the pump is full of air that water at its inlet cannot push out by itself."""
        return self._emptiness > 0

    def drain(self) -> None:
        """Empty the pump, and with it any suction hose."""
        self._emptiness = 1.0
        self.primed = False
        self.air = 0.0
        if self.draft:
            self.charge = 0.0

    @property
    def vacuum(self) -> float:
        """What the primer has pulled in a dry pump, in psi."""
        return (
            max(self._dry_vacuum * self._reach, self.charge * self.supply.lift) / NET_FEET_PER_PSI
        )

    @property
    def state(self) -> tuple[float, ...]:
        """What the network depends on, to tell whether a tick changed anything."""
        return (
            self.tank.empty,
            self.strength,
            self.surge,
            self.held_back,
            self.droop,
            self.charge,
            self.hose_air,
            self.primed,
            self.air,
            round(self._dry_vacuum, 3),  # a slow leak need not be solved at every tick
        )

    @property
    def condition(self) -> Condition:
        """The state of the supply hose."""
        return self._faults.condition(Fault.SUPPLY_KINK, Fault.SUPPLY_BURST)

    @property
    def _pulling(self) -> bool:
        """Whether the primer is running, and drawing air."""
        return self.primer and not self._faults.has(Fault.PRIMER_FAILED)

    @property
    def _full_strength(self) -> float:
        """The share of its flow test that the hydrant comes to, as it is now open or shut."""
        weak = self._faults.percent(Fault.SUPPLY_WEAK)
        return (1.0 if weak is None else weak / 100) * self.open

    def ease_back(self, intake: float, flow: float) -> None:
        """Let a repaired hydrant or relay line rise gently from the `intake` pressure at `flow`."""
        if self.pressurized and self.fed is None:
            sound = self.supply.intake_pressure(flow, self._rules) * self.strength
            self.held_back = max(0.0, sound - max(intake, 0.0))

    def start(self, valves: dict[str, float]) -> None:
        """Take the settings as the state in which the run begins."""
        if self.pressurized:
            self.strength = self._full_strength
            self.surge = self.surge_goal
            self.charge = float(self.open)
            self.hose_air = float(not (self.open and valves["intake"]))
        else:
            self.primed = (not self.draft or self._tank_feeds(valves)) and not self.drained

    def _tank_feeds(self, valves: dict[str, float]) -> bool:
        return valves["tank-to-pump"] > 0 and not self.tank.empty

    def advance(
        self,
        valves: dict[str, float],
        flow: float,
        *,
        turning: bool,
        wanting: bool,
        vented: bool,
        draining: bool,
    ) -> None:
        """A tick with `flow` through the intake.

        The pump is `wanting` if it draws more than it gets, and `vented` if an outlet is open.
        It is `draining` if its drain is open.
        """
        intake = valves["intake"] > 0
        from_tank = self._tank_feeds(valves)
        unsealed = self._faults.has(Fault.AIR_LEAK) or valves["bleeder"] > 0 or draining
        leak = self.draft and intake and unsealed
        if leak and self.primed and self.charge == 1 and turning:
            self.air = toward(self.air, _AIR_HELD if self._pulling else 1.0, _LEAK_SECONDS)
        else:
            self.air = faded(self.air, _PURGE_SECONDS, 0.004)
        if self.pressurized:
            self._advance_hose(valves["bleeder"], flow)
        elif self.draft and intake:
            self._advance_column(turning=turning, leak=leak, vented=vented)
        fed = from_tank or (intake and self.delivers)
        self._starved = self._starved + TICK if wanting and not fed else 0.0
        if self.primed:
            open_to_air = self.draft and intake and not fed
            if open_to_air or self._starved > _STARVED_SECONDS:
                self._lose_prime(turning)
        elif fed and self.drained:
            self._flood(valves, vented=vented or draining)
        elif fed:
            self.primed = True
            self.ran_dry = False
            self.air = 0.9
        sealed = not (self.primed or fed or intake or vented or draining)
        seconds = self._leak_seconds if sealed and not self._pulling else _DRY_VACUUM_SECONDS
        self._dry_vacuum = toward(self._dry_vacuum, float(sealed and self._pulling), seconds)
        self._priming = self._priming + TICK if self.primer else 0.0
        if self._primer_limit < self._priming <= self._primer_limit + TICK:
            self.mishaps.append(Mishap.LONG_PRIME)

    def _flood(self, valves: dict[str, float], *, vented: bool) -> None:
        """Let water into a drained pump, as fast as its air can get out."""
        by_fill = valves["tank-fill"] > 0
        supplied = valves["intake"] > 0 and self.delivers
        if supplied and self.draft:  # the primer that raised the water has emptied it of air
            self._emptiness = 0.0
        elif self._pulling or (supplied and (vented or by_fill)):
            self._emptiness = toward(self._emptiness, 0.0, _FLOOD_SECONDS)
        elif by_fill:
            self._emptiness = toward(self._emptiness, 0.0, _SEEP_SECONDS)

    def _lose_prime(self, turning: bool) -> None:
        self.primed = False
        self.ran_dry = turning
        self.air = 0.0
        if self.draft and self.charge == 1:
            self.charge = 0.0
        if turning:
            self.mishaps.append(Mishap.LOST_PRIME)

    def _advance_hose(self, bleeder: float, flow: float) -> None:
        supply = self.supply
        if self.fed is None:
            self.strength = toward(self.strength, self._full_strength, _HYDRANT_SECONDS)
        self.surge = toward(self.surge, self.surge_goal, 1 / _SURGE_RATE)
        self.held_back = toward(self.held_back, 0.0, 1 / _EASING_RATE)
        if not self.strength:
            return
        if self.charge < 1 and supply.hose and self.fed is None:
            minutes = hose_volume(supply.hose) * supply.lines / (_FILLING_FLOW * supply.flow)
            self.charge = toward(self.charge, 1.0, 60 * minutes / self.strength)
        if self.hose_air and bleeder:
            # Air leaves ahead of the water, but the last of it only once the hose is full.
            left = 0.0 if self.charge == 1 else min(self.hose_air, 0.1)
            self.hose_air = toward(self.hose_air, left, _BLEED_SECONDS / bleeder**0.5)
        if self.hose_air and flow:
            before = self.hose_air
            self.hose_air = toward(self.hose_air, 0.0, _SWALLOW_SECONDS)
            self.air = min(0.95, self.air + before - self.hose_air)
            if not self.hose_air and self.air > _AIR_HELD:
                self.mishaps.append(Mishap.AIR)

    def _advance_column(self, *, turning: bool, leak: bool, vented: bool) -> None:
        """Raise the water in the suction hose, hold it, or let it fall."""
        lift = self.supply.lift
        if self.charge == 1:
            self._stopped = 0.0 if turning or self._pulling else self._stopped + TICK
            if self.air == 1 or self._stopped > (_FALL_SECONDS if leak else _HOLD_SECONDS):
                self.charge = 0.0
                self._stopped = 0.0
        elif self._pulling:
            seconds = _PRIMER_SECONDS + _PRIMER_SECONDS_A_FOOT * lift
            seconds *= _SLOWED_BY_LEAK if leak else _SLOWED_BY_OUTLET if vented else 1.0
            self.charge = toward(self.charge, self._reach / max(lift, self._reach), seconds)
        else:
            self.charge = toward(self.charge, 0.0, _FALL_SECONDS)
