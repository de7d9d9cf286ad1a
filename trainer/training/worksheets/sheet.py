"""A frozen worksheet: its versions, their problems, and the keys that mark them."""

from functools import cached_property, lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from trainer import formats
from trainer.hydraulics.rules import Rules
from trainer.plurals import counted
from trainer.training.questions.closed_book import printed_givens
from trainer.training.questions.gauge_questions import ASKS
from trainer.training.questions.key import Key
from trainer.training.questions.margin import margin_words
from trainer.training.questions.problem import Problem
from trainer.training.questions.question import Given, Question, WorkedLine
from trainer.training.text_in_units import amount, in_minutes
from trainer.training.worksheets.json_files import Stored, Token
from trainer.units import SYSTEMS, Units, number

MOST_PROBLEMS = 100
MOST_QUESTIONS = 200
MOST_VERSIONS = 100
MOST_POINTS = 100
MOST_MINUTES = 600
LONGEST_TITLE = 100
LONGEST_INSTRUCTIONS = 600

Points = Annotated[float, Field(gt=0, le=MOST_POINTS)]
_StoredKey = Annotated[
    Key,
    PlainValidator(lambda key: key if isinstance(key, Key) else Key.thaw(key)),
    PlainSerializer(Key.freeze, return_type=dict[str, Any]),
]


def show_points(points: float) -> str:
    return f"{number(points, 2)} point{'s' * (points != 1)}"


class Settings(Stored):
    """What an instructor chooses for the worksheet as a whole."""

    title: str = Field(default="Pump operator worksheet", max_length=LONGEST_TITLE)
    instructions: str = Field(default="", max_length=LONGEST_INSTRUCTIONS)
    units: Literal["us", "metric", "bar", "mpa", "imperial"] = "us"
    pass_mark: float = Field(default=70.0, ge=0, le=100)
    minutes: int = Field(default=0, ge=0, le=MOST_MINUTES)  # 0 for no limit
    formulas: bool = False  # print a box of them
    closed_book: bool = False
    arithmetic: bool = True  # whether a sum given as an answer is worked out

    @model_validator(mode="after")
    def _one_book(self) -> Self:
        if self.formulas and self.closed_book:
            raise ValueError("a closed-book worksheet cannot have the formula box")
        return self


class Item(Stored):
    """A numbered question. In a trainee's copy it has no `key` and no `working`."""

    id: str  # Q1, Q2, ...
    ask: str  # the question's id within its problem
    label: str
    points: Points
    within: str = ""  # the tolerance as it was set; in a trainee's copy, its `margin`
    key: _StoredKey | None = None
    working: tuple[WorkedLine, ...] = ()

    @property
    def kind(self) -> str:
        return self.ask.partition(":")[0]

    @property
    def marked_by(self) -> Key:
        assert self.key, "a trainee's copy is never marked"
        return self.key

    def margin(self, units: Units) -> str:
        """The tolerance that marks it, in words that give nothing away."""
        return margin_words(self.key, self.within, units) if self.key else self.within

    def symbol(self, units: Units) -> str:
        measure = self.marked_by.measure
        return in_minutes(units).symbol(measure) if measure else ""

    def reading(self, value: float, units: Units) -> float | str:
        """A value for JSON or a spreadsheet: unrounded, or the name of a choice."""
        key = self.marked_by
        if key.choices:
            return key.choices[int(value)]
        return in_minutes(units).value(value, key.measure) if key.measure else value

    def show(self, value: float, units: Units) -> str:
        key = self.marked_by
        return key.choices[int(value)] if key.choices else amount(value, key.measure, units)

    def short(self, value: float, units: Units) -> str:
        """For a narrow column: of a lettered choice, only the letter."""
        shown = self.show(value, units)
        return shown.partition(". ")[0] if self.kind in ASKS else shown

    def answer(self, units: Units) -> str:
        return self.show(self.marked_by.expected, units)


