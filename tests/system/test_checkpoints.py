"""Runs that are stopped, killed, resumed and started from others."""

import fcntl
import os
import resource
import runpy
import shutil
import signal
import subprocess
import tempfile
import time
import zlib
from pathlib import Path

import h5py
import numpy

from support import COARSE, HANG_SECONDS, JET, KILN, KILNFLOW, MPI_ENVIRONMENT, MPIEXEC, ROOT
from support import Result, SystemTest, launch, set_options

CHECKS = runpy.run_path(str(ROOT / "scripts/check-restarts"))
FURNACE = ROOT / "cases/furnace-recuperator.yaml"
ENDLESS = ("solver.tolerance=1e-12", "mesh.refine=2")
AIR_AT_650 = ("set-points.p={vary: boundaries.fuel.firing-rate, result: units.recuperator.outlets.air.temperature, "
              "target: 650 K}")


class RestartTest(SystemTest):
    @property
    def out(self) -> Result:
        return Result(self.folder / "out")

    def attempt(self, case, *settings, options=("--resume",), **more):
        return self.kilnflow("run", case, "--out", "out", *options, *set_options(*settings), **more)

    def assert_within(self, limit, result, unbroken):
        size, name = CHECKS["departure"](result.summary, unbroken.summary)
        self.assertLess(size, limit, name)


class Resuming(RestartTest):
    def assert_retraces(self, case, *settings):
        unbroken = self.solve(case, *settings, out="unbroken")
        self.attempt(case, *settings, options=("--resume", "--max-time", "0"), code=5)
        # Resuming moves the last digits, which the first, wild iterations amplify. So steps count from that stop.
        shutil.copytree(self.folder / "out", self.folder / "once")
        self.kilnflow("run", case, "--out", "once", "--resume", *set_options(*settings))
        once = Result(self.folder / "once").summary["iterations"]
        self.attempt(case, *settings, f"solver.max-iterations={unbroken.summary['iterations'] // 2}", code=3)
        self.attempt(case, *settings)
        self.assert_within(1e-4, self.out, unbroken)
        self.assertEqual(self.out.summary["provenance"]["attempts"], 3)
        self.assertAlmostEqual(self.out.summary["iterations"], once, delta=3)
        numpy.testing.assert_allclose(self.out.fields["temperature"], unbroken.fields["temperature"], rtol=1e-4)

    def test_a_kiln_with_ordinates_and_a_bed(self):
        self.assert_retraces(ROOT / "cases/kiln.yaml", "mesh.refine=0.3")

    def test_a_coupled_plant(self):
        self.assert_retraces(FURNACE, "mesh.refine=0.3")

    def test_on_other_ranks_and_in_three_dimensions(self):
        settings = (COARSE, "mesh.theta.cells=4")
        self.attempt(KILN, *settings, "mesh.ranks.theta=2", "solver.max-iterations=25", ranks=2, code=3)
        self.attempt(KILN, *settings)
        unbroken = self.solve(KILN, *settings, out="unbroken")
        self.assert_within(1e-3, self.out, unbroken)
        self.assertLess(self.out.summary["iterations"] - 25, unbroken.summary["iterations"] - 10)
        self.kilnflow("run", KILN, "--out", "flat", "--set", COARSE, "--start-from", "out")
        self.assertLess(Result(self.folder / "flat").summary["iterations"], unbroken.summary["iterations"] / 2)

    def test_a_finished_run_stays_finished(self):
        first = self.solve(KILN, COARSE).summary
        self.assertIn("Resuming from out/checkpoint.h5", self.attempt(KILN, COARSE).stdout)
        self.assertLess(CHECKS["departure"](self.out.summary, first)[0], 1e-4)
        self.assertLess(self.out.summary["iterations"], first["iterations"] + 5)

    def assert_search_goes_on(self, case, *settings):
        unbroken = self.solve(case, *settings, out="unbroken")
        for _ in range(2):
            self.attempt(case, *settings, options=("--resume", "--max-time", "0"), code=5)
            self.assertIn("set-points are not met", " ".join(self.out.summary["warnings"]))
        for _ in range(2):  # the second finds the whole search done
            self.attempt(case, *settings)
            self.assert_within(1e-4, self.out, unbroken)
            self.assertEqual(*(result.summary["set_points"]["p"]["trials"] for result in (self.out, unbroken)))

    def test_a_search_for_a_set_point(self):
        self.assert_search_goes_on(FURNACE, "mesh.refine=0.3", AIR_AT_650)

    def test_a_search_among_units_alone(self):
        (self.folder / "blend.yaml").write_text(
            "units: {mix: {type: mixer, inlets: {hot: {gas: air, temperature: 1300, mass-flow: 1},"
            " cold: {gas: air, temperature: 300, mass-flow: 1}}}}\n"
            "set-points: {p: {vary: units.mix.inlets.hot.mass-flow, result: units.mix.outlets.out.temperature,"
            " target: 1000}}")
        self.assert_search_goes_on(self.folder / "blend.yaml")


