"""The default path with nothing POSIX-only, a GBK console, and a folder with Chinese characters and spaces."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from ctcs_harness.paths import LAB_CONFIG_DIR

CLAUSE = "onboard:6.3.1.2"
CTCS = (sys.executable, "-m", "ctcs_harness")
ENVIRONMENT = os.environ | {"PYTHONIOENCODING": "gbk", "PYTHONUTF8": "0"}
if sys.platform != "win32":
    ENVIRONMENT["PYTHONPATH"] = str(Path(__file__).with_name("like_windows"))
SERVED_LAB = """\
format = 1
name = "二号台"
extends = "reference-onboard"
[onboard]
link.port = {port}
declared.train = '车型\\动车组 16.toml'
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "试验 资料").mkdir()
    return tmp_path / "试验 资料"


def ctcs(folder, *words):
    done = subprocess.run([*CTCS, *words], cwd=folder, env=ENVIRONMENT, capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (0, b""), done.stdout
    return done.stdout.decode("gbk")


def test_the_imitation_takes_hold():
    probe = "import os, signal; print(hasattr(os, 'fork'), hasattr(signal, 'SIGKILL')); import fcntl"
    done = subprocess.run([sys.executable, "-c", probe], env=ENVIRONMENT, capture_output=True, check=False)
    assert done.stdout.split() == [b"False", b"False"]
    assert b"ModuleNotFoundError" in done.stderr


@pytest.mark.parametrize(("lab", "processes"), [("reference", "2"), ("reference-tcp", "1")])
def test_run(folder, lab, processes):
    said = ctcs(folder, "run", CLAUSE, "--lab", lab, "-j", processes, "--no-render", "--out", "第 1 天")
    assert re.search(r"Scenarios: ([2-9]|\d\d) pass \(", said) and "第 1 天" in said


def test_audit(folder):
    assert '"caught_by"' in ctcs(folder, "audit", f"{CLAUSE}.b", "-j", "2", "--json")


def test_serve_run_and_report(folder):
    (folder / "车型").mkdir()
    (folder / "车型" / "动车组 16.toml").write_bytes((LAB_CONFIG_DIR / "trains" / "emu-16.toml").read_bytes())
    serve = [*CTCS, "serve", "onboard", "--exit-with-stdin"]
    with subprocess.Popen(serve, cwd=folder, env=ENVIRONMENT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        port = int(re.search(rb"listening on 127\.0\.0\.1:(\d+)", server.stdout.readline())[1])
        (folder / "台架.toml").write_text(SERVED_LAB.format(port=port), encoding="gbk", newline="\r\n")
        ctcs(folder, "run", CLAUSE, "--lab", "台架.toml", "--operator", "王工", "--no-render", "--out", "第 1 天")
    ctcs(folder, "report", "第 1 天", "--no-render", "--out", "最终 报告")
    page = (folder / "最终 报告" / "index.html").read_text(encoding="utf-8")
    assert "二号台" in page and "王工" in page
