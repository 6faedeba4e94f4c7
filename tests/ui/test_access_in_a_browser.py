"""In Chromium, the server's own forms work and a page from a second server cannot post."""

import pytest
from flask import Flask, request
from playwright.sync_api import expect

from legalsim_ui.web.app import UPLOAD_BYTES, create_app
from support.browser import chromium
from support.threaded import serving_in_a_thread

pytestmark = pytest.mark.slow
TOKEN = "open-sesame"
DRAFT = "See Lantern Clinic v. Tamarind, (1986) 1 Fict LR 101."
# Chromium sends Sec-Fetch-Site to a loopback address, but over plain HTTP not to a name, as on an office network.
HOSTS = ["127.0.0.1", "chambers.test"]


@pytest.fixture(scope="module")
def browser():
    with chromium("--no-proxy-server", "--host-resolver-rules=MAP * 127.0.0.1") as launched:
        yield launched


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        yield context.new_page()


@pytest.fixture(scope="module")
def port(sample):
    with serving_in_a_thread(create_app(sample, TOKEN, allowed_hosts=["chambers.test"])) as port:
        yield port


@pytest.fixture(scope="module")
def other_port():
    """Serve a page whose form posts to the address in `to`, under the referrer policy in `policy`."""
    app = Flask(__name__)

    @app.get("/")
    def form():
        html = f'<form method="post" action="{request.args["to"]}"><input name="text" value="{DRAFT}"><button>Send'
        return html, {"Referrer-Policy": request.args["policy"]}

    with serving_in_a_thread(app) as port:
        yield port


def submit(page, button):
    """Click the button, and return the answer to the post once the next page has loaded."""
    with page.expect_event("load"), page.expect_response(lambda one: one.request.method == "POST") as posted:
        page.locator(button).first.click()
    return posted.value


@pytest.mark.parametrize("host", HOSTS)
def test_our_own_forms_work_from_signing_in_to_signing_out(page, port, host):
    page.goto(f"http://{host}:{port}/draft")
    page.get_by_label("Access token").fill(TOKEN)
    assert submit(page, "main button").status == 303
    page.locator("#draft textarea").fill(DRAFT)
    answer = submit(page, "#draft button")
    assert answer.status == 200
    assert ("sec-fetch-site" in answer.request.all_headers()) == (host == "127.0.0.1")
    expect(page.locator("main")).to_contain_text("Lantern Clinic")
    assert submit(page, "text=Sign out").status == 303
    expect(page.get_by_role("button", name="Sign out")).to_have_count(0)
    assert page.goto(f"http://{host}:{port}/draft").status == 401


@pytest.mark.parametrize("policy", ["origin", "no-referrer"])
@pytest.mark.parametrize("host", HOSTS)
def test_a_page_on_another_port_cannot_post_for_a_user_who_is_signed_in(page, port, other_port, host, policy):
    site = f"http://{host}:{port}"
    assert page.goto(f"{site}/sign-in?token={TOKEN}").status == 200 and page.url == f"{site}/"
    for path in ("/draft", "/api/v1/check", "/sign-out"):
        page.goto(f"http://{host}:{other_port}/?to={site}{path}&policy={policy}")
        answer = submit(page, "button")
        assert answer.status == 403 and "legalsim" in answer.request.all_headers()["cookie"]
    assert page.goto(site).status == 200


def test_another_name_for_the_same_address_is_refused(page, port):
    assert page.goto(f"http://rebound.test:{port}/sign-in").status == 403
    expect(page.locator("body")).to_contain_text("--allow-host rebound.test")


def test_a_file_past_the_limit_is_refused_before_it_is_sent(page, port, tmp_path):
    page.goto(f"http://127.0.0.1:{port}/sign-in?token={TOKEN}&target=/draft")
    upload = page.locator("#draft input[type=file]")
    for size, message in ((UPLOAD_BYTES + 1, "That is too large to upload: the limit is 25 MB."), (10, "")):
        (tmp_path / f"{size}.txt").write_bytes(bytes(size))
        upload.set_input_files(tmp_path / f"{size}.txt")
        assert upload.evaluate("input => input.validationMessage") == message
