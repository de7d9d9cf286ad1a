"""Who in a class is ready, and who needs what. `RULE` says how that is decided."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import NamedTuple

from trainer.records.progress import MASTERED, MASTERY_WINDOW
from trainer.records.work import DrillResult, TraineeWork, WorksheetResult
from trainer.training.topics import Topic
from trainer.units import dated

RULE = (
    f"Ready means every required skill is met. A topic takes {MASTERED:.0%} over its last"
    f" {MASTERY_WINDOW} answers, where one with hints or a caution counts half. A drill takes a"
    " pass on its latest run, and an examiner's override (*) stands. A worksheet takes a pass."
    " This is simulator work, not a certification."
)


class SkillKind(StrEnum):
    TOPIC = "Topic"
    DRILL = "Drill"
    WORKSHEET = "Worksheet"


@dataclass(frozen=True)
class Skill:
    """Something that a class can be required to show. `key` is the same from day to day."""

    kind: SkillKind
    key: str
    title: str

    @property
    def label(self) -> str:
        return self.title if self.kind is SkillKind.TOPIC else f"{self.kind}: {self.title}"


# Required while no real drill is, so that no one is called ready on arithmetic alone.
ANY_DRILL = Skill(SkillKind.DRILL, "any-drill", "any one")


class Attainment(IntEnum):
    """How far a trainee is with a skill, worst first."""

    FAILED = 0
    UNTRIED = 1
    BEGUN = 2
    MET = 3


class Evidence(NamedTuple):
    """What the records show of one skill. `score` is out of 100, and `words` explain it."""

    attainment: Attainment
    score: float = 0.0
    words: str = "not tried"
    overridden: bool = False


_UNTRIED = Evidence(Attainment.UNTRIED)
_OF_RESULT = {"Pass": Attainment.MET, "Fail": Attainment.FAILED}


@dataclass(frozen=True)
class Standing:
    """One trainee against the required skills."""

    work: TraineeWork
    skills: Sequence[Skill]
    evidence: list[Evidence]

    @property
    def needs(self) -> list[tuple[Skill, Evidence]]:
        """The skills not yet met: failures first, then those begun."""
        pairs = zip(self.skills, self.evidence, strict=True)
        unmet = [pair for pair in pairs if pair[1].attainment is not Attainment.MET]
        return sorted(unmet, key=lambda pair: (pair[1] is _UNTRIED, pair[1].attainment))

    @property
    def ready(self) -> bool:
        return bool(self.skills) and not self.needs


def skills_of(members: Sequence[TraineeWork]) -> list[Skill]:
    """Each drill and worksheet for which a member has a result, then the course's topics."""
    drills = {run.drill: run.title for work in members for run in work.drills}
    papers = sorted((p for work in members for p in work.worksheets), key=lambda paper: paper.at)
    first: dict[str, WorksheetResult] = {}
    for paper in papers:
        first.setdefault(paper.worksheet, paper)
    titles = Counter(paper.title for paper in first.values())
    found = [Skill(SkillKind.DRILL, f"drill:{key}", drills[key]) for key in sorted(drills)]
    for key, paper in first.items():
        day = f", {dated(paper.at, hour=False)}" * (titles[paper.title] > 1)
        found.append(Skill(SkillKind.WORKSHEET, f"worksheet:{key}", paper.title + day))
    return found + [Skill(SkillKind.TOPIC, f"topic:{topic}", topic.label) for topic in Topic]


def required(skills: Sequence[Skill], waived: Collection[str]) -> list[Skill]:
    """The skills whose keys are not waived, with `ANY_DRILL` if no drill is among them."""
    kept = [skill for skill in skills if skill.key not in waived]
    drilled = any(skill.kind is SkillKind.DRILL for skill in kept)
    return kept if drilled or ANY_DRILL.key in waived else [ANY_DRILL, *kept]


def _of_drill(run: DrillResult) -> Evidence:
    attainment = _OF_RESULT.get(run.result, Attainment.BEGUN)
    return Evidence(attainment, run.score, f"latest run: {run.verdict}", run.overridden)


def _of_paper(paper: WorksheetResult) -> Evidence:
    if paper.disputed:
        return Evidence(Attainment.BEGUN, paper.score, "two papers: remove one")
    return Evidence(_OF_RESULT[paper.verdict], paper.score, paper.verdict)


def _of_topic(share: float) -> Evidence:
    attainment = Attainment.MET if share >= MASTERED else Attainment.BEGUN
    return Evidence(attainment, 100 * share, f"{share:.0%}")


def standing(work: TraineeWork, skills: Sequence[Skill]) -> Standing:
    shown = {f"topic:{topic}": _of_topic(share) for topic, share in work.mastery.items()}
    shown |= {f"worksheet:{paper.worksheet}": _of_paper(paper) for paper in work.worksheets}
    latest = {run.drill: run for run in work.drills}
    shown |= {f"drill:{drill}": _of_drill(run) for drill, run in latest.items()}
    if work.drills:
        shown[ANY_DRILL.key] = _of_drill(work.drills[-1])
    return Standing(work, skills, [shown.get(skill.key, _UNTRIED) for skill in skills])
