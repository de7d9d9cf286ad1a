"""Each mistake against arithmetic written here."""

import pytest

from tests.training.lays import FOG, eductor, hose, lay, line, monitor, relay, two_lines, wye
from trainer import paths
from trainer.training.grader import grade
from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.asking import ask
from trainer.units import BAR, METRIC, US

FL = 15.5 * 1.5**2 * 2
FEEDER, ALPHA, BRAVO = 2 * 3.75**2 * 3, 15.5 * 2**2 * 2, 15.5 * 1.75**2
TIP = {"tip": "1 1/4 in"}
PLAIN, WYE, TWO, BORE = line(), wye(), two_lines(), line(2.5, 400, TIP)
HILL, TOWER = line(nozzle=FOG | {"height": "60 ft"}), line(nozzle=FOG | {"floor": 4})
HYDRANT = line(
    2.5,
    200,
    FOG | {"flow": "300 gpm"},
    supply={
        "kind": "hydrant",
        "static": "80 psi",
        "residual": "62 psi",
        "flow": "400 gpm",
        "size": "3 in",
        "length": "300 ft",
    },
    pitot={"pressure": "25 psi", "coefficient": 0.8},
)
DRAFT = line(supply={"kind": "draft", "lift": "15 ft", "altitude": "5000 ft"})
FOAM = eductor(foam={"time": "15 min", "concentrate": "20 gal"})
RELAY = relay(**{"long-lay": {"pressure": "180 psi", "distance": "4000 ft"}})
TENDERS = {"tank": "3000 gal", "distance": "2 mi", "fill": "4 min", "dump": "3 min", "tenders": 3}
SHUTTLE, CYCLE = line(shuttle=TENDERS), 0.65 + 1.7 * 4 + 7
SMALL_WYE = lay(
    hose("discharge-1", "wye", 2.5, 300),
    hose("wye", "a", 1.75, 150),
    hose("wye", "b", 1.75, 150),
    appliance={"wye": {"kind": "wye"}},
    nozzle={"a": FOG, "b": FOG},
)
SPRINKLERS = lay(hose("discharge-1", "fdc", 2.5, 300, lines=2), sprinkler={"fdc": {"floor": 5}})
CHART = {"per": "100 ft", "loss": {"125 gpm": "20 psi", "150 gpm": "30 psi", "185 gpm": "41 psi"}}
TIERED = lay(
    hose("discharge-1", "gate", 1.75, 100),
    hose("gate", "a", 1.75, 100),
    appliance={"gate": {"kind": "inline-gate"}},
    nozzle={"a": FOG},
    rules={"allowance": {"inline-gate": {"loss": "25 psi", "above": "350 gpm", "below": "10 psi"}}},
)
LEFT = 80 - 18 * 0.75 ** (1 / 0.54)


def riser(**keys):
    return lay(
        hose("discharge-1", "riser", 3, 100),
        hose("riser", "a", 1.75, 200),
        appliance={"riser": {"kind": "standpipe"} | keys},
        nozzle={"a": FOG | {"floor": 8}},
    )


