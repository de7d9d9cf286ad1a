"""The one path through lessons, problems and drills, and what a trainee should do next on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache

from trainer.scenario.reading.document import Document
from trainer.scenario.reading.fields import Table
from trainer.scenario.reading.library import Shelf, find
from trainer.training.course.hands_on import LESSONS, lesson_file
from trainer.training.course.tour import tour
from trainer.training.topics import Topic

ROUND = 5  # problems in a step, or in a review
PASS = 4  # of them right
_WEAK = 0.25  # of a topic's recent credit lost, beyond which it comes back
_BETWEEN_REVIEWS = 2  # other things done before a topic comes back again


class Activity(StrEnum):
    """The values begin the stored ids."""

    TOUR = "tour"
    PANEL = "panel"
    PROBLEMS = "problems"
    DRILL = "drill"
    REVIEW = "review"

    @property
    def label(self) -> str:
        return "Hands-on" if self is Activity.PANEL else self.capitalize()


@dataclass(frozen=True)
class CourseStep:
    """`name` is that of a hands-on lesson, a topic or a drill."""

    activity: Activity
    name: str
    title: str
    about: str
    chapter: str = ""

    @property
    def id(self) -> str:
        return f"{self.activity}/{self.name}"

    @property
    def name_in_full(self) -> str:
        """The title, with the kind of step where the title does not tell it."""
        if self.activity is Activity.TOUR:
            return self.title
        return f"{self.title} ({self.activity.label.lower()})"


@dataclass(frozen=True)
class Standing:
    """What the records say of one trainee.

    Attributes:
        finished: When each step, by id, was last finished. A drill is finished by a pass, and a
            topic that is only mastered has 0.
        failed: When each drill's step was last failed.
        lost: The share of recent credit lost, in each topic that is not mastered.
    """

    finished: Mapping[str, float] = field(default_factory=dict)
    failed: Mapping[str, float] = field(default_factory=dict)
    lost: Mapping[str, float] = field(default_factory=dict)

    def has_done(self, step: CourseStep) -> bool:
        return step.id in self.finished

    @property
    def begun(self) -> bool:
        """Whether the trainee follows the path, and has not just practiced or drilled."""
        return any(id_.startswith((Activity.TOUR, Activity.PANEL)) for id_ in self.finished)

    @property
    def steps_done(self) -> int:
        return sum(map(self.has_done, course_path()))

    @property
    def summary(self) -> str:
        return f"{self.steps_done} of {len(course_path())} steps done"


class _Chapter(Table):
    title: str
    steps: tuple[str, ...]


class _PathFile(Table):
    format: int = 1
    chapter: tuple[_Chapter, ...]


def _step(id_: str, chapter: str = "") -> CourseStep:
    kind, _, name = id_.partition("/")
    activity = Activity(kind)
    if activity is Activity.TOUR:
        title = tour().title
        about = tour().about
    elif activity is Activity.PANEL:
        title = lesson_file(name).title
        about = lesson_file(name).about
    elif activity is Activity.DRILL:
        title = Document.read(find(Shelf.SCENARIOS, name)).data["title"]
        about = "Run it unaided, and pass. You can watch a demonstration first."
    elif activity is Activity.PROBLEMS:
        title = Topic(name).label
        about = f"Read why, try the sliders, then get {PASS} of {ROUND} problems right."
    else:
        title = Topic(name).label
        about = f"You have been missing these. Read the lesson again, then try {ROUND} more."
    return CourseStep(activity, name, title, about, chapter)


@cache
def course_path() -> tuple[CourseStep, ...]:
    chapters = Document.read(LESSONS / "path.toml").validate(_PathFile).chapter
    return tuple(_step(id_, chapter.title) for chapter in chapters for id_ in chapter.steps)


def next_step(standing: Standing) -> CourseStep | None:
    """A review that is due, or else the first step that is not done. None at the course's end."""
    ahead = next((step for step in course_path() if not standing.has_done(step)), None)
    for topic in sorted(standing.lost, key=lambda topic: -standing.lost[topic]):
        if _is_due(topic, standing, at_end=ahead is None):
            return _step(f"{Activity.REVIEW}/{topic}")
    return ahead and (_refresher(ahead, standing) or ahead)


def finished_by_round(
    topic: Topic, right: int, asked: int, standing: Standing
) -> CourseStep | None:
    """The step that a round on one topic finishes. A review needs only to be tried."""
    if asked < ROUND:
        return None
    step = _step(f"{Activity.PROBLEMS}/{topic}")
    if standing.finished.get(step.id):
        return _step(f"{Activity.REVIEW}/{topic}")
    return step if right * ROUND >= PASS * asked else None


def _is_due(topic: str, standing: Standing, *, at_end: bool) -> bool:
    """A weak topic comes back only once it has been taught, and with other work in between."""
    finished = standing.finished
    taught = finished.get(f"{Activity.PROBLEMS}/{topic}")
    if taught is None or standing.lost[topic] <= _WEAK:
        return False
    last = max(taught, finished.get(f"{Activity.REVIEW}/{topic}", taught))
    return at_end or sum(time > last for time in finished.values()) >= _BETWEEN_REVIEWS


def _refresher(step: CourseStep, standing: Standing) -> CourseStep | None:
    """After a failed drill, the hands-on lesson before it in its chapter comes back once."""
    if step.id not in standing.failed:
        return None
    for earlier in reversed(course_path()[: course_path().index(step)]):
        if earlier.activity is Activity.PANEL and earlier.chapter == step.chapter:
            return earlier if standing.finished[earlier.id] < standing.failed[step.id] else None
    return None
