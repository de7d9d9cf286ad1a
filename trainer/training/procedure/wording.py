"""The procedure's moves in words, for the coach and for a demonstration's captions."""

from trainer.scenario.tables.engine import Engine
from trainer.training.procedure.moves import (
    CallForWater,
    Handle,
    Idle,
    Move,
    RadioCall,
    Reason,
    Relief,
    Restore,
    Select,
    SetFoam,
    SetPressure,
    Speed,
    Throw,
    Wait,
)
from trainer.units import Kind, Units

_WORDS = {
    Reason.SET_BRAKE: "Set the parking brake, before anything else.",
    Reason.NEUTRAL: "Shift to neutral: the pump shift grinds with the transmission in gear.",
    Reason.SHAFT_TURNING: "Wait for the speedometer to fall to zero: the driveshaft is turning.",
    Reason.SHIFT_TO_PUMP: "Move the pump shift to pump, and see the Pump engaged lamp light.",
    Reason.DRIVE: "Shift to drive, which now turns the pump. Look for OK to pump, and for the"
    " speedometer to rise.",
    Reason.CHOCK: "Chock the wheels: the brake alone may not hold the truck.",
    Reason.IDLE_TO_SHIFT: "Return the engine to idle before you shift the pump.",
    Reason.ENGAGE: "Engage the pump.",
    Reason.OUT_OF_WATER: "You are out of water. Now disengage the pump.",
    Reason.NO_WATER: "Leave the pump out of gear until there is water for it.",
    Reason.OPEN_TANK: "Open tank-to-pump fully, to give the pump water.",
    Reason.BLEED: "Open the bleeder, to let the air out of the supply hose.",
    Reason.BLEEDING: "Let the air out until water runs from the bleeder.",
    Reason.BLED: "Water runs from the bleeder. Shut it.",
    Reason.NOTHING_TO_BLEED: "Shut the bleeder: there is no air to let out.",
    Reason.OPEN_INTAKE: "Open the intake fully, to give the pump water.",
    Reason.SEAL_SUCTION: "Shut the bleeder: it lets air into the suction.",
    Reason.OPEN_SUCTION: "Open the intake fully, to the suction hose.",
    Reason.PRIMING_MODE: "Change to RPM mode: a dry pump has no pressure for the governor to hold.",
    Reason.PRIMING_SPEED: "Set the throttle to about {speed}, for priming.",
    Reason.IDLE_DRY_PUMP: "Return the engine to idle first: at this speed, the water would hit the"
    " crews hard when it comes back.",
    Reason.PRIME: "Run the primer until the discharge gauge shows steady pressure.",
    Reason.PRIME_DRAINED: "The pump has water at its inlet but makes no pressure: it is full of"
    " air. Run the primer.",
    Reason.PRIMING: "Keep priming. The vacuum rises as the water climbs the hose.",
    Reason.FLOODING: "Keep priming until the discharge gauge shows steady pressure.",
    Reason.PRIMED: "The pump is primed. Release the primer.",
    Reason.STOP_PRIMING: "Release the primer: no prime will hold until the suction is put right.",
    Reason.SAVE_TANK: "Shut tank-to-pump, so that you draft and save the tank.",
    Reason.UNWANTED: "Shut {outlet} slowly: no crew wants water from it.",
    Reason.SHUT_FOR_WORK: "Shut {outlet} slowly: its crew must work on the hose.",
    Reason.EASE_OFF: "Lower the pressure to {pressure} before you charge {outlet}.",
    Reason.CHARGE: "Open {outlet} slowly, to charge the line.",
    Reason.OPEN_GATE: "Open {outlet} slowly, until it reads {pressure}.",
    Reason.GATE: "Gate {outlet} down until it reads {pressure}.",
    Reason.GATE_AT_IDLE: "Gate {outlet} down until it reads {pressure}: even at idle, the"
    " supply gives too much.",
    Reason.WORK_OUT: "Work out the pump pressure, then throttle up to it.",
    Reason.RAISE: "Raise the pressure to {pressure}.",
    Reason.RAISE_TO_LIMIT: "Raise the pressure to {pressure}, which the supply can keep up with.",
    Reason.RAISE_PART_WAY: "Raise the pressure to {pressure} for now: {outlet} must be gated before"
    " you go higher.",
    Reason.LOWER: "Lower the pressure to {pressure}.",
    Reason.SET_GOVERNOR: "Set the governor to {pressure}, for it to hold if the supply falls.",
    Reason.CAVITATING: "Throttle down to {pressure}: the pump is outrunning its supply.",
    Reason.PUMP_TOO_HIGH: "Throttle down: this pressure is dangerous to the crews. Then check"
    " your figure.",
    Reason.LINE_TOO_HIGH: "{outlet} has a dangerous pressure. Gate it down, or check your figure.",
    Reason.STREAM_WEAK: "The stream from {outlet} is too weak. Check your figure, and give it"
    " more.",
    Reason.STREAM_STRONG: "The stream from {outlet} is too strong. Check your figure, and give it"
    " less.",
    Reason.KEEP_READY: "Raise the pressure to {pressure}, for when the crew opens up.",
    Reason.PRESSURE_MODE: "Change to pressure mode, so that the governor protects the crews.",
    Reason.RAISE_RELIEF: "Turn the relief valve up to {pressure}, clear of the pump pressure.",
    Reason.SET_RELIEF: "Set the relief valve to {pressure}, just above the pump pressure.",
    Reason.RAISE_INTAKE_RELIEF: "Turn the intake relief valve up to {pressure}, just above your"
    " supply, or it will dump that water on the ground.",
    Reason.LOWER_INTAKE_RELIEF: "Turn the intake relief valve down to {pressure}, just above your"
    " supply, so that it dumps any surge.",
    Reason.WARN_OF_TRANSFER: "Warn the crews: you must drop their pressure to turn the transfer"
    " valve.",
    Reason.IDLE_TO_TRANSFER: "Return the engine to idle before you turn the transfer valve.",
    Reason.TO_VOLUME: "Turn the transfer valve to volume, which is for large flows and low"
    " pressures.",
    Reason.TO_PRESSURE: "Turn the transfer valve to pressure: the impellers in series give a high"
    " pressure at a lower engine speed.",
    Reason.CALL_HYDRANT: "Call for the hydrant to be opened.",
    Reason.ANNOUNCE_WATER: "Tell the attack engine that you are sending water.",
    Reason.ASK_FOR_MORE: "Your intake is nearly at nothing: ask the source for more pressure.",
    Reason.ASK_FOR_LESS: "Even at idle you have too much: ask the source for less pressure.",
    Reason.RELEASE_SOURCE: "Your lines are shut, so tell the source engine to shut down.",
    Reason.CALL_RELAY: "Call for the relay to start.",
    Reason.WATER_COMING: "Watch the tank until water reaches your intake.",
    Reason.CHANGE_OVER: "Open the intake fully, to change over to the supply.",
    Reason.CHANGE_OVER_BY_HAND: "Open the intake fully, easing the throttle as it opens.",
    Reason.RULE_SHUTS_TANK: "Shut tank-to-pump: on a supply, your department keeps it shut.",
    Reason.RULE_OPENS_TANK: "Open tank-to-pump: on a supply, your department keeps it open.",
    Reason.SHUT_BURST: "Shut {outlet} slowly: its hose has burst.",
    Reason.BACK_TO_TANK: "Open tank-to-pump fully: the supply is failing.",
    Reason.GOVERNOR_FAILED: "Change to RPM mode and set the pressure by hand.",
    Reason.REPORT: "Report what the gauges show: “{radio}”",
    Reason.REQUEST: "Ask for it to be put right: “{radio}”",
    Reason.REMEDY_DUE: "Call for the remedy: “{radio}”",
    Reason.REPAIRING: "Watch the gauges while the repair is made.",
    Reason.NURSE_SUPPLY: "Watch the tank while water is short.{tell}",
    Reason.NURSE_PUMP: "Watch the gauges closely while the failure stands.{tell}",
    Reason.COOL_ENGINE: "Open the engine cooler, so that pump water cools the engine.",
    Reason.WARN_OF_ENGINE: "Warn the crews: an engine with no oil pressure may stop at any moment.",
    Reason.MAKE_FOAM: "Set the foam to {percent} and have it on, as the crew asked.",
    Reason.FOAM_COMING: "Keep flowing: the foam must push a hoseful of plain water out first.",
    Reason.FOAM_LIMIT: "The concentrate pump is at its limit, so the foam is thin. Only less flow"
    " will make it richer.",
    Reason.WARN_OF_FOAM: "Tell the crews before the foam is gone: “{radio}”",
    Reason.SAVE_FOAM: "Turn the foam off: no crew has asked for it.",
    Reason.FLUSH: "Turn the foam off and keep the water flowing, to flush the hose.",
    Reason.FLUSHING: "Keep flowing plain water until the line runs clear.",
    Reason.SWITCH_LEFT: "{warning}",
    Reason.COOL: "Open the cooler: the pump is heating with nothing flowing.",
    Reason.REFILL: "Open the tank fill part way, to refill your reserve.",
    Reason.TANK_FULL: "The tank is full. Shut the tank fill.",
    Reason.SPARE_NO_WATER: "Shut the tank fill: the crews need that water.",
    Reason.LOW_TANK: "Watch the tank: it has about {seconds} of water left.",
    Reason.WARN_CREWS: "Warn the crews that the tank is running out.",
    Reason.ACKNOWLEDGE: "Acknowledge the order to shut down.",
    Reason.RELEASE_PRIMER: "Release the primer.",
    Reason.IDLE_TO_FINISH: "Return the engine to idle: command has ordered you to shut down.",
    Reason.DISENGAGE: "The lines are shut, so disengage the pump.",
    Reason.STOP_PUMP: "In the cab, shift to neutral to stop the pump.",
    Reason.SHIFT_TO_ROAD: "Move the pump shift to road, and see the Pump engaged lamp go out.",
    Reason.DRAIN: "Open the pump drain.",
    Reason.LIFT_CHOCKS: "Lift the chocks, and stow them.",
    Reason.SECURE: "Shut the {valve} valve.",
    Reason.SHUT_DOWN: "The engine is shut down.",
    Reason.VALVE_MOVING: "Watch the gauges while the valve travels.",
    Reason.NO_LINES: "Pull a line on the fireground.",
    Reason.STAND_BY: "Stand by until a crew wants water. Keep some moving to cool the pump.",
    Reason.FILLING: "Wait while the hose fills.",
    Reason.BUILDING: "Let the pressure build. If it will not, the pump is at its limit.",
    Reason.SETTLING: "Let the pressure settle.",
    Reason.SUPPLY_LIMIT: "The supply has no more to give, so go no higher.{tell}",
    Reason.HOLD: "Hold it there. Watch the gauges and listen to the radio.",
    Reason.HOLD_TANK_OPEN: "Hold it there. You are on the supply, and your department lets"
    " tank-to-pump be left open or shut.",
}
# For a trainee who is to work the pressures out.
_WITHOUT_FIGURES = {
    Reason.RAISE: "Raise the pressure to what the flowing lines need.",
    Reason.LOWER: "Lower the pressure to what the flowing lines need.",
    Reason.GATE: "Gate {outlet} down to its own pressure.",
    Reason.OPEN_GATE: "Open {outlet} slowly, up to its own pressure.",
    Reason.EASE_OFF: "Lower the pressure before you charge {outlet}.",
    Reason.CAVITATING: "Throttle down until the needles steady, or gate a line back.",
    Reason.KEEP_READY: "Raise the pressure to your figure, for when the crew opens up.",
    Reason.SET_RELIEF: "Set the relief valve just above the discharge pressure.",
    Reason.RAISE_INTAKE_RELIEF: "Turn the intake relief valve up, to just above your supply.",
    Reason.LOWER_INTAKE_RELIEF: "Turn the intake relief valve down, to just above your supply.",
    Reason.HOLD: "Hold the pressure that you worked out. Watch the gauges and listen to the radio.",
    Reason.HOLD_TANK_OPEN: "Hold the pressure that you worked out. Your department lets"
    " tank-to-pump be left open or shut.",
}


