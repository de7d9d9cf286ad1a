"""The crews on the radio. They say what they feel at the nozzle, never why."""

from dataclasses import dataclass

from trainer.hydraulics.layout import End, Relay, holds_pressure, title
from trainer.hydraulics.network import book_share
from trainer.hydraulics.plan import Plan
from trainer.simulation.snapshot import Call, Message, Stream
from trainer.simulation.solution import Solution
from trainer.units import Units

KEPT = 20  # messages, and events
_FIRST_CALL = 2.0  # seconds
_BETWEEN_CALLS = 3.0  # seconds
_SURE_AFTER = {
    Call.GOOD: 3.0,
    Call.WEAK: 6.0,
    Call.LOST: 2.0,
    Call.EXCESSIVE: 3.0,
    Call.NO_FOAM: 6.0,
}
_REPEAT = 30.0
_WEAK = 0.85  # of the nozzle's pressure, as are the next two
_EXCESSIVE = 1.2
_LOST = 0.1
_RELAY_SHORT = 0.5  # of the pressure wanted
_RELAY_SPARE = 80.0  # psi over it

_WORDS = {
    Call.WATER: "Ready for water. Charge the line.",
    Call.GOOD: "We have good water.",
    Call.WEAK: "Our pressure is low. We need more.",
    Call.EXCESSIVE: "Too much pressure. Back it down.",
    Call.LOST: "Urgent! We have lost water.",
    Call.NO_FOAM: "We have water but no foam.",
    Call.SHUTTING: "Shutting down for a moment.",
    Call.OPENING: "Opening up again.",
    Call.FINISHED: "We are finished with this line. You can shut it down.",
    Call.SHUT_DOWN: "The fire is out. All crews close your nozzles. Engine, shut down.",
}


def mustered_by(crews: int) -> float:
    """The time by which so many crews have all made their first call, unless one is waiting."""
    return _FIRST_CALL + (crews - 1) * _BETWEEN_CALLS


def wording(message: Message, units: Units) -> str:
    """A message as it is heard, with its speaker."""
    speaker = message.label or title(message.speaker) or "Command"
    if message.text:
        return f"{speaker}: {message.text}"
    words = _WORDS[message.call]
    if message.pressure:  # only the next engine of a relay has a gauge to read
        reads = f"My intake reads {units.pressure(message.pressure)}."
        words = f"{'I need more pressure.' if message.call is Call.WEAK else words} {reads}"
    return f"{speaker}: {words}"


def verdict(end: End, stream: Stream, plan: Plan) -> Call:
    """How the water at an open end feels: good, weak, excessive or lost."""
    share = stream.strength
    if isinstance(end, Relay):
        if stream.served < _LOST * end.flow:
            return Call.LOST
        if share < _RELAY_SHORT or stream.served < _WEAK * end.flow:
            return Call.WEAK
        return Call.EXCESSIVE if stream.pressure > end.pressure + _RELAY_SPARE else Call.GOOD
    if holds_pressure(end):
        share *= stream.flow / plan.ends[end.name].flow  # it keeps its pressure and hides the rest
    if share < _LOST:
        return Call.LOST
    if share < _WEAK:
        return Call.WEAK
    # A crew on a standpipe expects whatever its department's figure gives.
    expected = max(1.0, book_share(plan, end.name))
    if holds_pressure(end) and expected > 1:
        share = (stream.flow / plan.ends[end.name].flow) ** 2
    return Call.EXCESSIVE if share > _EXCESSIVE * expected else Call.GOOD


def _is_filling(end: str, plan: Plan, solved: Solution) -> bool:
    """Whether water is on its way to an end, so that its call has been answered."""
    layout = plan.layout
    if all(solved.lines[run].charge == 1 for run in layout.feeds[end]):
        return False
    return any(solved.outlets[name].flow for name in layout.outlets_of(end))


@dataclass(slots=True)
class _Crew:
    ready_at: float | None  # when it will call for water, if it has not
    feels: Call = Call.WATER
    since: float = 0.0
    said: Call | None = None
    said_at: float = 0.0


class Radio:
    """The crew at each end, and the latest messages."""

    def __init__(self, labels: dict[str, str]) -> None:
        self._labels = labels
        self.messages: tuple[Message, ...] = ()
        self._crews: dict[str, _Crew] = {}
        self._partners: set[str] = set()

    def say(
        self, time: float, call: Call, speaker: str = "", pressure: float = 0.0, text: str = ""
    ) -> None:
        serial = self.messages[-1].serial + 1 if self.messages else 1
        message = Message(
            serial, time, call, speaker, pressure, text, self._labels.get(speaker, "")
        )
        self.messages = (*self.messages[1 - KEPT :], message)

    def muster(self, names: list[str], time: float) -> None:
        """Keep the crews of these ends. New ones will call for water in turn."""
        new = [name for name in names if name not in self._crews]
        self._crews = {name: crew for name, crew in self._crews.items() if name in names}
        for place, name in enumerate(new):
            self._crews[name] = _Crew(time + _FIRST_CALL + place * _BETWEEN_CALLS)

    def set_ready(self, name: str, time: float | None) -> None:
        """Have a crew call for water at a time, or with None wait in silence."""
        self._crews[name] = _Crew(time)

    def leave_to_partner(self, name: str) -> None:
        """An end has an operator of its own, who says when it is ready, and all else."""
        self._partners.add(name)
        self.set_ready(name, None)

    def call_again(self, name: str, time: float) -> None:
        """Have a crew call for water afresh, unless it is waiting."""
        if name in self._crews and self._crews[name].ready_at is not None:
            self.set_ready(name, time)

    def acknowledge(self, time: float) -> None:
        """A crew that has been answered waits before it says the same again."""
        for crew in self._crews.values():
            crew.said_at = time

    def listen(
        self, time: float, plan: Plan, solved: Solution, no_foam: set[str], busy: set[str]
    ) -> set[str]:
        """Let each crew that is not `busy` speak if it has cause. Returns those that want water."""
        called = set()
        for name, crew in self._crews.items():
            end = plan.layout.ends[name]
            stream = solved.ends[name]
            if name in busy or crew.ready_at is None or (crew.ready_at > time and not stream.flow):
                continue
            crew.ready_at = min(crew.ready_at, time)
            called.add(name)
            if not end.open or name in self._partners:
                crew.since = time
                continue
            feels = verdict(end, stream, plan)
            if feels is Call.LOST and crew.feels is Call.WATER:
                feels = Call.WATER  # it has had none to lose
                if crew.said and _is_filling(name, plan, solved):
                    crew.said_at = time
            elif feels is not Call.LOST and name in no_foam:
                feels = Call.NO_FOAM
            if feels is not crew.feels:
                crew.feels = feels
                crew.since = time
            again = feels is not Call.GOOD and time - crew.said_at >= _REPEAT
            if (feels is not crew.said or again) and time - crew.since >= _SURE_AFTER.get(feels, 0):
                repeated = feels is crew.said
                crew.said = feels
                crew.said_at = time
                trickle = repeated and feels is Call.WATER and stream.flow
                call = Call.WEAK if trickle else feels
                self.say(time, call, name, stream.pressure if isinstance(end, Relay) else 0.0)
        return called
