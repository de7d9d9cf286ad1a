import pytest
from pytest import approx

from tests.support import DATA, scenario_from
from trainer.errors import InputError
from trainer.hydraulics.layout import Level
from trainer.scenario.controls.commands import Command, Step
from trainer.scenario.controls.line_names import line_name
from trainer.scenario.frozen import freeze, thaw
from trainer.scenario.script import load_script
from trainer.scenario.steps import interpret

LAY = """pull = ["crosslay-1", "bumper", "rear-preconnect", "deck-gun"]
[[hose]]
from = "discharge-1"
to = "gun"
size = "3 in"
length = "50 ft"
lines = 2
[nozzle.gun]
kind = "automatic"
flow = "500 gpm"
min-flow = "300 gpm"
max-flow = "1000 gpm"
"""


def step(at, control, to):
    return f'[[step]]\nat = "{at}"\nset = "{control}"\nto = "{to}"\n'


def after(control, to):
    scenario = scenario_from(LAY)
    return interpret(Command(control, to), scenario, scenario.layout)


@pytest.mark.parametrize(
    ("control", "to", "word", "amount"),
    [
        (" Crosslay-1 ", "40 %", "", 40),
        ("TANK-TO-PUMP", "Closed", "shut", 0),
        ("target", "1,200 RPM", "", 1200),
        ("target", "10,5 bar", "", 152.29),
        ("nozzle.bumper", "568 L/min", "", 150.05),
        ("level.gun", "Floor 3", "floor", 3),
        ("radio", " Charge  the LINE ", "Charge the LINE", 0),
    ],
)
def test_commands_read_as_people_type_them(control, to, word, amount):
    action = after(control, to)[0]
    assert (action.word or action.text, action.amount) == (word, approx(amount, abs=0.01))


def test_edits():
    assert after("nozzle.bumper", "568 L/min")[1].ends["bumper"].flow == 150
    assert after("nozzle.rear-preconnect", "1¼″")[1].ends["rear-preconnect"].tip == 1.25
    assert after("nozzle.crosslay-1", "50 psi")[1].ends["crosslay-1"].pressure == 50
    assert after("level.gun", "-20 ft")[1].ends["gun"].level == Level(height=-20)
    assert [run.length for run in after("length.gun", "longer")[1].runs[-2:]] == [100, 100]
    layout = after("length.gun#2", "30 m")[1]
    assert [run.length for run in layout.runs[-2:]] == approx([50, 98.43], abs=0.01)
    assert [line_name(layout, run) for run in (0, 5)] == ["crosslay-1", "gun#2"]
    assert "crosslay-2" in after("preconnect.crosslay-2", "pulled")[1].outlets
    assert "bumper" not in after("preconnect.bumper", "stowed")[1].outlets


@pytest.mark.parametrize(
    ("control", "to", "line", "cause"),
    [
        ("croslay-1", "open", 3, 'Did you mean "crosslay-1"?'),
        ("nozzle.gnu", "shut", 3, 'Did you mean "gun"?'),
        ("nozle.gun", "shut", 3, 'Did you mean "nozzle.gun"?'),
        ("nozzle.crosslay-2", "shut", 3, "not pulled"),
        ("line.gun#3", "burst", 3, "no line"),
        ("hydrant", "shut", 3, "needs a hydrant or relay supply"),
        ("relief", "150 psi", 3, "has a governor"),
        ("crosslay-1", "opne", 4, 'Did you mean "open"?'),
        ("crosslay-1", "140%", 4, "not plausible"),
        ("crosslay-1", "-5%", 4, "negative"),
        ("target", "170", 4, "a pressure with its unit"),
        ("target", "150 gpm", 4, "cannot be set"),
        ("target", "nan psi", 4, "cannot be set"),
        ("target", "11,700 psi", 4, "for a decimal write 11.7"),
        ("nozzle.bumper", "110 gpm", 4, "not among the settings"),
        ("nozzle.gun", "100 gpm", 4, "works from 300 gpm"),
        ("nozzle.rear-preconnect", "200 gpm", 4, "change its tip"),
        ("nozzle.crosslay-1", "1 in", 4, "has no tip"),
        ("line.deck-gun", "kinked", 4, "pipe"),
        ("length.gun", "shorter", 4, "any shorter"),
        ("level.gun", "floor 0", 4, "no floor 0"),
        ("radio", "", 4, "1 to 500"),
    ],
)
def test_a_bad_step_names_its_file_line_and_cause(tmp_path, control, to, line, cause):
    path = tmp_path / "steps.toml"
    path.write_text(step("9 s", "pump", "on") + step("1 s", control, to), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load_script(path, scenario_from(LAY))
    assert (caught.value.file, caught.value.line) == (str(path), 4 + line)
    assert cause in caught.value.cause


def test_a_timeline_is_sorted_and_checked_in_order_of_time():
    kink, pull = step("1 min", "line.bumper", "kinked"), step("30 s", "preconnect.bumper", "pulled")
    scenario = scenario_from(kink + pull)
    assert [each.at for each in scenario.steps] == [30, 60]
    assert thaw(freeze(scenario)).steps == scenario.steps
    with pytest.raises(InputError, match=r"line 3: .* not pulled"):
        scenario_from(kink + pull.replace("30 s", "90 s"))


def test_a_script_may_name_what_the_timeline_pulls(tmp_path):
    path = tmp_path / "steps.toml"
    path.write_text(step("40 s", "nozzle.bumper", "shut"), encoding="utf-16")
    scenario = scenario_from(step("30 s", "preconnect.bumper", "pulled"))
    assert load_script(path, scenario) == (Step(40, Command("nozzle.bumper", "shut")),)


def test_too_many_steps_are_refused():
    with pytest.raises(InputError, match="limit is 5,000 steps"):
        scenario_from(step("1 s", "pump", "on") * 5001)


def test_a_format_1_script_opens_and_a_newer_one_is_refused(tmp_path):
    steps = load_script(DATA / "script-format-1.toml", scenario_from(LAY))
    assert steps[-1] == Step(3, Command("target", "170 psi"))
    (tmp_path / "new.toml").write_text("format = 2", encoding="utf-8")
    with pytest.raises(InputError, match="newer"):
        load_script(tmp_path / "new.toml", scenario_from(LAY))
