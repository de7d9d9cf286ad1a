"""The catalog of unsafe acts and states, with the words that an examiner and a coach use."""

from dataclasses import dataclass
from enum import Enum

from trainer.scenario.rules.scoring import Critical, Objective


@dataclass(frozen=True)
class HazardEntry:
    """In its texts, {line} is the outlet; a scorecard's may also have {means}, {got} and {need}."""

    finding: str  # on a scorecard
    warning: str = ""  # from the coach, where its step would not say it; it has no figure
    critical: Critical | None = None  # otherwise it is a careless act
    objective: Objective = Objective.HANDLING  # that a careless act counts against


class Hazard(Enum):
    """Something that a sound operator does not do, or does not let stand."""

    # Dangerous to a crew
    WATER_TAKEN = HazardEntry(
        "A working crew's water was taken away: {means}.", critical=Critical.NO_WATER
    )
    LINE_SHUT = HazardEntry(
        "{line} had not burst, and was shut or gated down on a crew at work.",
        critical=Critical.WRONG_LINE,
    )
    TANK_RUN_DRY = HazardEntry(
        "The tank was allowed to run dry on a working crew, with a supply at hand.",
        critical=Critical.NO_WATER,
    )
    OVER_PRESSURE = HazardEntry(
        "{line} was given a dangerous over-pressure: {got} where it needed {need}.",
        "{line} has a dangerous pressure, which can throw its crew or burst the hose.",
        Critical.OVER_PRESSURE,
    )
    # With the truck
    NO_BRAKE = HazardEntry(
        "The parking brake was off with the cab empty or the pump at work.",
        "The parking brake is off, so the truck can roll.",
        Critical.UNSECURED,
    )
    NO_CHOCKS = HazardEntry(
        "The pump was worked with no chocks under the wheels.",
        "The pump is at work with no chocks under the wheels.",
        Critical.UNSECURED,
    )
    LURCHED = HazardEntry(
        "The throttle was raised in road gear, and the truck lurched.", critical=Critical.LURCH
    )
    GROUND_SHIFT = HazardEntry(
        "The pump shift was ground: it was moved in gear, or with the driveshaft turning."
    )
    OUT_OF_ORDER = HazardEntry("Out of order: {means}.", objective=Objective.ORDER)
    # Careless with the pressure
    SURGE = HazardEntry(
        "A surge of over-pressure on {line}: {got} where it needed {need}.",
        "{line} has far more pressure than it needs.",
    )
    RACED = HazardEntry("A surge: the throttle was run up to {got}, where {need} was needed.")
    LEFT_HIGH = HazardEntry("{line} was left at {got} while it needed {need}.")
    OPENED_HIGH = HazardEntry("{line} was opened with the throttle at {got}; it needed {need}.")
    RACED_FOR_NO_ONE = HazardEntry("The throttle was run up to {got} after the crews had finished.")
    DIP = HazardEntry("A working crew's pressure was allowed to drop: {means}.")
    UNGUARDED = HazardEntry("The pressure control was defeated with crews at work: {means}.")
    CHASED = HazardEntry("The throttle was raised while the pump was cavitating.")
    # With the lines
    UNCALLED = HazardEntry(
        "{line} was charged before its crew called for water.",
        "{line} is open, and no crew on it wants water.",
        objective=Objective.ORDER,
    )
    BEDDED = HazardEntry(
        "{line} was opened with its hose still in the bed; no one called for it.",
        "{line} is open with its hose still in the bed.",
    )
    UNLAID = HazardEntry(
        "{line} was opened, though it had no crew and no one called for it.",
        "{line} is open, and no crew is on it.",
    )
    UNDER_REPAIR = HazardEntry("{line} was charged while its hose was burst or under repair.")
    NOT_SHUT = HazardEntry("{line} was not shut when its crew asked, so they had to clamp it.")
    THROWN_OPEN = HazardEntry("{line} was thrown open into empty hose, with the pump at {got}.")
    KEPT_WAITING = HazardEntry("A crew that had called for water was set back: {means}.")
    # With the pump and its supply
    ENGAGED_AT_SPEED = HazardEntry("The pump was put in gear with the throttle above idle.")
    DISENGAGED_AT_SPEED = HazardEntry("The pump was taken out of gear without idling the engine.")
    RUN_DRY = HazardEntry("The throttle was raised on a dry pump, with no valve open to water.")
    UNBLED = HazardEntry(
        "The intake was opened before the air was bled from the supply hose.",
        objective=Objective.ORDER,
    )
    SUPPLY_GIVEN_UP = HazardEntry("The intake was shut on a sound supply, with crews at work.")
    PRIMER = HazardEntry("The primer was run on a pump that was already primed.")
    BLEEDER = HazardEntry("The bleeder was left open with no air to let out.")
    DRAIN = HazardEntry("The pump drain was open with the pump in gear.")
    OVERFLOW = HazardEntry("The tank fill was left open, and the tank overflowed.")
    # With foam
    NO_FOAM = HazardEntry(
        "A crew was left without the foam that it asked for: the system was {means}.",
        critical=Critical.NO_FOAM,
    )
    FOAM_TAKEN = HazardEntry(
        "The foam was turned off on a crew that was working with it.", critical=Critical.NO_FOAM
    )
    FOAM_LATE = HazardEntry(
        "A crew was kept waiting for its foam: the system was {means}.", objective=Objective.FOAM
    )
    FOAM_WASTED = HazardEntry(
        "Concentrate was wasted: the foam was {means}.", objective=Objective.FOAM
    )
    FOAM_UNASKED = HazardEntry("The foam was turned on, into a line whose crew wanted plain water.")
    FOAM_UPSET = HazardEntry("A working crew's foam was set to {means}.")
    FOAM_UNWARNED = HazardEntry(
        "The foam tank ran empty, and the crews had not been told.", objective=Objective.FOAM
    )
    UNFLUSHED = HazardEntry(
        "The foam was not flushed out of the hose when command ordered it.",
        objective=Objective.FOAM,
    )
    # With the engine
    ENGINE_HOT = HazardEntry(
        "The engine was left overheating, with its cooler shut.", critical=Critical.HOT_ENGINE
    )
    COOLER_SHUT = HazardEntry("The engine cooler was shut on an engine that runs hot.")
    # With a transfer valve and an intake relief valve
    TRANSFERRED_UNDER_LOAD = HazardEntry(
        "The transfer valve was turned at {got} net, and jolted the lines; {need} is the most."
    )
    WRONG_POSITION = HazardEntry(
        "The transfer valve was left in {means}.",
        "The transfer valve is in the wrong position for this lay, which costs engine speed or"
        " capacity. To turn it, warn the crews and idle first.",
    )
    DUMPING = HazardEntry(
        "The intake relief valve was left at {got}, and dumped the supply; it needed {need}.",
        "The intake relief valve is set below the supply's pressure, and is dumping water.",
    )
    INTAKE_UNGUARDED = HazardEntry(
        "The intake relief valve was left at {got}, too high to stop a surge; it needed {need}."
    )
    # On the radio
    TANK_UNREPORTED = HazardEntry("The tank fell under a quarter, and no one was told.")
    UNACKNOWLEDGED = HazardEntry("The order to shut down was not acknowledged.")
    UNWARNED = HazardEntry("The tank ran dry, and the crews had not been warned.")
    ORDER_IGNORED = HazardEntry("The order to shut down was not carried out.")

    @property
    def entry(self) -> HazardEntry:
        return self.value


TOO_HIGH = (Hazard.OVER_PRESSURE, Hazard.SURGE, Hazard.RACED)
TOO_LOW = (Hazard.WATER_TAKEN, Hazard.LINE_SHUT, Hazard.DIP)


@dataclass(frozen=True)
class Unsafe:
    """A hazard as it is found, with the pressures that were `got` and needed, if those tell."""

    hazard: Hazard
    outlet: str = ""
    means: str = ""  # what the operator did, such as "the throttle was idled"
    got: float = 0.0
    need: float = 0.0
    grace: float = 0.0  # seconds for which a state may last before it counts
