"""Folders of format 1 that earlier programs wrote. They must never be written anew: add a folder beside them.

`earliest` is from before results had checkpoints and provenance. `with-checkpoint` was converged only to 3e-3. Both
lack their files for ParaView, which kilnflow never reads.
"""

import shutil

import h5py

from support import ROOT, Result, SystemTest

STORED = ROOT / "tests/system/stored"
CASE = STORED / "case.yaml"
FOLDERS = ("earliest", "with-checkpoint")


def keys_of(value, path=""):
    """Each figure's path, with whether it is text."""
    if not isinstance(value, dict):
        return {(path, isinstance(value, str))}
    return {found for key, item in value.items() for found in keys_of(item, f"{path}/{key}")}


def contents_of(path):
    """Each dataset's name, dimensions and units, and the root's attributes."""
    with h5py.File(path) as file:
        names = []
        file.visit(names.append)
        datasets = [file[name] for name in names if isinstance(file[name], h5py.Dataset)]
        return {(item.name, item.ndim, item.attrs.get("units")) for item in datasets} | set(file.attrs)


class Format1(SystemTest):
    def copy(self, name):
        return Result(shutil.copytree(STORED / name, self.folder / name))

    def test_results_keep_every_name_and_unit(self):
        today = self.solve(CASE)
        self.assertEqual(today.summary["format"], 1)
        for name in FOLDERS:
            stored = Result(STORED / name)
            self.assertEqual(keys_of(stored.summary) - keys_of(today.summary), set())
            self.assertEqual(contents_of(stored.folder / "fields.h5") - contents_of(today.folder / "fields.h5"), set())
            for table in stored.folder.glob("*.csv"):
                self.assertLessEqual(set(stored.table(table.name)), set(today.table(table.name)))

    def test_they_give_a_report_and_are_known_for_their_case(self):
        for name in FOLDERS:
            self.copy(name)
            self.kilnflow("report", name)
            self.assertIn("recuperator", (self.folder / name / "report.html").read_text())
            refusal = self.kilnflow("run", CASE, "--out", name, "--set", "domain.pressure=1 bar", code=2).stderr
            self.assertIn("domain.pressure is 101325 Pa there", refusal)
            self.kilnflow("run", CASE, "--out", name)

    def test_the_checkpoint_is_resumed(self):
        resumed = self.copy("with-checkpoint")
        before = resumed.summary["iterations"]
        self.kilnflow("run", CASE, "--out", resumed.folder, "--resume")
        self.assertEqual(resumed.summary["provenance"]["attempts"], 2)
        self.assertLess(resumed.table("residuals.csv")["mass"][before], 0.02)  # a cold start begins near 1
        cold = self.solve(CASE).summary["boundaries"]
        for name in ("air", "exit"):
            temperature = resumed.summary["boundaries"][name]["temperature"]
            self.assertAlmostEqual(temperature / cold[name]["temperature"], 1.0, delta=1e-3)
