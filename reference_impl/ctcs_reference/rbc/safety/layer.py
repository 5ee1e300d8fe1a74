"""The RBC's keys, and the way from each port to its safe connection."""

from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.device import Device
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.radio import ConnectConfirm, Disconnect, RadioEvent, RadioMessage
from ctcs_protocol.ports.rbc import TracksideFrame
from ctcs_protocol.ports.safety import DeleteKey, InstallKey, KeyEvent, WireOpened
from ctcs_protocol.safety.mac import ALGORITHMS, SM4, TRIPLE_DES, Algorithm, Key
from ctcs_protocol.safety.peers import trackside_peers
from ctcs_reference.rbc.safety.radio import TrainConnection
from ctcs_reference.rbc.safety.trackside import Interface
from ctcs_reference.safety.shell import SafetyLayer, Shell
from ctcs_reference.tracing import condition, reaction


def with_safety_layers(device: Device, declared: RbcDeclarations) -> Device:
    return Shell(device, lambda: _Layers(declared))


class _Layers(SafetyLayer):
    def __init__(self, declared: RbcDeclarations) -> None:
        super().__init__(declared.safety.key_file)
        self._declared = declared
        self._interfaces = {
            (each.port, each.name): Interface(self, declared, each) for each in trackside_peers(declared)
        }

    @reaction("5.1.5")
    def use_up_nonce(self) -> None:
        self.nonces_used += 1

    def manage_key(self, event: KeyEvent) -> None:
        if isinstance(event, InstallKey):
            self.install_key(event)
        elif isinstance(event, DeleteKey):
            self.delete_key(event)

    @reaction("5.5.14 6.12.1")
    def install_key(self, event: InstallKey) -> None:
        algorithm = ALGORITHMS.get(event.algorithm)
        if algorithm and self.supports(algorithm) and len(event.key) == algorithm.key_bytes:
            self.store_key(event, Key(algorithm, event.key))

    @reaction("6.12.4")
    def store_key(self, event: InstallKey, key: Key) -> None:
        """It is not asked whether another peer has the same key."""
        self.keys.change(event.carries, event.peer_id, key)

    @reaction("6.12.1")
    def delete_key(self, event: DeleteKey) -> None:
        self.keys.change(event.carries, event.peer_id, None)

    def supports(self, algorithm: Algorithm) -> bool:
        return self.supports_sm4() if algorithm is SM4 else algorithm is TRIPLE_DES and self.supports_triple_des()

    @condition(never="6.12.5")
    def supports_sm4(self) -> bool:
        return self._declared.type == "B"

    @condition(never="6.12.5")
    def supports_triple_des(self) -> bool:
        return True

    def admit(self, event: WireOpened) -> bool:
        if event.carries == RadioEvent.port:
            TrainConnection(self, self._declared.own_area, event.wire)
            return True
        interface = self._interfaces.get((event.carries, event.peer))
        return interface is not None and interface.admit(event)

    def receive_plain(self, event: PortEvent) -> None:
        if event.port not in self.secured:
            self.up.append(event)

    def cycle(self) -> None:
        for (port, _), interface in self._interfaces.items():
            if port in self.secured:
                interface.cycle()

    def send(self, event: PortEvent) -> None:
        if isinstance(event, TracksideFrame):
            if interface := self._interfaces.get((event.port, event.peer)):
                interface.send(event.data)
        elif isinstance(event, RadioEvent) and isinstance(call := self.on_wire.get(event.link), TrainConnection):
            if isinstance(event, ConnectConfirm):
                call.accept()
            elif isinstance(event, RadioMessage):
                call.send(event.data)
            elif isinstance(event, Disconnect):
                call.is_known_above = False
                call.release()
