"""Parsing and showing quantities.

Inside the program every quantity is a float in its kind's US unit: psi, gpm, ft, in, gal, lbf,
ft/s, °F, s. Only this package converts.
"""

from trainer.units.dates import dated
from trainer.units.display import BAR, METRIC, SYSTEMS, US, Units, clock, fraction, number
from trainer.units.parsing import (
    parse,
    parse_number,
    parse_number_within,
    parse_with_unit,
    parse_within,
)
from trainer.units.table import UNITS, Kind, Unit

__all__ = [
    "BAR",
    "METRIC",
    "SYSTEMS",
    "UNITS",
    "US",
    "Kind",
    "Unit",
    "Units",
    "clock",
    "dated",
    "fraction",
    "number",
    "parse",
    "parse_number",
    "parse_number_within",
    "parse_with_unit",
    "parse_within",
]
