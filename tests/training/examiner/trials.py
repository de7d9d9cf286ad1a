"""A sound run, the same run with one misdeed, and what is wrong with each verdict."""

import re
from dataclasses import dataclass

from tests.training.drills.support import checked, shipped, twin_of
from tests.training.examiner.hands import Hands, NoEffectError, Still
from tests.training.examiner.techniques import TECHNIQUES
from trainer.simulation.snapshot import Call
from trainer.training.drills.operator import Operator
from trainer.training.drills.session import Session

AFTERMATH = 4  # seconds for which a run goes on after a misdeed
CHANGES = (Call.WATER, Call.SHUTTING, Call.OPENING)
MOMENTS = {
    "any time": lambda now, left: True,
    "in a fault": lambda now, left: now.faults,
    "settling": lambda now, left: any(
        message.call in CHANGES and now.time - message.time < 20 for message in now.radio
    ),
    "last seconds": lambda now, left: left < 10,
}


@dataclass(frozen=True)
class Verdict:
    time: float
    miss: str  # empty if an examiner would sign it
    findings: list


def findings(card):
    """Each loss and failure as its time, points and reason."""
    losses = [(x.time, x.points, x.reason) for item in card.items for x in item.losses]
    return losses + [(failure.time, 0, failure.reason) for failure in card.failures]


def praised(card):
    """Whether a run that failed for what a crew's stream got keeps points for holding it."""
    of_a_stream = (
        "Crew left without water",
        "Dangerous over-pressure",
        "Working line shut or gated down",
    )
    failed = any(failure.label in of_a_stream for failure in card.failures)
    return failed and any(item.objective == "pressure" and item.earned for item in card.items)


class OftenSaved(Session):
    """A session that is quick to rewind."""

    checkpoint_frames = 20


class SoundRun:
    """A drill worked to its end with one technique."""

    def __init__(self, drill, technique, seed):
        self.title = f"{drill}, {technique}, seed {seed}"
        pilot = TECHNIQUES[technique](seed)
        self.session = OftenSaved(shipped(drill), seed, led=True)
        self.scenes = []
        self._fitting = {}
        while not self.session.over:
            self.scenes.append(Still(self.session.scenario, self.session.snapshot))
            pilot(self.session)
            self.session.step(0.5)
        self.card = checked(self.session.card(), self.session)
        self.sound = self.card.passed and self.card.score >= 95

    def times(self, misdeed, moment="any time"):
        if misdeed.name not in self._fitting:
            self._fitting[misdeed.name] = [each.now for each in filter(misdeed.fits, self.scenes)]
        fitting = self._fitting[misdeed.name]
        end = self.session.duration
        return [now.time for now in fitting if MOMENTS[moment](now, end - now.time)]

    def at(self, time):
        session = twin_of(self.session)
        session.rewind(time)
        return session

    def ended_at(self, time):
        session = self.at(time)
        session.stop()
        return session.card()

    def early_times(self):
        """Those at which a crew has yet to be served, or a fault to arise or be mended."""
        faulty = [scene.now.time for scene in self.scenes if scene.now.faults]
        served = next(scene.now.time for scene in self.scenes if scene.working)
        last = max([served + 20, *(min(time, faulty[0] + 5) for time in faulty)])
        return [scene.now.time for scene in self.scenes if scene.now.time < last]

    def spoiled(self, misdeed, time, to_the_end=False):
        """The verdict on one misdeed, or None if it came to nothing."""
        session = self.at(time)
        earlier = {(when, reason) for when, _, reason in findings(session.card())}
        hands = Hands(session)
        try:
            for seconds in misdeed.act(hands):
                if session.over:
                    return None
                hands.now = session.step(seconds)
        except NoEffectError:
            return None
        latest = session.step(AFTERMATH).time
        if to_the_end:
            session.pilot = Operator()
            session.step(session.duration)
        session.stop()
        card = session.card()
        new = [x for x in findings(card) if (x[0], x[2]) not in earlier and time <= x[0] <= latest]
        miss = ""
        if misdeed.dangerous and card.result != "Fail":
            miss = "not failed"
        elif praised(card):
            miss = "praised"
        elif not any(re.search(misdeed.words, reason, re.IGNORECASE) for *_, reason in new):
            miss = "not named"
        elif sum(points for _, points, _ in new) < 2:
            miss = "cost under 2 points"
        return Verdict(time, miss, new)
