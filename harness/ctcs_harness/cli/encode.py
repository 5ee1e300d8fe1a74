"""`ctcs encode`: from fields to hex."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ctcs_harness.bits_io.decoded import decode_balise, decode_radio, telegram_bytes
from ctcs_harness.bits_io.documents import Document, is_json, read_documents
from ctcs_harness.bits_io.inputs import default_words, read_inputs, read_text_inputs
from ctcs_harness.bits_io.pasted import Piece, group_telegrams
from ctcs_harness.bits_io.sources import is_source, read_source
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import CodecError
from ctcs_protocol.language.flat import message_from_fields, telegram_from_fields
from ctcs_protocol.plaintext import printable
from ctcs_protocol.shaping import ShapingError, broken_condition, shape, shape_with

_SHORT_USER_DIGITS = (53, 54)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=("telegram", "radio"), type=str.lower, help="what to build")
    parser.add_argument(
        "inputs",
        nargs="*",
        default=[],
        metavar="FILE",
        help="JSON as `ctcs decode --json` prints it (default: stdin); with --shape, also user bits in hex",
    )
    parser.add_argument("--shape", action="store_true", help="telegram: print the 1023 or 341 bits that go on air")
    parser.add_argument("--format", choices=("long", "short"), help="telegram: 830 or 210 user bits")
    parser.add_argument(
        "--allow-invalid", action="store_true", help="write the fields as given, even if no receiver could read them"
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.kind == "radio" and (arguments.shape or arguments.format):
        raise UserError("--shape and --format are for telegrams")
    # Nothing is printed until all is built: half a list of telegrams could be taken for the whole.
    results = list(_encode_all(arguments))
    if not results:
        raise UserError("the arguments hold nothing to encode")
    for data in results:
        print(data.hex().upper())
    return ExitCode.OK


def _encode_all(arguments: argparse.Namespace) -> Iterator[bytes]:
    words = default_words(arguments.inputs)
    if arguments.shape and not any(is_source(word) or is_json(word) for word in words):
        yield from (_shape_hex(piece, arguments) for piece in read_inputs(words, group_telegrams))
        return
    for number, word in enumerate(words, 1):
        name, text = (f"argument {number}", word) if is_json(word) else read_source(word)
        if arguments.shape and not is_json(text):
            yield from (_shape_hex(piece, arguments) for piece in read_text_inputs(name, text, group_telegrams))
            continue
        for place, document in read_documents(name, text):
            with _blaming(place):
                yield _encode(place, document, arguments)


def _encode(place: str, document: Document, arguments: argparse.Namespace) -> bytes:
    verify = not arguments.allow_invalid
    is_radio = arguments.kind == "radio"
    first = document.fields[0][0]
    if verify and first not in (("NID_MESSAGE", "NID_NRBCMESSAGE") if is_radio else ("Q_UPDOWN",)):
        raise CodecError(f"{first:.40}", 0, f"does not start a {'radio message' if is_radio else 'telegram'}")
    if is_radio:
        data = message_from_fields(document.fields, document.tail, verify)
    else:
        form = arguments.format or document.format
        short = form == "short" if form else len(document.user_hex or "") in _SHORT_USER_DIGITS
        data = telegram_from_fields(document.fields, short, document.tail, verify)
    if verify:
        for violation in (decode_radio(data.hex(), None) if is_radio else decode_balise(data.hex())).violations:
            print(printable(f"ctcs: {place}: {violation}"), file=sys.stderr)
    return _shape_again(data, document, verify) if arguments.shape else data


def _shape_again(user: bytes, document: Document, verify: bool) -> bytes:
    """The sb and esb that were decoded give the same bits again, but suit edited user bits only by luck."""
    if document.sb is not None and document.esb is not None:
        shaped = shape_with(user, document.sb, document.esb)
        unchanged = (document.user_hex or "").upper() == user.hex().upper()
        if broken_condition(shaped) is None or (unchanged and not verify):
            return shaped
    return shape(user)


def _shape_hex(piece: Piece, arguments: argparse.Namespace) -> bytes:
    with _blaming(piece.place):
        if piece.fault:
            raise UserError(piece.fault)
        if arguments.format:
            raise UserError("--format is for JSON; the length of hex tells its format")
        return shape(telegram_bytes(piece.digits))


@contextmanager
def _blaming(place: str) -> Iterator[None]:
    try:
        yield
    except (UserError, CodecError, ShapingError) as error:
        raise UserError(f"{place}: {error}") from error
