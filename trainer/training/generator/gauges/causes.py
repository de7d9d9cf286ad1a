"""What can happen between two panels, what each does to the gauges, and what it calls for."""

from collections.abc import Iterator
from dataclasses import dataclass

from trainer.scenario.controls.catalog import Control, Word
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.faults import ActiveFault, Fault, FaultGroup, stored_fault
from trainer.scenario.controls.subjects import Part
from trainer.simulation.fault_options import possible_faults
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Mode
from trainer.training.generator.gauges.scenes import Scene, Setting
from trainer.training.generator.random_lay import CannotLay
from trainer.training.procedure.known_faults import KnownFault
from trainer.training.procedure.moves import Move, Reason, Wait
from trainer.training.procedure.procedure import moves_to_goal
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.wording import words

_WATCHED = 4.0  # seconds: the needles have moved, and a governor has not yet given up
_VALVE_TRAVEL = 6.0  # seconds
_FIRST_FAULTS = (Fault.KINK, Fault.CLOG, Fault.BURST, Fault.SUPPLY_LOST, Fault.GOVERNOR_FAILED)
_WHILE_THROTTLING = (Fault.GAUGE_STUCK, Fault.BURST, Fault.GOVERNOR_FAILED)
_CHANGING_OVER = (Reason.CHANGE_OVER, Reason.CHANGE_OVER_BY_HAND)
_PLAIN_MOVES = (  # that follow from the two panels alone, and can be told without a figure
    *_CHANGING_OVER,
    *(Reason.OPEN_INTAKE, Reason.RULE_SHUTS_TANK, Reason.REFILL, Reason.WARN_CREWS),
    *(Reason.RAISE, Reason.LOWER, Reason.GATE, Reason.OPEN_GATE, Reason.KEEP_READY),
)
_OFF_THE_PANEL = (FaultGroup.ENGINE,)  # they have alarms of their own


@dataclass(frozen=True)
class Cause:
    """A fault from the catalog, or something ordinary. It takes `seconds` to come about."""

    label: str
    sign: str
    command: Command | None = None
    fault: KnownFault | None = None
    seconds: float = 0.0

    @property
    def family(self) -> object:
        """Faults that one report covers differ only in degree, so none rules another out."""
        fault = self.fault
        if fault is None or fault.fault.entry.only_misleads:
            return self.label
        return fault.fault.entry.group, fault.report


def causes(scene: Scene, level: int) -> list[Cause]:
    """All that may be offered in a scene."""
    return [*_faults(scene, level), *_events(scene)]


def _fits(fault: ActiveFault, scene: Scene, level: int) -> bool:
    group = fault.entry.group
    if scene.setting is Setting.THROTTLING:
        return fault.kind in _WHILE_THROTTLING
    if scene.setting is Setting.ON_TANK and group is FaultGroup.SUPPLY:
        return False
    if fault.kind in (Fault.GAUGE_STUCK, Fault.PRIMER_FAILED) or group in _OFF_THE_PANEL:
        return False  # while pumping steadily, they move no needle
    return level > 1 or fault.kind in _FIRST_FAULTS


def _faults(scene: Scene, level: int) -> Iterator[Cause]:
    scenario = scene.simulation.scenario
    now = scene.simulation.snapshot
    for option in possible_faults(scenario, now):
        try:
            fault = stored_fault(option.inject)
        except ValueError:  # a shut nozzle or a passing surge, which is no fault
            continue
        by_hand = fault.kind is Fault.GOVERNOR_FAILED and now.mode is Mode.RPM
        if by_hand or not _fits(fault, scene, level):
            continue
        outlets = fault.outlets(now.layout)
        named = ActiveFault(fault.kind, outlets[0]) if outlets else fault  # as on the panel
        label = named.label(scenario)
        name = scenario.engine.label(named.name) if outlets else label.removesuffix(" gauge stuck")
        sign = fault.entry.sign.format(name=name).partition(". ")[0].rstrip(".") + "."
        if fault.entry.subject.part is Part.GAUGE:
            sign += " It stood still while the others followed the throttle."
        yield Cause(label, sign, option.inject, KnownFault(fault, outlets))


def _events(scene: Scene) -> Iterator[Cause]:
    scenario = scene.simulation.scenario
    now = scene.simulation.snapshot
    if scene.setting is Setting.THROTTLING:
        yield Cause(
            "Nothing is wrong", "Every discharge gauge and flowmeter followed the throttle."
        )
        return
    for name, end in now.layout.ends.items():
        line = scenario.engine.label(now.layout.outlets_of(name)[0])
        if end.open:
            sign = "Its flow stopped, and its gauge reads the same as the master."
            yield Cause(f"{line} nozzle shut", sign, Control.NOZZLE.command(Word.SHUT, name))
        else:
            sign = "Its flow rose from nothing to about what its nozzle should pass."
            yield Cause(f"{line} nozzle opened", sign, Control.NOZZLE.command(Word.OPEN, name))
    if scene.setting is Setting.ON_TANK:
        sign = "The tank reads empty, and every pressure and flow has gone with it."
        yield Cause("The tank ran dry", sign, seconds=60 * now.tank / max(now.tank_flow, 1.0))
        sign = "The intake gauge rose: the hydrant now does part of the pump's work."
        opening = Command("intake", Word.OPEN.value)
        yield Cause("Changeover to the hydrant", sign, opening, seconds=_VALVE_TRAVEL)


def played(scene: Scene, cause: Cause | None) -> Simulation:
    """The scene a few seconds after a cause, or after none."""
    simulation = scene.simulation.copy()
    for command in filter(None, (cause.command if cause else None, scene.meanwhile)):
        simulation.apply(command)
    simulation.step(_WATCHED + (cause.seconds if cause else 0.0))
    return simulation


def _without_stop(text: str) -> str:
    return text.rstrip(".").replace(".”", "”")


def remedy(fault: KnownFault, scene: Scene) -> str:
    """The catalog's first aid for a fault, and its call on the radio."""
    engine = scene.simulation.scenario.engine
    line = engine.label(fault.outlets[0]) if fault.outlets else ""
    aid = fault.fault.entry.first_aid.replace("that line", line)
    call = f"radio “{(fault.request or fault.report).words(engine)}”"
    text = f"{aid}, and {call}" if aid else call
    return _without_stop(text[0].upper() + text[1:])


def _pending(simulation: Simulation) -> list[Move]:
    at = Situation(simulation.scenario, simulation.plan, simulation.snapshot, ())
    return list(moves_to_goal(at))


def next_action(scene: Scene, simulation: Simulation) -> str:
    """The procedure's first move that a faultless cause has brought about, without any figure.

    Failing that, it is a changeover that was due anyway, or else to carry on.
    """
    scenario = simulation.scenario
    due_anyway = {(move.reason, move.act.control) for move in _pending(scene.simulation)}
    acts = [move for move in _pending(simulation) if not isinstance(move.act, Wait)]
    new = [move for move in acts if (move.reason, move.act.control) not in due_anyway]
    move = next(iter(new or [each for each in acts if each.reason in _CHANGING_OVER]), None)
    if move is None:
        return carry_on(simulation)
    if move.reason not in _PLAIN_MOVES:
        raise CannotLay
    return _without_stop(words(move, scenario.engine, scenario.rules.units, reveal=False))


def carry_on(simulation: Simulation) -> str:
    """The words for doing nothing."""
    scenario = simulation.scenario
    return _without_stop(words(Move(Wait(), Reason.HOLD), scenario.engine, scenario.rules.units))
