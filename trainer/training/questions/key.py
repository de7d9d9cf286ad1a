"""The key to a question: plain numbers that mark an answer, now or years later."""

import re
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import product
from math import isfinite
from typing import Any

from trainer import formats
from trainer.errors import InputError, did_you_mean, quoted
from trainer.training.text_in_units import in_minutes
from trainer.units import METRIC, US, Kind, Units, parse, parse_number
from trainer.units.arithmetic import is_sum, work_out
from trainer.units.display import round_half_up
from trainer.units.separators import separator_hint

NEAR_PRESSURE = 0.75  # psi: half the last digit of a pressure written in bar
NEAR_SHARE = 0.01
_HAIR = 1e-6
_CLOSE = 0.7  # of `near`: no further than writing a pressure in whole psi takes it
# The round figures to which anyone may bring a final answer: a gauge's marks, or any other number.
_GAUGE_MARKS = ((US, 5), (METRIC, 50))
_ROUND_FIGURES = tuple(product((US, METRIC), (1, 5, 10)))
_FAR = 200.0  # times the answer; a misplaced percentage is only 100 out
_SPACED = re.compile(r"(?<![\d.,])(\d{1,3})\s+(\d{3})(?![\d/])")
# In base units. Digits with a space in them that come to more than this are two numbers.
_MOST_SPACED = {Kind.PRESSURE: 1000, Kind.FLOW: 10_000, Kind.LENGTH: 30_000, Kind.VOLUME: 30_000}
_LETTERED = re.compile(r"([A-Z])\. (.+)")  # a choice that its letter or its words alone will name
_COUNTED = re.compile(r"\s*\b(more\s+)?(like\s+)?(lines?|flows?|pumpers?|engines?|more)$", re.I)


@dataclass(frozen=True)
class KeyMark:
    """An answer in base units, and how it is marked.

    Attributes:
        mistakes: Those that give a wrong answer, best first.
        cautions: Those that give a right answer which no sound working gives.
        doubtful: Whether the first of either is only a guess at the cause.
    """

    value: float
    correct: bool
    mistakes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    doubtful: bool = False


