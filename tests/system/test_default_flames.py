"""Flames on default models: oxygen, rich firing, several fuels and returned flue gas."""

import numpy

from problems import VerificationTest, cylinder, furnace, heat, inlet, keys, outlet, wall

COLD = 298.15


def burner(oxidiser: str, edge: float, lining: float | None, fuel: str = "CH4", **flow) -> dict:
    """2 MW in a tube of 12 m, on a coarse mesh."""
    boundaries = {"fuel": inlet(r=[0, 0.015], gas=fuel, firing_rate=2e6, temperature=COLD),
                  "air": inlet(r=[0.015, edge], gas=oxidiser, temperature=COLD, **flow), "exit": outlet()}
    if lining:
        boundaries["lining"] = wall(temperature=lining)
    return cylinder(12, 0.6, boundaries, mesh={"refine": 0.4})


def returning(share: float, power: float = 2e6, excess: float = 0.1) -> dict:
    """Oxygen and cooled flue gas, mixed; the inlet's excess of oxygen sets their flow."""
    size = (power / 2e6) ** 0.5
    boundaries = {"fuel": inlet(r=[0, 0.015 * size], gas="CH4", firing_rate=power, temperature=293),
                  "air": inlet(r=[0.02 * size, 0.09 * size], excess_air=excess) | {"from": "box.out"},
                  "lining": wall(temperature=900), "exit": outlet()}
    coolant = keys(gas="air", temperature=330, mass_flow=2e-6 * power)
    units = {"boiler": {"type": "recuperator", "flue": {"from": "exit"}, "effectiveness": 0.8, "air": coolant},
             "stack": {"type": "splitter", "in": {"from": "boiler.flue"}, "branches": {"back": {"share": share}}},
             "box": {"type": "mixer",
                     "inlets": {"fresh": {"gas": "O2", "temperature": 293}, "flue": {"from": "stack.back"}}}}
    return cylinder(5 * size, 0.6 * size, boundaries, units=units, mesh={"refine": 0.4})


class Bounds(VerificationTest):
    def test_no_gas_is_colder_than_the_inlets_or_hotter_than_equilibrium(self):
        # The highest adiabatic temperatures from 25 degC at 1 atm, by the NASA polynomials.
        for name, case, highest in (("methane in oxygen", burner("O2", 0.035, 1373, excess_air=0.02), 3056),
                                    ("hydrogen in oxygen", burner("O2", 0.035, 400, "H2", excess_air=0.1), 3081),
                                    ("methane in air", burner("air", 0.06, 400, excess_air=0.02), 2234)):
            with self.subTest(name):
                result = self.converge(case)
                self.assertGreater(result.fields["temperature"].min(), COLD - 2)
                self.assert_close("adiabatic", result.summary["flame"]["adiabatic_temperature"], highest, 0.003)
                self.assertLess(result.fields["temperature"].max(), highest)

    def test_a_front_of_calcination_settles_under_a_slow_oxygen_flame(self):
        kiln = {"type": "kiln-bed", "feed": keys(mass_flow=6, temperature=780), "material": {"limestone": {"CaCO3": 1}},
                "fill": 0.08, "rotation": "1 rpm",
                "lining": {"layers": [{"material": "high-alumina", "thickness": 0.2}]}}
        boundaries = {"fuel": inlet(r=[0, 0.04], gas="CH4", firing_rate=60e6, temperature=COLD),
                      "air": inlet(r=[0.04, 4.8], gas="O2", temperature=400, air_ratio=0.85),
                      "lining": wall(bed="kiln"), "exit": outlet()}
        case = cylinder(80, 4.8, boundaries, units={"kiln": kiln}, mesh={"refine": 0.4})
        result = self.converge(case | {"domain": case["domain"] | {"pressure": 5.5e5}})
        self.assertGreater(result.summary["boundaries"]["exit"]["temperature"], 780)

    def test_the_hottest_mixture_is_no_colder_than_all_inlets_mixed(self):
        for oxidiser, excess in (("O2", 0.02), ("air", 0)):
            told = self.kilnflow("check", self.write(burner(oxidiser, 0.06, None, excess_air=excess))).stdout
            hottest, mixed = (float(line.split(" K")[0].split()[-1]) for line in told.splitlines()
                              if "hottest mixture" in line or "all inlets mixed" in line)
            self.assertGreaterEqual(hottest, mixed)


