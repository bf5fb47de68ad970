"""Inlets that open on still gas, against Bernoulli, Poiseuille and the theory of chimneys."""

import numpy

from problems import VerificationTest, cylinder, furnace, inlet, keys, outlet, slip, wall
from reports import ReportTest

GRAVITY = 9.81
AREA = numpy.pi * 0.1**2
COLD = {"combustion": "none", "radiation": "none"}


def density(temperature: float, pressure: float = 101325) -> float:
    """Of dry air."""
    return pressure / (287.05 * temperature)


def opening(side: str = "z-min", pressure: float | str = 0, temperature: float = 293.15, **more) -> dict:
    return inlet(side, gas="air", temperature=temperature, pressure=pressure, **more)


def tube(feed: dict, end: dict, **sections) -> dict:
    """Without friction."""
    return cylinder(1, 0.1, {"feed": feed, "tube": slip("r-max"), "exit": end}, (20, 8), models=COLD, **sections)


def upright(case: dict) -> dict:
    return case | {"domain": case["domain"] | {"gravity": GRAVITY, "slope": "90 deg"}}


def flows(result) -> dict[str, float]:
    """Into the domain."""
    return {name: -boundary["mass_flow"] for name, boundary in result.summary["boundaries"].items()}


class ExactFlows(VerificationTest):
    def test_suction_follows_bernoulli(self):
        rho = density(293.15, 101305)
        ideal = AREA * (2 * rho * 20) ** 0.5
        for name, more, share in [("no loss", {}, 1), ("a loss", keys(loss_coefficient=8), 1 / 3)]:
            result = self.converge(tube(opening(**more), outlet(pressure=-20)))
            self.assert_close(name, flows(result)["feed"], share * ideal, 5e-4)
            self.assert_small("departure in K", result.fields["temperature"] - 293.15, 1e-3)
        result = self.converge(tube(opening("z-max", "10 Pa(g)"), outlet("z-min", pressure=-10)))
        self.assert_close("from the far end", flows(result)["feed"], ideal, 5e-4)

    def test_friction_follows_poiseuille(self):
        boundaries = {"feed": inlet(pressure=1), "exit": outlet()}
        result = self.converge(cylinder(2, 0.01, boundaries, (200, 20), fluid={"density": 1000, "viscosity": 0.01}))
        self.assert_close("flow", flows(result)["feed"], 1000 * numpy.pi * 0.01**4 / (8 * 0.01 * 2), 6e-3)

    def test_the_flow_turns_outward(self):
        """Hot gas is drawn from one still room, and blown into the other as a jet."""
        case = tube(opening(loss_coefficient=2), opening("z-max", 30, temperature=900, loss_coefficient=1))
        result = self.converge(case)
        feed = result.summary["boundaries"]["feed"]
        self.assert_close("flow", feed["mass_flow"], AREA * (2 * density(900) * 30 / (1 + 1 + 2)) ** 0.5, 5e-4)
        self.assertEqual(feed["backflow"], feed["mass_flow"])
        self.assertAlmostEqual(feed["temperature"], 900, places=2)
        self.assertEqual(len(self.warnings_about('leave through inlet "feed"', result)), 1)

    def test_nothing_drives_a_flow(self):
        self.assert_small("kg/s", flows(self.converge(tube(opening(), outlet())))["feed"], 1e-6)

    def test_a_heated_chimney_draws(self):
        """The draught pays for the loss, the friction, and the momentum that leaves."""
        height, loss = 10, 3
        boundaries = {"feed": opening(loss_coefficient=loss), "tube": wall(temperature=600), "exit": outlet()}
        result = self.converge(upright(cylinder(height, 0.1, boundaries, (200, 8), models=COLD)))
        r = result.faces["r"]
        shares, rho = numpy.diff(r**2) / 0.1**2, density(293.15)
        inside, speed = result.fields["density"][:, 0], result.fields["velocity_z"][:, 0]
        draught = GRAVITY * height * (rho - (inside @ shares).mean())
        entering = flows(result)["feed"] / (rho * AREA)
        walls = result.group("walls")
        friction = (walls["shear_stress"] * numpy.diff(walls["z"])[:, 0]).sum() * 2 / 0.1
        spent = (loss - 1) * rho * entering**2 / 2 + (inside[-1] * speed[-1] ** 2) @ shares + friction
        self.assertGreater(draught, 10)
        self.assert_close("pressure spent", spent, draught, 5e-3)

    def test_a_hot_column_rises_into_cold_air(self):
        """Without an outlet, both rooms have their pressure at half the height. The 4 Pa keep cold air from falling."""
        result = self.converge(upright(tube(opening(pressure=4, temperature=600), opening("z-max"))))
        draught = 4 + GRAVITY * 0.5 * (density(293.15) - density(600))
        self.assert_close("flow", flows(result)["feed"], AREA * (2 * density(600) * draught) ** 0.5, 5e-4)

    def test_an_outlet_feeds_it(self):
        """Gas comes back through an outlet without momentum, which costs two dynamic pressures."""
        result = self.converge(tube(opening(), outlet(pressure=20)))
        self.assert_close("flow", flows(result)["feed"], -AREA * (density(293.15, 101345) * 20) ** 0.5, 5e-4)

    def test_a_seal_leaks_either_way(self):
        seal = opening("r-max", z=[0.4, 0.6], loss_coefficient=1e4)
        boundaries = {"feed": inlet(gas="N2", temperature=800, velocity=1), "seal": seal}
        for pressure, upstream in [(-100, density(293.15, 101225)), (100, 101425 * 0.0280134 / (8.31446 * 800))]:
            result = self.converge(cylinder(1, 0.1, boundaries | {"exit": outlet(pressure=pressure)}, (20, 8),
                                            models=COLD))
            expected = -numpy.sign(pressure) * 2 * numpy.pi * 0.1 * 0.2 * (2 * upstream * 100 / 10001) ** 0.5
            self.assert_close("leak", flows(result)["seal"], expected, 0.02)

    def test_an_inlet_on_a_solid_and_on_any_ranks(self):
        case = tube(opening("z-max", solid="plug"), outlet(pressure=-20),
                    solids={"plug": {"type": "ring", "z": [0, 0.5], "r": [0, 0.1]}})
        case["boundaries"]["tube"]["z"] = [0.5, 1]
        expected = AREA * (2 * density(293.15, 101305) * 20) ** 0.5
        self.assert_close("one rank", flows(self.converge(case))["feed"], expected, 5e-4)
        self.assert_close("two ranks", flows(self.solve(self.write(case), ranks=2))["feed"], expected, 5e-4)

    def test_faults(self):
        for more, words in [({"gas": "CH4"}, "cannot be drawn in"), ({"velocity": 3}, '"velocity"'),
                            ({"profile": {"r": [0, 0.1], "u": [1, 1]}}, "sets the profile too"),
                            ({"carries": {"coal": {"mass-flow": 0.01}}}, "carries no fuel"),
                            ({"pressure": "-2 bar"}, "leaves the gas")]:
            with self.subTest(more):
                case = self.write(tube(opening() | more, outlet()))
                self.assertIn(words, self.kilnflow("check", case, code=2).stderr)


