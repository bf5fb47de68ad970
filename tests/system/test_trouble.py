"""Valid cases whose answer is doubtful or does not exist: the run says so."""

import numpy

from problems import VerificationTest, cylinder, furnace, inlet, outlet, wall


class Warnings(VerificationTest):
    def test_a_sound_flame_has_none(self):
        self.assertEqual(self.converge(furnace(), "mesh.refine=0.7").summary["warnings"], [])

    def test_a_thin_nozzle(self):
        result = self.converge(furnace(), "mesh.refine=0.25")
        self.assertIn("2 cells", self.warnings_about('inlet "fuel"', result)[0])

    def test_a_peak_above_the_adiabatic_temperature(self):
        result = self.converge(furnace(lining=wall(temperature=2800)))
        flame = result.summary["flame"]
        self.assertGreater(flame["peak_temperature"], flame["adiabatic_temperature"])
        self.assertEqual(len(self.warnings_about("above the adiabatic", result)), 1)


class NoSteadyState(VerificationTest):
    def test_a_shedding_flow_reports_its_swing(self):
        # A swirling ring jet held laminar at a Reynolds number of a million.
        boundaries = {"jet": inlet(r=[0.1, 0.2], velocity=10, swirl_number=0.8), "exit": outlet(r=[0, 0.25])}
        case = cylinder(
            3, 0.5, boundaries, (48, 20), fluid={"density": 1, "viscosity": 1e-6}, models={"turbulence": "laminar"}
        )
        result = self.solve(self.write(case), code=3)
        self.assertEqual(result.summary["status"], "not-converged")
        self.assertIn("inlet_pressure swings from", self.warnings_about("no steady state", result)[0])
        swing = result.summary["swing"]["inlet_pressure"]
        self.assertEqual(swing["units"], "Pa")
        self.assertGreater(swing["highest"] - swing["lowest"], 0.01 * 0.5 * 10**2)  # of the jet's dynamic pressure


class Divergence(VerificationTest):
    def test_an_impossible_heat_flux_stops_the_run(self):
        # The flame gives 0.5 MW. These walls take 11 MW, or give 1100 MW.
        grey = "{model: p1, absorption: grey}"
        for flux, radiations in ((1e6, ("none", grey, "null")), (-1e8, ("none", grey))):
            for radiation in radiations:
                with self.subTest(flux=flux, radiation=radiation):
                    case = self.write(furnace(lining=wall(heat_flux=flux)))
                    result = self.solve(case, f"models.radiation={radiation}", code=4)
                    self.assertEqual(result.summary["status"], "diverged")
                    self.assertRegex(result.summary["failure"], "temperature|enthalpy")
                    self.assertRegex(result.summary["failure"], r'z = .* r = |wall "lining"')
                    written = result.fields | result.table("axial.csv") | result.table("residuals.csv")
                    for name, values in written.items():
                        self.assertTrue(numpy.isfinite(values).all(), name)
