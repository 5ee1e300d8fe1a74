"""`ctcs decode`: from hex to fields."""

import argparse
import json
import sys
from typing import Any

from ctcs_harness.bits_io.captures import decode_captures
from ctcs_harness.bits_io.decoded import Decoded, decode_balise, decode_radio, decode_stream
from ctcs_harness.bits_io.inputs import Grouping, as_one, default_words, read_inputs
from ctcs_harness.bits_io.listing import listing
from ctcs_harness.bits_io.pasted import Piece, group_messages, group_telegrams
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import CodecError, Flow
from ctcs_protocol.plaintext import printable
from ctcs_protocol.shaping import ShapingError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=("telegram", "radio", "capture"), type=str.lower, help="what the inputs are")
    parser.add_argument(
        "inputs", nargs="*", default=[], metavar="HEX|FILE", help="hex, a text, .tgm or .bin file, or - for stdin"
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each input")
    parser.add_argument(
        "--flow",
        choices=[flow.value for flow in Flow],
        type=str.lower,
        help="radio: RBC to train, train to RBC, or between RBCs; default: told by the message number",
    )
    parser.add_argument("--stream", action="store_true", help="telegram: find the first one in a recording of bits")


def run(arguments: argparse.Namespace) -> int:
    if arguments.flow and arguments.kind != "radio":
        raise UserError("--flow is for radio messages")
    if arguments.stream and arguments.kind != "telegram":
        raise UserError("--stream is for telegrams")
    if arguments.kind == "capture":
        return decode_captures(arguments.inputs, arguments.json)
    group: Grouping = group_messages if arguments.kind == "radio" else group_telegrams
    pieces = list(read_inputs(default_words(arguments.inputs), as_one if arguments.stream else group))
    if not pieces:
        raise UserError("the arguments hold no hex")
    code = ExitCode.OK
    for piece in pieces:
        try:
            decoded = _decode(piece, arguments)
        except (UserError, CodecError, ShapingError) as error:
            code = ExitCode.BAD_INPUT
            _complain(piece.place, str(error))
            if arguments.json and len(pieces) > 1:  # keeps each line level with its input
                print(json.dumps(_failure(piece, error)))
        else:
            _show(piece, decoded, arguments.json)
    return code


def _decode(piece: Piece, arguments: argparse.Namespace) -> Decoded:
    if piece.fault:
        raise UserError(piece.fault)
    if arguments.kind == "radio":
        return decode_radio(piece.digits, Flow(arguments.flow) if arguments.flow else None)
    return decode_stream(piece.digits) if arguments.stream else decode_balise(piece.digits)


def _show(piece: Piece, decoded: Decoded, as_json: bool) -> None:
    if as_json:
        print(json.dumps(decoded.as_json()))
        for remark in decoded.notes + decoded.violations:
            _complain(piece.place, remark)
    else:
        print(printable("\n".join(listing(piece.place, decoded))))


def _failure(piece: Piece, error: Exception) -> dict[str, Any]:
    line: dict[str, Any] = {"error": f"{piece.place}: {error}" if piece.place else str(error)}
    if isinstance(error, CodecError):
        line |= {"field": error.field, "bit_offset": error.bit_offset}
    return line


def _complain(place: str, text: str) -> None:
    print(printable(f"ctcs: {place}: {text}" if place else f"ctcs: {text}"), file=sys.stderr)
