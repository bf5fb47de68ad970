"""The pressure that sets the gas's density: that of the site, and that of the outlets."""

import math

from problems import VerificationTest, cylinder, inlet, keys, outlet
from support import ROOT

AIR = 287.04  # J/(kg K)


class Pressures(VerificationTest):
    def test_units_are_at_the_altitude_of_their_domain(self):
        for pressure in (72e3, 300e3):
            duct = keys(type="duct", diameter=0.3, length=0, local_losses=4)
            duct["in"] = keys(gas="air", mass_flow=1, temperature=293.15)
            case = cylinder(2, 0.3, {"feed": inlet() | {"from": "supply.out"}, "exit": outlet()}, (10, 6),
                            units={"supply": duct})
            drop = self.converge(case, f"domain.pressure={pressure}").summary["units"]["supply"]["pressure_drop"]
            flux = 1 / (math.pi * 0.15**2)
            self.assert_close("four velocity heads", drop, 4 * flux**2 / 2 * AIR * 293.15 / pressure, 0.005)

    def test_so_is_a_cooler(self):
        result = self.solve(ROOT / "cases/kiln-cooler.yaml", "domain.pressure=72 kPa", "mesh.refine=0.25")
        first = result.summary["units"]["cooler"]["sections"][0]
        self.assert_close("drop across the first section", first["pressure_drop"], 10390, 0.01)

    def test_the_gas_has_the_density_of_its_outlets_pressure(self):
        for gauge in (2e5, -5e4):
            boundaries = {"feed": inlet(gas="air", mass_flow=0.1, temperature=300), "exit": outlet(pressure=gauge)}
            result = self.converge(cylinder(1, 0.05, boundaries, (10, 6)))
            density = (101325 + gauge) / (AIR * 300)
            self.assert_close("density", result.fields["density"], density, 0.001)
            self.assert_close("momentum flow", abs(result.summary["boundaries"]["feed"]["momentum_flow"]),
                              0.1**2 / (density * math.pi * 0.05**2), 0.001)
