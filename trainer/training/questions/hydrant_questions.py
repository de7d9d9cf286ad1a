"""Questions on a hydrant: what more it has, and what reaches the intake."""

from collections.abc import Iterable
from functools import partial

from trainer.errors import InputError
from trainer.hydraulics import supply as formulas
from trainer.hydraulics.friction import run_loss
from trainer.hydraulics.lay_labels import run_label
from trainer.hydraulics.nozzles import tip_constant_scale
from trainer.hydraulics.plan import Plan
from trainer.hydraulics.working import hose_sum
from trainer.scenario.model import Scenario
from trainer.scenario.tables.scenario import SupplyKind
from trainer.training.mistakes.calculation import StepMistake
from trainer.training.mistakes.catalog import Mistake
from trainer.training.mistakes.hose_mistakes import friction_step_mistakes
from trainer.training.mistakes.lay_mistakes import unrooted, unsquared
from trainer.training.questions.formula_chain import FormulaChain, FormulaStep, taught, told
from trainer.training.questions.givens import flow_givens, hose_givens
from trainer.training.questions.nozzle_questions import flow_question
from trainer.training.questions.question import Given, NothingToAsk, Question
from trainer.units import Kind, Units
from trainer.units.display import significant

_TEST = "static {static:pressure}; residual {residual:pressure} with {test:flow} flowing"
_CURVE_FLOW = "test flow × (drop ÷ the test's drop)^0.54"
_CURVE = f"flow = {_CURVE_FLOW}"
_DROP = "100 × (static − residual) ÷ static"
_LIKE = (
    "a drop of up to 10% leaves three more like flows; up to 15%, two; up to 25%, one;"
    " beyond that, none"
)


def _facts(scenario: Scenario) -> dict[str, object]:
    supply = scenario.supply
    if supply.kind is not SupplyKind.HYDRANT:
        raise InputError('This question needs a [supply] of kind = "hydrant".')
    least = scenario.rules.least_intake
    return {
        "static": supply.static,
        "residual": supply.residual,
        "test": supply.flow,
        "least": least,
    }


def _percent_step(scenario: Scenario) -> FormulaStep:
    static = scenario.supply.static
    residual = scenario.supply.residual
    drop = scenario.rules.units.value(static - residual, Kind.PRESSURE)
    mistakes = [StepMistake(Mistake.DROP_AS_PERCENT, lambda _: drop)]
    if residual:
        over = -formulas.percent_drop(residual, static)
        mistakes.append(StepMistake(Mistake.DROP_OVER_RESIDUAL, lambda _: over))
    return FormulaStep(
        "percent-drop",
        "Drop in pressure",
        Kind.PERCENT,
        work=lambda _: formulas.percent_drop(static, residual),
        prompt="By what percentage did the hydrant's pressure drop?",
        formula=_DROP,
        numbers="100 × ({static:pressure} − {residual:pressure}) ÷ {static:pressure}",
        mistakes=mistakes,
    )


def percent_drop(scenario: Scenario, _plan: Plan) -> Question:
    facts = _facts(scenario)
    chain = FormulaChain(scenario.rules, facts, [_percent_step(scenario)])
    return chain.question(
        lambda u: [*told(facts, u, ("Hydrant", _TEST)), *taught(facts, u, ("Percent drop", _DROP))]
    )


def like_flows(scenario: Scenario, _plan: Plan) -> Question:
    facts = _facts(scenario)
    more = formulas.like_flows(scenario.supply.static, scenario.supply.residual)
    step = FormulaStep(
        "like-flows",
        "More like flows",
        None,
        work=lambda v: formulas.like_flows(100, 100 - v["percent-drop"]),
        prompt="By the percent method, how many more flows of {test:flow} can the hydrant give?",
        formula=_LIKE,
        numbers="a drop of {percent-drop:percent}",
        mistakes=[StepMistake(Mistake.COUNTED_FLOWING_LINE, lambda _: more + 1)],
    )
    pairs = ("Percent drop", _DROP), ("Percent method", _LIKE)
    chain = FormulaChain(scenario.rules, facts, [_percent_step(scenario), step])
    return chain.question(
        lambda u: [*told(facts, u, ("Hydrant", _TEST)), *taught(facts, u, *pairs)]
    )


