"""kilnflow report on folders that are whole, huge, missing, foreign and damaged."""

import json
import os
import re
import shutil
import sys

import h5py
import numpy

from support import COARSE, KILN, KILNFLOW, ROOT, Result, SystemTest, launch

LIMIT = 5_000_000


def enlarge(result: Result, cells: tuple[int, int, int], fields: int) -> None:
    """Makes the folder that of a larger mesh. Fields that are never written take no room on the disk."""
    z, theta, r = cells
    faces = {"z": numpy.linspace(0, 50, z + 1), "theta": numpy.linspace(0, 2 * numpy.pi, theta + 1),
             "r": numpy.linspace(0, 2, r + 1)}
    with h5py.File(result.folder / "fields.h5", "r+") as file:
        names, walls = list(file["fields"]), list(file["walls"])
        for group in ("mesh", "fields", "walls"):
            del file[group]
        for name, values in faces.items():
            file[f"mesh/{name}"] = values
        for name in names + [f"more_{index}" for index in range(fields - len(names))]:
            file.create_dataset(f"fields/{name}", cells, float, fillvalue=1.0).attrs["units"] = "1"
        for name in [*walls, "shell_temperature"]:
            file[f"walls/{name}"] = numpy.ones((1, 2) if name in faces else 1)
    summary = result.summary | {"mesh": {"z": z, "theta": theta, "r": r}, "iterations_on_all_meshes": 20_000}
    (result.folder / "summary.json").write_text(json.dumps(summary))
    for name, rows in (("axial.csv", z), ("residuals.csv", 20_000)):
        header, row = (result.folder / name).read_text().splitlines()[:2]
        (result.folder / name).write_text("\n".join([header, *[row] * rows, ""]))


