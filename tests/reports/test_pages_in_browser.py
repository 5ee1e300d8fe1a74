import shutil
from dataclasses import replace

import pytest
from report_samples import HOSTILE, clause, planned, record, result

from ctcs_reports.files import write_whole
from ctcs_reports.json_text import json_bytes, plain
from ctcs_reports.render import write_reports
from ctcs_reports.trace import Arrow, Sample, Trace

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "msedge"))), None)
MARKUP = "</script><img src=x onerror=alert(1)>"
TRACE = Trace(
    1,
    "bad",
    "onboard",
    (Arrow(900, "radio 0", True, "message 3", ("L_ENDSECTION 4200", MARKUP)), Arrow(950, "recorder", False, "entry")),
    tuple(Sample(1000 * n, 60.0 * n, 200 - n, 200, 205, 215, n > 15, False) for n in range(22)),
)

pytestmark = pytest.mark.skipif(BROWSER is None, reason="no Chromium, Chrome or Edge is on PATH")


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright, of the dev extra, is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=BROWSER)


@pytest.fixture
def opened(browser, tmp_path):
    page, trouble = browser.new_page(), []
    page.set_default_timeout(120_000)
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", lambda message: trouble.append(message.text))
    page.on("dialog", lambda dialog: trouble.append(dialog.message))
    page.on("request", lambda request: request.url.startswith(tmp_path.as_uri()) or trouble.append(request.url))

    def open_report(language):
        write_whole(tmp_path / "evidence/e1/trace.json", json_bytes(plain(TRACE)))
        write_whole(tmp_path / "evidence/e1/capture.pcapng", b"frames")
        run = record(
            [result("good", observed=MARKUP), replace(result("bad", "fail", HOSTILE), evidence="e1")],
            [planned("good", "onboard:6.3.1", name="A tunnel"), planned("bad", "onboard:6.3.10", name=MARKUP)],
            [clause("onboard:6.3.1"), clause("onboard:6.3.10"), clause("rbc:6.3.1")],
        )
        write_reports(run, tmp_path, language)
        page.goto((tmp_path / "index.html").as_uri())
        return page

    yield open_report
    page.close()
    assert trouble == []


def shown(page):
    return page.eval_on_selector_all(".clause:not([hidden])", "rows => rows.map(row => row.id)")


def test_one_click_leads_from_a_clause_to_its_checks_plot_chart_and_capture(opened):
    page = opened("en")
    assert "链路中断" not in page.inner_text("body")
    page.click("a[href='#onboard:6.3.1']")
    cells = page.locator("[id='onboard:6.3.1'] tr.held td")
    cells.first.wait_for()
    assert cells.all_inner_texts() == ["service brake", "applied within 2 s", MARKUP, "-0.5 s", "21.500 s", "1234.5 m"]
    page.click("a[href='#onboard:6.3.10']")
    plot = page.locator(".played img")
    plot.scroll_into_view_if_needed()
    assert plot.evaluate("image => image.decode().then(() => image.naturalWidth)") == 900
    assert page.get_attribute("text=Capture", "href") == "evidence/e1/capture.pcapng"
    page.click("text=Message sequence chart")
    page.click("summary:has-text('message 3')")
    assert page.inner_text("details[open] pre") == f"L_ENDSECTION 4200\n{MARKUP}"
    for drawn in ("speed_kmh", "permitted_kmh", "sbi_kmh", "ebi_kmh", "service_brake", "missed"):
        assert page.locator(f"svg .{drawn}").count() == 1
    assert not page.is_visible("summary:has-text('entry')")
    page.click("label:has-text('recorder')")
    assert page.is_visible("summary:has-text('entry')")
    page.click("a:has-text('onboard:6.3.10')")
    page.wait_for_selector("[id='onboard:6.3.10'] .played")


def test_search_filters_and_printing_in_chinese(opened):
    page = opened("zh")
    assert "Link loss" not in page.inner_text("body")
    for words, expected in (("６。３。１", ["onboard:6.3.1", "rbc:6.3.1"]), ("TUNNEL 链路", ["onboard:6.3.1"])):
        page.fill("#search", words)
        assert shown(page) == expected
    page.fill("#search", "")
    page.check("[name=verdict][value=fail]")
    assert shown(page) == ["onboard:6.3.10"]
    page.emulate_media(media="print")
    assert [page.is_visible(part) for part in ("#filter", "#filtered", ".finding")] == [False, True, True]
