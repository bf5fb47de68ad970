"""kilnflow study: its table, what it skips, and what it survives."""

import csv
import json
import os
import shutil
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

from memory_cap import memory_cap
from support import COARSE, HANG_SECONDS, KILN, KILNFLOW, ROOT, SystemTest, launch

AIR = "boundaries.secondary-air.mass-flow"
WALL = "boundaries.lining.temperature"
BURNER = """
units:
  burner:
    type: burner
    fuel: {gas: CH4, mass-flow: 0.1 kg/s, temperature: 300 K}
    air: {gas: air, mass-flow: 2 kg/s, temperature: 300 K}
"""
BURNER_AIR = "units.burner.air.mass-flow"
FLUE = "units.burner.outlets.flue.mass_flow"


class StudyTest(SystemTest):
    def write(self, keys: str, case: str = "kiln.yaml") -> None:
        if not (self.folder / "kiln.yaml").exists():
            shutil.copy(KILN, self.folder / "kiln.yaml")
            (self.folder / "burner.yaml").write_text(BURNER)
        coarse = f"set: {{{COARSE.replace('=', ': ')}}}" if case == "kiln.yaml" and "refine" not in keys else ""
        (self.folder / "s.yaml").write_text(f"case: {case}\n{coarse}\n{keys}\n")

    def study(self, *words, **options) -> str:
        return self.kilnflow("study", "s.yaml", "--out", "out", *words, **options).output

    def rows(self, name: str = "study.csv") -> list[dict[str, str]]:
        with (self.folder / "out" / name).open(newline="") as file:
            return list(csv.DictReader(file, strict=True))

    def column(self, name: str) -> list[str]:
        return [row[name] for row in self.rows()]

    def stamps(self) -> dict[str, int]:
        return {path.parent.name: path.stat().st_mtime_ns for path in self.folder.glob("out/cases/*/summary.json")}


class Fields(StudyTest):
    def test_cases_start_from_their_neighbours_and_end_as_separate_runs_do(self):
        self.write(f"vary: {{{AIR}: [28, '31 kg/s', 29]}}\nresults: [flame, axial.T_mean.highest, flame.lenght]")
        output = self.study()
        self.assertIn('did you mean "flame.length"', output)
        self.assertRegex(output, r"flame\.length +[0-9.]+ +1 +[0-9.]+ +0\n")  # more air shortens the flame
        self.assertEqual(self.column("started_from"), ["", "2", "0"])
        alone = self.solve(KILN, COARSE, f"{AIR}=31", out="alone")
        row = self.rows()[1]
        self.assertEqual((row["status"], row[AIR]), ("converged", "31"))
        for name, figure in (("flame.length", alone.summary["flame"]["length"]),
                             ("axial.T_mean.highest", alone.table("axial.csv")["T_mean"].max())):
            self.assertAlmostEqual(float(row[name]) / figure, 1, delta=2e-3)
        within = json.loads((self.folder / "out" / row["folder"] / "summary.json").read_text())
        self.assertLess(within["iterations_on_all_meshes"], alone.summary["iterations_on_all_meshes"])
        self.assertIn("flame.length", (self.folder / "out/report.html").read_text())

    def test_ranks_share_the_cases_and_survive_those_that_fail(self):
        (self.folder / "t.csv").write_text(f"{WALL},solver.max-iterations\n1400,500\n-5,500\n1300,1\n1350,500\n")
        self.write("table: t.csv")
        output = self.study(ranks=2, code=3)
        self.assertEqual(self.column("status"), ["converged", "invalid", "not-converged", "converged"])
        self.assertIn("t.csv:3:1", self.column("message")[1])
        self.assertEqual(output.count("  converged  "), 2, output)
        self.assertIn("1 to run", self.study(code=3))

    def test_the_warnings_of_the_cases_are_repeated(self):
        self.write("vary: {boundaries.fuel.mass-flow: [5, 5.2], " + AIR + ": [95]}")
        self.assertRegex(" ".join(self.study().split()), "case 0, and 1 more alike: .*Mach")

    def test_a_team_of_ranks_solves_each_case(self):
        self.write(f"vary: {{{WALL}: [1400, 1 kg/s, 1350]}}\nresults: [ranks]")
        self.study("--ranks-per-case", "2", ranks=2, code=3)
        self.assertEqual(self.column("ranks"), ["2", "", "2"])

    def test_a_stopped_study_goes_on(self):
        self.write(f"vary: {{{WALL}: {{from: 1300, to: 1400, count: 4}}}}")
        self.study("--max-time", "0.001", code=5)
        self.assertEqual(self.column("status"), ["interrupted", "pending", "pending", "pending"])
        command = [KILNFLOW, "study", "s.yaml", "--out", "out"]
        for number, code in ((signal.SIGUSR1, 5), (signal.SIGKILL, -signal.SIGKILL)):
            with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE) as process:
                process.stdout.readline()
                process.send_signal(number)
                self.assertEqual(process.wait(HANG_SECONDS), code)
        self.study()
        self.assertEqual(self.column("status"), ["converged"] * 4)

    def test_a_mesh_study_finds_the_order_and_the_limit_of_poiseuille_flow(self):
        (self.folder / "pipe.yaml").write_text("""
domain: {length: 2 m, radius: 0.05 m}
fluid: {density: 1, viscosity: 1.0e-3}
mesh: {z: [{to: 2 m, cells: 20}], r: [{to: 0.05 m, cells: 4}]}
models: {turbulence: laminar}
solver: {tolerance: 1.0e-8}
boundaries:
  feed: {type: inlet, side: z-min, velocity: 0.1 m/s}
  exit: {type: outlet, side: z-max}
""")
        self.write("vary: {mesh.refine: [1, 2, 4]}\nresults: [axial.u_axis at 1.5 m]", "pipe.yaml")
        self.assertIn("GCI", self.study())
        (row,) = self.rows("convergence.csv")
        self.assertEqual(row["behaviour"], "monotone")
        self.assertAlmostEqual(float(row["order"]), 2, delta=0.2)
        error = abs(float(row["value_fine"]) / 0.2 - 1)  # the axis has twice the mean velocity
        self.assertLess(abs(float(row["extrapolated"]) / 0.2 - 1), error / 5)
        self.assertTrue(error < float(row["gci"]) < 2 * error, row)


