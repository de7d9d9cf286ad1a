"""Steps that wait and vary, the drill table, and scoring rules."""

import pytest

from tests.support import scenario_from
from trainer.errors import InputError
from trainer.scenario.controls.commands import Command
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.rules.scoring import Scoring
from trainer.simulation.simulation import Simulation

PULL = 'pull = ["crosslay-1", "crosslay-2"]\n'
SAY = 'set = "radio"\nto = "Hello"\n'
FLOW = ("pump=on", "tank-to-pump=open", "crosslay-1=open", "crosslay-2=open", "target=170 psi")


def fired(steps, seed=0, seconds=30, commands=()):
    simulation = Simulation(scenario_from(PULL + steps), seed)
    for command in commands:
        simulation.apply(Command(*command.split("=")))
    simulation.step(seconds)
    return simulation.fired


def test_a_step_waits_for_the_tank_to_fall_under_half():
    [(time, _)] = fired(f'[[step]]\nwhen = "Tank under half"\n{SAY}', seconds=90, commands=FLOW)
    assert time == pytest.approx(375 / 300 * 60, abs=3)


def test_a_condition_must_hold_without_a_break():
    steps = f"""[[step]]\nwhen = ["crosslay-1 at pressure", "no faults"]\nfor = "20 s"\n{SAY}
        [[step]]\nat = "25 s"\nset = "gauge.intake"\nto = "stuck"
        [[step]]\nat = "30 s"\nset = "gauge.intake"\nto = "sound"
    """
    assert fired(steps, seconds=60, commands=FLOW)[-1] == (50, Command("radio", "Hello"))


def test_a_step_stops_waiting_by_its_time_and_others_follow_it():
    steps = f"""[[step]]\nname = "first"\nwhen = "all flowing"\nby = "10 s"\n{SAY}
        [[step]]\nafter = "First"\nwait = "5 s"\nset = "radio.crosslay-2"\nto = "Hello"
        [[step]]\nwhen = "discharge over 1 bar"\n{SAY}
    """
    assert [time for time, _ in fired(steps)] == [10, 15]


def test_the_seed_varies_time_choice_and_chance():
    steps = """[[step]]
        at = "2 s"
        vary = "4 s"
        chance = "75%"
        set = ["line.crosslay-1", "nozzle.crosslay-2"]
        to = ["kinked", "clogged"]
    """
    runs = [fired(steps, seed, 6) for seed in range(24)]
    assert runs[5] == fired(steps, 5, 6)
    happened = [run[0] for run in runs if run]
    assert 12 <= len(happened) < 24
    assert all(2 <= time <= 6 for time, _ in happened)
    assert len({time for time, _ in happened}) > 4
    assert {command for _, command in happened} == {
        Command("line.crosslay-1", "kinked"),
        Command("nozzle.crosslay-2", "clogged"),
    }


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (f'[[step]]\nwhen = "crosslay-1 at presure"\n{SAY}', 3, 'mean "crosslay-1 at pressure"'),
        (f'[[step]]\nwhen = "tank under 50 psi"\n{SAY}', 3, "psi"),
        (f'[[step]]\nwhen = "soon"\n{SAY}', 3, "not a condition"),
        (f'[[step]]\nfor = "5 s"\n{SAY}', 3, 'needs a condition in "when"'),
        (f'[[step]]\nname = "one"\n{SAY}[[step]]\nafter = "onr"\n{SAY}', 7, 'mean "one"'),
        (f'[[step]]\nname = "a"\n{SAY}[[step]]\nname = "a"\n{SAY}', 7, "same name"),
        (f'[[step]]\nvary = "-3 s"\n{SAY}', 3, "vary"),
        ('[[step]]\nset = "line.crosslay-1"\nto = ["kinked", "brust"]', 4, 'mean "burst"'),
        ('[[step]]\nset = []\nto = "on"', 3, "1 to 8 entries"),
        (f'[[step]]\nvary = "1 s"\n{SAY}' * 201, 802, "limit is 200"),
        ('[drill]\nduration = "2 h"', 3, "duration"),
        ('[drill]\nobjectives = ["presure"]', 3, 'mean "pressure"'),
        ('[drill]\norder = ["pump", "intak"]', 3, 'mean "intake"'),
        ('[rules.scoring]\ncritical = ["no-watr"]', 3, 'mean "no-water"'),
        ("[rules.scoring.weight]\nwatter = 3", 3, 'mean "water"'),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_mistake_is_named_with_its_line(text, line, message):
    with pytest.raises(InputError, match=message) as refusal:
        scenario_from(PULL + text)
    assert refusal.value.line == line


def test_scoring_is_laid_over_its_base_key_by_key(tmp_path):
    (tmp_path / "base.toml").write_text(
        '[scoring]\npass-mark = "70%"\ntime.water = "90 s"', encoding="utf-8"
    )
    (tmp_path / "own.toml").write_text(
        'base = "base.toml"\n[scoring.time]\nfix = "1 min"', encoding="utf-8"
    )
    scoring = load_rules(tmp_path / "own.toml").scoring
    assert (scoring.pass_mark, scoring.time.water, scoring.time.fix) == (70, 90, 60)
    assert load_rules().scoring.model_dump() == Scoring().model_dump()
