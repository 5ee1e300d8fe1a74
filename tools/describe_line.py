"""Writes the drawings of the shipped lines, the tables in docs/test-line.md, and the example workbook."""

import tempfile
import zipfile
from pathlib import Path

from ctcs_harness.balise_data.drawing import drawing_of
from ctcs_harness.balise_data.from_line import survey_as_sent
from ctcs_harness.balise_data.inputs import read_line
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.workbook import write_tables
from ctcs_reports.line_svg import line_svg

PAGE = Path("docs/test-line.md")
MARK = "<!-- tools/describe_line.py writes the rest of this page. -->\n"
EXAMPLE = Path("examples/balise-data/test-line.xlsx")


def table(title, header, rows):
    lines = [header, "|".join("---" for _ in header.split("|")), *(" | ".join(map(str, row)) for row in rows)]
    return f"\n### {title}\n\n" + "".join(f"| {line} |\n" for line in lines)


def tables(line, network):
    def span(each):
        return each.from_m, each.to_m

    yield "\n## Tables of the test line\n"
    rbcs = [(r.name, *span(r), r.nid_c, r.nid_rbc, r.number) for r in line.rbcs]
    yield table("RBCs", "name | from m | to m | NID_C | NID_RBC | number", rbcs)
    yield table("Level borders", "at m | into CTCS-3", [(b.at_m, b.into_ctcs3) for b in line.level_borders])
    yield table("Stations", "name | from m | to m | CBI", [(s.name, *span(s), s.cbi) for s in line.stations])
    posts = [(c.at_m, network.chainage.name(c.at_m + 0.001), "yes" * c.long_chain) for c in line.chainage]
    yield table("Chainage", "from m | post | long chain", posts)
    kinds = {"neutral": line.neutral_sections, "disaster": line.disaster_areas, "shunting": line.shunting_areas}
    areas = [(a.name, kind, *span(a), ", ".join(a.tracks)) for kind, listed in kinds.items() for a in listed]
    yield table("Areas", "name | kind | from m | to m | tracks", areas)
    speeds = [(*span(s), s.speed_kmh, ", ".join(s.tracks)) for s in line.speeds]
    yield table("Speeds", "from m | to m | km/h | tracks", speeds)
    yield table("Gradients", "from m | to m | ‰, rising down", [(*span(g), g.permille) for g in line.gradients])
    first = f"{line.stations[0].name}-"
    signals = [(s.name, s.kind, s.track, s.at_m, s.direction) for s in line.signals if s.name.startswith(first)]
    yield table("Signals of station A", "name | kind | track | at m | direction", signals)
    routes = [
        (r.name, ", ".join(r.sections), ", ".join(map(" ".join, r.points.items())), r.speed_kmh or "")
        for r in line.routes
        if r.name.startswith(first)
    ]
    yield table("Routes of station A", "name | sections | points | km/h", routes)
    groups = [
        (str(g), g.track, g.at_m, len(g.balises), "/".join(g.roles))
        for g in network.group.values()
        if g.functions.keys() - {"Q", "DW", "JZ", "CZ"}
    ]
    yield table("Groups at borders", "number | track | first balise, m | balises | functions", groups)


def content(workbook):
    """Without the times of saving, which stand in the archive and in the document's properties."""
    if not zipfile.is_zipfile(workbook):
        return None
    with zipfile.ZipFile(workbook) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != "docProps/core.xml"}


def refresh_workbook(survey, path):
    with tempfile.TemporaryDirectory() as folder:
        fresh = Path(folder, path.name)
        write_tables(survey, fresh, in_chinese=True)
        if content(fresh) != content(path):
            path.write_bytes(fresh.read_bytes())


if __name__ == "__main__":
    for name in ("sampler-line", "test-line"):
        line = read_line(Path(f"lab_config/lines/{name}.toml"))
        network = Network(survey_as_sent(line))
        Path(f"docs/{name}.svg").write_text(f"{line_svg(drawing_of(network), {})}\n", encoding="utf-8", newline="\n")
    head = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    PAGE.write_text(head + MARK + "".join(tables(line, network)), encoding="utf-8", newline="\n")
    refresh_workbook(network.survey, EXAMPLE)
