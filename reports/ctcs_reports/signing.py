"""Signs a manifest with a lab's Ed25519 key. The signature is the 64 raw bytes that OpenSSL also reads."""

import hashlib
import os
from pathlib import Path

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization as formats
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_text
from ctcs_reports.files import cannot_write

PASSPHRASE_VARIABLE = "CTCS_KEY_PASSPHRASE"
MAX_KEY_BYTES = 64 * 1024


def read_private_key(path: Path) -> Ed25519PrivateKey:
    data = read_text(path, MAX_KEY_BYTES).strip().encode("utf-8")
    if b"PUBLIC KEY" in data:
        raise UserError(f"{path}: is a public key; signing needs the private one")
    passphrase = _passphrase() if b"ENCRYPTED" in data else None
    try:
        key = formats.load_pem_private_key(data, passphrase)
    except (ValueError, TypeError, UnsupportedAlgorithm) as error:
        if b"ENCRYPTED" in data:
            raise UserError(f"{path}: is encrypted, and {PASSPHRASE_VARIABLE} does not hold its passphrase") from error
        raise UserError(f"{path}: is not a private key in PKCS#8 PEM; `ctcs keygen` makes one") from error
    if not isinstance(key, Ed25519PrivateKey):
        raise UserError(f"{path}: is not an Ed25519 key; `ctcs keygen` makes one")
    return key


def read_public_key(path: Path) -> Ed25519PublicKey:
    text = read_text(path, MAX_KEY_BYTES).strip()
    if "PRIVATE KEY-----" in text:
        raise UserError(f"{path}: is a private key, which stays with the lab; give its public key, the .pub.pem file")
    try:
        key = formats.load_pem_public_key(text.encode("utf-8"))
    except (ValueError, UnsupportedAlgorithm) as error:
        raise UserError(f"{path}: is not a public key in PEM") from error
    if not isinstance(key, Ed25519PublicKey):
        raise UserError(f"{path}: is not an Ed25519 key")
    return key


def public_pem(key: Ed25519PublicKey) -> bytes:
    return key.public_bytes(formats.Encoding.PEM, formats.PublicFormat.SubjectPublicKeyInfo)


def fingerprint(key: Ed25519PublicKey) -> str:
    return f"SHA256:{hashlib.sha256(key.public_bytes_raw()).hexdigest()}"


def is_signed_by(key: Ed25519PublicKey, signature: bytes, content: bytes) -> bool:
    try:
        key.verify(signature, content)
    except InvalidSignature:
        return False
    return True


def write_new_key(private_path: Path, public_path: Path) -> str:
    """Returns the key's fingerprint."""
    for path in (private_path, public_path):
        if path.exists():
            raise UserError(f"{path}: exists, and a key is never replaced")
    key, passphrase = Ed25519PrivateKey.generate(), _passphrase()
    protection = formats.BestAvailableEncryption(passphrase) if passphrase else formats.NoEncryption()
    try:
        with os.fdopen(os.open(private_path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
            file.write(key.private_bytes(formats.Encoding.PEM, formats.PrivateFormat.PKCS8, protection))
        public_path.write_bytes(public_pem(key.public_key()))
    except OSError as error:
        raise cannot_write(private_path, error) from error
    return fingerprint(key.public_key())


def _passphrase() -> bytes | None:
    return os.environ.get(PASSPHRASE_VARIABLE, "").encode("utf-8", "surrogateescape") or None
