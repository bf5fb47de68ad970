"""The Python package against the command line. It runs cases in this process."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, redirect_stdout
from io import StringIO

import matplotlib
import numpy
from jupyter_client.manager import run_kernel
from matplotlib import pyplot

from problems import VerificationTest, furnace
from support import COARSE, KILN, KILNFLOW, MPI_ENVIRONMENT, MPIEXEC, ROOT, Result, launch

PACKAGE = os.environ.get("KILNFLOW_PACKAGE", str(ROOT / "build/python"))
sys.path.insert(0, PACKAGE)
matplotlib.use("agg")

import kilnflow  # noqa: E402

SMALL = {"mesh.refine": 0.25}
WALL = "boundaries.lining.temperature"
COOLER = ROOT / "cases/cooler.yaml"
SLOW = {"mesh.refine": 2, "solver.tolerance": 1e-15}  # it would take minutes


def without_times(summary: dict) -> dict:
    return {key: value for key, value in summary.items() if key != "seconds"}


class Figures(VerificationTest):
    def test_a_run_and_a_folder_give_the_figures_of_the_command_line(self):
        probes = {"line": {"z": 10, "measured": {"temperature": [[0.5, 1500]]}}}
        command = self.solve(ROOT / "cases/kiln.yaml", COARSE, f"probes={json.dumps(probes)}")
        with chdir(self.folder):
            here = kilnflow.load(ROOT / "cases/kiln.yaml", SMALL).run(set={"probes": probes})
        self.assert_folder_holds("out")
        summary, axial = command.summary, command.table("axial.csv")
        for result in (here, kilnflow.open(command.folder), pickle.loads(pickle.dumps(here))):
            self.assertEqual(without_times(result.summary), without_times(summary))
            self.assertEqual((result.status, result["flame.length"]), ("converged", summary["flame"]["length"]))
            self.assertEqual(result["axial.T_bed.highest"], axial["T_bed"].max())
            line = command.table("probe-line.csv")
            self.assertAlmostEqual(result["probes.line.temperature at 50 cm"],
                                   numpy.interp(0.5, line["r"], line["temperature"]))
            self.assertEqual({f"{name}.csv" for name in result.tables}, {f.name for f in command.folder.glob("*.csv")})
            for name, table in result.tables.items():
                numpy.testing.assert_equal({key: table[key].values for key in table}, command.table(f"{name}.csv"))
            numpy.testing.assert_equal({name: field.values for name, field in result.fields.items()}, command.fields)
            self.assertEqual(result.fields.temperature.dims, ("z", "theta", "r"))
            numpy.testing.assert_array_equal(result.fields.z, result.axial.z)
            self.assertEqual((result.fields.temperature.units, result.axial.attrs["units"]["T_bed"]), ("K", "K"))
            self.assertEqual(result.resolved, here.resolved)

    def test_a_second_run_starts_from_the_first_and_keeps_none_of_its_settings(self):
        case = kilnflow.load(KILN, {"mesh.refine": 0.5})
        first = case.run()
        warm, cold = case.run(set={WALL: numpy.float32(1410)}), case.run(set={WALL: "1410 K"}, warm=False)
        self.assertLess(warm["iterations_on_all_meshes"], cold["iterations_on_all_meshes"] / 2)
        exit = "boundaries.exit.temperature"
        self.assertGreater(cold[exit] - first[exit], 1)
        self.assert_small("warm less cold, K", warm[exit] - cold[exit], 0.1)
        self.assert_small("back again, K", case.run()[exit] - first[exit], 0.1)
        for change in (SMALL, SMALL | {"models.radiation": "none"}, SMALL | {"mesh.theta.cells": 4}):
            self.assert_small("after another case, K", case.run(change)[exit] - case.run(change, warm=False)[exit], 0.3)

    def test_set_points_units_alone_and_runs_in_time(self):
        point = {"vary": WALL, "result": "boundaries.exit.temperature", "target": "1800 K", "range": [900, 1900]}
        case = kilnflow.load(KILN, SMALL | {"set-points.wall": point})
        first, second = case.run(), case.run({"set-points.wall.target": "1802 K"})
        self.assert_small("K", [first[point["result"]] - 1800, second[point["result"]] - 1802], 0.6)
        for name in ("cooler", "lining-cycle"):
            command = self.solve(ROOT / f"cases/{name}.yaml", out=name)
            result = kilnflow.load(ROOT / f"cases/{name}.yaml").run()
            self.assertEqual(without_times(result.summary), without_times(command.summary))
            self.assertEqual(list(result.tables), list(kilnflow.open(command.folder).tables))
            with self.assertRaisesRegex(kilnflow.InputError, "no fields"):
                result.fields

    def test_a_folder_is_written_and_guarded_as_by_the_command_line(self):
        case, out = kilnflow.load(KILN, SMALL), self.folder / "mine"
        with redirect_stdout(StringIO()) as printed:
            result = case.run(out=out, verbose=True)
        self.assertIn("Converged after", printed.getvalue())
        command = self.solve(KILN, COARSE)
        self.assertEqual(set(Result(out).files()), set(command.files()))
        self.assertEqual((result.folder, result.summary["flame"]), (out, Result(out).summary["flame"]))
        with self.assertRaisesRegex(kilnflow.InputError, "results of another case"):
            case.run({WALL: 1200}, out=out)
        case.run({WALL: 1200}, out=out, overwrite=True)
        self.assertAlmostEqual(kilnflow.open(out)[WALL], 1200)

    def test_results_of_the_last_release_open(self):
        folders = [file.parent for file in (ROOT / "tests/system/stored").rglob("summary.json")
                   if "study" not in json.loads(file.read_text()) and (file.parent / "fields.h5").exists()]
        self.assertTrue(folders)
        for folder in folders:
            result = kilnflow.open(folder)
            numpy.testing.assert_array_equal(result.fields.pressure, Result(folder).fields["pressure"])
            self.assertIn("<img", result._repr_html_())


class Faults(VerificationTest):
    def test_bad_input_has_the_message_of_the_command_line(self):
        (self.folder / "case.yaml").write_text(KILN.read_text().replace("length:", "lenght:"))
        with self.assertRaises(kilnflow.InputError) as caught:
            kilnflow.load(self.folder / "case.yaml")
        self.assertEqual(f"{caught.exception}\n", self.kilnflow("check", self.folder / "case.yaml", code=2).stderr)
        case = kilnflow.load(KILN, SMALL)
        for settings, words in [({"mesh.refin": 2}, 'did you mean "refine"'), ({WALL: "3 kg"}, "kg"),
                                ({WALL: float("nan")}, "finite number"), ({WALL: object()}, "cannot hold"),
                                ({"mesh.refine": 400}, "memory"), (["mesh.refine=2"], "dictionary")]:
            with self.subTest(settings), self.assertRaisesRegex(kilnflow.InputError, words):
                case.run(set=settings)
        for call in (kilnflow.load, kilnflow.open):
            with self.assertRaisesRegex(kilnflow.InputError, "absent"):
                call(self.folder / "absent")
        result = case.run()
        with self.assertRaisesRegex(KeyError, 'did you mean "length"'):
            result["flame.lenght"]
        self.assertEqual(("flame.length" in result, "flame" in result), (True, False))

    def test_a_run_that_does_not_converge_warns(self):
        with self.assertWarnsRegex(kilnflow.ConvergenceWarning, "not-converged"):
            self.assertFalse(kilnflow.load(KILN, SMALL).run({"solver.max-iterations": 2}).converged)

    def test_ctrl_c_stops_a_run_and_leaves_the_case_usable(self):
        case = kilnflow.load(KILN, SMALL)
        expected = case.run()["flame.length"]
        for out in (None, self.folder / "out"):
            threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
            with self.assertRaises(KeyboardInterrupt):
                case.run(SLOW, out=out)
            self.assert_close("afterwards", case.run()["flame.length"], expected, 1e-3)
        self.assertEqual(kilnflow.open(out).status, "interrupted")
        resumed = case.run({"mesh.refine": 2, "solver.tolerance": 0.1}, out=out, resume=True)
        self.assertEqual(resumed.summary["provenance"]["attempts"], 2)


class Company(VerificationTest):
    def script(self, text: str, ranks: int = 1) -> str:
        outcome = launch([sys.executable, "-c", text], ranks, {"PYTHONPATH": PACKAGE}, cwd=self.folder)
        self.assertEqual((outcome.code, outcome.stderr), (0, ""))
        return outcome.stdout

    def test_threads_take_turns(self):
        case = kilnflow.load(KILN, SMALL)
        with ThreadPoolExecutor(3) as pool:
            found = list(pool.map(lambda kelvin: case.run({WALL: kelvin})[WALL], [1300, 1400, 1500]))
        numpy.testing.assert_allclose(found, [1300, 1400, 1500])

    def test_processes_solve_alone(self):
        solve = f"import kilnflow\ndef cells(_): return kilnflow.load({str(KILN)!r}, {SMALL}).run()['cells']\n"
        pool = "import multiprocessing\nwith multiprocessing.Pool(2) as pool: print(cells(0), pool.map(cells, [1, 2]))"
        self.assertEqual(self.script(solve + "cells(0)\n" + pool), "500.0 [500.0, 500.0]\n")
        self.assertEqual(self.script(solve + "print(cells(0))", ranks=2).count("500.0"), 2)

    def test_the_program_can_be_started_afterwards(self):
        kilnflow.load(COOLER).run()
        settings = [f"{name}={value}" for name, value in MPI_ENVIRONMENT.items()]
        subprocess.run(["env", *settings, MPIEXEC, "-np", "2", KILNFLOW, "run", KILN, "--set", COARSE, "--out", "out"],
                       cwd=self.folder, check=True, capture_output=True)  # with the variables that C has set too
        self.assertEqual(Result(self.folder / "out").summary["ranks"], 2)

    def test_the_example_keeps_its_limits(self):
        text = (ROOT / "cases/python/least_fuel.py").read_text().replace('refine": 0.4', 'refine": 0.2')
        *trials, last = self.script(f"__file__ = {str(ROOT / 'cases/python/x.py')!r}\n{text}").splitlines()
        megawatts = re.search(r"([\d.]+) MW", last)[1]
        free_lime, oxygen = map(float, re.findall(r"([\d.]+)%", [row for row in trials if megawatts in row][-1]))
        self.assertLess(float(megawatts), 40)
        self.assert_close("both limits bind", [free_lime, oxygen], 1.5, 0.1)


class Pictures(VerificationTest):
    def test_fields_and_profiles(self):
        self.addCleanup(pyplot.close, "all")
        case = furnace() | {"solids": {"dam": {"type": "ring", "z": [4, 4.5], "r": [0.2, 0.3]}},
                            "probes": {"wall": {"r": 0.25, "measured": {"temperature": [[1, 900], [3, 1400]]}}}}
        result = kilnflow.load(self.write(case), SMALL).run()
        gas = result.fields.temperature.where(result.fields.blocked < 1).values[:, 0]
        drawn = result.plot_field().collections[0].get_array().filled(numpy.nan).reshape(-1, len(gas))
        numpy.testing.assert_array_equal(drawn, numpy.concatenate([gas.T[::-1], gas.T]))
        across = result.plot_field(z=float(result.fields.z[5])).collections[0].get_array().reshape(-1, gas.shape[1])
        numpy.testing.assert_array_equal(across, numpy.broadcast_to(gas[5], across.shape))
        self.assertEqual([line.get_label() for line in result.plot_profiles().lines],
                         ["T_axis (K)", "T_mean (K)", "T_wall (K)"])
        computed, measured = result.plot_profiles("temperature", table="probe-wall").lines
        self.assertEqual((list(measured.get_ydata()), numpy.isnan(computed.get_ydata()).sum()), ([900, 1400], 1))
        with self.assertRaisesRegex(kilnflow.UnknownResult, "choose one of .*temperature"):
            result.plot_field("heat")

    def test_a_result_shows_itself_in_jupyter_whose_stop_button_works(self):
        case = furnace()
        case["boundaries"]["<b>out"] = case["boundaries"].pop("exit")
        shown = []
        environment = os.environ | {"PYTHONPATH": PACKAGE, "IPYTHONDIR": str(self.folder)}
        with run_kernel(env=environment, stderr=subprocess.DEVNULL) as kernel:
            code = f"import kilnflow\ncase = kilnflow.load({str(self.write(case))!r}, {SMALL})\ncase.run()"
            kernel.execute_interactive(code, timeout=120, output_hook=lambda message: shown.append(message["content"]))
            kernel.execute(f"case.run({SLOW})")
            time.sleep(0.5)
            kernel.parent.interrupt_kernel()
            self.assertEqual(kernel.get_shell_msg(timeout=60)["content"]["ename"], "KeyboardInterrupt")
        page, = (content["data"]["text/html"] for content in shown if "data" in content)
        for text in ("converged", "flame.length", "500.3 kW", "boundaries.&lt;b&gt;out.temperature", "image/png"):
            self.assertIn(text, page)
