"""Questions on what nozzles flow and how hard they push back."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import assert_never

from trainer.hydraulics.book import solve_book
from trainer.hydraulics.kinds import Pattern
from trainer.hydraulics.layout import Nozzle, title
from trainer.hydraulics.nozzles import (
    fog_reaction,
    rated_flow,
    reaction,
    smooth_bore_reaction,
    tip_flow,
)
from trainer.hydraulics.plan import Plan
from trainer.hydraulics.working import tip_sum
from trainer.scenario.rules.rule_set import RuleSet
from trainer.training.mistakes.calculation import StepMistake, WorkedMistake
from trainer.training.mistakes.catalog import Mistake
from trainer.training.mistakes.lay_mistakes import (
    other_pressures,
    tip_mistakes,
    unrooted,
    unsquared,
)
from trainer.training.questions.formula_chain import FormulaChain, FormulaStep
from trainer.training.questions.givens import bore_unit, end_given, flow_givens, tip_given
from trainer.training.questions.question import Given, NothingToAsk, Question, Values
from trainer.training.questions.rounding import chart_flows, chart_plans
from trainer.training.text_in_units import amount, plain
from trainer.units import Kind, Units
from trainer.units.display import significant

_FINE_STEPS = 3  # of the chart's roundings: to 1, 5 and 10


def _wrong_pressures(nozzle: Nozzle, rules: RuleSet, *, force: bool) -> Iterator[StepMistake]:
    def worked(pressure: float, _values: Values) -> float:
        flow = rated_flow(replace(nozzle, pressure=pressure), rules)
        return reaction(nozzle, flow, pressure) if force else flow

    for pressure in other_pressures(nozzle, rules):
        yield StepMistake(Mistake.WRONG_NOZZLE_PRESSURE, partial(worked, pressure))


def nozzle_flow_question(nozzle: Nozzle, rules: RuleSet, label: str = "") -> Question:
    """What one nozzle flows: by the tip formula, unless its flow is given."""
    label = label or title(nozzle.name)
    tip = nozzle.tip or 0.0
    pressure = nozzle.pressure
    constant = rules.tip_constant
    flow = rated_flow(nozzle, rules)
    by_tip = nozzle.flow is None
    facts = {
        "name": label,
        "pressure": pressure,
        "formula": lambda units: tip_sum(tip, pressure, rules, units)[0],
        "numbers": lambda units: tip_sum(tip, pressure, rules, units)[1],
    }
    step = FormulaStep(
        f"nozzle-flow:{nozzle.name}",
        f"Flow of {label}",
        Kind.FLOW,
        work=lambda _: flow,
        prompt="What does {name} flow?",
        formula="the nozzle's rating",
        numbers="",
    )
    if by_tip:
        wide = unsquared(tip, rules)
        high = unrooted(pressure, rules)
        mistakes = [
            StepMistake(Mistake.DIAMETER_NOT_SQUARED, lambda _: tip_flow(wide, pressure, constant)),
            StepMistake(Mistake.PRESSURE_NOT_ROOTED, lambda _: tip_flow(tip, high, constant)),
            *_wrong_pressures(nozzle, rules, force=False),
        ]
        usual = chart_flows(flow, rules.units)
        step = replace(
            step, formula="{formula}", numbers="{numbers}", mistakes=mistakes, usual=usual
        )

    def givens(units: Units) -> list[Given]:
        return [end_given(nozzle, rules, units, label), *[tip_given(rules, units)] * by_tip]

    question = FormulaChain(rules, facts, [step]).question(givens)

    def charted() -> Iterator[WorkedMistake]:
        """A mistaken flow is rounded as a right one is."""
        for made in question.reworked():
            rounded = chart_flows(made.exact, rules.units)[:_FINE_STEPS]
            yield WorkedMistake.giving(made.mistake, (*made.results, *rounded), made.words)

    return replace(question, reworked=charted)


def _reaction_sum(size: Kind, units: Units, amount: str, pressure: str) -> str:
    solid = size is Kind.DIAMETER
    work = smooth_bore_reaction if solid else fog_reaction
    of_ones = work(units.to_base(1, size), units.to_base(1, Kind.PRESSURE))
    constant = significant(units.value(of_ones, Kind.FORCE), 3)
    return f"{constant} × {amount}{'² × ' if solid else ' × √'}{pressure}"


def reaction_formula(size: Kind, units: Units) -> str:
    """A smooth bore's, whose `size` is a diameter, or a fog nozzle's, whose size is a flow."""
    return _reaction_sum(size, units, "d" if size is Kind.DIAMETER else units.symbol(size), "NP")


def reaction_question(nozzle: Nozzle, rules: RuleSet, label: str = "") -> Question:
    """The force on the crew."""
    label = label or title(nozzle.name)
    pressure = nozzle.pressure
    flow = rated_flow(nozzle, rules)
    tip = nozzle.tip or 0.0
    match pattern := nozzle.kind.traits.pattern:
        case Pattern.SOLID:
            force = smooth_bore_reaction(unsquared(tip, rules), pressure)
            misread = StepMistake(Mistake.DIAMETER_NOT_SQUARED, lambda _: force)
        case Pattern.FOG:
            force = fog_reaction(flow, unrooted(pressure, rules))
            misread = StepMistake(Mistake.PRESSURE_NOT_ROOTED, lambda _: force)
        case Pattern.ALL_AROUND:
            raise NothingToAsk(f"{label} sprays to every side, so it has no reaction to work out.")
        case _:
            assert_never(pattern)
    size_kind, size = (Kind.DIAMETER, tip) if tip else (Kind.FLOW, flow)
    formula = partial(reaction_formula, size_kind)

    def numbers(units: Units) -> str:
        figures = (units.value(size, size_kind), units.value(pressure, Kind.PRESSURE))
        return _reaction_sum(size_kind, units, *map(significant, figures))

    def givens(units: Units) -> list[Given]:
        force = units.symbol(Kind.FORCE)
        head = units.symbol(Kind.PRESSURE)
        bore = bore_unit(units)
        letters = f"in {force}, with {f'd in {bore} and ' * bool(tip)}NP in {head}"
        rule = Given.formula("Reaction", f"{formula(units)} {letters}")
        return [end_given(nozzle, rules, units, label), rule]

    step = FormulaStep(
        f"reaction:{nozzle.name}",
        f"Reaction of {label}",
        Kind.FORCE,
        work=lambda _: reaction(nozzle, flow, pressure),
        prompt="What is the nozzle reaction of {name}?",
        formula="{formula}",
        numbers="{numbers}",
        mistakes=[misread, *_wrong_pressures(nozzle, rules, force=True)],
    )
    facts = {"name": label, "pressure": pressure, "formula": formula}
    return FormulaChain(rules, facts | {"numbers": numbers}, [step]).question(givens)


def tip_steps(plan: Plan, rules: RuleSet, ends: tuple[str, ...]) -> Iterator[Question]:
    """A step for each of these ends whose flow has to be worked out."""
    for name in ends:
        nozzle = plan.layout.ends[name]
        if isinstance(nozzle, Nozzle) and nozzle.flow is None and nozzle.open:
            yield nozzle_flow_question(nozzle, rules, plan.layout.label(name))


def carried_flow(plan: Plan, ends: tuple[str, ...], answers: Values) -> float:
    """What some ends flow together, by a trainee's earlier answers."""
    return sum(answers.get(f"nozzle-flow:{name}", plan.ends[name].flow) for name in ends)


