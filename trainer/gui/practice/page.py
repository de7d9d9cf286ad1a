"""The Practice page: the course and its lessons, a round of questions, then its summary."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar, assert_never

from PySide6.QtCore import QTimer
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from trainer.errors import InputError
from trainer.gui.models.practice_round import PracticeRound, weak_round
from trainer.gui.page import Page
from trainer.gui.practice.course_screen import CourseScreen
from trainer.gui.practice.hands_on_screen import HandsOnScreen
from trainer.gui.practice.live_screen import LiveScreen
from trainer.gui.practice.path_screen import PathScreen
from trainer.gui.practice.question_screen import QuestionScreen
from trainer.gui.practice.summary_screen import SummaryScreen
from trainer.gui.practice.tour_screen import TourScreen
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.course_guide import CourseGuide
from trainer.gui.widgets.jobs import awaited
from trainer.gui.widgets.problems.topic_list import TOPICS
from trainer.gui.widgets.projector import enlarge_text
from trainer.gui.widgets.styled import button, column, holder, label, row
from trainer.gui.widgets.trainee_picker import choose_trainee
from trainer.gui.widgets.unsaved_strip import UnsavedStrip
from trainer.gui.workspace import Workspace
from trainer.records.database import RecordsError
from trainer.records.progress import Progress
from trainer.records.trainees import GUEST
from trainer.scenario.model import load_scenario
from trainer.training.course.path import Activity, CourseStep, next_step
from trainer.training.topics import CALCULATED, Topic

if TYPE_CHECKING:
    from trainer.gui.models.classroom.class_paper import ClassPaper
    from trainer.gui.practice.class_set_screen import ClassSetScreen

_INVITATION = "You are working without a name. Choose one to keep this work as your own."
_MAKING = "Making the problem"
_NO_PROBLEM = "Cannot set this problem"

Live = TypeVar("Live", bound=LiveScreen)


class PracticePage(Page):
    manual = "practice"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.round: PracticeRound | None = None
        self.class_set: ClassSetScreen | None = None
        self._trainee = workspace.trainee
        self._guide = CourseGuide(workspace, self)
        self._step: CourseStep | None = None  # the one last opened
        self._outdated: PracticeRound | None = None  # its open problem is for an earlier setup
        self.path = PathScreen()
        self.course = CourseScreen(workspace)
        self.asking = QuestionScreen(workspace)
        self.summary = SummaryScreen(workspace)
        self.saving = UnsavedStrip(workspace)
        self.pick_name = button("Choose trainee…", self._pick_name)
        self.invitation = holder(row(None, label(_INVITATION, "muted"), self.pick_name, None))
        self._stack = QStackedWidget()
        for screen in (self.course, self.asking, self.summary, self.path):
            self._stack.addWidget(screen)
        self.setLayout(column(self.saving, (self._stack, 1), self.invitation, margin=8))
        self.setMinimumSize(1040, 540)  # not the layout's, which grows with the words
        self.course.round_wanted.connect(self.start)
        self.course.weak_spots_wanted.connect(self.practice_weak_spots)
        self.course.go_on.clicked.connect(self._go_on_from_lesson)
        self.course.whole.clicked.connect(self._to_path)
        self.path.step_wanted.connect(self.open_step)
        self.path.topics_wanted.connect(self._to_course)
        self.summary.continue_wanted.connect(self.continue_course)
        self.asking.answered.connect(self._save)
        self.asking.next_wanted.connect(self._next)
        self.asking.end_wanted.connect(self._end)
        self.summary.again_wanted.connect(self._again)
        self.summary.weak_spots_wanted.connect(self.practice_weak_spots)
        self.summary.course_wanted.connect(self._to_course)
        self.saving.saved.connect(self._refresh)
        workspace.units_changed.connect(self._follow_units)
        workspace.setup_changed.connect(self._follow_setup)
        workspace.trainee_changed.connect(self._follow_trainee)

    @property
    def showing(self) -> QWidget:
        return self._stack.currentWidget() or self.course

    @cached_property
    def tour(self) -> TourScreen:
        return self._added(TourScreen(self.workspace))

    @cached_property
    def hands_on(self) -> HandsOnScreen:
        return self._added(HandsOnScreen(self.workspace))

    def help_topic(self) -> str:
        topic: str | None = self.course.topics.topic if self.showing is self.course else None
        if self.showing is self.asking:
            topic = self.asking.asked.problem.topic
        return "read-the-gauges" if topic == Topic.GAUGES else self.manual

    def open_class_set(self, paper: "ClassPaper") -> None:
        """Show what a class has handed out to practice on, or a paper in review."""
        from trainer.gui.practice.class_set_screen import ClassSetScreen

        screen = ClassSetScreen(paper)
        self._drop_class_set()
        self.class_set = screen
        screen.left.connect(self._leave_class_set)
        self._stack.addWidget(screen)
        self._turn_to(screen)

    def _drop_class_set(self) -> None:
        if screen := self.class_set:
            self.class_set = None
            self._stack.removeWidget(screen)
            screen.deleteLater()

    def _leave_class_set(self) -> None:
        if self.showing is self.class_set:
            self._to_course()
            if self.isVisible():
                self.workspace.navigator.show_class()
        self._drop_class_set()

    def _added(self, screen: Live) -> Live:
        self._stack.addWidget(screen)
        screen.finished.connect(self._finish_step)
        screen.continue_wanted.connect(self._open_next)
        screen.path_wanted.connect(self._to_path)
        return screen

    def continue_course(self) -> None:
        """Go on with what is in hand, or else with the course's next step."""
        showing = self.showing
        if isinstance(showing, LiveScreen):
            if not showing.is_done:
                showing.setFocus()
                return
        elif showing is self.asking:
            return
        self._open_next()

    def _open_next(self) -> None:
        step = next_step(self._guide.standing)
        if step is None:
            self._to_path()
        else:
            self.open_step(step)

    def _go_on_from_lesson(self) -> None:
        """With the next step's lesson already in view, what is left of the step is its round."""
        step = next_step(self._guide.standing)
        if step and self._shows_topic(step):
            if step != self._step:
                self.open_step(step)
            self.course.primary.click()
        else:
            self._open_next()

    def _shows_topic(self, step: CourseStep) -> bool:
        return step.activity is not Activity.PANEL and step.name == self.course.topics.topic

    def open_step(self, step: CourseStep) -> None:
        self._step = step
        with dialogs.explaining(self, "Cannot open this step"):
            match step.activity:
                case Activity.TOUR:
                    self.tour.start()
                    self._turn_to(self.tour)
                case Activity.PANEL:
                    self.hands_on.start(step.name)
                    self._turn_to(self.hands_on)
                case Activity.PROBLEMS | Activity.REVIEW:
                    self.course.set_course_round()
                    self.open_topic(Topic(step.name))
                case Activity.DRILL:
                    self._open_drill(step.name)
                case _:
                    assert_never(step.activity)

    def _open_drill(self, name: str) -> None:
        try:
            scenario = self.workspace.load(name)
        except InputError:  # the engine in use cannot run it, but the course must go on
            scenario = load_scenario(name)
        self._to_path()
        self.workspace.navigator.show_drill().open_drill(scenario)

    def _finish_step(self) -> None:
        if self._step:
            self._guide.finish(self._step)

    def _to_path(self) -> None:
        self._turn_to(self.path)

    def open_topic(self, topic: Topic) -> None:
        """Show a topic's lesson."""
        self.course.topics.setCurrentRow(TOPICS.index(topic))
        self._to_course()

    def practice_weak_spots(self) -> None:
        if (progress := self._progress()).weak_spots():
            self.start(weak_round(progress))

    def start(self, practice: PracticeRound) -> None:
        """Ask a round's next question, or say why there is none."""
        advance = partial(practice.advance, self.workspace.engine, self.workspace.rules)
        with dialogs.explaining(self, _NO_PROBLEM):
            if practice.topic in CALCULATED:
                advance()
            else:  # it may be on the gauges, which takes runs of the simulation
                awaited(self, _MAKING, lambda _: advance())
            self._ask(practice)

    def _ask(self, practice: PracticeRound) -> None:
        self.round = practice
        if practice.asked:
            self.asking.show_round(practice, practice.asked)
            self._turn_to(self.asking)

    def _next(self) -> None:
        if self.round and not self.round.at_end:
            self.start(self.round)
        else:
            self._end()

    def _save(self) -> None:
        if self.round:
            attempt, problem = self.round.results[-1]
            trainee = self.workspace.trainee or GUEST
            self.workspace.records.save(trainee, attempt, problem.freeze(keys=False))
            self.saving.refresh()

    def _end(self) -> None:
        if self.round and self.round.results:
            steps = (self._step, next_step(self._guide.standing))
            aimed = {step.id for step in steps if step}
            finished = self._guide.count_round(self.round)
            standing = self._guide.standing
            coming = next_step(standing) if finished and finished.id in aimed else None
            own = f"{Activity.PROBLEMS}/{self.round.topic}"
            short = own in aimed and own not in standing.finished
            self.summary.show_round(self.round, self._progress(), coming, short=short)
            self._turn_to(self.summary)
        else:
            self._to_course()

    def _again(self) -> None:
        if self.round and self.round.again:
            self.start(self.round.again())

    def _to_course(self) -> None:
        self.round = None
        self._turn_to(self.course)

    def _turn_to(self, screen: QWidget) -> None:
        self._stack.setCurrentWidget(screen)
        self._refresh()
        if screen is not self.asking and self.isVisible():
            screen.setFocus()

    def _progress(self) -> Progress:
        try:
            return self.workspace.records.progress(self.workspace.trainee or GUEST)
        except RecordsError as error:  # practice goes on without it
            self.saving.refresh(error)
            return Progress()

    def _refresh(self) -> None:
        self.saving.refresh()
        busy = self.showing is self.asking or isinstance(self.showing, LiveScreen)
        self.invitation.setVisible(not (self.workspace.trainee or busy))
        if self.showing is self.course:
            self.course.show_progress(self._progress())
            self.course.next.show_standing(self._guide.standing)
        elif self.showing is self.path:
            self.path.show_standing(self._guide.standing)

    def _pick_name(self) -> None:
        choose_trainee(self.workspace, self)

    def _follow_units(self) -> None:
        self.course.follow_workspace()
        if self.showing is self.asking:
            self.asking.follow_units()

    def _follow_setup(self) -> None:
        self.course.follow_workspace()
        if self.round and self.showing is self.asking and not self.asking.asked.done:
            self._outdated = self.round
            if self.asking.asked.problem.topic != Topic.GAUGES:
                self._ask_afresh()
            elif self.isVisible():  # it is slow to make, so others hear of the change first
                QTimer.singleShot(0, self, self._ask_afresh)

    def _ask_afresh(self) -> None:
        practice = self._outdated
        self._outdated = None
        if practice and practice is self.round and self.showing is self.asking:
            remake = partial(practice.ask_afresh, self.workspace.engine, self.workspace.rules)
            with dialogs.explaining(self, _NO_PROBLEM):
                if self.asking.asked.problem.topic == Topic.GAUGES:
                    awaited(self, _MAKING, lambda _: remake())
                else:
                    remake()
                self._ask(practice)

    def _follow_trainee(self) -> None:
        """A round goes on when its recruit takes a name, and ends when another takes over."""
        if self._trainee not in (None, self.workspace.trainee):
            self._to_course()
        self._trainee = self.workspace.trainee
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.course.topics.set_scale(enlarge_text(self, self._stack, self.invitation))

    def showEvent(self, event: QShowEvent) -> None:
        self._turn_to(self.showing)
        if self._outdated:
            QTimer.singleShot(0, self, self._ask_afresh)

    def can_close(self) -> bool:
        return self.saving.can_close()

    def save_work(self) -> None:
        self.workspace.records.retry()
