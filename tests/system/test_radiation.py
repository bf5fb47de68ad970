"""Discrete ordinates, SMART and the grey gases, where the answer is known or two ways to it must agree."""

import math

import numpy

from problems import (STEFAN_BOLTZMANN, VerificationTest, cylinder, furnace, headline_figures, heat, inlet, keys,
                      outlet, profile_at, slip, wall)
from support import ROOT

GREY_CYLINDER = ROOT / "cases/validation/grey-cylinder.yaml"
ORDINATES = "discrete-ordinates"
MODELS = [(model, absorption) for model in ("p1", "smart", ORDINATES) for absorption in (2, "wsgg")]
GASES = {"flue": {"mole-fractions": {"H2O": 0.2, "CO2": 0.1, "N2": 0.7}}}
MIRRORS = {"near": slip("z-min"), "far": slip("z-max")}
BLACK_BODY = STEFAN_BOLTZMANN * 1000**4


def radiation(model: str, absorption: float | str, **others) -> dict:
    return {"radiation": {"model": model, "absorption": absorption, **others}}


def frozen(length: float, boundaries: dict, cells: tuple, models: dict, gas: str = "flue", **sections) -> dict:
    """A cylinder of unit radius, with gas at 1000 K."""
    interior = {"gas": gas, "temperature": 1000, "frozen": True}
    return cylinder(length, 1, boundaries, cells, gases=GASES, interior=interior, models=models, **sections)


def heats(result) -> dict[str, float]:
    return {name: heat(boundary) for name, boundary in result.summary["boundaries"].items()}


def cluttered(models: dict) -> dict:
    """Every kind of wall, around a baffle and a cone."""
    boundaries = {
        "hot": wall("z-min", temperature=1500, emissivity=0.9),
        "mirror": slip("z-max"),
        "cooled": wall(z=[0, 1.5], temperature=600, emissivity=0.3),
        "lined": wall(z=[1.5, 3], layers=[{"thickness": 0.1, "conductivity": 2}]),
        "cone": keys(type="wall", solid="cone", temperature=700, emissivity=0.7),
    }
    solids = {
        "baffle": {"type": "ring", "z": [1, 1.25], "r": [0.5, 1]},
        "cone": {"type": "ring", "z": [2, 2.75], "r": [0, 0.5], "r-end": [0, 0.1]},
    }
    return frozen(3, boundaries, (24, 10), models, solids=solids)


