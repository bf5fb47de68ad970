"""A kiln's bed under the flame, and its cases."""

import numpy

from support import ROOT, SystemTest, set_options

LINE = ROOT / "cases/cement-line.yaml"
LIME = ROOT / "cases/lime-kiln.yaml"
WET = ROOT / "cases/wet-kiln.yaml"
SAND = ROOT / "cases/validation/barr-t4.yaml"
SMALL = "mesh.refine=0.25"
FREEZING = 273.15


class UnderTheFlame(SystemTest):
    def assert_closes(self, summary: dict) -> None:
        self.assertLess(max(summary["balance"]["mass"], summary["balance"]["elements"]), 1e-6)
        self.assertLess(max(summary["balance"]["energy"], summary["units"]["kiln"]["balance"]["energy"]), 1e-4)

    def test_the_cement_line_burns_clinker(self) -> None:
        result = self.solve(LINE)
        summary = result.summary
        kiln = summary["units"]["kiln"]
        self.assert_closes(summary)
        self.assertAlmostEqual(result.table("axial.csv")["T_bed"].max(), 1450 + FREEZING, delta=50)
        self.assertAlmostEqual(kiln["heat_use"], 6.2e6, delta=0.6e6)  # of the wet kiln of Trubaev and others (2008)
        self.assertAlmostEqual(kiln["calcination"], 1, delta=1e-9)
        self.assertTrue(1400 < kiln["peak_temperature"] - FREEZING < 1520, kiln["peak_temperature"])
        for share in (0.99, 1.01):
            moved = self.solve(LINE, f"boundaries.fuel.firing-rate={share * kiln['firing_rate']}").summary
            rise = moved["units"]["kiln"]["peak_temperature"] - kiln["peak_temperature"]
            self.assertTrue(0 < rise / (100 * (share - 1)) < 30, rise)

    def test_the_line_moves_as_a_kiln_does(self) -> None:
        base = self.solve(LINE, SMALL).summary["units"]["kiln"]
        fuel, feed = base["firing_rate"], base["inlets"]["feed"]["mass_flow"]
        for setting, hotter in ((f"boundaries.fuel.firing-rate={1.2 * fuel}", True),
                                (f"boundaries.fuel.firing-rate={0.8 * fuel}", False),
                                (f"units.kiln.feed.mass-flow={0.8 * feed}", True),
                                (f"units.kiln.feed.mass-flow={1.2 * feed}", False)):
            with self.subTest(setting):
                summary = self.solve(LINE, SMALL, setting).summary
                self.assert_closes(summary)
                kiln, warnings = summary["units"]["kiln"], " ".join(summary["warnings"])
                for figure in ("peak_temperature", "flue_temperature", "secondary_air_heat"):
                    self.assertEqual(kiln[figure] > base[figure], hotter, figure)
                self.assertEqual(kiln["drying_length"] < base["drying_length"], hotter)
                self.assertEqual("calcination is unfinished" in warnings, not hotter)

    def test_three_ranks_agree_with_one(self) -> None:
        settings = (SMALL, "boundaries.fuel.firing-rate=110 MW")
        one, three = (self.solve(LINE, *settings, ranks=ranks, out=str(ranks)).table("axial.csv") for ranks in (1, 3))
        for column in ("T_bed", "T_wall", "T_mean"):
            numpy.testing.assert_allclose(three[column], one[column], rtol=1e-3)

    def test_the_stone_loses_what_the_gas_gains(self) -> None:
        summary = self.solve(LIME, SMALL).summary
        self.assert_closes(summary)
        kiln, flue = summary["units"]["kiln"], summary["boundaries"]["exit"]
        from_stone = 22.5 / 3.6 * 0.98 * (0.96 * 0.43972 * kiln["calcination"] + 0.02 * 0.52198)
        from_fuel = -summary["boundaries"]["fuel"]["mass_flow"] * 44.009 / 16.043
        from_air = -summary["boundaries"]["air"]["mass_flow"] * summary["boundaries"]["air"]["mass_fractions"]["CO2"]
        leaving = flue["mass_flow"] * flue["mass_fractions"]["CO2"]
        self.assertAlmostEqual(leaving / (from_stone + from_fuel + from_air), 1, delta=1e-4)

    def test_the_hot_end_alone_gives_nearly_the_whole_kiln(self) -> None:
        """The cold part is then solved in one dimension, with other laws for the gas."""
        whole = self.solve(LIME, SMALL).summary["units"]["kiln"]
        part = self.solve(LIME, SMALL, "domain.length=45 m", "units.kiln.length=75 m").summary
        self.assert_closes(part)
        self.assertAlmostEqual(part["units"]["kiln"]["heat_to_bed"] / whole["heat_to_bed"], 1, delta=0.05)

    def test_three_dimensions_give_the_axisymmetric_bed(self) -> None:
        small = ("mesh.refine=0.2", "models.radiation=p1", "solver.tolerance=1e-3")
        flat = self.solve(LIME, *small).summary["units"]["kiln"]
        solid = (f"solids.charge={{type: bed, fill: {flat['mean_fill']}, angle-of-repose: 35 deg}}",
                 "boundaries.charge={type: wall, solid: charge, bed: kiln}")
        for more in ((), solid):
            with self.subTest(more):
                summary = self.solve(LIME, *small, "mesh.theta.cells=8", *more).summary
                self.assert_closes(summary)
                self.assertAlmostEqual(summary["units"]["kiln"]["heat_to_bed"] / flat["heat_to_bed"], 1, delta=0.04)

    def test_tschengs_convection_adds_to_what_the_mesh_resolves(self) -> None:
        settings = ("mesh.refine=0.4", "models.radiation=none")
        plain, stirred = (self.solve(SAND, *settings, f"units.kiln.convection={law}").summary
                          for law in ("trubaev", "tscheng"))
        self.assert_closes(stirred)
        self.assertGreater(stirred["units"]["kiln"]["heat_to_bed"], 1.1 * plain["units"]["kiln"]["heat_to_bed"])

    def test_the_analytical_flame_takes_a_bed(self) -> None:
        self.assertIn("one-dimensional form", self.kilnflow("flame", LIME, "--out", "out").stdout)


