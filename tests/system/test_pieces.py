"""Large pieces of fuel on tracks: their fall, what lands, the balances, ranks and checkpoints."""

import numpy

from problems import VerificationTest, cylinder, inlet, outlet, slip, wall
from support import Result

INERT = {"devolatilisation": {"factor": 0, "energy": "0 J/mol"}}


def kiln(**waste):
    """A gas flame of 8 MW with 2 MW of waste on its axis."""
    return cylinder(25, 1.0, {
        "waste-air": inlet(r=[0, 0.04], gas="air", velocity=25, temperature=300,
                           carries={"waste": {"firing-rate": "2 MW"}}),
        "fuel": inlet(r=[0.04, 0.055], gas="CH4", firing_rate="8 MW", temperature=300),
        "air": inlet(r=[0.055, 1.0], gas="air", excess_air="15 %", temperature=1200),
        "lining": wall(temperature=1600),
        "exit": outlet(),
    }, mesh={"refine": 0.4}, fuels={"waste": {"like": "srf", **waste}},
        models={"radiation": "p1", "pieces": {"tracks": 48}})


class Pieces(VerificationTest):
    def test_an_inert_flake_falls_in_an_axisymmetric_gas_without_gravity(self):
        """Thrown level at 40 m/s into air at 10 m/s and 1500 K, it has fallen 2 m after 13.91 m."""
        flake = {"like": "bituminous", "moisture": 0, "density": 900, "sphericity": 0.3, "kinetics": INERT,
                 "sizes": {"diameter": "3 mm"}}
        air = {"gas": "air", "velocity": 10, "temperature": 1500, "turbulence": {"intensity": 0.001}}
        case = cylinder(20, 2, {
            "lance": inlet(r=[0, 0.02], carries={"flake": {"mass-flow": 1e-6, "velocity": 40}}, **air),
            "air": inlet(r=[0.02, 2], **air),
            "floor": wall(),
            "exit": outlet(),
        }, fuels={"flake": flake}, mesh={"refine": 0.3},
            models={"combustion": "none", "radiation": "none", "pieces": {"tracks": 16}})
        found = self.converge(case).summary["fuels"]["flake"]
        self.assert_close("where it lands", found["landing_position"], 13.91, 0.05)
        self.assert_close("landed", found["landed"], 1, 1e-9)

        case["boundaries"]["floor"] = slip("r-max")
        self.assertEqual(self.converge(case).summary["fuels"]["flake"]["landed"], 0)

    def test_the_carbon_is_all_found_and_three_ranks_agree(self):
        result = self.converge(kiln())
        summary, waste = result.summary, result.summary["fuels"]["waste"]
        self.assert_small("elements", summary["balance"]["elements"], 1e-6)
        heats = [watts for side in summary["boundaries"].values() for key, watts in side.items() if "heat_" in key]
        self.assert_small("the heat of all boundaries", sum(heats) / 10e6, 1e-4)
        self.assert_close("in flight and landed", waste["burnout"] + waste["landed"], 1, 0.01)
        self.assertGreater(waste["landed"], 0.05)
        by_size = [size["burnout"] for size in waste["sizes"]]
        self.assertGreater(by_size[0], by_size[-1] + 0.3)
        self.assert_close("burn-out by size", numpy.mean(by_size), waste["burnout"], 0.005)
        landing = result.table("axial.csv")["landing_waste"] @ numpy.diff(result.faces["z"])
        self.assert_close("landing along z", landing, waste["landed"] * waste["mass_flow"] * 0.85 * 0.85, 1e-6)

        gas = summary["boundaries"]["exit"]
        carbon = gas["mass_flow"] * (gas["mass_fractions"]["CO2"] / 44.009 + gas["mass_fractions"]["CO"] / 28.010)
        fed = 8e6 / 50.03e6 / 16.043 + waste["mass_flow"] * 0.85 * 0.85 * 0.58 / 12.011
        with_air = -0.000547 * summary["boundaries"]["air"]["mass_flow"] / 44.009
        self.assert_close("carbon", carbon + waste["carbon_discharged"] / 12.011, fed + with_air, 2e-3)
        self.assert_close("all CO2", sum(summary["CO2"].values()), 44.009 * fed, 1e-3)
        self.assert_close("biogenic CO2", summary["CO2"]["biogenic"],
                          0.5 * waste["mass_flow"] * 0.85 * 0.85 * 0.58 * 44.009 / 12.011, 1e-6)
        self.assertIn(b'NumberOfLines="48"', (result.folder / "tracks.vtp").read_bytes())

        parallel = self.solve(self.write(kiln()), ranks=3, out="three").summary
        for name in ("burnout", "landed", "landing_position"):
            self.assert_close(f"{name} on three ranks", parallel["fuels"]["waste"][name], waste[name], 0.002)

        plain = self.solve(self.write(kiln()), "boundaries.waste-air.carries=null", "fuels=null")
        self.assertFalse((plain.folder / "tracks.vtp").exists())

    def test_a_stopped_run_resumes(self):
        case = self.write(kiln())
        whole = self.converge(case).summary["fuels"]["waste"]
        self.solve(case, "solver.max-iterations=5", code=3, out="cut")
        self.kilnflow("run", case, "--out", "cut", "--resume")
        resumed = Result(self.folder / "cut").summary
        self.assertEqual(resumed["status"], "converged")
        self.assert_close("landed", resumed["fuels"]["waste"]["landed"], whole["landed"], 0.002)

    def test_fuel_on_a_cold_wall_does_not_burn(self):
        result = self.converge(kiln(), "boundaries.lining.temperature=350")
        waste = result.summary["fuels"]["waste"]
        self.assert_close("unburnt", waste["landed_unburnt"], waste["landed"], 1e-3)
        self.assertTrue(self.warnings_about("does not burn where it lies", result))
