"""A hands-on lesson as its file gives it: a scenario, and parts that each have a goal."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Annotated, Any

from pydantic import Field

from trainer import paths
from trainer.errors import InputError, did_you_mean, quoted
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.conditions import When, read_condition
from trainer.scenario.model import Scenario, build_scenario
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.fields import Names, Seconds, Table
from trainer.scenario.rules.rule_set import RuleSet
from trainer.training.procedure.moves import Reason

LESSONS = paths.RESOURCES / "lessons"
_UNHURRIED = {"duration": "60 min", "extra-time": "10 min"}
_REASONS = {reason.name.lower().replace("_", "-"): reason for reason in Reason}


class Reading(StrEnum):
    """A figure that the learner takes from the panel, and types."""

    STATIC = "static"
    RESIDUAL = "residual"
    LIKE_FLOWS = "like-flows"


class PartTable(Table):
    """A part's goal is met once all that it names has been true `for` so long."""

    text: str
    goal: str
    then: dict[str, str] = Field(default={}, description="Commands given as the part begins")
    when: tuple[str, ...] = Field(default=(), description="Conditions, as a timeline has them")
    done: Names = Field(default=(), description="Moves that the procedure no longer asks for")
    rests: Names = Field(default=(), description="The procedure's next move is one of these")
    for_: Seconds = 1.0
    slowly: Names = Field(default=(), description="Outlets that the goal says to open slowly")
    watch: bool = Field(default=False, description="There is only something to see")
    read: Reading | None = None


class LessonFile(Table):
    format: int = 1
    title: str
    about: str
    learned: str
    flowing: bool = Field(default=False, description="It starts with the crews already served")
    scenario: dict[str, Any]
    part: Annotated[tuple[PartTable, ...], Field(min_length=1)]


@dataclass(frozen=True)
class Part:
    """A part of a lesson, with its table's names looked up."""

    spec: PartTable
    then: tuple[Command, ...]
    when: tuple[When, ...]
    done: frozenset[Reason]
    rests: frozenset[Reason]


@dataclass(frozen=True)
class HandsOnLesson:
    name: str
    spec: LessonFile
    scenario: Scenario
    parts: tuple[Part, ...]


@cache
def lesson_file(name: str) -> LessonFile:
    return Document.read(LESSONS / "panel" / f"{name}.toml").validate(LessonFile)


def hands_on_lesson(name: str, rules: RuleSet | None = None) -> HandsOnLesson:
    """A lesson on the engine that it names, under a department's rules if they cover its hose."""
    spec = lesson_file(name)
    document = Document.of({"title": spec.title, "drill": _UNHURRIED, **spec.scenario})
    try:
        scenario = build_scenario(document, rules=rules)
    except InputError:
        scenario = build_scenario(document)
    return HandsOnLesson(name, spec, scenario, tuple(_part(each, scenario) for each in spec.part))


def _part(spec: PartTable, scenario: Scenario) -> Part:
    return Part(
        spec,
        tuple(Command(control, to) for control, to in spec.then.items()),
        tuple(read_condition(text, scenario.engine, scenario.layout) for text in spec.when),
        frozenset(map(_reason, spec.done)),
        frozenset(map(_reason, spec.rests)),
    )


def _reason(name: str) -> Reason:
    if name not in _REASONS:
        raise InputError(f"The procedure has no move {quoted(name)}.{did_you_mean(name, _REASONS)}")
    return _REASONS[name]
