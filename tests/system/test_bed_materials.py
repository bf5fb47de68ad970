"""Lime whose residual carbonate follows the firing, and a material that the case describes itself."""

import numpy

from support import ROOT, SystemTest, set_options

MUD = ROOT / "cases/lime-mud-kiln.yaml"
LUMPS = ROOT / "cases/lump-lime.yaml"
GYPSUM = ROOT / "cases/gypsum-kiln.yaml"
WITHOUT_SEARCH = "set-points=null"
UNDER_A_FLAME = (
    "units.kiln.gas=null", "units.kiln.diameter=null", "domain={length: 40 m, radius: 1.2 m}", "mesh.refine=0.3",
    "boundaries.fuel={type: inlet, side: z-min, r: [0, 20 mm], gas: CH4, firing-rate: 4.5 MW, temperature: 20 degC}",
    "boundaries.air={type: inlet, side: z-min, r: [20 mm, 0.5 m], gas: air, excess-air: 100 %, temperature: 20 degC}",
    "boundaries.lining={type: wall, side: r-max, bed: kiln}", "boundaries.exit={type: outlet, side: z-max}")


class Lime(SystemTest):
    def test_the_residual_carbonate_falls_smoothly_with_the_firing(self) -> None:
        for case, fuel, more in ((MUD, 31e6, ()), (LUMPS, 25e6, ("units.kiln.material.lumps={diameter: 30 mm}",)),
                                 (LUMPS, 25e6, ("units.kiln.material.lumps=null",))):
            with self.subTest(case=case.name, more=more):
                left = numpy.log([self.solve(case, WITHOUT_SEARCH, *more, f"units.kiln.fuel.firing-rate={share * fuel}")
                                  .summary["units"]["kiln"]["residual_carbonate"] for share in (0.96, 1, 1.04, 1.08)])
                self.assertTrue(numpy.all((numpy.diff(left) < -0.1) & (numpy.diff(left) > -4)), left)

    def test_a_mud_kiln_takes_the_usual_heat(self) -> None:
        self.assertAlmostEqual(self.solve(MUD).summary["units"]["kiln"]["heat_use"], 6.75e6, delta=1.25e6)

    def test_a_preheater_saves_fuel(self) -> None:
        long_kiln = self.solve(LUMPS).summary["units"]["kiln"]
        tower = ("units.tower={type: preheater, stages: 2, gas: {from: kiln.flue}, top-efficiency: 99.9 %, "
                 "feed: {mass-flow: 22.5 t/h, temperature: 20 degC}, "
                 "material: {limestone: {CaCO3: 96 %, MgCO3: 2 %, SiO2: 2 %}}}")
        short = self.solve(LUMPS, tower, "units.kiln.feed={from: tower.meal}", "units.kiln.material.limestone=null")
        self.assertAlmostEqual(short.summary["units"]["kiln"]["heat_use"], 6e6, delta=1e6)
        self.assertLess(short.summary["units"]["kiln"]["heat_use"], long_kiln["heat_use"] - 0.3e6)


class OwnMaterial(SystemTest):
    def assert_water_balances(self, summary: dict, flue: dict, other_water: float) -> None:
        kiln = summary["units"]["kiln"]
        shares, dry = kiln["compounds"], 12 / 3.6 * 0.97
        self.assertAlmostEqual(sum(shares.values()), 1, delta=1e-9)
        self.assertAlmostEqual(shares["rock"] * kiln["output"], 0.08 * dry, delta=1e-9)
        anhydrite = shares["anhydrite"] * kiln["output"] / 0.938
        given = 12 / 3.6 * 0.03 + 0.157 * (0.92 * dry - shares["gypsum"] * kiln["output"]) + 0.062 * anhydrite
        self.assertAlmostEqual(flue["mass_flow"] * flue["mass_fractions"]["H2O"], other_water + given, delta=1e-4)
        self.assertLess(summary["balance"]["energy"], 1e-4)

    def test_its_reactions_give_their_water_to_a_hot_gas(self) -> None:
        result = self.solve(GYPSUM)
        kiln = result.summary["units"]["kiln"]
        gas = kiln["inlets"]["gas"]
        self.assert_water_balances(result.summary, kiln["outlets"]["flue"], 5 * gas["mass_fractions"]["H2O"])
        profile = result.table("kiln-profile.csv")
        self.assertTrue(numpy.all(numpy.diff(profile["T_gas"]) < 0) and numpy.all(numpy.diff(profile["gypsum"]) <= 0))
        self.assertAlmostEqual(kiln["holdup"], 1300 * numpy.pi * 1.2**2 * 40 * kiln["mean_fill"], delta=1)

    def test_it_runs_in_co_current_under_a_flame(self) -> None:
        for more in ((), ("domain.length=25 m",)):
            with self.subTest(more):
                result = self.solve(GYPSUM, *UNDER_A_FLAME, *more)
                summary = result.summary
                flue = summary["units"]["kiln"]["outlets"]["flue"] if more else summary["boundaries"]["exit"]
                self.assert_water_balances(summary, flue, -summary["boundaries"]["fuel"]["mass_flow"] * 36.03 / 16.043)
                bed = result.table("axial.csv")["T_bed"]
                self.assertLess(bed[0], 300)
                self.assertGreater(bed[-1], 373)

    def test_it_takes_oxygen_from_a_domain(self) -> None:
        burning = ("units.kiln.material.custom.reactions=[{of: rock, takes: {O2: 0.2664}, gives: {CO2: 0.3664, "
                   "plaster: 0.9}, heat: -3.28 MJ/kg, rate: {pre-exponential: 1e-3, activation-energy: 0 J/mol}}]")
        summary = self.solve(GYPSUM, *UNDER_A_FLAME, burning).summary
        kiln, (fuel, air, flue) = summary["units"]["kiln"], map(summary["boundaries"].get, ("fuel", "air", "exit"))
        burnt = kiln["compounds"]["plaster"] * kiln["output"] / 0.9
        self.assertAlmostEqual(burnt / (0.08 * 12 / 3.6 * 0.97), 1 - numpy.exp(-1e-3 * kiln["residence_time"]),
                               delta=1e-3)
        left = -air["mass_flow"] * air["mass_fractions"]["O2"] + fuel["mass_flow"] * 63.996 / 16.043 - 0.2664 * burnt
        self.assertAlmostEqual(flue["mass_flow"] * flue["mass_fractions"]["O2"], left, delta=1e-4)
        self.assertLess(summary["balance"]["energy"], 1e-4)

    def test_bad_input_is_named(self) -> None:
        for setting, words in (("compounds.rock.share=20 %", "add up to 112 %"),
                               ("compounds.CO2={heat-capacity: 900}", "neither that of a gas"),
                               ("reactions.0.of=gipsum", 'did you mean "gypsum"'),
                               ("reactions.0.gives.H2O=0.3", "make the masses agree"),
                               ("reactions.0.gives={plaster: 0.843, vapor: 0.157}", "neither one of the"),
                               ("reactions.0.heat=485", "unit")):
            with self.subTest(setting):
                options = set_options("units.kiln.material.custom." + setting)
                self.assertIn(words, self.kilnflow("check", GYPSUM, *options, code=2).stderr)