class ExactAnswers(VerificationTest):
    def test_ordinates_in_the_grey_cylinder(self):
        exact = {0.1: (2.314945, 0.141533), 1: (12.583148, 0.761301), 5: (17.699109, 0.991788)}
        for thickness, (total, side) in exact.items():
            with self.subTest(thickness=thickness):
                result = self.converge(GREY_CYLINDER, f"models.radiation.absorption={thickness}")
                self.assert_close(f"heat at {thickness}", sum(heats(result).values()) / BLACK_BODY, total, 0.01)
                self.assert_close(f"side flux at {thickness}", profile_at(result, "q_wall", 1) / BLACK_BODY, side, 0.02)

    def endless_tube(self, models: dict):
        case = frozen(4, MIRRORS | {"tube": wall(temperature="0 K", emissivity=1)}, (4, 40), models)
        result = self.converge(case)
        return heats(result)["tube"] / (8 * math.pi * BLACK_BODY), result

    def test_ordinates_between_mirrors_give_the_infinite_cylinder(self):
        for thickness, expected in {0.1: 0.1770, 1: 0.8143, 10: 0.9981}.items():
            flux, _ = self.endless_tube(radiation(ORDINATES, thickness))
            self.assert_close(f"ordinates at {thickness}", flux, expected, 0.01)

    def test_smart_gives_its_bessel_solution_and_warns_of_a_thin_gas(self):
        bessel = {0.1: 0.0748, 0.5: 0.3509, 1: 0.5961, 2: 0.8100, 3: 0.8803, 5: 0.9307, 10: 0.9661}  # I1/I0 at 1.5 tau
        for thickness, expected in bessel.items():
            flux, result = self.endless_tube(radiation("smart", thickness))
            self.assert_close(f"SMART at {thickness}", flux, expected, 0.01)
            self.assertEqual(len(self.warnings_about("optical thickness", result)), int(thickness < 3))

    def test_dust_adds_to_a_grey_gas_and_fills_the_window(self):
        self.assert_close("grey", self.endless_tube(radiation(ORDINATES, 0.4, dust=0.6))[0], 0.8143, 0.01)
        for model, expected in (("smart", 0.5961), (ORDINATES, 0.8143)):
            boundaries = MIRRORS | {"tube": wall(temperature="0 K", emissivity=1)}
            result = self.converge(frozen(4, boundaries, (4, 40), radiation(model, "wsgg", dust=1), gas="N2"))
            self.assert_close(model, heats(result)["tube"] / (8 * math.pi * BLACK_BODY), expected, 0.01)

    def test_grey_cylinders_exchange_through_the_window(self):
        boundaries = MIRRORS | {
            "rod": keys(type="wall", solid="rod", temperature=1000, emissivity=0.7),
            "tube": wall(temperature=500, emissivity=0.4),
        }
        expected = 4 * math.pi * BLACK_BODY * (1 - 0.5**4) / (1 / 0.7 + 0.5 * (1 / 0.4 - 1))
        for model in ("smart", ORDINATES):
            case = frozen(4, boundaries, (4, 40), radiation(model, "wsgg"), gas="N2")
            result = self.converge(case | {"solids": {"rod": {"type": "ring", "z": [0, 4], "r": [0, 0.5]}}})
            self.assert_close(model, heats(result)["tube"], expected, 0.02)

    def test_radiative_equilibrium_in_a_slab(self):
        boundaries = {
            "hot": wall("z-min", temperature=1500, emissivity=0.8),
            "cold": wall("z-max", temperature=500, emissivity=0.5),
            "side": slip("r-max"),
        }
        fluid = keys(density=1, viscosity=1e-5, heat_capacity=1000, conductivity=1e-4)
        result = self.converge(cylinder(1, 1, boundaries, (40, 4), fluid=fluid, models=radiation(ORDINATES, 1)))
        between_black_walls = 0.5534  # Heaslet and Warming (1965), at unit optical thickness
        expected = math.pi * STEFAN_BOLTZMANN * (1500**4 - 500**4) / (1 / between_black_walls + 1 / 0.8 + 1 / 0.5 - 2)
        self.assert_close("heat", heats(result)["cold"], expected, 0.01)

    def test_arcs_of_a_tube_see_each_other_as_crossed_strings_say(self):
        arcs = {name: wall(theta=[f"{start} deg", f"{start + 90} deg"], temperature=temperature, emissivity=1)
                for name, start, temperature in (("hot", 0, 1000), ("next", 90, "0 K"), ("across", 180, "0 K"),
                                                 ("last", 270, "0 K"))}
        case = frozen(8, MIRRORS | arcs, (2, 16), radiation(ORDINATES, 1e-6, order=32))
        found = heats(self.converge(case, "mesh.theta.cells=48", "solver.tolerance=1e-6"))
        self.assert_close("to the next arc", found["next"] / (8 * BLACK_BODY), math.sqrt(2) - 1, 0.02)
        self.assert_close("to the opposite arc", found["across"] / (8 * BLACK_BODY), 2 - math.sqrt(2), 0.02)
        self.assert_close("either way round", found["last"], found["next"], 1e-4)

    def test_a_cone_radiates_as_its_true_surface(self):
        black = {side: wall(side, temperature="0 K", emissivity=1) for side in ("z-min", "z-max", "r-max")}
        boundaries = black | {"cone": keys(type="wall", solid="cone", temperature=1000, emissivity=0.6)}
        solids = {"cone": {"type": "ring", "z": [0, 0.8], "r": [0, 0.8], "r-end": [0, 0]}}
        result = self.converge(frozen(1, boundaries, (40, 40), radiation(ORDINATES, 1e-6), solids=solids))
        self.assert_close("heat", -heats(result)["cone"], 0.6 * BLACK_BODY * math.pi * 0.64 * math.sqrt(2), 0.04)


