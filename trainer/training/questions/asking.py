"""Asking a scenario a question by its id."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace

from trainer.errors import InputError, did_you_mean, quoted
from trainer.hydraulics.plan import Plan
from trainer.names import meant
from trainer.scenario.model import Scenario
from trainer.scenario.tables.teaching import Ask, question_id
from trainer.training.questions import (
    draft_questions,
    foam_questions,
    gauge_questions,
    haul_questions,
    hydrant_questions,
)
from trainer.training.questions.lay_questions import (
    TERMS,
    gate_question,
    gates,
    governing_question,
    pdp_question,
    reaskable,
    rules_of,
    term_question,
)
from trainer.training.questions.nozzle_questions import (
    flow_question,
    nozzle_flow_question,
    reaction_question,
)
from trainer.training.questions.question import NothingToAsk, Question

# The questions that are about the whole scenario, not one of its lines.
_WHOLE: dict[Ask, Callable[[Scenario, Plan], Question]] = {
    Ask.PDP: lambda _, plan: pdp_question(plan),
    Ask.FLOW: lambda scenario, plan: flow_question(plan, scenario.rules),
    Ask.GOVERNING: lambda _, plan: governing_question(plan),
    Ask.PERCENT_DROP: hydrant_questions.percent_drop,
    Ask.LIKE_FLOWS: hydrant_questions.like_flows,
    Ask.HYDRANT_FLOW: hydrant_questions.hydrant_flow,
    Ask.PITOT_FLOW: hydrant_questions.pitot_flow,
    Ask.INTAKE: hydrant_questions.intake,
    Ask.NET_PRESSURE: draft_questions.net_pressure,
    Ask.DRAFT_CAPACITY: draft_questions.draft_capacity,
    Ask.MAX_LIFT: draft_questions.max_lift,
    Ask.CONCENTRATE: foam_questions.concentrate,
    Ask.CONCENTRATE_NEEDED: foam_questions.concentrate_needed,
    Ask.FOAM_TIME: foam_questions.foam_time,
    Ask.LONGEST_LAY: haul_questions.longest_lay,
    Ask.PUMPERS: haul_questions.pumpers,
    Ask.CYCLE_TIME: haul_questions.cycle_time,
    Ask.SHUTTLE_FLOW: haul_questions.shuttle_flow,
    Ask.WHAT_HAPPENED: gauge_questions.what_happened,
    Ask.WHAT_TO_DO: gauge_questions.what_to_do,
}


def ask(
    scenario: Scenario, id_: str, plan: Plan | None = None, *, anyway: bool = False
) -> Question:
    """A question such as "pdp" or "gate:crosslay-1". Without a name it picks a fitting line.

    `InputError` says what the scenario lacks; `NothingToAsk`, that its figures leave no question.
    One with no sound answer is only asked `anyway`, for work that was set before that was known.
    """
    question = reaskable(
        lambda own: _ask(replace(scenario, rules=rules_of(own)), id_, own), plan or scenario.plan()
    )
    if question.unsound and not anyway:
        raise NothingToAsk(question.unsound)
    return question


def _ask(scenario: Scenario, id_: str, plan: Plan) -> Question:
    word, _, name = question_id(id_).partition(":")
    kind = Ask(word)
    layout = plan.layout
    if kind in _WHOLE:
        if name:
            raise InputError(f'"{kind}" is about the whole lay, so it takes no name.')
        return _WHOLE[kind](scenario, plan)
    known = layout.ends if kind in TERMS else layout.nozzles
    names = [*layout.outlets, *layout.appliances, *layout.ends] if kind is Ask.GATE else known
    name = meant(name, names, layout.labels)
    if name and name not in names:
        raise InputError(f"This lay has no {quoted(name)}.{did_you_mean(name, names)}")
    if kind is Ask.GATE:
        gated = gates(plan)
        if name in layout.ends and name not in gated:  # a nozzle stands for its outlet
            name = next((n for n in layout.outlets_of(name) if n in gated), name)
        name = _chosen(name, gated, "gated")
        return gate_question(plan, name, gated[name])
    open_ends = [end for end in sorted(plan.workings, key=plan.need, reverse=True) if end in known]
    if kind in TERMS:
        among = () if name else open_ends
        having = [e for e in among if any(t.kind is TERMS[kind][0] for t in plan.workings[e])]
        return term_question(plan, kind, _chosen(name, open_ends, "open", having))
    tips = [end for end in open_ends if layout.nozzles[end].flow is None]
    if kind is Ask.NOZZLE_FLOW:
        nozzle = layout.nozzles[_chosen(name, open_ends, "an open nozzle", tips)]
        return nozzle_flow_question(nozzle, scenario.rules, layout.label(nozzle.name))
    pushing = [end for end in open_ends if plan.ends[end].reaction]
    nozzle = layout.nozzles[_chosen(name, open_ends, "an open nozzle", pushing)]
    return reaction_question(nozzle, scenario.rules, layout.label(nozzle.name))


def _chosen(name: str, fit: Collection[str], state: str, best: Collection[str] = ()) -> str:
    if not fit or (name and name not in fit):
        raise NothingToAsk(f"{quoted(name)} is not {state}." if name else f"Nothing is {state}.")
    return name or next(iter(best or fit))


def askable(scenario: Scenario) -> list[str]:
    """The id of every question that a scenario can be asked."""
    plan = scenario.plan()
    found = []
    for kind in gauge_questions.ASKS if scenario.spec.panels else Ask:  # gauges tell the sums
        names = [""] if kind in _WHOLE else gates(plan) if kind is Ask.GATE else plan.workings
        for name in names:
            with suppress(InputError):
                found.append(ask(scenario, f"{kind}:{name}", plan).id)
    return found
