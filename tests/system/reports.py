"""For tests of report.html. KILNFLOW_SCREENSHOTS names a folder for pictures of each page, wide and narrow."""

import itertools
import os
import re
from decimal import Decimal
from pathlib import Path

from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from browser import Browser
from problems import VerificationTest
from support import Result

PREFIXES = {"k": 1e3, "M": 1e6, "G": 1e9}
FACTORS = {"%": 0.01, "t/h": 1 / 3.6, "t/d": 1 / 86.4, "Nm³/h": 1 / 3600, "min": 60, "h": 3600, "mg/kg": 1e-6,
           "ppm": 1e-6}


def in_si(text: str, units: str | None = None) -> tuple[float, float]:
    """A figure as it is shown, and half of its last digit."""
    number, _, own = text.replace("−", "-").replace("\xa0", " ").strip().partition(" ")
    units = own if units is None else units
    factor = PREFIXES[units[0]] if re.match("[kMG](W|J|Pa)", units) else FACTORS.get(units, 1)
    rounding = 0.5001 * 10.0 ** Decimal(number).as_tuple().exponent
    return float(number) * factor + (273.15 if units == "°C" else 0), rounding * factor


def without_temperatures(message: str) -> str:
    """The page gives those in its own unit."""
    return re.sub(r"-?[\d.]+( to -?[\d.]+)? (K|degC|°C)", "", message)


class ReportTest(VerificationTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())

    def open(self, result: Result, *sections: str) -> None:
        """Checks what holds for every report, wide and narrow."""
        self.page = result.folder / "report.html"
        self.browser.open(self.page)
        self.addCleanup(self.assert_quiet)
        self.assertEqual(self.texts("section h2"), list(sections))
        self.assertEqual(self.texts("header .status"), [result.summary["status"].replace("-", " ")])
        for warning in result.summary["warnings"]:
            self.assertIn(without_temperatures(warning), map(without_temperatures, self.texts("#summary li")))
        for width in (390, 1280):
            self.browser.resize(width)
            self.assertLessEqual(self.browser.run("return document.documentElement.scrollWidth"), width)
            self.assertNotRegex(self.browser.run("return document.getElementById('page').innerHTML"),
                                r"NaN|undefined|Infinity|\[object")
            if folder := os.environ.get("KILNFLOW_SCREENSHOTS"):
                self.browser.screenshot(Path(folder) / f"{self._testMethodName}-{width}.png")

    def assert_quiet(self) -> None:
        self.assertEqual(self.browser.console(), [])
        self.assertEqual(self.browser.requests(), [self.page.as_uri()])

    def texts(self, selector: str) -> list[str]:
        return self.browser.run("""return Array.from(document.querySelectorAll(arguments[0]),
            found => found.tagName == "H2" ? found.firstChild.textContent : found.textContent)""", selector)

    def rows(self, selector: str) -> list[list[str]]:
        return self.browser.run("""return Array.from(document.querySelectorAll(arguments[0]),
            row => Array.from(row.cells, cell => cell.textContent))""", selector + " tr")

    def choose(self, name: str, value: str) -> None:
        Select(self.browser.driver.find_element(By.NAME, name)).select_by_value(value)

    def choose_unseen(self, name: str, value: str) -> None:
        """Without scrolling to the control."""
        self.browser.run("""const list = document.getElementsByName(arguments[0])[0];
            list.value = arguments[1];
            list.dispatchEvent(new Event("change"));""", name, value)

    def click(self, selector: str) -> None:
        self.browser.box(selector)
        self.browser.driver.find_element(By.CSS_SELECTOR, selector).click()

    def pointed(self, selector: str, right: float, down: float) -> dict[str, str]:
        lines = self.browser.point_at(selector, right, down).splitlines()
        return dict(zip(lines[::2], lines[1::2], strict=True))

    def assert_shows(self, text: str, expected: float, units: str | None = None) -> None:
        value, rounding = in_si(text, units)
        self.assertLessEqual(abs(value - expected), rounding + 1e-7 * abs(expected), text)

    def assert_figures_are_the_summary(self, summary: dict, least: int) -> None:
        figures = self.browser.run("""return Array.from(document.querySelectorAll("[data-path]"),
            ({dataset, textContent}) => [JSON.parse(dataset.path), textContent, dataset.units])""")
        print(f"{len(figures)} figures compared with summary.json", flush=True)
        self.assertGreaterEqual(len(figures), least)
        for path, text, units in figures:
            expected = summary
            for key in path:
                expected = expected[int(key) if isinstance(expected, list) else key]
            enters = path[0] == "boundaries" and summary["boundaries"][path[1]]["type"] == "inlet"
            units = "" if path[-1] == "ppm" else units  # the summary has it so
            with self.subTest(path):
                self.assert_shows(text, -expected if enters and re.match("mass_|heat_", path[2]) else expected, units)

    def assert_no_labels_overlap(self, selector: str) -> None:
        boxes = self.browser.run("""return Array.from(document.querySelectorAll(arguments[0]),
            text => ({...text.getBoundingClientRect().toJSON(), words: text.textContent}))""", selector)
        self.assertGreater(len(boxes), 5)
        for one, other in itertools.combinations(boxes, 2):
            across = min(one["right"], other["right"]) - max(one["left"], other["left"])
            down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
            self.assertFalse(across > 0 and down > 3, (one["words"], other["words"]))  # a box exceeds its letters

    def heat_account(self) -> dict[str, float]:
        """In W. Every part of the plant must balance by itself."""
        rows = self.rows("#heat")
        account = {name: in_si(value, rows[0][1])[0] for name, value, _ in rows if name}
        self.assertNotIn("not accounted", " ".join(self.texts("#heat")))
        self.assertAlmostEqual(account["Total out"] / account["Total in"], 1, delta=3e-4)
        return account
