"""Inputs that a run finds from results."""

from support import ROOT, SystemTest, set_options

KILN = ROOT / "cases/kiln.yaml"
COOLER = ROOT / "cases/cooler.yaml"
SMALL = "mesh.refine=0.35"
BLEND = """units:
  mix:
    type: mixer
    inlets:
      hot: {gas: Ar, temperature: 1000 degC, mass-flow: 3.6 t/h}
      cold: {gas: Ar, temperature: 0 degC, mass-flow: 1}
"""
TRIMMED = """gases:
  plain-air: {mole-fractions: {O2: 21 %, N2: 79 %}}
units:
  blend:
    type: mixer
    inlets:
      fan: {gas: plain-air, temperature: 20 degC, normal-volume-flow: 997.619 Nm3/h}
      leak: {gas: plain-air, temperature: 20 degC, normal-volume-flow: 50 Nm3/h}
  kiln: {type: kiln-bed, feed: {mass-flow: 2 t/h, temperature: 20 degC}, material: {inert: {}}, length: 10 m,
         diameter: 1 m, fill: 10 %, rotation: 2 rpm, lining: {layers: [{material: fireclay, thickness: 0.2 m}]},
         fuel: {gas: CH4, temperature: 20 degC, normal-volume-flow: 100 Nm3/h}, air: {from: blend.out},
         flame: {length: 3 m}, cells: 10}
"""


def point(name: str, vary: str, result: str, target: str, more: str = "") -> str:
    return f"set-points.{name}={{vary: {vary}, result: {result}, target: {target}{more and ', '}{more}}}"


class UnitsAlone(SystemTest):
    def test_two_flows_give_a_blend_its_flow_and_temperature(self) -> None:
        """Argon's heat capacity is constant, so the lever rule is exact."""
        (self.folder / "blend.yaml").write_text(BLEND)
        found = self.solve(
            self.folder / "blend.yaml",
            point("hot", "units.mix.inlets.hot.mass-flow", "units.mix.outlets.out.temperature", "800 degC"),
            point("cold", "units.mix.inlets.cold.mass-flow", "units.mix.outlets.out.mass_flow", "18 t/h"),
        ).summary["set_points"]
        self.assertAlmostEqual(found["hot"]["value"], 4.0, delta=1e-4)
        self.assertAlmostEqual(found["cold"]["value"], 1.0, delta=1e-4)

    def test_a_target_out_of_reach_gives_the_range_and_the_nearest_results(self) -> None:
        (self.folder / "blend.yaml").write_text(BLEND)
        hot = point("hot", "units.mix.inlets.hot.mass-flow", "units.mix.outlets.out.temperature", "900 degC",
                    "range: [1 kg/s, 3 kg/s]")
        cold = point("cold", "units.mix.inlets.cold.mass-flow", "units.mix.inlets.cold.mass_flow", "1")
        for settings in ((hot,), (hot, cold)):
            summary = self.solve(self.folder / "blend.yaml", *settings, code=3).summary
            self.assertRegex(summary["failure"], r"set-points\.hot: 900 degC cannot be reached: .* runs from 500 degC "
                                                 r"\(at 3\.6 t/h\) to 750 degC \(at 10\.8 t/h\)")
            self.assertAlmostEqual(summary["units"]["mix"]["outlets"]["out"]["temperature"], 1023.15, delta=1e-2)

    def test_a_target_is_found_from_a_plateau(self) -> None:
        """With so much fuel the calcination is complete, and does not answer to a small change."""
        summary = self.solve(ROOT / "cases/lump-lime.yaml", "units.kiln.fuel.firing-rate=45 MW", "units.kiln.cells=40",
                             point("fuel", "units.kiln.fuel.firing-rate", "units.kiln.calcination", "99 %")).summary
        self.assertAlmostEqual(summary["units"]["kiln"]["calcination"], 0.99, delta=1e-6)

    def test_the_air_for_a_flue_oxygen_allows_for_what_leaks_in(self) -> None:
        """With air of 21 % O2, methane leaves 2 (a - 1) of oxygen in a / 0.105 - 1 of dry gas at an air ratio a."""
        (self.folder / "trimmed.yaml").write_text(TRIMMED)
        trim = point("air", "units.blend.inlets.fan.normal-volume-flow", "units.kiln.flue_oxygen", "3 %")
        found = self.solve(self.folder / "trimmed.yaml", trim).summary
        self.assertAlmostEqual(found["set_points"]["air"]["value"] * 3600 / 1044.44, 1, delta=1e-4)
        self.assertAlmostEqual(found["units"]["kiln"]["air_ratio"] / 1.14917, 1, delta=1e-4)
        plain = self.solve(self.folder / "trimmed.yaml").summary["units"]["kiln"]
        self.assertAlmostEqual(plain["air_ratio"], 1.1, delta=1e-5)
        self.assertAlmostEqual(plain["flue_oxygen"] / 0.021106, 1, delta=1e-4)

    def test_bad_set_points_are_refused(self) -> None:
        width, efficiency = "units.cooler.width", "units.cooler.efficiency"
        for setting, words in (
            (point("p", "units.cooler.widht", efficiency, "0.7"), 'did you mean "width"?'),
            (point("p", "units.cooler.friction", efficiency, "0.7"), "not a single number"),
            (point("p", "units.cooler.cells.rows", efficiency, "0.7"), "cannot be varied around 30"),
            (point("p", width, "units.cooler.eficiency", "0.7"), 'p.result: the results have no "eficiency"'),
            (point("p", width, "units.cooler.outlets", "0.7"), "a group of results"),
            (point("p", width, "units.cooler.outlets.hood.temperature", "3 m"), "not of temperature"),
            (point("p", width, efficiency, "0.7", "range: [4 m, 2 m]"), "the range is empty"),
            (point("p", width, efficiency, "0"), "add a tolerance"),
        ):
            with self.subTest(setting):
                self.assertIn(words, self.kilnflow("run", COOLER, *set_options(setting), code=2).stderr)
        self.assert_folder_holds()


