"""The command line and the exit codes."""

import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

from memory_cap import memory_cap
from support import COARSE, JET, KILN, KILNFLOW, ROOT, Result, SystemTest, set_options

# With a messaging layer that does not exist, starting MPI ends the process.
BROKEN_MPI = {"OMPI_MCA_pml": "missing"}


class Information(SystemTest):
    def test_help_and_version_need_no_mpi(self):
        self.assertRegex(self.kilnflow("--help", environment=BROKEN_MPI).stdout, r"(?s)run .*check .*Exit codes")
        self.assertIn("--set", self.kilnflow("run", "--help", environment=BROKEN_MPI).stdout)
        self.assertRegex(self.kilnflow("--version", environment=BROKEN_MPI).stdout, r"^kilnflow \d+\.\d+\.\d+\n$")

    def test_the_users_mpi_settings_are_kept(self):
        environment = {**os.environ, **BROKEN_MPI}
        process = subprocess.run([KILNFLOW, "run", JET], env=environment, cwd=self.folder, capture_output=True)
        self.assertNotEqual(process.returncode, 0)
        self.assert_folder_holds()

    def test_check_shows_the_firing_without_mpi(self):
        text = self.kilnflow("check", KILN, environment=BROKEN_MPI).stdout
        # 1.5 kg/s of methane, at 16.043 kg/kmol and 22.414 Nm3/kmol, needs 5.984 of the 6.617 kg/s of oxygen.
        self.assertRegex(text, r"fuel +1\.500 +754[45] +203\.5 +300\.0 +26\.9")
        self.assertRegex(text, r"Firing rate +75\.0\d MW")
        self.assertRegex(text, r"Excess air +10\.6 %")
        hottest, mixed = map(float, re.findall(r"([\d.]+) K \(.*\) for", text))
        self.assertGreater(hottest, mixed)
        self.assertIn("p1, absorption 0.2 1/m", text)
        self.assertIn("8000 cells", text)
        self.assert_folder_holds()

    def test_check_of_a_cold_flow_shows_no_firing(self):
        text = self.kilnflow("check", JET).stdout
        self.assertRegex(text, r"nozzle +0\.2356 +30\.00\n")
        self.assertNotIn("Firing", text)

    def test_every_shipped_case_is_valid(self):
        for case in (ROOT / "cases").glob("*.yaml"):
            self.assertIn("is valid", self.kilnflow("check", case).stdout)


class Runs(SystemTest):
    def test_a_converged_run_writes_to_a_folder_named_after_the_case(self):
        outcome = self.kilnflow("run", JET, "--set", COARSE)
        self.assertEqual(outcome.stderr, "")
        self.assertIn("results/jet/fields.pvts", outcome.stdout.splitlines()[-1])
        self.assertEqual(Result(self.folder / "results/jet").summary["status"], "converged")

    def test_runs_side_by_side_do_not_disturb_each_other(self):
        def run(index):
            settings = set_options(COARSE, "solver.max-iterations=1")
            return self.kilnflow("run", JET, "--out", f"sweep/{index}", *settings, code=3).stderr

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(run, range(12))), [""] * 12)

    def test_a_long_path_with_odd_characters(self):
        for ranks in (1, 2):
            result = self.solve(JET, COARSE, ranks=ranks, out=f"12:00 Tür/{'x' * 200}/{'y' * 200}")
            self.assertEqual(result.summary["ranks"], ranks)

    def test_the_iteration_limit_gives_3_and_marked_results(self):
        summary = self.solve(KILN, COARSE, "solver.max-iterations=2", code=3).summary
        self.assertEqual((summary["status"], summary["iterations"]), ("not-converged", 2))

    def test_set_changes_the_case(self):
        summary = self.solve(KILN, COARSE, "boundaries.fuel.mass-flow=3.6 t/h").summary
        self.assertEqual(summary["cells"], 500)
        self.assertAlmostEqual(summary["boundaries"]["fuel"]["mass_flow"], -1.0, places=9)

    def test_petsc_options_reach_the_linear_solver(self):
        outcome = self.kilnflow("run", JET, "--set", COARSE, "--", "-pc_type", "lu", "-ksp_view", ":view")
        self.assertIn("type: lu", (self.folder / "view").read_text())
        self.assertNotIn("not used", outcome.output)

    def test_petsc_options_are_passed_on_and_unused_ones_reported(self):
        (self.folder / ".petscrc").write_text("-stray_option\n")
        options = ["-log_view", ":log", "-misspelt", "1"]
        outcome = self.kilnflow("run", JET, "--set", COARSE, "--out", "out", "--", *options)
        self.assertIn("PETSc Performance Summary", (self.folder / "log").read_text())
        self.assert_once("-misspelt was not used", outcome.output)
        about_petsc = [warning for warning in Result(self.folder / "out").summary["warnings"] if "PETSc" in warning]
        self.assertEqual(len(about_petsc), 1, about_petsc)


class Refusals(SystemTest):
    def assert_refused(self, message, *words):
        self.assert_once(message, self.kilnflow(*words, code=2).stderr)
        self.assert_folder_holds()

    def test_usage_errors(self):
        self.assert_refused("--help")
        self.assert_refused("CASE", "run")
        self.assert_refused("--fast", "run", JET, "--fast")

    def test_a_case_that_cannot_be_read(self):
        for command in ("run", "check"):
            self.assert_refused("absent.yaml: No such file", command, "absent.yaml")
            self.assert_refused("Is a directory", command, ROOT / "cases")

    def test_all_faults_of_a_case_come_together(self):
        self.assert_refused("2 errors", "run", JET, *set_options("domain.pressure=3 kg", "mesh.refin=2"))

    def test_bad_petsc_options(self):
        self.assert_refused("nonsense", "run", JET, "--", "-pc_type", "nonsense")
        self.assert_refused("absent.txt", "run", JET, "--", "-options_file", "absent.txt")
        self.assert_refused('"ksp_view" is not a PETSc option', "run", JET, "--", "ksp_view")

    def test_a_mesh_beyond_the_memory(self):
        cap_memory = memory_cap(2**32)
        huge = set_options("mesh.refine=350")  # a thousand million cells
        if os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") > 2e11:
            self.skipTest("this machine might hold the mesh")
        self.assertIn("this machine has", self.kilnflow("run", KILN, *huge, code=2, preexec_fn=cap_memory).stderr)
        self.assertIn("this machine has", self.kilnflow("check", KILN, *huge, preexec_fn=cap_memory).stdout)
        self.assert_folder_holds()

    def test_an_unwritable_folder_gives_1_before_the_solve(self):
        (self.folder / "file").write_text("")
        outcome = self.kilnflow("run", JET, "--out", "file/out", code=1)
        self.assertIn("file/out", outcome.stderr)
        self.assertNotIn("iteration", outcome.stdout)
        self.assert_folder_holds("file")
