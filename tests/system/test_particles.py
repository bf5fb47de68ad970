"""Dust and sprays as size classes, against exact solutions and against the limits that they must reach."""

import unittest

import numpy

from problems import (STEFAN_BOLTZMANN, VerificationTest, cylinder, furnace, headline_figures, heat, inlet, outlet,
                      slip, wall)
from support import Result

ATMOSPHERE = 101325
COAL = {"like": "bituminous", "sizes": {"R90": "12 %", "R200": "0.5 %"}}
INERT = {"like": "polyethylene", "density": 1000, "sphericity": 1, "tracks": False,
         "kinetics": {"devolatilisation": {"factor": 0, "energy": "0 J/mol"}}}


def duct(length: float, cells: int, fuel: dict, carried: dict, models: dict, **stream) -> dict:
    """Plug flow through a section of 1 m2."""
    boundaries = {"in": inlet(carries={"fuel": carried}, **stream), "side": slip("r-max"), "out": outlet()}
    return cylinder(length, numpy.pi**-0.5, boundaries, (cells, 4), fuels={"fuel": fuel},
                    models={"turbulence": "laminar", "radiation": "none"} | models)


def kiln(carries: dict, fuels: dict, **boundaries) -> dict:
    """About 3 MW in hot secondary air, on a coarse mesh."""
    own = {
        "burner": inlet(r=[0, 0.04], gas="air", mass_flow=0.15, temperature=330, carries=carries),
        "air": inlet(r=[0.04, 0.5], gas="air", excess_air="20 %", temperature=1200),
        "lining": wall(temperature=1400),
        "exit": outlet(),
    }
    return cylinder(16, 0.5, own | boundaries, mesh={"refine": 0.3}, fuels=fuels)


class BurnOut(VerificationTest):
    def test_plug_flow(self):
        """A thin cloud lives as one particle does in tests/physics/particles, by the same reference."""
        fuel = {"like": "bituminous", "sizes": {"diameter": 60e-6}, "conductivity": 100}
        case = duct(1.0, 0, fuel, {"mass-flow": 1e-4, "temperature": 300},
                    {"combustion": "flame-sheet", "radiation": {"model": "p1", "absorption": 1}},
                    gas="lean", velocity=5, temperature=1600, emissivity=1)
        case["gases"] = {"lean": {"mole-fractions": {"O2": 0.1, "N2": 0.9}}}
        case["mesh"]["z"] = [{"to": 1.0, "cells": 400, "stretch": 15}]
        axial = self.converge(case).table("axial.csv")
        self.assert_close("time to half the volatiles and to 90 % of the char",
                          numpy.interp([0.3, 0.96], axial["burnout_fuel"], axial["z"]) / 5, [10.64e-3, 134.3e-3], 0.05)

    def test_stirred_vessel(self):
        """The mean particle would leave 0.617, 0.170 and 0.011 of a char that burns by the square law."""
        temperature, oxygen, diameter, density, volatile_yield = 1800, 0.002, 50e-6, 1500, 0.12
        char = {"like": "anthracite", "moisture": 0, "sizes": {"diameter": diameter}, "density": density,
                "volatile-yield": volatile_yield,
                "kinetics": {"oxidation": {"factor": 1e3, "energy": "0 J/mol"},
                             "gasification": {"factor": 0, "energy": "0 J/mol"},
                             "devolatilisation": {"factor": 1e6, "energy": "0 J/mol"}}}
        in_char = density * (1 - 0.088) * (1 - volatile_yield)
        burning_time = in_char * diameter**2 / (4 * 5e-12 * temperature**0.75 * oxygen * ATMOSPHERE)
        for residence, exact in ((0.3, 0.634), (1, 0.307), (3, 0.122)):
            case = duct(0.01, 8, char, {"mass-flow": 1e-8 / residence},
                        {"turbulence": "k-epsilon", "combustion": "flame-sheet"},
                        gas="lean", velocity=0.01 / (residence * burning_time), temperature=temperature,
                        turbulence={"intensity": 1, "length": 2})
            case["gases"] = {"lean": {"mole-fractions": {"O2": oxygen, "N2": 1 - oxygen}}}
            left = (1 - self.converge(case).summary["fuels"]["fuel"]["burnout"]) / (1 - volatile_yield)
            self.assert_small(f"char left after {residence} burning times, {left:.3f} for {exact}", left - exact, 0.01)


