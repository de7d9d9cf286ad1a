"""The kinds of value in our files, each with its plausible range."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field
from pydantic_core import CoreSchema, core_schema

from trainer.errors import InputError, did_you_mean, quoted
from trainer.hydraulics.layout import Method
from trainer.hydraulics.sizes import trade_size
from trainer.names import meant
from trainer.scenario.reading.syntax import US_SPELLINGS, stored_key
from trainer.units import SYSTEMS, US, Kind, parse, parse_number_within, parse_within
from trainer.units.parsing import check_number


class Table(BaseModel):
    """A table in a file. Keys are written with hyphens, and an unknown key is an error."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        defer_build=True,
        alias_generator=lambda name: name.rstrip("_").replace("_", "-"),
    )


class Reader:
    """Annotates a field with how its value is read, and how the JSON Schema describes it."""

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def schema(self) -> dict[str, Any]:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        return self.schema()


@dataclass(frozen=True)
class Quantity(Reader):
    """Text with a unit, read into base units."""

    kind: Kind
    low: float
    high: float
    or_none: bool = False  # 0 is taken too, for something that is not fitted

    def read(self, value: Any) -> float:
        if not isinstance(value, str | int | float) or isinstance(value, bool):
            raise InputError(f'Give a {self.kind} in quotes, such as "10 {US.symbol(self.kind)}".')
        text = str(value)
        if self.or_none and (text.strip().lower() in ("0", "none") or not parse(text, self.kind)):
            return 0.0
        return parse_within(text, self.kind, self.low, self.high)

    def schema(self) -> dict[str, Any]:
        span = f"{US.number(self.low, self.kind, 2)} to {US.show(self.high, self.kind)}"
        span += ", or 0 for none" * self.or_none
        return {"type": "string", "description": f"A {self.kind} with its unit, from {span}."}


@dataclass(frozen=True)
class Size(Quantity):
    """A hose's size or a tip's. A bare number is in inches or mm, where only one is plausible."""

    def read(self, value: Any) -> float:
        readings = []
        for symbol in ("in", "mm") if re.fullmatch(r"[\d\s.,/¼-¾⅛-⅞-]+", str(value)) else ():
            with suppress(InputError):
                readings.append(super().read(f"{value} {symbol}"))
        return readings[0] if len(readings) == 1 else super().read(value)


@dataclass(frozen=True)
class Number(Reader):
    """A plain number, in quotes or not."""

    low: float
    high: float
    whole: bool = False

    def read(self, value: Any) -> float:
        read = parse_number_within(value, self.low, self.high) if isinstance(value, str) else value
        if (
            isinstance(read, bool)
            or not isinstance(read, int | float)
            or (isinstance(read, float) and not math.isfinite(read))
        ):
            raise InputError(f"{quoted(value)} is not a number.")
        check_number(read, self.low, self.high, str(value))
        if self.whole and read != int(read):
            raise InputError(f"{quoted(value)} must be a whole number.")
        if self.whole:
            return int(read)
        return read if isinstance(read, float) else float(read)

    def schema(self) -> dict[str, Any]:
        kind = "integer" if self.whole else "number"
        return {"type": [kind, "string"], "minimum": self.low, "maximum": self.high}


class Volts(Number):
    """A plain number, which may be followed by its unit."""

    def read(self, value: Any) -> float:
        if isinstance(value, str):
            value = re.sub(r"(?i)(?<=\d)\s*v(olts?)?\s*$", "", value)
        return super().read(value)


class Choice(Reader):
    """One of some words (or the members of a string enum), in any letter case and spacing.

    A dict gives each word its label on the screen, which is taken too.
    """

    def __init__(self, options: Iterable[str]) -> None:
        self.options = {str(option): option for option in options}
        self.labels = options if isinstance(options, dict) else {}

    def read(self, value: Any) -> str:
        word = meant(stored_key(str(value)), self.options, self.labels)
        if word not in self.options:
            raise InputError(f"{quoted(value)} is not known.{did_you_mean(word, self.options)}")
        return self.options[word]

    def schema(self) -> dict[str, Any]:
        respelled = [us for us, stored in US_SPELLINGS.items() if stored in self.options]
        return {"type": "string", "enum": [*self.options, *respelled]}


def _name(text: str) -> str:
    name = text.strip().lower()
    if not name or len(name) > 40 or not name.isprintable():
        raise InputError(f"{quoted(text)} will not do as a name: use 1 to 40 letters or digits.")
    return name


_HOSE_SIZE = Size(Kind.DIAMETER, 0.5, 12)


def read_hose_size(value: Any) -> float:
    """A hose size as a file gives it."""
    return trade_size(_HOSE_SIZE.read(value))


def one_or_more(value: Any) -> Any:
    """Let a list of one be written without its brackets."""
    return [value] if isinstance(value, str) else value


Name = Annotated[str, AfterValidator(_name)]
Names = Annotated[tuple[Name, ...], BeforeValidator(one_or_more)]
Title = Annotated[str, Field(max_length=200)]
Text = Annotated[str, Field(max_length=20_000)]
Pressure = Annotated[float, Quantity(Kind.PRESSURE, 5, 1000)]
Loss = Annotated[float, Quantity(Kind.PRESSURE, 0, 300)]
Flow = Annotated[float, Quantity(Kind.FLOW, 3, 10_000)]
Length = Annotated[float, Quantity(Kind.LENGTH, 3, 30_000)]
Height = Annotated[float, Quantity(Kind.LENGTH, -3000, 3000)]
Volume = Annotated[float, Quantity(Kind.VOLUME, 20, 20_000)]
Seconds = Annotated[float, Quantity(Kind.TIME, 0, 24 * 3600)]
Percent = Annotated[float, Quantity(Kind.PERCENT, 0, 100)]
Bore = Annotated[float, Quantity(Kind.DIAMETER, 0.25, 48)]
Tip = Annotated[float, Size(Kind.DIAMETER, 0.1, 4)]
HoseSize = Annotated[float, _HOSE_SIZE, AfterValidator(trade_size)]
Coefficient = Annotated[float, Number(0.00001, 10_000)]
Lines = Annotated[int, Number(1, 8, whole=True)]
MethodName = Annotated[Method, Choice(each for each in Method if each is not Method.CHART)]
UnitsName = Annotated[str, Choice({name: units.label for name, units in SYSTEMS.items()})]
Version = Annotated[int, Field(ge=1, description="The version of the file format.")]
