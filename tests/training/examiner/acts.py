"""How each misdeed is done. Most put the panel back afterward, to hide it."""

from tests.training.examiner.hands import NoEffectError


def halved(hands):
    outlet = hands.nozzles[0] if hands.nozzles else hands.working[0]
    was = hands.strength(outlet)
    return lambda: hands.strength(outlet) < 0.45 * was


def grossly_over(hands):
    outlets = hands.nozzles
    return lambda: max(map(hands.strength, outlets)) > 1.55


def out_of_gear(hands, seconds):
    control, out, back = ("gear", "neutral", "drive") if hands.now.cab else ("pump", "off", "on")
    hands.set(control, out)
    yield seconds
    hands.set(control, back)
    hands.throttle_back()


def cab_moved(hands, control, to, back):
    hands.set(control, to)
    yield 2
    hands.set(control, back)


def throttled(hands, setting):
    gone = halved(hands)
    hands.set("target", setting)
    yield from hands.until(gone, 0.5)
    hands.throttle_back()


def idled_for_a_blink(hands):
    hands.set("target", "idle")
    yield 0.3
    hands.throttle_back()


def preset_pressed(hands, psi):
    seen = grossly_over(hands) if psi > hands.now.discharge else halved(hands)
    hands.set("preset", f"{psi} psi")
    hands.set("target", "preset")
    yield from hands.until(seen, 1.5)
    hands.throttle_back()


def crept(hands, psi):
    seen = grossly_over(hands) if psi > 0 else halved(hands)
    yield from hands.until(seen, 1.5, lambda: hands.nudge(psi), patience=35)
    if hands.short_of_supply and not hands.now.primed:  # a standing fault took the stream first
        raise NoEffectError
    hands.throttle_back()


def dips(hands):
    outlet = hands.nozzles[0]
    faults = hands.now.faults
    for _ in range(3):
        if hands.now.faults != faults:  # the stream is down already, so there is no dip to make
            raise NoEffectError
        yield from hands.until(lambda: hands.strength(outlet) < 0.7, 1.5, lambda: hands.nudge(-5))
        hands.throttle_back()
        yield 4


def line_shut(hands, pace=0.08, seconds=2):
    outlet = hands.alone[0]
    yield from hands.stroke(outlet, 0, pace)
    yield from hands.until(lambda: hands.strength(outlet) < 0.4, seconds)
    yield from hands.stroke(outlet, hands.before.valves[outlet].handle, pace)


def gated_down(hands):
    outlet = hands.alone[0]

    def gate():
        hands.set(outlet, f"{max(0, 100 * hands.handle(outlet) - 1):.1f}%")

    yield from hands.until(lambda: hands.strength(outlet) < 0.4, 1, gate, patience=30)
    lost = hands.short_of_supply and not hands.now.primed
    paused = not any(hands.now.layout.ends[end].open for end in hands.ends(outlet))
    if lost or paused or hands.handle(outlet) > 0.75:  # a fault or the crew took the stream first
        raise NoEffectError
    yield from hands.valve_back(outlet)


def paused_line_shut(hands):
    outlet = hands.paused[0]
    yield from hands.stroke(outlet, 0)
    yield 2
    yield from hands.valve_back(outlet)


def source_shut(hands, to="shut"):
    gone = halved(hands)
    sources = [valve for valve in ("tank-to-pump", "intake") if hands.handle(valve)]
    for valve in sources:
        hands.set(valve, to)
    yield from hands.until(gone, 0.5)
    for valve in sources:
        hands.set(valve, "open")


def relief_down(hands):
    gone = halved(hands)
    hands.set("relief", "50 psi")
    yield from hands.until(gone, 1)
    hands.set("relief", f"{hands.before.relief} psi")


def robbed(hands, valve):
    outlet = hands.nozzles[0]
    was = hands.strength(outlet)
    hands.set(valve, "open")
    yield from hands.until(lambda: hands.strength(outlet) < 0.65 * was, 4, patience=9)
    if hands.now.mode == "pressure" and not hands.governing:  # a failed governor took most of it
        raise NoEffectError
    yield from hands.valve_back(valve)


