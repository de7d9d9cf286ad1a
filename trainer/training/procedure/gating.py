"""Where an outlet's handle belongs, for its line to get its own pressure."""

from trainer.hydraulics.friction import square_law
from trainer.simulation.valves import ball_position
from trainer.training.procedure.situation import Situation

PAST_ITS_MARK = 0.03  # of a valve's travel


def is_gated(at: Situation, name: str) -> bool:
    return at.needs[name] < at.least_discharge - at.leeway


def sound_position(at: Situation, name: str) -> float:
    """Where an outlet's handle passes the line's own pressure, once the pump has reached its."""
    if not is_gated(at, name):
        return 1.0
    resistance = square_law(at.least_discharge - at.needs[name], at.sound_flows[name])
    return ball_position(resistance, at.scenario.engine.outlets[name].size)


def open_too_far(at: Situation) -> list[str]:
    """The flowing outlets that would surge, were the pump raised to its goal."""
    if at.ordered is not None:
        return []
    return [
        name
        for name, need in at.needs.items()
        if need < at.goal - at.scenario.rules.scoring.surge and at.now.outlets[name].flow
        if at.now.valves[name].handle > sound_position(at, name) + PAST_ITS_MARK
    ]


def kept_pressure(at: Situation) -> float:
    """The pressure under which a pump that is above its goal should not come yet; else 0.

    It stays up for a crew that has only paused, or whose hose is being replaced. Otherwise it comes
    down no faster than the gates are opened, so that no gated line is starved or surged.
    """
    too_high = at.needs and at.setting > at.goal + at.leeway and not at.idling
    if not (too_high and at.told and at.ordered is None):
        return 0.0
    paused = (name for name in at.plan.layout.outlets if name not in at.needs and at.crews_on(name))
    pressures = [at.ready_plan.outlets[name].pressure for name in paused]
    pressures += [_least_for(at, name) for name in at.working if name in at.needs]
    return min(at.setting, max(pressures, default=0.0))


def _least_for(at: Situation, outlet: str) -> float:
    """The pump pressure that just keeps a line in tolerance, with its handle where it is."""
    ends = at.plan.layout.ends
    lift = max(at.plan.rules.lift(ends[name].level) for name in at.crews_on(outlet))
    drive = at.now.outlets[outlet].pressure - lift  # the part that goes as the flow squared
    if at.now.valves[outlet].handle == 1 or drive <= 0:
        return 0.0
    least = (at.needs[outlet] - lift) * (1 - at.scenario.rules.scoring.nozzle / 100)
    return lift + (at.now.discharge - lift) * least / drive