RIGHT = [
    (PLAIN, "pdp", 100 + FL),
    (PLAIN, "nozzle-pressure", 100),
    (PLAIN, "reaction", 0.0505 * 150 * 10),
    (BORE, "nozzle-flow", 29.7 * 1.25**2 * 50**0.5),
    (BORE, "reaction", 1.57 * 1.25**2 * 50),
    (WYE, "pdp", 100 + ALPHA + 10 + FEEDER),
    (WYE, "friction:bravo", BRAVO + FEEDER),
    (WYE, "appliance", 10),
    (WYE, "flow", 375),
    (WYE, "gate", 100 + BRAVO),
    (TWO, "gate:bravo", 100 + 2 * 2.5**2 * 3),
    (TOWER, "elevation", 15),
    (HYDRANT, "percent-drop", 100 * 18 / 80),
    (HYDRANT, "like-flows", 1),
    (HYDRANT, "hydrant-flow", 400 * (60 / 18) ** 0.54),
    (HYDRANT, "pitot-flow", 29.84 * 0.8 * 2.5**2 * 5),
    (HYDRANT, "intake", LEFT - 0.8 * 9 * 3),
    (HYDRANT, "net-pressure", 136 - (LEFT - 0.8 * 9 * 3)),
    (DRAFT, "net-pressure", 100 + FL + 15 / 2.3 + 0.05 * 1.5**2 * 0.2),
    (DRAFT, "draft-capacity", 0.6 * 1500),
    (DRAFT, "max-lift", 20),
    (FOAM, "pdp", 200 + 15.5 * 0.95**2),
    (FOAM, "concentrate", 95 * 0.03),
    (FOAM, "concentrate-needed", 95 * 0.03 * 15),
    (FOAM, "foam-time", 20 / (95 * 0.03)),
    (RELAY, "longest-lay", 160 / (0.2 * 49) * 100),
    (RELAY, "pumpers", 3),
    (SHUTTLE, "cycle-time", CYCLE),
    (SHUTTLE, "shuttle-flow", 3 * 2700 / CYCLE),
]
MISTAKES = [
    ("textbook-coefficient", line(rules="modern-hose"), "pdp", 100 + FL),
    ("wrong-chart-flow", line(rules={"hose": {"1 3/4 in": CHART}}), "pdp", 100 + 2 * 41),
    ("ignored-set-pressure", riser(pressure="150 psi"), "pdp", 100 + FL + 25 + 1.8 + 35),
    ("missing-reducing-valve", riser(**{"valve-share": "80%"}), "pdp", 100 + FL + 25 + 1.8 + 35),
    ("ignored-building-pump", riser(**{"building-pump": "260 psi"}), "pdp", 160 + FL + 1.8),
    ("needless-friction", riser(pressure="150 psi"), "pdp", 150 + 35 + FL + 1.8),
    ("needless-friction", riser(pressure="150 psi", posted=True), "pdp", 150 + 35),
    ("missing-elevation", riser(pressure="125 psi"), "pdp", 125),
    ("wrong-tier", TIERED, "pdp", 100 + FL + 25),
    ("nozzle-pressure-only", PLAIN, "pdp", 100),
    ("flow-not-squared", PLAIN, "pdp", 100 + 15.5 * 1.5 * 2),
    ("flow-not-squared", BORE, "pdp", 50 + 2 * 3.25 * 4),
    ("wrong-hose-size", PLAIN, "pdp", 100 + 24 * 1.5**2 * 2),
    ("wrong-hose-size", PLAIN, "friction", 2 * 1.5**2 * 2),
    ("sections-as-hundreds", PLAIN, "pdp", 100 + 15.5 * 1.5**2 * 4),
    ("missing-length", line(feet=300), "pdp", 100 + 15.5 * 1.5**2),
    ("both-branches", WYE, "pdp", 100 + ALPHA + BRAVO + 10 + FEEDER),
    ("both-branches", WYE, "pdp", 200 + ALPHA + BRAVO + 10 + FEEDER),
    ("both-branches", SMALL_WYE, "pdp", 100 + 2 * 15.5 * 1.5**3 + 2 * 9 * 3),
    ("one-branch-flow", WYE, "pdp", 100 + ALPHA + 2 * 2**2 * 3),
    ("one-branch-flow", WYE, "pdp", 100 + ALPHA + 10 + 2 * 1.75**2 * 3),
    ("full-flow-each-line", monitor(), "pdp", 100 + 25 + 0.8 * 8**2 * 4),
    ("added-lines", TWO, "pdp", 100 + FL + 137.5),
    ("added-lines", TWO, "pdp", 100 + FL + 37.5),
    ("lower-line", TWO, "pdp", 137.5),
    ("missing-elevation", HILL, "pdp", 100 + FL),
    ("reversed-elevation", HILL, "pdp", 100 + FL - 30),
    ("reversed-elevation", line(nozzle=FOG | {"height": "-40 ft"}), "elevation", 20),
    ("first-floor-counted", TOWER, "elevation", 20),
    ("floor-left-out", line(nozzle=FOG | {"floor": 4}, rules={"ground-floor": 0}), "elevation", 15),
    ("missing-appliance", monitor(), "pdp", 100 + 0.8 * 4**2 * 4),
    ("missing-appliance", FOAM, "pdp", 100 + 15.5 * 0.95**2 * 2.5),
    ("needless-appliance", SMALL_WYE, "pdp", 100 + 15.5 * 1.5**3 + 10 + 2 * 9 * 3),
    ("wrong-nozzle-pressure", PLAIN, "pdp", 50 + FL),
    ("wrong-nozzle-pressure", BORE, "pdp", 100 + 2 * 3.28**2 * 4),
    ("wrong-nozzle-pressure", line(2.5, 200, TIP), "pdp", 80 + 2 * 4.15**2 * 2),
    ("missing-nozzle-pressure", PLAIN, "pdp", FL),
    ("missing-friction", HILL, "pdp", 130),
    ("needless-friction", FOAM, "pdp", 200 + 15.5 * 0.95**2 * 2.5),
    ("needless-friction", SPRINKLERS, "pdp", 150 + 2 * 2.5**2 * 3),
    ("needless-friction", SPRINKLERS, "pdp", 150 + 2 * 2.5**2 * 3 + 20),
    ("missing-residual", RELAY, "pdp", 0.2 * 49 * 10),
    ("missing-residual", RELAY, "longest-lay", 180 / 9.8 * 100),
    ("not-gated", TWO, "gate", 100 + FL),
    ("gate-drop", TWO, "gate", FL - 37.5),
    ("one-line-flow", TWO, "flow", 250),
    ("diameter-not-squared", BORE, "nozzle-flow", 29.7 * 1.25 * 50**0.5),
    ("pressure-not-rooted", PLAIN, "reaction", 0.0505 * 150 * 100),
    ("missing-coefficient", HYDRANT, "pitot-flow", 29.84 * 2.5**2 * 5),
    ("drop-over-residual", HYDRANT, "percent-drop", 100 * 18 / 62),
    ("drop-as-percent", HYDRANT, "percent-drop", 18),
    ("counted-flowing-line", HYDRANT, "like-flows", 2),
    ("hydrant-to-zero", HYDRANT, "hydrant-flow", 400 * (80 / 18) ** 0.54),
    ("straight-line-hydrant", HYDRANT, "hydrant-flow", 400 * 60 / 18),
    ("static-as-residual", HYDRANT, "intake", 80 - 21.6),
    ("missing-supply-loss", HYDRANT, "intake", LEFT),
    ("reversed-intake", HYDRANT, "net-pressure", 136 + LEFT - 21.6),
    ("missing-intake", DRAFT, "net-pressure", 100 + FL),
    ("lift-as-pressure", DRAFT, "net-pressure", 100 + FL + 15),
    ("full-rating", DRAFT, "draft-capacity", 1500),
    ("missing-altitude", DRAFT, "draft-capacity", 0.7 * 1500),
    ("percent-slip", FOAM, "concentrate", 95 * 0.3),
    ("solution-for-concentrate", FOAM, "concentrate-needed", 95 * 15),
    ("rounded-down", RELAY, "pumpers", 2),
    ("counted-attack-engine", RELAY, "pumpers", 4),
    ("one-way-trip", SHUTTLE, "shuttle-flow", 3 * 2700 / (0.65 + 1.7 * 2 + 7)),
    ("missing-handling", SHUTTLE, "cycle-time", 0.65 + 1.7 * 4),
    ("full-tank", SHUTTLE, "shuttle-flow", 3 * 3000 / CYCLE),
    ("one-tender", SHUTTLE, "shuttle-flow", 2700 / CYCLE),
]