def flows_added(plan: Plan, ends: tuple[str, ...], units: Units) -> str:
    flows = (plan.ends[name].flow for name in ends)
    return " + ".join(amount(flow, Kind.FLOW, units) for flow in flows if flow)


def flow_question(plan: Plan, rules: RuleSet, ends: tuple[str, ...] = ()) -> Question:
    """What the pump moves in all, or to some of the ends."""
    ends = ends or tuple(plan.workings)
    total = carried_flow(plan, ends, {})

    def mistakes() -> Iterator[WorkedMistake]:
        for name in ends if len(ends) > 1 else ():
            why = Mistake.ONE_LINE_FLOW.explained(name=plan.layout.label(name))
            yield WorkedMistake(Mistake.ONE_LINE_FLOW, plan.ends[name].flow, why)
        steps = list(tip_steps(plan, rules, ends))
        for mistake, lay in tip_mistakes(plan.layout, rules) if steps[1:] else ():  # in every tip
            flows = (carried_flow(p, ends, {}) for p in chart_plans(solve_book(lay, rules)))
            yield WorkedMistake.giving(mistake, flows, mistake.explained())
        for step in steps:
            for made in step.mistakes:
                rest = total - step.expected
                totals = (rest + result for result in made.results)
                yield WorkedMistake.giving(made.mistake, totals, made.words)

    return Question(
        "flow",
        "Total flow",
        Kind.FLOW,
        total,
        rules,
        plain("What is the total flow from the pump?"),
        partial(flow_givens, plan),
        plain("the flows of the open lines, added"),
        partial(flows_added, plan, ends),
        given=len(ends) == 1,
        earlier=partial(tip_steps, plan, rules, ends),
        carry=partial(carried_flow, plan, ends),
        rounded=lambda: [carried_flow(chart, ends, {}) for chart in chart_plans(plan)],
        reworked=mistakes,
    )
