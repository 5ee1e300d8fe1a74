"""The template environment of every page. All text is escaped, and a page may run only its own script."""

import base64
import functools
import hashlib
import json
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemBytecodeCache, PackageLoader, StrictUndefined
from jinja2.bccache import Bucket
from markupsafe import Markup, escape

from ctcs_protocol.plaintext import printable
from ctcs_reports.findings import findings, margin, seconds, step_name
from ctcs_reports.verdicts import FINDINGS, Verdict
from ctcs_reports.wording import Wording

_LOADER = PackageLoader("ctcs_reports")


class _Answers(dict[Any, Markup]):
    """A function as a table. In a row that is drawn for every clause, Jinja's calls would take most of the time."""

    def __init__(self, answer: Callable[[Any], Markup]) -> None:
        self._answer = answer

    def __missing__(self, question: Any) -> Markup:
        return self.setdefault(question, self._answer(question))


class _Compiled(FileSystemBytecodeCache):
    """Keeps compiled templates beside the package's own bytecode, and like Python does without where it cannot."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, pickle.PickleError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)


def render_page(template: str, language: str, **values: Any) -> bytes:
    return printable(_environment(language).get_template(template).render(**values)).encode("utf-8")


def json_island(value: object) -> Markup:
    """JSON that cannot end the script element that holds it."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return Markup(text.replace("<", "\\u003c"))


@functools.cache
def _environment(language: str) -> Environment:
    environment = Environment(
        loader=_LOADER,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=_Compiled(str(Path(__file__).with_name("__pycache__"))),
    )

    @functools.cache
    def source(*names: str) -> Markup:
        return Markup("".join(_LOADER.get_source(environment, name)[0] for name in names))

    @functools.cache
    def both(english: str, chinese: str) -> Markup:
        if language == "both":
            return Markup(f'{escape(english)} <span lang="zh">{escape(chinese)}</span>')
        return escape(Wording(language)(english, chinese))

    @functools.cache
    def badge(verdict: str) -> Markup:
        words = both(verdict, Wording("zh").term(verdict))
        return Markup('<b class="verdict {}">{}</b>').format(verdict, words)

    terms = Wording("zh" if language == "zh" else "en")
    environment.globals.update(
        language=language,
        words=Wording(language),
        terms=terms,
        term_of=_Answers(lambda term: escape(terms.term(term))),
        badge_of=_Answers(badge),
        reason_of=_Answers(lambda reason: escape(Wording(language).reason(reason))),
        both_of=_Answers(lambda pair: both(*pair)),
        both=both,
        badge=badge,
        source=source,
        script_hash=_script_hash,
        findings=findings,
        margin=margin,
        seconds=seconds,
        step_name=step_name,
        Verdict=Verdict,
        FINDINGS=FINDINGS,
    )
    return environment


def _script_hash(script: str) -> str:
    return base64.b64encode(hashlib.sha256(script.encode("utf-8")).digest()).decode("ascii")
