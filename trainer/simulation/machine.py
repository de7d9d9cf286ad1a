"""The engine and its fireground, and one tick of their working together."""

from random import Random

from trainer.hydraulics.layout import Layout
from trainer.hydraulics.limits.pump import Transfer
from trainer.scenario.controls.catalog import PanelSwitch
from trainer.scenario.controls.faults import ActiveFault, Fault
from trainer.scenario.controls.line_names import line_name
from trainer.scenario.controls.phrases import Phrase
from trainer.scenario.model import Scenario
from trainer.simulation.active_faults import ActiveFaults
from trainer.simulation.circuit import Circuit
from trainer.simulation.crews.fire import Fire
from trainer.simulation.crews.hose_jobs import HoseJobs
from trainer.simulation.crews.replies import Replies
from trainer.simulation.equipment.foam_system import FoamSystem
from trainer.simulation.equipment.hose_strength import HoseStrength, strained
from trainer.simulation.equipment.transfer_valve import TransferValve
from trainer.simulation.equipment.vitals import EngineVitals
from trainer.simulation.fireground import Fireground
from trainer.simulation.mishap_log import MishapLog
from trainer.simulation.motion import TICK, TICKS_A_SECOND, Flutter, faded
from trainer.simulation.pump import Casing
from trainer.simulation.radio import Radio
from trainer.simulation.snapshot import Mishap
from trainer.simulation.solution import Drive, Solution
from trainer.simulation.supply.source import Source
from trainer.simulation.throttle import Throttle
from trainer.simulation.truck.drivetrain import Drivetrain
from trainer.simulation.unlaid import UnlaidOutlets
from trainer.simulation.valves import Valves

_MINUTES = TICK / 60
_AIR_LOSS = 0.9  # the share of its head that a pump full of air loses
_HAMMER_SECONDS = 0.5
_RADIO_TICKS = 10
_NEARLY_EMPTY = 10.0  # gallons; more than any tick takes
_STILL = 1e-4  # psi, or gallons or °F in a tick