def words(move: Move, engine: Engine, units: Units, *, reveal: bool = True) -> str:
    """A move as an instruction. Without `reveal`, it gives no pressure."""
    act = move.act
    outlet = move.outlet or act.control
    facts = {"outlet": engine.label(outlet)} if outlet in engine.outlets else {}
    facts["valve"] = outlet.replace("tank-fill", "tank fill")
    facts["radio"] = move.call.words(engine) if move.call else ""
    facts["tell"] = f" Tell command: “{facts['radio']}”" if move.call else ""
    match act:
        case Handle(pressure=pressure) | SetPressure(pressure) | Relief(pressure):
            if reveal and pressure is not None:
                facts["pressure"] = units.pressure(pressure)
        case Speed(rpm):
            facts["speed"] = units.show(rpm, Kind.SPEED)
        case Wait(seconds=seconds):
            facts["seconds"] = units.show(seconds, Kind.TIME)
        case Restore(switch):
            facts["warning"] = switch.entry.warning
        case SetFoam(percent):
            facts["percent"] = f"{percent:g}%"
        case Select() | Throw() | Idle() | CallForWater() | RadioCall():
            pass
    wording = _WORDS if reveal else _WORDS | _WITHOUT_FIGURES
    return wording[move.reason].format_map(facts)
