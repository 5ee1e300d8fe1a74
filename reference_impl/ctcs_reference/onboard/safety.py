"""The radio transmission unit's safety layer. The onboard always calls, on one wire for each terminal."""

from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.device import Device
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.radio import ConnectConfirm, ConnectRequest, Disconnect, LinkAlive, RadioEvent, RadioMessage
from ctcs_protocol.safety.ale import RADIO_APPLICATION
from ctcs_protocol.safety.pdu import Identity, IdType, Pdu
from ctcs_reference.safety.euroradio import SafeConnection
from ctcs_reference.safety.shell import SafetyLayer, Shell
from ctcs_reference.tracing import condition, reaction


def with_safety_layer(device: Device, declared: OnboardDeclarations) -> Device:
    return Shell(device, lambda: _RadioUnit(declared.safety.key_file))


class _Call(SafeConnection):
    def __init__(self, layer: "_RadioUnit", request: ConnectRequest) -> None:
        super().__init__(layer, RadioEvent.port, Identity(IdType.ENGINE, request.engine_id), RADIO_APPLICATION)
        self.terminal = request.link
        self.is_wanted = True

    @condition(never="5.2.4.1", always="5.2.4.1")
    def data_is_authentic(self, pdu: Pdu) -> bool:
        return pdu.mac == self.expected_mac(pdu)

    @condition(always="5.2.4.1")
    def handshake_is_authentic(self, pdu: Pdu) -> bool:
        return pdu.mac == self.expected_mac(pdu)

    @condition(always="5.2.4.1")
    def comes_from_the_peer(self, pdu: Pdu) -> bool:
        return pdu.from_responder

    def on_confirmed(self) -> None:
        self.layer.up.append(ConnectConfirm(self.terminal))

    def on_data(self, data: bytes) -> None:
        self.layer.up.append(RadioMessage(self.terminal, data))

    def on_keep_alive(self) -> None:
        self.layer.up.append(LinkAlive(self.terminal))

    def on_ended(self, orderly: bool) -> None:
        if self.is_wanted:
            self.layer.up.append(Disconnect(self.terminal, orderly))


class _RadioUnit(SafetyLayer):
    def __init__(self, key_file: str | None) -> None:
        super().__init__(key_file)
        self._calls: dict[int, _Call] = {}

    @reaction("5.2.4.1")
    def use_up_nonce(self) -> None:
        self.nonces_used += 1

    def receive_plain(self, event: PortEvent) -> None:
        if not (event.port in self.secured and isinstance(event, ConnectConfirm | RadioMessage)):
            self.up.append(event)

    def send(self, event: PortEvent) -> None:
        if isinstance(event, ConnectRequest):
            self._hang_up(event.link, orderly=False)
            self.out.append(event)  # the terminal still has to be told what to dial
            call = self._calls[event.link] = _Call(self, event)
            call.open_wire("", event.link)
            call.call(Identity(IdType.RBC, event.rbc_id))
        elif isinstance(event, Disconnect):
            self._hang_up(event.link, event.orderly)
        elif isinstance(event, RadioMessage):
            if event.link in self._calls:
                self._calls[event.link].send(event.data)
        else:
            self.out.append(event)

    def _hang_up(self, terminal: int, orderly: bool) -> None:
        if call := self._calls.pop(terminal, None):
            call.is_wanted = False
            if orderly:
                call.release()
            call.end()
