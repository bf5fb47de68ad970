"""The preheater as a case file states it. tests/physics has the checks of its model."""

from problems import VerificationTest, keys
from support import set_options

KILN_GAS = {"mass-fractions": {"CO2": 0.13 / 0.55, "H2O": 0.1, "N2": 0.35 / 0.55, "O2": 0.015 / 0.55}}
MEAL = {"raw-meal": {"oxides": {"CaO": 0.66, "SiO2": 0.216, "Al2O3": 0.053, "Fe2O3": 0.034, "MgO": 0.019,
                                "other": 0.018}}, "moisture": 0.005}


def tower(**changes) -> dict:
    """For about a kilogram of clinker a second."""
    unit = keys(type="preheater", feed=keys(mass_flow=1.62, temperature="60 degC"),
                material={"limestone": {"CaCO3": "78 %", "SiO2": "22 %"}},
                gas=keys(gas="kiln-gas", mass_flow=0.55, temperature="1100 degC"),
                kiln_dust=keys(mass_flow=0.15, temperature="1100 degC"),
                calciner=keys(temperature="880 degC", fuel=keys(gas="CH4", temperature="20 degC"),
                              air=keys(gas="air", temperature="900 degC"), excess_air="15 %"))
    return {"gases": {"kiln-gas": KILN_GAS}, "units": {"tower": unit | keys(**changes)}}


class Preheater(VerificationTest):
    def test_the_defaults_give_the_reference_towers(self):
        for setting, fuel, exhaust in (("stages=4", 2099e3, 373.4), ("stages=6", 1986e3, 298.0),
                                       ("bypass=10 %", 2061e3, 321.3)):
            unit = self.converge(tower(), "units.tower." + setting).summary["units"]["tower"]
            self.assert_close("fuel", unit["calciner_firing_rate"], fuel, 0.015)
            self.assert_small("exhaust", unit["outlets"]["exhaust"]["temperature"] - 273.15 - exhaust, 8)
            self.assertEqual(unit["draught"], 1000 * len(unit["stages"]))

    def test_a_listed_stage_takes_from_the_unit_what_it_does_not_state(self):
        case = tower(stages=[{}, {"efficiency": 0.7, "pressure-drop": "2 kPa"}, {}], lower_efficiency=0.9,
                     pressure_drop="500 Pa", material=MEAL)
        result = self.converge(case)
        stages = result.summary["units"]["tower"]["stages"]
        self.assertEqual([stage["efficiency"] for stage in stages], [0.95, 0.7, 0.9])
        self.assertEqual([stage["draught"] for stage in stages], [3000, 2500, 500])
        again = self.converge(result.folder / "resolved-case.yaml", out="again")
        self.assertEqual(again.summary["units"]["tower"]["stages"], stages)

    def test_bad_input_is_named(self):
        path = self.write(tower())
        for settings, words in (
                (["calciner.temperature=700 degC"], "equilibrium temperature"),
                (["calciner.excess-air=null", "calciner.air.mass-flow=0.3"], "too little air"),
                (["calciner.temperature=null"], "nothing sets the calciner's firing"),
                (["calciner.air=null", "calciner.excess-air=null"], "nothing sets the calciner's air"),
                (["calciner.fuel.firing-rate=2 MW"], "the unit sets this flow"),
                (["feed.mass-flow=0.05"], "without any fuel"),
                (["feed.mass-flow=0"], "nothing is fed"),
                (["calciner=null", "material.moisture=30 %"], "dry"),
                (["stages=21"], "20"),
                (["design={output: 1, temperatures: [600, 900]}"], "2 temperatures for 5 stages"),
                (["clay-decomposes=[900, 700]"], "lower temperature first")):
            with self.subTest(settings):
                options = set_options(*("units.tower." + setting for setting in settings))
                self.assertIn(words, self.kilnflow("check", path, *options, code=2).output)