class Task(Stored):
    """A problem as it is set. Marking never lays out its scenario; showing it does."""

    title: str
    briefing: str
    code: str = ""  # kept from trainees, for whom Practice would work it
    items: tuple[Item, ...] = Field(min_length=1)
    scenario: dict[str, Any]  # frozen, with its engine and rules

    def __hash__(self) -> int:
        return hash((self.title, self.code, self.items[0].id))

    @property
    def problem(self) -> Problem:
        return _laid_out(self)

    @property
    def has_panels(self) -> bool:
        """Whether it is a Read the gauges problem."""
        return self.items[0].kind in ASKS

    @property
    def asked(self) -> list[tuple[Item, Question]]:
        return list(zip(self.items, self.problem.questions, strict=True))

    def givens(self, units: Units, learned: Rules | None = None) -> list[Given]:
        """All that its questions need, once each; with `learned` rules, closed book."""
        return printed_givens(self.problem.questions, units, learned)


@lru_cache(maxsize=MOST_PROBLEMS)  # enough for a version; a whole class's would take much memory
def _laid_out(task: Task) -> Problem:
    asked = [{"id": item.ask, "key": item.key and item.key.freeze()} for item in task.items]
    about = formats.FROZEN_PROBLEM.stamped({"code": "", "note": ""})
    return Problem.thaw(about | {"scenario": task.scenario, "questions": asked})


class Version(Stored):
    name: str = Field(pattern=r"^[A-Z]{1,2}$")
    trainee: str = ""  # whose paper it is, if each has one
    tasks: tuple[Task, ...] = Field(min_length=1, max_length=MOST_PROBLEMS)

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return tuple(item for task in self.tasks for item in task.items)


class Worksheet(Stored):
    """Every version has the same questions, worth the same points."""

    id: Token
    made: str = Field(max_length=40)  # an ISO date and time
    settings: Settings
    versions: tuple[Version, ...] = Field(min_length=1, max_length=MOST_VERSIONS)

    @model_validator(mode="after")
    def _whole(self) -> Self:
        shape = [(f"Q{n}", item.points, self.keyed) for n, item in enumerate(self.items, 1)]
        if len(shape) > MOST_QUESTIONS:
            raise ValueError(f"it has more than {MOST_QUESTIONS} questions")
        if len(self.by_name) < len(self.versions):
            raise ValueError("two versions have the same name")
        for version in self.versions:
            if [(i.id, i.points, i.key is not None) for i in version.items] != shape:
                raise ValueError(f"version {version.name} lacks a question or a key")
        return self

    @property
    def title(self) -> str:
        return self.settings.title.strip() or "Worksheet"

    @property
    def units(self) -> Units:
        return SYSTEMS[self.settings.units]

    @property
    def items(self) -> tuple[Item, ...]:
        """The questions of the first version."""
        return self.versions[0].items

    @property
    def keyed(self) -> bool:
        return self.items[0].key is not None

    @property
    def has_versions(self) -> bool:
        return len(self.versions) > 1

    @cached_property
    def points(self) -> float:
        return sum(item.points for item in self.items)

    @cached_property
    def by_name(self) -> dict[str, Version]:
        return {version.name: version for version in self.versions}

    @property
    def terms(self) -> str:
        """Its length, pass mark and time, on one line."""
        return " · ".join(self.term_list)

    @property
    def term_list(self) -> list[str]:
        count = len(self.items)
        settings = self.settings
        parts = [counted(count, "question"), show_points(self.points)]
        parts.append(f"passing score {number(settings.pass_mark, 1)}%")
        parts += [f"{settings.minutes} min"] * bool(settings.minutes)
        return parts + ["closed book"] * settings.closed_book

    @cached_property
    def setup(self) -> str:
        """The engines and rule sets that its problems use."""
        scenarios = [task.problem.scenario for task in self.versions[0].tasks]
        engines = "; ".join(dict.fromkeys(scenario.engine.title for scenario in scenarios))
        rules = "; ".join(dict.fromkeys(scenario.rules.title for scenario in scenarios))
        return f"Engine: {engines} · Rules: {rules}"
