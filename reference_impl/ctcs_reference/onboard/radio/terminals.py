"""The two mobile terminals, and their registration with the network."""

from ctcs_protocol.language.units import digits
from ctcs_protocol.ports.radio import RegistrationRequest, RegistrationStatus
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Item
from ctcs_reference.tracing import Row, reaction

TERMINALS = (0, 1)

_REGISTERED_TERMINALS = Row("terminals told to register", "6.3.1.2.a 6.3.1.2.b 6.3.1.2.c", 2, 1)


@reaction("6.3.1.2.a")
def register_at_power_up(ob: Onboard) -> None:
    _register(ob, ob.declared.default_network_id)


@reaction("6.3.1.2.b")
def on_network_order(ob: Onboard, item: Item) -> None:
    ob.stored.network_id = digits(item.content["NID_MN"], 24)
    _register(ob, ob.stored.network_id)


@reaction("6.3.1.2.c")
def register_with_entered_network(ob: Onboard, network_id: str) -> None:
    _register(ob, network_id)


def _register(ob: Onboard, network_id: str) -> None:
    for terminal in TERMINALS[: _REGISTERED_TERMINALS.value]:
        if is_healthy(ob, terminal):
            ob.outputs.append(RegistrationRequest(terminal, network_id))


def on_status(ob: Onboard, status: RegistrationStatus) -> None:
    if status.link not in TERMINALS:
        return
    if status.registered:
        ob.radio.registered[status.link] = True
    else:
        _note_loss(ob, status.link)


@reaction("5.2.4.3")
def _note_loss(ob: Onboard, terminal: int) -> None:
    ob.radio.registered[terminal] = False


def is_healthy(ob: Onboard, terminal: int) -> bool:
    return (OnboardUnit.MOBILE_TERMINAL, terminal) not in ob.failed_channels


def is_usable(ob: Onboard, terminal: int) -> bool:
    return ob.radio.registered[terminal] and is_healthy(ob, terminal)


def any_registered(ob: Onboard) -> bool:
    return is_usable(ob, 0) or is_usable(ob, 1)


def free_terminal(ob: Onboard) -> int | None:
    taken = {session.terminal for session in ob.radio.sessions}
    first = ob.settings.first_terminal
    return next((one for one in (first, 1 - first) if one not in taken and is_usable(ob, one)), None)
