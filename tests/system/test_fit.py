"""kilnflow fit and kilnflow optimise. The readings come from runs with known inputs, or from an exact solution."""

import json
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import yaml
from support import COARSE, KILN, KILNFLOW, ROOT, SystemTest, refuse_constant

# Of a gas that leaves a duct: T = T_in - drop, whatever its flow. Two ducts in a row have drops that trade.
DUCTS = """
units:
  first: {type: duct, in: {gas: air, mass-flow: 1 kg/s, temperature: 1000 K}, temperature-drop: 100 K}
  second: {type: duct, in: {from: first.out}, temperature-drop: 50 K}
"""
FIRST, SECOND = "units.first.temperature-drop", "units.second.temperature-drop"
INLET = "units.first.in.temperature"
MIDDLE, END = "units.first.outlets.out.temperature", "units.second.outlets.out.temperature"
DROPS = {FIRST: {"range": ["0 K", "400 K"]}, SECOND: {"range": ["0 K", "400 K"]}}
WALL, ABSORPTION = "boundaries.lining.temperature", "models.radiation.absorption"


def kelvin(value, sigma=2):
    return {"value": f"{value} K", "sigma": f"{sigma} K"}


class SearchTest(SystemTest):
    def setUp(self):
        super().setUp()
        (self.folder / "ducts.yaml").write_text(DUCTS)

    def write_search(self, name="fit", case="ducts.yaml", **keys):
        (self.folder / f"{name}.yaml").write_text(yaml.safe_dump({"case": str(case), **keys}, sort_keys=False))
        return f"{name}.yaml"

    def figures(self, name="fit", out="out"):
        return json.loads((self.folder / out / f"{name}.json").read_text(), parse_constant=refuse_constant)

    def fit(self, *words, code=0, ranks=1, out="out", **keys):
        search = self.write_search(**keys)
        self.output = self.kilnflow("fit", search, "--out", out, *words, code=code, ranks=ranks).output
        return self.figures(out=out) if code != 2 else None

    def optimise(self, code=0, **keys):
        self.output = self.kilnflow("optimise", self.write_search("best", **keys), "--out", "out", code=code).output
        return self.figures("optimum") if code != 2 else None

    def assert_found(self, figures, path, value, sigma=None):
        found = figures["parameters"][path]
        self.assertAlmostEqual(found["value"], value, delta=0.06 * found["sigma"])
        if sigma:
            self.assertAlmostEqual(found["sigma"], sigma, delta=0.002 * sigma)


class ExactFits(SearchTest):
    def test_values_intervals_prediction_and_the_fitted_case(self):
        figures = self.fit(
            parameters=DROPS,
            points={"a": {"readings": {MIDDLE: kelvin(880), END: {"value": "526.85 degC", "sigma": "2 K"}}}},
            predict={"hot": {"set": {INLET: "1100 K"}, "results": [END]}, "test": {"readings": {MIDDLE: kelvin(890)}}})
        self.assertEqual(figures["status"], "converged")
        self.assert_found(figures, FIRST, 120, 2)
        self.assert_found(figures, SECOND, 80, 8**0.5)
        self.assertAlmostEqual(figures["correlations"][0][1], -(0.5**0.5), places=3)
        self.assertAlmostEqual(figures["predictions"]["hot"][END]["value"], 900, delta=0.1)
        self.assertAlmostEqual(figures["predictions"]["hot"][END]["sigma"], 2, delta=0.01)
        self.assertAlmostEqual(figures["readings"][2]["residual"], 10 / 8**0.5, delta=0.05)
        self.assertEqual([reading["fits"] for reading in figures["readings"]], [True, True, False])
        ducts = self.solve(self.folder / "out/fitted-case.yaml", out="run").summary["units"]
        self.assertAlmostEqual(ducts["second"]["outlets"]["out"]["temperature"], figures["readings"][1]["model"])

    def test_a_trade_and_a_wrong_instrument_are_named(self):
        points = {f"at-{inlet}": {"set": {INLET: f"{inlet} K"}, "readings": {END: kelvin(inlet - 200 + error)}}
                  for inlet, error in zip(range(900, 1200, 30), [0, 0, 0, 20, 0, 0, 0, 0, 0, 0], strict=True)}
        figures = self.fit(parameters=DROPS, points=points)
        self.assertEqual([trade["parameters"] for trade in figures["trades"]], [[FIRST, SECOND]])
        self.assertEqual([found["identified"] for found in figures["parameters"].values()], [False, False])
        self.assertIn(f"{FIRST} and {SECOND} trade against each other", self.output)
        self.assertEqual([reading["point"] for reading in figures["readings"] if not reading["fits"]], ["at-990"])
        self.assertAlmostEqual(figures["widening"], (90 / 8) ** 0.5, places=2)

    def test_a_prior_stands_for_a_reading(self):
        figures = self.fit(parameters={FIRST: {"start": "90 K", "sigma": "10 %"}, SECOND: {}},
                           points={"a": {"readings": {END: kelvin(800)}}})
        self.assert_found(figures, FIRST, 90, 9)
        self.assert_found(figures, SECOND, 110, 85**0.5)

    def test_set_points_are_met_in_every_trial(self):
        held = {"vary": INLET, "result": END, "target": "700 K"}
        figures = self.fit(set={"set-points.end": held}, parameters={SECOND: DROPS[SECOND]},
                           points={"a": {"readings": {MIDDLE: kelvin(790)}}})
        self.assert_found(figures, SECOND, 90)


