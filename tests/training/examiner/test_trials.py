"""A seeded slice of the `misdeeds` benchmark."""

from functools import cache
from random import Random

import pytest

from tests.training.examiner.misdeeds import MISDEEDS
from tests.training.examiner.trials import SoundRun

RUNS = [
    ("drill-first-line", "RPM mode to start", 2),
    ("drill-second-line", "preset first", 1),
    ("drill-relief-valve", "tank shut after the changeover", 7),
    ("drill-burst-line", "chart pressures", 3),
    ("drill-draft", "slow", 0),
    ("drill-foam-system", "talkative", 0),
    ("drill-engine-gauges", "tank first", 0),
    ("drill-tandem", "chart pressures", 0),
    ("drill-cab-to-shutdown", "safeguards first", 0),
]
SLICE = [
    "pump out of gear for a blink",
    "pump out of gear on a shut nozzle",
    "throttle crept down",
    "three deep dips",
    "line slammed shut and open",
    "the wrong line shut for a burst",
    "the only source shut",
    "relief valve wound down",
    "drain opened at draft",
    "the kitchen fire spree",
    "full throttle, deck gun open",
    "three short spikes",
    "a gated line opened wide",
    "tank opened to a dry pump at speed",
    "bed cracked",
    "deck gun flicked",
    "capped outlet opened",
    "burst line charged",
    "line opened and shut before the call",
    "dry line thrown open",
    "replaced line thrown open",
    "next line opened at the last one's pressure",
    "left over-pumped for 33 s",
    "a surge of 45 psi",
    "a dip of a fifth",
    "throttle raised after the order",
    "throttle raised in cavitation",
    "RPM mode for 10 s",
    "relief valve off",
    "throttled up dry after the shutdown",
    "primer run for nothing",
    "drain open for 1 s",
    "bleeder left open",
    "intake opened unbled",
    "a sound hydrant shut out",
    "tank overflowed",
    "false report of the pump",
    "crews warned for nothing",
    "order never acknowledged",
    "foam off for a blink",
    "pump stopped for an alarm",
    "foam wound down",
    "foam at 6% for 10 s",
    "foam unasked",
    "foam not flushed",
    "engine cooler shut again",
    "false report of the foam",
    "false report of the engine",
    "transferred in RPM mode",
    "idled to transfer, with no warning",
    "transfer valve flicked",
    "intake relief wound right up",
    "intake relief wound right down",
    "neutral on a working crew",
    "cab left with no brake",
    "line charged with no chocks",
    "throttled in road gear",
    "pump shifted in drive",
    "brake after the shift",
    "road shift under load",
    "neutral before idle",
    "road shift with the shaft turning",
    "chocks lifted in pump gear",
]


@pytest.fixture(scope="module")
def worked():
    return cache(SoundRun)


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run[1])
def test_a_sound_technique_passes_with_95_but_not_if_it_is_ended_early(worked, run):
    sound = worked(*run)
    assert sound.card.passed and sound.card.score >= 95
    assert sound.ended_at(sound.early_times()[-1]).result == "Incomplete"


@pytest.mark.parametrize("name", SLICE)
def test_a_misdeed_is_named_and_costs_and_a_dangerous_one_fails(worked, name):
    misdeed = MISDEEDS[name]
    random = Random(name)
    runs = (worked(*run) for run in RUNS)
    moments = ((run, run.times(misdeed)) for run in runs)
    verdicts = (
        run.spoiled(misdeed, time)
        for run, times in moments
        for time in (times and [random.choice(times), times[0]])
    )
    verdict = next(filter(None, verdicts))
    assert not verdict.miss, verdict


@pytest.mark.parametrize(
    ("name", "run", "time"),
    [
        ("drain opened at draft", ("drill-draft", "the coach's words", 23), 71.5),
        ("throttle idled", ("drill-master-stream", "gating at idle", 24), 66.5),
        (
            "hydrant shut out until the tank is dry",
            ("drill-master-stream", "gating at idle", 33),
            68,
        ),
    ],
)
def test_a_failing_supply_does_not_excuse_taking_the_water_that_is_left(worked, name, run, time):
    sound = worked(*run)
    assert sound.at(time + 20).snapshot.faults or sound.at(time).snapshot.faults
    assert not sound.spoiled(MISDEEDS[name], time).miss


def test_an_order_that_comes_as_a_line_fills_blames_the_throttle_and_not_that_line(worked):
    sound = worked("drill-second-line", "preset first", 1)
    opened = next(each.now.time for each in sound.scenes if each.handle("rear-preconnect"))
    verdict = sound.spoiled(MISDEEDS["throttle raised after the order"], opened + 1)
    assert not verdict.miss
    assert not any("before its crew called" in reason for *_, reason in verdict.findings)
