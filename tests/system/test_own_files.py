"""No command replaces a file that kilnflow did not write."""

from problems import VerificationTest, furnace, wall
from support import ROOT, Result

STORED = ROOT / "tests/system/stored/141bf25"
MINE = "z,T\n0,300\n6,400\n"


class OwnFiles(VerificationTest):
    def assert_refused(self, name: str, *words, text: str = MINE) -> None:
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        before = Result(self.folder).files()
        outcome = self.kilnflow(*words, code=2)
        self.assertIn(name, outcome.stderr)
        self.assertNotIn("iteration", outcome.stdout)
        self.assertEqual(Result(self.folder).files(), before)
        path.unlink()

    def test_a_run_refuses_before_it_solves_even_with_overwrite(self):
        for name in ("axial.csv", "residuals.csv", "report.html", "summary.json", "fields.h5", "fields.pvts",
                     "walls.pvtp", "checkpoint.h5", "checkpoint-previous.h5", "pieces/fields-0.vts",
                     "kiln-profile.csv"):
            with self.subTest(name):
                self.assert_refused(name, "run", STORED / "kiln.yaml", "--out", ".", "--overwrite")
        for name in ("resolved-case.yaml", "drum-profile.csv"):
            self.assert_refused(name, "run", STORED / "dryer.yaml", "--out", ".")
        for name in ("series.pvd", "transient-history.csv"):
            self.assert_refused(name, "run", STORED / "warm-up.yaml", "--out", ".")

    def test_a_users_file_among_earlier_results_is_kept(self):
        self.kilnflow("run", STORED / "dryer.yaml", "--out", ".")
        self.assert_refused("report.html", "report", ".", text="<!DOCTYPE html>\n<title>Shift report</title>\n")
        self.assert_refused("drum-profile.csv", "run", STORED / "dryer.yaml", "--out", ".")

    def test_the_analytical_flame_refuses_too(self):
        for name in ("axial.csv", "summary.json"):
            self.assert_refused(name, "flame", ROOT / "cases/kiln-benchmark.yaml", "--out", ".")

    def test_an_input_is_not_replaced_whoever_wrote_it(self):
        self.kilnflow("run", STORED / "dryer.yaml", "--out", ".")
        edited = "# With my notes.\n" + (self.folder / "resolved-case.yaml").read_text()
        self.assert_refused("resolved-case.yaml", "run", "resolved-case.yaml", "--out", ".", text=edited)

    def test_a_study_keeps_its_table_of_inputs(self):
        (self.folder / "study.yaml").write_text(f"case: {STORED / 'duct.yaml'}\ntable: study.csv\n")
        table = "boundaries.feed.temperature\n1000 K\n1100 K\n"
        self.assert_refused("study.csv", "study", "study.yaml", "--out", ".", text=table)

    def test_a_study_neither_replaces_nor_removes_other_files(self):
        study = ("study", STORED / "study.yaml", "--out", ".", "--index", "0")
        for name in ("study.csv", "report.html", "summary.json"):
            self.assert_refused(name, *study)
        (self.folder / "convergence.csv").write_text(MINE)
        self.kilnflow(*study)
        self.assertEqual((self.folder / "convergence.csv").read_text(), MINE)

    def test_another_case_leaves_no_result_of_the_earlier_one_but_all_else(self):
        other = self.write(furnace(lining=wall(temperature=1000)) | {"mesh": {"refine": 0.25}})
        names = set(self.solve(other, out="alone").files())
        for earlier in ("kiln.yaml", "warm-up.yaml"):
            with self.subTest(earlier):
                result = self.solve(STORED / earlier)
                self.assertGreater(len(set(result.files()) - names), 0)
                (result.folder / "mine.csv").write_text(MINE)
                self.solve(other)
                self.assertEqual(set(result.files()) - {"checkpoint-previous.h5"},
                                 names - {"checkpoint-previous.h5"} | {"mine.csv"})

    def test_its_own_files_are_replaced_whatever_case_came_between(self):
        other = self.write(furnace(lining=wall(temperature=1000)) | {"mesh": {"refine": 0.25}})
        for case in (STORED / "kiln.yaml", other, STORED / "kiln.yaml", other):
            self.solve(case)
        self.solve(ROOT / "cases/lime-kiln.yaml", "mesh.refine=0.25")  # its profile has other compounds
