"""Folders of format 1 that earlier programs wrote. They must never be written anew: add a folder beside them.

They lack their files for ParaView, which kilnflow never reads.
"""

import shutil

import h5py

from support import ROOT, Result, SystemTest

STORED = ROOT / "tests/system/stored"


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


class BeforeTheDefaultsMoved(SystemTest):
    """What commit 141bf25 wrote, mostly on defaults that are no longer the defaults."""

    HOME = STORED / "141bf25"
    RUNS = {"furnace": "furnace", "unfinished": "furnace", "kiln": "kiln", "duct": "duct", "dryer": "dryer",
            "set-point": "set-point", "warm-up": "warm-up"}

    def setUp(self):
        super().setUp()
        shutil.copytree(self.HOME, self.folder, dirs_exist_ok=True)

    def assert_alike(self, result, cold):
        self.assertEqual(result.summary["status"], "converged")
        found, expected = ({(name, key): value for name, each in one.summary.get("boundaries", {}).items()
                            for key, value in each.items() if key == "temperature"} for one in (result, cold))
        for key, temperature in expected.items():
            self.assertAlmostEqual(found[key] / temperature, 1, delta=2e-3, msg=key)

    def test_results_keep_every_name_and_unit(self):
        stored = Result(self.HOME / "furnace")
        today = self.solve("furnace.yaml", "models.combustion=eddy-dissipation")
        self.assertEqual(today.summary["format"], 1)
        self.assertEqual(keys_of(stored.summary) - keys_of(today.summary), set())
        self.assertEqual(contents_of(stored.folder / "fields.h5") - contents_of(today.folder / "fields.h5"), set())
        for table in stored.folder.glob("*.csv"):
            self.assertLessEqual(set(stored.table(table.name)), set(today.table(table.name)))

    def test_they_are_known_for_their_case_without_a_checkpoint(self):
        (self.folder / "furnace/checkpoint.h5").unlink()
        refusal = self.kilnflow("run", "furnace.yaml", "--out", "furnace", "--set", "domain.pressure=1 bar",
                                code=2).stderr
        self.assertIn("domain.pressure is 80000 Pa there", refusal)
        self.kilnflow("run", "furnace.yaml", "--out", "furnace")

    def test_they_open_resume_and_serve_as_a_start(self):
        for name, case in self.RUNS.items():
            with self.subTest(name):
                file = f"{case}.yaml"
                self.kilnflow("report", name)
                cold = self.solve(file, out=f"cold-{name}")
                told = self.kilnflow("run", file, "--out", f"started-{name}", "--start-from", name).stdout
                self.assertNotIn("afresh", told)
                self.assert_alike(Result(self.folder / f"started-{name}"), cold)
                told = self.kilnflow("run", file, "--out", name, "--resume").stdout
                self.assertNotIn("afresh", told)
                self.assertEqual(Result(self.folder / name).summary["provenance"]["attempts"], 2)
                self.assert_alike(Result(self.folder / name), cold)

    def test_a_model_that_is_named_makes_another_case_of_it(self):
        refusal = self.kilnflow("run", "furnace.yaml", "--out", "furnace", "--set", "models.combustion=flame-sheet",
                                code=2).stderr
        self.assertIn("models.combustion.model is eddy-dissipation there", refusal)

    def test_the_keys_of_the_changelog_give_the_old_models_back(self):
        old = "models={turbulence: k-epsilon, combustion: eddy-dissipation, radiation: {model: p1, absorption: grey}}"
        self.kilnflow("run", "furnace.yaml", "--out", "furnace", "--set", old)
        again, stored = (Result(home / "furnace").summary for home in (self.folder, self.HOME))
        for figure in ("length", "peak_temperature"):  # the walls' convection was corrected by a tenth
            self.assertAlmostEqual(again["flame"][figure] / stored["flame"][figure], 1, delta=0.02)
        old_defaults = ("units.drum.convection=trubaev", "units.drum.contact=200",
                        "units.drum.material.surface-renewal=0")
        again = self.solve("dryer.yaml", *old_defaults).table("drum-profile.csv")
        self.assertAlmostEqual(again["T_bed"][0], Result(self.HOME / "dryer").table("drum-profile.csv")["T_bed"][0], 3)

    def test_the_study_is_gathered_and_goes_on(self):
        kept = {path: path.read_bytes() for path in (self.folder / "study/cases").glob("*/summary.json")}
        self.kilnflow("report", "study")
        told = self.kilnflow("study", "study.yaml", "--out", "study").stdout
        self.assertIn("1 to run", told)
        self.assertIn("the cases were run by the versions", told)
        self.assertEqual((self.folder / "study/study.csv").read_text().count(",converged,"), 3)
        self.assertEqual({path: path.read_bytes() for path in kept}, kept)
        self.assertEqual(len(kept), 2)