@pytest.mark.parametrize(("scenario", "asked", "answer"), RIGHT, ids=[r[1] for r in RIGHT])
def test_each_kind_of_question_has_the_pencil_answer(scenario, asked, answer):
    question = ask(scenario, asked)
    assert question.reading(question.expected, US) == pytest.approx(answer)
    verdict = grade(question, f"{answer:.1f}", US)
    assert (verdict.correct, verdict.mistake) == (True, None)


@pytest.mark.parametrize(
    ("mistake", "scenario", "asked", "answer"), MISTAKES, ids=[s[0] for s in MISTAKES]
)
def test_each_mistake_is_named_first(mistake, scenario, asked, answer):
    verdict = grade(ask(scenario, asked), f"{answer:.1f}" if answer < 50 else f"{answer:.0f}", US)
    assert (verdict.correct, verdict.mistake) == (False, mistake)
    assert verdict.mistakes[0].text
    assert "{" not in verdict.feedback


def test_every_mistake_is_tested_and_in_the_manual():
    manual = (paths.RESOURCES / "manual" / "question-files.md").read_text(encoding="utf-8")
    assert {case[0] for case in MISTAKES} == {mistake.id for mistake in Mistake}
    assert len({mistake.id for mistake in Mistake}) == len(Mistake)
    assert [m for m in Mistake if f"| `{m.id}` | {m.title} |" not in manual] == []


