"""What a train is told at the start of its mission."""

import functools
from dataclasses import dataclass

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import (
    INFINITE_DISTANCE,
    INFINITE_TIMER,
    NEVER,
    UNKNOWN_LRBG,
    Down,
    DownPacket,
    QDir,
    QScale,
    Up,
    UpPacket,
)
from ctcs_protocol.language.units import digits, raw_speed
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import Received, Reported, TrainDataAccepted, TrainEvent
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.texts import text_packet
from ctcs_reference.rbc.train import Train, TrainData
from ctcs_reference.tracing import Row, condition, reaction

NO_POSITION_TEXT = "列车位置未知"
ACKNOWLEDGE_NATIONAL_VALUES = Row("national values acknowledged", "6.4.8", True, False)
ACKNOWLEDGE_TRAIN_DATA_ACK = Row("message 8 acknowledged", "6.13.3", True, False)
MOST_REGIONS = Row("most regions", "6.3.1.9 6.3.1.10", 31, 1)

_MA_REQUESTS = Packet(
    DownPacket.MA_REQUEST_PARAMETERS,
    {"Q_DIR": QDir.BOTH, "T_MAR": 60, "T_TIMEOUTRQST": INFINITE_TIMER, "T_CYCRQST": 10},
)
_POSITION_REPORTS = Packet(
    DownPacket.POSITION_REPORT_PARAMETERS,
    {"Q_DIR": QDir.BOTH, "Q_SCALE": 1, "T_CYCLOC": 6, "D_CYCLOC": INFINITE_DISTANCE, "M_LOC": 1, "locations": []},
)
# The same as an onboard's defaults.
_NATIONAL_VALUES = {
    "Q_SCALE": QScale.ONE_M,
    "D_VALIDNV": 0,
    **dict.fromkeys(("V_NVSHUNT", "V_NVSTFF", "V_NVONSIGHT", "V_NVSUPOVTRP"), raw_speed(40)),
    "V_NVUNFIT": raw_speed(80),
    "V_NVREL": 0,
    "V_NVALLOWOVTRP": 0,
    "D_NVROLL": 5,
    "D_NVOVTRP": INFINITE_DISTANCE,
    "D_NVPOTRP": 0,
    "D_NVSTFF": INFINITE_DISTANCE,
    "T_NVOVTRP": NEVER,
    "T_NVCONTACT": 20,
    "M_NVCONTACT": 1,
    "Q_NVSRBKTRG": 1,
    "Q_NVEMRRLS": 0,
    "M_NVDERUN": 0,
    "Q_NVDRIVER_ADHES": 0,
}


@condition(always="6.6.30")
def is_plausible(train_data: Packet) -> bool:
    return bool(train_data["L_TRAIN"] and train_data["V_MAXTRAIN"])


def read_train_data(packet: Packet) -> TrainData:
    return TrainData(digits(packet["NID_OPERATIONAL"], 32), packet["L_TRAIN"], packet)


@dataclass
class _Told:
    parameters: bool = False
    national_values: bool = False


class Missions(Function):
    @on(Up.SESSION_INITIATION, Up.SESSION_ESTABLISHED, TrainDataAccepted)
    def send_parameters(self, event: TrainEvent) -> None:
        train, told = event.train, event.train.state(_Told)
        if self.may_have_parameters(train) and not told.parameters:
            separate = self.rbc.settings.separate_parameters
            for packets in [[_POSITION_REPORTS], [_MA_REQUESTS]] if separate else [[_MA_REQUESTS, _POSITION_REPORTS]]:
                told.parameters = self.rbc[Radio].send(train, Down.GENERAL, packets, acknowledged=True)

    @condition(never="6.3.1.6", always="6.3.1.6")
    def may_have_parameters(self, train: Train) -> bool:
        return train.registered

    @on(Up.SOM_POSITION_REPORT)
    def answer_first_position(self, event: Received) -> None:
        if self.lacks_position(event.train):
            self.accept_without_position(event.train)
            self.prompt_driver(event.train)

    @condition(always="6.3.1.7")
    def lacks_position(self, train: Train) -> bool:
        return train.lrbg_id == UNKNOWN_LRBG

    @reaction("6.3.1.2")
    def accept_without_position(self, train: Train) -> None:
        self.rbc[Radio].send(train, Down.TRAIN_ACCEPTED)

    @reaction("6.3.1.7")
    def prompt_driver(self, train: Train) -> None:
        self.rbc[Radio].send(train, Down.GENERAL, [text_packet(NO_POSITION_TEXT)], acknowledged=True)

    @on(Reported)
    @reaction("6.3.1.8 6.3.1.10")
    def send_national_values(self, event: Reported) -> None:
        train, told = event.train, event.train.state(_Told)
        if not told.national_values and self.is_placed(train):
            packet = self.national_values(QDir.BOTH)
            acknowledged = ACKNOWLEDGE_NATIONAL_VALUES.value
            told.national_values = self.rbc[Radio].send(train, Down.GENERAL, [packet], acknowledged=acknowledged)

    def national_values(self, q_dir: QDir) -> Packet:
        listed = [{"NID_C": region} for region in self._regions[: MOST_REGIONS.value]]
        return Packet(DownPacket.NATIONAL_VALUES, {**_NATIONAL_VALUES, "Q_DIR": q_dir, "regions": listed})

    @functools.cached_property
    def _regions(self) -> list[int]:
        area, groups = self.declared.own_area, self.declared.line.balise_groups
        return sorted({group.nid_c for group in groups if area.from_m <= group.at_m <= area.to_m})

    @condition(always="6.3.1.8")
    def is_placed(self, train: Train) -> bool:
        return train.position is not None

    @on(Up.TRAIN_DATA)
    @reaction("6.3.1.5 6.13.3")
    def accept_train_data(self, event: Received) -> None:
        train, packet = event.train, event.message.packet(UpPacket.TRAIN_DATA)
        if packet is None or not is_plausible(packet):
            return
        train.data = read_train_data(packet)
        self.rbc[Radio].send(
            train,
            Down.TRAIN_DATA_ACK,
            acknowledged=ACKNOWLEDGE_TRAIN_DATA_ACK.value,
            topic=Down.TRAIN_DATA_ACK,
            T_TRAIN_REF=event.message["T_TRAIN"],
        )
        self.rbc.publish(TrainDataAccepted(train))
