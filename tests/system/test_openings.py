"""Inlets deliver what they state, and outlets work wherever they are."""

import numpy

from problems import VerificationTest, cylinder, furnace, headline_figures, inlet, outlet

WATER = {"density": 1000, "viscosity": 1e-3}


class Inlets(VerificationTest):
    def test_each_delivers_its_flow_on_every_mesh(self):
        flows = {"H2": 0.002, "N2": 0.3, "CO2": 0.05}
        boundaries = {
            "H2": inlet(r=[0, 0.033], gas="H2", mass_flow=flows["H2"], temperature=300),
            "N2": inlet(r=[0.071, 0.187], gas="N2", mass_flow=flows["N2"], temperature=700),
            "CO2": inlet("r-max", z=[1.03, 1.21], gas="CO2", mass_flow=flows["CO2"], temperature=400),
            "exit": outlet(),
        }
        for cells in (None, (10, 4), (37, 13)):  # the even meshes have no face on any inlet's edge
            with self.subTest(cells=cells):
                result = self.converge(cylinder(4, 0.25, boundaries, cells), *([] if cells else ["mesh.refine=0.5"]))
                parts = result.summary["boundaries"]
                stated = numpy.array(list(flows.values()))
                self.assert_close("inflows", [-parts[name]["mass_flow"] for name in flows], stated, 1e-12)
                self.assert_close("outflow", parts["exit"]["mass_flow"], stated.sum(), 1e-6)
                leaving = [parts["exit"]["mass_flow"] * parts["exit"]["mass_fractions"][name] for name in flows]
                self.assert_close("species at the outlet", leaving, stated, 1e-4)
                self.assertEqual(bool(self.warnings_about("has no face", result)), cells is not None)

    def test_a_burner_at_the_far_end_mirrors_one_at_the_near_end(self):
        results = []
        for side, stretch in (("z-min", 20), ("z-max", 1 / 20)):
            mesh = f"mesh.z=[{{to: 6, cells: 50, stretch: {stretch}}}]"
            results.append(self.converge(furnace(burner_side=side), mesh, "solver.tolerance=1e-7", out=side))
        near, far = results
        for name, figure in headline_figures(near.summary).items():
            self.assert_close(name, headline_figures(far.summary)[name], figure, 1e-5)
        self.assert_close("temperatures", far.fields["temperature"][::-1], near.fields["temperature"], 1e-4)
        speed = near.fields["velocity_z"]
        self.assert_small("axial speeds", (far.fields["velocity_z"][::-1] + speed) / speed.max(), 1e-4)


class Outlets(VerificationTest):
    def test_backflow_converges_and_is_reported(self):
        result = self.converge(furnace(length=0.7))  # the outlet cuts through the eddy behind the burner
        leaving = result.summary["boundaries"]["exit"]
        self.assertLess(result.fields["velocity_z"][-1].min(), 0)
        self.assertGreater(leaving["backflow"], 0)
        self.assert_close("net outflow", leaving["mass_flow"], 0.23, 1e-6)
        self.assertIn('"exit"', self.warnings_about("backflow", result)[0])

    def test_two_outlets_share_the_flow_by_their_pressures(self):
        def shares(pressure: float) -> list[float]:
            boundaries = {
                "feed": inlet("r-max", z=[0.475, 0.525], mass_flow=1e-4),
                "near": outlet("z-min", pressure=pressure),
                "far": outlet(),
            }
            case = cylinder(1, 0.005, boundaries, (80, 20), fluid=WATER, models={"turbulence": "laminar"})
            parts = self.converge(case).summary["boundaries"]
            return [parts[name]["mass_flow"] / 1e-4 for name in ("near", "far")]

        self.assert_close("equal shares", shares(0), 0.5, 1e-3)
        # Poiseuille's law gives the flow that the difference in pressure drives from end to end.
        driven = 1000 * numpy.pi * 0.005**4 * 0.1 / (8 * 1e-3) / 1e-4
        self.assert_close("shifted share", shares(0.1)[1] - 0.5, driven, 0.02)

    def test_a_side_outlet(self):
        case = furnace(exit=outlet("r-max", z=[5.7, 6]), lining={"type": "wall", "side": "z-max"})
        result = self.converge(case, "models.combustion=eddy-dissipation")
        leaving = result.summary["boundaries"]["exit"]
        self.assert_close("outflow", leaving["mass_flow"], 0.23, 1e-6)
        # Each kilogram of methane makes 2 * 18.015/16.043 of water.
        self.assert_close("water", leaving["mass_fractions"]["H2O"], 0.01 / 0.23 * 2 * 18.015 / 16.043, 1e-3)
        self.assertEqual(self.warnings_about("backflow", result), [])