class Products(VerificationTest):
    def test_a_rich_furnace_leaves_its_surplus_as_monoxide_and_hydrogen(self):
        summary = self.converge(burner("air", 0.08, None, air_ratio=0.7), "models.radiation=none").summary
        leaving = summary["boundaries"]["exit"]
        self.assert_close("exit", leaving["temperature"], 1957, 0.002)
        self.assert_close("CO2", summary["flue"]["total"]["CO2"], 0.0535, 0.01)
        self.assert_close("CO", summary["flue"]["total"]["CO"]["ppm"], 92800, 0.01)
        fractions = leaving["mass_fractions"]
        self.assert_close("H2 over CO", fractions["H2"] / 2.016 / (fractions["CO"] / 28.01), 8.22 / 9.28, 0.01)

    def test_richer_propane_is_in_the_equilibrium_of_the_water_gas_shift(self):
        leaving = self.converge(burner("air", 0.08, None, "C3H8", air_ratio=0.55),
                                "models.radiation=none").summary["boundaries"]["exit"]
        y = leaving["mass_fractions"]
        self.assertLess(y.get("C3H8", 0), 1e-4)
        shift = y["CO2"] / 44.01 * y["H2"] / 2.016 / (y["CO"] / 28.01 * y["H2O"] / 18.015)
        # The JANAF tables give 0.336 at 1600 K and 0.262 at 1800 K.
        self.assert_close("shift", shift, numpy.interp(leaving["temperature"], [1600, 1800], [0.336, 0.262]), 0.04)

    def test_two_unlike_fuels_burn_out(self):
        for second, heating_value in (("H2", 119.96e6), ("CO", 10.10e6)):
            flow = 2e5 / heating_value
            case = furnace(second=inlet(r=[0.15, 0.16], gas=second, mass_flow=flow, temperature=300),
                           air=inlet(r=[0.012, 0.12], gas="air", excess_air=0.3, temperature=600))
            summary = self.converge(case, "mesh.refine=0.4").summary
            self.assert_close("firing rate", summary["flame"]["firing_rate"], 0.01 * 50.03e6 + 2e5, 0.002)
            self.assertLess(summary["flame"]["unburnt"], 1e-3)
            self.assertGreater(heat(summary["boundaries"]["lining"]), 0)

    def test_emissions_are_referred_by_taking_away_the_oxidant_that_was_fired(self):
        # All the SO2 of 100 ppm of H2S, in the CO2 and as much of the oxidant as makes 3 % of oxygen.
        for oxygen, excess in ((1, 0.1), (1, 0.3), (0.5, 0.2)):
            case = burner("oxidant", 0.05, 1373, "sour", excess_air=excess)
            case["gases"] = {"sour": {"mole-fractions": {"CH4": 0.9999, "H2S": 1e-4}},
                             "oxidant": {"mole-fractions": {"O2": oxygen, "N2": 1 - oxygen}}}
            dry = 1 + 2 * (1 - oxygen) / oxygen
            referred = self.converge(case).summary["flue"]["total"]["SO2"]["ppm_at_reference"]
            self.assert_close("SO2", referred, 100 / dry * (oxygen - 0.03) / oxygen, 0.003)


class ReturnedFlueGas(VerificationTest):
    def test_the_excess_of_oxygen_sets_the_flow_at_any_share(self):
        for share, power, excess in ((0.5, 2e6, 0.1), (0.65, 2e6, 0.1), (0.75, 2e6, 0.1), (0.62, 30e6, 0.36)):
            with self.subTest(share=share, power=power):
                result = self.solve(self.write(returning(share, power, excess)))
                fuel = power / 50.03e6
                # The returned gas brings that share of the spare oxygen back.
                fresh = 3.989 * fuel * (1 + excess * (1 - share))
                flow = abs(result.summary["boundaries"]["air"]["mass_flow"])
                self.assert_close("oxidiser", flow, (fresh + share * fuel) / (1 - share), 0.005)
                self.assertTrue(all(numpy.isfinite(field).all() for field in result.fields.values()))

    def test_a_run_that_diverges_in_such_a_loop_writes_a_finite_state(self):
        for combustion in ("equilibrium-pdf", "eddy-dissipation"):
            case = returning(0.62)
            case["boundaries"]["lining"] = wall(heat_flux=1e6)
            result = self.solve(self.write(case), f"models.combustion={combustion}", code=4)
            for name, values in (result.fields | result.table("axial.csv")).items():
                self.assertTrue(numpy.isfinite(values).all(), name)


class FlameLength(VerificationTest):
    def test_it_is_the_farthest_reach_of_the_front_on_or_off_the_axis(self):
        air = inlet(r=[0.06, 0.12], gas="air", mass_flow=0.22, temperature=600)
        around_a_body = furnace(fuel=inlet(r=[0.05, 0.052], gas="CH4", mass_flow=0.01, temperature=300), air=air)
        around_a_body["solids"] = {"body": {"type": "ring", "z": [0, 0.3], "r": [0, 0.04]}}
        around_air = furnace(core=inlet(r=[0, 0.08], gas="air", mass_flow=0.3, temperature=300),
                             fuel=inlet(r=[0.08, 0.082], gas="CH4", mass_flow=0.01, temperature=300),
                             air=inlet(r=[0.082, 0.3], gas="air", mass_flow=0.5, temperature=300))
        for case in (around_a_body, around_air):
            result = self.converge(case, "mesh.refine=0.4")
            rich = result.fields["oxygen_deficit"] * (1 - result.fields.get("blocked", 0)) > 1e-9
            last = numpy.flatnonzero(rich.any(axis=(1, 2)))[-1]
            self.assertTrue(result.faces["z"][last] < result.summary["flame"]["length"] < result.faces["z"][last + 2])
