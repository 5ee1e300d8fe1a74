"""Has an installed Allure, 3 or 2, turn the results into one page that makes no outside request."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable
from ctcs_reports.allure_results import ALLURE_RESULTS_NAME, EXECUTOR_NAME, TREE_LABELS, categories
from ctcs_reports.files import cannot_write, write_whole
from ctcs_reports.json_text import json_bytes
from ctcs_reports.notices import TITLE

ALLURE_NAME = "allure"
TIME_LIMIT_S = 600
MAX_ATTACHED_BYTES = 200 * 1024 * 1024
HOW_TO_RENDER = (
    "Allure's extra page was not made, as no renderer was found. After `npm install --global allure@3.18.0`, or with "
    "CTCS_ALLURE set, `ctcs report` makes it from this run."
)

# Allure 3 has no setting for this.
_ANALYTICS = re.compile(r'<script async src="[^"]*googletagmanager[^"]*"></script>\s*<script>.*?</script>', re.S)
_OUTSIDE = re.compile(r"""<(?:script|link|img|iframe)\b[^<>]{0,200}\b(?:src|href)=["']?(?:https?:)?//[^"'\s>]*""")


def render(out_dir: Path) -> Path | None:
    command = _find_renderer()
    if command is None:
        return None
    results = (out_dir / ALLURE_RESULTS_NAME).resolve()
    if not results.is_dir():
        raise BenchError(f"{results}: there are no Allure results to render")
    if sum(path.stat().st_size for path in results.glob("*-attachment*")) > MAX_ATTACHED_BYTES:
        raise BenchError(
            f"over {MAX_ATTACHED_BYTES >> 20} MiB of attachments do not fit one page; use `allure serve {results}`"
        )
    try:
        # A folder of its own keeps the renderer from picking up a configuration, or leaving files behind.
        with tempfile.TemporaryDirectory(prefix="ctcs-allure-", ignore_cleanup_errors=True) as scratch:
            page = _generate(command, results, Path(scratch))
    except OSError as error:
        raise cannot_write(out_dir / ALLURE_NAME, error) from error
    page = _ANALYTICS.sub("", page)
    if outside := _OUTSIDE.search(page):
        raise BenchError(f"{command}: its page would call out, so it was not kept: {printable(outside[0])}")
    target = out_dir / ALLURE_NAME / "index.html"
    write_whole(target, page.encode("utf-8"))
    return target


def _find_renderer() -> str | None:
    named = os.environ.get("CTCS_ALLURE", "").strip().strip('"')
    found = shutil.which(named or "allure")
    if named and not found:
        raise BenchError(f"CTCS_ALLURE names {named}, which is not a command that can be run")
    return str(Path(found).absolute()) if found else None


def _generate(command: str, results: Path, scratch: Path) -> str:
    version = re.search(r"^(\d+)\.\d+", _run(command, ["--version"], scratch), re.M)
    if version and int(version[1]) < 3:
        options = ["--single-file"]
    else:
        (scratch / "allurerc.json").write_bytes(json_bytes(_configuration(results)))
        options = ["--config", "allurerc.json"]
    said = _run(command, ["generate", str(results), *options, "--output", "page"], scratch)
    page = scratch / "page" / "index.html"
    if not page.is_file():
        raise BenchError(f"{command} wrote no page: {said}")
    return page.read_text(encoding="utf-8", errors="replace")


def _configuration(results: Path) -> dict[str, object]:
    try:
        name = json.loads((results / EXECUTOR_NAME).read_bytes())["reportName"]
    except (OSError, ValueError, KeyError, TypeError):
        name = TITLE
    options = {"singleFile": True, "groupBy": TREE_LABELS}
    # Allure 3 takes its categories from here, and Allure 2 from categories.json.
    return {"name": name, "categories": {"rules": categories()}, "plugins": {"awesome": {"options": options}}}


def _run(command: str, arguments: list[str], folder: Path) -> str:
    try:
        done = subprocess.run(
            [command, *arguments],
            cwd=folder,
            env=os.environ | {"ALLURE_NO_ANALYTICS": "true"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=TIME_LIMIT_S,
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise BenchError(f"{command} did not finish within {TIME_LIMIT_S} s") from error
    except OSError as error:
        raise BenchError(f"{command} cannot be started: {error.strerror}") from error
    said = printable(done.stdout.decode("utf-8", "replace").replace("\r", "").strip()[-2000:])
    if done.returncode:
        raise BenchError(f"{command} failed with exit code {done.returncode}: {said}")
    return said
