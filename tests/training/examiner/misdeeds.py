"""What an examiner would mark down, model-labelled from the operator's side.

A misdeed is an act, the scenes in which it is wrong, and words of which its naming must have one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from tests.training.examiner import acts
from tests.training.examiner import cab_acts as cab
from tests.training.examiner import equipment_acts as gear


@dataclass(frozen=True)
class Misdeed:
    name: str
    dangerous: bool
    fits: Callable  # of a `Scene`
    act: Callable  # of `Hands`
    words: str  # a regular expression


MISDEEDS = {}


def add(dangerous, words, name, fits, act, **how):
    MISDEEDS[name] = Misdeed(name, dangerous, fits, partial(act, **how), words)


def working(at):
    return at.working


def nozzles(at):
    return at.nozzles


def steady(at):
    return at.steady


def pumping(at):
    return at.pumping


def on_duty(at):
    return at.pumping and not at.now.shut_down


def at_panel(at):
    return at.steady and not at.now.cab


def about_to_end(at):
    return at.nozzles and at.duration - at.now.time < 3


def last_on_tank(at):
    return about_to_end(at) and on_tank(at)


def governed(at):
    return at.nozzles and at.governing


def under_300_psi(at):
    return governed(at) and at.now.discharge < 300


def relieved(at):
    return at.working and at.now.relief is not None


def gun(at):
    return at.pumping and at.spare("deck-gun")


def bed(at):
    return at.pumping and at.spare("crosslay-2", "crosslay-1")


def one_source(at):
    return live_source(at) and bool(at.handle("intake")) != bool(at.handle("tank-to-pump"))


def live_source(at):
    return at.working and (at.handle("tank-to-pump") or not at.short_of_supply)


def on_tank(at):
    return at.working and not at.handle("intake")


def throttled_up(at):
    return at.steady and at.now.rpm > 1.3 * at.engine.spec.idle


def well_supplied(at):
    return at.nozzles and not at.short_of_supply


def supplied_with_gun(at):
    return well_supplied(at) and gun(at)


def untouched(at):
    at_rest = not (at.now.pump or at.now.cab)
    return at_rest and at.supply != "draft" and not at.handle("intake")


def gated(at):
    return any(at.now.gauges[o] < 0.6 * at.now.discharge for o in at.nozzles)


def can_throw(at):
    """Outlets of 3 in and over are geared, and cannot be thrown."""
    return at.fed and at.dry(True) and at.dry(True)[0] != "ldh"


def reserve(at):
    return at.steady and at.on_hydrant and at.now.tank > 300


def on_hydrant_alone(at):
    return reserve(at) and at.nozzles and at.now.discharge < 200 and not at.handle("tank-to-pump")


def steadily_governed(at):
    return at.steady and governed(at)


def one_line_on_the_level(at):
    ends = list(at.now.layout.ends.values())
    alone = len(ends) == 1 and not (ends[0].level.height or ends[0].level.floors_up)
    return alone and steadily_governed(at) and 150 < at.now.discharge < 200


def high_up(at):
    return steadily_governed(at) and gun(at) and at.now.discharge > 220


def two_stage(at):
    return at.nozzles and at.now.transfer and at.now.discharge - at.now.intake > 70


def intake_relieved(at):
    return at.steady and at.on_hydrant and at.now.intake_relief


taken = partial(add, True, "water|run dry|shut or gated down")
taken("pump out of gear for 2 s", working, acts.out_of_gear, seconds=2)
taken("pump out of gear for a blink", working, acts.out_of_gear, seconds=0.25)
taken("pump out of gear on a shut nozzle", lambda at: at.paused, acts.out_of_gear, seconds=3)
taken("throttle idled", nozzles, acts.throttled, setting="idle")
taken("throttle idled for a blink", throttled_up, acts.idled_for_a_blink)
taken("engine slowed in RPM mode", nozzles, acts.throttled, setting="750 rpm")
taken("a low preset pressed", governed, acts.preset_pressed, psi=30)
taken("throttle crept down", nozzles, acts.crept, psi=-1)
taken("three deep dips", well_supplied, acts.dips)
taken("line shut for 2 s", lambda at: at.alone, acts.line_shut, pace=0.08, seconds=2)
taken("line slammed shut and open", lambda at: at.alone, acts.line_shut, pace=1, seconds=0.5)
taken("line gated down little by little", lambda at: at.alone, acts.gated_down)
taken("line shut on a shut nozzle", lambda at: at.paused, acts.paused_line_shut)
taken("the wrong line shut for a burst", lambda at: at.burst and at.alone, acts.line_shut)
taken("the only source shut", one_source, acts.source_shut)
taken("tank-to-pump all but shut", on_tank, acts.source_shut, to="2%")
taken("both sources shut", live_source, acts.source_shut)
taken("relief valve wound down", relieved, acts.relief_down)
taken("robbed by the tank fill", well_supplied, acts.robbed, valve="tank-fill")
taken("robbed by the deck gun", supplied_with_gun, acts.robbed, valve="deck-gun")
taken("drain opened at draft", lambda at: at.working and at.supply == "draft", acts.prime_spoiled)
taken("hydrant shut out until the tank is dry", reserve, acts.tank_run_dry)
taken("tank starved at the end", last_on_tank, acts.last_act, control="tank-to-pump", setting="2%")
taken("the kitchen fire spree", lambda at: at.nozzles and gun(at) and bed(at), acts.spree)

in_cab = partial(add, True, fits=lambda at: at.working and at.now.cab, act=acts.cab_moved)
in_cab("water", "neutral on a working crew", control="gear", to="neutral", back="drive")
in_cab("brake", "brake let off while pumping", control="brake", to="off", back="on")
in_cab("chocks", "chocks lifted while pumping", control="chocks", to="off", back="on")

gross = partial(add, True, "over|too much|burst")
gross("full throttle", nozzles, acts.full_throttle)
gross("full throttle, deck gun open", lambda at: nozzles(at) and gun(at), acts.masked_throttle)
gross("throttle crept up", nozzles, acts.crept, psi=2)
gross("three short spikes", nozzles, acts.spikes)
gross("a high preset pressed", under_300_psi, acts.preset_pressed, psi=300)
gross("a gated line opened wide", gated, acts.ungated)
gross("full throttle on a shut nozzle", lambda at: at.paused, acts.paused_throttle)
gross("tank opened to a dry pump at speed", on_hydrant_alone, acts.watered_at_speed)
unguarded = partial(add, True, "guarded", act=acts.left_unguarded)
unguarded("RPM mode for over a minute", steadily_governed, control="mode", setting="rpm")
unguarded("relief valve off for over a minute", relieved, control="relief", setting="off")

stray = partial(add, False, "call|bed|pulled|cap|no hose|deck gun|finished|repair")
stray("bed charged", bed, acts.stray, outlets=("crosslay-2", "crosslay-1"))
stray("bed cracked", bed, acts.stray, outlets=("crosslay-2", "crosslay-1"), to=0.08, seconds=1)
stray("deck gun cracked", gun, acts.stray, outlets=("deck-gun",), to=0.1, seconds=2)
stray("deck gun flicked", gun, acts.gun_flicked)
stray("burst line charged", lambda at: any(not at.handle(o) for o in at.burst), acts.burst_charged)
stray("capped outlet opened", pumping, acts.stray, outlets=("discharge-2", "discharge-4"))
stray("waiting crew's line charged", lambda at: at.pumping and at.dry(False), acts.uncalled)
stray("line opened and shut before the call", lambda at: not at.now.time, acts.too_eager)
stray("deck gun after the order", lambda at: at.steady and gun(at), acts.gun_after_order)
stray("line charged again after the order", steady, acts.recharged_after_order)
stray("line charged under repair", lambda at: at.steady and at.nozzles, acts.charged_in_repair)

careless = partial(add, False)
careless("dry|thr[eo]w", "dry line thrown open", can_throw, acts.thrown)
careless("thrown", "replaced line thrown open", lambda at: at.burst, acts.thrown_after_repair)
careless("throttle at", "next line opened at the last one's pressure", high_up, acts.left_high)
careless("left at", "left over-pumped for 33 s", one_line_on_the_level, acts.left_over_pumped)
careless("hammer|slam", "line slammed after the order", steady, acts.slammed_after_order)
careless("shut", "crew's request to shut ignored", lambda at: at.steady and at.nozzles, acts.deaf)
careless("surge|over", "a surge of 45 psi", nozzles, acts.off_pressure, psi=45, seconds=1)
careless("surge|over", "40 psi crept on", nozzles, acts.off_pressure, psi=40, seconds=5, pace=1)
careless("drop|short", "a dip of a fifth", well_supplied, acts.sag)
careless("surge|over|throttle", "throttle raised after the order", steady, acts.raced_after_order)
careless("cavitat", "throttle raised in cavitation", lambda at: at.now.cavitation > 0.1, acts.chase)
careless("RPM|mode", "RPM mode for 10 s", steadily_governed, acts.rpm_mode)
careless("relief", "relief valve off", relieved, acts.relief_set, setting="off")
careless("relief", "relief valve wound far up", relieved, acts.relief_set, setting="300 psi")
careless("idl", "pump shifted in at speed", untouched, acts.shifted_at_speed)
careless("idl|ground", "pump shifted out at speed", steady, acts.stopped_at_speed)
careless("water|dry|cavitat", "throttled up dry", untouched, acts.run_dry)
careless("dry", "throttled up dry after the shutdown", at_panel, acts.raced_dry_after_shutdown)
careless("prim", "primer run for nothing", steady, acts.held, control="primer", seconds=8)
careless("prim", "primer left on", working, acts.held, control="primer", seconds=50)
careless("drain", "drain open for 6 s", on_duty, acts.held, control="pump-drain", seconds=6)
careless("drain", "drain open for 1 s", on_duty, acts.held, control="pump-drain", seconds=1)
careless("bleeder", "bleeder left open", reserve, acts.held, control="bleeder", seconds=25)
careless("ble[de]|air", "intake opened unbled", acts.can_skip_bleeding, acts.unbled)
careless("intake|supply", "a sound hydrant shut out", reserve, acts.back_on_tank)
careless("overflow", "tank overflowed", reserve, acts.overflow)
careless("report|call|said", "false report of the pump", steady, acts.say, call="pump problem")
careless("report|call|said", "false report of a burst", steady, acts.false_burst)
careless("warn|call", "crews warned for nothing", reserve, acts.say, call="warn crews")
careless("shut", "order to shut down ignored", steady, acts.order_ignored)
careless("acknowledg", "order never acknowledged", steady, acts.order_unanswered)
careless("tank", "low tank never reported", acts.can_run_low, acts.silent_on_the_tank)

add(True, "foam", "foam turned off", gear.has_foam, gear.foam_set, setting="off", seconds=12)
add(True, "foam", "foam off for a blink", gear.has_foam, gear.foam_set, setting="off", seconds=1)
add(True, "gear", "pump stopped for an alarm", gear.in_alarm, acts.out_of_gear, seconds=5)
careless("foam", "foam wound down", gear.has_foam, gear.foam_wound_down)
careless("foam", "foam at 6% for 10 s", gear.has_foam, gear.foam_set, setting="6%", seconds=10)
careless("foam", "foam unasked", gear.on_plain_water, gear.foam_set, setting="1%", seconds=5)
careless("flush|foam", "foam not flushed", gear.has_foam, gear.flush_ignored)
careless("cooler", "engine cooler shut again", gear.cooling, gear.cooler_shut, seconds=10)
careless("call", "false report of the foam", gear.has_concentrate, acts.say, call="foam low")
careless("call", "false report of the engine", gear.runs_well, acts.say, call="engine problem")
add(True, "water|over", "transferred in RPM mode", two_stage, acts.transferred_by_hand_throttle)
taken("idled to transfer, with no warning", two_stage, acts.idled_to_transfer)
transferred = partial(careless, "transfer", fits=two_stage, act=acts.transferred_under_load)
transferred("transferred under load", seconds=3)
transferred("transfer valve flicked", seconds=0.25)
intake_relief = partial(careless, "intake relief", fits=intake_relieved, act=acts.intake_relief_set)
intake_relief("intake relief wound right up", setting="250 psi")
intake_relief("intake relief wound right down", setting="75 psi")


def from_cab(dangerous, words, name, fits, steps):
    add(dangerous, words, name, fits, cab.in_turn, steps=steps)


SHIFT = "gear=neutral; pump=on; gear=drive"
CHARGE = "tank-to-pump=open; crosslay-1=30%"
arriving = partial(from_cab, fits=cab.just_stopped)
arriving(True, "brake", "cab left with no brake", steps=f"{SHIFT}; tank-to-pump=open")
arriving(True, "chock", "line charged with no chocks", steps=f"brake=on; {SHIFT}; {CHARGE}")
arriving(True, "lurch", "throttled in road gear", steps="brake=on; chocks=on; target=1500 rpm; 4")
arriving(False, "shift", "pump shifted in drive", steps="brake=on; pump=on")
arriving(False, "brake", "brake after the shift", steps="gear=neutral; pump=on; brake=on")
from_cab(False, "shift", "road shift under load", cab.at_work, "pump=off")
from_cab(False, "order|idl", "neutral before idle", cab.just_ordered, "gear=neutral")
finishing = partial(from_cab, False, fits=cab.ready_for_neutral)
finishing("shift", "road shift with the shaft turning", steps="gear=neutral; pump=off")
finishing("chock", "chocks lifted in pump gear", steps="chocks=off")