class Motion(VerificationTest):
    def test_stopping_distance_and_the_momentum_that_the_gas_gains(self):
        """With Stokes's drag dv/dz = (u - v)/(tau v), and the pressure rises by the momentum that is lost."""
        diameter, gas, fast, flow = 5e-6, 0.2, 0.4, 0.1
        case = duct(3e-4, 300, INERT | {"sizes": {"diameter": diameter}}, {"mass-flow": flow, "velocity": fast},
                    {"combustion": "none"}, gas="N2", velocity=gas, temperature=300)
        result = self.converge(case)
        fields, z = result.fields, result.table("axial.csv")["z"]
        speed = flow / fields["concentration_fuel"][:, 0, 0]
        relaxation = 1000 * diameter**2 / (18 * fields["viscosity"][0, 0, 0])
        halfway = relaxation * (0.5 * (fast - gas) + gas * numpy.log(2))
        self.assert_close("where half the slip is left", numpy.interp(-0.3, -speed, z), halfway, 0.05)
        pressure = fields["pressure"][:, 0, 0]
        self.assert_close("rise of pressure", pressure[-1] - pressure[0], flow * (speed[0] - speed[-1]), 0.03)

    def test_fine_dust_spreads_like_a_gas(self):
        boundaries = {
            "jet": inlet(r=[0, 0.02], gas="N2", mass_flow=0.04, temperature=300, carries={"dust": {"mass-flow": 4e-6}}),
            "air": inlet(r=[0.02, 0.3], gas="air", velocity=2, temperature=300), "exit": outlet()}
        fields = self.converge(cylinder(3, 0.3, boundaries, mesh={"refine": 0.3}, models={"combustion": "none"},
                                        fuels={"dust": INERT | {"sizes": {"diameter": 1e-6}}})).fields
        of_jet = 1 - fields["Y_O2"] / fields["Y_O2"].max()
        self.assert_small("share of the jet", fields["concentration_dust"] / fields["density"] / 1e-4 - of_jet, 0.01)

    def test_a_spray_keeps_its_cone(self):
        """Drops too heavy to feel the gas fly straight on from a thin ring."""
        carries = {"drops": {"mass-flow": 1e-5, "velocity": 30, "cone-angle": "60 deg"}}
        boundaries = {"nozzle": inlet(r=[0.0095, 0.01], gas="N2", velocity=1, temperature=300, carries=carries),
                      "gas": inlet(r=[0.01, 0.1], gas="N2", velocity=1, temperature=300), "exit": outlet()}
        mesh = {"z": [{"to": 0.1, "cells": 40}],
                "r": [{"to": 0.0095, "cells": 4}, {"to": 0.01, "cells": 2}, {"to": 0.1, "cells": 40}]}
        result = self.converge(cylinder(0.1, 0.1, boundaries, mesh=mesh, models={"combustion": "none"},
                                        fuels={"drops": INERT | {"sizes": {"diameter": 3e-3}}}))
        r = result.faces["r"]
        mass = result.fields["concentration_drops"][:, 0, :] * numpy.diff(r**2)
        middle = mass @ (0.5 * (r[1:] + r[:-1])) / mass.sum(1)
        angle = numpy.degrees(numpy.arctan((middle[30] - middle[10]) / 0.05))
        self.assert_close("half angle", angle, 30 * 0.975, 0.03)


