"""The page's first frame beside an empty page's, taking turns: page.py target/checkbit.html

Each is the time from the start of navigation to the frame that first shows text.
"""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

ROUNDS = 21
EMPTY = "<!DOCTYPE html><title>empty</title><p>x</p><script>performance.mark('first frame')</script>"
WATCHER = """window.painted = new Promise((resolve) => new PerformanceObserver(() =>
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())))).observe({ type: "mark" }))"""


def first_frame(browser: Browser, address: str) -> float:
    with browser.new_context() as context:
        context.add_init_script(WATCHER)
        page = context.new_page()
        page.goto(address)
        return page.evaluate("painted")


with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
    empty = Path(folder, "empty.html")
    empty.write_text(EMPTY)
    own = Path(sys.argv[1]).resolve().as_uri()
    addresses = {"an empty page": empty.as_uri(), "the home screen": own, "a division": f"{own}#crc 10101 100101"}
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    rounds = [[first_frame(browser, address) for address in addresses.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds)]
    for name, median in zip(addresses, medians):
        print(f"{name:16} {median:5.0f} ms  {median / medians[0]:.1f} times")