class Fields(SystemTest):
    def test_the_air_for_a_flue_oxygen_is_that_of_stoichiometry(self) -> None:
        summary = self.solve(KILN, SMALL, "boundaries.fuel.gas=CH4", "models=null", "units.kiln.material={inert: {}}",
                             point("air", "boundaries.secondary-air.excess-air", "flue.total.O2", "4 %")).summary
        # With an excess e, a mole of methane leaves 2 e of oxygen in 2 (1 + e)/0.20946 - 1 of dry gas.
        excess = 0.04 * (2 / 0.20946 - 1) / (2 - 0.04 * 2 / 0.20946)
        self.assertAlmostEqual(summary["set_points"]["air"]["value"], excess, delta=5e-4)

    def test_a_plain_run_at_what_was_found_meets_the_target_on_any_ranks(self) -> None:
        case = ROOT / "cases/furnace-recuperator.yaml"
        for vary, ranks in (("boundaries.fuel.firing-rate", 1), ("domain.length", 3)):
            with self.subTest(vary):
                found = self.solve(case, SMALL, point("p", vary, "units.recuperator.outlets.air.temperature", "650 K"),
                                   ranks=ranks).summary["set_points"]["p"]
                self.assertAlmostEqual(found["reached"], 650.0, delta=found["tolerance"])
                plain = self.solve(case, SMALL, found["setting"]).summary
                self.assertAlmostEqual(plain["boundaries"]["air"]["temperature"], 650.0, delta=0.5)

    def test_the_fuel_for_a_burning_temperature_is_found_on_its_steep_rise(self) -> None:
        summary = self.solve(ROOT / "cases/cement-line.yaml", SMALL, point(
            "p", "boundaries.fuel.firing-rate", "units.kiln.peak_temperature", "1600 degC")).summary
        self.assertAlmostEqual(summary["units"]["kiln"]["peak_temperature"], 1873.15, delta=0.6)

    def test_a_profile_can_be_the_result(self) -> None:
        result = self.solve(KILN, SMALL, point("p", "boundaries.secondary-air.temperature", "axial.T_mean.highest",
                                               "2100 K", "tolerance: 1 K"))
        self.assertAlmostEqual(result.table("axial.csv")["T_mean"].max(), 2100.0, delta=1.0)