@dataclass(frozen=True)
class Key:
    """Values are in base units; a choice is its index, and a count has no `measure`."""

    measure: Kind | None
    expected: float
    tolerance: float
    rounded: float  # the expected value as it is printed; the tolerance applies to both
    accepted: tuple[float, ...] = ()  # reworked with the usual rounding
    mistakes: tuple[tuple[str, tuple[float, ...]], ...] = ()  # each mistake's id and results
    choices: tuple[str, ...] = ()
    signed: bool = False  # whether a negative answer makes sense

    def read(self, text: str, units: Units) -> float:
        """A typed answer or sum, in base units. `InputError` if it does not fit the question."""
        if self.choices:
            return self._choice(text)
        plain = self._worked_out(text) if is_sum(text) else text
        if self.measure is None:
            value = parse_number(_COUNTED.sub("", plain.strip()[:80]) or plain)
            if value != int(value):
                raise InputError(f"{quoted(text)} must be a whole number.")
        else:
            value = parse(plain, self.measure, in_minutes(units))
            self._check_separator(plain, value)
        self._check_one_number(plain, value)
        if value < 0 and not self.signed:
            raise InputError(f"{quoted(text)} is negative, and this answer is never below zero.")
        if abs(value) > 1e12:
            raise InputError(f"{quoted(text)} is too large to be an answer.")
        return value

    @staticmethod
    def _worked_out(text: str) -> str:
        """A sum as one number, with any unit that followed it."""
        value, unit = work_out(text)
        digits = f"{value:.9f}".rstrip("0").rstrip(".")
        padded = digits + "0" * bool(separator_hint(digits))  # 1.125 could be meant as thousands
        return f"{padded} {unit}".strip()

    def _check_one_number(self, text: str, value: float) -> None:
        """Refuse `170 175`, but not `1 200 kPa`, whose space groups thousands."""
        if spaced := _SPACED.search(text):
            first, second = map(int, spaced.groups())
            most = _MOST_SPACED.get(self.measure, 5000) if self.measure else 0
            if abs(value) > most or first / 3 <= second <= first * 3:
                raise InputError(f"{quoted(text)} looks like two numbers. Give one, with no space.")

    def _check_separator(self, text: str, value: float) -> None:
        """Refuse `1.172 kPa` or `11,725 bar`: that is a way of writing, not bad hydraulics."""
        far_out = value and self.expected and not 1 / _FAR < abs(value / self.expected) < _FAR
        if far_out and (hint := separator_hint(text)):
            raise InputError(f"{quoted(text)} is not plausible.{hint}")

    def _choice(self, text: str) -> float:
        known = [_squeezed(choice) for choice in self.choices]
        if text.strip() in self.choices:
            return self.choices.index(text.strip())
        if text.strip() and _squeezed(text) in known:
            return known.index(_squeezed(text))
        lettered = (_LETTERED.fullmatch(choice) for choice in self.choices)
        for place, parts in enumerate(lettered):
            if parts and _squeezed(text).strip("().") in map(_squeezed, parts.groups()):
                return place
        cause = f"{quoted(text)} is not a choice." if text.strip() else "Nothing is entered."
        raise InputError(cause + did_you_mean(text, self.choices))

    def near(self, result: float) -> float:
        """How far an answer may be from a reworked result, and still be taken for it."""
        if self.measure is Kind.PRESSURE:
            return NEAR_PRESSURE
        return _HAIR + (NEAR_SHARE * abs(result) if self.measure else 0.0)

    def _gap(self, value: float, results: tuple[float, ...]) -> float:
        """How far a value is from the nearest result: up to 1 is a match."""
        gap, nearest = min((abs(value - result), result) for result in results)
        return gap / self.near(nearest)

    def within(self, value: float, centre: float) -> bool:
        return abs(value - centre) <= self.tolerance + _HAIR

    @cached_property
    def span(self) -> tuple[float, float]:
        """The lowest and highest right answer. One between two right answers is right as well."""
        reaches = [(self.expected, self.tolerance), (self.rounded, self.tolerance)]
        reaches += [(value, self.near(value) if self.measure else 0.0) for value in self.accepted]
        return min(mid - by for mid, by in reaches), max(mid + by for mid, by in reaches)

    @property
    def reach(self) -> tuple[float, float]:
        """The tolerance below the answer and above it: further, where the usual rounding goes."""
        low, high = self.span

        def to(end: float) -> float:
            stated = self.within(end, self.expected) or self.within(end, self.rounded)
            return self.tolerance if stated else abs(end - self.expected)

        return to(low), to(high)

    @property
    def widened(self) -> bool:
        return max(self.reach) > self.tolerance

    def accepts(self, value: float) -> bool:
        if self.choices:  # they have no order, so none lies between two others
            return value == self.expected or value in self.accepted
        low, high = self.span
        return low - _HAIR <= value <= high + _HAIR

    def is_sound(self, value: float) -> bool:
        """Whether right working gives a value: exact, by the usual rounding, or rounded off."""
        results = (self.expected, self.rounded, *self.accepted)
        if self._gap(value, results) <= 1:
            return True
        if self.measure is None:
            return False
        figures = _GAUGE_MARKS if self.measure is Kind.PRESSURE else _ROUND_FIGURES
        steps = (in_minutes(units).to_base(step, self.measure) for units, step in figures)
        return any(
            abs(round_half_up(result, step) - value) < 1e-3
            for step, result in product(steps, results)
        )

    def matches(self, value: float) -> list[int]:
        """Where the mistakes that give a value are, each once: close fits first, then likely."""
        gaps = [self._gap(value, results) for _, results in self.mistakes]
        best: dict[str, int] = {}
        for _, index in sorted((gap > _CLOSE, i) for i, gap in enumerate(gaps) if gap <= 1):
            best.setdefault(self.mistakes[index][0], index)
        return list(best.values())

    def bears_out(self, value: float, mistake: str) -> bool:
        """Whether a value is a mistake's own result, and not just one of its many roundings.

        A count never is: any miscount may be one out.
        """
        if self.measure is None:
            return bool(self.choices)
        exact = tuple(results[0] for id_, results in self.mistakes if id_ == mistake)
        return bool(exact) and self._gap(value, exact) <= _CLOSE

    def mark_value(self, value: float) -> KeyMark:
        correct = self.accepts(value)
        if correct and self.is_sound(value):
            return KeyMark(value, True)
        ids = tuple(self.mistakes[index][0] for index in self.matches(value))
        doubtful = len(ids) > 1 or bool(ids and not self.bears_out(value, ids[0]))
        if correct:
            return KeyMark(value, True, cautions=ids, doubtful=doubtful)
        return KeyMark(value, False, ids, doubtful=doubtful)

    def mark(self, text: str, units: Units) -> KeyMark:
        """Mark a typed answer. A bare number is in `units`."""
        return self.mark_value(self.read(text, units))

    def freeze(self) -> dict[str, Any]:
        """Ready for JSON. The mistakes are stored under "slips"."""
        names = (field.name for field in fields(self))
        stored = {"slips" if name == "mistakes" else name: getattr(self, name) for name in names}
        return formats.ANSWER_KEY.stamped(stored)

    @classmethod
    def thaw(cls, frozen: dict[str, Any]) -> "Key":
        frozen = formats.ANSWER_KEY.upgraded(frozen)
        try:
            expected, tolerance, rounded = _numbers(
                frozen[name] for name in ("expected", "tolerance", "rounded")
            )
            if frozen["choices"] and expected not in range(len(frozen["choices"])):
                raise ValueError("no such choice")
            return cls(
                Kind(frozen["measure"]) if frozen["measure"] else None,
                expected,
                tolerance,
                rounded,
                accepted=_numbers(frozen["accepted"]),
                mistakes=tuple((str(id_), _numbers(got)) for id_, got in frozen["slips"] if got),
                choices=tuple(map(str, frozen["choices"])),
                signed=bool(frozen["signed"]),
            )
        except (KeyError, TypeError, ValueError, OverflowError) as error:
            raise InputError("The stored answer key is damaged.") from error


def _numbers(values: Any) -> tuple[float, ...]:
    numbers = tuple(map(float, values))
    if not all(map(isfinite, numbers)):
        raise ValueError("not finite")
    return numbers


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())
