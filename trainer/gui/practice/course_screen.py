"""The course's topics: each one's lesson, experiment and example, and the ways to start."""

import operator
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QTabWidget

from trainer.errors import InputError
from trainer.gui.models.practice_round import USUAL_LENGTH, single_round, topic_round
from trainer.gui.practice.experiment_view import ExperimentView
from trainer.gui.practice.keyboard_screen import KeyboardScreen
from trainer.gui.practice.lesson_text import LessonText
from trainer.gui.practice.path_screen import NextStepCard
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.only_ours_box import OnlyOursBox
from trainer.gui.widgets.problems.problem_card import Picture, givens, setup_text, workings
from trainer.gui.widgets.problems.topic_list import TOPICS, TopicList
from trainer.gui.widgets.styled import (
    Card,
    button,
    choice,
    column,
    holder,
    label,
    paragraphs,
    refill,
    row,
    scrolled,
    section,
)
from trainer.gui.workspace import Workspace
from trainer.records.progress import Progress
from trainer.scenario.carried_lay import as_carried
from trainer.scenario.model import load_scenario
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.engine import Engine
from trainer.training.course.experiments import EXPERIMENTS
from trainer.training.course.path import ROUND
from trainer.training.course.topic_lessons import Lesson, lesson
from trainer.training.generator.generate import from_code
from trainer.training.questions.problem import Problem
from trainer.training.topics import LEVELS, Topic


def _from_library(path: Path, engine: Engine, rules: RuleSet) -> Problem:
    return Problem.of(as_carried(load_scenario(path, engine, rules)))