def _test_drop(scenario: Scenario) -> FormulaStep:
    return FormulaStep(
        "test-drop",
        "Drop in the test",
        Kind.PRESSURE,
        work=lambda _: scenario.supply.static - scenario.supply.residual,
        prompt="How far did the pressure drop in the flow test?",
        formula="static − residual",
        numbers="{static:pressure} − {residual:pressure}",
    )


def hydrant_flow(scenario: Scenario, _plan: Plan) -> Question:
    facts = _facts(scenario)
    supply = scenario.supply
    least = scenario.rules.least_intake
    if supply.static <= least:
        raise NothingToAsk("The hydrant's static pressure leaves nothing to draw on.")
    usable = FormulaStep(
        "usable-drop",
        "Drop that can be used",
        Kind.PRESSURE,
        work=lambda _: supply.static - least,
        prompt="How far may the pressure drop, if {least:pressure} must be left?",
        formula="static − what must be left",
        numbers="{static:pressure} − {least:pressure}",
        mistakes=[StepMistake(Mistake.HYDRANT_TO_ZERO, lambda _: supply.static)],
    )
    straight = StepMistake(
        Mistake.STRAIGHT_LINE_HYDRANT, lambda v: supply.flow * v["usable-drop"] / v["test-drop"]
    )
    flow = FormulaStep(
        "hydrant-flow",
        "Flow available",
        Kind.FLOW,
        work=lambda v: formulas.hydrant_flow(0, -v["test-drop"], supply.flow, -v["usable-drop"]),
        prompt="What can the hydrant flow with {least:pressure} left?",
        formula=_CURVE_FLOW,
        numbers="{test:flow} × ({usable-drop:pressure} ÷ {test-drop:pressure})^0.54",
        mistakes=[straight],
    )
    chain = FormulaChain(scenario.rules, facts, [_test_drop(scenario), usable, flow])
    return chain.question(lambda u: told(facts, u, ("Hydrant", _TEST), ("Hydrant curve", _CURVE)))


def pitot_constant(units: Units) -> str:
    return significant(formulas.PITOT_CONSTANT * tip_constant_scale(units))


def pitot_flow(scenario: Scenario, _plan: Plan) -> Question:
    pitot = scenario.spec.pitot
    rules = scenario.rules
    if pitot is None:
        raise InputError("This question needs a [pitot] table with the pressure read.")
    d = pitot.outlet
    p = pitot.pressure
    c = pitot.coefficient
    pumper = d >= formulas.LEAST_PUMPER_OUTLET
    factor = formulas.pumper_outlet_factor(p) if pumper else 1.0
    facts: dict[str, object] = {
        "d": d,
        "p": p,
        "c": c,
        "factor": factor,
        "times": f" × {significant(factor)}" * pumper,
        "k": pitot_constant,
        "flow": lambda units: units.symbol(Kind.FLOW),
    }

    def flow(diameter: float, pressure: float, shape: float) -> float:
        return factor * formulas.pitot_flow(diameter, pressure, shape)

    step = FormulaStep(
        "pitot-flow",
        "Flow from the outlet",
        Kind.FLOW,
        work=lambda _: flow(d, p, c),
        prompt="What is the hydrant's outlet flowing?",
        formula="{k} × c × d² × √p{times}",
        numbers="{k} × {c} × ({d:diameter})² × √({p:pressure}){times}",
        mistakes=[
            StepMistake(Mistake.MISSING_COEFFICIENT, lambda _: flow(d, p, 1)),
            StepMistake(Mistake.DIAMETER_NOT_SQUARED, lambda _: flow(unsquared(d, rules), p, c)),
            StepMistake(Mistake.PRESSURE_NOT_ROOTED, lambda _: flow(d, unrooted(p, rules), c)),
        ],
    )
    reading = ("Pitot reading", "p = {p:pressure} at an outlet of d = {d:diameter}, with c = {c}")
    formula = ("Pitot flow", "{k} × c × d² × √p in {flow}")
    outlet = [("Pumper outlet", "its stream is not solid, so multiply by {factor}")] * pumper
    return FormulaChain(rules, facts, [step]).question(
        lambda u: [*told(facts, u, reading), *taught(facts, u, formula), *told(facts, u, *outlet)]
    )


