"""The tour of the controls."""

from functools import cache

from trainer.scenario.reading.document import Document
from trainer.scenario.reading.fields import Table
from trainer.scenario.tables.engine import Engine
from trainer.training.course.hands_on import LESSONS
from trainer.training.text_in_units import say
from trainer.units import Kind, Units

_SPELLED_OUT = {
    "psi": "pounds per square inch",
    "kPa": "kilopascals",
    "gpm": "gallons per minute",
    "L/min": "liters per minute",
    "L/s": "liters per second",
}


def _unit(kind: Kind, units: Units) -> str:
    symbol = units.symbol(kind)
    return f"**{symbol}** ({_SPELLED_OUT[symbol]})" if symbol in _SPELLED_OUT else f"**{symbol}**"


class Stop(Table):
    """`shows` names a part of the panel. A panel that lacks the part leaves the stop out."""

    shows: str = ""
    title: str
    text: str

    def words(self, engine: Engine, units: Units) -> str:
        """The text, with the engine's figures and the names of the reader's units."""
        pressure = _unit(Kind.PRESSURE, units)
        flow = _unit(Kind.FLOW, units)
        return say(self.text, tank=engine.spec.tank, pressure=pressure, flow=flow)(units)


class TourFile(Table):
    format: int = 1
    title: str
    about: str
    stop: tuple[Stop, ...]


@cache
def tour() -> TourFile:
    return Document.read(LESSONS / "tour.toml").validate(TourFile)
