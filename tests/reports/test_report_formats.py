import base64
import hashlib
import json
import re
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from report_samples import HOSTILE, clause, planned, record, result

from ctcs_protocol.errors import BenchError
from ctcs_reports.entries import ReviewResult
from ctcs_reports.render import OUTPUT_NAMES, write_reports
from ctcs_reports.verdicts import Verdict

EVERY_VERDICT = record(
    [result(verdict.value, verdict) for verdict in Verdict],
    [
        *(planned(verdict.value, f"onboard:6.3.{n}") for n, verdict in enumerate(Verdict)),
        planned("left-out", "onboard:6.3.7", selected=False),
    ],
    [clause(f"onboard:6.3.{n}", notes=(f"note {n}",)) for n in range(8)],
)


class Page(HTMLParser):
    def __init__(self, folder):
        super().__init__()
        self.elements, self.text = [], ""
        self.source = (folder / "index.html").read_text(encoding="utf-8")
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def results(folder):
    return json.loads((folder / "results.json").read_bytes())


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("out")
    write_reports(EVERY_VERDICT, folder)
    return folder


def test_output_names_cover_all_that_is_written(out):
    assert {path.name for path in out.iterdir()} < set(OUTPUT_NAMES)


def test_results_json_has_every_clause_and_only_the_selected_scenarios(out):
    document = results(out)
    assert (document["format"], document["exit_code"], document["notices"]) == (1, 1, [])
    assert [(each["method"], each["verdict"], each["scenarios"]) for each in document["clauses"]] == [
        *(("test", verdict, [verdict]) for verdict in Verdict),
        ("test", "not-run", []),
    ]
    assert [each["id"] for each in document["scenarios"]] == list(Verdict)
    contract = {"id": "pass", "name": "The brake comes", "clauses": ["onboard:6.3.0"], "verdict": "pass", "checks": 1}
    assert {key: document["scenarios"][0][key] for key in contract} == contract


def test_junit_blames_the_device_only_for_a_fail(out):
    root = ElementTree.parse(out / "junit.xml").getroot()
    assert [root.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["7", "1", "2", "3"]
    assert [each.get("type") for each in root.iter("error")] == ["inconclusive", "error"]
    assert root.find(".//failure").text.splitlines()[:8] == [
        "clauses: onboard:6.3.1",
        "source: a.feature:7",
        "step: Then the brake is applied",
        "check: service brake",
        "expected: applied within 2 s",
        "observed: released",
        "time: 21.500 s",
        "position: 1234.5 m",
    ]


@pytest.mark.parametrize(("verdict", "counts"), [(Verdict.FAIL, ["1", "1", "0"]), (Verdict.NOT_RUN, ["1", "0", "1"])])
def test_junit_has_the_reviews(tmp_path, verdict, counts):
    run = record(clauses=[clause(method="review"), clause("onboard:6.3.2", "review")])
    write_reports(replace(run, reviews=(ReviewResult("onboard:6.3.1", verdict, "too heavy"),)), tmp_path)
    root = ElementTree.parse(tmp_path / "junit.xml").getroot()
    assert [root.get(key) for key in ("tests", "failures", "skipped")] == counts
    assert root.find(".//testcase/*").get("message") == f"{verdict}: too heavy"


def test_junit_of_a_killed_run_is_not_green(tmp_path):
    write_reports(record([result()], end=None), tmp_path)
    assert ElementTree.parse(tmp_path / "junit.xml").getroot().get("errors") == "1"


def test_the_page_has_a_row_for_each_clause_and_the_facts_of_a_failure(out):
    page = Page(out)
    assert [each["data-verdict"] for _, each in page.elements if "data-verdict" in each] == [*Verdict, "not-run"]
    row = page.text[page.text.index("onboard:6.3.1") : page.text.index("onboard:6.3.2")]
    for fact in ("链路中断", "note 1", "Then the brake is applied", "within 2 s", "released", "21.500 s", "1234.5 m"):
        assert fact in row


def test_a_step_that_broke_without_a_check_still_has_its_time_and_position(tmp_path):
    step = replace(result(verdict="error").steps[1], checks=(), end_ms=3250, position_m=77.0)
    write_reports(record([result(verdict="error", steps=(step,))]), tmp_path)
    for name in ("index.html", "junit.xml"):
        assert re.search(r"3\.250 s.*77\.0 m", (tmp_path / name).read_text(encoding="utf-8"), re.S)


def test_the_page_refers_to_nothing_outside_and_may_run_only_its_own_script(out):
    page = Page(out)
    links = [value for _, each in page.elements for key, value in each.items() if key in ("src", "href")]
    assert links and all(link.startswith(("#", "data:")) for link in links)
    assert "://" not in page.source
    script = re.search(r"<script>(.*)</script>", page.source, re.S)[1]
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = next(each["content"] for _, each in page.elements if "http-equiv" in each)
    assert "default-src 'none'" in policy and f"script-src 'sha256-{digest}'" in policy


def test_a_failure_that_names_no_clause_is_on_the_page(tmp_path):
    write_reports(record([result("s", "fail", "stuck")], [replace(planned(), clauses=())]), tmp_path)
    assert "stuck" in Page(tmp_path).text


@pytest.mark.parametrize("text", [HOSTILE, "</style><img src=x>", "".join(map(chr, range(0x100)))], ids=range(3))
def test_text_from_a_device_stays_text(tmp_path, text):
    run = record([result(text, "fail", text)], [planned(text, name=text)], [clause(notes=(text,))], device=text)
    write_reports(replace(run, header=replace(run.header, lab=text, fault=text)), tmp_path)
    assert ElementTree.parse(tmp_path / "junit.xml").getroot().get("failures") == "1"
    assert results(tmp_path)["scenarios"][0]["name"] == text.replace("\ud800", "\\ud800")
    page = Page(tmp_path)
    assert "img" not in [tag for tag, _ in page.elements]
    assert not set(page.source) & set("\x00\x1b\u202e")
    for path in (tmp_path / "allure-results").glob("*-result.json"):
        assert "<img" not in json.loads(path.read_bytes())["descriptionHtml"]


@pytest.mark.parametrize(
    ("more", "words"),
    [({"reference": True}, "reference"), ({"fault": "dead"}, "dead"), ({"end": None}, "finish")],
)
def test_a_caveat_is_on_top_of_every_format(tmp_path, more, words):
    def tops(run):
        write_reports(run, tmp_path)
        return [
            " ".join(results(tmp_path)["notices"]),
            ElementTree.parse(tmp_path / "junit.xml").getroot().get("name"),
            re.search(r"<h1>.*?<dl", Page(tmp_path).source, re.S)[0],
            json.loads((tmp_path / "allure-results" / "executor.json").read_bytes())["reportName"],
        ]

    assert [words in top.lower() for top in tops(record([result()], **more))] == [True] * 4
    assert [words in top.lower() for top in tops(record([result()]))] == [False] * 4


def test_nothing_of_an_earlier_report_is_left(tmp_path):
    write_reports(EVERY_VERDICT, tmp_path)
    (tmp_path / "allure").mkdir()
    (tmp_path / "allure" / "index.html").touch()
    write_reports(record([result()]), tmp_path)
    assert len(list(tmp_path.glob("allure-results/*-result.json"))) == 1
    assert not (tmp_path / "allure" / "index.html").exists()


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "allure-results").touch()
    with pytest.raises(BenchError, match="allure-results: cannot be written"):
        write_reports(record([result()]), tmp_path)
