"""The dry-process line against the typical ranges of the trade, and its kiln without the tower."""

import json
import unittest

from support import ROOT, SystemTest, set_options

LINE = ROOT / "cases/dry-line.yaml"
QUICK = ROOT / "cases/dry-line-1d.yaml"
SMALL = "mesh.refine=0.4"
FREEZING = 273.15
OUTPUT = 3300  # t/d of both cases
FUEL = 45e6
MEAL = {"oxides": {"CaO": 0.66, "SiO2": 0.216, "Al2O3": 0.053, "Fe2O3": 0.034, "MgO": 0.019, "other": 0.018}}


def without_tower(calcined: float) -> tuple[str, ...]:
    """The line's kiln and cooler, with the meal as a plant's laboratory reports it."""
    return ("units.tower=null", "units.kiln.feed={temperature: 870 degC}", f"units.kiln.output={OUTPUT} t/d",
            "units.kiln.material=" + json.dumps({"raw-meal": MEAL | {"precalcined": calcined}}),
            "units.hood.branches.tertiary={mass-flow: 92 t/h}")


def scaled(output: float) -> tuple[str, ...]:
    """Kilns are built for 5 t/d in each cubic metre, and about 16 diameters long."""
    ratio = output / OUTPUT
    size = ratio ** (1 / 3)
    return (f"units.tower.feed.mass-flow={226 * ratio} t/h", f"units.kiln.fuel.firing-rate={FUEL * ratio}",
            f"units.kiln.length={66 * size}", f"units.kiln.diameter={4 * size}", f"units.kiln.flame.length={25 * size}",
            f"units.kiln.lining.zones.0.z=[0, {38 * size}]", f"units.kiln.lining.zones.1.z=[{38 * size}, {66 * size}]",
            f"units.cooler.width={3.8 * ratio}")


class LineTest(SystemTest):
    def assert_within(self, value: float, low: float, high: float) -> None:
        self.assertTrue(low <= value <= high, f"{value} is not within {low} to {high}")

    def assert_like_a_plant(self, summary: dict, least_heat: float = 2950e3) -> None:
        kiln, tower = summary["units"]["kiln"], summary["units"]["tower"]
        self.assert_within(summary["line"]["heat_use"], least_heat, 3400e3)
        self.assert_within(summary["line"]["kiln_fuel_share"], 0.35, 0.45)
        self.assert_within(kiln["peak_temperature"] - FREEZING, 1400, 1520)
        self.assert_within(kiln["free_lime"], 0.003, 0.03)
        self.assert_within(tower["inlets"]["gas"]["temperature"] - FREEZING, 1000, 1250)
        self.assert_within(tower["outlets"]["exhaust"]["temperature"] - FREEZING, 280, 370)
        self.assertLess(tower["calcination"], tower["apparent_calcination"])
        self.assertLess(summary["balance"]["mass"], 1e-6)
        self.assertLess(summary["balance"]["energy"], 1e-4)
        self.assertNotIn("balance is open", " ".join(summary["warnings"]))


class UnderItsFlame(LineTest):
    def test_it_burns_like_a_plant_from_any_start_and_on_any_ranks(self) -> None:
        cold = self.solve(LINE, SMALL).summary
        self.assert_like_a_plant(cold)
        self.assertLess(cold["balance"]["elements"], 1e-6)
        more = self.solve(LINE, SMALL, f"boundaries.fuel.firing-rate={1.1 * FUEL}", out="more").summary
        self.assertGreater(more["units"]["kiln"]["peak_temperature"], cold["units"]["kiln"]["peak_temperature"])
        self.kilnflow("run", LINE, "--out", "warm", "--start-from", "more", *set_options(SMALL), ranks=2)
        warm = json.loads((self.folder / "warm/summary.json").read_text())
        self.assertAlmostEqual(warm["units"]["kiln"]["peak_temperature"], cold["units"]["kiln"]["peak_temperature"],
                               delta=1)

    def test_without_a_tower_the_kiln_has_the_cycles_of_one(self) -> None:
        summary = self.solve(LINE, SMALL, *without_tower(0.92)).summary
        self.assertAlmostEqual(summary["units"]["kiln"]["peak_temperature"] - FREEZING, 1450, delta=40)
        self.assert_within(summary["boundaries"]["secondary-air"]["temperature"] - FREEZING, 950, 1150)
        self.assert_within(summary["boundaries"]["exit"]["temperature"] - FREEZING, 1000, 1200)

    def test_a_line_that_can_burn_does_so_from_a_cold_state(self) -> None:
        line, fuel = ROOT / "cases/cement-line.yaml", "boundaries.fuel.firing-rate=122 MW"
        cold = self.solve(line, SMALL, "boundaries.fuel.firing-rate=112 MW", out="cold").summary["units"]["kiln"]
        self.assertLess(cold["calcination"], 0.9)
        fresh = self.solve(line, SMALL, fuel).summary["units"]["kiln"]
        self.assertGreater(fresh["peak_temperature"] - FREEZING, 1400)
        self.kilnflow("run", line, "--out", "warm", "--start-from", "cold", *set_options(SMALL, fuel))
        warm = json.loads((self.folder / "warm/summary.json").read_text())["units"]["kiln"]
        self.assertAlmostEqual(warm["peak_temperature"], fresh["peak_temperature"], delta=3)


