"""Questions on a lay's pressures: the PDP, its terms, gating, and which line governs."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache, partial

from trainer.hydraulics.book import solve_book
from trainer.hydraulics.friction import THUMB_FIGURES
from trainer.hydraulics.layout import Hose, Run
from trainer.hydraulics.plan import Plan, Term, TermKind
from trainer.hydraulics.working import appliance_lift, crew_gates
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.teaching import Ask
from trainer.training.mistakes.calculation import WorkedMistake
from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.givens import lay_givens
from trainer.training.questions.lay_steps import DOWNHILL, carried_term, line_steps, term_id
from trainer.training.questions.lay_sums import LaySum, added, hardest_ends, place
from trainer.training.questions.nozzle_effect import effect
from trainer.training.questions.question import NothingToAsk, Question, Values
from trainer.training.questions.rounding import chart_plans
from trainer.training.text_in_units import Words, amount, plain, say
from trainer.units import Kind, Units

# What each question on a kind of term adds up, its label and its prompt.
TERMS = {
    Ask.NOZZLE_PRESSURE: (TermKind.NOZZLE, "Nozzle pressure", "What pressure must reach {name}?"),
    Ask.FRICTION: (
        TermKind.FRICTION,
        "Friction loss",
        "What is the friction loss from the pump to {name}?",
    ),
    Ask.APPLIANCE: (TermKind.APPLIANCE, "Appliance loss", "What is the appliance loss for {name}?"),
    Ask.ELEVATION: (
        TermKind.ELEVATION,
        "Elevation pressure",
        "What is the elevation pressure for {name}?" + DOWNHILL,
    ),
}
_MOST_WORKED = 16
_WORDS = {
    TermKind.RELAY: "residual",
    TermKind.SPRINKLER: "set pressure",
    TermKind.SET_PRESSURE: "set pressure",
    TermKind.BUILDING_PUMP: "building pump",
    TermKind.VALVE: "reducing valve",
}


def rules_of(plan: Plan) -> RuleSet:
    assert isinstance(plan.rules, RuleSet), "grading needs a rule set's tolerances"
    return plan.rules


def reaskable(make: Callable[[Plan], Question], plan: Plan) -> Question:
    """A plan's question, which can be made again with its rules taught in other units."""
    hoses = (run for run in plan.layout.runs if isinstance(run, Hose))
    if any(plan.rules.hose_rule(hose).method in THUMB_FIGURES for hose in hoses):
        return make(plan)  # a rule of thumb is worked in US units, whatever is shown

    def again(units: Units) -> Question:
        return make(replace(plan, rules=replace(plan.rules, units=units)))

    return replace(make(plan), reasked=again)


def _distinct(steps: Iterator[Question]) -> list[Question]:
    return list({step.id: step for step in steps}.values())


def _sum_question(id_: str, label: str, prompt: Words, total: LaySum) -> Question:
    """A question on a sum of one line's terms."""
    plan = total.plan
    rules = rules_of(total.plan)
    end = total.end
    terms = total.terms
    # A word for each number in the sum, which leaves out terms of nothing.
    counted = [term for term in terms if term.value] or terms
    names = [_WORDS.get(term.kind, str(term.kind)) for term in counted]
    alike = len({term.kind for term in terms}) == 1
    formula = f"each {names[0]} term, added" if alike else " + ".join(names)
    if total.offset:
        formula += " − elevation to the gate"

    def carry(answers: Values) -> float:
        values = (answers.get(term_id(t, end), carried_term(plan, t, answers)) for t in terms)
        return total.result(sum(values))

    return Question(
        id_,
        label,
        Kind.PRESSURE,
        total.value,
        rules,
        prompt,
        partial(lay_givens, plan),
        plain(formula),
        partial(added, [*(term.value for term in terms), -total.offset]),
        earlier=lambda: _distinct(line_steps(total, rules)),
        carry=carry,
        rounded=total.rounded,
        reworked=total.mistakes,
        effect=total.effect,
    )


