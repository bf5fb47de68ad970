"""The reports of a fit and of an optimisation, in a browser."""

from types import SimpleNamespace

from reports import ReportTest
from support import ROOT
from test_fit import DROPS, END, FIRST, INLET, MIDDLE, SECOND, SearchTest, kelvin

OF_A_FIT = ["Summary", "Parameters", "Model against readings", "Residuals", "Predictions", "Operating points", "Search"]


class SearchReports(ReportTest, SearchTest):
    def show(self, figures, *sections):
        self.open(SimpleNamespace(folder=self.folder / "out", summary=figures), *sections)

    def test_the_shipped_fit(self):
        self.kilnflow("fit", ROOT / "cases/fits/dry-line.yaml", "--out", "out")
        figures = self.figures()
        for found, truth in zip(figures["parameters"].values(), (0.028, 0.935, 5.5, 0.7, 160), strict=True):
            self.assertAlmostEqual(found["value"], truth, delta=3 * found["sigma"])
        self.show(figures, *OF_A_FIT)
        self.assert_figures_are_the_summary(figures, 100)
        self.assertEqual(len(self.texts("#readings figure")), 8)
        scanned = sum("profile" in reading for reading in figures["readings"])
        self.assertEqual(len(self.texts("#readings circle.mark")), 2 * 28 + scanned)
        self.choose("temperatures", "kelvin")
        self.assertNotIn("°C", " ".join(self.texts("main")))
        self.assert_figures_are_the_summary(figures, 100)

    def test_a_trade_and_a_misfit_are_marked_and_names_stay_text(self):
        points = {f"<b>{inlet}</b>": {"set": {INLET: f"{inlet} K"}, "readings": {END: kelvin(inlet - 200 + error)}}
                  for inlet, error in ((900, 0), (950, 0), (1000, 12), (1050, 0))}
        figures = self.fit(parameters=DROPS, points=points, predict={"usual": {"results": [MIDDLE]}})
        (self.folder / "out/report.html").unlink()
        self.kilnflow("report", "out")
        self.show(figures, *OF_A_FIT)
        self.assertEqual(self.texts("#parameters .status"), ["not identified", "trades"] * 2)
        self.assertEqual([row[2] for row in self.rows("#residuals") if "does not fit" in row[1]], ["<b>1000</b>"])
        self.assertEqual(len(self.texts("#readings circle.mark[fill=white]")), 1)
        self.assertEqual(self.texts("main b"), [])

    def test_an_optimum(self):
        figures = self.optimise(vary={INLET: {"range": ["500 K", "1200 K"]}, SECOND: {"range": ["30 K", "90 K"]}},
                                minimise=MIDDLE, limits={END: {"at-least": "600 K"}})
        self.show(figures, "Summary", "Inputs", "Limits", "Search")
        self.assert_figures_are_the_summary(figures, 4)
        self.assertEqual(self.rows("#limits")[1][1:], ["at least 326.9 °C", "326.9 °C", "1 K for 1 K more"])

    def test_a_fit_that_was_stopped(self):
        figures = self.fit("--max-time", "1 ms", code=5, parameters={FIRST: {}},
                           points={"a": {"readings": {END: kelvin(800)}}})
        self.show(figures, "Summary")
        self.assertIn("repeat the command", self.texts("#summary .notice")[0])
