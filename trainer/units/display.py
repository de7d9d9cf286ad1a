"""Showing quantities in the units that the user has chosen."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from trainer.units.table import UNITS, Kind, Unit

_GLYPHS = {"1/2": "½", "1/4": "¼", "3/4": "¾", "1/8": "⅛", "3/8": "⅜", "5/8": "⅝", "7/8": "⅞"}


def round_half_up(value: float, step: float = 1.0) -> float:
    """Round to a multiple of `step` as taught in school, where Python rounds halves to even.

    >>> round_half_up(102.5), round_half_up(172.5, 5)
    (103.0, 175.0)
    """
    return math.copysign(math.floor(abs(value) / step + 0.5 + 1e-9) * step, value) + 0.0


def number(value: float, places: int = 0, *, trim: bool = True) -> str:
    """A number with grouped thousands and at most `places` decimals (exactly, without `trim`).

    >>> number(1172.5), number(69.75, 1), number(5.0, 1), number(5.0, 1, trim=False)
    ('1,173', '69.8', '5', '5.0')
    """
    text = f"{round_half_up(value, 10.0**-places):,.{places}f}"
    return text.rstrip("0").rstrip(".") if trim and places else text


def significant(value: float, digits: int = 4) -> str:
    """A number in a sum, with enough digits to reproduce the result.

    >>> significant(1.60789), significant(0.0800), significant(12345.6)
    ('1.608', '0.08', '12,346')
    """
    return number(value, max(0, digits - 1 - math.floor(math.log10(abs(value) or 1))))


def fraction(inches: float) -> str:
    """Inches as the trade writes them: in sixteenths where exact, otherwise as a decimal.

    >>> fraction(1.75), fraction(0.9375), fraction(1.049)
    ('1¾', '15/16', '1.049')
    """
    if abs(inches * 16 - round(inches * 16)) > 1e-6:
        return number(inches, 3)
    whole, sixteenths = divmod(round(inches * 16), 16)
    if not sixteenths:
        return str(whole)
    part = str(Fraction(sixteenths, 16))
    return f"{whole or ''}{_GLYPHS.get(part, ' ' + part)}".strip()


def clock(seconds: float) -> str:
    """Whole minutes and seconds.

    >>> clock(134.9)
    '02:14'
    """
    return "{:02}:{:02}".format(*divmod(int(seconds + 1e-6), 60))


@dataclass(frozen=True)
class Units:
    """A system of units to show. Values passed in are always in base (US) units.

    >>> METRIC.show(170, Kind.PRESSURE), BAR.pressure(170), US.diameter(0.875)
    ('1,172 kPa', '11.7 bar', '⅞ in')
    """

    name: str
    by_kind: dict[Kind, Unit] = field(compare=False, repr=False)

    @property
    def metric(self) -> bool:
        return self.symbol(Kind.LENGTH) == "m"

    @property
    def us_formulas(self) -> bool:
        """Whether a formula in psi, US gpm and feet can be worked without converting."""
        return self.name == "us"

    @property
    def label(self) -> str:
        return f"{self.symbol(Kind.PRESSURE)} / {self.symbol(Kind.FLOW)}"

    def unit(self, kind: Kind) -> Unit:
        return self.by_kind[kind]

    def symbol(self, kind: Kind) -> str:
        return self.by_kind[kind].symbol

    def value(self, value: float, kind: Kind) -> float:
        """The unrounded reading in this system."""
        return self.by_kind[kind].from_base(value)

    def to_base(self, reading: float, kind: Kind) -> float:
        return self.by_kind[kind].to_base(reading)

    def number(self, value: float, kind: Kind, extra: int = 0) -> str:
        """The rounded reading without its unit, with up to `extra` more decimals than usual."""
        unit = self.by_kind[kind]
        if unit.symbol == "in":
            return fraction(value)
        return number(unit.from_base(value), unit.places + extra)

    def show(self, value: float, kind: Kind, extra: int = 0) -> str:
        """The rounded reading with its unit."""
        gap = "" if kind is Kind.PERCENT else " "
        return f"{self.number(value, kind, extra)}{gap}{self.symbol(kind)}"

    def pressure(self, psi: float, extra: int = 0) -> str:
        return self.show(psi, Kind.PRESSURE, extra)

    def flow(self, gpm: float, extra: int = 0) -> str:
        return self.show(gpm, Kind.FLOW, extra)

    def length(self, feet: float, extra: int = 1) -> str:
        return self.show(feet, Kind.LENGTH, extra)

    def diameter(self, inches: float) -> str:
        return self.show(inches, Kind.DIAMETER)


def _system(name: str, symbols: str) -> Units:
    units = [UNITS[symbol] for symbol in (*symbols.split(", "), "s", "rpm", "%")]
    return Units(name, {unit.kind: unit for unit in units})


_METRIC = "L/min, m, mm, L, N, m/s, °C, km, km/h"
US = _system("us", "psi, psi/ft, inHg, gpm, ft, in, gal, lbf, ft/s, °F, mi, mph")
METRIC = _system("metric", f"kPa, kPa/m, kPa vacuum, {_METRIC}")
BAR = _system("bar", f"bar, bar/m, bar vacuum, {_METRIC}")
MPA = _system("mpa", f"MPa, MPa/m, MPa vacuum, {_METRIC}")
IMPERIAL = _system("imperial", "psi, psi/ft, inHg, IGPM, ft, in, imp gal, lbf, ft/s, °F, mi, mph")
SYSTEMS = {system.name: system for system in (US, METRIC, BAR, MPA, IMPERIAL)}