def _needs(plan: Plan, ends: tuple[str, ...]) -> list[Question]:
    """A question on the pump pressure that each end calls for."""
    text = "What pump pressure does {name} call for?"
    return [
        _sum_question(
            f"need:{end}",
            f"{plan.layout.label(end)} needs",
            say(text, name=plan.layout.label(end)),
            LaySum(plan, (end,)),
        )
        for end in ends
    ]


def _unlike(plan: Plan, ends: tuple[str, ...]) -> tuple[str, ...]:
    """Some ends, without those whose working repeats another's."""
    first: dict[tuple[float, ...], str] = {}
    for end in ends:
        first.setdefault(tuple(round(term.value, 4) for term in plan.workings[end]), end)
    return tuple(first.values())


def _steps_to(plan: Plan, needs: list[Question]) -> list[Question]:
    """The working of each line. Past as many as an engine has outlets, only the hardest."""
    by_end = {need.id.partition(":")[2]: need for need in needs}
    hardest = hardest_ends(plan, by_end, _MOST_WORKED)
    return _distinct(step for end, need in by_end.items() if end in hardest for step in need.steps)


def _listed(needs: list[Question], units: Units) -> str:
    return "highest of " + ", ".join(amount(q.expected, Kind.PRESSURE, units) for q in needs)


def _highest(id_: str, label: str, prompt: Words, total: LaySum) -> Question:
    """A question on the pressure for the hardest of some lines."""
    question = _sum_question(id_, label, prompt, total)
    if len(ends := _unlike(total.plan, total.ends)) == 1:
        return question
    needs = _needs(total.plan, ends)
    return replace(
        question,
        formula=plain("the highest pressure that any of the lines needs"),
        numbers=partial(_listed, needs),
        earlier=lambda: _steps_to(total.plan, needs),
        carry=lambda answers: max(0.0, *(answers.get(q.id, q.expected) for q in needs)),
    )


def pdp_question(plan: Plan) -> Question:
    """What to pump for any plan whose rules are a `RuleSet`, even one where nothing flows."""
    prompt = plain("What pump discharge pressure do you pump?")
    label = "Pump discharge pressure"
    if plan.workings:
        ends = tuple(plan.workings)
        return reaskable(lambda own: _highest("pdp", label, prompt, LaySum(own, ends)), plan)
    givens = partial(lay_givens, plan)
    why = plain("nothing flows, so no pressure is needed")
    return Question("pdp", label, Kind.PRESSURE, 0, rules_of(plan), prompt, givens, why, plain(""))


def term_question(plan: Plan, kind: Ask, end: str) -> Question:
    """The terms of one kind on the way to an end, added."""
    counted, label, prompt = TERMS[kind]
    total = LaySum(plan, (end,), lambda term: term.kind is counted)
    if not total.terms:
        raise NothingToAsk(f"The calculation for {plan.layout.label(end)} has no {label.lower()}.")
    first = plan.workings[end][0]
    # The working of a foam line ends at its eductor, and so may friction at a standpipe.
    name = plan.layout.label(
        end if first.kind is TermKind.SET_PRESSURE else getattr(first.item, "name", end)
    )
    question = _sum_question(f"{kind}:{end}", label, say(prompt, name=name), total)
    question = replace(question, term=True, signed=kind is Ask.ELEVATION)
    if len(total.terms) > 1:
        return question
    *earlier, only = question.earlier()
    return replace(question, formula=only.formula, numbers=only.numbers, earlier=lambda: earlier)


@lru_cache(maxsize=1)  # the question on each gate asks
def gates(plan: Plan) -> Mapping[str, LaySum]:
    """Each outlet, and each branch at an appliance by where it leads, that has to be gated."""
    layout = plan.layout

    def beyond(run: int) -> tuple[str, ...]:
        return tuple(end for end in layout.ends_of(run) if end in plan.workings)

    found = {name: LaySum(plan, beyond(layout.outlets[name])) for name in plan.gated_outlets}
    for run, pressure in crew_gates(plan).items():
        total = _branch(plan, run, LaySum(plan, beyond(run)).end)
        if abs(total.value - pressure) < 1e-3:
            found.setdefault(layout.runs[run].target, total)
    return found