class Radiation(VerificationTest):
    def cloud(self, radiation: str | dict, walls: float, mass_flow: float = 0, emissivity: float = 1):
        """Of a gas at 1000 K, which passes too fast to cool."""
        case = cylinder(1, 0.5, {"in": inlet(gas="N2", velocity=1000, temperature=1000, emissivity=1),
                                 "lining": wall(temperature=walls, emissivity=0.7), "out": outlet(emissivity=1)},
                        (10, 10), models={"turbulence": "laminar", "combustion": "none", "radiation": radiation})
        if mass_flow:
            case["boundaries"]["in"]["carries"] = {"dust": {"mass-flow": mass_flow}}
            case["fuels"] = {"dust": INERT | {"sizes": {"diameter": 10e-6}, "emissivity": emissivity}}
        return self.converge(case)

    def test_scattering_leaves_an_isothermal_enclosure_black(self):
        for model in ("p1", "smart", "discrete-ordinates"):
            result = self.cloud(model, 1000, 20, 0.3)
            self.assertGreater(result.fields["particle_scattering"].min(), 2)
            self.assert_close(model, result.fields["incident_radiation"], 4 * STEFAN_BOLTZMANN * 1e12, 1e-3)

    def test_a_black_cloud_is_dust_and_a_scattering_one_gives_off_less(self):
        def to_wall(radiation: str | dict, *particles: float) -> float:
            return self.cloud(radiation, 500, *particles).summary["boundaries"]["lining"]["heat_radiative"]

        absorption = 1.5 * 10 / (1000 * numpy.pi * 0.25) / (1000 * 10e-6)
        for model in ("p1", "discrete-ordinates"):
            dust = to_wall({"model": model, "dust": absorption})
            self.assert_close(model, to_wall(model, 10, 1), dust, 0.02)
            self.assertLess(to_wall(model, 50, 0.2), 0.9 * dust)


