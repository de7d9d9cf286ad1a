"""The samples of each sound, worked out once. They are invented to be told apart, not recorded.

A lasting sound is a loop whose end joins its start. A short one starts and ends at rest.
"""

from functools import cache
from typing import assert_never

import numpy as np
from numpy.typing import NDArray

from trainer.sound.hearing import Voice

Samples = NDArray[np.float64]

RATE = 22_050  # samples a second
CYCLE = 8192  # samples in a table of the engine's cycle, which is two turns
_CYLINDERS = 6
_OVERTONES = 24  # of the firing note; at the highest rpm that a file allows they still fit
_TIME = np.arange(2 * RATE) / RATE  # of a loop, in which any whole number of hertz comes round
_EDGE = 0.004  # seconds in which a sound starts or stops


def _peaking(samples: Samples, peak: float) -> Samples:
    return samples * float(peak / np.abs(samples).max())


def _band(samples: Samples, low: float, high: float) -> Samples:
    """What a loop has between two frequencies, with a peak of 1."""
    hertz = np.fft.rfftfreq(len(samples), 1 / RATE)
    passed = 1 / (1 + (hertz / high) ** 8) - 1 / (1 + (hertz / low) ** 8)
    return _peaking(np.fft.irfft(np.fft.rfft(samples) * passed), 1)


def noise(low: float, high: float) -> Samples:
    """A loop of noise between two frequencies."""
    return _band(np.random.default_rng(round(low)).standard_normal(len(_TIME)), low, high)


def _tone(hertz: float) -> Samples:
    return np.sin(2 * np.pi * hertz * _TIME)


def _buzz(hertz: int, low: float, high: float) -> Samples:
    return _band(_TIME * hertz % 1, low, high)


def _gate(start: float, end: float, every: float = 2.0) -> Samples:
    """1 between two times and else 0, with soft edges."""
    time = _TIME % every
    return np.clip(np.minimum(time - start, end - time) / _EDGE, 0, 1)


def _fading(seconds: float) -> Samples:
    return np.exp(-_TIME / seconds)


def _short(samples: Samples, seconds: float, peak: float) -> Samples:
    return _peaking(samples * _gate(0, seconds - _EDGE), peak)[: round(seconds * RATE)].copy()


def _gravel() -> Samples:
    chance = np.random.default_rng(0)
    stones = (chance.random(len(_TIME)) < 70 / RATE) * chance.uniform(0.4, 1, len(_TIME))
    knocks = np.fft.irfft(np.fft.rfft(stones) * np.fft.rfft(_fading(0.003)))
    return knocks * noise(1500, 4000)


@cache
def wave(voice: Voice) -> Samples:
    """A voice at its full level."""
    match voice:
        case Voice.HAMMER:
            ring = (_tone(233) + 0.7 * _tone(377) + 0.4 * _tone(611)) * _fading(0.14)
            blow = _tone(75) * _fading(0.1) + 3 * noise(200, 2500) * _fading(0.015)
            return _short(blow + ring, 0.8, 0.85)
        case Voice.GRIND:
            teeth = (_TIME * 38 % 1) ** 2
            return _short(teeth * (_buzz(470, 1200, 2600) + noise(1000, 3000)), 0.9, 0.7)
        case Voice.CLUNK:
            thud = (_tone(130) + _tone(175) + 2 * noise(150, 900)) * _fading(0.04) * _gate(0, 0.16)
            return _short(thud + 0.6 * np.roll(thud, round(0.16 * RATE)), 0.4, 0.8)
        case Voice.DUMP:
            return _peaking(noise(350, 1600) * (1 + 0.7 * noise(3, 12)), 0.5)
        case Voice.WET_PRIMER:
            return _peaking(_buzz(140, 270, 600) + noise(300, 900) * (1 + _tone(9)) / 2, 0.4)
        case Voice.CAVITATION:
            return _peaking(_gravel(), 0.85)
        case Voice.ENGINE_ALARM:
            return 0.14 * (_tone(660) * _gate(0, 0.5, 1) + _tone(520) * _gate(0.5, 1, 1))
        case Voice.PUMP_ALARM:
            return 0.12 * _tone(2900) * _gate(0, 0.2, 0.5)
        case Voice.FOAM_ALARM:
            return _short(_tone(2200) * _gate(0, 0.12, 0.2), 0.8, 0.2)
        case Voice.RELIEF:
            return 0.25 * noise(4500, 8000)
        case Voice.PRIMER:
            return _peaking(_buzz(220, 800, 1500) * (1 + 0.4 * _tone(25)), 0.4)
        case Voice.CHIRP:  # the quiet after it keeps a fast run's calls from running together
            notes = _tone(1200) * _gate(0, 0.06) + _tone(1650) * _gate(0.06, 0.15)
            return _short(notes, 1.0, 0.25)
        case _:
            assert_never(voice)


def engine_cycle(falloff: float) -> Samples:
    """A diesel's exhaust note, whose overtones weaken by the power `falloff`."""
    orders = np.arange(1, _CYLINDERS * _OVERTONES + 1)
    firing = np.where(orders % _CYLINDERS, 0.12, 1.0)  # the rest is cylinders firing unevenly
    strengths = firing * np.maximum(orders / _CYLINDERS, 1) ** -falloff
    phases = np.random.default_rng(0).random(len(orders))
    spectrum = np.concatenate(([0], strengths * np.exp(2j * np.pi * phases)))
    return _peaking(np.fft.irfft(spectrum, CYCLE), 1)


def knock_cycle() -> Samples:
    """How loudly a diesel clatters through its cycle: a swell as each cylinder fires."""
    return np.sin(np.pi * _CYLINDERS * np.arange(CYCLE) / CYCLE) ** 8