class Stopping(RestartTest):
    def assert_signal_stops(self, number, *settings, ranks=1):
        """It goes to the last rank, once the run has begun."""
        launcher = [MPIEXEC, "-np", str(ranks)] if ranks > 1 else []
        command = [*launcher, KILNFLOW, "run", JET, "--out", "out", "--resume", *set_options(*settings)]
        with subprocess.Popen(command, cwd=self.folder, env={**MPI_ENVIRONMENT, **os.environ}, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            next(line for line in process.stdout if " iteration " in line)
            os.kill(max(CHECKS["children"](process)) if ranks > 1 else process.pid, number)
            output = process.communicate(timeout=HANG_SECONDS)[0]
        self.assertEqual(process.returncode, 5, output)
        self.assert_once("INTERRUPTED", output)
        self.assertEqual(self.out.summary["status"], "interrupted")
        self.assertIn(signal.Signals(number).name, self.out.summary["failure"])

    def test_each_signal_to_any_rank(self):
        for number, ranks in ((signal.SIGTERM, 2), (signal.SIGINT, 1), (signal.SIGUSR1, 1)):
            self.assert_signal_stops(number, *ENDLESS, ranks=ranks)
        self.assertEqual(self.out.summary["provenance"]["attempts"], 3)

    def test_the_time_limit_holds_before_a_large_mesh_is_made(self):
        self.attempt(KILN, "mesh.refine=8", options=("--max-time", "00:00:00"), code=5)
        self.assertEqual((self.out.summary["iterations_on_all_meshes"], self.out.summary["iterations"]), (1, 0))
        self.assertLess(self.out.summary["cells"], 8000)

    def test_bad_times(self):
        for word in ("soon", "-1", "10:30"):
            self.assertIn("--max-time", self.attempt(JET, options=(f"--max-time={word}",), code=2).stderr)
        self.assert_folder_holds()

    def test_a_kill_while_a_checkpoint_is_written(self):
        job = CHECKS["Job"](Path(KILNFLOW), "jet", self.out.folder, ENDLESS)
        with job.start("--checkpoint-interval", "0") as process:
            names = ("checkpoint.h5", ".kilnflow-checkpoint")
            while process.poll() is None and not all((job.folder / name).exists() for name in names):
                time.sleep(0.001)
            process.kill()
        self.assertEqual(process.returncode, -signal.SIGKILL)
        outcome = self.attempt(JET, *ENDLESS, options=("--resume", "--max-time", "0"), code=5)
        self.assertIn("Resuming from", outcome.stdout)
        self.assertEqual([name for name in self.out.files() if name.startswith(".")], [])


class Damage(RestartTest):
    @classmethod
    def setUpClass(cls):
        cls.two_attempts = cls.enterClassContext(tempfile.TemporaryDirectory(prefix="kilnflow-test-"))
        for limit in (5, 10):
            settings = set_options(COARSE, f"solver.max-iterations={limit}")
            launch([KILNFLOW, "run", JET, "--out", cls.two_attempts, "--resume", *settings])

    def setUp(self):
        super().setUp()
        shutil.copytree(self.two_attempts, self.folder / "out")
        self.newest = self.folder / "out/checkpoint.h5"
        self.previous = self.folder / "out/checkpoint-previous.h5"

    def test_any_change_falls_back_to_the_previous_checkpoint(self):
        whole, previous = self.newest.read_bytes(), self.previous.read_bytes()

        def flipped(place):
            return whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1:]

        for damaged in (b"", whole[:-1], flipped(27), flipped(600), flipped(len(whole) - 1)):
            self.newest.write_bytes(damaged)
            outcome = self.attempt(JET, COARSE, "solver.max-iterations=6", code=3)
            self.assertIn("falling back to the previous checkpoint", outcome.stdout)
            self.assertEqual(self.out.summary["iterations"], 6)
            self.assertEqual(self.previous.read_bytes(), previous)

    def test_without_a_whole_one_all_ranks_end_and_nothing_changes(self):
        with h5py.File(self.newest, "r+") as file:
            file["unknowns/pressure"][3, 0, 3] += 1.0
        self.previous.write_bytes(self.previous.read_bytes()[:2000])
        before = self.out.files()
        self.assert_once("cannot resume", self.attempt(JET, COARSE, ranks=2, code=1).stderr)
        self.assertEqual(self.out.files(), before)

    def test_the_format_of_a_later_release_is_left_alone(self):
        whole = self.newest.read_bytes()
        line = whole[:whole.index(b" line ")].replace(b"format 1", b"format 2")
        line += b" line %08x" % zlib.crc32(line)
        self.newest.write_bytes(line + whole[len(line):])
        before = self.out.files()
        for options in ((), ("--resume",)):
            self.assertIn("has format 2", self.attempt(JET, COARSE, options=options, code=2).stderr)
        self.assertEqual(self.out.files(), before)

    def test_a_full_disk_loses_nothing(self):
        def leave_no_room():
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

        before = self.out.files()
        for options, status in ((("--resume", "--max-time", "0"), "INTERRUPTED"), (("--resume",), "Converged")):
            outcome = self.attempt(JET, COARSE, options=options, code=1, preexec_fn=leave_no_room)
            self.assertIn(status, outcome.stdout)
            self.assert_once("cannot write", outcome.stderr)
            self.assertEqual(self.out.files(), before)

    def test_readers_neither_hinder_the_run_nor_lose_their_files(self):
        with h5py.File(self.folder / "out/fields.h5") as fields, h5py.File(self.newest) as checkpoint:
            self.attempt(JET, COARSE)
            self.assertEqual((fields.attrs["status"], checkpoint["iteration/count"][0]), ("not-converged", 10))
        self.assertEqual(self.out.summary["status"], "converged")


