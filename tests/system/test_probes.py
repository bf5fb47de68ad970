"""Points and traverses against exact solutions, and the measurements that they are compared with."""

import csv
import json

import h5py
import numpy
from scipy.interpolate import RegularGridInterpolator

from problems import VerificationTest, cylinder, furnace, inlet, outlet, slip, wall
from reports import ReportTest
from support import Result

SPIN = 2.0  # rad/s
MOLES = {"N2": 0.68, "O2": 0.04, "CO2": 0.08, "H2O": 0.19, "CO": 0.01}


def pipe(**probes) -> dict:
    """Poiseuille's flow beyond z = 0.2 m, with a mean of 0.01 m/s."""
    return cylinder(1, 0.05, {"feed": inlet(velocity=0.01), "exit": outlet()}, cells=(20, 30),
                    fluid={"density": 1000, "viscosity": 0.1}, probes=probes)


def parabola(r):
    return 0.02 * (1 - (numpy.asarray(r) / 0.05) ** 2)


def duct(**probes) -> dict:
    """A flue gas that keeps its 900 K, its 2 m/s and its composition."""
    boundaries = {"feed": inlet(gas="flue", velocity=2, temperature=900), "tube": slip("r-max"), "exit": outlet()}
    return cylinder(1, 0.2, boundaries, cells=(6, 5), gases={"flue": {"mole-fractions": MOLES}}, probes=probes,
                    models={"combustion": "none", "radiation": "none"})


def with_a_disc(**probes) -> dict:
    case = duct(**probes) | {"solids": {"disc": {"type": "ring", "z": [0.4, 0.6], "r": [0, 0.1]}}}
    return case | {"mesh": {"z": [{"to": 1, "cells": 20}], "r": [{"to": 0.2, "cells": 8}]}}


class Values(VerificationTest):
    def test_points_and_traverses_in_a_pipe(self):
        result = self.converge(pipe(a={"z": 0.51, "r": 0.0213}, b={"z": 0.83, "r": 0}, across={"z": 0.7},
                                    along={"r": 0.03}))
        a, b = (result.summary["probes"][name] for name in "ab")
        self.assert_close("speed at points", [a["velocity_z"], b["velocity_z"]], parabola([0.0213, 0]), 2e-3)
        self.assert_close("drop", a["pressure"] - b["pressure"], 8 * 0.1 * 0.01 * 0.32 / 0.05**2, 2e-3)
        across, along = result.table("probe-across.csv"), result.table("probe-along.csv")
        self.assertEqual(list(across), ["r", *list(along)[1:]])
        self.assertEqual(set(across) - {"r"}, set(result.fields))
        self.assert_small("speed across, m/s", across["velocity_z"] - parabola(across["r"]), 4e-5)
        self.assert_close("speed along", along["velocity_z"][along["z"] > 0.3], parabola(0.03), 2e-3)

    def test_a_diameter_of_a_turning_drum(self):
        places = [-0.09, -0.002, 0, 0.001, 0.05]
        measured = {"w": [[r, SPIN * r] for r in places]}
        ends = {side: wall(side, rotation=SPIN) for side in ("z-min", "z-max", "r-max")}
        result = self.converge(cylinder(0.1, 0.1, ends, cells=(4, 10), fluid={"density": 1, "viscosity": 1},
                                        probes={"line": {"z": 0.05, "measured": measured}}), "solver.tolerance=1e-7")
        line = result.table("probe-line.csv")
        numpy.testing.assert_allclose(line["r"], numpy.linspace(-0.095, 0.095, 20))
        self.assert_small("swirl, m/s", line["velocity_theta"] - SPIN * line["r"], 1e-5)
        self.assert_small("rms error, m/s", result.summary["probes"]["line"]["rms_error"]["velocity_theta"], 1e-5)

    def test_an_analyser_reads_the_dry_gas(self):
        spot = self.converge(duct(spot={"z": 0.5, "r": 0.1})).summary["probes"]["spot"]
        self.assert_close("water", spot["X_H2O"], 0.19, 1e-9)
        for species in ("O2", "CO2", "CO", "N2"):
            self.assert_close(species, spot[f"X_{species}_dry"], MOLES[species] / 0.81, 1e-9)

    def test_a_probe_in_a_narrow_exit_reads_the_flue_gas(self):
        case = furnace(length=12, exit=outlet(r=[0, 0.1])) | {"probes": {"stack": {"z": 12, "r": 0.05}}}
        summary = self.converge(case, "models.nox=thermal").summary
        stack, flue = summary["probes"]["stack"], summary["flue"]["total"]
        self.assert_close("O2", stack["X_O2_dry"], flue["O2"], 5e-3)
        self.assert_close("NO", 1e6 * stack["X_NO_dry"], flue["NO"]["ppm"], 5e-3)

    def test_three_dimensions_on_ranks_that_cut_the_radius_and_the_ring(self):
        places = [(0.13, 0.05, 0.0), (0.21, 0.061, 3.1), (0.07, 0.03, -0.4), (0.3, 0.0492, numpy.pi / 2)]
        case = pipe(**{f"p{index}": dict(zip(("z", "r", "theta"), place)) for index, place in enumerate(places)})
        case["domain"]["radius"] = 0.1
        case["boundaries"]["feed"] |= {"r": [0, 0.03], "centre": {"r": 0.05, "theta": 0.5}}
        case["mesh"] = {"z": [{"to": 1, "cells": 10}], "r": [{"to": 0.1, "cells": 8}], "theta": {"cells": 8},
                        "ranks": {"r": 2, "theta": 2}}
        del case["probes"]["p3"]["theta"]
        result = self.solve(self.write(case), "solver.max-iterations=5", ranks=4, code=3)
        z, r, theta = (0.5 * (result.faces[name][1:] + result.faces[name][:-1]) for name in ("z", "r", "theta"))
        theta = numpy.concatenate([theta + turn * 2 * numpy.pi for turn in (-1, 0, 1)])
        for name in ("pressure", "velocity_z", "velocity_theta"):
            field = RegularGridInterpolator((z, theta, r), numpy.tile(result.fields[name], (1, 3, 1)))
            found = [probe[name] for probe in result.summary["probes"].values()]
            numpy.testing.assert_allclose(found, [field((z, theta, r)) for z, r, theta in places], rtol=1e-10)

    def test_solids_give_no_values(self):
        measured = {"temperature": [[0.2, 910], [0.5, 500]]}
        result = self.converge(with_a_disc(axis={"r": 0, "measured": measured}, face={"z": 0.6, "r": 0.0375}))
        z, probes = result.table("probe-axis.csv")["z"], result.summary["probes"]
        self.assertEqual((len(z), sum((0.4 < z) & (z < 0.6))), (16, 0))
        numpy.testing.assert_allclose(probes["axis"]["gaps"], [[0.375, 0.625]])
        self.assertAlmostEqual(probes["face"]["pressure"], result.fields["pressure"][12, 0, 1])
        self.assertAlmostEqual(probes["axis"]["rms_error"]["temperature"], 10, places=3)
        self.assertEqual(len(self.warnings_about("1 of its 2 measurements", result)), 1)


