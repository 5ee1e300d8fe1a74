"""The safe connection of one train. The number of its wire is its `link` on the radio port."""

from ctcs_protocol.line import RbcArea
from ctcs_protocol.ports.radio import ConnectRequest, Disconnect, LinkAlive, RadioEvent, RadioMessage
from ctcs_protocol.safety.ale import RADIO_APPLICATION
from ctcs_protocol.safety.pdu import Identity, IdType, Pdu
from ctcs_reference.safety.euroradio import SafeConnection
from ctcs_reference.safety.shell import SafetyLayer
from ctcs_reference.tracing import condition


class TrainConnection(SafeConnection):
    def __init__(self, layer: SafetyLayer, area: RbcArea, wire: int) -> None:
        super().__init__(layer, RadioEvent.port, Identity(IdType.RBC, area.id), RADIO_APPLICATION)
        self.is_known_above = False
        self._number = area.number
        self._wire = wire
        self.add_wire(wire, 0)

    @condition(never="5.1.5 7.1.4")
    def may_be_called_by(self, caller: Identity) -> bool:
        return caller.type == IdType.ENGINE

    @condition(always="5.1.5")
    def data_is_authentic(self, pdu: Pdu) -> bool:
        return pdu.mac == self.expected_mac(pdu)

    @condition(always="5.1.5 6.12.1")
    def handshake_is_authentic(self, pdu: Pdu) -> bool:
        return pdu.mac == self.expected_mac(pdu)

    @condition(always="7.1.4")
    def comes_from_the_peer(self, pdu: Pdu) -> bool:
        return not pdu.from_responder

    def on_request(self) -> None:
        self.is_known_above = True
        self.layer.up.append(ConnectRequest(self._wire, self.peer.number, self.own.number, self._number))

    def on_data(self, data: bytes) -> None:
        self.layer.up.append(RadioMessage(self._wire, data))

    def on_keep_alive(self) -> None:
        self.layer.up.append(LinkAlive(self._wire))

    def on_ended(self, orderly: bool) -> None:
        if self.is_known_above:
            self.layer.up.append(Disconnect(self._wire, orderly))
