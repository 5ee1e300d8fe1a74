"""Runs the commands that the READMEs show, from a wheel installed outside the checkout."""

import json
import os
import re
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def commands(readme):
    """Each line of a shell block, with the exit code that its comment gives."""
    blocks = re.findall(r"```(?:sh|bat)\n(.*?)```", (ROOT / readme).read_text(encoding="utf-8"), re.S)
    lines = (line.partition("#") for block in blocks for line in block.splitlines())
    return [(command.strip(), int(remark.strip().endswith(" 1"))) for command, _, remark in lines]


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "CTCS_ALLURE"}
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", errors="replace")


@pytest.fixture(scope="module")
def ctcs(tmp_path_factory):
    """The wheel in an environment of its own, which borrows only the dependencies, so that no index is needed."""
    home = tmp_path_factory.mktemp("installed")
    python = home / "venv" / SCRIPTS / "python"
    for command in (
        (sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", home, ROOT),
        (sys.executable, "-m", "venv", "--without-pip", home / "venv"),
    ):
        assert (done := run(*command, cwd=home)).returncode == 0, done.stderr
    install = ("--python", python, "install", "--no-deps", "--no-index", *home.glob("*.whl"))
    assert (done := run(sys.executable, "-m", "pip", *install, cwd=home)).returncode == 0, done.stderr
    packages = run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=home).stdout.strip()
    (Path(packages) / "dependencies.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    found = run(python, "-c", "import ctcs_harness; print(ctcs_harness.__file__)", cwd=home).stdout
    assert Path(found.strip()).is_relative_to(home)
    return home / "venv" / SCRIPTS / "ctcs"


def test_both_readmes_show_the_same_commands():
    assert commands("README.zh-CN.md") == commands("README.md")


def test_the_set_up_commands_are_those_that_this_module_and_the_makefile_stand_for():
    assert [command for command, _ in commands("README.md") if not command.startswith("ctcs ")] == [
        "make run",
        "make test",
        "py -m venv .venv",
        r".venv\Scripts\pip install --require-hashes -r requirements.lock",
        r".venv\Scripts\pip install --no-deps .",
        r".venv\Scripts\ctcs run",
    ]
    assert re.search(r"^run: install allure\n\t.*/ctcs run ", (ROOT / "Makefile").read_text(encoding="utf-8"), re.M)


def test_the_first_steps_work_in_order(ctcs, tmp_path):
    folder = tmp_path / "试验 记录"
    folder.mkdir()
    steps = [(command, code) for command, code in commands("README.md") if command.startswith("ctcs ")]
    assert len(steps) > 10
    for command, code in steps:
        done = run(ctcs, *shlex.split(command)[1:], cwd=folder)
        assert done.returncode == code, f"{command}\n{done.stdout}\n{done.stderr}"


def test_the_whole_library_passes_on_the_reference(ctcs, tmp_path):
    done = run(ctcs, "run", "--no-render", cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr
    results = json.loads((tmp_path / "ctcs-results" / "results.json").read_text(encoding="utf-8"))
    decided = [clause for clause in results["clauses"] if clause["method"] in ("test", "data")]
    assert len(decided) == 1611
    assert [clause["id"] for clause in decided if clause["verdict"] != "pass"] == []


@pytest.mark.parametrize(
    "page", sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")]), ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#:\s]*)(?:#([^)]*))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_manual_lists_each_page_once():
    table = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Manual")[2]
    assert sorted(re.findall(r"\(docs/(.*?)\)", table)) == sorted(page.name for page in ROOT.glob("docs/*.md"))
