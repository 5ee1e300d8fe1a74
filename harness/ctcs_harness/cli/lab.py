"""`ctcs lab`: write a lab file, and try one."""

import argparse
import dataclasses
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ctcs_harness.bench.system.cast import ports_at
from ctcs_harness.cli.actions import Action
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.cli.typed_words import quoted
from ctcs_harness.lab import SUBJECTS, Lab, Workshop, load_lab
from ctcs_harness.lab.checkup import try_links
from ctcs_harness.lab.template import lab_template
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.selection import select
from ctcs_harness.runner.applicability import scenario_exclusion
from ctcs_harness.runner.console import say
from ctcs_protocol.errors import UserError


def _init_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, default=Path("lab.toml"), metavar="FILE", help="the new file; default: lab.toml"
    )
    _add_devices(parser)


def _check_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="the same as --lab")
    parser.add_argument("--lab", metavar="NAME|FILE", help="a shipped lab or a lab file; default: reference")
    _add_devices(parser)


def _add_devices(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--device", action="append", choices=SUBJECTS, help="only this device, and may be repeated; default: all"
    )


def _subjects(arguments: argparse.Namespace) -> list[str]:
    return [subject for subject in SUBJECTS if subject in (arguments.device or SUBJECTS)]


def _check_lab(arguments: argparse.Namespace) -> int:
    if arguments.file and arguments.lab:
        raise UserError("name the lab once, with or without --lab")
    lab = load_lab(arguments.file or arguments.lab or "reference")
    if lacking := [subject for subject in arguments.device or () if subject not in lab.devices]:
        raise UserError(f"{lab.path}: has no [{lacking[0]}]")
    if not lab.devices:
        raise UserError(f"{lab.path}: has no device, so there is no link to try")
    scenarios = select([]).scenarios
    sound = [_check(bench, _subjects(arguments), scenarios) for bench in lab.benches]
    return ExitCode.OK if all(sound) else ExitCode.INCOMPLETE


def _init(arguments: argparse.Namespace) -> int:
    path: Path = arguments.file
    text = lab_template(_subjects(arguments))
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise UserError(f"{path} exists already, and was left as it is; name another file") from None
    except OSError as error:
        raise UserError(f"{path}: cannot be written: {error.strerror}") from None
    say(f"Wrote {path}. Edit it, and then try it with: ctcs lab check --lab {quoted(path)}")
    return ExitCode.OK


def _check(bench: Lab, subjects: Sequence[str], scenarios: Sequence[Scenario]) -> bool:
    say(f'Bench "{bench.name}"')
    broken, runnable, total = 0, 0, 0
    with Workshop(dataclasses.replace(bench, other_benches=())) as workshop:
        for subject in filter(bench.devices.__contains__, subjects):
            say(f"[{subject}] on the {bench.devices[subject].clock} clock")
            troubles = 0
            for finding in try_links(workshop, subject):
                say(f"  {'ok    ' if finding.works else 'BROKEN'} {finding.text}")
                troubles += not finding.works
            own = [scenario for scenario in scenarios if scenario.subject == subject]
            total, broken = total + len(own), broken + troubles
            if troubles:
                say(f"  None of its {len(own)} scenarios can run until that is mended.")
            else:
                runnable += _count(own, bench, workshop.ports(subject))
    links = f"{broken} link{' is' if broken == 1 else 's are'} broken" if broken else "Every link works"
    say(f"{links}. This bench can run {runnable} of {total} scenarios.")
    return not broken


def _count(scenarios: Sequence[Scenario], bench: Lab, ports: frozenset[str]) -> int:
    applicable = [scenario for scenario in scenarios if not scenario_exclusion(scenario, bench)]
    needs = [ports_at(one.subject, one.ports) if one.partners else one.ports for one in applicable]
    runnable = sum(map(ports.issuperset, needs))
    excluded = len(scenarios) - len(applicable)
    say(f"  {runnable} of its {len(scenarios)} scenarios can run; the declarations exclude {excluded}.")
    for port, count in Counter(port for needed in needs for port in needed if port not in ports).most_common():
        say(f"  {count} need the port {port}, which the bench lacks.")
    return runnable


ACTIONS = {
    "init": Action("write a commented lab file to fill in", _init_arguments, _init),
    "check": Action("try each link of a lab, which switches its devices off", _check_arguments, _check_lab),
}