def _branch(plan: Plan, run: int, end: str) -> LaySum:
    """The terms of an end that lie beyond a branch's gate."""
    terms = plan.workings[end]
    last = next((i for i, term in enumerate(terms) if term.run == run), len(terms))
    upstream = {place(term) for term in terms[last + 1 :] if term.kind is not TermKind.ELEVATION}
    others = set(range(len(plan.layout.runs))) - {term.run for term in terms[: last + 1]}

    def counts(term: Term) -> bool:
        return place(term) not in upstream and term.run not in others

    return LaySum(
        plan, (end,), counts, appliance_lift(plan, plan.layout.runs[run].source), gated=True
    )


def gate_question(plan: Plan, name: str, total: LaySum) -> Question:
    """The pressure to gate one of `gates` to."""
    id_ = f"gate:{name}"
    label = f"Pressure for {plan.layout.label(name)}"
    if total.counts:
        index = max(plan.layout.feeds[name], key=plan.gates.__getitem__)
        run = plan.layout.runs[index]
        text = "At {source}, what pressure should go into the line to {name}?"
        prompt = say(text, source=plan.layout.label(run.source), name=plan.layout.label(name))
        question = _sum_question(id_, label, prompt, total)
        question = replace(question, effect=partial(_gate_effect, total, run))
        ungated = total.value + plan.gates[index]
    else:
        prompt = say(
            "With all lines flowing, what should {name}'s gauge read?", name=plan.layout.label(name)
        )
        question = _highest(id_, label, prompt, total)
        ungated = plan.pdp

    def mistakes() -> Iterator[WorkedMistake]:
        # The line and the drop across its gate: exact, and then with each set of chart flows.
        charts = [replace(total, plan=chart) for chart in chart_plans(plan)]
        drops = [c.plan.gates[index] if total.counts else c.plan.pdp - c.value for c in charts]
        full = (chart.value + drop for chart, drop in zip(charts, drops, strict=True))
        yield WorkedMistake.giving(
            Mistake.NOT_GATED, full, Mistake.NOT_GATED.explained(ungated=ungated)
        )
        yield from (made for made in total.mistakes() if made.mistake is not Mistake.ADDED_LINES)
        why = Mistake.GATE_DROP.explained()
        yield WorkedMistake.giving(Mistake.GATE_DROP, drops, why)

    return replace(question, reworked=mistakes)


def _gate_effect(total: LaySum, run: Run, answer: float, units: Units) -> str:
    """A crew's gate holds its pressure as an outlet would, so the branch is worked as from one."""
    layout = total.plan.layout
    runs = tuple(replace(r, source=f" {i}") if r == run else r for i, r in enumerate(layout.runs))
    alone = solve_book(replace(layout, runs=runs), total.plan.rules)
    return effect(alone, total.end, answer - total.value, units, at_pump=not total.offset)


def governing_question(plan: Plan) -> Question:
    """Which line sets the PDP. Lines that tie are all right."""
    ends = tuple(plan.workings)
    rules = rules_of(plan)
    tied = [i for i, end in enumerate(ends) if plan.need(end) > plan.pdp - 1]
    if len(tied) == len(ends) or plan.governing is None:
        raise NothingToAsk("No line needs less than another, so none governs.")
    needs = _needs(plan, ends)

    def mistakes() -> Iterator[WorkedMistake]:
        for index, need in enumerate(needs):
            text = "{name} needs {own:pressure}, and another line needs {most:pressure}."
            why = say(text, name=plan.layout.label(ends[index]), own=need.expected, most=plan.pdp)
            yield WorkedMistake(Mistake.LOWER_LINE, index, why)

    def carry(answers: Values) -> float:
        return max(range(len(ends)), key=lambda i: answers.get(needs[i].id, needs[i].expected))

    return Question(
        "governing",
        "Governing line",
        None,
        ends.index(plan.governing),
        rules,
        plain("Which line sets the pump pressure?"),
        partial(lay_givens, plan),
        plain("the line that needs the most"),
        partial(_listed, needs),
        choices=tuple(map(plan.layout.label, ends)),
        earlier=lambda: _steps_to(plan, needs),
        carry=carry,
        rounded=lambda: [*tied, *(ends.index(c.governing or "") for c in chart_plans(plan))],
        reworked=mistakes,
    )
