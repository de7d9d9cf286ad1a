"""What a tile of the wall says. Equal faces look the same, so only a changed one is painted."""

from dataclasses import dataclass, replace
from math import ceil

from trainer.classroom.instructor.assignments import Progress
from trainer.classroom.instructor.wall import Tile, Urgency
from trainer.classroom.messages import Crew, Device, DrillState, Summary
from trainer.gui.models.drill_words import CREW_WORDS, result_sign
from trainer.training.drills.observing.frames import CrewState
from trainer.training.drills.scoring.stored_text import points
from trainer.units import Kind, Units, clock

_STATES = {DrillState.READY: "Ready", DrillState.FROZEN: "Frozen", DrillState.ENDED: "Ended"}
_CONCERNS = {  # each urgency's sign and tone
    Urgency.NONE: ("", "muted"),
    Urgency.PASSING: ("…", "muted"),
    Urgency.AWAY: ("⊘", "warning"),
    Urgency.FAILED: ("✕", "bad"),
    Urgency.OFF_PRESSURE: ("⚠", "warning"),
    Urgency.ALARM: ("⚠", "bad"),
    Urgency.DANGER: ("‼", "bad"),
}
_TARGET_AT = 0.6  # of the bar, on every tile alike


@dataclass(frozen=True)
class CrewFace:
    sign: str
    name: str
    tone: str


@dataclass(frozen=True)
class TileFace:
    """A tone is the name of a theme's color. Each has a sign or a word that says the same.

    Attributes:
        rank: Its place among those who need help, from 1; 0 if it needs none.
        figure: The pump's pressure, or how many questions are answered.
        against: What the figure should come to.
        when: The drill's clock or state, or the time left.
        level: How far the bar is filled, from 0 to 1; None for no bar.
        band: The part of the bar that is on target.
        status: The worst that is wrong, or else how things stand.
    """

    seat: str
    name: str
    connected: bool = True
    rank: int = 0
    score: str = ""
    figure: str = ""
    against: str = ""
    when: str = ""
    level: float | None = None
    band: tuple[float, float] | None = None
    crews: tuple[CrewFace, ...] = ()
    status: str = ""
    tone: str = "muted"

    @property
    def brief(self) -> str:
        """The status without the name of the crew that it is about."""
        about, _, what = self.status.rpartition(": ")
        return f"{about[0]} {what.capitalize()}" if about and self.crews else self.status

    @property
    def spoken(self) -> str:
        """All of it in words, for a screen reader and a tooltip."""
        score = self.score and f"Score {self.score}"
        crews = (f"{crew.sign} {crew.name}" for crew in self.crews)
        parts = (self.name, self.status, f"{self.figure} {self.against}".strip(), score, self.when)
        return "\n".join(filter(None, (*parts, *crews)))


def time_left(seconds: float | None) -> str:
    return "" if seconds is None else f"{clock(ceil(seconds))} left"


def face_of(
    tile: Tile, rank: int, drill: Summary | None, paper: Progress | None, units: Units
) -> TileFace:
    """A tile that shows a drill, a paper, or neither."""
    waiting = "Joined by phone" if tile.seat.device is Device.PHONE else "Joined"
    face = TileFace(tile.seat.id, tile.seat.name, tile.connected, rank, status=waiting)
    if drill:
        face = _with_drill(face, drill, units)
    elif paper:
        face = _with_paper(face, paper)
    if tile.urgency and (drill or not tile.connected):
        sign, tone = _CONCERNS[tile.urgency]
        face = replace(face, status=f"{sign} {tile.concern}", tone=tone)
    return face


def _crew(crew: Crew) -> CrewFace:
    tone = "warning" if crew.excused else "bad"
    if crew.state is CrewState.GOOD:
        tone = "good"
    return CrewFace(CREW_WORDS[crew.state][0], crew.name, tone)


def _with_drill(face: TileFace, drill: Summary, units: Units) -> TileFace:
    crews = tuple(_crew(crew) for crew in drill.crews if crew.state is not CrewState.IDLE)
    symbol = units.symbol(Kind.PRESSURE)
    face = replace(
        face,
        score="" if drill.state is DrillState.READY else points(drill.score),
        figure=units.number(drill.discharge, Kind.PRESSURE),
        against=symbol,
        when=_STATES.get(drill.state) or clock(drill.time),
        crews=crews,
        status="✓ Crews supplied" if crews else "No crew is calling",
        tone="good" if crews else "muted",
    )
    if drill.target > 0:
        low, high, level = (
            round(min(max(pressure / drill.target * _TARGET_AT, 0), 1), 2)
            for pressure in (*drill.band, drill.discharge)
        )
        against = f"/ {units.number(drill.target, Kind.PRESSURE)} {symbol}"
        face = replace(face, against=against, level=level, band=(low, high))
    if drill.state is DrillState.READY:
        return replace(face, status="Waiting for Start", tone="muted", crews=())
    if drill.state is DrillState.ENDED:
        sign, tone = result_sign(drill.result)
        return replace(face, status=f"{sign} {drill.result}", tone=tone)
    if drill.state is DrillState.FROZEN and not drill.trouble:
        return replace(face, status="Frozen", tone="muted")
    if drill.trouble:
        return replace(face, status=f"⚠ {drill.trouble}", tone="warning")
    return face


def _with_paper(face: TileFace, paper: Progress) -> TileFace:
    return replace(
        face,
        figure=str(paper.answered),
        against=f"of {paper.questions}",
        when=time_left(paper.left),
        level=paper.answered / paper.questions,
        status="✓ Handed in" if paper.finished else "Answering",
        tone="good" if paper.finished else "muted",
    )