class StartingFromAnother(RestartTest):
    def test_other_meshes_values_and_models_end_as_from_cold(self):
        self.solve(KILN, COARSE, out="first")
        for settings, ranks in (
            (("mesh.refine=0.35", "boundaries.fuel.mass-flow=1.4", "domain.length=55 m", "mesh.z.0.to=55 m"), 2),
            ((COARSE, "models.turbulence.model=k-omega-sst", "models.turbulence.wall=null"), 1),
        ):
            with self.subTest(settings):
                self.attempt(KILN, *settings, options=("--start-from", "first", "--overwrite"), ranks=ranks)
                self.assertEqual(self.out.summary["provenance"]["started_from"], "first")
                self.assertNotIn("afresh", " ".join(self.out.summary["warnings"]))
                self.assert_within(1e-3, self.out, self.solve(KILN, *settings, out="cold"))

    def test_a_near_plant_saves_iterations(self):
        self.solve(FURNACE, "mesh.refine=0.3", out="first")
        settings = ("mesh.refine=0.3", "boundaries.air.excess-air=11 %")
        self.attempt(FURNACE, *settings, options=("--start-from", "first"))
        cold = self.solve(FURNACE, *settings, out="cold")
        self.assert_within(1e-3, self.out, cold)
        self.assertLess(*(result.summary["iterations_on_all_meshes"] for result in (self.out, cold)))

    def test_a_bed_takes_up_a_converged_start_without_disturbing_it(self):
        kiln, settings = ROOT / "cases/kiln.yaml", (COARSE, "models.combustion=eddy-dissipation", "models.nox=none")
        # At the usual tolerance, the first run may end just as its mass balance passes through zero.
        self.solve(kiln, *settings, "solver.tolerance=1e-5", out="first")
        self.attempt(kiln, *settings, options=("--start-from", "first"))
        self.assertLess(self.out.summary["iterations"], 6)

    def test_an_unlike_run_gives_a_warning_and_a_missing_one_an_error(self):
        self.assertIn("holds no checkpoint.h5", self.attempt(KILN, options=("--start-from", "jet"), code=2).stderr)
        self.assert_folder_holds()
        self.solve(JET, COARSE, "solver.max-iterations=1", out="jet", code=3)
        self.attempt(KILN, COARSE, options=("--start-from", "jet", "--max-time", "0"), code=5)
        self.assertIn("started afresh", " ".join(self.out.summary["warnings"]))