class Machine:
    """All the state of a run. `changed` is set by whatever a panel would show."""

    def __init__(self, scenario: Scenario, seed: int) -> None:
        self.scenario = scenario
        random = Random(seed)
        self._flutter = Flutter(random)
        self._strength = HoseStrength(random)
        self.faults = ActiveFaults(scenario.layout)
        self.switches: frozenset[PanelSwitch] = frozenset()  # those that are thrown
        self.pump = scenario.limits.pump
        self.throttle = Throttle(scenario.engine, self.faults)
        self.transfer = TransferValve(scenario.engine)
        self.valves = Valves(scenario.engine)
        self.source = Source(scenario, self.faults)
        self.ground = Fireground(scenario.layout, scenario.rules)
        labels = {name: o.label for name, o in scenario.engine.outlets.items() if o.label}
        self.radio = Radio(labels)
        self.log = MishapLog(labels)
        self.drivetrain = Drivetrain(self.throttle, self.log, from_cab=scenario.starts_in_cab)
        self.fire = Fire(scenario.spec.knockdown) if scenario.spec.knockdown else None
        self.radio.muster(list(scenario.layout.ends), 0.0)
        self.unlaid = UnlaidOutlets(scenario)
        self.hose_jobs = HoseJobs(scenario, self.ground, self.radio)
        self.replies = Replies(scenario, self.ground, self.faults, self.radio)
        engine = scenario.engine
        has_foam = engine.foam_outlets
        self.foam = FoamSystem(engine, self.ground, self.radio, self.log) if has_foam else None
        self.vitals = EngineVitals(engine.spec, self.faults) if engine.spec.engine_gauges else None
        self.shut_down = False  # by command's order
        self.ticks = 0
        self.relief: float | None = None
        self.casing = Casing(self.pump, thermal_valve=engine.spec.thermal_valve)
        self._hammer = 0.0
        self.supplied = 0.0
        self.discharged = 0.0
        self.spilled = 0.0
        self._restless = True
        self.changed = True
        self.resting = False  # only the tank, the temperature and the radio can change
        self.rebuild()
        self.solution: Solution = self.circuit.solve(self.valves.positions, self._drive())

    @property
    def time(self) -> float:
        return self.ticks / TICKS_A_SECOND

    def gauges(self) -> dict[str, float]:
        solved = self.solution
        outlets = {name: outlet.pressure for name, outlet in solved.outlets.items()}
        stuck = self.faults.held(Fault.GAUGE_STUCK)
        return {"intake": solved.intake, "master": solved.discharge, **outlets, **stuck}

    def rebuild(self) -> None:
        self.circuit = Circuit(self.scenario, self.source, self.ground, self.faults, self.unlaid)

    def follow_outlets(self) -> bool:
        """Take up any outlet outside the lay that has been opened. Returns whether one has."""
        valves = self.valves.shown
        opened = [n for n in self.scenario.engine.outlets if valves[n].handle or valves[n].position]
        return self.unlaid.follow(self.ground.layout, opened)

    def change_layout(self, layout: Layout) -> None:
        """Take up an edited lay. Water in hose that is taken away is spilled."""
        ground = self.ground
        water = ground.water
        ground.change(layout, at_once=not self.ticks)
        self.spilled += water - ground.water
        self.faults.follow(layout)
        self.radio.muster(list(layout.ends), self.time)
        self.hose_jobs.follow(layout)
        if self.foam:
            self.foam.follow()
        for name, run in layout.outlets.items():
            if gallons := self.unlaid.release(name):
                self.spilled += ground.hoses[run].fill(gallons)
                self.hose_jobs.untangle(name, self.time)
        self.follow_outlets()
        self.rebuild()

    def turn_transfer_valve(self, position: Transfer) -> None:
        net_pressure = self.solution.discharge - self.solution.intake
        if jolt := self.transfer.jolt(position, self.throttle.rpm, net_pressure):
            self._hammer = max(self._hammer, jolt)
            self.log.add(self.time, Mishap.JOLT, pressure=net_pressure)
        self.transfer.turn(position, at_once=not self.ticks)
        self.throttle.pump = self.transfer.pump

    def _drive(self) -> Drive:
        source = self.source
        flutter = self._flutter.at(self.time)
        head = self.throttle.head * (1 - _AIR_LOSS * source.air * (0.7 + 0.4 * flutter))
        dumping = self.casing.dumping or PanelSwitch.PUMP_DRAIN in self.switches
        head = (head + self._hammer) * source.primed
        return Drive(head, self.transfer.pump.resistance, flutter, self.relief, dumping)

    def solve(self) -> None:
        intake = self.solution.intake
        solved = self.circuit.solve(self.valves.positions, self._drive())
        self.solution = solved
        # The relief valve follows the intake a tick behind, so it needs solving until that rests.
        following = self.relief is not None and abs(solved.intake - intake) > _STILL
        bedding = self.unlaid.filling(solved.unlaid)
        filling = bedding or bool(solved.filling)
        self._restless = following or filling or solved.cavitation > 0 or bool(solved.unsolved)
        self.changed = True
        self.resting = False

    def tick(self) -> None:
        self.ticks += 1
        if self.resting and (self.source.tank.gallons > _NEARLY_EMPTY or self._tank_still):
            self._coast()
        else:
            self._work()
        self.changed |= self.drivetrain.advance(self.time, self.pump.idle)
        if self.ticks % _RADIO_TICKS == 0:
            messages = self.radio.messages
            self._let_crews_work()
            self._listen()
            self._run_engine()
            self.changed |= messages is not self.radio.messages

    @property
    def _tank_still(self) -> bool:
        return not (self.solution.from_tank or self.solution.to_tank)

    def _coast(self) -> None:
        """What `_work` comes to while the machine is resting, as it is for most of a run."""
        dumping = self.casing.dumping
        events = self.log.events
        self._move_water(self.solution)
        self._warm(self.solution)
        if dumping != self.casing.dumping:
            self.solve()
        self._watch(raised=False)
        self.changed |= events is not self.log.events

    def _work(self) -> None:
        """Move everything by the last solution, then solve again unless nothing has moved."""
        throttle = self.throttle
        source = self.source
        solved = self.solution
        head = throttle.head
        before = (self._hammer, self.casing.dumping, source.state)
        shown = self._shown()
        settings = vars(throttle) | vars(source)
        moving = self.valves.moving or self.ground.moving or self.transfer.moving
        self._move_water(solved)
        self._move_valves(solved)
        self._run_pump(solved, moving)
        self._warm(solved)
        moving |= self._strain_hose(solved) or before != (
            self._hammer,
            self.casing.dumping,
            source.state,
        )
        moving |= self._strain_supply(solved)
        if moving or self._restless or head != throttle.head:
            self.solve()
        elif not any(hose.strain for hose in self.ground.hoses):
            self.resting = settings == vars(throttle) | vars(source)  # no timer is running
        self._watch(raised=throttle.head > head)
        for name, mishap in self.unlaid.mishaps(
            self.valves.positions, self.solution.unlaid
        ).items():
            self.log.add(self.time, mishap, name)
        self.changed |= shown != self._shown()

    def _watch(self, *, raised: bool) -> None:
        source = self.source
        solved = self.solution
        upset = bool(source.air or self._hammer or solved.cavitation or not source.primed)
        # Before any line has flowed, a rise surges nobody.
        meant = raised or not self.discharged
        self.log.watch(self.time, solved.discharge, raised=meant, upset=upset)

    def _shown(self) -> tuple[object, ...]:
        throttle = self.throttle
        return throttle.rpm, throttle.target, throttle.low_water, self.log.events

    def _move_water(self, solved: Solution) -> None:
        tank = self.source.tank
        gallons = tank.gallons
        empty = tank.empty
        self.spilled += tank.draw((solved.from_tank - solved.to_tank) * _MINUTES)
        if tank.empty and not empty:
            self.log.add(self.time, Mishap.TANK_EMPTY)
        self.supplied += (solved.supply.flow + solved.from_buildings) * _MINUTES
        self.discharged += solved.streaming * _MINUTES
        self.spilled += solved.spilling * _MINUTES + self.unlaid.move_water(solved.unlaid)
        for index, flow in solved.filling.items():
            self.spilled += self.ground.hoses[index].fill(flow * _MINUTES)
        if solved.filling and all(hose.full for hose in self.ground.hoses):
            self.rebuild()  # without the links that took the filling water
        self.changed |= abs(tank.gallons - gallons) > _STILL
        if self.foam:
            self.changed |= self.foam.advance(self.time, solved)

    def _move_valves(self, solved: Solution) -> None:
        self._hammer = faded(self._hammer, _HAMMER_SECONDS, 0.05)
        if self.valves.moving:
            flows = {name: outlet.flow for name, outlet in solved.outlets.items()}
            for name, hammer in self.valves.advance(flows).items():
                self._hammer = max(self._hammer, hammer)
                self.log.add(self.time, Mishap.HAMMER, name, hammer)
        self.transfer.advance()
        self.throttle.pump = self.transfer.pump
        if self.ground.moving and self.ground.advance():
            self.rebuild()

    def _run_pump(self, solved: Solution, moving: bool) -> None:
        throttle = self.throttle
        source = self.source
        valves = self.valves.positions
        rpm = throttle.rpm
        low_water = throttle.low_water
        starved = solved.cavitation > 0 or not source.primed
        # Speed that a supply with enough to give cannot follow is shed, and the cavitation ends.
        easing = solved.cavitation > 0 and throttle.overshoots(solved.crest)
        sensed = solved.crest if easing else solved.discharge
        throttle.advance(sensed - self._hammer, solved.impeller, starved=starved)
        throttle.watch_preset(sensed, outrunning=solved.cavitation > 0 and not solved.filling)
        waiting = moving or easing or solved.filling or source.air or not source.primed
        done = (abs(throttle.rpm - rpm) < 0.01 or solved.cavitation > 0) and not waiting
        throttle.let_go(steady=done or solved.relieved > 0)
        if throttle.low_water and not low_water:
            self.log.add(self.time, Mishap.LOW_WATER)
        vented = any(valves[name] for name in self.ground.layout.outlets)
        vented = vented or self.unlaid.vents(valves)
        source.advance(
            valves,
            solved.supply.flow,
            turning=throttle.engaged,
            wanting=starved,
            vented=vented,
            draining=PanelSwitch.PUMP_DRAIN in self.switches,
        )
        while source.mishaps:
            self.log.add(self.time, source.mishaps.pop())

    def _warm(self, solved: Solution) -> None:
        fresh = solved.from_tank + solved.supply.flow - solved.intake_dump
        was = self.casing.temperature
        if self.casing.warm(self.throttle.head, fresh, TICK):
            self.log.add(self.time, Mishap.OVERHEATED)
        self.changed |= abs(self.casing.temperature - was) > _STILL

    def _run_engine(self) -> None:
        if vitals := self.vitals:
            throttle = self.throttle
            before = vitals.reading
            cooling = PanelSwitch.AUX_COOLER in self.switches and throttle.engaged
            vitals.advance(
                _RADIO_TICKS * TICK,
                throttle.rpm,
                self.pump.load(throttle.head, self.solution.impeller),
                cooler=self.casing.temperature if cooling and self.source.primed else None,
                priming=self.source.primer,
            )
            self.changed |= vitals.reading != before

    def _strain_hose(self, solved: Solution) -> bool:
        """Burst the hose that has been furthest over its pressure for too long, if any has."""
        failing = []
        for index, hose in enumerate(self.ground.hoses):
            load = solved.overloads.get(index, 0.0)
            hose.strain = strained(hose.strain, load)
            if self._strength.fails(hose.strain, load):
                failing.append(index)
        if not failing:
            return False
        index = max(failing, key=solved.overloads.__getitem__)
        name = line_name(self.ground.layout, index)
        self.faults.add(ActiveFault(Fault.BURST, name))
        self.log.add(self.time, Mishap.BURST, name, solved.lines[index].pressure)
        self.rebuild()
        return True

    def _let_crews_work(self) -> None:
        """Get on with the jobs on hose, the repairs and the hydrant."""
        time = self.time
        valves = self.valves.positions
        drained = self.hose_jobs.begin(time, valves)
        self.spilled += drained or 0.0
        if layout := self.hose_jobs.finish(time):
            self.change_layout(layout)
        mended = self.replies.work(time, valves, _RADIO_TICKS * TICK)
        for fault in mended:
            self.faults.remove(fault.kind, fault.name)
            if fault.entry.remedy is Phrase.CHECK_SUPPLY:
                solved = self.solution
                self.source.ease_back(solved.intake, solved.impeller - solved.relieved)
        if sent := self.replies.water_due(time, flowing=self.source.open):
            self.source.open = True
        if mended or drained is not None:
            self.rebuild()
        if layout or mended or sent or drained is not None:
            self.solve()

    def _strain_supply(self, solved: Solution) -> bool:
        """Burst the supply hose if it is over its pressure as any other hose would have to be."""
        source = self.source
        limit = self.scenario.limits.hose_limit
        load = solved.supply_pressure / limit if limit else 0.0
        source.strain = strained(source.strain, load)
        if not self._strength.fails(source.strain, load):
            return False
        burst = ActiveFault(Fault.SUPPLY_BURST)
        self.faults.add(burst)
        self.log.add(self.time, Mishap.BURST, burst.command.set, solved.supply_pressure)
        return True

    def _listen(self) -> None:
        solved = self.solution
        layout = self.ground.layout
        idle = [name for name, drawing in solved.eductors.items() if not drawing]
        no_foam = {end for name in idle for end in layout.ends_of(layout.feeds[name][0])}
        called = self.radio.listen(
            self.time, self.ground.plan, solved, no_foam, self.hose_jobs.busy
        )
        if called != self.ground.called:
            self.ground.called = called
            self.solve()
        if self.foam:
            self.foam.crews.listen(self.time, self.solution.ends)
