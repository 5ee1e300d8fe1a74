"""`ctcs serve`: run one of a lab's simulators behind the bench link and the lab's adapters."""

import argparse
import json
import os
import sys
import threading
from contextlib import ExitStack, suppress

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.hello import DeviceHello
from ctcs_adapters.link.server import LinkServer
from ctcs_adapters.panel import Panel
from ctcs_adapters.port_adapter import Overrides
from ctcs_adapters.simulators import is_reference, simulator_version, simulator_with
from ctcs_adapters.standalone import serve_alone
from ctcs_adapters.stream.sockets import LOOPBACK, address_text
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.lab import SUBJECTS, Lab, LabDevice, load_lab
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "device", choices=(*SUBJECTS, "rbc"), help="the lab's device to serve; rbc is rbc-a, or the lab's only RBC"
    )
    shared_options.add_lab(parser)
    parser.add_argument("--host", default=LOOPBACK, help=f"the address to listen on; default: {LOOPBACK}")
    parser.add_argument("--port", type=int, help="the TCP port, or 0 for a free one; default: the lab's, or 0")
    parser.add_argument("--fault", metavar="ID", help="seed a fault: `dead`, or an id that `ctcs show` lists")
    parser.add_argument("--exit-with-stdin", action="store_true", help="exit as soon as standard input closes")


def run(arguments: argparse.Namespace) -> int:
    lab = load_lab(arguments.lab)
    device = _choose(lab, arguments.device)
    name = device.served_simulator
    if name is None:
        raise UserError(f"{lab.path}: [{device.subject}] has no simulator to serve; {_how_to_stand_in(device)}")
    with simulator_with(name, arguments.fault) as simulator, ExitStack() as closers:
        adapter = InProcessAdapter(name, simulator, device.setup)
        # Bad settings or a broken simulator should stop the command now, not each bench later.
        adapter.reset()
        if foreign := sorted(device.bound_ports - simulator.ports):
            raise UserError(f"{lab.path}: [{device.subject}] binds the port {foreign[0]}, which {name} does not have")
        panel = _open_adapters(device, closers)
        identity = DeviceHello(
            subject=device.subject,
            name=device.name or name,
            device_version=device.version or simulator_version(name),
            ports=simulator.ports - panel.ports if panel else simulator.ports,
            is_reference=is_reference(name),
            fault=arguments.fault,
        )
        if arguments.exit_with_stdin:
            threading.Thread(target=_exit_with_stdin, daemon=True).start()
        closers.enter_context(suppress(KeyboardInterrupt))
        if panel and device.link is None:
            if arguments.port is not None:
                raise UserError(f"--port is for the bench link, and [{device.subject}] of {lab.path} has none")
            _say(f"running on its adapters as {device.subject} ({identity.name})")
            serve_alone(adapter, panel, device.tick_ms, threading.Event(), _log)
        else:
            port = arguments.port if arguments.port is not None else (device.link and device.link.port) or 0
            server = _listen(adapter, identity, arguments.host, port, panel)
            _say(f"listening on {address_text(server.host, server.port)} as {device.subject} ({identity.name})")
            server.serve()
    return ExitCode.OK


def _how_to_stand_in(device: LabDevice) -> str:
    return f'to stand in for it, add simulator = "reference-{device.subject.partition("-")[0]}" to that table'


def _open_adapters(device: LabDevice, closers: ExitStack) -> Panel | None:
    bindings = []
    for binding in device.served_adapters:
        own_end: Overrides = {}
        if binding.settings.lacks_address():
            far_end, own_end = binding.settings.improvise(closers)
            _say(f"adapter {binding.context.name}: the bench's end is {json.dumps(far_end)}")
        bindings.append(binding.changed(own_end))
    if not bindings:
        return None
    panel = Panel(bindings)
    closers.callback(panel.close)
    panel.reset()
    return panel


def _choose(lab: Lab, name: str) -> LabDevice:
    subjects = [subject for subject in SUBJECTS if subject.startswith(name)]
    for subject in subjects:
        if subject in lab.devices:
            return lab.devices[subject]
    raise UserError(f"{lab.path}: has no {' or '.join(f'[{subject}]' for subject in subjects)}")


def _listen(adapter: InProcessAdapter, identity: DeviceHello, host: str, port: int, panel: Panel | None) -> LinkServer:
    if not 0 <= port <= 65535:
        raise UserError(f"--port must be from 0 to 65535, not {port}")
    # To the socket library an empty host means every interface, which an unset shell variable must not bring about.
    if not (host.strip() and host.isascii() and host.isprintable()):
        raise UserError(f"--host must be a host name or an IP address in plain ASCII, not {host!r}")
    try:
        return LinkServer(adapter, identity, host, port, _log, panel)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0]
        raise UserError(f"cannot listen on {address_text(host, port)}: {cause}") from error


def _say(line: str) -> None:
    print(printable(line), flush=True)


def _log(message: str) -> None:
    with suppress(OSError):
        print(printable(message), file=sys.stderr, flush=True)


def _exit_with_stdin() -> None:
    with suppress(OSError):
        while os.read(0, 4096):
            pass
    # The simulator may be stuck in a loop, so nothing is waited for.
    os._exit(ExitCode.OK)