def test_feedback_has_the_recruits_numbers_and_the_effect_at_the_nozzle():
    share = 146.5 / (100 + FL)  # hose and nozzle are both square laws
    feedback = grade(ask(PLAIN, "pdp"), "146.5", US).feedback
    assert "100 + 46.5 = 146.5 psi" in feedback
    assert f"would get {100 * share:.0f} psi and {150 * share**0.5:.0f} gpm" in feedback


def test_a_crews_gate_set_wrong_acts_on_its_branch_alone():
    effect = grade(ask(WYE, "gate"), "224", US).effect
    assert f"Bravo would get {100 * 224 / (100 + BRAVO):.0f} psi" in effect


def test_two_mistakes_with_one_result_are_both_offered():
    verdict = grade(ask(line(nozzle=FOG | {"height": "50 ft"}), "pdp"), "170", US)
    assert [m.id for m in verdict.mistakes] == ["missing-elevation", "wrong-nozzle-pressure"]


@pytest.mark.parametrize("answer", ["20", "160", "187", "225", "400", "9999"])
def test_nothing_is_invented(answer):
    verdict = grade(ask(PLAIN, "pdp"), answer, US)
    assert (verdict.correct, verdict.mistakes) == (False, ())


def test_metric_mistakes_are_made_in_metric_figures():
    metres = {"from": "discharge-1", "to": "a", "size": "45 mm", "length": "60 m"}
    scenario = lay(metres, nozzle={"a": {"kind": "fog", "flow": "500 L/min"}}, rules="metric")
    question = ask(scenario, "pdp")
    assert grade(question, f"{700 + 24.6 * 5 * 0.6}", METRIC).mistake == "flow-not-squared"
    assert grade(question, f"{700 + 24.6 * 25 * 4}", METRIC).mistake == "sections-as-hundreds"


def test_adding_the_losses_of_siamesed_lines_is_offered():
    verdict = grade(ask(monitor(), "pdp"), f"{125 + 2 * 0.8 * 4**2 * 4:.0f}", US)
    assert [m.id for m in verdict.mistakes] == ["sections-as-hundreds", "added-lines"]


def test_the_effect_warns_of_hose_over_its_working_pressure():
    assert "348 psi, over its working pressure of 275" in grade(ask(PLAIN, "pdp"), "348", US).effect
    assert "working pressure" not in grade(ask(PLAIN, "pdp"), "270", US).effect


def test_only_a_foam_line_is_said_to_proportion_badly():
    both = eductor(pull=["crosslay-1"])
    assert "eductor" in grade(ask(both, "pdp"), "180", US).effect
    assert "eductor" not in grade(ask(both, "gate:crosslay-1"), "120", US).effect


@pytest.mark.parametrize(("units", "scale"), [(METRIC, 1), (BAR, 0.01)])
def test_mistakes_are_also_made_in_the_units_shown(units, scale):
    c, q, metres = 24.47 * scale, 5.678, 60.96  # the givens of a US lay, as shown
    unsquared = c * q * metres / 100
    question = ask(PLAIN, "pdp")
    assert grade(question, f"{689.5 * scale + unsquared:.2f}", units).mistake == "flow-not-squared"
    assert grade(question.steps[1], f"{unsquared:.2f}", units).mistake == "flow-not-squared"
    assert grade(question, "146.5 psi", units).mistake == "flow-not-squared"


def test_a_pumper_outlets_pitot_flow_takes_its_factor():
    question = ask(line(pitot={"outlet": "4 in", "pressure": "10 psi"}), "pitot-flow")
    assert question.expected == pytest.approx(29.84 * 0.9 * 4**2 * 10**0.5 * 0.83)
    assert any("0.83" in given.text for given in question.givens(US))
