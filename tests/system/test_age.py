"""The mean age of the gas that leaves is the gas's mass in the domain over its mass flow."""

import numpy

from problems import VerificationTest, cylinder, furnace, inlet, outlet, wall
from support import Result

AGE = "models.age=true"
WATER = {"density": 1000, "viscosity": 0.001}


def gas_mass(result: Result) -> float:
    faces, fields = result.faces, result.fields
    volumes = numpy.einsum("i,j,k", numpy.diff(faces["z"]), numpy.diff(faces["theta"]), numpy.diff(faces["r"] ** 2) / 2)
    return (fields["density"] * volumes * (1 - fields.get("blocked", 0))).sum()


def chamber(speed: float, turbulence: str, **sections) -> dict:
    """A jet in a wide pipe, with an eddy around it."""
    boundaries = {"feed": inlet(r=[0, 0.05], velocity=speed), "exit": outlet()}
    if "fluid" not in sections:
        boundaries["feed"] |= {"gas": "air", "temperature": 300}
    return cylinder(3, 0.2, boundaries, mesh={"refine": 0.5}, models={"turbulence": turbulence}, **sections)


class MeanAge(VerificationTest):
    def check(self, name: str, result: Result) -> None:
        outlets = [entry for entry in result.summary["boundaries"].values() if entry["type"] == "outlet"]
        flows = [entry["mass_flow"] for entry in outlets]
        mean = numpy.average([entry["age"] for entry in outlets], weights=flows)
        self.assert_close(f"{name}, age in s", mean, gas_mass(result) / sum(flows), 1e-3)
        self.assertGreaterEqual(result.fields["age"].min(), 0)

    def test_laminar_fluid(self):
        self.check("laminar fluid", self.converge(chamber(0.001, "laminar", fluid=WATER), AGE))

    def test_turbulent_fluid(self):
        self.check("turbulent fluid", self.converge(chamber(2, "k-epsilon", fluid=WATER), AGE))

    def test_laminar_air(self):
        self.check("laminar air", self.converge(chamber(0.015, "laminar"), AGE))

    def test_two_outlets(self):
        case = chamber(20, "k-epsilon")
        case["boundaries"] |= {"exit": outlet(r=[0, 0.05]), "flue": outlet("r-max", z=[2, 2.05])}
        self.check("two outlets", self.converge(case, AGE))

    def test_flame(self):
        self.check("flame", self.converge(furnace(), AGE))

    def test_flame_with_a_solid_on_two_ranks(self):
        case = furnace() | {"solids": {"dam": {"type": "ring", "z": [2.8, 3.2], "r": [0.2, 0.3]}}}
        one, two = self.converge(case, AGE), self.solve(self.write(case), AGE, ranks=2, out="two")
        self.assertEqual((two.summary["status"], two.summary["ranks"]), ("converged", 2))
        self.check("one rank", one)
        self.check("two ranks", two)
        self.assert_close("field on two ranks", two.fields["age"], one.fields["age"], 1e-3)

    def test_a_furnace_that_recirculates(self):
        case = furnace(4, exit=outlet(r=[0, 0.2]))
        case["domain"]["radius"] = 1.0
        without, result = self.converge(case, out="without"), self.converge(case, AGE)
        self.assertNotIn("age", without.fields)
        self.assertLess(result.fields["velocity_z"].min(), -1)
        self.check("wide furnace", result)
        self.assertEqual(result.summary["iterations"], without.summary["iterations"])

    def test_an_age_that_has_not_settled_is_reported(self):
        case = furnace(4, exit=outlet(r=[0, 0.2])) | {"mesh": {"refine": 1}}
        case["domain"]["radius"] = 1.0
        summary = self.solve(self.write(case), AGE, "solver.max-iterations=100", code=3).summary
        self.assertIn("the age has not converged", summary["failure"])

    def test_a_case_without_inlets_is_refused(self):
        path = self.write(cylinder(1, 0.2, {"shell": wall()}, fluid=WATER, models={"age": True}))
        self.assert_once("the age counts from an inlet", self.kilnflow("check", path, code=2).output)
        self.kilnflow("check", path, "--set", "models.age=false")