class EveryModel(VerificationTest):
    def test_energy_is_conserved(self):
        for model in MODELS:
            result = self.converge(cluttered(radiation(*model)))
            self.assert_small(f"balance of {model}", result.summary["balance"]["energy"], 1e-6)

    def test_cold_gas_absorbs_from_hot_walls_by_the_rule_of_hottel(self):
        # Its absorptivity is (T_gas/T_wall)^0.5 times the emissivity at T_wall, of a path longer by T_wall/T_gas.
        def exchanged(gas: float, walls: float, *settings: str) -> float:
            black = {side: wall(side, temperature=walls, emissivity=1) for side in ("z-min", "z-max", "r-max")}
            case = frozen(2, black, (8, 6), radiation(ORDINATES, "wsgg"))
            return sum(heats(self.converge(case, f"interior.temperature={gas}", *settings)).values())

        absorbed = exchanged(700, "0 K") - exchanged(700, 1400)
        self.assert_close("heat", absorbed, 0.5**0.5 * exchanged(1400, "0 K", "domain.pressure=2 atm"), 0.1)

    def test_a_hot_furnace_in_a_good_lining_converges(self):
        air = inlet(r=[0.012, 0.12], gas="air", mass_flow=0.19, temperature=1300)
        case = furnace(air=air, lining=wall(layers=[{"thickness": 0.3, "conductivity": 0.5}], emissivity=0.9))
        for model in ("p1", "smart", ORDINATES):
            result = self.converge(case | {"models": radiation(model, "wsgg")}, "mesh.refine=0.35")
            self.assertLess(result.summary["iterations"], 300)

    def test_what_walls_give_a_still_gas_they_take_back(self):
        boundaries = {"hot": wall("z-min", temperature=1500), "cold": wall(temperature=600)}
        for model in MODELS:
            case = cylinder(2, 1, boundaries, (12, 8), gases=GASES, interior={"gas": "flue"}, models=radiation(*model))
            found = heats(self.converge(case, "solver.tolerance=1e-7"))
            self.assert_close(f"heat out for heat in, {model}", found["cold"], -found["hot"], 1e-6)

    def test_unlike_gases_at_the_temperature_of_the_walls_stay_there(self):
        boundaries = {
            "steam": inlet(r=[0, 0.25], gas="H2O", velocity=10, temperature=1000, emissivity=0.7),
            "dioxide": inlet(r=[0.25, 0.5], gas="CO2", velocity=10, temperature=1000),
            "tube": wall(z=[0, 2], temperature=1000, emissivity=0.5),
            "exit": outlet(emissivity=1),
        }
        for model in MODELS:
            result = self.converge(cylinder(4, 0.5, boundaries, (16, 8), models=radiation(*model)))
            self.assert_small(f"departure in K, {model}", result.fields["temperature"] - 1000, 0.01)
            fluxes = [heat(part) / part["area"] / BLACK_BODY for part in result.summary["boundaries"].values()]
            self.assert_small("flux over sigma T^4", fluxes, 1e-6)

    def test_a_flame_in_a_lining_converges_alike_on_several_ranks(self):
        lining = wall(layers=[{"thickness": 0.2, "conductivity": 1.5}])
        for model in ("smart", ORDINATES):
            case = furnace(lining=lining) | {"models": {"radiation": model}}
            serial = headline_figures(self.converge(case, "mesh.refine=0.35").summary)
            parallel = headline_figures(self.solve(self.write(case), "mesh.refine=0.35", ranks=3).summary)
            self.assert_close(model, list(parallel.values()), numpy.array(list(serial.values())), 1e-3)


class Geometry(VerificationTest):
    def assert_same_heats(self, name: str, result, expected: dict, limit: float = 1e-5) -> None:
        scale = max(map(abs, expected.values()))
        self.assert_small(name, [(value - expected[key]) / scale for key, value in heats(result).items()], limit)

    def test_cells_in_theta_and_cuts_between_ranks_change_nothing(self):
        case = self.write(cluttered(radiation(ORDINATES, 0.5, order=6)))
        expected = heats(self.converge(case))
        for ranks, settings in ((1, ["mesh.theta.cells=6"]), (3, []), (2, ["mesh.ranks.r=2"]),
                                (2, ["mesh.theta.cells=6", "mesh.ranks.theta=2"])):
            self.assert_same_heats(f"{ranks} ranks, {settings}", self.solve(case, *settings, ranks=ranks), expected)

    def test_a_sector_stands_for_the_whole_turn(self):
        def with_fins(starts: tuple) -> dict:
            solids = {f"fin{start}": {"type": "ring", "z": [0.5, 1.5], "r": [0.5, 1],
                                      "theta": [f"{start} deg", f"{start + 30} deg"]} for start in starts}
            boundaries = {"hot": wall("z-min", temperature=1500), "tube": wall(temperature=600)}
            return frozen(2, boundaries, (8, 6), radiation(ORDINATES, 0.5), solids=solids)

        expected = heats(self.converge(with_fins((0, 120, 240)), "mesh.theta.cells=12"))
        sector = self.converge(with_fins((0,)), "mesh.theta={cells: 4, sector: 120 deg}")
        self.assert_same_heats("sector", sector, expected, 1e-3)  # only a whole turn takes differences over the chord


class Ranges(VerificationTest):
    def warnings(self, *settings: str) -> str:
        case = frozen(2, {"tube": wall(temperature=800)}, (5, 4), radiation(ORDINATES, "wsgg"))
        return " ".join(self.converge(case, *settings).summary["warnings"])

    def test_states_outside_the_fit_are_counted(self):
        self.assertEqual(self.warnings(), "")
        self.assertIn("0 colder and 20 hotter cells", self.warnings("interior.temperature=3400"))
        self.assertIn("on 5 boundary faces",
                      self.warnings("boundaries.tube.temperature=200 K", "interior.temperature=400"))
        self.assertIn("at 5 atm", self.warnings("domain.pressure=5 atm"))

    def test_a_flame_lies_within_the_fit(self):
        result = self.converge(furnace(), "mesh.refine=0.35")
        self.assertEqual(result.summary["outside_wsgg"]["emission_share"], 0)

    def test_opaque_cells_are_reported(self):
        self.assertIn("optically thicker than 1", self.warnings("models.radiation.dust=20"))
