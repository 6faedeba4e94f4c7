"""The machine's own Chromium, under Playwright."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from support.needs import missing


@contextmanager
def chromium(*options):
    """Yield a running browser, started with these further command-line options."""
    program = os.environ.get("LEGALSIM_TEST_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        missing("install Chromium, or name it in LEGALSIM_TEST_CHROMIUM")
    with sync_playwright() as playwright:
        arguments = ["--disable-background-networking", "--disable-quic", *options]
        yield playwright.chromium.launch(executable_path=program, args=arguments)