class InOneDimension(LineTest):
    def test_lines_of_all_sizes_burn_like_plants(self) -> None:
        for output in (1500, OUTPUT, 6000):
            with self.subTest(output):
                self.assert_like_a_plant(self.solve(QUICK, *scaled(output)).summary, 2950e3)

    def test_the_largest_line_burns_like_a_plant_but_for_its_heat_use(self) -> None:
        self.assert_like_a_plant(self.solve(QUICK, *scaled(10000)).summary, 0)

    @unittest.expectedFailure  # a known miss, which doc/reference/comparisons.md gives
    def test_the_largest_line_uses_as_much_heat_as_a_plant(self) -> None:
        self.assertGreaterEqual(self.solve(QUICK, *scaled(10000)).summary["line"]["heat_use"], 2950e3)

    def test_more_kiln_fuel_burns_harder_and_spares_the_calciner(self) -> None:
        base, more = (self.solve(QUICK, f"units.kiln.fuel.firing-rate={share * FUEL}").summary["units"]
                      for share in (1, 1.01))
        self.assert_within(more["kiln"]["peak_temperature"] - base["kiln"]["peak_temperature"], 0.1, 15)
        self.assertLess(more["kiln"]["free_lime"], base["kiln"]["free_lime"])
        self.assertLess(more["tower"]["calciner_firing_rate"], base["tower"]["calciner_firing_rate"])

    def test_a_calciner_on_the_fuel_that_it_found_has_the_same_temperature(self) -> None:
        for degrees in (870, 900):
            fuel = self.solve(QUICK, f"units.tower.calciner.temperature={degrees} degC").summary["units"]["tower"]
            again = self.solve(QUICK, "units.tower.calciner.temperature=null",
                               f"units.tower.calciner.fuel.firing-rate={fuel['calciner_firing_rate']}").summary
            self.assertAlmostEqual(again["units"]["tower"]["calciner_temperature"] - FREEZING, degrees, delta=0.1)

    def test_the_usual_salts_do_not_depend_on_the_rest_of_the_analysis(self) -> None:
        oxides = "units.tower.material.raw-meal.oxides"
        full, bare = (self.solve(QUICK, *settings).summary["units"]["kiln"]["SO3"]
                      for settings in ((), (f"{oxides}.other=0", f"{oxides}.MgO=3.8 %")))
        self.assertAlmostEqual(bare / full, 1, delta=0.05)

    def test_stages_save_fuel_and_a_bypass_costs_it(self) -> None:
        four, five, six, bypassed = (self.solve(QUICK, "units.tower." + setting).summary["line"]["heat_use"]
                                     for setting in ("stages=4", "stages=5", "stages=6", "bypass=10 %"))
        self.assertAlmostEqual(four - five, 130e3, delta=50e3)  # good plants take 3140, 3010 and 2930 kJ/kg
        self.assertAlmostEqual(five - six, 80e3, delta=40e3)
        self.assertAlmostEqual((bypassed - five) / 10, 10e3, delta=5e3)

    def test_a_harder_meal_keeps_more_free_lime_and_a_set_point_finds_the_fuel(self) -> None:
        harder = "units.tower.material.raw-meal.burnability.free-lime=6 %"
        base, hard = (self.solve(QUICK, *settings).summary["units"]["kiln"] for settings in ((), (harder,)))
        self.assertGreater(hard["free_lime"], base["free_lime"])
        point = "set-points.fuel={vary: units.kiln.fuel.firing-rate, result: units.kiln.free_lime, target: 1.5 %}"
        self.assertAlmostEqual(self.solve(QUICK, point).summary["units"]["kiln"]["free_lime"], 0.015, delta=1e-4)

    def test_a_search_recovers_from_a_trial_in_which_the_burning_zone_goes_out(self) -> None:
        point = "set-points.fuel={vary: boundaries.fuel.firing-rate, result: units.kiln.free_lime, target: 0.35 %}"
        kiln = self.solve(ROOT / "cases/cement-line.yaml", point).summary["units"]["kiln"]
        self.assertAlmostEqual(kiln["free_lime"], 0.0035, delta=1e-5)

    def test_a_plain_preheater_kiln_burns_clinker(self) -> None:
        summary = self.solve(QUICK, "units.tower.calciner=null", "units.tower.stages=4", "units.hood=null",
                             "units.kiln.air.from=cooler.hood", "units.tower.feed.mass-flow=122 t/h",
                             "units.cooler.width=2.1 m", "units.kiln.rotation=2 rpm",
                             "units.kiln.fuel.firing-rate=68 MW").summary
        self.assert_within(summary["line"]["heat_use"], 3100e3, 3500e3)
        self.assertLess(summary["units"]["kiln"]["free_lime"], 0.03)

    def test_the_resolved_case_gives_the_same_line(self) -> None:
        first = self.solve(QUICK)
        again = self.solve(first.folder / "resolved-case.yaml", out="again").summary
        self.assertAlmostEqual(again["units"]["kiln"]["free_lime"], first.summary["units"]["kiln"]["free_lime"], 8)

    def test_bad_input_is_named(self) -> None:
        for setting, words in (
                ("tower.material.raw-meal.oxides={CaO: 50 %, SiO2: 39 %, Al2O3: 6 %, Fe2O3: 5 %}",
                 "cannot form clinker"),
                ("tower.calciner.temperature=700 degC", "equilibrium temperature"),
                ("kiln.rotation=0.4 rpm", "overfull"),
                ("kiln.salt-escape=50 %", "the preheater returns the salts"),
                ("kiln.material.calcination-temperature=800 degC", "for limestone or for lumps"),
                ("kiln.dam=1.5 m", "behind this dam"),
                ("kiln.inner-dams=[{z: 70 m, height: 0.2 m}]", "beyond the kiln"),
                ("kiln.output=3000 t/d", "comes from another unit"),
                ("kiln.material={inert: {}}", "comes from another unit"),
                ("kiln.dust={raised: 13 %, lost: 1 %}", "the preheater takes all")):
            with self.subTest(setting):
                self.assertIn(words, self.kilnflow("check", QUICK, *set_options("units." + setting), code=2).stderr)