def supply_loss(scenario: Scenario, plan: Plan) -> tuple[FormulaStep, dict[str, object]]:
    """The step for the friction in the supply hose, and the facts that its words use."""
    supply = scenario.supply
    rules = scenario.rules
    hose = supply.hose
    assert hose is not None
    worked = partial(hose_sum, rules.hose_rule(hose), plan.flow / supply.lines, hose.length)
    facts: dict[str, object] = {
        "hose-formula": lambda units: worked(units)[0],
        "hose-numbers": lambda units: worked(units)[1],
    }
    full = StepMistake(Mistake.FULL_FLOW_EACH_LINE, lambda v: run_loss(hose, rules, v["flow"]))
    step = FormulaStep(
        "supply-loss",
        "Friction in the supply hose",
        Kind.PRESSURE,
        work=lambda v: run_loss(hose, rules, v["flow"] / supply.lines),
        prompt="What is the friction loss in the supply hose?",
        formula="{hose-formula}",
        numbers="{hose-numbers}",
        mistakes=[
            StepMistake(Mistake.MISSING_SUPPLY_LOSS, lambda _: 0.0),
            full,
            *friction_step_mistakes(hose, rules, lambda v: v["flow"] / supply.lines),
        ],
    )
    return step, facts


def supply_givens(scenario: Scenario, before: Iterable[Given], units: Units) -> list[Given]:
    """Some givens, and then the supply hose with its formula."""
    supply = scenario.supply
    assert supply.hose is not None
    hose = f"{supply.lines} lines, each " * (supply.lines > 1) + run_label(supply.hose, units)
    own = Given("Supply hose", hose), *hose_givens(supply.hose, scenario.rules, units)
    return list(dict.fromkeys((*before, *own)))


def intake_steps(scenario: Scenario, plan: Plan) -> tuple[list[FormulaStep], dict[str, object]]:
    """From the total flow to the pressure at the intake."""
    facts = _facts(scenario)
    supply = scenario.supply
    if scenario.limits.intake(plan.flow) < 0:
        raise NothingToAsk("The hydrant cannot supply this lay.")
    residual = FormulaStep(
        "hydrant-residual",
        "Pressure left at the hydrant",
        Kind.PRESSURE,
        work=lambda v: formulas.hydrant_residual(
            supply.static, supply.residual, supply.flow, v["flow"]
        ),
        prompt="What pressure is left at the hydrant with this lay flowing?",
        formula="static − (static − residual) × (flow ÷ test flow)^1.85",
        numbers="{static:pressure} − ({static:pressure} − {residual:pressure})"
        " × ({flow:flow} ÷ {test:flow})^1.85",
        mistakes=[StepMistake(Mistake.STATIC_AS_RESIDUAL, lambda _: supply.static)],
    )
    loss, more = supply_loss(scenario, plan)
    last = FormulaStep(
        "intake",
        "Intake pressure",
        Kind.PRESSURE,
        work=lambda v: v["hydrant-residual"] - v["supply-loss"],
        prompt="What does the intake gauge read with this lay flowing?",
        formula="pressure left at the hydrant − friction",
        numbers="{hydrant-residual:pressure} − {supply-loss:pressure}",
    )
    return [residual, loss, last], facts | more


def intake_givens(scenario: Scenario, before: Iterable[Given], units: Units) -> list[Given]:
    curve = "pressure left = static − (static − residual) × (flow ÷ test flow)^1.85"
    hydrant = told(_facts(scenario), units, ("Hydrant", _TEST), ("Hydrant curve", curve))
    return supply_givens(scenario, (*before, *hydrant), units)


def intake(scenario: Scenario, plan: Plan) -> Question:
    steps, facts = intake_steps(scenario, plan)
    chain = FormulaChain(scenario.rules, facts, steps, [flow_question(plan, scenario.rules)])
    return chain.question(lambda units: intake_givens(scenario, flow_givens(plan, units), units))
