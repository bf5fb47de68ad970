"""Recuperators, regenerators, stoves and burners, from their case files."""

from support import ROOT, SystemTest, set_options

RECUPERATOR = ROOT / "cases/recuperator.yaml"
STOVE = ROOT / "cases/stove.yaml"
BLEND = ROOT / "cases/stove-blend.yaml"
FREEZING = 273.15

# Koshelnik (2010), table 1, with film coefficients fitted to the first section. The last section has its own checker.
SECTIONS = """
format: 1
gases:
  flue-gas: {mole-fractions: {N2: 73.3 %, CO2: 7.4 %, H2O: 14.8 %, O2: 4.5 %}}
units:
  chambers:
    type: regenerator
    period: 30 min
    checker: [{volume: 14 m3, specific-area: 18.9 m2/m3, brick-fraction: 46 %, free-section: 1.5 m2}]
    heat-transfer:
      flue: {convection: 10.5, at-flow: 0.625 Nm3/s, radiation: 12}
      air: {convection: 10.5, at-flow: 0.625 Nm3/s}
    useful-share: 97.4 %
    sections:
      third:
        air: {gas: air, normal-volume-flow: 0.560, temperature: 50 degC}
        flue: {gas: flue-gas, normal-volume-flow: 0.616, temperature: 1225 degC}
        checker: [{area: 100 m2, half-thickness: 24.34 mm}, {area: 164.6 m2, half-thickness: 24.34 mm}]
      first:
        air: {gas: air, normal-volume-flow: 0.625, temperature: 50 degC}
        flue: {gas: flue-gas, normal-volume-flow: 0.688, temperature: 1250 degC}
"""


def celsius(unit: dict, port: str) -> float:
    return unit["outlets"][port]["temperature"] - FREEZING


class Exchangers(SystemTest):
    def units(self, result) -> dict:
        summary = result.summary
        self.assertEqual(summary["status"], "converged")
        self.assertLess(abs(summary["balance"]["energy"]), 1e-6)
        return summary["units"]

    def sections(self):
        case = self.folder / "sections.yaml"
        case.write_text(SECTIONS)
        return case

    def test_the_recuperator_meets_its_recomputed_outlets_and_maps_its_walls(self):
        result = self.solve(RECUPERATOR)
        unit = self.units(result)["recuperator"]
        self.assertAlmostEqual(celsius(unit, "air"), 177.8, delta=1.5)
        self.assertAlmostEqual(celsius(unit, "flue"), 111.4, delta=1.5)
        self.assertAlmostEqual(unit["flue_pressure_drop"] / 1471, 1, delta=0.04)
        elements = result.table("recuperator-elements.csv")
        self.assertEqual(len(elements["row"]), 1060)
        self.assertAlmostEqual(elements["T_wall"].max(), unit["hottest_wall"], delta=1e-3)
        self.assertAlmostEqual(elements["heat_flux"].mean() * unit["area"] / unit["duty"], 1, delta=1e-6)

    def test_an_effectiveness_replaces_the_tubes(self):
        unit = self.units(self.solve(RECUPERATOR, "units.recuperator.effectiveness=100 %"))["recuperator"]
        self.assertAlmostEqual(celsius(unit, "air"), 246, delta=1e-6)

    def test_the_stove_meets_its_recomputed_blast(self):
        result = self.solve(STOVE)
        self.assertAlmostEqual(celsius(self.units(result)["stove"], "blast"), 1176.1, delta=5)
        self.assertAlmostEqual(result.table("stove-flue_period.csv")["T_out"][-1] - FREEZING, 399, delta=8)

    def test_sections_meet_their_printed_means(self):
        unit = self.units(self.solve(self.sections()))["chambers"]
        self.assertAlmostEqual(celsius(unit, "first-air"), 920, delta=8)
        self.assertAlmostEqual(celsius(unit, "third-air"), 917, delta=8)
        self.assertAlmostEqual(celsius(unit, "flue"), (0.688 * 551 + 0.616 * 525) / 1.304, delta=8)

    def test_preheat_saves_rich_fuel_in_a_closed_loop(self):
        warm = self.units(self.solve(BLEND))
        no_heaters = "units.air-heater.conductance=0", "units.fuel-heater.conductance=0"
        cold = self.units(self.solve(BLEND, *no_heaters, out="cold"))
        for units in warm, cold:
            self.assertAlmostEqual(celsius(units["burner"], "flue"), 1350, delta=1e-3)
        # Zaiets (2017), table 3.7: 16 % without preheat; 9 to 10 % with fuel at 170 degC and air at 95 to 189 degC.
        self.assertAlmostEqual(cold["burner"]["rich_share"], 0.16, delta=0.01)
        self.assertAlmostEqual(warm["burner"]["rich_share"], 0.095, delta=0.005)

    def test_a_target_out_of_reach_gives_the_range(self):
        outcome = self.kilnflow("run", BLEND, *set_options("units.burner.target.dome-temperature=2200 degC"), code=2)
        self.assertRegex(outcome.stderr, r"target.dome-temperature: .*out of reach.* from [\d.]+ to [\d.]+ K")

    def test_bad_input_is_located(self):
        tubes = "units.recuperator.tubes."
        for case, setting, words in [
            (RECUPERATOR, tubes + "inner-diameter=41 mm", "leaves no wall"),
            (RECUPERATOR, tubes + "pitch-across=40.5 mm", "the tubes of a row touch"),
            (RECUPERATOR, tubes + "pitch-along=20 mm", "the rows touch"),
            (RECUPERATOR, tubes + "inner-deposit.thickness=20 mm", "closes the tubes"),
            (RECUPERATOR, "units.recuperator.air.mass-flow=900", "more than half"),
            (STOVE, "units.stove.stoves=2", "off blast for only 3600 s"),
            (STOVE, "units.stove.checker=[{area: 1 m2}]", "half-thickness"),
            (STOVE, "units.stove.heat-transfer={}", "channel-diameter and free-section"),
            (self.sections(), "units.chambers.air={gas: air}", "each section has its own"),
            (BLEND, "units.burner.rich-share=5 %", "the target sets this share"),
        ]:
            with self.subTest(setting):
                self.assertRegex(self.kilnflow("run", case, "--set", setting, code=2).stderr, "units[.].*" + words)
