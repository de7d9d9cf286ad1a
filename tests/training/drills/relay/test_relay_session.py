"""A two-engine drill as it is run and scored: who is charged with what, and when the pair fails."""

import json
from copy import copy
from dataclasses import replace
from functools import cache

import pytest

from tests.support import DATA
from tests.training.drills.support import twin_of
from tests.two_engines import SHORT, short_drill
from trainer.cli import main
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.phrases import Phrase, Side
from trainer.scenario.model import load_scenario
from trainer.training.drills import recording_file
from trainer.training.drills.operator import Operator
from trainer.training.drills.relay.session import BUILT_IN, PATIENCE, BuiltInEngine, RelaySession


def piloted(side, drill=None, **how):
    return RelaySession(drill or short_drill(), side, 0, "Sam", pilot=Operator(), **how)


@cache
def _brought_up(side):
    session = piloted(side)
    session.step(65)
    return session


def flowing(side):
    """Both engines at 65 s. Each side is run that far only once."""
    session = twin_of(_brought_up(side))
    session.other = copy(session.other)
    session.other.session = twin_of(session.other.session)
    session.other.session.pilot = copy(session.other.session.pilot)
    return session


def by_hand(session, **settings):
    session.pilot = None
    for control, setting in settings.items():
        session.apply(Command(control.replace("_", "-"), setting))


def ended(session):
    session.step(200)
    assert session.finished
    return session.pair


def reasons(card):
    return " ".join(loss.reason for item in card.items for loss in item.losses)


def test_a_sound_pair_talks_and_passes_and_its_recording_opens():
    session = piloted(
        Side.SOURCE, short_drill('[[step]]\nat = "70 s"\nset = "order"\nto = "shut down"')
    )
    pair = ended(session)
    assert (pair.result, pair.score, pair.partner.name) == ("Pass", 100, BUILT_IN)
    assert [message.text for message in session.snapshot.radio] == [
        "Ready for water. Charge my supply line.",
        "Sending water.",
        "Engine copies.",
        "I am shutting down the relay.",
        "Engine copies.",
    ]
    assert not session.snapshot.pump
    recording = session.recording()
    stored = recording_file.from_bytes(recording_file.to_bytes(recording))
    assert (stored.ledger, stored.frames) == (recording.ledger, recording.frames)


@pytest.mark.parametrize("name", ["drill-two-engines", "drill-two-engines-burst"])
def test_the_built_in_pair_loses_nothing_in_a_shipped_drill(name):
    session = piloted(Side.ATTACK, load_scenario(name))
    session.step(session.duration)
    assert [reasons(share.card) for share in session.pair.shares] == ["", ""]
    assert session.pair.result == "Pass"


def test_a_run_is_a_function_of_its_commands_however_it_is_stepped_or_rewound():
    whole, pieces = piloted(Side.ATTACK), piloted(Side.ATTACK)
    whole.step(60)
    for _ in range(1000):
        pieces.step(0.06)
    assert whole.frames == pieces.frames
    for each in (whole, pieces):
        each.pilot = None
    whole.step(5)
    pieces.step(20)
    pieces.rewind(62)
    pieces.step(3)
    assert whole.frames == pieces.frames
    assert whole.snapshot.supply.flow > 100


def test_a_source_that_shuts_the_hose_fails_the_pair_but_not_the_attack_engine():
    session = piloted(Side.SOURCE, short_drill('[rules.scoring]\ntank-valve = "shut"'))
    session.step(70)
    by_hand(session, ldh="shut")
    pair = ended(session)
    assert "wrong-line" in [failure.critical for failure in pair.own.card.failures]
    assert (pair.partner.card.result, pair.partner.card.score) == ("Pass", 100)
    assert pair.result == "Fail"
    assert "Crosslay 1 was without water" in pair.lost[0].reason
    blameless = replace(pair, own=replace(pair.own, card=pair.partner.card))
    assert (blameless.score, blameless.result) == (100, "Fail")


def test_a_source_that_over_pumps_is_charged_with_it_alone():
    session = flowing(Side.SOURCE)
    by_hand(session, target="200 psi")
    pair = ended(session)
    assert "over-pressure" in [failure.critical for failure in pair.own.card.failures]
    assert (pair.result, pair.partner.card.score) == ("Fail", 100)
    assert Phrase.LESS_PRESSURE in session.other.session.spoken


@pytest.mark.parametrize(
    "misdeed",
    [{"tank_to_pump": "shut", "intake": "shut"}, {"deck_gun": "open"}],
)
def test_the_source_is_not_charged_with_what_the_attack_engine_does(misdeed):
    session = flowing(Side.ATTACK)
    by_hand(session, **misdeed)
    pair = ended(session)
    assert pair.own.card.score < 100
    assert (pair.partner.card.score, pair.partner.card.failures) == (100, ())


def test_water_sent_in_silence_costs_points():
    session = piloted(Side.SOURCE)
    session.pilot.moves = lambda at: (m for m in Operator().moves(at) if not m.call)
    assert reasons(ended(session).own.card) == "Water was sent without telling the attack engine."


class Unreliable(BuiltInEngine):
    """A partner at another station, whose link can be cut."""

    def swap(self, mine):
        return None if self.dropped else super().swap(mine)


def test_a_dropped_partner_stops_the_clock_and_then_is_replaced():
    other = Unreliable(short_drill(), Side.SOURCE, 0, "Alex")
    session = piloted(Side.ATTACK, other=other)
    session.step(55)
    other.dropped = True
    session.step(12)
    assert session.snapshot.time == 57
    assert session.notice.startswith("Alex has dropped out")
    other.dropped = False
    session.step(1)
    session.step(3)
    assert (session.snapshot.time, session.notice) == (60, "")
    other.dropped = True
    session.step(PATIENCE + 3)
    assert "Alex has dropped out" in session.snapshot.radio[-1].text
    pair = ended(session)
    assert pair.partner.name == f"{BUILT_IN}, for Alex from 01:00"
    assert (pair.result, pair.own.card.score) == ("Pass", 100)


def test_a_stored_pair_opens_with_both_scorecards():
    run = recording_file.read_file(DATA / "two-engines-format-2.pumpdrill")
    pair = run.ledger.pair
    assert (run.length, run.frames[-1].now.relay.side) == (15, Side.SOURCE)
    assert (pair.own.name, pair.partner.name) == ("Demonstration", BUILT_IN)
    assert (pair.own.card, pair.result) == (run.ledger.card, "Incomplete")


def test_the_command_runs_either_end(tmp_path, capsys):
    file, script = tmp_path / "relay.toml", tmp_path / "steps.toml"
    file.write_text(SHORT, encoding="utf-8")
    script.write_text('[[step]]\nset = "pump"\nto = "on"', encoding="utf-8")
    assert main(["drill", str(file), "--at", "source", "--script", str(script), "--json"]) == 0
    pair = json.loads(capsys.readouterr().out)["pair"]
    assert (pair["at"], pair["result"]) == ("source", "fail")
    assert (pair["source"]["trainee"], pair["attack"]["result"]) == ("Script", "pass")