class Alone(SystemTest):
    def test_a_trace_of_fuel_in_a_hot_gas_hardly_moves_the_efficiency(self) -> None:
        gases = (f"gases.hot={{mole-fractions: {{N2: {0.79 - trace}, O2: 0.21, CO: {trace}}}}}" for trace in (0, 1e-5))
        clean, traced = (self.solve(ROOT / "cases/validation/tscheng.yaml", gas, "units.kiln.gas.gas=hot")
                         .summary["units"]["kiln"]["efficiency"] for gas in gases)
        self.assertAlmostEqual(traced / clean, 1.0, delta=0.01)

    def test_the_wet_kiln_is_calibrated_and_else_says_so(self) -> None:
        kiln = self.solve(WET).summary["units"]["kiln"]
        self.assertAlmostEqual(kiln["length"], 185, delta=1e-3)
        self.assertAlmostEqual(kiln["length_factor"], 3, delta=1)
        summary = self.solve(WET, "units.kiln.length=null", "units.kiln.limits.shell-temperature=300 degC").summary
        self.assertEqual(summary["units"]["kiln"]["lengths_calibrated"], 0)
        for words in ("the zone lengths are uncalibrated", "the shell is overheated"):
            self.assertIn(words, " ".join(summary["warnings"]))

    def test_bad_input_is_refused_where_it_stands(self) -> None:
        oxides, zones = "units.kiln.material.raw-meal.oxides", "units.kiln.lining.zones"
        for case, setting, words in (
            (WET, f"{oxides}.CaO=60 %", "add up to 92.7 %"),
            (WET, f"{oxides}={{CaO: 50 %, SiO2: 39 %, Al2O3: 6 %, Fe2O3: 5 %}}", "cannot form clinker"),
            (WET, "units.kiln.rotation=0.2 rpm", "overfull"),
            (WET, "units.kiln.feed.temperature=150 degC", "a moist feed enters between"),
            (WET, "units.kiln.fuel.gas=N2", "needs no air"),
            (WET, "units.kiln.duty=null", "nothing heats this kiln"),
            (LINE, "units.kiln.feed.mass-flow=900 t/h", "overfull"),
            (LINE, f"{zones}.1.z=[50 m, 185 m]", "a gap from 45 m to 50 m"),
            (LINE, f"{zones}.1.z=[40 m, 185 m]", "overlap from 40 m to 45 m"),
            (LINE, "units.kiln.length=200 m", "a gap from 185 m to 200 m"),
            (LINE, "units.kiln.length=50 m", "shorter than the domain"),
            (LINE, "boundaries.lining.bed=cooler", "no unit of this name is a kiln-bed"),
            (LINE, "boundaries.lining.z=[0, 30 m]", "stop at z = 30 m"),
            (LIME, "units.kiln.length-factor=2", "beyond the domain"),
            (SAND, "units.kiln.fill=60 %", "overfull"),
        ):
            with self.subTest(setting):
                self.assertIn(words, self.kilnflow("check", case, *set_options(setting), code=2).stderr)
