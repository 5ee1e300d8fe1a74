"""Everything that a powered onboard knows. The logic is plain functions of this."""

from dataclasses import dataclass, field

from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi_terms import Level, Mode, Notice
from ctcs_protocol.ports.train import BrakeFeedback, CabSignals, TrainLines
from ctcs_reference.onboard.ctcs2.state import Ctcs2
from ctcs_reference.onboard.settings import Settings
from ctcs_reference.onboard.state.cab import CabState, Memory
from ctcs_reference.onboard.state.code_check import CodeCheck
from ctcs_reference.onboard.state.radio import RadioState
from ctcs_reference.onboard.state.stored import NationalValues, Stored
from ctcs_reference.onboard.state.supervision import SupervisionState
from ctcs_reference.onboard.state.terms import C3Mode, Duty, Info, Item, Trigger
from ctcs_reference.onboard.state.track import Motion, TrackState

NOTICE_MS = 20_000
_AT_EITHER_LEVEL = (C3Mode.SB, C3Mode.SL)
_MODE_BY_NAME = {mode.value: mode for mode in Mode}


@dataclass(slots=True)
class Onboard:
    declared: OnboardDeclarations
    settings: Settings
    memory: Memory
    default_values: NationalValues
    powered_ms: int
    now_ms: int
    failed_channels: set[tuple[str, int]]
    signals: CabSignals = field(default_factory=CabSignals)
    feedback: BrakeFeedback = field(default_factory=BrakeFeedback)
    published: dict[type[PortEvent], tuple[object, ...]] = field(default_factory=dict)
    mode: C3Mode | None = None
    """`None` during the self-test, and once the onboard has halted."""
    halted: bool = False
    duties: frozenset[Duty] = frozenset()
    triggers: set[Trigger] = field(default_factory=set)
    stored: Stored = field(default_factory=Stored)
    motion: Motion = field(default_factory=Motion)
    track: TrackState = field(default_factory=TrackState)
    radio: RadioState = field(default_factory=RadioState)
    supervision: SupervisionState = field(default_factory=SupervisionState)
    cab: CabState = field(default_factory=CabState)
    ctcs2: Ctcs2 = field(default_factory=Ctcs2)
    code_check: CodeCheck = field(default_factory=CodeCheck)
    noted_failures: set[tuple[str, int]] = field(default_factory=set)
    lines: TrainLines = field(default_factory=TrainLines)
    outputs: list[PortEvent] = field(default_factory=list)
    listed: tuple[object, ...] = ()
    """The stored data as the diagnostics port last saw it."""

    @property
    def national(self) -> NationalValues:
        return self.stored.national_values or self.default_values

    @property
    def ctcs2_leads(self) -> bool:
        """Whether the CTCS-2 module is the one that supervises the train and fills the DMI."""
        return self.mode is C3Mode.BACKGROUND or (self.stored.level is Level.CTCS2 and self.mode in _AT_EITHER_LEVEL)

    @property
    def current_mode(self) -> Mode | None:
        """That of the module that leads."""
        if self.ctcs2_leads:
            return self.ctcs2.mode
        return None if self.mode is None else _MODE_BY_NAME[self.mode]

    @property
    def in_charge(self) -> Stored:
        """The line data of the module that leads."""
        return self.ctcs2.stored if self.ctcs2_leads else self.stored

    def store_for(self, item: Item) -> Stored:
        return self.ctcs2.stored if item.kind is Info.CTCS2_DATA else self.stored

    @property
    def train_clock_ms(self) -> int:
        return self.now_ms - self.powered_ms + self.settings.clock_origin_ms

    @property
    def min_rear_m(self) -> float:
        return self.track.min_front_m - self.declared.train.length_m

    def due_in(self, delay_s: float) -> int:
        return self.now_ms + round(delay_s * 1000)

    def notify(self, notice: Notice) -> None:
        self.cab.notices[notice] = self.now_ms + NOTICE_MS

    def publish(self, kind: type[PortEvent], *values: object) -> None:
        """Put out a lasting state, if it differs from the last one of its kind."""
        if self.published.get(kind) != values:
            self.published[kind] = values
            self.outputs.append(kind(*values))
