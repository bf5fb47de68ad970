"""report.html in a real browser. KILNFLOW_SCREENSHOTS names a folder for pictures of each page, wide and narrow."""

import json
import os
import re
from decimal import Decimal
from pathlib import Path

import numpy
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from browser import Browser
from problems import VerificationTest, furnace, heat, wall
from support import KILN, ROOT, Result

HOSTILE = "</script><b>"
LINING = wall(layers=[{"thickness": 0.2, "conductivity": 1.5}], shell={"ambient-temperature": 300, "emissivity": 0.8})
PREFIXES = {"k": 1e3, "M": 1e6, "G": 1e9}
FACTORS = {"%": 0.01, "t/h": 1 / 3.6, "Nm³/h": 1 / 3600, "min": 60, "h": 3600, "mg/kg": 1e-6}


def in_si(text: str, units: str | None = None) -> tuple[float, float]:
    """A figure as it is shown, and half of its last digit."""
    number, _, own = text.replace("−", "-").replace("\xa0", " ").strip().partition(" ")
    units = own if units is None else units
    factor = PREFIXES[units[0]] if re.match("[kMG](W|J|Pa)", units) else FACTORS.get(units, 1)
    rounding = 0.5001 * 10.0 ** Decimal(number).as_tuple().exponent
    return float(number) * factor + (273.15 if units == "°C" else 0), rounding * factor


def centres(result: Result, name: str) -> numpy.ndarray:
    return 0.5 * (result.faces[name][1:] + result.faces[name][:-1])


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
            self.assertIn(warning, self.texts("#summary li"))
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
                expected = expected[key]
            enters = path[0] == "boundaries" and summary["boundaries"][path[1]]["type"] == "inlet"
            with self.subTest(path):
                self.assert_shows(text, -expected if enters and re.match("mass_|heat_", path[2]) else expected, units)

    def heat_account(self) -> dict[str, float]:
        """In W. Every part of the plant must balance by itself."""
        rows = self.rows("#heat")
        account = {name: in_si(value, rows[0][1])[0] for name, value, _ in rows if name}
        self.assertNotIn("not accounted", " ".join(self.texts("#heat")))
        self.assertAlmostEqual(account["Total out"] / account["Total in"], 1, delta=3e-4)
        return account


