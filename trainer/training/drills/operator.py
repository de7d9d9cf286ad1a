"""A demonstration: the procedure carried out at a human pace, on the panel and the radio."""

from trainer.training.drills.observing.fault_tracker import REACTION
from trainer.training.drills.session import Session
from trainer.training.procedure.hands import by_hand
from trainer.training.procedure.known_faults import KnownFault
from trainer.training.procedure.moves import Move, Moves
from trainer.training.procedure.procedure import moves
from trainer.training.procedure.situation import Situation

_PAUSE = 1.5  # seconds between one thing and the next
_CAPTION = 6.0  # seconds


def situation_in(session: Session) -> Situation:
    """A drill as its operator sees it, who knows of a fault only once the gauges have shown it."""
    now = session.snapshot
    known = tuple(
        KnownFault(
            tracked.fault,
            tracked.outlets,
            reported=tracked.reported is not None,
            requested=tracked.requested is not None,
        )
        for tracked in session.tracker.standing
        if tracked.noticed is not None and now.time >= tracked.noticed + REACTION
    )
    return Situation(session.scenario, session.simulation.plan, now, known)


class Operator:
    """A session's pilot. It goes straight on with a move, and pauses before a different one."""

    def __init__(self) -> None:
        self._last: Move | None = None
        self._free_at = _PAUSE

    def __call__(self, session: Session) -> None:
        now = session.snapshot
        move = next(self.moves(situation_in(session)))
        if now.time < self._free_at and not self._continues(move):
            return
        if not (command := by_hand(move.act, session.scenario.engine, now)):
            return
        session.apply(command)
        self._last = move
        self._free_at = now.time + _PAUSE

    def moves(self, situation: Situation) -> Moves:
        return moves(situation)

    def doing(self, time: float) -> Move | None:
        """The last move, while it is fresh."""
        return self._last if time < self._free_at + _CAPTION else None

    def _continues(self, move: Move) -> bool:
        """Whether the operator's hand is on that control already."""
        control = move.act.control
        return bool(control and self._last and self._last.act.control == control)
