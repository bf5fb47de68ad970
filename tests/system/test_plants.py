"""Units coupled to a flame."""

import json
import runpy

from support import KILN, ROOT, SystemTest, set_options

FURNACE = ROOT / "cases/furnace-recuperator.yaml"
SMALL = "mesh.refine=0.4"
BENCHMARK = runpy.run_path(str(ROOT / "scripts/benchmark-plants"))
# A fifth of the cooled flue gas returns with the air, which changes the inlet's flow and gas as well. The
# furnace stands at an altitude, so its pressure is not the default of a stream.
RECIRCULATION = (
    "units.stack={type: splitter, in: {from: recuperator.flue}, branches: {back: {share: 20 %}}}",
    "units.wind-box={type: mixer, inlets: {air: {from: recuperator.air}, flue: {from: stack.back}}}",
    "boundaries.air.from=wind-box.out",
    "domain.pressure=90 kPa",
)


class Coupled(SystemTest):
    def assert_alike(self, one: dict, other: dict) -> None:
        for ours, theirs in zip(BENCHMARK["flame_figures"](one), BENCHMARK["flame_figures"](other), strict=True):
            self.assertAlmostEqual(ours / theirs, 1.0, delta=1e-3)

    def test_each_plant_balances_and_equals_its_flame_alone(self) -> None:
        for name, settings in (*((name, ()) for name in BENCHMARK["PLANTS"]), (FURNACE.stem, RECIRCULATION)):
            with self.subTest(name, recirculation=bool(settings)):
                case = ROOT / f"cases/{name}.yaml"
                plant = self.solve(case, SMALL, *settings).summary
                self.assertLess(plant["balance"]["energy"], 1e-4)
                self.assertLess(plant["balance"]["mass"], 1e-5)
                for unit in plant["units"].values():
                    self.assertLess(max(unit["balance"].values()), 1e-6)
                    for file in unit.get("files", {}).values():
                        self.assertTrue((self.folder / "out" / file).is_file())
                alone = self.solve(case, SMALL, *settings, *BENCHMARK["flame_alone"](plant)).summary
                self.assert_alike(plant, alone)

    def test_one_and_three_ranks_agree(self) -> None:
        for name in (FURNACE.stem, "stove-plant"):
            with self.subTest(name):
                one, three = (self.solve(ROOT / f"cases/{name}.yaml", SMALL, ranks=ranks).summary for ranks in (1, 3))
                self.assertEqual(three["ranks"], 3)
                self.assert_alike(one, three)

    def test_recovered_heat_cancels_in_an_adiabatic_plant(self) -> None:
        """Whatever the recuperator returns, the stack is as hot as the same flame's exit with cold air."""
        adiabatic = (SMALL, "boundaries.load.temperature=null", "boundaries.air.excess-air=400 %")
        units = {"recuperator": {"type": "recuperator", "air": {"gas": "air", "temperature": 300},
                                 "flue": {"from": "exit"}, "effectiveness": 0.7}}
        plant = self.solve(FURNACE, *adiabatic, f"units={json.dumps(units)}").summary
        cold = self.solve(FURNACE, *adiabatic, "units=null", "boundaries.air.from=null", "boundaries.air.gas=air",
                          "boundaries.air.temperature=300 K").summary
        self.assertGreater(plant["boundaries"]["air"]["temperature"], 1000.0)
        # So much cold air quenches a little CO, whose heat is missing from the rise.
        missing = cold["flame"]["unburnt"] - plant["flame"]["unburnt"]
        leaving = cold["boundaries"]["exit"]["temperature"]
        self.assertAlmostEqual(plant["units"]["recuperator"]["outlets"]["flue"]["temperature"],
                               leaving + missing * (leaving - 300), delta=0.2)

    def test_a_unit_that_fails_on_the_real_flue_gas_is_named(self) -> None:
        summary = self.solve(FURNACE, SMALL, "units.flue.heat-loss=4 MW", code=3).summary
        self.assertRegex(summary["failure"], r"units\.flue\.heat-loss: .* from 0 to .* W can be reached")

    def test_check_shows_the_first_guess_of_the_units(self) -> None:
        self.assertRegex(self.kilnflow("check", FURNACE).stdout, r"(?s)Unit recuperator.*to air.*first guess")

    def test_bad_joints_to_the_domain_are_refused(self) -> None:
        for case, setting, words in (
            (FURNACE, "boundaries.air.from=recuperator.iar", 'did you mean "recuperator.air"?'),
            (FURNACE, "boundaries.air.temperature=500 K", "the stream brings its own"),
            (FURNACE, "units.recuperator.air.mass-flow=2", "already set by recuperator.air"),
            (FURNACE, "units.flue.in.from=fuel", "is an inlet"),
            (ROOT / "cases/kiln-cooler.yaml", "boundaries.secondary-air.from=cooler.clinker", "is a solid"),
            (ROOT / "cases/kiln-cooler.yaml", "boundaries.fuel.firing-rate=400 MW", "units.cooler.offtakes.hood"),
            (KILN, "boundaries.fuel.from=exit", 'no "units"'),
        ):
            with self.subTest(setting):
                self.assertIn(words, self.kilnflow("check", case, *set_options(setting), code=2).stderr)
