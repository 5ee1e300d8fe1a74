"""Writes docs/steps.md from the step registry. With --check it changes nothing and fails if the page is stale."""

import contextlib
import inspect
import io
import sys
from pathlib import Path

from ctcs_harness.cli.main import main as ctcs
from ctcs_harness.steps.onboard.information.vocabulary import kinds

PAGE = Path(__file__).parents[1] / "docs" / "steps.md"


def page() -> str:
    with contextlib.redirect_stdout(io.StringIO()) as listing:
        ctcs(["steps", "--markdown"])
    lines = [listing.getvalue(), "## Onboard bench: kinds of information\n"]
    for kind in sorted(kinds(), key=lambda kind: (kind.is_modifier, kind.phrase.text)):
        lines.append(f"- `{kind.phrase.text}`" + (" (says how the rest is sent)" if kind.is_modifier else ""))
        if summary := inspect.getdoc(kind.build):
            lines.append("  " + " ".join(summary.split()))
        lines += (f"  - `{{{name}}}`: {syntax.description}" for name, syntax in kind.phrase.arguments.items())
    return "\n".join(lines) + "\n"


def main() -> int:
    text = page()
    if "--check" not in sys.argv:
        PAGE.write_text(text, encoding="utf-8", newline="\n")
    elif not PAGE.is_file() or PAGE.read_text(encoding="utf-8") != text:
        print("docs/steps.md is stale: run make docs", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