class Folders(SystemTest):
    def test_the_command_repeats_the_report_of_the_run(self):
        for case, settings in ((KILN, [COARSE]), (ROOT / "cases/cooler.yaml", [])):
            result = self.solve(case, *settings, out=case.stem)
            before = result.files()
            (result.folder / "report.html").unlink()
            self.assert_once("report.html", self.kilnflow("report", case.stem, ranks=2 if settings else 1).stdout)
            self.assertEqual(result.files(), before)

    def test_the_analytical_flame_needs_no_fields(self):
        self.kilnflow("flame", KILN, "--out", "out")
        self.kilnflow("report", "out")
        self.assertIn('"axial.csv":{"rows":200', (self.folder / "out/report.html").read_text())

    def test_neither_the_page_nor_the_memory_grows_with_the_mesh(self):
        measure = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
                   "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
        for cells in ((20_000, 1, 2000), (1000, 128, 300)):
            result = self.solve(KILN, COARSE)
            enlarge(result, cells, fields=40)
            outcome = launch([sys.executable, "-c", measure, KILNFLOW, "report", result.folder])
            self.assertEqual(outcome.code, 0, outcome.output)
            size, memory = (result.folder / "report.html").stat().st_size, 1024 * int(outcome.stdout.split()[-1])
            print(f"{numpy.prod(cells)} cells: {size / 1e6:.2f} MB, made in {memory / 1e6:.0f} MB", flush=True)
            self.assertLess(size, LIMIT)
            if "KILNFLOW_SANITIZED" not in os.environ:  # their own bookkeeping takes more
                self.assertLess(memory, 8 * numpy.prod(cells) / 2)

    def refusal(self, folder: str = "copy") -> str:
        return self.kilnflow("report", folder, code=2).stderr

    def test_what_is_no_folder_of_results(self):
        self.assertIn("absent: there is no such folder", self.refusal("absent"))
        (self.folder / "copy").mkdir()
        self.assertIn("copy/summary.json: it is missing", self.refusal())
        for text in ('{"name": "other"}', "[1]", "[" * 100_000):
            (self.folder / "copy/summary.json").write_text(text)
            self.assertIn("copy/summary.json: this is not a summary of kilnflow's", self.refusal())
        self.assertIn("this is a file", self.refusal("copy/summary.json"))
        self.assertEqual(os.listdir(self.folder / "copy"), ["summary.json"])

    def test_damage_is_laid_at_the_right_file_and_the_old_report_stays(self):
        whole = self.solve(ROOT / "cases/kiln-cooler.yaml", COARSE, "solver.max-iterations=2", code=3)
        other = self.solve(KILN, "mesh.refine=0.3", "solver.max-iterations=2", code=3, out="other")

        def halve(path):
            path.write_bytes(path.read_bytes()[:path.stat().st_size // 2].rstrip())

        def edit(**keys):
            return lambda path: path.write_text(json.dumps(whole.summary | keys))

        def replace_dataset(name, values):
            def change(path):
                with h5py.File(path, "r+") as file:
                    del file[name]
                    file[name] = values
            return change

        def make_pipe(path):
            path.unlink()
            os.mkfifo(path)

        outside = {"cooler": whole.summary["units"]["cooler"] | {"files": {"profile": "../out/axial.csv"}}}
        harms = [
            ("summary.json", halve, "ends before"),
            ("summary.json", edit(format=2), "format 2"),
            ("summary.json", edit(boundaries=[1]), '"boundaries" should be'),
            ("summary.json", edit(units=outside), "not within its folder"),
            ("fields.h5", os.unlink, "missing"),
            ("fields.h5", halve, "damaged"),
            ("fields.h5", lambda path: path.write_text("no HDF5"), "damaged"),
            ("fields.h5", lambda path: shutil.copy(other.folder / path.name, path), "different runs"),
            ("fields.h5", replace_dataset("fields/k", [1.0]), "/fields/k"),
            ("fields.h5", replace_dataset("walls/heat_flux", [1.0]), "/walls/heat_flux"),
            ("axial.csv", halve, "cut short"),
            ("axial.csv", lambda path: shutil.copy(other.folder / path.name, path), "rows of values"),
            ("residuals.csv", make_pipe, "not a plain file"),
            ("cooler-profile.csv", os.unlink, "missing"),
            ("cooler-profile.csv", lambda path: path.write_text("x,T\n1,2\n2,hot\n"), 'row 3 has "hot" under "T"'),
        ]
        for name, harm, words in harms:
            with self.subTest(name=name, words=words):
                shutil.rmtree(self.folder / "copy", ignore_errors=True)
                copy = shutil.copytree(whole.folder, self.folder / "copy")
                harm(copy / name)
                self.assertRegex(self.refusal(), f"^kilnflow: copy/{name}: .*{words}.*\n$")
                self.assertEqual((copy / "report.html").read_bytes(), (whole.folder / "report.html").read_bytes())

    def test_a_report_that_cannot_be_written_leaves_nothing(self):
        result = self.solve(ROOT / "cases/cooler.yaml")
        (result.folder / "report.html").unlink()
        (result.folder / "report.html").mkdir()
        before = result.files()
        self.assertIn("cannot write out/report.html", self.kilnflow("report", "out", code=1).stderr)
        self.assertEqual(result.files(), before)


class Study(SystemTest):
    def setUp(self):
        super().setUp()
        study = {"case": str(KILN), "set": dict([COARSE.split("=")]),
                 "vary": {"boundaries.lining.temperature": ["1100 K", "1300 K"]}}
        (self.folder / "excess-air.yaml").write_text(json.dumps(study))
        self.kilnflow("study", "excess-air.yaml")
        self.study = Result(self.folder / "results/excess-air")

    def test_the_manual_reads_it_and_its_cases_from_python(self):
        case = Result(shutil.copytree(self.study.folder / self.study.summary["cases"][1]["folder"],
                                      self.folder / "results/kiln"))
        fields, table = (launch([sys.executable, "-c", code], cwd=self.folder).stdout for code in
                         re.findall("```python\n(.*?)```", (ROOT / "doc/reference/paraview.md").read_text(), re.DOTALL))
        peak = case.summary["flame"]["peak_temperature"]
        self.assertIn(f"{peak:.0f} K at z = ", fields)
        self.assertAlmostEqual(float(table.split()[-1]), peak, delta=1e-3)

    def test_its_report_is_bounded_and_survives_lost_cases_but_not_a_lost_table(self):
        folder, summary = self.study.folder, self.study.summary
        header, row, _ = (folder / "study.csv").read_text().splitlines()
        (folder / "study.csv").write_text("\n".join([header, *[row + "<" * 500] * 3000, ""]))
        self.assertIn("study.csv: it has 3000 cases", self.kilnflow("report", folder, code=2).stderr)
        (folder / "summary.json").write_text(json.dumps(summary | {"cases": summary["cases"] * 1500}))
        shutil.rmtree(folder / "cases")
        self.kilnflow("report", folder)
        self.assertLess((folder / "report.html").stat().st_size, LIMIT)
        self.assertIn("summary.json: it is missing", (folder / "report.html").read_text())
        (folder / "study.csv").unlink()
        self.assertIn("study.csv: it is missing", self.kilnflow("report", folder, code=2).stderr)
