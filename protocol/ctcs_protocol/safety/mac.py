"""Session keys and message authentication codes."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

MAC_BYTES = 8
NONCE_BYTES = 8


class Session(Protocol):
    def mac(self, data: bytes) -> bytes: ...


@dataclass(frozen=True)
class Algorithm:
    name: str
    feature: int
    """The SaF byte of AU1 and AU2."""
    key_bytes: int
    session: Callable[[bytes, bytes, bytes], Session]
    """From the key, the responder's random number and the initiator's."""


@dataclass(frozen=True)
class Key:
    algorithm: Algorithm
    secret: bytes = field(repr=False)

    def session(self, responder_nonce: bytes, initiator_nonce: bytes) -> Session:
        return self.algorithm.session(self.secret, responder_nonce, initiator_nonce)


def authenticate(session: Session, receiver_id: int, message: bytes) -> bytes:
    """The MAC covers a length and the receiver's identity, neither of which is sent."""
    return session.mac((len(message) + 3).to_bytes(2) + receiver_id.to_bytes(3) + message)


class _Chain:
    """The last block of CBC with a zero start, over zero-padded data.

    Setting a cipher up costs far more than a message does, so one context runs on, and each message's first block
    cancels what the one before left in it.
    """

    def __init__(self, cipher: str, key: bytes) -> None:
        self._size = 16 if cipher == "sm4" else 8
        self._context = _cipher(cipher, key, chained=True).encryptor()
        self._last = 0

    def __call__(self, data: bytes) -> bytes:
        size = self._size
        first = int.from_bytes(data[:size].ljust(size, b"\0")) ^ self._last
        block: bytes = self._context.update(first.to_bytes(size) + data[size:] + bytes(-max(len(data), size) % size))
        self._last = int.from_bytes(block[-size:])
        return block[-size:]


class TripleDesMac:
    """Single DES over the message, and the other two keys over the last block."""

    def __init__(self, session_key: bytes) -> None:
        first, second, third = session_key[:8], session_key[8:16], session_key[16:]
        self._chain = _Chain("3des", first * 3)
        self._decrypt = _cipher("3des", second * 3).decryptor()
        self._encrypt = _cipher("3des", third * 3).encryptor()

    def mac(self, data: bytes) -> bytes:
        return bytes(self._encrypt.update(self._decrypt.update(self._chain(data))))


def triple_des_session_key(key: bytes, responder_nonce: bytes, initiator_nonce: bytes) -> bytes:
    left, right = responder_nonce[:4] + initiator_nonce[:4], responder_nonce[4:] + initiator_nonce[4:]
    reversed_key = key[16:] + key[8:16] + key[:8]
    return _encrypt("3des", key, left + right) + _encrypt("3des", reversed_key, left)


class Sm4Mac:
    """Our own variant, since no wire format is published: CBC under one session key, and a last block under another."""

    def __init__(self, key: bytes, responder_nonce: bytes, initiator_nonce: bytes) -> None:
        first = _encrypt("sm4", key, responder_nonce + initiator_nonce)
        self._chain = _Chain("sm4", first)
        self._encrypt = _cipher("sm4", _encrypt("sm4", key, first)).encryptor()

    def mac(self, data: bytes) -> bytes:
        return bytes(self._encrypt.update(self._chain(data))[:MAC_BYTES])


TRIPLE_DES = Algorithm("3des", 0x01, 24, lambda *inputs: TripleDesMac(triple_des_session_key(*inputs)))
SM4 = Algorithm("sm4", 0x81, 16, Sm4Mac)
ALGORITHMS = {algorithm.name: algorithm for algorithm in (TRIPLE_DES, SM4)}


def _encrypt(cipher: str, key: bytes, blocks: bytes) -> bytes:
    return bytes(_cipher(cipher, key).encryptor().update(blocks))


def _cipher(cipher: str, key: bytes, chained: bool = False) -> Any:
    # Imported here so that a run that never meets a safety layer never loads the library.
    from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
    from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

    algorithm = algorithms.SM4(key) if cipher == "sm4" else TripleDES(key)
    return Cipher(algorithm, modes.CBC(bytes(algorithm.block_size // 8)) if chained else modes.ECB())
