"""What a new user is told after each first command and each likely mistake."""

import importlib.metadata
import shlex
import tomllib
from pathlib import Path

import pytest

from ctcs_adapters import simulators
from ctcs_harness.cli.main import main
from ctcs_harness.steps.registry import resolve
from ctcs_protocol.errors import UserError
from ctcs_reports.signing import read_public_key

EXAMPLE = Path(__file__).parents[2] / "examples" / "vendor-simulator"
OWN_FEATURE = """Feature: Mine
  @onboard:6.3.2.3
  Scenario: Silence
    Given the train runs at 200 km/h in CTCS-3 FS
    When the RBC falls silent
    Then the full service brake is applied after {} s
"""


@pytest.fixture
def ctcs(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder, and gives its exit code and all that it said."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        try:
            code = main(shlex.split(line))
        except SystemExit as stop:
            code = stop.code
        return code, "".join(capsys.readouterr())

    return run


@pytest.fixture
def install_simulator(monkeypatch):
    def install(target):
        entry = importlib.metadata.EntryPoint("tiny-onboard", target, "ctcs.simulators")
        monkeypatch.setattr(simulators, "_installed", lambda: {entry.name: entry})

    monkeypatch.syspath_prepend(EXAMPLE)
    yield install
    for cached in (simulators.find_simulator, simulators.fault_ids, simulators.simulator_version):
        cached.cache_clear()


def test_the_example_simulator_passes_its_scenario_and_fails_it_when_dead(ctcs, install_simulator):
    project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    install_simulator(project["entry-points"]["ctcs.simulators"]["tiny-onboard"])
    run = f"run '{EXAMPLE / 'isolation.feature'}' --lab '{EXAMPLE / 'lab.toml'}' --no-render"
    code, said = ctcs(run)
    assert (code, "1 pass" in said, "reference" in said) == (0, True, False)
    assert ctcs(f"{run} --fault dead")[0] != 0
    assert ctcs(f"{run} --fault unknown")[0] == 2


@pytest.mark.parametrize(
    ("target", "cause"), [("ctcs_tiny_onboard:TinySimulator", "is a class"), ("ctcs_tiny_onboard", "lacks ports")]
)
def test_an_entry_point_that_names_no_simulator_is_explained(ctcs, install_simulator, target, cause):
    install_simulator(target)
    code, said = ctcs(f"run onboard:6.2.1 --lab '{EXAMPLE / 'lab.toml'}' --fault unknown")
    assert code == 3
    assert cause in said


def test_a_clause_that_ones_own_scenario_cannot_pass_alone_is_explained(ctcs):
    Path("mine.feature").write_text(OWN_FEATURE.format(20), encoding="utf-8")
    code, said = ctcs("run mine.feature --no-render")
    assert code == 0
    assert "only some of their scenarios were selected: onboard:6.3.2.3." in said


def test_a_missed_delay_is_told_from_the_start_of_its_step(ctcs):
    Path("mine.feature").write_text(OWN_FEATURE.format(10), encoding="utf-8")
    code, said = ctcs("run mine.feature --no-render")
    assert code == 1
    assert "expected applied between 8.6 s and 11.4 s, observed released after 11.4 s" in said


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        ("the RBC goes silent", '"the RBC falls silent"'),
        ("the service brake is applied after 20 seconds", '"the full service brake is applied after 20 s"'),
        ("施加制动", "ctcs steps WORD"),
    ],
)
def test_an_unknown_step_gets_one_that_can_be_copied(typed, hint):
    with pytest.raises(UserError, match=hint):
        resolve(typed)


@pytest.mark.parametrize(
    "line", ["balise template a.xlsx --out b", "balise check a.xlsx --line b", "review write a.xlsx --sign b"]
)
def test_a_flag_of_the_other_action_is_refused_and_not_ignored(ctcs, line):
    code, said = ctcs(line)
    assert (code, "is not a known flag" in said, Path("a.xlsx").exists()) == (2, True, False)


def test_a_command_with_actions_lists_them(ctcs):
    assert ctcs("lab") == (2, "ctcs: `ctcs lab` is followed by init or check, and then by its arguments\n")
    code, said = ctcs("lab --help")
    assert (code, "switches its" in said) == (0, True)
    assert "--lab" not in ctcs("lab INIT --help")[1]


@pytest.mark.parametrize(
    ("line", "ending"),
    [
        ("lab init 'my lab.toml'", 'ctcs lab check --lab "my lab.toml"'),
        ("balise template a.xlsx", "ctcs balise check a.xlsx"),
        ("review write a.xlsx onboard:D.1", "ctcs review read a.xlsx --lab reference"),
        ("coverage onboard:6.2 --xlsx a.xlsx", "Wrote a.xlsx"),
    ],
)
def test_a_written_file_is_named_with_what_comes_next(ctcs, line, ending):
    code, said = ctcs(line)
    assert code == 0
    assert said.rstrip().endswith(ending)


def test_a_lab_file_is_told_what_it_lacks(ctcs):
    Path("bare.toml").write_text('format = 1\nname = "x"\nonboard.simulator = "reference-onboard"', encoding="utf-8")
    assert 'under [onboard.declared] write, for example, train = "emu-8"' in ctcs("run --lab bare.toml --dry-run")[1]
    ctcs("lab init")
    assert 'add simulator = "reference-rbc"' in ctcs("serve rbc-b --lab lab.toml")[1]


def test_a_private_key_is_not_taken_for_the_public_one(ctcs):
    ctcs("keygen lab.pem")
    with pytest.raises(UserError, match="is a private key"):
        read_public_key(Path("lab.pem"))


@pytest.mark.parametrize(
    ("device", "offered", "foreign"),
    [
        ("onboard", "radar", "ma-after-taf"),
        ("onboard", "speed-class-selection", "long-train"),
        ("rbc-b", "ma-after-taf", "radar"),
    ],
)
def test_a_new_lab_file_offers_only_the_options_that_its_device_can_declare(ctcs, device, offered, foreign):
    ctcs(f"lab init --device {device}")
    text = Path("lab.toml").read_text(encoding="utf-8")
    assert (offered in text, foreign in text) == (True, False)
