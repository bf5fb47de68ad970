"""Radiation and conduction where the answer is known: a frozen gas, one temperature throughout, and a slab."""

import math

from problems import STEFAN_BOLTZMANN, VerificationTest, cylinder, heat, inlet, keys, outlet, slip, wall

# Wall flux over sigma T^4 of an infinite cylinder by optical radius t: 4 I1/(2 I1 + sqrt(3) I0) at sqrt(3) t.
P1_WITH_MARSHAK = {0.1: 0.1812, 0.5: 0.6286, 1: 0.8564, 2: 0.9843, 3: 1.0180, 5: 1.0412, 10: 1.0570}


def p1(absorption: float) -> dict:
    return {"radiation": {"model": "p1", "absorption": absorption}}


class Enclosures(VerificationTest):
    def test_p1_in_an_infinite_cylinder(self):
        boundaries = {"near": slip("z-min"), "far": slip("z-max"), "tube": wall(temperature="0 K", emissivity=1)}
        for thickness, expected in P1_WITH_MARSHAK.items():
            with self.subTest(thickness=thickness):
                case = cylinder(1, 1, boundaries, (4, 80), interior={"temperature": 1500, "frozen": True})
                result = self.converge(case | {"models": p1(thickness)}, "mesh.r.0.stretch=0.05")
                flux = heat(result.summary["boundaries"]["tube"]) / (2 * math.pi)
                self.assert_close(f"P1 at {thickness}", flux / (STEFAN_BOLTZMANN * 1500**4), expected, 0.001)

    def check_isothermal(self, case: dict, temperature: float) -> None:
        result = self.converge(case)
        self.assert_small("departure in K", result.fields["temperature"] - temperature, 0.01)
        fluxes = [heat(part) / part["area"] for part in result.summary["boundaries"].values()]
        self.assert_small("flux over sigma T^4", [flux / (STEFAN_BOLTZMANN * temperature**4) for flux in fluxes], 1e-5)

    def test_a_closed_isothermal_enclosure_has_no_net_flux(self):
        boundaries = {
            "near": wall("z-min", temperature=1200, emissivity=1),
            "far": wall("z-max", temperature=1200, emissivity=0.1),
            "band": wall(z=[0, 1], temperature=1200, emissivity=0.6),
            "insulated": wall(z=[1, 2], emissivity=0.4),
        }
        for start in (1200, 500):
            with self.subTest(start=start):
                case = cylinder(2, 0.5, boundaries, (16, 8), interior={"temperature": start}, models=p1(0.5))
                self.check_isothermal(case, 1200)

    def test_an_isothermal_enclosure_with_a_flow_through_it_has_no_net_flux(self):
        boundaries = {
            "feed": inlet(r=[0, 0.25], gas="CO2", velocity=10, temperature=1200, emissivity=0.7),
            "tube": wall(temperature=1200, emissivity=0.5),
            "exit": outlet(emissivity=1),
        }
        self.check_isothermal(cylinder(6, 0.5, boundaries, (30, 10), models=p1(0.5)), 1200)

    def slab(self, conductivity: float, **sections):
        boundaries = {
            "hot": wall("z-min", temperature=1500, emissivity=0.8),
            "cold": wall("z-max", temperature=500, emissivity=0.5),
            "side": slip("r-max"),
        }
        fluid = keys(density=1, viscosity=1e-5, heat_capacity=1000, conductivity=conductivity)
        result = self.converge(cylinder(2, 0.5, boundaries, (20, 4), fluid=fluid, **sections))
        cold = result.summary["boundaries"]["cold"]
        return heat(cold) / cold["area"]

    def test_conduction_through_a_slab(self):
        self.assert_close("conducted flux", self.slab(3), 3 * (1500 - 500) / 2, 0.001)

    def test_radiative_equilibrium_in_a_slab(self):
        # Without conduction the incident radiation of P1 is linear, and the resistances of walls and gas add up.
        resistance = 1 / 0.8 + 1 / 0.5 - 1 + 0.75 * 0.7 * 2
        expected = STEFAN_BOLTZMANN * (1500**4 - 500**4) / resistance
        self.assert_close("radiated flux", self.slab(1e-4, models=p1(0.7)), expected, 0.001)

    def test_an_opaque_gas_in_a_long_insulated_tube(self):
        boundaries = {"hot": wall("z-min", temperature=1500), "cold": wall("z-max", temperature=500)}
        walls = self.converge(cylinder(10, 0.5, boundaries, (40, 12), models=p1(50))).summary["boundaries"]
        self.assert_close("heat out for heat in", heat(walls["cold"]), -heat(walls["hot"]), 1e-4)

    def test_air_between_a_hot_and_a_cold_wall(self):
        boundaries = {"hot": wall("z-min", temperature=1500), "cold": wall(temperature=400)}
        for models in ({"radiation": "none"}, p1(0.05), p1(20)):
            with self.subTest(models=models):
                result = self.converge(cylinder(2, 0.5, boundaries, mesh={"refine": 0.5}, models=models))
                walls = result.summary["boundaries"]
                self.assertGreater(heat(walls["cold"]), 0)
                self.assert_close("heat out for heat in", heat(walls["cold"]), -heat(walls["hot"]), 1e-4)
                self.assertGreater(result.fields["temperature"].min(), 400)
                self.assertLess(result.fields["temperature"].max(), 1500)
