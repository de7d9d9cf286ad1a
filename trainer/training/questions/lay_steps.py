"""The steps of a lay's working, each a question of its own: flows, then terms."""

from collections.abc import Iterator
from functools import partial

from trainer.hydraulics.friction import run_loss, square_law_loss
from trainer.hydraulics.lay_labels import run_label
from trainer.hydraulics.layout import Appliance, Hose, Nozzle, Pipe, Plumbing
from trainer.hydraulics.plan import Plan, Term, TermKind
from trainer.hydraulics.working import describe
from trainer.scenario.rules.rule_set import RuleSet
from trainer.training.mistakes.calculation import WorkedMistake
from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.givens import lay_givens, sharing_rule
from trainer.training.questions.lay_sums import LaySum, place, term_label
from trainer.training.questions.nozzle_questions import carried_flow, flows_added, tip_steps
from trainer.training.questions.question import Question, Values
from trainer.training.questions.rounding import chart_plans
from trainer.training.text_in_units import amount, plain, say
from trainer.units import Kind, Units
from trainer.units.display import significant

DOWNHILL = " Downhill is negative."
_MOST_ADDED = 16  # ends; a hose that feeds more is worked from the flows of its own branches
_WORKED = (TermKind.FRICTION, TermKind.ELEVATION, TermKind.PLUMBING, TermKind.VALVE)


def term_id(term: Term, end: str) -> str:
    kind, run, name = place(term)
    return f"{kind}-term:{run if run is not None else name or end}"


def line_steps(total: LaySum, rules: RuleSet) -> Iterator[Question]:
    """The steps to one end's terms."""
    plan = total.plan
    end = total.end
    worked: set[str] = set()
    for term in total.terms:
        if term.run is not None:
            fed = tuple(name for name in plan.layout.ends_of(term.run) if name not in worked)
            worked.update(fed)
            yield from tip_steps(plan, rules, fed)
            if _shared(plan, term.run):
                yield _run_flow_step(plan, term.run, rules)
        yield _term_step(plan, end, term, rules)


def _shared(plan: Plan, run: int) -> bool:
    """Whether a run's flow is anything but one end's."""
    return all(abs(plan.flows[run] - plan.ends[e].flow) > 1e-6 for e in plan.layout.ends_of(run))


def _run_flow(plan: Plan, run: int, answers: Values) -> float:
    ends = plan.layout.ends_of(run)
    worked = plan.flows[run] * carried_flow(plan, ends, answers) / carried_flow(plan, ends, {})
    return answers.get(f"run-flow:{run}", worked)


def _run_flow_step(plan: Plan, index: int, rules: RuleSet) -> Question:
    layout = plan.layout
    run = layout.runs[index]
    ends = layout.ends_of(index)
    flow = plan.flows[index]
    feeds = layout.feeds[run.target]
    total = carried_flow(plan, ends, {})
    split = total > flow + 1e-6
    even = abs(flow * len(feeds) - total) < 1e-3
    formula = "the flows of the lines that it feeds, added"
    if split:
        formula = "an equal share of the flow"
    if split and not even:
        formula = f"the lines {sharing_rule(plan, run.target)}"

    def numbers(units: Units) -> str:
        if not split and len(ends) > _MOST_ADDED:
            onward = (plan.flows[branch] for branch in layout.branches[run.target])
            return " + ".join(amount(each, Kind.FLOW, units) for each in onward if each)
        if not split:
            return flows_added(plan, ends, units)
        share = f"÷ {len(feeds)}" if even else f"× {significant(flow / total, 3)}"
        return f"{amount(total, Kind.FLOW, units)} {share}"

    def mistakes() -> Iterator[WorkedMistake]:
        if split:
            yield WorkedMistake(
                Mistake.FULL_FLOW_EACH_LINE, total, plain("The lines share that flow.")
            )
        for name in ends if len(ends) > 1 else ():
            why = say(
                "That is {name} alone; this hose feeds every branch.", name=plan.layout.label(name)
            )
            yield WorkedMistake(Mistake.ONE_BRANCH_FLOW, flow * plan.ends[name].flow / total, why)

    text = "What flows in the {hose} from {source} to {target}?"
    return Question(
        f"run-flow:{index}",
        f"Flow from {plan.layout.label(run.source)} to {plan.layout.label(run.target)}",
        Kind.FLOW,
        flow,
        rules,
        say(
            text,
            hose=partial(run_label, run),
            source=plan.layout.label(run.source),
            target=plan.layout.label(run.target),
        ),
        partial(lay_givens, plan),
        plain(formula),
        numbers,
        carry=partial(_run_flow, plan, index),
        rounded=lambda: [chart.flows[index] for chart in chart_plans(plan)],
        reworked=mistakes,
    )


