"""scripts/validate, on a case whose "measurements" are Poiseuille's exact answer."""

import json

from problems import cylinder, inlet, outlet
from support import KILNFLOW, ROOT, Outcome, SystemTest, launch

MANIFEST = """
title = "Poiseuille flow"
source = "exact."
description = "The inlet takes its parabola from the data."
assumed = "The fluid is taken for water."
meshes = [1, 2]

[[inlet-profile."inlet.csv"]]
file = "parabola.csv"
columns = {r = {sum = ["r_mm"], scale = 0.001}, u = "u"}

[[check]]
quantity = "Speed on the axis"
method = "axis-profile"
field = "velocity_z"
tolerance = 0.02
all-models = false
data = {file = "axis.csv", where = {kind = ["good"]}, columns = {z = "z", value = "u"}}
"""


class Validate(SystemTest):
    def validate(self, axis_speed: float | None) -> Outcome:
        boundaries = {"feed": inlet(velocity=0.01, profile="inlet.csv"), "exit": outlet()}
        fluid = {"density": 1000, "viscosity": 1e-3}
        case = cylinder(0.1, 0.01, boundaries, (10, 12), fluid=fluid, models={"turbulence": "laminar"})
        (self.folder / "tube.yaml").write_text(json.dumps(case))
        (self.folder / "tube.toml").write_text(MANIFEST)
        rows = "".join(f"{step / 4},{1 - (step / 40) ** 2}\n" for step in range(41))
        (self.folder / "parabola.csv").write_text("r_mm,u\n" + rows)
        if axis_speed is not None:
            (self.folder / "axis.csv").write_text(f"kind,z,u\ngood,0.02,{axis_speed}\nbad,0.05,9\ngood,0.08,0.02\n")
        options = ["--cases", self.folder, "--program", KILNFLOW, "--page", self.folder / "page.md"]
        return launch([ROOT / "scripts/validate", self.folder, *options])

    def test_agreement_passes_and_is_drawn(self):
        outcome = self.validate(0.02)
        self.assertEqual(outcome.code, 0, outcome.output)
        self.assertIn("| met | The fluid is taken for water. |", (self.folder / "page.md").read_text())
        self.assertTrue((self.folder / "page/tube.png").is_file())

    def test_a_miss_fails(self):
        outcome = self.validate(0.021)
        self.assertEqual(outcome.code, 1, outcome.output)
        self.assertIn("| MISSED |", (self.folder / "page.md").read_text())

    def test_missing_measurements_are_named(self):
        outcome = self.validate(None)
        self.assertEqual(outcome.code, 2, outcome.output)
        self.assertIn("axis.csv does not exist", outcome.stderr)
