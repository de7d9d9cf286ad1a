"""Words that the instructor's console and the class's wall share."""

import re

from trainer.scenario.controls.catalog import Control, Word
from trainer.scenario.controls.commands import Command
from trainer.training.drills.examination import FAIL, PASS
from trainer.training.drills.observing.frames import CrewState

CREW_WORDS = {
    CrewState.IDLE: "Idle",
    CrewState.GOOD: "✓ Good",
    CrewState.DRY: "✕ Dry",
    CrewState.LOW: "▼ Low",
    CrewState.HIGH: "▲ High",
    CrewState.DANGER: "▲ Danger",
}
ENDING_EARLY = (
    "A run with anything still to come is Incomplete, and cannot pass. To finish early with a"
    " result, give the order “Fire is out” first."
)
_SHUT_DOWN = re.compile("(the )?fire (is )?out( shut (it )?down)?|shut down")


def result_sign(result: str) -> tuple[str, str]:
    """The sign of a run's result, and the name of its color."""
    return {PASS: ("✓", "good"), FAIL: ("✕", "bad")}.get(result, ("◐", "warning"))


def radio_command(text: str) -> Command:
    """What an instructor types on the radio. "Fire is out", and no more, is the order itself."""
    ordered = _SHUT_DOWN.fullmatch(" ".join(re.findall(r"\w+", text.lower())))
    return Control.ORDER.command(Word.SHUT_DOWN) if ordered else Control.RADIO.command(text)
