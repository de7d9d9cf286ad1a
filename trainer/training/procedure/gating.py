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
