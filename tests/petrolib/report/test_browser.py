"""The report in headless Chromium, opened from disk."""

import pandas as pd
import pytest


def open_report(visit, results):
    visit.page.goto((results / "report.html").as_uri())
    visit.page.wait_for_selector("#section .scatterlayer .trace", state="attached")
    return visit.page


def open_well(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()
    page.wait_for_selector("#log .annotation-text", state="attached")


def depths_in_view(page):
    base, top = page.evaluate("document.getElementById('log').layout.yaxis.range")
    return top, base


def section_wells(page):
    return page.locator("#section .xtick tspan.line:first-child").all_text_contents()


def click_on_map(page, index):
    page.locator("#map").scroll_into_view_if_needed()
    box = page.locator("#map .point").nth(index).bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.wait_for_selector("#map .hovertext", state="attached")
    name = page.locator("#map .hovertext").text_content().split()[0]
    page.mouse.down()
    page.mouse.up()
    return name


def test_a_reader_goes_to_a_well_zooms_and_reads_its_values(visit, demo):
    page = open_report(visit, demo)
    assert "Synthetic data" in page.inner_text(".synthetic")
    assert not [url for url in visit.requests if "/wells/" in url]

    open_well(page, "SYN-03")
    assert len([url for url in visit.requests if "/wells/" in url]) == 1
    assert page.locator("#log-header .title").all_text_contents()[-5:] == [
        "Lithology",
        "Fluid",
        "Perf.",
        "Tests",
        "QC",
    ]
    top, base = depths_in_view(page)
    box = page.locator("#log").bounding_box()
    across, down = box["x"] + 400, lambda share: box["y"] + share * box["height"]
    page.mouse.move(across, down(0.2))
    page.mouse.down()
    page.mouse.move(across, down(0.6), steps=4)
    page.mouse.up()
    page.wait_for_function(f"document.getElementById('log-top').valueAsNumber > {top + 1}")
    expected = top + 0.2 * (base - top), top + 0.6 * (base - top)
    assert depths_in_view(page) == pytest.approx(expected, abs=1)

    page.mouse.move(across + 300, down(0.3))
    cells = page.locator("#log-readout span").all_text_contents()
    shown = dict(zip(cells[::2], cells[1::2], strict=True))
    curves = pd.read_parquet(demo / "curves").query("well == 'SYN-03'")
    sample = curves.loc[(curves["md"] - float(shown["MD (m)"])).abs().idxmin()]
    assert sample["md"] == pytest.approx(expected[0] + 0.3 * (expected[1] - expected[0]), abs=1)
    assert float(shown["Deep (Ω·m)"]) == pytest.approx(sample["rt"], rel=0.006)
    assert float(shown["SWT (v/v)"]) == pytest.approx(sample["sw"], rel=0.006)
    assert shown["Fluid"].lower().startswith(sample["fluid"])

    page.click("#log-out")
    first, last = depths_in_view(page)
    assert last - first == pytest.approx(0.8 * (base - top), abs=2)


def test_every_page_draws_its_charts(visit, demo):
    page = open_report(visit, demo)
    for name, charts in (("Time-lapse", 1), ("Calibration", 5), ("Quality", 0), ("Settings and inputs", 0)):
        page.get_by_role("link", name=name, exact=True).click()
        page.wait_for_function(f"document.querySelectorAll('.chart.js-plotly-plot').length >= {charts}")
        page.wait_for_load_state()
        assert page.inner_text("h1") == name


def test_the_wells_sort_and_a_section_follows_the_wells_picked_on_the_map(visit, demo):
    page = open_report(visit, demo)
    heading = page.locator("th", has_text="ODT TVDSS")
    heading.click()
    heading.click()
    column = heading.evaluate("cell => cell.cellIndex") + 1
    shown = [float(text) for text in page.locator(f"td:nth-child({column})").all_text_contents() if text]
    picks = pd.read_csv(demo / "contacts.csv")["odt_tvdss"].dropna().sort_values(ascending=False)
    assert shown == pytest.approx(picks.tolist(), abs=0.051)

    page.select_option("#section-line", "Wells that I pick on the map")
    name = click_on_map(page, 2)
    page.wait_for_selector("#section", state="visible")
    assert section_wells(page) == [name]


def test_awkward_names_are_shown_as_their_text(visit, awkward, awkward_names):
    page = open_report(visit, awkward)
    assert "<i>garbled</i>" in page.inner_text(".notice.error >> nth=0")
    assert section_wells(page) == [*awkward_names, "GR only"]
    assert set(awkward_names) <= set(page.locator("td a").all_text_contents())
    assert page.locator("main b, main i").count() == 0

    open_well(page, "井-1")
    for name in ("../x", "=1+1", "<b>A&B</b>"):
        with page.expect_navigation():
            page.click("#well-previous")
        assert page.inner_text("h1").startswith(f"{name} logged")


def test_a_missing_curve_drops_its_track_and_not_the_page(visit, awkward):
    page = open_report(visit, awkward)
    open_well(page, "GR only")
    titles = page.locator("#log-header .title").all_text_contents()
    assert "Gamma ray" in titles
    assert not {"Resistivity", "Density, neutron", "Total differential"} & set(titles)