class Tables(SearchTest):
    def test_a_row_for_each_point(self):
        (self.folder / "points.csv").write_text(
            f"name,{INLET} [degC],{MIDDLE} [K],{MIDDLE} sigma [K]\n"
            "a,726.85,880,1\nb,826.85,975,2\nAverage,776.85,927.5,1\n")
        figures = self.fit(parameters={FIRST: {}}, points="points.csv")
        self.assertEqual(list(figures["points"]), ["a", "b"])
        self.assert_found(figures, FIRST, 121)

    def test_periods_of_an_export(self):
        (self.folder / "log.csv").write_text(
            "Historian export\n\nDate;Time;TT-1;PT-7;TT-2\n;;°C;mbar;\n"
            "02.03.2026;06:00;700,5;3;Bad\n02.03.2026;07:00;701,5;3;581,0\n"
            "02.03.2026;08:00;I/O Timeout;3;0\n02.03.2026;09:00;701;3;581,0\n"
            "03.03.2026;06:00;20;0;20\n04.03.2026;06:00;800;3;680\n",
            encoding="utf-16")
        figures = self.fit(
            parameters={FIRST: DROPS[FIRST]}, points="log.csv",
            columns={"TT-1": {"set": INLET}, "TT-2": {"reading": MIDDLE, "sigma": "3 K", "unit": "degC"}},
            periods={"monday": {"from": "02.03.2026 06:00", "to": "02.03.2026 09:00"},
                     "later": {"from": "04.03.2026 06:00", "to": "04.03.2026 06:00", "predict": True}})
        self.assert_found(figures, FIRST, 120, 3)
        self.assertEqual([point["fitted"] for point in figures["points"].values()], [True, False])
        self.assertEqual(sum("has no number in 1 row" in warning for warning in figures["warnings"]), 2)

    def test_a_shell_scan_finds_the_worn_brick(self):
        brick = "units.kiln.lining.zones.0.layers.0.thickness"
        line = ROOT / "cases/dry-line-1d.yaml"
        profile = self.solve(line, f"{brick}=180 mm", out="run").table("kiln-profile.csv")
        rows = [(z, 350 if 20 < z < 24 else shell) for z, shell in zip(profile["z"][::10], profile["T_shell"][::10])]
        (self.folder / "scan.csv").write_text("z [m],temperature [K]\n" + "".join(f"{z},{t}\n" for z, t in rows))
        scan = {"scan": {"readings": "scan.csv", "masks": [[20, 24]]}, "sigma": "10 K"}
        figures = self.fit(case=line, parameters={brick: {"range": ["100 mm", "300 mm"]}},
                           points={"a": {"readings": {"units.kiln.profile.T_shell": scan}}})
        self.assert_found(figures, brick, 0.18)
        self.assertEqual(len(figures["readings"]), sum(not 20 < z < 24 for z, _ in rows))

    def test_the_fitted_case_finds_the_files_of_the_original(self):
        for name in ("shell-scan.yaml", "shell-scan.csv"):
            shutil.copy(ROOT / "cases" / name, self.folder)
        self.fit(case="shell-scan.yaml", parameters={"units.scan.lining.shell.wind": {"sigma": "1 m/s"}},
                 out="deep/out", points={"a": {"readings": {"units.scan.shell_temperature": kelvin(600, 100)}}})
        self.kilnflow("check", "deep/out/fitted-case.yaml")


