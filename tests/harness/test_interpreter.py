import marshal
import subprocess
import sys

import pytest

from ctcs_harness import generated_code
from ctcs_harness.generated_code import CodeCache

ENUMS_AFTER_TUNING = """
from ctcs_harness.interpreter import tune
tune()
tune()
import enum, http, re

class Awkward(enum.StrEnum):
    name = "n"
    value = "v"
    upper = "u"
    PLAIN = "p"

print(Awkward.name, Awkward.value, Awkward.upper, Awkward.PLAIN, Awkward.PLAIN.name, hasattr(Awkward, "ABSENT"))
print(int(http.HTTPStatus.OK), int(re.RegexFlag.I | re.RegexFlag.M))
"""


def test_every_enum_member_is_still_found_in_a_tuned_process():
    done = subprocess.run([sys.executable, "-c", ENUMS_AFTER_TUNING], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["n", "v", "u", "p", "PLAIN", "False", "200", "10"]


def answer_of(cache, source):
    names = {}
    cache.execute(source, {}, names)
    return names["answer"]


def test_generated_code_is_compiled_once_and_found_by_its_exact_source(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    first = CodeCache(tmp_path / "cache")
    assert answer_of(first, "answer = 1") == 1
    first.save()
    compiled = []
    monkeypatch.setattr(generated_code, "compile", lambda *a: compiled.append(a[0]) or compile(*a), raising=False)
    second = CodeCache(tmp_path / "cache")
    assert [answer_of(second, "answer = 1"), answer_of(second, "answer = 2")] == [1, 2]
    assert compiled == ["answer = 2"]


@pytest.mark.parametrize("content", [b"", b"\xff damaged", marshal.dumps([1]), marshal.dumps({"a": 1})[:-2]])
def test_a_damaged_cache_is_passed_over(tmp_path, content):
    (tmp_path / "cache").write_bytes(content)
    assert answer_of(CodeCache(tmp_path / "cache"), "answer = 3") == 3


@pytest.mark.parametrize(("folder", "forbidden"), [("missing", False), (".", True)])
def test_nothing_is_written_where_python_would_write_no_bytecode(tmp_path, monkeypatch, folder, forbidden):
    monkeypatch.setattr(sys, "dont_write_bytecode", forbidden)
    cache = CodeCache(tmp_path / folder / "cache")
    assert answer_of(cache, "answer = 4") == 4
    cache.save()
    assert not list(tmp_path.iterdir())
