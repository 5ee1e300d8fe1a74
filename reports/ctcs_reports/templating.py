"""The template environment of every page. All text is escaped, and a page may run only its own script."""

import base64
import functools
import hashlib
import json
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ctcs_protocol.plaintext import printable
from ctcs_reports.evidence import findings, margin, seconds, step_name
from ctcs_reports.verdicts import FINDINGS, Verdict
from ctcs_reports.wording import Wording

_LOADER = PackageLoader("ctcs_reports")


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
    )

    @functools.cache
    def source(*names: str) -> Markup:
        return Markup("".join(_LOADER.get_source(environment, name)[0] for name in names))

    @functools.cache
    def both(english: str, chinese: str) -> Markup:
        if language == "both":
            return Markup('{} <span lang="zh">{}</span>').format(english, chinese)
        return Markup.escape(Wording(language)(english, chinese))

    @functools.cache
    def badge(verdict: str) -> Markup:
        words = both(verdict, Wording("zh").term(verdict))
        return Markup('<b class="verdict {}">{}</b>').format(verdict, words)

    environment.globals.update(
        language=language,
        words=Wording(language),
        terms=Wording("zh" if language == "zh" else "en"),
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