def carried_term(plan: Plan, term: Term, answers: Values) -> float:
    """A term, from the flows that a trainee gave earlier."""
    item = term.item
    rules = plan.rules
    if isinstance(item, Hose | Pipe) and term.run is not None:
        return run_loss(item, rules, _run_flow(plan, term.run, answers))
    if isinstance(item, Plumbing) and term.run is not None:
        return square_law_loss(item.loss, item.flow, _run_flow(plan, term.run, answers))
    if isinstance(item, Appliance) and term.kind is TermKind.APPLIANCE:
        ends = plan.layout.ends_of(plan.layout.feeds[item.name][0])
        share = carried_flow(plan, ends, answers) / carried_flow(plan, ends, {})
        return rules.allowance(item, term.flow * share)
    return term.value


def _term_step(plan: Plan, end: str, term: Term, rules: RuleSet) -> Question:
    one = LaySum(plan, (end,), lambda other: place(other) == place(term))
    item = term.item
    name = term_label(term, plan, rules.units)
    named = len(plan.workings) == 1 or name == f"{plan.layout.label(end)} loss"
    label = name if named else f"{name} for {plan.layout.label(end)}"
    prompt = say("What is the {what} for {end}?", what=name.lower(), end=plan.layout.label(end))
    if isinstance(item, Hose | Pipe):
        label = f"Friction to {plan.layout.label(item.target)}"
        text = "What is the friction loss in the {hose} to {target}?"
        prompt = say(text, hose=partial(run_label, item), target=plan.layout.label(item.target))
    elif isinstance(item, Appliance) and term.kind in (TermKind.APPLIANCE, TermKind.EDUCTOR):
        label = name
        prompt = say("What pressure do you allow for {name}?", name=plan.layout.label(item.name))
    elif term.kind is TermKind.ELEVATION:
        prompt = say(
            "What is the elevation pressure for {end}?" + DOWNHILL, end=plan.layout.label(end)
        )
    row = partial(describe, term, rules)
    return Question(
        term_id(term, end),
        label,
        Kind.PRESSURE,
        term.value,
        rules,
        prompt,
        partial(lay_givens, plan),
        lambda units: row(units).formula if term.kind in _WORKED else _stated(term, rules, units),
        lambda units: row(units).numbers if term.kind in _WORKED else "",
        term=True,
        signed=term.kind is TermKind.ELEVATION,
        carry=partial(carried_term, plan, term),
        rounded=one.rounded,
        reworked=one.mistakes,
    )


def _stated(term: Term, rules: RuleSet, units: Units) -> str:
    """Where a term that takes no arithmetic comes from."""
    item = term.item
    if term.kind is TermKind.NOZZLE and isinstance(item, Nozzle) and rules.is_standard(item):
        return "standard for its kind"  # and so not given, with the book closed
    if term.kind is not TermKind.APPLIANCE or not isinstance(item, Appliance | Nozzle):
        return "as given"
    rule = rules.allowance_rule(item) if item.loss is None else None
    if rule and rule.above:
        return f"the allowance ({describe(term, rules, units).numbers})"
    return "the allowance"
