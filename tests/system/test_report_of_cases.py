"""The reports of a study and of `kilnflow compare` in a real browser."""

import csv
import json

from reports import ReportTest
from support import COARSE, KILN, ROOT, Result

COOLER = ROOT / "cases/cooler.yaml"
STORED = ROOT / "tests/system/stored/141bf25"
A4_WIDTH = 703  # pixels between the margins


class Studies(ReportTest):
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

    def test_the_study_of_nitric_oxide(self):
        text = (ROOT / "cases/studies/low-nox.yaml").read_text()
        (self.folder / "study.yaml").write_text(
            text.replace("../low-nox.yaml", json.dumps(str(ROOT / "cases/low-nox.yaml"))).replace(": 0.6", ": 0.3"))
        self.kilnflow("study", "study.yaml", "--out", "out")
        result = Result(self.folder / "out")
        self.open(result, "Summary", "Comparison", "Profiles", "Cases")
        cases = [Result(result.folder / case["folder"]) for case in result.summary["cases"]]
        header, *rows = self.rows("#cases")
        self.assertIn("flame: length (m)", header)
        for row, case in zip(rows, cases, strict=True):
            self.assert_shows(row[header.index("flue gas: NO (ppm)")], case.summary["flue"]["total"]["NO"]["ppm"], "")
            self.assertEqual("warning" in row[1], bool(case.summary["warnings"]))
        self.assertTrue(any(case.summary["warnings"] for case in cases))

        with self.browser.on_paper():
            self.browser.resize(A4_WIDTH)
            self.assertLessEqual(self.browser.run("return document.documentElement.scrollWidth"), A4_WIDTH)
            self.assertEqual(set(self.texts(".on-paper th")), set(header))
            self.assertEqual(self.browser.run("""return Array.from(document.querySelectorAll(".on-paper td"))
                .filter(cell => cell.scrollWidth > cell.clientWidth).length"""), 0)
        self.browser.resize(1280)

        self.choose("result", "flue.total.NO.ppm")
        for _ in range(2):
            self.click("#cases th[data-column='flue.total.NO.ppm'] button")
        shift = self.browser.run("const part = document.querySelector('#cases .scroll'); part.scrollLeft = 40;"
                                 "return part.scrollLeft")
        self.choose_unseen("temperatures", "kelvin")
        self.assertEqual(self.browser.run("return document.querySelector('#cases .scroll').scrollLeft"), shift)
        order = sorted(range(4), key=lambda index: -cases[index].summary["flue"]["total"]["NO"]["ppm"])

        def assert_as_chosen() -> None:
            self.assertEqual([int(row[0]) for row in self.rows("#cases tbody")], order)
            self.assertIn("flame: peak temperature (K)", self.texts("#cases th"))
            self.assertEqual(self.texts("#comparison figcaption"), ["flue gas: NO"])
            self.assertEqual(self.browser.run("""return ["temperatures", "result"]
                .map(name => document.getElementsByName(name)[0].value)"""), ["kelvin", "flue.total.NO.ppm"])

        assert_as_chosen()
        self.click("#cases a")
        self.assertIn("; ".join(result.summary["cases"][order[0]]["settings"]), self.texts("header p")[0])
        self.assertEqual(self.browser.run("return document.querySelector('header a').href"), self.page.as_uri())
        self.browser.driver.back()
        assert_as_chosen()
        self.browser.driver.refresh()  # as on the way back, if the browser has not kept the page
        assert_as_chosen()
        self.browser.requests()
        self.browser.open(self.page)


class Comparisons(ReportTest):
    def table(self) -> list[dict[str, str]]:
        with (self.folder / "both/compare.csv").open(newline="") as file:
            return list(csv.DictReader(file))

    def test_two_flames(self):
        key = "boundaries.lining.temperature"
        runs = [self.solve(KILN, COARSE, f"{key}=1100", out="cold").summary,
                self.solve(KILN, COARSE, f"{key}=1400", "models.age=true", out="=hot #<b>").summary]
        told = self.kilnflow("compare", "cold/", "=hot #<b>", "--out", "both").stdout
        self.assertRegex(told, rf"{key} +1100 +1400")
        rows = self.table()
        self.assertEqual([row["name"] for row in rows], ["cold", "'=hot #<b>"])
        self.assertEqual([float(row[key]) for row in rows], [1100, 1400])
        self.assertEqual([float(row["flame.length"]) for row in rows], [run["flame"]["length"] for run in runs])
        self.assertNotIn("domain.length", rows[0])

        self.page = self.folder / "both/report.html"
        self.browser.open(self.page)
        self.assertEqual(self.texts("section h2"), ["Runs", "Inputs that differ", "Figures", "Profiles"])
        self.assertEqual(self.rows("#inputs")[:2], [["Key", "cold", "=hot #<b>"], [key, "826.9 °C", "1126.8 °C"]])
        figures = {title: cells for title, *cells in self.rows("#figures")}
        cold, hot = (run["boundaries"]["exit"]["temperature"] for run in runs)
        self.assert_shows(figures["exit: temperature"][0], cold)
        self.assert_shows(figures["exit: temperature"][1].partition("+")[2], hot - cold)
        self.assertEqual(len(self.texts("#profiles .curve")), 2)
        self.assertEqual(self.texts("#page b"), [])
        self.assert_quiet()
        self.click("#summary tr:last-child a")
        self.assertEqual(self.texts("section h2")[0], "Summary")

    def test_unlike_cases_and_those_of_the_first_release(self):
        self.solve(COOLER, out="a/run")
        self.solve(ROOT / "cases/stove.yaml", out="b/run")
        for _ in range(2):  # it replaces its own files
            told = self.kilnflow("compare", "a/run", "b/run", STORED / "kiln", "--out", "both")
        self.assertIn("the versions 0.1.0 and", told.stdout)
        self.assertEqual([(row["name"], row["units.cooler.width"]) for row in self.table()],
                         [("a/run", "3.6"), ("b/run", ""), ("kiln", "")])
        self.page = self.folder / "both/report.html"
        self.browser.open(self.page, 390)
        self.assertIn(["units.cooler.width", "3.6 m", "–", "–"], self.rows("#inputs"))
        self.assertLessEqual(self.browser.run("return document.documentElement.scrollWidth"), 390)
        self.assert_quiet()

    def test_what_cannot_be_compared_or_would_be_lost_is_refused(self):
        before = self.solve(COOLER, out="a").files()
        (self.folder / "mine").mkdir()
        (self.folder / "mine/compare.csv").write_text("my own\n")
        for words, fault in ((["a"], "two folders or more"), (["a", "b"], "b: there is no such folder"),
                             (["a", "mine"], "summary.json: it is missing"),
                             (["a", STORED / "study"], "this is a study"),
                             (["a", "a", "--out", "a"], "whose report would be lost"),
                             (["a", "a", "--out", "mine"], "was not written by kilnflow")):
            with self.subTest(fault):
                self.assertIn(fault, self.kilnflow("compare", *words, code=2).stderr)
        self.assert_folder_holds("a", "mine")
        self.assertEqual(Result(self.folder / "a").files(), before)
