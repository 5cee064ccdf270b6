"""Starts the real server, and drives its page in Chromium."""

import json
import shutil
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import sync_playwright

_DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.dispatchEvent(new DragEvent("drop", {dataTransfer, cancelable: true}));
}"""


@contextmanager
def served(*arguments, home=None):
    """Gives its address."""
    command = [sys.executable, "-m", "bbs_check", "serve", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, cwd=home, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.kill()


def ask(address, path, body=None, headers=(), **query):
    """The status and the text of the answer. A dict is sent as JSON."""
    parts = urlsplit(address)
    own = {"X-Token": parts.query.removeprefix("token="), "Content-Type": "application/json"} | dict(headers)
    connection = HTTPConnection(parts.netloc, timeout=120)
    body = json.dumps(body) if isinstance(body, dict) else body
    connection.request("GET" if body is None else "POST", f"{path}?{urlencode(query)}", body, own)
    answer = connection.getresponse()
    return answer.status, answer.read().decode()


class Reviewer:
    """Each action waits until the page has been drawn again."""

    def __init__(self, page):
        self.page = page

    @contextmanager
    def _drawn_again(self):
        self.page.evaluate("document.querySelector('main').ariaBusy = null")
        yield
        self.page.wait_for_selector("main[aria-busy=false]", state="attached")

    def click(self, selector):
        with self._drawn_again():
            self.page.click(selector)

    def choose(self, selector, label):
        with self._drawn_again():
            self.page.select_option(selector, label=label)

    def type(self, selector, words):
        with self._drawn_again():
            self.page.fill(selector, words)
            self.page.keyboard.press("Tab")

    def press(self, key):
        with self._drawn_again():
            self.page.keyboard.press(key)

    def drop(self, path):
        with self._drawn_again():
            self.page.evaluate(_DROP, [path.name, list(path.read_bytes())])

    @property
    def counts(self):
        shown = self.page.locator("[data-count]").all()
        return {own.get_attribute("data-count"): int(own.inner_text().replace(",", "")) for own in shown}


@contextmanager
def reviewer(address):
    """At the size of a small laptop's window. A script error, or a request to anywhere else, is a fault."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, faults = browser.new_page(viewport={"width": 1366, "height": 660}), []
        page.set_default_timeout(120_000)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda own: urlsplit(address).netloc in own.url or faults.append(own.url))
        page.goto(address)
        page.wait_for_selector("main[aria-busy=false]")
        yield Reviewer(page)
        browser.close()
        assert not faults