class Refusals(SearchTest):
    def test_they_come_before_anything_is_written(self):
        sound = {"parameters": {FIRST: {}}, "points": {"a": {"readings": {END: kelvin(800)}}}}
        (self.folder / "bare.csv").write_text(f"{INLET},{END} [K],{END} sigma [K]\n1000,800,2\n")
        (self.folder / "sure.csv").write_text(f"{INLET} [K],{END} [K]\n1000,800\n")

        def reading(name, value, sigma):
            return {"points": {"a": {"readings": {name: {"value": value, "sigma": sigma}}}}}

        for change, message in [
            ({"parameters": {"units.first.temperature-drp": {}}}, 'did you mean "temperature-drop"'),
            ({"parameters": {"solver.max-iterations": {}}}, "a count cannot be varied"),
            ({"parameters": {FIRST: {"start": "9 K", "range": ["10 K", "20 K"]}}}, "outside the range"),
            ({"parameters": {FIRST: {"range": ["0 K", "200 K"], "factor": 2}}}, "a range above zero"),
            ({"parameters": DROPS}, "1 different reading cannot fix 2 parameters"),
            ({"parameters": DROPS, "points": dict.fromkeys("ab", {"readings": {END: kelvin(800)}})}, "cannot fix 2"),
            ({"set": {FIRST: "10 K"}}, "both varied and given"),
            ({"set": {"units.first.in.temprature": "900 K"}}, 'did you mean "temperature"'),
            ({"predict": {"b": {"results": ["units.second.outlets.ot.temperature"]}}}, 'no "ot" there'),
            (reading(END, 800, "2 K"), "a bare number is ambiguous"),
            (reading(END, "800 K", 2), "a bare number is ambiguous"),
            (reading(END, "800 K", "1 %"), "give the sigma in K"),
            (reading(END, "800 kg/s", "2 K"), "not of temperature"),
            (reading("units.second.outlets.out.mole_fractions.O2", 21, 0.3), "write 21 %"),
            ({"points": "bare.csv"}, "bare.csv:2:1"),
            ({"points": "sure.csv"}, "give its sigma"),
        ]:
            with self.subTest(message):
                self.fit(code=2, **{**sound, **change})
                self.assertIn(message, self.output)
                self.assertRegex(self.output, r"\.(yaml|csv):\d+:\d+: ")
                self.assertFalse((self.folder / "out").exists())
        self.assertIn("is a fit, not a case; run it with kilnflow fit", self.kilnflow("run", "fit.yaml", code=2).stderr)

    def test_no_file_of_the_user_or_of_a_run_is_replaced(self):
        keys = {"parameters": {FIRST: {}}, "points": {"a": {"readings": {END: kelvin(800)}}}}
        self.solve(self.folder / "ducts.yaml", out="run")
        self.fit(code=2, out="run", **keys)
        for name in ("fit.json", "fitted-case.yaml", "report.html"):
            (self.folder / name).write_text("mine")
            self.fit(code=2, out=".", **keys)
            self.assertEqual((self.folder / name).read_text(), "mine")
            (self.folder / name).unlink()
        self.fit(**keys)
        self.fit(code=2, case="out/fitted-case.yaml", **keys)
        self.assertIn("is an input", self.output)