class CourseScreen(KeyboardScreen):
    round_wanted = Signal(object)
    weak_spots_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._outdated = False
        self._last: tuple[tuple[object, ...], Lesson] | None = None  # with what it was made for
        cards = row(self._topics_card(), (self._lesson_card(), 9), (self._example_card(), 11))
        self.next = NextStepCard()
        self.whole = button("Whole course")
        self.go_on = button("Continue", role="primary")
        self.next.header.addWidget(self.whole)
        self.next.header.addWidget(self.go_on)
        self.setLayout(column(self.next, (cards, 1), self._other_ways()))
        self.setFocusProxy(self.topics)
        remembered = workspace.recall("topic", "")
        self.topics.setCurrentRow(TOPICS.index(Topic(remembered)) if remembered in TOPICS else 0)

    def _topics_card(self) -> Card:
        self.topics = TopicList()
        self.topics.currentRowChanged.connect(self.show_lesson)
        self.topics.itemDoubleClicked.connect(self._start_topic)
        self.mastered = label(role="muted")
        card = Card("Topics", (self.topics, 1))
        card.header.addWidget(self.mastered)
        return card

    def _lesson_card(self) -> Card:
        self.title = label(role="title", wrap=True)
        self.text = LessonText()
        levels = [(f"Level {level} only", level) for level in LEVELS]
        self.level = choice("Difficulty", [("Easy to hard", None), *levels])
        lengths = [(f"{count} problems", count) for count in (ROUND, USUAL_LENGTH, 20)]
        self.length = choice("Length of the round", [*lengths, ("Endless", None)])
        self.primary = button("Practice (Enter)", self._start_topic, "primary")
        return Card("", self.title, (self.text, 1), row(self.level, self.length, (self.primary, 1)))

    def _example_card(self) -> Card:
        self.fireground = Picture()
        self.example = column(spacing=6)
        self.experiment = ExperimentView()
        self.tabs = QTabWidget()
        self.tabs.tabBar().setAccessibleName("See why, or a worked example")
        self.tabs.addTab(scrolled(holder(column(self.experiment, margin=8))), "See why")
        worked = holder(column(self.fireground, self.example, None))
        self.tabs.addTab(scrolled(worked), "Worked example")
        return Card("", (self.tabs, 1))

    def _other_ways(self) -> Card:
        self.weak = button("Practice my weak spots", self.weak_spots_wanted.emit)
        self.library = button("Library scenario…", self._pick_scenario)
        self.code = QLineEdit(placeholderText="A problem's code", maxLength=120)
        self.code.setAccessibleName("A problem's code")
        self.code.setFixedWidth(190)
        self.open_code = button("Open", self._open_code)
        self.setup = label(role="muted", wrap=True)
        self.only_ours = OnlyOursBox(self._workspace)
        ways = row(self.weak, self.library, self.code, self.open_code, spacing=8)
        card = Card("", row(ways, self.only_ours, (self.setup, 1), spacing=20))
        card.body.setContentsMargins(12, 6, 12, 6)
        return card

    def show_progress(self, progress: Progress) -> None:
        self.topics.show_progress(progress)
        mastered = sum(progress.mastery(topic).mastered for topic in TOPICS)
        self.mastered.setText(f"{mastered} of {len(TOPICS)} mastered")
        spots = len(progress.weak_spots())
        self.weak.setEnabled(bool(spots))
        self.weak.setText(f"Practice my weak spots ({spots})" if spots else "No weak spots yet")

    def follow_workspace(self) -> None:
        """Show the lesson in new units or for a new setup, once it can be seen."""
        self._outdated = True
        if self.isVisible():
            self.show_lesson()

    def showEvent(self, event: QShowEvent) -> None:
        if self._outdated:
            self.show_lesson()

    def show_lesson(self) -> None:
        self._outdated = False
        workspace = self._workspace
        topic = self.topics.topic
        workspace.remember("topic", topic.value)
        self.title.setText(f"{TOPICS.index(topic) + 1}. {topic.label}")
        setup = setup_text(workspace.engine, workspace.rules)
        if workspace.units.metric != workspace.rules.units.metric:
            system = "metric" if workspace.units.metric else "US"
            setup += f"\nFigures are converted. For round ones, choose {system} rules under Menu."
        self.setup.setText(setup)
        self.experiment.show_experiment(EXPERIMENTS[topic], workspace.rules, workspace.units)
        try:
            self._show(self._lesson_for(topic, workspace.engine, workspace.rules))
        except InputError as error:
            self.text.setPlainText(error.cause)
            self.fireground.clear()
            refill(self.example, [])

    def _lesson_for(self, topic: Topic, engine: Engine, rules: RuleSet) -> Lesson:
        """The last one is kept, as an example on the gauges takes runs of the simulation."""
        terms = (topic, engine, rules)
        if not (self._last and all(map(operator.is_, self._last[0], terms))):
            self._last = (terms, lesson(*terms))
        return self._last[1]

    def _show(self, taught: Lesson) -> None:
        units = self._workspace.units
        problem = taught.example
        self.text.show_markdown(taught.text(units))
        self.fireground.show_problem(problem, units)
        told = [*paragraphs([problem.note], "muted"), *workings(problem.questions, units)]
        refill(self.example, [*told, section("Given"), givens(problem.questions, units)])

    def set_course_round(self) -> None:
        """Offer the round that a step of the course asks for."""
        self.level.setCurrentIndex(self.level.findData(LEVELS[0]))
        self.length.setCurrentIndex(self.length.findData(ROUND))
        self.tabs.setCurrentIndex(0)

    def enter(self) -> None:
        if self.focusWidget() is self.code:
            self._open_code()
        else:
            super().enter()

    def _start_topic(self) -> None:
        level = self.level.currentData()
        length = self.length.currentData()
        self.round_wanted.emit(topic_round(self.topics.topic, level, length))

    def _open_code(self) -> None:
        if code := self.code.text().strip():
            self.round_wanted.emit(single_round("Problem by code", partial(from_code, code)))
        else:
            dialogs.tell(self, "A problem's code", "Type the code that is shown above a problem.")

    def _pick_scenario(self) -> None:
        from trainer.gui.widgets.scenario_picker import pick_scenario

        if path := pick_scenario(self._workspace, self):
            self.round_wanted.emit(single_round("Library scenario", partial(_from_library, path)))