class Furnaces(VerificationTest):
    def test_natural_draught_burns_like_the_same_air_from_a_fan(self):
        for loss, is_rich in [(2, False), (40, True)]:
            case = upright(furnace(air=opening(r=[0.012, 0.12], loss_coefficient=loss), exit=outlet(r=[0, 0.2])))
            drawn = self.converge(case)
            self.assertEqual(len(self.warnings_about("draught is too weak", drawn)), is_rich)
            case["boundaries"]["air"] = inlet(r=[0.012, 0.12], gas="air", temperature=293.15,
                                              mass_flow=flows(drawn)["air"])
            exits = [run.summary["boundaries"]["exit"] for run in (drawn, self.converge(case, out="fan"))]
            self.assert_close("CO2", *(exit["mass_fractions"]["CO2"] for exit in exits), 0.01)
            self.assert_close("exit", *(exit["temperature"] for exit in exits), 0.01)

    def test_leaking_air_comes_on_top_of_the_excess(self):
        air = inlet(r=[0.012, 0.12], gas="air", temperature=600, excess_air="10 %")
        case = furnace(air=air, seal=opening(r=[0.25, 0.3], loss_coefficient=400), exit=outlet(pressure=-50))
        alone = flows(self.converge(furnace(air=air), "mesh.refine=0.25"))["air"]
        for units in ({}, {"units": {"fan": {"type": "splitter", "in": {"from": "exit"},
                                             "branches": {"half": {"share": 0.5}}}}}):
            result = self.converge(case | units)
            found, suction = flows(result), -result.summary["boundaries"]["seal"]["pressure"]
            self.assert_close("air", found["air"], alone, 1e-6)
            ring = numpy.pi * (0.3**2 - 0.25**2)
            self.assert_close("leak", found["seal"], ring * (2 * density(293.15, 101275) * suction / 401) ** 0.5, 5e-4)


class Door(ReportTest):
    def test_hot_gas_leaves_at_the_top_while_air_enters_below(self):
        boundaries = {"fuel": inlet(r=[0, 0.012], gas="CH4", mass_flow=0.002, temperature=300),
                      "air": inlet(r=[0.012, 0.08], gas="air", mass_flow=0.04, temperature=300),
                      "lining": wall(z=[0, 2], temperature=1100),
                      "door": opening("r-max", 0, z=[2, 3], loss_coefficient=200, emissivity=1),
                      "exit": outlet(r=[0, 0.2], pressure=4)}
        case = cylinder(3, 0.3, boundaries, mesh={"refine": 0.4}, models={"nox": "thermal"})
        case = upright(case)
        result = self.converge(case)
        summary = result.summary
        door, exit = summary["boundaries"]["door"], summary["boundaries"]["exit"]
        self.assertGreater(min(door["backflow"], door["backflow"] - door["mass_flow"]), 1e-3)
        entering = 0.042 + door["backflow"] - door["mass_flow"]
        self.assert_small("net flow over the inflow", sum(flows(result).values()) / entering, 1e-6)
        carbon = sum(gas["mass_flow"] * gas["mass_fractions"]["CO2"] for gas in (exit, door["outflow"]))
        in_air = summary["boundaries"]["air"]["mass_fractions"]["CO2"] * (entering - 0.002)
        self.assert_close("CO2", carbon - in_air, 0.002 * 44.01 / 16.043, 2e-3)
        self.assertGreater(door["outflow"]["mass_fractions"]["NO"], 0)
        self.assertEqual(list(summary["flue"]["outlets"]), ["exit", "door (outflow)"])
        self.open(result, "Summary", "Section", "Profiles", "Analytical flame", "Heat balance", "Boundaries",
                  "Convergence", "Case")
        self.assertIn("door (outflow)", self.heat_account())
        self.assert_figures_are_the_summary(summary, 30)
