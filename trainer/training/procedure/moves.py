"""The moves that a pump operator makes, and the reasons for them."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from trainer.scenario.controls.catalog import Control, PanelSwitch, Word
from trainer.scenario.controls.phrases import Phrase, Transmission


class Reason(Enum):
    """Why a move is made. `wording` has the words for each."""

    # In the cab
    SET_BRAKE = auto()
    NEUTRAL = auto()
    SHAFT_TURNING = auto()
    SHIFT_TO_PUMP = auto()
    DRIVE = auto()
    CHOCK = auto()
    # Getting water
    IDLE_TO_SHIFT = auto()
    ENGAGE = auto()
    OUT_OF_WATER = auto()
    NO_WATER = auto()
    OPEN_TANK = auto()
    BLEED = auto()
    BLEEDING = auto()
    BLED = auto()
    NOTHING_TO_BLEED = auto()
    OPEN_INTAKE = auto()
    # Drafting
    SEAL_SUCTION = auto()
    OPEN_SUCTION = auto()
    PRIMING_MODE = auto()
    PRIMING_SPEED = auto()
    IDLE_DRY_PUMP = auto()
    PRIME = auto()
    PRIME_DRAINED = auto()
    PRIMING = auto()
    FLOODING = auto()
    PRIMED = auto()
    STOP_PRIMING = auto()
    SAVE_TANK = auto()
    # Charging lines
    UNWANTED = auto()
    SHUT_FOR_WORK = auto()
    EASE_OFF = auto()
    CHARGE = auto()
    OPEN_GATE = auto()
    GATE = auto()
    GATE_AT_IDLE = auto()
    # Pressure
    WORK_OUT = auto()
    RAISE = auto()
    RAISE_TO_LIMIT = auto()
    RAISE_PART_WAY = auto()
    LOWER = auto()
    SET_GOVERNOR = auto()
    CAVITATING = auto()
    PUMP_TOO_HIGH = auto()
    LINE_TOO_HIGH = auto()
    STREAM_WEAK = auto()
    STREAM_STRONG = auto()
    KEEP_READY = auto()
    # Protection
    PRESSURE_MODE = auto()
    RAISE_RELIEF = auto()
    SET_RELIEF = auto()
    RAISE_INTAKE_RELIEF = auto()
    LOWER_INTAKE_RELIEF = auto()
    # The transfer valve
    WARN_OF_TRANSFER = auto()
    IDLE_TO_TRANSFER = auto()
    TO_VOLUME = auto()
    TO_PRESSURE = auto()
    # Changeover
    CALL_HYDRANT = auto()
    CALL_RELAY = auto()
    WATER_COMING = auto()
    CHANGE_OVER = auto()
    CHANGE_OVER_BY_HAND = auto()
    RULE_SHUTS_TANK = auto()
    RULE_OPENS_TANK = auto()
    # A two-engine relay
    ANNOUNCE_WATER = auto()
    ASK_FOR_MORE = auto()
    ASK_FOR_LESS = auto()
    RELEASE_SOURCE = auto()
    # Faults
    SHUT_BURST = auto()
    BACK_TO_TANK = auto()
    GOVERNOR_FAILED = auto()
    REPORT = auto()
    REQUEST = auto()
    REMEDY_DUE = auto()
    REPAIRING = auto()
    NURSE_SUPPLY = auto()
    NURSE_PUMP = auto()
    COOL_ENGINE = auto()
    WARN_OF_ENGINE = auto()
    # Foam
    MAKE_FOAM = auto()
    FOAM_COMING = auto()
    FOAM_LIMIT = auto()
    WARN_OF_FOAM = auto()
    SAVE_FOAM = auto()
    FLUSH = auto()
    FLUSHING = auto()
    # Housekeeping
    SWITCH_LEFT = auto()
    COOL = auto()
    REFILL = auto()
    TANK_FULL = auto()
    SPARE_NO_WATER = auto()
    LOW_TANK = auto()
    WARN_CREWS = auto()
    # Shutting down
    ACKNOWLEDGE = auto()
    RELEASE_PRIMER = auto()
    IDLE_TO_FINISH = auto()
    DISENGAGE = auto()
    STOP_PUMP = auto()
    SHIFT_TO_ROAD = auto()
    DRAIN = auto()
    LIFT_CHOCKS = auto()
    SECURE = auto()
    SHUT_DOWN = auto()
    # Watching
    VALVE_MOVING = auto()
    NO_LINES = auto()
    STAND_BY = auto()
    FILLING = auto()
    BUILDING = auto()
    SETTLING = auto()
    SUPPLY_LIMIT = auto()
    HOLD = auto()
    HOLD_TANK_OPEN = auto()


@dataclass(frozen=True)
class Select:
    """Set a control that has named positions, such as the pump shift or the governor's mode."""

    selector: Control
    word: Word

    @property
    def control(self) -> str:
        return self.selector.address()


@dataclass(frozen=True)
class Restore:
    """Put a switch of the panel back to rest."""

    switch: PanelSwitch

    @property
    def control(self) -> str:
        return self.switch.entry.id


@dataclass(frozen=True)
class Throw:
    """Move a switch of the panel from its rest."""

    switch: PanelSwitch

    @property
    def control(self) -> str:
        return self.switch.entry.id


@dataclass(frozen=True)
class SetFoam:
    """Run the foam system at a percentage or, with 0, turn it off."""

    percent: float
    control = Control.FOAM.address()


@dataclass(frozen=True)
class Handle:
    """Move a valve's handle to a `position` from 0 (shut) to 1 (open)."""

    control: str
    position: float
    pressure: float | None = None  # what a gated outlet's gauge should then read


@dataclass(frozen=True)
class SetPressure:
    """Bring the pump to a discharge pressure."""

    pressure: float
    control = Control.THROTTLE.address()


@dataclass(frozen=True)
class Speed:
    """Bring the engine to a speed."""

    rpm: float
    control = Control.THROTTLE.address()


@dataclass(frozen=True)
class Idle:
    """Return the engine to idle."""

    control = Word.IDLE.value


@dataclass(frozen=True)
class Relief:
    """Set the relief valve."""

    pressure: float
    control = Control.RELIEF.address()


@dataclass(frozen=True)
class IntakeRelief(Relief):
    """Set the intake relief valve."""

    control = Control.INTAKE_RELIEF.address()


@dataclass(frozen=True)
class CallForWater:
    """Have the hydrant opened, or the relay started."""

    control = Control.HYDRANT.address()
    transmission = Transmission(Phrase.SEND_WATER)


@dataclass(frozen=True)
class RadioCall:
    """Report a fault, ask for its remedy, warn the crews or answer an order."""

    transmission: Transmission
    control = ""


@dataclass(frozen=True)
class Wait:
    """Touch nothing. It may be on a `control`, for a call still `due`, or with `seconds` left."""

    control: str = ""
    due: Transmission | None = None
    seconds: float = 0.0


Throttle = SetPressure | Speed | Idle
# The panel rings the `control` of each, which is the `set` of its command or else its button.
Act = (
    Select
    | Restore
    | Throw
    | SetFoam
    | Handle
    | Throttle
    | Relief
    | CallForWater
    | RadioCall
    | Wait
)


@dataclass(frozen=True)
class Move:
    """One thing to do, and why."""

    act: Act
    reason: Reason
    outlet: str = ""  # the one that it is done for, if the act does not name it

    @property
    def call(self) -> Transmission | None:
        """What it has the operator say on the radio, if anything."""
        if isinstance(self.act, CallForWater | RadioCall):
            return self.act.transmission
        return self.act.due if isinstance(self.act, Wait) else None


Moves = Iterator[Move]