class Measurements(VerificationTest):
    def errors(self, text: str, **place) -> dict:
        (self.folder / "data.csv").write_text(text)
        self.result = self.converge(duct(p={"measured": "data.csv", **place}))
        return self.result.summary["probes"]["p"]

    def test_errors_of_a_traverse_however_it_is_saved(self):
        oxygen = 0.04 / 0.81
        for text in ["r,temperature,X_O2_dry\n0.15,930,\n0.05,860,0.05\n0.1,,0.05\n",
                     "Traverse 3\nRadius [mm];T [°C];O₂ [Vol.-%]\n150;656,85;n/a\n50;586,85;5,0\n100;-;5,0\n",
                     "z_m,r_mm,T_K,O2_pct\n0.5,150,930,NaN\n0.7,0,300,1\n0.5,50,860,5\n0.5,100,,5\n"]:
            with self.subTest(text):
                probe = self.errors(text, z=0.5)
                self.assertAlmostEqual(probe["rms_error"]["temperature"], 1250**0.5, places=4)
                self.assertAlmostEqual(probe["mean_error"]["temperature"], 5, places=4)
                self.assertAlmostEqual(probe["mean_error"]["X_O2_dry"], oxygen - 0.05, places=8)

    def test_a_point_with_repeated_readings_and_what_it_cannot_compare(self):
        probe = self.errors("u,NO [ppm],operator\n1,80,A\n5,90,B\n", z=0.5, r=0.1)
        self.assertAlmostEqual(probe["rms_error"]["velocity_z"], 5**0.5, places=4)
        for words in ("X_NO_dry, which the case's models do not give", '"operator" is not used'):
            self.assertEqual(len(self.warnings_about(words, self.result)), 1)

    def test_the_stored_case_holds_the_measurements(self):
        errors = self.errors("r [mm],T [degC]\n0,600\n100,700\n", z=0.5)
        (self.folder / "again.yaml").write_bytes(self.stored_case())
        (self.folder / "data.csv").unlink()
        self.assertEqual(self.converge(self.folder / "again.yaml", out="again").summary["probes"]["p"], errors)

    def stored_case(self) -> bytes:
        with h5py.File(self.result.folder / "fields.h5") as file:
            return file["case"][()]

    def test_faults(self):
        files = [("r,T\n0.1,900\n", "a bare number is ambiguous"), ("r,O2\n0.1,0.5\n", "a bare number is ambiguous"),
                 ("r,u\n150,2\n", "a bare number is in metres"), ("r,u\n0.3,2\n", "outside the domain's radius"),
                 ("z,u\n0.5,2\n", "add one named r"), ("r,colour\n0.1,2\n", "no column holds a known quantity"),
                 ("r,u,velocity_z\n0.1,2,2\n", "a second time"), ("r,z,u\n0.1,0.3,2\n", "no row has this probe's"),
                 ("r,u\n0.1,\n", "no measurement"), ("r,u\n0.1,fast\n", "data.csv:2:5")]
        for text, words in files:
            with self.subTest(text):
                (self.folder / "data.csv").write_text(text)
                case = self.write(duct(p={"z": 0.5, "measured": "data.csv"}))
                self.assertIn(words, self.kilnflow("check", case, code=2).stderr)
        probes = [({"p": {}}, "needs a place"), ({"p": {"z": 1.2}}, "beyond the domain's length"),
                  ({"p": {"z": 0.5, "r": 0.05}}, 'within the solid "disc"'), ({"../p": {"z": 0.1}}, "without dots"),
                  ({"p": {"z": 0.1, "measured": {"u": [1, 2]}}}, "a traverse has rows"),
                  ({"p": {"z": 0.1, "measured": {"heat": 1}}}, "no probe gives this")]
        for stated, words in probes:
            with self.subTest(stated):
                self.assertIn(words, self.kilnflow("check", self.write(with_a_disc(**stated)), code=2).stderr)