class Flames(VerificationTest):
    def test_a_coal_flame_closes_its_balances_resumes_on_other_ranks_and_may_be_split(self):
        case = kiln({"coal": {"firing-rate": "3 MW"}}, {"coal": COAL}) | {"models": {"nox": "thermal"}}
        result = self.converge(case)
        summary, coal = result.summary, result.summary["fuels"]["coal"]
        self.assert_close("firing rate", summary["flame"]["firing_rate"], 3e6, 1e-9)
        air = -sum(summary["boundaries"][name]["mass_flow"] for name in ("burner", "air"))
        self.assert_close("air ratio", air / (coal["mass_flow"] * coal["air_demand"]), 1.2, 1e-6)
        leaving = summary["boundaries"]["exit"]
        self.assert_close("mass", leaving["mass_flow"] + leaving["carried_mass_flow"], air + coal["mass_flow"], 1e-5)
        combustible = coal["mass_flow"] * 0.98 * (1 - 0.122)
        self.assert_close("SO2", summary["flue"]["total"]["SO2"]["mass_flow"],
                          combustible * coal["burnout"] * 0.008 * 64.06 / 32.06, 0.002)
        as_oxide = summary["flue"]["total"]["NO"]["mass_flow"] / (combustible * 0.015 * 30.006 / 14.007)
        self.assertTrue(0.1 < as_oxide < 1, as_oxide)
        by_size = [size["burnout"] for size in coal["sizes"]]
        self.assertTrue((numpy.diff(by_size) <= 1e-6).all() and by_size[-1] < by_size[0], by_size)
        self.assertGreater(result.fields["soot_volume_fraction"].max(), 0)

        halves = kiln({name: {"firing-rate": "1.5 MW"} for name in "ab"}, {"a": COAL, "b": COAL})
        self.solve(self.write(case), "solver.max-iterations=10", code=3, out="resumed")
        self.kilnflow("run", self.write(case), "--out", "resumed", "--resume", ranks=3)
        for other in (Result(self.folder / "resumed"), self.converge(halves, out="halves")):
            for name, figure in headline_figures(other.summary).items():
                self.assert_close(name, figure, headline_figures(summary)[name], 0.002)

    def test_fine_volatile_fuel_burns_like_its_gas(self):
        """Polyethylene gives off ethylene, or a gas very like it. It does so within the burner's pipe."""
        fuel = {"like": "polyethylene", "tracks": False, "sizes": {"diameter": 1e-6}, "emissivity": 0,
                "lower-heating-value": "47.16 MJ/kg", "heating-value-basis": "as-fired", "heat-capacity": 1550,
                "kinetics": {"devolatilisation": {"factor": 1e8, "energy": "0 J/mol"}, "heat-of-pyrolysis": 0}}
        air = inlet(r=[0.06, 0.5], gas="air", excess_air="20 %", temperature=1200)
        pipe = {"solids": {"pipe": {"type": "ring", "z": [0, 1], "r": [0.04, 0.06]}}}
        dust = pipe | kiln({}, {"fine": fuel}, air=air, burner=inlet(
            r=[0, 0.04], gas="N2", mass_flow=0.24, temperature=300, carries={"fine": {"mass-flow": 0.06}}))
        gas = pipe | kiln({}, {}, air=air, burner=inlet(r=[0, 0.04], gas="both", mass_flow=0.3, temperature=300))
        gas["gases"] = {"both": {"mass-fractions": {"C2H4": 0.2, "N2": 0.8}}}
        del gas["fuels"]
        settings = ("models.combustion=flame-sheet", "models.soot=none")
        of_dust, of_gas = (headline_figures(self.converge(case, *settings).summary) for case in (dust, gas))
        for name, figure in of_dust.items():
            self.assert_close(name, figure, of_gas[name], 0.03)

    def test_an_oil_flame_burns_out(self):
        carries = {"heavy-oil": {"firing-rate": "3 MW", "velocity": 60, "cone-angle": "40 deg", "temperature": 390}}
        case = kiln(carries, {})
        del case["fuels"]
        summary = self.converge(case).summary
        self.assertGreater(summary["fuels"]["heavy-oil"]["burnout"], 0.99)
        self.assertGreater(heat(summary["boundaries"]["lining"]), 1e6)

    def test_char_that_a_swirl_holds_before_a_narrow_exit_spills_over(self):
        case = kiln({}, {"coal": {"like": "lignite"}},
                    burner=inlet(r=[0, 0.03], gas="air", mass_flow=0.07, temperature=330,
                                 carries={"coal": {"firing-rate": "1 MW"}}),
                    air=inlet(r=[0.03, 0.085], gas="air", excess_air="30 %", temperature=600, swirl_number=0.9),
                    lining=wall(temperature=600), exit=outlet(r=[0, 0.25]))
        case["domain"]["length"] = 5
        summary = self.converge(case, "mesh.refine=0.4", "solver.max-iterations=1000").summary
        coal = summary["fuels"]["coal"]
        ash = coal["mass_flow"] * (1 - 0.11) * 0.045
        unburnt = coal["mass_flow"] * (1 - 0.11) * (1 - 0.045) * (1 - coal["burnout"])
        self.assert_close("all the ash leaves", summary["boundaries"]["exit"]["carried_mass_flow"], ash + unburnt, 1e-3)

    def test_all_of_an_ammonia_flame_is_fuel_nitrogen(self):
        case = furnace(fuel=inlet(r=[0, 0.012], gas="NH3", firing_rate="500 kW", temperature=300))
        fields = self.converge(case, "models.nox=thermal").fields
        self.assert_close("NH3 at the nozzle", fields["Y_fuel_NH3"].max(), 1, 0.01)

    def test_a_flame_that_goes_out_has_not_converged(self):
        case = kiln({"petcoke": {"firing-rate": "3 MW"}}, {"petcoke": {"like": "petcoke"}},
                    air=inlet(r=[0.04, 0.5], gas="air", excess_air="100 %", temperature=300),
                    lining=wall(temperature=300))
        summary = self.solve(self.write(case), code=3).summary
        self.assertIn("the flame has gone out", summary["failure"])

    def test_faults_in_what_is_carried(self):
        for carries, message in (({"col": {"mass-flow": 1}}, '"coal"'), ({"coal": {}}, "mass-flow"),
                                 ({"coal": {"mass-flow": 1, "firing-rate": "1 MW"}}, "firing-rate")):
            outcome = self.kilnflow("check", self.write(kiln(carries, {"coal": COAL})), code=2)
            self.assertIn(message, outcome.output)
            self.assertIn("1 error", outcome.output)


if __name__ == "__main__":
    unittest.main()
