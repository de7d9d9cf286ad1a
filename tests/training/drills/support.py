"""Drills and operators for the tests."""

from copy import copy
from functools import cache

from tests.support import scenario_from
from trainer.paths import SCENARIOS
from trainer.scenario.controls.commands import Command
from trainer.scenario.model import load_scenario
from trainer.training.drills.operator import Operator
from trainer.training.drills.session import Session
from trainer.training.procedure.moves import RadioCall

DRILLS = [path.stem for path in sorted((SCENARIOS / "drills").glob("*.toml"))]
HYDRANT = '[supply]\nkind = "hydrant"\n'
KEPT = ("scenario", "drill")  # which a session never changes
shipped = cache(load_scenario)


@cache
def drill(seconds=120, lines=1, top="", tables=""):
    """Crosslays that each need 100 + 15.5 × 1.5² × 2 = 169.75 psi."""
    pull = ["crosslay-1", "crosslay-2"][:lines]
    return scenario_from(f'{top}\npull = {pull}\n[drill]\nduration = "{seconds} s"\n{tables}')


def demonstration(scenario, seed=0):
    """A session that works itself as it is stepped."""
    return Session(scenario, seed, "Demonstration", pilot=Operator())


class Careless(Operator):
    """The competent operator, who never sets these controls; "radio" keeps it silent."""

    def __init__(self, *omitted):
        super().__init__()
        self.omitted = omitted

    def moves(self, situation):
        for move in super().moves(situation):
            if (
                "radio" if isinstance(move.act, RadioCall) else move.act.control
            ) not in self.omitted:
                yield move


def give(session, *commands):
    """The trainee's commands, each written "control=setting"."""
    for command in commands:
        session.apply(Command(*command.split("=")))


_brought_up = {}


def flowing(scenario, seconds=40, *omitted, led=True):
    """A session that the operator has brought up, and then lets go of. Each is run only once."""
    key = (id(scenario), seconds, omitted, led)  # the session keeps the scenario alive
    if key not in _brought_up:
        session = Session(scenario, trainee="Trainee One", led=led, pilot=Careless(*omitted))
        session.step(seconds)
        session.pilot = None
        _brought_up[key] = session
    return twin_of(_brought_up[key])


def twin_of(session):
    """A session that goes its own way from here."""
    twin = copy(session)
    for name, held in vars(twin).items():
        setattr(twin, name, held.copy() if hasattr(held, "copy") and name not in KEPT else held)
    return twin


def finish(session, pilot=None):
    session.pilot = pilot or session.pilot
    session.step(session.duration)
    return checked(session.card(), session)


def checked(card, session):
    """A scorecard that adds up, and in which every lost point has a time and a reason."""
    losses = [loss for item in card.items for loss in item.losses]
    assert round(sum(item.possible for item in card.items), 1) == 100
    assert max(0, round(100 - sum(loss.points for loss in losses), 1)) == card.score
    assert all(item.earned >= 0 for item in card.items if item.objective != "careless")
    assert all(0 <= x.time <= session.snapshot.time and x.reason for x in [*losses, *card.failures])
    return card


def reasons(card):
    """The reasons for lost points, by objective."""
    return {i.objective: " ".join(x.reason for x in i.losses) for i in card.items if i.losses}


def item(card, objective):
    return next(each for each in card.items if each.objective == objective)


def criticals(card):
    return {failure.critical for failure in card.failures}