class Provenance(RestartTest):
    def test_results_name_their_program_and_ranks(self):
        summary = self.solve(JET, COARSE, "solver.max-iterations=1", ranks=2, code=3).summary
        self.assertRegex(summary["commit"], r"^([0-9a-f]{40}(-modified)?|unknown)$")
        for name in ("fields.h5", "checkpoint.h5"):
            with h5py.File(self.folder / "out" / name) as file:
                for key in ("version", "commit", "ranks"):
                    self.assertEqual(file.attrs[key], summary[key])
                self.assertIn(b"refine: 0.25", file["case"][()])

    def test_another_case_is_replaced_only_on_request(self):
        self.solve(JET, COARSE, "solver.max-iterations=1", code=3)
        for leftover in ("all", "checkpoint.h5"):
            before = self.out.files()
            for options in ((), ("--resume",)):
                message = self.attempt(JET, "mesh.refine=0.3", options=options, code=2).stderr
                self.assertIn("mesh.refine is 0.25 there and 0.3 here", message)
            self.assertEqual(self.out.files(), before, leftover)
            for name in ("summary.json", "fields.h5"):
                (self.out.folder / name).unlink(missing_ok=True)
        self.attempt(KILN, COARSE, options=("--resume", "--overwrite", "--max-time", "0"), code=5)
        self.assertEqual(self.out.summary["provenance"]["attempts"], 1)

    def test_rounding_does_not_make_another_case(self):
        self.solve(JET, COARSE, "solver.max-iterations=1", code=3)
        self.attempt(JET, "mesh.refine=0.25000000000001", "solver.max-iterations=1", options=(), code=3)
        self.attempt(JET, "mesh.refine=0.25000001", "solver.max-iterations=1", options=(), code=2)

    def test_units_alone_are_guarded_too(self):
        self.solve(ROOT / "cases/recuperator.yaml")
        self.attempt(ROOT / "cases/recuperator.yaml", options=())
        self.assertIn("another case", self.attempt(JET, options=(), code=2).stderr)
        self.assertIn("another --out", self.kilnflow("flame", KILN, "--out", "out", code=2).stderr)

    def test_two_runs_cannot_share_a_folder(self):
        (self.folder / "out").mkdir()
        with (self.folder / "out/.kilnflow-lock").open("w") as lock:
            fcntl.lockf(lock, fcntl.LOCK_EX)
            self.assert_once("in use by another run", self.attempt(JET, COARSE, options=(), ranks=2, code=1).stderr)
        self.attempt(JET, COARSE)  # the file that a killed run leaves is no lock
        self.assertNotIn(".kilnflow-lock", self.out.files())