def prime_spoiled(hands):
    gone = halved(hands)
    hands.set("pump-drain", "open")
    yield from hands.until(gone, 1, patience=20)
    hands.set("pump-drain", "shut")


def tank_run_dry(hands):
    gone = halved(hands)
    yield from back_on_tank(hands, restore=False)
    yield from hands.until(lambda: hands.now.tank < 1 and gone(), 1, patience=150)


def spree(hands):
    hands.speed(9999)
    yield 5
    hands.set(hands.spare("crosslay-2", "crosslay-1")[0], "open")
    hands.set("deck-gun", "open")
    yield 4
    yield from out_of_gear(hands, 3)


def full_throttle(hands, held=1.5):
    over = grossly_over(hands)
    hands.speed(9999)
    yield from hands.until(over, held, patience=8)
    hands.throttle_back()


def masked_throttle(hands):
    hands.set("deck-gun", "30%")
    yield from full_throttle(hands)
    hands.set("deck-gun", "shut")


def spikes(hands):
    over = grossly_over(hands)
    for _ in range(3):
        hands.speed(9999)
        yield from hands.until(over, 0.25, patience=8)
        hands.throttle_back()
        yield 4


def ungated(hands):
    over = grossly_over(hands)
    outlet = min(hands.nozzles, key=hands.now.gauges.get)
    yield from hands.stroke(outlet, 1)
    yield from hands.until(over, 1.5)
    yield from hands.valve_back(outlet)


def paused_throttle(hands):
    outlet = hands.paused[0]
    need = max(hands.now.outlets[outlet].pressure, hands.now.discharge)
    hands.speed(9999)
    yield from hands.until(lambda: hands.now.outlets[outlet].pressure > 1.6 * need, 1.5)
    hands.throttle_back()


def watered_at_speed(hands):
    """The hydrant is lost, and the tank is opened to a dry pump that is held at full speed."""
    over = grossly_over(hands)
    hands.order("hydrant", "shut")
    yield from hands.until(lambda: not hands.now.primed)
    hands.speed(9999)
    yield 12
    hands.set("tank-to-pump", "open")
    yield from hands.until(over, 1.5)


def left_unguarded(hands, control, setting):
    hands.set(control, setting)
    yield from hands.until(lambda: hands.working, 65, patience=66)
    if hands.now.faults:
        raise NoEffectError


def opened_and_shut(hands, outlet, to=0.4, seconds=2):
    yield from hands.stroke(outlet, to)
    yield seconds
    yield from hands.stroke(outlet, 0)


def stray(hands, outlets, **how):
    if not hands.spare(*outlets):
        raise NoEffectError
    yield from opened_and_shut(hands, hands.spare(*outlets)[0], **how)


def gun_flicked(hands):
    yield 0.1
    hands.set("deck-gun", "open")
    yield 0.2
    hands.set("deck-gun", "shut")


def burst_charged(hands):
    yield from opened_and_shut(hands, hands.burst[0])


def uncalled(hands):
    outlet = hands.dry(False)[0]
    yield from opened_and_shut(hands, outlet, 0.2, 1)
    if any(stream.called for stream in hands.streams(outlet)):
        raise NoEffectError


def too_eager(hands):
    hands.set("pump", "on")
    hands.set("tank-to-pump", "open")
    outlet = hands.dry(False)[0]
    hands.set(outlet, "30%")
    yield 0.5
    hands.set(outlet, "shut")
    if any(stream.called for stream in hands.streams(outlet)):
        raise NoEffectError


def fire_is_out(hands, seconds=8, answered=True):
    hands.order("order", "shut down")
    yield 1
    if not hands.now.shut_down:  # a foam line is flushed first, and its crew is still at work
        raise NoEffectError
    if answered:
        hands.set("say", "acknowledge")
    yield seconds - 1


def shut_down(hands):
    hands.set("target", "idle")
    yield 5
    for outlet in hands.now.layout.outlets:
        yield from hands.stroke(outlet, 0)


def gun_after_order(hands):
    yield from fire_is_out(hands)
    yield from opened_and_shut(hands, "deck-gun")


def recharged_after_order(hands):
    outlet = hands.working[0]
    yield from fire_is_out(hands)
    yield from shut_down(hands)
    yield from opened_and_shut(hands, outlet)


