"""Linings that store heat, alone and under a flame."""

import json
import signal
import subprocess
import xml.etree.ElementTree

import h5py
import numpy
from support import HANG_SECONDS, KILNFLOW, ROOT, Result, SystemTest, set_options
from vtkmodules.vtkIOXML import vtkXMLPPolyDataReader, vtkXMLPStructuredGridReader

WARM_UP = ROOT / "cases/warm-up.yaml"
CYCLE = ROOT / "cases/lining-cycle.yaml"
SHORT = ("mesh.refine=0.3", "transient.duration=3 h", "transient.time-step=2 h", "transient.target=300 degC")

LAYERS = [{"material": "fireclay", "thickness": 0.1}, {"material": "air-gap", "thickness": 0.002},
          {"material": "ceramic-fibre", "thickness": 0.03}]
SCHEDULE = [[0, 600], [7200, 1400], [14400, 1400]]
SWING = {"amplitude": 30, "period": 7200}


class UnderAFlame(SystemTest):
    def assert_same_course(self, one: Result, other: Result, tolerance: float) -> None:
        ours, theirs = one.table("transient-history.csv"), other.table("transient-history.csv")
        for name in ("time", "T_face", "T_flue", "stored", "fuel"):
            numpy.testing.assert_allclose(theirs[name], ours[name], rtol=tolerance, atol=1.0, err_msg=name)

    def test_a_warm_up_conserves_heat_and_resumes_on_three_ranks(self) -> None:
        whole = self.solve(WARM_UP, *SHORT)
        course = whole.summary["transient"]
        self.assertAlmostEqual((course["heat_in"] - course["lost_heat"]) / course["stored_heat"], 1.0, delta=1e-6)
        self.assertLess(course["balance"]["energy"], 1e-4)
        self.assertAlmostEqual(course["fuel"] / (3600.0 * (2 * 200e3 + 225e3)), 1.0, delta=1e-6)
        self.assertLess(course["warm_up_time"], 3 * 3600.0)

        words = ["run", WARM_UP, "--out", "parts", "--resume", *set_options(*SHORT)]
        with subprocess.Popen([KILNFLOW, *words], cwd=self.folder, stdout=subprocess.PIPE, text=True) as run:
            next(line for line in run.stdout if "step 2 of" in line)
            run.send_signal(signal.SIGUSR1)
            run.communicate(timeout=HANG_SECONDS)
        self.assertEqual(run.returncode, 5)
        parts = Result(self.folder / "parts")
        self.assertTrue(0.0 < parts.summary["transient"]["stored_heat"] < course["stored_heat"])
        self.assertIn("Resuming", self.kilnflow(*words, ranks=3).stdout)
        self.assert_same_course(whole, parts, 1e-3)
        self.assert_series_opens(parts)

    def assert_series_opens(self, result: Result) -> None:
        history = result.table("transient-history.csv")
        for name, reader, array in (("series.pvd", vtkXMLPStructuredGridReader(), "temperature"),
                                    ("series-walls.pvd", vtkXMLPPolyDataReader(), "stored_heat")):
            frames = xml.etree.ElementTree.parse(result.folder / name).findall("Collection/DataSet")
            self.assertEqual([float(frame.attrib["timestep"]) for frame in frames], list(history["time"]))
            highest = []
            for frame in frames:
                reader.SetFileName(str(result.folder / frame.attrib["file"]))
                reader.Update()
                highest.append(reader.GetOutput().GetCellData().GetArray(array).GetRange()[1])
            self.assertGreater(highest[-1], highest[0] + 10.0)

    def test_a_black_gas_warms_a_lining_as_a_furnace_of_its_temperature_does(self) -> None:
        wall = {"type": "wall", "side": "r-max", "layers": LAYERS, "emissivity": 0.7}
        schedules = {"gas": {"vary": "interior.temperature", "values": SCHEDULE},
                     "air": {"vary": "boundaries.wall.shell.ambient-temperature", "swing": SWING}}
        (self.folder / "black.yaml").write_text(json.dumps({
            "domain": {"length": 1, "radius": 0.5},
            "mesh": {"z": [{"to": 1, "cells": 4}], "r": [{"to": 0.5, "cells": 4}]},
            "interior": {"frozen": True, "temperature": 600},
            "boundaries": {"wall": wall, "front": {"type": "slip", "side": "z-min"},
                           "rear": {"type": "slip", "side": "z-max"}},
            "models": {"radiation": {"model": "discrete-ordinates", "absorption": 1e5}},
            "transient": {"schedules": schedules, "cycles": 2, "target": 1200, "series-interval": 1e5}}))
        (self.folder / "alone.yaml").write_text(json.dumps({"units": {"wall": {
            "type": "transient-lining", "layers": LAYERS, "diameter": 1, "area": numpy.pi, "cycles": 2, "target": 1200,
            "furnace": {"temperature": SCHEDULE, "emissivity": 0.7},
            "ambient": {"temperature": 293.15, "swing": SWING}}}}))
        coupled, alone = (self.solve(self.folder / f"{name}.yaml", out=name) for name in ("black", "alone"))
        for figure in ("stored_heat", "lost_heat", "face_temperature", "warm_up_time"):
            self.assertAlmostEqual(coupled.summary["transient"][figure] / alone.summary["units"]["wall"][figure], 1.0,
                                   delta=2e-3, msg=figure)
        numpy.testing.assert_allclose(coupled.table("transient-cycles.csv")["heat_in"],
                                      alone.table("wall-cycles.csv")["heat_in"], rtol=2e-3)

    def test_the_stored_case_runs_the_same_course(self) -> None:
        first = self.solve(WARM_UP, *SHORT)
        with h5py.File(first.folder / "fields.h5") as file:
            (self.folder / "stored.yaml").write_bytes(file["case"][()])
        self.assert_same_course(first, self.solve(self.folder / "stored.yaml", out="again"), 1e-6)

    def test_a_warning_of_an_earlier_instant_is_kept(self) -> None:
        flicker = ("transient.schedules.gas={vary: boundaries.chamber.shell.ambient-temperature, "
                   "values: [[0, 1000], [1 h, 1000], [1 h, 300], [3 h, 300]]}")
        warnings = self.solve(WARM_UP, *SHORT, flicker).summary["warnings"]
        self.assertTrue(any(text.startswith("after ") and "shell" in text for text in warnings), warnings)

    def test_a_lining_beyond_its_data_stops_the_run_and_is_named(self) -> None:
        table = "boundaries.chamber.layers.0.conductivity=[[0 degC, 0.9], [150 degC, 1.0]]"
        self.assertRegex(self.solve(WARM_UP, *SHORT, table, code=3).summary["failure"],
                         r"boundaries\.chamber\.layers\.0: it is at \d+ degC after .* at z = .* from 0 to 150 degC")


