"""The wrongs that a peer can do in a safety layer, and the checks on it, whichever device is under test."""

import dataclasses
from typing import Literal

from ctcs_adapters.secure.wires import Endpoint, Party
from ctcs_harness.bench.base import Bench
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.safety.bench_end.connection import Connection, Mischief
from ctcs_protocol.safety.keys import published_key
from ctcs_protocol.safety.mac import Key
from ctcs_protocol.safety.pdu import Kind

Flaw = Literal["have a wrong MAC", "have the wrong direction flag", "are sound again"]
Handshake = Literal[
    "a wrong key",
    "a wrong MAC in the handshake",
    "a replay of its last handshake",
    "another identity in its answer",
    "the identity of a stranger",
    "the right key",
]


def spoil_frames(party: Party, flaw: Flaw) -> None:
    party.mischief.wrong_mac = frozenset({Kind.DT} if flaw == "have a wrong MAC" else ())
    party.mischief.wrong_direction = flaw == "have the wrong direction flag"


def spoil_handshake(party: Party, how: Handshake, right_key: Key) -> None:
    mischief = Mischief(credulous=how != "the right key")
    if how == "a wrong key":
        mischief.key = published_key("that no device holds", right_key.algorithm)
    elif how == "a wrong MAC in the handshake":
        mischief.wrong_mac = frozenset({Kind.AU2, Kind.AU3})
    elif how == "another identity in its answer":
        mischief.answers_as_another = True
    elif how == "the identity of a stranger":
        mischief.is_stranger, mischief.key = True, right_key
    elif how == "a replay of its last handshake":
        earlier = [each for each in party.connections if each.was_up]
        if not earlier:
            raise Inconclusive("there has been no safe connection whose handshake could be replayed")
        mischief.replayed = tuple(earlier[-1].handshake)
    # Connections hold the party's own object, so it is changed in place.
    for field in dataclasses.fields(Mischief):
        setattr(party.mischief, field.name, getattr(mischief, field.name))


def live_endpoint(party: Party) -> Endpoint:
    if party.latest is None or not party.latest.connection.is_up:
        raise Inconclusive(f"there is no safe connection to act on: {describe(party)}")
    return party.latest


def replay(party: Party) -> None:
    recorded, party.recording = party.recording, None
    if recorded is None:
        raise UserError("the scenario has not said that these frames are recorded")
    if not recorded:
        raise Inconclusive("no frame was sent while the recording ran")
    connection = live_endpoint(party).connection
    for pdu in recorded:
        connection.send_pdu(pdu)


def repeat_handshake(party: Party) -> None:
    connection = live_endpoint(party).connection
    connection.send_pdu(connection.handshake[-1])


def describe(party: Party) -> str:
    if not party.connections:
        return "no attempt at a connection"
    return describe_connection(party.connections[-1])


def describe_connection(connection: Connection) -> str:
    if connection.objections:
        return f"the bench objected to {connection.objections[-1]}"
    if reason := connection.peer_reason:
        return f"released by the device with reason {reason.code}, sub-reason {reason.detail}"
    if connection.ended:
        return "closed"
    return "connected" if connection.is_up else "a handshake that is not finished"


def check_frames_are_sound(bench: Bench, what: str, party: Party) -> None:
    objections, count = party.all_objections(), sum(each.authentic_data for each in party.connections)
    observed = objections[0] if objections else f"{count} authentic data frames"
    bench.check(what, "at least one data frame, and none at fault", observed, count and not objections)
