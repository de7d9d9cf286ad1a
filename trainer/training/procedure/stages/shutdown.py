"""Shutting down on command's order: the throttle, the lines, the pump, and then its water."""

from trainer.scenario.controls.catalog import Control, Word
from trainer.scenario.controls.phrases import Phrase, Transmission
from trainer.training.procedure.moves import Move, Moves, RadioCall, Reason, Select, Wait
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.stages.cab import pack_up, shut_discharges, shut_supplies
from trainer.training.procedure.stages.relay import release_source
from trainer.training.procedure.stages.water import idle


def shut_down(at: Situation) -> Moves:
    """An order that has been carried out is past acknowledging."""
    left = list(_steps(at))
    if left and at.order_unanswered and at.ordered is None:
        yield Move(RadioCall(Transmission(Phrase.ACKNOWLEDGE)), Reason.ACKNOWLEDGE)
    yield from left
    yield Move(Wait(), Reason.SHUT_DOWN)


def _steps(at: Situation) -> Moves:
    if at.now.primer:
        yield Move(Select(Control.PRIMER, Word.OFF), Reason.RELEASE_PRIMER)
    if at.now.cab and at.scenario.starts_in_cab:
        yield from pack_up(at, at.now.cab)
    else:
        yield from idle(at, Reason.IDLE_TO_FINISH)
        yield from shut_discharges(at)
        if at.now.pump:
            yield Move(Select(Control.PUMP, Word.OFF), Reason.DISENGAGE)
    yield from release_source(at)
    yield from shut_supplies(at)
