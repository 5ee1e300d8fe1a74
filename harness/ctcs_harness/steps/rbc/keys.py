"""The key management system. It only ever installs keys that it has just made up, never the lab's."""

import os
from typing import Annotated

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.rbc.safety_parties import SafeParty, gateway, holder_of
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.ports.safety import DeleteKey, InstallKey
from ctcs_protocol.safety.mac import SM4, TRIPLE_DES, Algorithm, Key

_KEYS = ("safety", "keys")

Cipher = Annotated[Algorithm, one_of({"3DES": TRIPLE_DES, "SM4": SM4})]


@action("the key management system installs a new {algorithm} key for {party}[ and {other}]", needs=_KEYS)
def install_key(bench: RbcBench, algorithm: Cipher, party: SafeParty, other: SafeParty | None = None) -> None:
    """In the RBC and in those named, who get the same key. The RBC need not use it until it is next started."""
    if algorithm is SM4 and not bench.declared.safety.sm4_variant:
        raise Inconclusive("the bench knows only its own SM4 MAC, and safety.sm4_variant does not declare that one")
    key, ring = Key(algorithm, _with_odd_parity(os.urandom(algorithm.key_bytes))), gateway(bench).board.keys
    for holder in (holder_of(bench, text) for text in (party, other) if text):
        port = holder.party.port
        holder.party.former_key = ring.find(port, holder.id)
        ring.change(port, holder.id, key)
        bench.send(InstallKey(port, holder.id, algorithm.name, key.secret))
    bench.deliver()


@action("the key management system deletes the RBC's key for {party}", needs=_KEYS)
def delete_key(bench: RbcBench, party: SafeParty) -> None:
    """The train or peer keeps its copy. The RBC may go on using its own until it is next started."""
    holder, board = holder_of(bench, party), gateway(bench).board
    board.keys.change(holder.party.port, holder.id, board.key(holder.party.port, holder.id))
    bench.send(DeleteKey(holder.party.port, holder.id))
    bench.deliver()


@action("{party} makes its next connections with its former key", needs=_KEYS)
def use_former_key(bench: RbcBench, party: SafeParty) -> None:
    """The one that the last installation replaced."""
    holder = holder_of(bench, party)
    if holder.party.former_key is None:
        raise UserError(f"the scenario has not replaced a key of {party}")
    holder.start_afresh()
    holder.party.mischief.key, holder.party.mischief.credulous = holder.party.former_key, True


def _with_odd_parity(secret: bytes) -> bytes:
    """The MAC ignores parity, but a key store may refuse a DES key without it."""
    return bytes(byte ^ (1 - byte.bit_count() % 2) for byte in secret)
