"""The course: for each topic a short lesson and a worked example, by the active rules."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from trainer import paths
from trainer.hydraulics.head import NET_FEET_PER_PSI
from trainer.hydraulics.kinds import ApplianceKind, Device, NozzleKind
from trainer.hydraulics.layout import Appliance, Hose, Nozzle
from trainer.hydraulics.supply import USABLE_TANK, practical_lift
from trainer.hydraulics.working import tip_sum
from trainer.scenario.lay.inventory import NotCarried
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.engine import Engine
from trainer.training.course.path import Standing, next_step
from trainer.training.generator.generate import generate
from trainer.training.generator.hose_stock import ATTACK, BIG
from trainer.training.questions.draft_questions import lift_chart
from trainer.training.questions.givens import allowance_rule, hose_givens
from trainer.training.questions.haul_questions import travel_rule
from trainer.training.questions.hydrant_questions import pitot_constant
from trainer.training.questions.nozzle_questions import reaction_formula
from trainer.training.questions.problem import Problem
from trainer.training.text_in_units import Words, say
from trainer.training.topics import Topic
from trainer.units import Kind, Units

_APPLIANCES = (ApplianceKind.WYE, ApplianceKind.SIAMESE, ApplianceKind.STANDPIPE)
# The level whose problems show all that the lesson says.
_EXAMPLE_LEVELS = {Topic.WYES: 2, Topic.FOAM: 2, Topic.RELAY: 2, Topic.DRAFT: 2, Topic.SHUTTLE: 2}


@dataclass(frozen=True)
class Lesson:
    """`text` is Markdown and holds none of a user's words. Show `example` with its working."""

    topic: Topic
    text: Words
    example: Problem


@dataclass(frozen=True)
class Suggestion:
    """The next thing to learn, and why. With no `topic`, it is the next step on the path."""

    title: str
    reason: str
    topic: Topic | None = None


def next_to_learn(topic: str | None, standing: Standing, *, worked_out: bool) -> Suggestion:
    """After a scenario: the path's next step for one who is on it, and otherwise a topic."""
    if standing.begun and (step := next_step(standing)):
        return Suggestion(step.name_in_full, step.about)
    chosen, reason = _next_topic(topic, worked_out=worked_out)
    return Suggestion(chosen.label, reason, chosen)


def _next_topic(topic: str | None, *, worked_out: bool) -> tuple[Topic, str]:
    """A scenario's own topic, until the learner has `worked_out` its pressure unaided."""
    topics = list(Topic)
    if topic is None:
        return topics[0], "The course starts with what a nozzle needs."
    own = Topic(topic)
    if not worked_out:
        return own, "Learn to work this pump pressure out for yourself."
    if own is topics[-1]:
        return own, "This is the course's last topic. Try its harder levels."
    following = topics[topics.index(own) + 1]
    return following, "You worked the pressure out, so go on to the next topic."


def lesson(topic: str, engine: Engine | None = None, rules: RuleSet | None = None) -> Lesson:
    """A topic's lesson. The example is the same each time for the same engine and rules."""
    chosen = Topic(topic)
    level = _EXAMPLE_LEVELS.get(chosen, 1)
    try:
        example = generate(chosen, level, 0, engine, rules)
    except NotCarried as lack:
        example = generate(chosen, level, 0, engine and replace(engine, only_ours=False), rules)
        note = f"{lack.cause} This example uses other hose and nozzles. {example.note}"
        example = replace(example, note=note.strip())
    template = (paths.RESOURCES / "lessons" / f"{chosen}.md").read_text(encoding="utf-8")
    return Lesson(chosen, say(template, _figures(example.scenario.rules)), example)


def _figures(rules: RuleSet) -> dict[str, Any]:
    def allowed(item: Appliance | Nozzle) -> Words:
        return lambda units: allowance_rule(item, rules, units)

    def friction(units: Units) -> str:
        hoses = (Hose("", "", stock.size, 100) for stock in (ATTACK, BIG))
        givens = dict.fromkeys(given for h in hoses for given in hose_givens(h, rules, units))
        return "  \n".join(f"**{given.label}:** {given.text}" for given in givens)

    return {
        "fog": rules.fog_pressure,
        "hand": rules.hand_tip_pressure,
        "master": rules.master_tip_pressure,
        "elevation": rules.elevation,
        "floor": rules.floor,
        "upper-floors": rules.upper_floors,
        "ground-floor": str(rules.ground_floor),
        "two-up": str(rules.ground_floor + 2),
        "sprinkler": rules.sprinkler_pressure,
        "sprinkler-elevation": " plus elevation" * rules.sprinkler_adds_elevation,
        "eductor": rules.eductor_pressure,
        "back": 100 * rules.eductor_back_pressure,
        "least": rules.least_intake,
        "relay": rules.relay_pressure,
        "hundred": lambda units: units.length(units.to_base(100, Kind.LENGTH)),
        "lift": practical_lift(rules.lift_table),
        "lifting": 1 / NET_FEET_PER_PSI,
        "usable": 100 * USABLE_TANK,
        "tip": lambda units: tip_sum(1, 1, rules, units)[0],
        "tip-reaction": partial(reaction_formula, Kind.DIAMETER),
        "fog-reaction": partial(reaction_formula, Kind.FLOW),
        "force": lambda units: units.symbol(Kind.FORCE),
        "pitot": pitot_constant,
        "friction": friction,
        "chart": lambda units: lift_chart(rules.lift_table, units),
        "travel": travel_rule,
        **{str(kind): allowed(Appliance("", kind)) for kind in _APPLIANCES},
        **{str(device): allowed(Nozzle("", NozzleKind.FOG, 0, device=device)) for device in Device},
    }