class Flames(SearchTest):
    def keys(self):
        probe = {"probes": {"tip": {"z": "30 m", "r": "1 m"}}, "mesh.refine": 0.5}
        points = {}
        for name, flow in (("full", "1.5 kg/s"), ("part", "1.2 kg/s")):
            summary = self.solve(KILN, "probes={tip: {z: 30 m, r: 1 m}}", "mesh.refine=0.5", f"{WALL}=1450 K",
                                 f"{ABSORPTION}=0.3", f"boundaries.fuel.mass-flow={flow}", out="run").summary
            points[name] = {"set": {"boundaries.fuel.mass-flow": flow}, "readings": {
                "boundaries.exit.temperature": kelvin(summary["boundaries"]["exit"]["temperature"], 5),
                "probes.tip.temperature": kelvin(summary["probes"]["tip"]["temperature"], 10)}}
        return {"case": KILN, "set": probe, "points": points,
                "parameters": {WALL: {"start": "1300 K", "range": ["1000 K", "1800 K"]},
                               ABSORPTION: {"start": "0.1 1/m", "range": ["0.01 1/m", "1 1/m"]}}}

    def assert_recovered(self, figures):
        for path, truth in ((WALL, 1450), (ABSORPTION, 0.3)):
            found = figures["parameters"][path]
            self.assertAlmostEqual(found["value"], truth, delta=0.15 * found["sigma"])

    def test_it_recovers_the_truth_with_any_slopes_and_ranks_and_after_a_kill(self):
        keys = self.keys()
        whole = self.fit(**keys)
        self.assert_recovered(whole)
        self.assertEqual((whole["coarsening_of_slopes"], whole["steps"][0]["coarsening"]), (1, 2))
        self.assertEqual(self.fit(**keys)["runs_reused"], whole["runs"])
        for ranks, teams in ((2, "2 at a time on 1 rank"), (4, "2 at a time on 2 ranks")):
            self.assert_recovered(self.fit(ranks=ranks, out=f"ranks-{ranks}", **keys))
            self.assert_once(teams, self.output)

        with subprocess.Popen([KILNFLOW, "fit", "fit.yaml", "--out", "killed"], cwd=self.folder,
                              stdout=subprocess.DEVNULL) as process:
            while process.poll() is None and self.trials_in("killed") < 8:
                time.sleep(0.002)
            process.kill()
        self.assertEqual(process.returncode, -signal.SIGKILL)
        with next((self.folder / "killed/.trials").iterdir()).open("a") as journal:
            journal.write('\n0123456789ab["cut')
        resumed = self.fit(out="killed", **keys)
        self.assertGreaterEqual(resumed["runs_reused"], 7)
        self.assert_recovered(resumed)

        own = self.fit(out="own", **{**keys, "coarse-meshes": False})
        for path in (WALL, ABSORPTION):
            self.assertAlmostEqual(whole["parameters"][path]["sigma"] / own["parameters"][path]["sigma"], 1, delta=0.15)
        self.assertEqual(self.fit("--set", "boundaries.lining.emissivity=0.7", "--max-time", "1 ms", code=5,
                                  **keys)["runs_reused"], 0)
        self.assertFalse((self.folder / "out/fitted-case.yaml").exists())

    def trials_in(self, out):
        return sum(path.read_text().count("\n") for path in Path(self.folder, out, ".trials").glob("*"))

    def test_a_case_that_never_converges_says_so(self):
        figures = self.fit("--set", COARSE, "--set", "solver.max-iterations=1", "--set", "solver.tolerance=1e-9",
                           code=4, case=KILN, parameters={WALL: {}}, **{"coarse-meshes": False},
                           points={"a": {"readings": {"boundaries.exit.temperature": kelvin(1400)}}})
        self.assertIn("does not converge", figures["failure"])
        self.assertEqual(figures["runs"], figures["runs_failed"])


class Optimisations(SearchTest):
    def test_an_exact_optimum_with_its_price(self):
        figures = self.optimise(vary={INLET: {"range": ["500 K", "1200 K"]}, SECOND: {"range": ["30 K", "90 K"]}},
                                minimise=MIDDLE, limits={END: {"at-least": "326.85 degC", "at-most": "900 K"}})
        lower, upper = figures["limits"]
        self.assertTrue(600 <= lower["value"] <= 600.1)
        self.assertAlmostEqual(figures["objective"]["value"], 630, delta=0.1)
        self.assertEqual((lower["binds"], upper["binds"], figures["inputs"][SECOND]["at_bound"]), (True, False, True))
        self.assertAlmostEqual(lower["price"], 1, delta=0.02)
        self.kilnflow("check", "out/optimised-case.yaml")

    def test_limits_that_cannot_be_kept(self):
        keys = {"vary": {FIRST: {"range": ["50 K", "200 K"]}}, "maximise": MIDDLE}
        figures = self.optimise(code=3, limits={END: {"at-most": "700 K"}}, **keys)
        self.assertEqual(figures["status"], "infeasible")
        self.assertIn("750 K in place of at most 700 K", figures["failure"])
        self.optimise(code=2, limits={END: {"at-most": 700}}, **keys)
        self.optimise(code=2, limits={END: {"at-most": "700 K", "at-least": "800 K"}}, **keys)

    def test_the_least_fuel_of_the_line_keeps_its_limits_in_a_run(self):
        self.kilnflow("optimise", ROOT / "cases/fits/least-fuel.yaml", "--out", "out")
        summary = self.solve(self.folder / "out/optimised-case.yaml", out="run").summary
        kiln = summary["units"]["kiln"]
        self.assertEqual(summary["line"]["heat_use"], self.figures("optimum")["objective"]["value"])
        self.assertTrue(kiln["free_lime"] <= 0.015 and kiln["shell_temperature"] <= 663.15)
        self.assertGreaterEqual(kiln["flue_oxygen"], 0.015)
        self.assertLess(summary["line"]["heat_use"], self.figures("optimum")["steps"][0]["objective"])


class Examples(SearchTest):
    def test_those_that_are_shipped_and_those_of_the_manual_are_valid(self):
        for path in (ROOT / "cases/fits").glob("*.yaml"):
            self.kilnflow("check", path)
        line = ROOT / "cases/dry-line-1d.yaml"
        examples = re.findall(r"^```yaml\ncase: .*?\n(.*?)^```$", (ROOT / "doc/fitting.md").read_text(), re.M | re.S)
        self.assertEqual(len(examples), 2)
        for example in examples:
            self.kilnflow("check", self.write_search(case=line, **yaml.safe_load(example)))
