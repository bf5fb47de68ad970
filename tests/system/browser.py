"""Debian's Chromium without a display, for pages that are local files."""

import base64
import json
import os
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-extensions", "--disable-dev-shm-usage",
         "--hide-scrollbars"]


def program(variable: str, name: str) -> str:
    path = os.environ.get(variable) or shutil.which(name)
    if not path:
        raise FileNotFoundError(f"the tests of the report need {name}; install it, or set {variable} to its path")
    return path


class Browser:
    def __enter__(self):
        self.profile = tempfile.TemporaryDirectory(prefix="kilnflow-browser-", ignore_cleanup_errors=True)
        options = webdriver.ChromeOptions()
        options.binary_location = program("KILNFLOW_CHROMIUM", "chromium")
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # it does not start otherwise
        for flag in [*FLAGS, *as_root, f"--user-data-dir={self.profile.name}"]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        options.ignore_local_proxy_environment_variables()
        # A new profile would open the page of a new tab, which looks for a search engine.
        options.add_experimental_option("prefs", {"session": {"restore_on_startup": 4, "startup_urls": ["data:,"]}})
        self.driver = webdriver.Chrome(service=Service(program("KILNFLOW_CHROMEDRIVER", "chromedriver")),
                                       options=options)
        return self

    def __exit__(self, *failure):
        self.driver.quit()
        self.profile.cleanup()

    def command(self, name: str, **parameters):
        return self.driver.execute_cdp_cmd(name, parameters)

    def run(self, script: str, *arguments):
        return self.driver.execute_script(script, *arguments)

    def resize(self, width: int) -> None:
        self.command("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.driver.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0]))")

    def open(self, page: Path, width: int = 1280) -> None:
        self.driver.get("data:,")
        self.resize(width)
        self.console()
        self.requests()
        self.driver.get(page.as_uri())

    def console(self) -> list[str]:
        """The messages since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self) -> list[str]:
        """The addresses that the page has asked for since the last call."""
        events = (json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance"))
        addresses = (event["params"]["request"]["url"] for event in events
                     if event["method"] == "Network.requestWillBeSent")
        return [address for address in addresses if not address.startswith("data:")]

    def box(self, selector: str) -> dict:
        """Of the first such element, in the window, after scrolling to it."""
        return self.driver.execute_async_script("""
            const [selector, done] = arguments, found = document.querySelector(selector);
            found.scrollIntoView({block: "center"});
            requestAnimationFrame(() => setTimeout(() => done(found.getBoundingClientRect().toJSON())));""", selector)

    def point_at(self, selector: str, right: float, down: float) -> str:
        """Moves the mouse to these shares of an element's width and height, and gives the text that appears."""
        box = self.box(selector)
        self.command("Input.dispatchMouseEvent", type="mouseMoved", x=box["x"] + right * box["width"],
                     y=box["y"] + down * box["height"])
        return self.run("const box = document.getElementById('pointer'); return box.hidden ? '' : box.innerText")

    def swipe(self, selector: str, right: int) -> None:
        """Draws a finger from the element's middle by this many pixels."""
        box = self.box(selector)
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.command("Emulation.setTouchEmulationEnabled", enabled=True)
        self.command("Input.dispatchTouchEvent", type="touchStart", touchPoints=[{"x": x, "y": y}])
        for share in (0.25, 0.5, 0.75, 1):
            self.command("Input.dispatchTouchEvent", type="touchMove", touchPoints=[{"x": x + share * right, "y": y}])
        self.command("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.command("Emulation.setTouchEmulationEnabled", enabled=False)

    @contextmanager
    def on_paper(self):
        """The page as it is while it is printed."""
        self.command("Emulation.setEmulatedMedia", media="print")
        self.run("window.dispatchEvent(new Event('beforeprint'))")
        try:
            yield
        finally:
            self.command("Emulation.setEmulatedMedia", media="")
            self.run("window.dispatchEvent(new Event('afterprint'))")

    def screenshot(self, path: Path, selector: str = "body") -> None:
        clip = self.run("""window.scrollTo(0, 0);
            const {x, y, width, height} = document.querySelector(arguments[0]).getBoundingClientRect();
            return {x, y, width, height, scale: 1};""", selector)
        picture = self.command("Page.captureScreenshot", captureBeyondViewport=True, clip=clip)
        path.write_bytes(base64.b64decode(picture["data"]))

    def printed(self) -> bytes:
        """As a PDF on A4."""
        return base64.b64decode(self.command("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)["data"])