class Runs(ReportTest):
    def test_a_flame(self):
        case = furnace()
        case["boundaries"] = {HOSTILE if name == "lining" else name: LINING if name == "lining" else boundary
                              for name, boundary in case["boundaries"].items()}
        result = self.converge(case)
        summary, fields = result.summary, result.fields
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Heat balance", "Boundaries",
                  "Convergence", "Case")
        self.assert_figures_are_the_summary(summary, 30)

        self.assertIn(f"Hottest shell of {HOSTILE}", self.texts(".tile .label"))
        self.assertIn(HOSTILE, self.texts("#boundaries td"))
        self.assertIn(HOSTILE, self.texts("#case pre")[0])
        self.assertEqual(self.texts("#page b, #page script"), [])

        account = self.heat_account()
        self.assert_close("exit", account["exit"], summary["boundaries"]["exit"]["heat_sensible"], 1e-4)
        self.assert_close("wall", sum(watts for name, watts in account.items() if name.startswith(HOSTILE)),
                          heat(summary["boundaries"][HOSTILE]), 1e-4)

        row, column = (numpy.searchsorted(result.faces[name], at) - 1 for name, at in (("z", 1.8), ("r", 0.15)))
        place = centres(result, "z")[row] / 6, 0.5 - centres(result, "r")[column] / 0.6
        for name, title in (("temperature", "Temperature"), ("velocity_z", "Axial velocity")):
            self.choose("field", name)
            self.assert_shows(self.pointed("#section .target", *place)[title], fields[name][row, 0, column])

        front, box = self.browser.box("#section .front"), self.browser.box("#section .target")
        tip = 6 * (front["right"] - box["left"]) / box["width"]
        self.assertAlmostEqual(tip, summary["flame"]["length"], delta=0.03)
        self.click("[name=front]")
        self.assertEqual(self.texts("#section .front"), [])
        self.click("[name=to-scale]")
        box = self.browser.box("#section .target")
        self.assertAlmostEqual(box["height"], box["width"] / 10, delta=1)
        self.choose("part", "0,0.5")
        self.assertAlmostEqual(in_si(self.pointed("#section .target", 0.99, 0.5)["z"])[0], 3, delta=0.2)
        self.choose("field", "epsilon")
        ticks = [in_si(text)[0] for text in self.texts("#section .colour-bar .tick")]
        numpy.testing.assert_allclose(numpy.diff(numpy.log10(ticks)), 1)

        axial = result.table("axial.csv")
        middle = len(axial["z"]) // 2
        shown = self.pointed("#profiles .target", (axial["z"][middle] - axial["z"][0]) / numpy.ptp(axial["z"]), 0.5)
        self.assert_shows(shown["Gas, mixed mean"], axial["T_mean"][middle])
        curves = len(self.texts("#profiles .curve"))
        self.click("#profiles .legend button")
        self.assertEqual(len(self.texts("#profiles .curve")), curves - 1)

        self.choose("temperatures", "kelvin")
        self.assertNotIn("°C", " ".join(self.texts(".tile, th, svg .title")))
        self.assert_figures_are_the_summary(summary, 30)
        self.assertEqual(self.browser.run("return document.querySelector('[name=field]').value"), "epsilon")

    def test_the_cement_line(self):
        result = self.solve(ROOT / "cases/cement-line.yaml", "mesh.refine=0.3")
        summary = result.summary
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Heat balance", "Boundaries", "cooler",
                  "kiln", "Convergence", "Case")
        self.assert_figures_are_the_summary(summary, 90)
        curves = set(self.texts("#profiles .legend button"))
        self.assertLessEqual({"Gas", "Bed", "Wall", "Shell", "CaCO₃", "C₃S"}, curves)
        self.assert_close("shell", self.heat_account()["kiln: losses"], summary["units"]["kiln"]["heat_lost"], 1e-4)
        returned = re.search("cooler.hood returns (.*?) ·", " ".join(self.texts("#heat text")))
        self.assert_shows(returned[1], summary["units"]["cooler"]["outlets"]["hood"]["heat_sensible"])

    def test_a_kiln_in_three_dimensions(self):
        result = self.solve(ROOT / "cases/kiln-3d.yaml", "mesh.refine=0.25", "mesh.theta.cells=10",
                            "solver.max-iterations=8", ranks=2, code=3)
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Unrolled wall", "Heat balance",
                  "Boundaries", "Convergence", "Case")
        self.assert_figures_are_the_summary(result.summary, 30)
        self.assertIn("The run did not converge.", self.texts("#summary strong"))

        walls = result.group("walls")
        hottest = numpy.nanargmax(walls["shell_temperature"])
        z, theta = walls["z"][hottest].mean(), numpy.degrees(walls["theta"][hottest].mean())
        lining = result.summary["boundaries"]["lining"]
        self.assertEqual(walls["shell_temperature"][hottest], lining["shell_temperature"])
        told = re.search(r"Hottest shell of lining.*?z\s=\s(.*?), θ\s=\s(.*?)°", " ".join(self.texts(".tile")))
        self.assert_shows(told[1], z)
        self.assert_shows(told[2], theta)
        self.assert_shows(self.pointed("#shell .target", z / 50, 1 - theta / 360)["Shell temperature"],
                          walls["shell_temperature"][hottest])
        self.choose("wall", "temperature")
        bed = self.pointed("#shell .target", 0.5, 1 - 306 / 360)
        self.assertAlmostEqual(in_si(bed["Temperature of the inner surface"])[0], 1300 + 273.15, delta=30)

        def assert_is_a_cell(shown: dict[str, str], along: float) -> None:
            """A plane that lies on a face shows the cell after it."""
            place = along, numpy.radians(float(shown["θ"][:-1]) + 0.01), in_si(shown["r"])[0]
            cell = tuple(abs(centres(result, name) - at).argmin() for name, at in zip(("z", "theta", "r"), place))
            self.assert_shows(shown["Temperature"], result.fields["temperature"][cell])

        for plane in "01":
            self.choose("plane", plane)
            for down in (0.3, 0.7):
                shown = self.pointed("#section .target", 0.2, down)
                assert_is_a_cell(shown, in_si(shown["z"])[0])
        shown = self.pointed(".discs .target", 0.5, 0.25)
        self.assertEqual(shown["θ"], "90°")
        assert_is_a_cell(shown, in_si(self.texts(".discs figcaption")[0].removeprefix("z = "))[0])
        self.assertEqual(self.pointed(".discs .target", 0.76, 0.87)["Temperature"], "solid")

    def test_a_lone_unit(self):
        result = self.solve(ROOT / "cases/recuperator.yaml")
        (name, unit), = result.summary["units"].items()
        self.open(result, "Summary", "Heat balance", name, "Case")
        self.assert_figures_are_the_summary(result.summary, 20)
        self.heat_account()
        elements = result.table(unit["files"]["elements"])
        self.choose(unit["files"]["elements"], "T_wall")
        self.assert_shows(self.pointed(".map .target", 0.005, 0.995)["Wall: temperature"], elements["T_wall"][0])
        self.assertTrue(self.browser.printed().startswith(b"%PDF"))

    def test_a_unit_in_time(self):
        result = self.solve(ROOT / "cases/batch-load.yaml")
        (name, unit), = result.summary["units"].items()
        self.open(result, "Summary", "Heat balance", name, "Case")
        self.assert_close("stored", self.heat_account()[f"{name}: stored"], unit["heat_terms"]["stored"], 1e-4)
        section = result.table(unit["files"]["section"])
        self.assert_shows(self.pointed(".map .target", 0.999, 0.003)["Temperature"], section["T"][-1])

    def test_a_diverged_run(self):
        result = self.solve(self.write(furnace(lining=wall(heat_flux=1e6))), code=4)
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Heat balance", "Boundaries",
                  "Convergence", "Case")
        self.assertIn(result.summary["failure"], self.texts("#summary .notice.bad")[0])
        self.assert_figures_are_the_summary(result.summary, 20)

    def test_a_study(self):
        key = "boundaries.lining.temperature"
        (self.folder / "study.yaml").write_text(
            f"case: {json.dumps(str(KILN))}\nset: {{mesh.refine: 0.25}}\nvary: {{{key}: [1300 K, 1100 K, 1500 K]}}\n")
        self.kilnflow("study", "study.yaml", "--out", "out")
        result = Result(self.folder / "out")
        self.open(result, "Summary", "Comparison", "Profiles", "Cases")
        cases = [Result(result.folder / case["folder"]).summary for case in result.summary["cases"]]
        columns = self.browser.run("return Array.from(document.querySelectorAll('#cases th'), th => ({...th.dataset}))")
        place = [column["column"] for column in columns].index("flame.peak_temperature")
        for row, case in zip(self.rows("#cases tbody"), cases, strict=True):
            self.assert_shows(row[place], case["flame"]["peak_temperature"], columns[place]["units"])
        self.click(f"#cases th[data-column='{key}'] button")
        self.assertEqual([row[0] for row in self.rows("#cases tbody")], ["1", "0", "2"])
        link = self.browser.run("return document.querySelector('#cases a').href")
        self.assertEqual(link, (result.folder / result.summary["cases"][1]["folder"] / "report.html").as_uri())

        self.choose("result", "boundaries.exit.temperature")
        self.assertEqual(len(self.texts("#comparison .mark")), 3)
        shown = self.browser.point_at("#comparison .mark", 0.5, 0.5).splitlines()[-1]
        self.assert_shows(shown, cases[1]["boundaries"]["exit"]["temperature"])
        self.assertEqual(len(self.texts("#profiles .curve")), 3)
