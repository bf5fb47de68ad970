"""The report of a run in a real browser."""

import json
import re

import numpy

from problems import furnace, heat, wall
from reports import ReportTest, in_si, without_temperatures
from support import ROOT, Result
from test_pieces import kiln as kiln_with_waste
from test_preheater import MEAL, tower

HOSTILE = "</script><b>"
LINING = wall(layers=[{"thickness": 0.2, "conductivity": 1.5}], shell={"ambient-temperature": 300, "emissivity": 0.8})


def centres(result: Result, name: str) -> numpy.ndarray:
    return 0.5 * (result.faces[name][1:] + result.faces[name][:-1])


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

        self.click("#case summary")
        place = self.browser.box("#profiles")["top"]
        self.choose_unseen("temperatures", "kelvin")
        self.assertEqual(self.browser.run("return document.getElementById('profiles').getBoundingClientRect().top"),
                         place)
        self.assertEqual(len(self.texts("#profiles .curve")), curves - 1)
        self.assertEqual(len(self.texts("#case details[open]")), 1)
        self.assertNotIn("°C", " ".join(self.texts(".tile, th, svg .title")))
        self.assert_figures_are_the_summary(summary, 30)
        self.assertEqual(self.browser.run("return document.querySelector('[name=field]').value"), "epsilon")

    def test_the_cement_line(self):
        result = self.solve(ROOT / "cases/cement-line.yaml", "mesh.refine=0.3")
        summary = result.summary
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Heat balance", "Line", "Boundaries",
                  "cooler", "kiln", "Convergence", "Case")
        self.assert_figures_are_the_summary(summary, 90)
        curves = set(self.texts("#profiles .legend button"))
        self.assertLessEqual({"Gas", "Bed", "Wall", "Shell", "CaCO₃", "C₃S"}, curves)
        self.assertEqual(self.texts(".tile .label, dt").count("Flame length"), 1)
        self.assertIn("Hood heat, above the cooling air's temperature", self.texts("dt"))
        prefixes = re.findall(r"(?:Radiation|Convection) \((.?)W\)", " ".join(self.texts("#boundaries th")))
        self.assertEqual(prefixes, ["M", "M"])
        self.assert_close("shell", self.heat_account()["kiln: losses"], summary["units"]["kiln"]["heat_lost"], 1e-4)
        returned = re.search("cooler.hood returns (.*?) ·", " ".join(self.texts("#heat text")))
        self.assert_shows(returned[1], summary["units"]["cooler"]["outlets"]["hood"]["heat_sensible"])

    def test_a_plant_of_many_units(self):
        result = self.solve(ROOT / "cases/stove-plant.yaml", "mesh.refine=0.3")
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Heat balance", "Boundaries",
                  *result.summary["units"], "Convergence", "Case")
        self.assertIn("stove: hot blast, mean in time", self.texts(".tile .label"))
        self.assertNotRegex(" ".join(self.texts("th, dt, .tile")), r"\w_\w")

        self.browser.resize(390)
        hidden = """const {scrollWidth, clientWidth, scrollLeft} = document.querySelector(".sankey");
            return scrollWidth - clientWidth - scrollLeft"""
        self.assertGreater(self.browser.run(hidden), 200)
        for _ in range(4):
            self.browser.swipe(".sankey", -150)
        self.assertLess(self.browser.run(hidden), 1)

    def test_a_row_of_units_on_paper(self):
        result = self.solve(ROOT / "cases/gas-path.yaml")
        self.open(result, "Summary", "Heat balance", *result.summary["units"], "Case")
        with self.browser.on_paper():
            self.assert_no_labels_overlap("#heat text")

    def test_a_warm_up_tells_its_means_from_its_end(self):
        result = self.solve(ROOT / "cases/warm-up.yaml", "mesh.refine=0.25", "transient.duration=1 h")
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "In time", "Heat balance",
                  "Boundaries", "Convergence", "Case")
        means = dict(self.browser.run("""const title = Array.from(document.querySelectorAll("#transient h3"))
            .find(({textContent}) => textContent.includes("means over the whole time"));
            return Array.from(title.nextSibling.children,
                item => Array.from(item.children, part => part.textContent))"""))
        self.assert_shows(means["Heat in: fuel"], result.summary["transient"]["fuel"] / 3600)
        self.assertIn("Heat out: stored", means)

    def test_warnings_follow_the_unit_of_temperature(self):
        result = self.solve(ROOT / "cases/recuperator.yaml")
        told = ['wall "900 K" reaches 412 degC, by up to 12.5 K too much', "it is fitted from 300 to 3200 K"]
        (result.folder / "summary.json").write_text(json.dumps({**result.summary, "warnings": told}, indent=2))
        self.kilnflow("report", result.folder)
        self.open(result, "Summary", "Heat balance", *result.summary["units"], "Case")
        self.assertEqual(self.texts("#summary li"), ['wall "900 K" reaches 412 °C, by up to 12.5 K too much',
                                                     "it is fitted from 27 to 2927 °C"])
        self.choose("temperatures", "kelvin")
        self.assertEqual(self.texts("#summary li"), ['wall "900 K" reaches 685 K, by up to 12.5 K too much', told[1]])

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

    def test_a_tower_with_calciner_and_bypass(self):
        self.check_tower(5, bypass="5 %")

    def test_a_dry_line(self):
        result = self.converge(ROOT / "cases/dry-line-1d.yaml")
        self.open(result, "Summary", "Profiles", "Heat balance", "Line", "Flue gas", "cooler", "hood", "kiln", "tower",
                  "Case")
        self.assert_figures_are_the_summary(result.summary, 200)
        self.heat_account()
        header, *rows = self.rows("#line .titled:first-child")
        self.assertEqual(header[1:], ["Whole line", "Preheater", "Kiln", "Cooler"])
        end = [row[0] for row in rows].index("Total in")
        for column in range(1, len(header)):
            for *terms, total in (rows[:end + 1], rows[end + 1:]):
                added = sum(in_si(row[column], "")[0] for row in terms if row[column])
                self.assertAlmostEqual(added, float(total[column]), delta=0.05 * len(rows))

    def test_dust_and_pieces(self):
        case, coal = kiln_with_waste(), "<b> coal"
        case["fuels"] |= {coal: {"like": "bituminous"}}
        case["boundaries"]["waste-air"]["carries"][coal] = {"firing-rate": "0.5 MW"}
        result = self.converge(case)
        self.open(result, "Summary", "Section", "Profiles", "Fuels", "Analytical flame", "Heat balance", "Boundaries",
                  "Convergence", "Case")
        self.assert_figures_are_the_summary(result.summary, 60)
        self.assertEqual([row[0] for row in self.rows("#fuels tbody")], 2 * list(result.summary["fuels"]))
        self.assertEqual(len(self.texts("#fuels .curve")), 2 + 2 + 1)  # burn-out along z and by size; landing
        self.assertIn(f"Burn-out of {coal}", self.texts("#summary .label"))

    def test_a_plain_tower(self):
        self.check_tower(4, calciner=None, gas={"gas": "kiln-gas", "mass-flow": 1.8, "temperature": 1400})

    def check_tower(self, count: int, **more) -> None:
        case = tower(material=MEAL, stages=count, **more)
        case["units"] = {"<script><b>": {key: value for key, value in case["units"]["tower"].items() if value}}
        result = self.converge(case)
        (name, unit), = result.summary["units"].items()
        self.open(result, "Summary", "Heat balance", *["Flue gas"] * ("calciner" not in more), name, "Case")
        self.assert_figures_are_the_summary(result.summary, 40)
        self.assertEqual(len(self.texts("#unit-0 .cyclone")), count)
        drawn = self.browser.run("return Array.from(document.querySelectorAll('svg [data-path]'), "
                                 "({dataset}) => JSON.parse(dataset.path).slice(2).join('.'))")
        self.assertLessEqual({f"stages.{stage}.{figure}" for stage in range(count)
                              for figure in ("T_gas", "draught", "dust")}, set(drawn))
        self.assertEqual("Calciner" in self.texts("#unit-0 svg text"), "calciner_firing_rate" in unit)
        for width in (390, 1280):
            self.browser.resize(width)
            self.assert_no_labels_overlap("#unit-0 svg text")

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
        self.assertIn(without_temperatures(result.summary["failure"]),
                      without_temperatures(self.texts("#summary .notice.bad")[0]))
        self.assert_figures_are_the_summary(result.summary, 20)