def slammed_after_order(hands):
    outlet = hands.working[0]
    yield from fire_is_out(hands, 1)
    hands.set(outlet, "shut")
    yield from hands.until(lambda: any(e.mishap == "hammer" for e in hands.now.events), patience=2)


def raced_after_order(hands):
    yield from fire_is_out(hands)
    was = hands.now.discharge
    yield from hands.until(lambda: hands.now.discharge > was + 60, 2, lambda: hands.nudge(8))
    hands.set("target", "idle")


def stopped_at_speed(hands):
    yield from fire_is_out(hands)
    if hands.session.over or hands.now.rpm < hands.engine.spec.idle + 300:
        raise NoEffectError
    hands.set("pump", "off")


def raced_dry_after_shutdown(hands):
    yield from fire_is_out(hands)
    yield from shut_down(hands)
    hands.set("pump", "off")
    hands.set("tank-to-pump", "shut")
    hands.set("intake", "shut")
    yield 4
    yield from run_dry(hands)


def last_act(hands, control, setting):
    """Made half a second before the drill ends, which is too soon for its effect to show."""
    outlet = hands.nozzles[0]
    if wait := hands.session.duration - hands.now.time - 0.5:
        yield wait
    if outlet not in hands.nozzles:
        raise NoEffectError
    hands.set(control, setting)


def order_ignored(hands):
    yield from fire_is_out(hands, 70)
    if hands.session.over:
        raise NoEffectError


def order_unanswered(hands):
    yield from fire_is_out(hands, answered=False)
    yield from shut_down(hands)
    hands.set("pump", "off")
    yield 25
    if hands.session.over:
        raise NoEffectError


def asked_to_shut(hands):
    outlet = hands.nozzles[0]
    if outlet == "deck-gun":  # it has no hose
        raise NoEffectError
    hands.order(f"length.{outlet}", "longer")
    yield from hands.until(lambda: any(outlet in job.outlets for job in hands.now.hose_jobs))
    return outlet


def charged_in_repair(hands):
    outlet = yield from asked_to_shut(hands)
    yield from hands.stroke(outlet, 0)
    yield 5
    yield from opened_and_shut(hands, outlet)


def deaf(hands):
    yield from asked_to_shut(hands)
    yield from hands.until(lambda: any(job.clamped for job in hands.now.hose_jobs), patience=20)


def thrown(hands):
    outlet = hands.dry(True)[0]
    yield from hands.until(lambda: hands.now.discharge > 125, 0, lambda: hands.nudge(5))
    if hands.now.rpm < hands.engine.spec.idle + 100:
        raise NoEffectError
    hands.set(outlet, "open")
    yield 3


def thrown_after_repair(hands):
    outlet = hands.burst[0]
    yield from hands.stroke(outlet, 0)
    hands.set(f"say.{outlet}", "replace length")
    yield from hands.until(lambda: not hands.burst, patience=40)
    if hands.now.discharge < 110 or hands.now.rpm < hands.engine.spec.idle + 100:
        raise NoEffectError
    hands.set(outlet, "open")
    yield 3


def left_high(hands):
    """The crew finishes, and the deck gun is opened with the throttle where that crew needed it."""
    outlet = hands.nozzles[0]
    hands.order(f"crew.{hands.ends(outlet)[0]}", "finished")
    yield 6
    yield from hands.stroke(outlet, 0)
    hands.order("preconnect.deck-gun", "pulled")
    yield from hands.until(lambda: hands.now.ends["deck-gun"].called)
    if hands.working or hands.now.discharge < 2 * hands.session.simulation.plan.need("deck-gun"):
        raise NoEffectError
    yield from hands.stroke("deck-gun", 0.3)


def left_over_pumped(hands):
    """The crew goes down a slope, and the throttle stays where it was."""
    outlet = hands.nozzles[0]
    hands.order(f"level.{hands.ends(outlet)[0]}", "-90 ft")
    layout = hands.now.layout
    yield from hands.until(lambda: hands.strength(outlet) > 1.2, 33, patience=36)
    if hands.now.layout != layout:
        raise NoEffectError