class Alone(SystemTest):
    def test_the_fuel_is_the_heat_over_the_share_that_the_flue_gas_leaves(self) -> None:
        """A burner with the same streams, whose gas a duct cools to the furnace's temperature, gives that share."""
        burner = {"type": "burner", "fuel": {"gas": "CH4", "temperature": 298.15}, "firing-rate": 1e6,
                  "air": {"gas": "air", "temperature": 293.15}, "excess-air": 0.1}
        settings = ("units.wall.furnace.temperature=1200 K", "units.wall.duration=1 d",
                    f"units.burner={json.dumps(burner)}")
        flue = self.solve(CYCLE, *settings, out="flame").summary["units"]["burner"]["outlets"]["flue"]
        duct = {"type": "duct", "in": {"from": "burner.flue"}, "temperature-drop": flue["temperature"] - 1200.0}
        result = self.solve(CYCLE, *settings, f"units.duct={json.dumps(duct)}")
        units = result.summary["units"]
        self.assertAlmostEqual(result.table("wall-cycles.csv")["heat_in"][-1] / units["wall"]["fuel_per_cycle"],
                               units["duct"]["heat_lost"] / 1e6, delta=1e-5)

    def test_the_resolved_case_gives_the_same(self) -> None:
        first = self.solve(CYCLE, out="first")
        self.assertLess(first.summary["balance"]["energy"], 1e-6)
        self.assertEqual(self.solve(first.folder / "resolved-case.yaml").summary["units"], first.summary["units"])

    def test_bad_input_is_located(self) -> None:
        firing = "transient.schedules.firing"
        for case, setting, words in (
            (WARM_UP, f"{firing}.values.2.0=1 h", r"warm-up\.yaml:\d+:\d+: .*values\.2: time decreases"),
            (WARM_UP, f"{firing}.values.1.1=0 kW", r"values\.1: the case cannot take this value"),
            (WARM_UP, f"{firing}.values.1.1=3 kg/s", r"values\.1\.1: "),
            (WARM_UP, f"{firing}.vary=domain.radius", "stay as they are"),
            (WARM_UP, f"{firing}.vary=boundaries.fuel.gas", "not a single number"),
            (WARM_UP, "transient.time-step=1 s", "more than 20000 steps"),
            (WARM_UP, "transient.initial-temperature=200 K", r"layers\.0: it is at -73 degC at the start"),
            (WARM_UP, "boundaries.chamber.layers.0={conductivity: 1, thickness: 0.1}", "this layer stores is unknown"),
            (WARM_UP, "set-points.a={vary: domain.pressure, result: cells, target: 1}", "for a steady run"),
            (CYCLE, "units.wall.furnace.temperature.1.0=15 h", r"temperature\.2: time decreases"),
            (CYCLE, "units.wall.layers.0={contact: 100}", "put a layer first"),
            (CYCLE, "units.wall.layers.2.conductivity=[[0 degC, 0.06], [400 degC, 0.1]]",
             r"lining-cycle\.yaml:\d+:\d+: units\.wall\.layers\.2: it is at 40\d degC after"),
            (CYCLE, "units.wall.firing.excess-air=500 %", "no hotter than the furnace"),
        ):
            with self.subTest(setting):
                self.assertRegex(self.kilnflow("check", case, *set_options(setting), code=2).stderr, words)