class UnitsAlone(StudyTest):
    def sweep(self, values: str) -> None:
        self.write(f"vary: {{{BURNER_AIR}: {values}}}", "burner.yaml")

    def assert_flue(self, *flows: float) -> None:
        self.assertEqual([round(float(cell), 9) for cell in self.column(FLUE)], list(flows))

    def test_only_new_and_changed_cases_are_run(self):
        self.sweep("[2, 3]")
        self.study()
        first = self.stamps()
        self.sweep("[2.5, 3, 2]")
        self.assertIn("1 to run", self.study())
        self.assertLessEqual(first.items(), self.stamps().items())
        self.assert_flue(2.6, 3.1, 2.1)

        (self.folder / "out" / self.column("folder")[1] / "summary.json").write_text('{"status": "conv')
        self.assertRegex(self.study("--list"), r"0 +converged.*\n1 +pending")
        self.assertIn("1 to run", self.study())
        self.assert_flue(2.6, 3.1, 2.1)

        (self.folder / "burner.yaml").write_text(BURNER.replace("0.1 kg/s", "0.05 kg/s"))
        self.study("--gather", code=5)
        self.assertEqual(self.column("status"), ["pending"] * 3)
        self.assertIn("3 cases that this study no longer has", self.study())
        self.assert_flue(2.55, 3.05, 2.05)

    def test_array_tasks_at_the_same_time_leave_a_whole_table(self):
        self.sweep("{from: 2, to: 9, step: 1}")
        self.assertEqual(self.study("--count"), "8\n")
        with ThreadPoolExecutor(7) as pool:
            list(pool.map(lambda index: self.study("--index", index), [*"012345", "6-11"]))
        self.assert_flue(*(air + 0.1 for air in range(2, 10)))
        self.assertEqual(json.loads((self.folder / "out/summary.json").read_text())["status"], "converged")
        self.assertIn("counted from 0 to 7", self.study("--index", "8", code=2))

    def test_a_case_that_cannot_write_fails_alone_and_is_tried_again(self):
        self.sweep("[2, 3]")
        self.study("--index", "1")
        obstacle = self.folder / "out" / self.column("folder")[0] / "resolved-case.yaml"
        obstacle.mkdir(parents=True)
        self.study(code=1)
        self.assertEqual(self.column("status"), ["failed", "converged"])
        obstacle.rmdir()
        self.study()

    def test_set_points_are_met_in_every_case(self):
        point = f"{{air: {{vary: {BURNER_AIR}, result: {FLUE}, target: 3}}}}"
        self.write(f"set: {{set-points: {point}}}\nvary: {{set-points.air.target: [2.5, 4]}}", "burner.yaml")
        self.study()
        self.assertEqual([round(float(cell), 4) for cell in self.column("set_points.air.value")], [2.4, 3.9])

    def test_names_stay_text(self):
        names = ["=HYPERLINK(\"x\")", "../../up", "a,b", "@cell"]
        with (self.folder / "t.csv").open("w", newline="") as file:
            csv.writer(file).writerows([["name", BURNER_AIR], *zip(names, range(2, 6))])
        self.write("table: t.csv", "burner.yaml")
        self.study()
        self.assertEqual(self.column("name"), ["'=HYPERLINK(\"x\")", "../../up", "a,b", "'@cell"])
        self.assertEqual([case["name"] for case in json.loads((self.folder / "out/summary.json").read_text())["cases"]],
                         names)
        self.assert_folder_holds("burner.yaml", "kiln.yaml", "s.yaml", "t.csv", "out")

    def test_bad_input_writes_nothing(self):
        self.write("vary: {units.burner.air.massflow: [2, 3]}", "burner.yaml")
        self.assert_once('s.yaml:3:8: units.burner.air: unknown key "massflow"', self.study(ranks=2, code=2))
        self.sweep("{from: 2, to: 3, step: 1.0e-12}")
        refusal = self.study("--count", code=2, preexec_fn=memory_cap(2**30))
        self.assertIn("at most 100000 cases", refusal)
        self.sweep("[2, 3 m]")
        self.assertIn("1 of 2 cases not valid", self.kilnflow("check", "s.yaml", code=2).stderr)
        self.assert_folder_holds("burner.yaml", "kiln.yaml", "s.yaml")

    def test_a_study_and_a_run_keep_out_of_each_other(self):
        self.sweep("[2]")
        self.solve(self.folder / "burner.yaml", out="run")
        self.assertIn("holds the results of a run", self.kilnflow("study", "s.yaml", "--out", "run", code=2).stderr)
        self.study()
        self.kilnflow("run", "burner.yaml", "--out", "out", code=2)
        self.assertIn("kilnflow study", self.kilnflow("run", "s.yaml", code=2).stderr)

    def test_the_examples_are_valid(self):
        for name, count in (("excess-air", 6), ("mesh", 3)):
            self.assertIn(f"{count} cases", self.kilnflow("check", ROOT / f"cases/studies/{name}.yaml").stdout)