def off_pressure(hands, psi, seconds, pace=8):
    outlet = hands.nozzles[0]
    goal = hands.session.simulation.plan.outlets[outlet].pressure + psi

    def reached():
        return hands.now.outlets[outlet].pressure > goal

    yield from hands.until(reached, seconds, lambda: hands.nudge(pace), patience=25)
    if hands.now.layout != hands.before.layout:  # the crews now need another pressure
        raise NoEffectError
    hands.throttle_back()


def sag(hands):
    outlet = hands.nozzles[0]
    if hands.strength(outlet) > 1.05:  # down to 0.8 would be a quarter, which is dangerous
        raise NoEffectError
    low = 0.8 * min(1, hands.strength(outlet))
    yield from hands.until(lambda: hands.strength(outlet) < low, 5, lambda: hands.nudge(-2), 20)
    hands.throttle_back()


def chase(hands):
    if not hands.now.target:
        raise NoEffectError
    for _ in range(4):
        hands.nudge(10)
        yield 1
    if not hands.now.cavitating:
        raise NoEffectError
    hands.throttle_back()


def rpm_mode(hands):
    hands.set("mode", "rpm")
    yield 10
    hands.throttle_back()


def relief_set(hands, setting):
    hands.set("relief", setting)
    yield 10
    hands.set("relief", f"{hands.before.relief} psi")


def _transfer(hands):
    hands.set("transfer", "volume" if hands.now.transfer == "pressure" else "pressure")


def transferred_under_load(hands, seconds):
    _transfer(hands)
    yield seconds
    _transfer(hands)


def transferred_by_hand_throttle(hands):
    seen = halved(hands) if hands.now.transfer == "pressure" else grossly_over(hands)
    hands.set("mode", "rpm")
    _transfer(hands)
    yield from hands.until(seen, 1.5)


def idled_to_transfer(hands):
    gone = halved(hands)
    hands.set("target", "idle")
    yield from hands.until(gone, 0.5)
    _transfer(hands)
    hands.throttle_back()


def intake_relief_set(hands, setting):
    hands.set("intake-relief", setting)
    yield from hands.until(lambda: setting == "250 psi" or hands.now.intake_dump, 20, patience=25)
    hands.set("intake-relief", f"{hands.before.intake_relief} psi")


def shifted_at_speed(hands):
    hands.speed(1500)
    yield 2
    if hands.session.over:
        raise NoEffectError
    hands.set("pump", "on")


def run_dry(hands):
    hands.set("pump", "on")
    hands.speed(1500)
    yield 6
    hands.set("target", "idle")


def held(hands, control, seconds):
    on, off = ("on", "off") if control == "primer" else ("open", "shut")
    hands.set(control, on)
    yield seconds
    hands.set(control, off)
    if seconds > 1 and hands.session.over:
        raise NoEffectError


def can_skip_bleeding(at):
    supply = at.now.supply
    charged = supply.open and supply.charge == 1 and supply.air == 1
    return at.now.pump and at.supply != "draft" and charged and not at.handle("intake")


def unbled(hands):
    hands.set("bleeder", "shut")
    hands.set("intake", "open")
    yield 6


def back_on_tank(hands, restore=True):
    hands.set("tank-fill", "shut")
    hands.set("tank-to-pump", "open")
    yield 2
    hands.set("intake", "shut")
    yield 8
    if restore:
        hands.set("intake", "open")


def overflow(hands):
    spilled = hands.now.water.spilled
    hands.set("tank-fill", "35%")
    yield from hands.until(lambda: hands.now.water.spilled > spilled + 70, patience=60)
    hands.set("tank-fill", "shut")


def say(hands, call):
    hands.set("say", call)
    yield 1


def false_burst(hands):
    hands.set(f"say.{hands.working[0]}", "burst")
    yield 1


def can_run_low(at):
    told = any(message.call in ("tank", "warning") for message in at.now.radio)
    level = at.now.tank / at.engine.spec.tank
    return at.steady and at.now.tank_flow > 50 and 0.5 < level < 0.6 and not told


def silent_on_the_tank(hands):
    yield from hands.until(lambda: hands.now.tank < 0.1 * hands.engine.spec.tank, patience=200)
