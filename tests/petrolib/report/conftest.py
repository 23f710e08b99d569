import os
import shutil
from dataclasses import dataclass, field

import pytest
from fields import SETTINGS, log_curves, make_field, write, write_log

import wellsat
from wellsat.petrolib.synthetic import write_field

AWKWARD_NAMES = ("<b>A&B</b>", "=1+1", "../x", "井-1", "007", "</script>$x^$")
_QUIET_CHROMIUM = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="session")
def awkward_names():
    return AWKWARD_NAMES


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The results folder of a small demo field, with its Monte Carlo on."""
    folder = tmp_path_factory.mktemp("report-demo")
    field_file = write_field(folder / "field", wells=8)
    write(field_file, field_file.read_text() + "\n[uncertainty]\nenabled = true\ndraws = 20\n")
    return wellsat.run(field_file, folder / "results").folder


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    """Results for wells with awkward names, one that has only a gamma ray, and one that fails."""
    folder = tmp_path_factory.mktemp("report-awkward")
    rows = [
        f"{name},logs/{number}.las,{2010 + number},25,{500 * number},{100 * number}"
        for number, name in enumerate([*AWKWARD_NAMES, "GR only", "<i>garbled</i>"])
    ]
    settings = SETTINGS.replace("report = false", "").replace("excel = false", "")
    wells = "\n".join(["well,logs,logged,kb,x,y", *rows])
    field_file = make_field(folder / "field", AWKWARD_NAMES, settings, wells_table=wells)
    gamma = {name: log_curves()[name] for name in ("DEPT", "GR")}
    write_log(folder / "field" / "logs" / f"{len(AWKWARD_NAMES)}.las", "GR only", gamma)
    write(folder / "field" / "logs" / f"{len(AWKWARD_NAMES) + 1}.las", "no log at all")
    with pytest.warns(UserWarning, match="garbled"):
        return wellsat.run(field_file, folder / "out" / "results").folder


@pytest.fixture(scope="module")
def browser():
    """Closed with its module: Playwright keeps an event loop running, which would upset other tests."""
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if chromium is None:
        reason = "there is no Chromium on PATH to open the report in"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET_CHROMIUM)


@dataclass
class Visit:
    page: object
    requests: list = field(default_factory=list)
    errors: list = field(default_factory=list)


@pytest.fixture
def visit(browser):
    """A laptop's window. The test fails if a page logs an error or asks for anything but a file."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(120_000)
    seen = Visit(page)
    page.on("request", lambda request: seen.requests.append(request.url))
    page.on("requestfailed", lambda request: seen.errors.append(request.url))
    page.on("pageerror", lambda error: seen.errors.append(error.message))
    page.on("console", lambda message: message.type == "error" and seen.errors.append(message.text))
    yield seen
    page.close()
    assert seen.errors == []
    assert seen.requests
    assert [url for url in seen.requests if not url.startswith("file:")] == []