class Slurm(StudyTest):
    """The scripts under stand-ins for srun and scontrol."""

    def submit(self, script: str, *words: str, **variables: str) -> tuple[int, str]:
        for name, body in (("srun", 'exec "$@"'), ("scontrol", 'echo "scontrol $*"')):
            (self.folder / name).write_text(f"#!/bin/sh\n{body}\n")
            (self.folder / name).chmod(0o755)
        environment = {"PATH": f"{self.folder}:{os.environ['PATH']}", "KILNFLOW": KILNFLOW, "SLURM_JOB_ID": "17"}
        outcome = launch([ROOT / "scripts/slurm" / script, *words, "--out", "out"], cwd=self.folder,
                         environment={**environment, **variables})
        return outcome.code, outcome.stdout.splitlines()[-1]

    def test_a_task_runs_its_block_of_cases(self):
        self.write(f"vary: {{{BURNER_AIR}: [2, 3, 4, 5, 6]}}", "burner.yaml")
        code, _ = self.submit("study-array.sbatch", "s.yaml", SLURM_ARRAY_TASK_ID="1", KILNFLOW_CASES_PER_TASK="2")
        self.assertEqual((code, self.column("status")), (0, ["pending"] * 2 + ["converged"] * 2 + ["pending"]))

    def test_the_shell_passes_its_signal_on_and_waits_for_the_exit_code(self):
        program = self.folder / "program"
        program.write_text("#!/bin/bash\ntrap 'sleep 0.2; exit 5' USR1\nsleep 0.2; kill -USR1 $PPID\n"
                           "for _ in {1..100}; do sleep 0.1; done\n")
        program.chmod(0o755)
        for script in ("run.sbatch", "study.sbatch"):
            self.assertEqual(self.submit(script, KILNFLOW=str(program)), (5, "scontrol requeue 17"))

    def test_a_job_out_of_time_queues_itself_again_but_not_for_ever(self):
        self.write(f"vary: {{{WALL}: [1300, 1400]}}")
        short = ("--max-time", "0.001")
        self.assertEqual(self.submit("study.sbatch", "s.yaml", *short), (5, "scontrol requeue 17"))
        self.assertNotIn("requeue", self.submit("study.sbatch", "s.yaml", *short, SLURM_RESTART_COUNT="10")[1])
        shutil.rmtree(self.folder / "out")
        self.assertEqual(self.submit("run.sbatch", "kiln.yaml", "--set", COARSE, *short), (5, "scontrol requeue 17"))
