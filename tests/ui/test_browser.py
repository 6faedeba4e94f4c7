"""The pages in Chromium, from the real server."""

import json
import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from legalsim_indexer.change import add
from support.needs import missing
from support.serving import serving

MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>"
DRAFT = "The hospital left a swab in the patient. See Lantern Clinic v. Tamarind, (1986) 1 Fict LR 101."
PAGES = [
    "/",
    "/search?q=dying+declaration",
    "/search?like=fictional-pipit&like=fictional-indigo",
    "/search?q=(bail",
    "/search?q=bail&format=authorities",
    "/case/fictional-wick",
    "/case/fictional-quill",
    "/case/nothing",
    "/draft",
    "/compare?a=fictional-kite&b=fictional-flint",
    "/provision?key=s.+302+IPC",
    "/evaluate",
]


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("LEGALSIM_TEST_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        missing("install Chromium, or name it in LEGALSIM_TEST_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking", "--disable-quic"]
        )


@pytest.fixture(scope="module")
def site(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    root = shutil.copytree(sample, folder / "c")
    record = {
        "id": "<b>&'",
        "title": f"Markup {MARKUP} v Das",
        "court": MARKUP,
        "text": f"1. A zebra {MARKUP} under s. 302 IPC.",
    }
    (folder / "markup.jsonl").write_text(json.dumps(record))
    add(root, [folder / "markup.jsonl"])
    with serving(root) as (url, _, _):
        yield url


@pytest.fixture
def page(browser, site):
    with browser.new_context(base_url=site, permissions=["clipboard-read", "clipboard-write"]) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        yield page
        assert not faults


def assert_accessible(page):
    violations = Axe().run(page).response["violations"]
    assert [(found["id"], found["nodes"][0]["html"]) for found in violations] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_search_then_more_like_this_with_keywords_by_keyboard(page):
    page.goto("/")
    expect(page.get_by_role("combobox")).to_be_focused()
    page.keyboard.type("cataract")
    page.keyboard.press("Enter")
    expect(page.locator("mark").first).to_have_text("cataract")
    page.get_by_role("link", name="More like this case").press("Enter")
    expect(page.get_by_role("heading", level=1)).to_contain_text("More like Pipit")
    titles = page.locator(".result h2").all_inner_texts()
    assert "Lantern Clinic v Tamarind" in titles and not any("Marigold" in title for title in titles)
    page.locator("#q").fill('"criminal liability"')
    page.keyboard.press("Enter")
    expect(page.locator(".result h2")).to_have_text(["Dr. Quillfeather v State of Aranya"])


def test_facets_sorting_paging_and_export(page):
    page.goto("/search?q=section")
    page.get_by_role("link", name="Next").click()
    expect(page.locator("ol.results")).to_have_attribute("start", "11")
    page.get_by_role("link", name="Indian Penal Code, 1860", exact=True).click()
    page.get_by_role("link", name="Oldest").click()
    expect(page.locator(".result h2").first).to_contain_text("Emberlal")
    with page.expect_download() as download:
        page.get_by_role("link", name="as CSV").click()
    assert "1,fictional-ember" in download.value.path().read_text()


def test_suggestions(page):
    page.goto("/compare")
    page.get_by_label("First case").press_sequentially("Lantern")
    expect(page.locator("#titles option")).to_have_attribute("value", "fictional-lantern")


def test_a_case_links_to_its_authorities_and_provisions(page):
    page.goto("/case/fictional-cinder")
    page.get_by_role("button", name="Copy the citation").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").startswith(
        "Cinderwala v State of Aranya, (2003) 3 FictLR 351"
    )
    page.locator("#para-3").get_by_role("link", name="Wickram").click()
    expect(page.locator(".warning")).to_contain_text("Said to be overruled in Cinderwala")
    expect(page.locator(".citing")).to_contain_text("is overruled")
    page.locator(".judgment").get_by_role("link", name="Section 302 IPC").click()
    expect(page.get_by_role("link", name="Section 103, Bharatiya Nyaya Sanhita, 2023")).to_be_visible()


def test_check_a_draft(page):
    page.goto("/draft")
    page.get_by_label("Or upload").set_input_files(
        {"name": "d.txt", "mimeType": "text/plain", "buffer": DRAFT.encode()}
    )
    page.get_by_role("button", name="Check").click()
    expect(page.locator(".plain").first).to_contain_text("found Lantern Clinic")
    expect(page.locator(".result h4").first).to_contain_text("Marigold")
    assert page.url.endswith("/draft")
    assert_accessible(page)
    page.get_by_role("button", name="Table of authorities").click()
    expect(page.locator("table").first).to_contain_text("(1986) 1 FictLR 101")


def test_evaluation(page):
    pairs = (
        b"fictional-copper,fictional-tally,0.9\nfictional-kite,fictional-girder,1\nfictional-copper,fictional-wick,0.1"
    )
    page.goto("/evaluate")
    page.get_by_label("Expert pairs").set_input_files({"name": "p.csv", "mimeType": "text/csv", "buffer": pairs})
    page.get_by_label("Every method").check()
    page.get_by_role("button", name="Evaluate").click()
    expect(page.locator(".scatter circle")).to_have_count(3)
    expect(page.locator("table").last.locator("td").first).to_contain_text("Kitewala")
    assert_accessible(page)


def test_markup_stays_text(page):
    page.goto("/")
    page.get_by_role("combobox").fill(f"zebra {MARKUP}")
    page.keyboard.press("Enter")
    expect(page.locator("#q")).to_have_value(f"zebra {MARKUP}")
    for link in ("Markup", "More like this case"):
        assert page.locator("main img, main script").count() == 0
        page.get_by_role("link", name=link).first.click()
        expect(page.get_by_role("heading", level=1)).to_contain_text(MARKUP)


@pytest.mark.parametrize("width", [1280, 360])
def test_every_page_is_accessible_fits_and_is_marked_fictional(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    for path in PAGES:
        page.goto(path)
        assert_accessible(page)
        page.emulate_media(media="print")
        expect(page.locator(".fiction")).to_be_visible()
        expect(page.get_by_role("navigation", name="Main")).to_be_hidden()
        page.emulate_media(media="screen")