class Uses(VerificationTest):
    def test_a_set_point_steers_by_a_traverse(self):
        point = {"vary": "boundaries.feed.velocity", "result": "probes.line.velocity_z at 25 mm", "target": "0.03 m/s"}
        summary = self.converge(pipe(line={"z": 0.7}) | {"set-points": {"speed": point}}).summary
        self.assert_close("mean speed", summary["set_points"]["speed"]["value"], 0.02, 4e-3)

    def test_a_study_gathers_points_and_traverses(self):
        self.write(duct(spot={"z": 0.5, "r": 0}, line={"z": 0.5, "measured": {"temperature": [[0.1, 650]]}}))
        names = ["probes.spot.temperature", "probes.line.temperature.highest", "probes.line.rms_error.temperature"]
        study = {"case": "case.yaml", "vary": {"boundaries.feed.temperature": [500, 700]}, "results": names}
        (self.folder / "study.yaml").write_text(json.dumps(study))
        self.kilnflow("study", "study.yaml", "--out", "out")
        with (self.folder / "out/study.csv").open() as file:
            found = [[float(row[name]) for name in names] for row in csv.DictReader(file)]
        numpy.testing.assert_allclose(found, [[500, 500, 150], [700, 700, 50]], atol=1e-3)

    def test_a_finished_run_takes_new_probes(self):
        first = self.converge(pipe(old={"z": 0.3})).summary
        self.kilnflow("run", self.write(pipe(new={"z": 0.7})), "--out", "out", "--resume")
        second = Result(self.folder / "out").summary
        self.assertEqual((list(second["probes"]), second["iterations"]), (["new"], first["iterations"] + 1))
        self.converge(pipe(old={"z": 0.4}))

    def test_a_traverse_never_replaces_measurements(self):
        (self.folder / "probe-p.csv").write_text("r,u\n0.1,2\n")
        for probe in ({"z": 0.5, "measured": "probe-p.csv"}, {"z": 0.5}):
            outcome = self.kilnflow("run", self.write(duct(p=probe)), "--out", ".", "--overwrite", code=2)
            self.assertIn("would replace it", outcome.stderr)


class Page(ReportTest):
    def test_the_report_draws_measurements_beside_the_result(self):
        (self.folder / "near.csv").write_text("r [mm],T [degC],O2 [%]\n0,900,0\n50,1500,2\n120,800,\n250,850,9\n")
        probes = {"near <b>": {"z": 1, "measured": "near.csv"}, "axis": {"r": 0},
                  "roof": {"z": 3, "r": 0.25, "measured": {"T": "1000 degC", "CO": "30 ppm"}}}
        result = self.converge(furnace() | {"probes": probes})
        self.open(result, "Summary", "Section", "Profiles", "Probes", "Analytical flame", "Heat balance", "Boundaries",
                  "Convergence", "Case")
        self.assertEqual(len(self.texts("#probes .mark")), 7)
        self.assertIn("near <b>: along r at z = 1 m", self.texts("#probes h3"))
        self.assertEqual(sum(text.startswith("rms error") for text in self.texts("#probes .note")), 2)
        self.assert_figures_are_the_summary(result.summary, 30)
        curves = len(self.texts("#probes .curve"))
        self.choose("probe axis", "density")
        self.assertEqual(len(self.texts("#probes .curve")), curves + 1)
