"""Units without a domain."""

import itertools
import json
import random
from pathlib import Path

from support import ROOT, Result, SystemTest, set_options

COOLER = ROOT / "cases/cooler.yaml"
# Argon's heat capacity is 5/2 R at every temperature, which gives these networks exact solutions.
ARGON = 2.5 * 8.314462618 / 0.039948
RECYCLE = {
    "mix": {"type": "mixer", "inlets": {"fresh": {"gas": "Ar", "temperature": 1000, "mass-flow": 2},
                                        "back": {"from": "split.back"}}},
    "duct": {"type": "duct", "in": {"from": "mix.out"}, "heat-loss": "200 kW"},
    "split": {"type": "splitter", "in": {"from": "duct.out"}, "branches": {"back": {"share": 0.75}}},
}


class NetworkTest(SystemTest):
    def case(self, units: dict) -> Path:
        path = self.folder / "case.yaml"
        path.write_text("units:\n" + "".join(f"  {name}: {json.dumps(unit)}\n" for name, unit in units.items()))
        return path

    def assert_close(self, found: float, expected: float, share: float = 1e-4) -> None:
        self.assertAlmostEqual(found, expected, delta=share * abs(expected))


class Alone(NetworkTest):
    def test_the_cooler_writes_its_streams_tables_and_case(self) -> None:
        result = self.solve(COOLER)
        summary = result.summary
        cooler = summary["units"]["cooler"]
        self.assertEqual((summary["status"], summary["cells"]), ("converged", 0))
        self.assertAlmostEqual(cooler["outlets"]["hood"]["temperature"], 997.0 + 273.15, delta=5.0)
        self.assertLess(max(*cooler["balance"].values(), *summary["balance"].values()), 1e-6)
        self.assertEqual(sorted(result.files()),
                         ["checkpoint.h5", "cooler-profile.csv", "cooler-sections.csv", "report.html",
                          "resolved-case.yaml", "summary.json"])
        profile = result.table(cooler["files"]["profile"])
        self.assert_close(profile["T_clinker"][-1], cooler["outlets"]["clinker"]["temperature"])
        again = self.solve(result.folder / "resolved-case.yaml", ranks=2, out="again")
        self.assertEqual(again.summary["units"], summary["units"])

    def test_check_shows_the_streams_and_writes_nothing(self) -> None:
        self.assertRegex(self.kilnflow("check", COOLER).stdout, r"hood +out +38\.1\d +106250")
        self.assertIn("no domain", self.kilnflow("flame", COOLER, code=2).stderr)
        self.assert_folder_holds()

    def test_the_results_of_a_field_run_are_not_overwritten(self) -> None:
        (self.folder / "fields.h5").touch()
        self.assertIn("holds a field run", self.kilnflow("run", COOLER, "--out", ".", code=2).stderr)


class Loops(NetworkTest):
    def test_a_recycle_has_its_exact_flow_and_temperatures(self) -> None:
        for amount, returned in (("share=75 %", 6.0), ("share=99.9 %", 1998.0), ("mass-flow=500", 500.0)):
            with self.subTest(amount):
                units = self.solve(self.case(RECYCLE), f"units.split.branches.back.{amount}").summary["units"]
                leaving = 1000.0 - 200e3 / (2.0 * ARGON)
                self.assert_close(units["split"]["outlets"]["back"]["mass_flow"], returned, 1e-5)
                self.assert_close(units["split"]["outlets"]["rest"]["temperature"], leaving)
                self.assert_close(units["mix"]["outlets"]["out"]["temperature"],
                                  (2.0 * 1000.0 + returned * leaving) / (2.0 + returned))

    def test_the_order_in_the_file_changes_no_digit(self) -> None:
        found = [self.solve(self.case(dict(order))).summary["units"]
                 for order in list(itertools.permutations(RECYCLE.items()))[::2]]
        self.assertEqual(found, [found[0]] * 3)

    def test_a_flow_is_drawn_through_a_leak_and_a_splitter(self) -> None:
        units = self.solve(self.case({
            "leak": {"type": "leak", "in": {"gas": "Ar", "temperature": 900}, "share": "25 %",
                     "air": {"gas": "Ar", "temperature": 400}},
            "split": {"type": "splitter", "in": {"from": "leak.out"}, "branches": {"bleed": {"share": "20 %"}}},
            "user": {"type": "duct", "in": {"from": "split.rest", "mass-flow": 3}, "temperature-drop": 10},
        })).summary["units"]
        self.assert_close(units["leak"]["inlets"]["in"]["mass_flow"], 3.0 / 0.8 / 1.25, 1e-8)
        self.assert_close(units["user"]["outlets"]["out"]["temperature"], (900 + 0.25 * 400) / 1.25 - 10, 1e-8)

    def test_a_flow_is_drawn_through_a_burner(self) -> None:
        units = self.solve(self.case({
            "burn": {"type": "burner", "fuel": {"gas": "CH4", "temperature": 300}, "excess-air": "300 %"},
            "user": {"type": "duct", "in": {"from": "burn.flue", "mass-flow": 7}, "temperature-drop": 10},
        })).summary["units"]
        air_per_fuel = 4 * 2 / 0.20946 * 28.966 / 16.043
        self.assert_close(units["burn"]["inlets"]["fuel"]["mass_flow"], 7 / (1 + air_per_fuel), 1e-3)

    def test_a_recycle_through_a_tube_bank_keeps_its_pressure(self) -> None:
        units = self.solve(
            ROOT / "cases/recuperator.yaml", "units.recuperator.air={from: mix.out}",
            "units.mix={type: mixer, inlets: {back: {from: split.back}}}",
            "units.mix.inlets.cold={gas: air, temperature: 300, mass-flow: 40, pressure: 1.1 bar}",
            "units.split={type: splitter, in: {from: recuperator.air}, branches: {back: {share: 0.2}}}",
        ).summary["units"]
        self.assert_close(units["recuperator"]["inlets"]["air"]["pressure"], 1.1e5, 1e-9)
        self.assertLess(units["split"]["outlets"]["back"]["pressure"], 1.1e5)

    def test_a_long_train_is_one_exchanger_and_takes_no_more_passes_than_a_short_one(self) -> None:
        transfer_units = 40  # so that the effectiveness is 40/41
        for count in (10, 300):
            train = {f"r{index}": {"type": "recuperator", "conductance": transfer_units * 5 * ARGON / count,
                                   "air": {"from": f"r{index - 1}.air"}, "flue": {"from": f"r{index + 1}.flue"}}
                     for index in range(count)}
            train["r0"]["air"] = {"gas": "Ar", "temperature": 300, "mass-flow": 5}
            train[f"r{count - 1}"]["flue"] = {"gas": "Ar", "temperature": 1120, "mass-flow": 5}
            units = self.solve(self.case(train)).summary["units"]
            self.assert_close(units["r0"]["outlets"]["flue"]["temperature"], 320, 1e-5)
            self.assertLessEqual(max(unit["evaluations"] for unit in units.values()), 6)

    def test_a_loop_without_a_way_out_names_its_unit_and_stream(self) -> None:
        summary = self.solve(self.case(RECYCLE), "units.split.branches.back.share=1", code=3).summary
        self.assertEqual(summary["status"], "not-converged")
        self.assertRegex(summary["failure"], r'the unit "duct" did not settle.* stream duct\.out, its flow')

    def test_random_networks_balance_and_stay_between_their_feeds(self) -> None:
        for seed in range(8):
            with self.subTest(seed=seed):
                units, temperatures = random_network(random.Random(seed))
                summary = self.solve(self.case(units)).summary
                self.assertLess(max(summary["balance"].values()), 1e-6)
                for unit in summary["units"].values():
                    self.assertLess(max(unit["balance"].values()), 1e-6)
                    for port in unit["outlets"].values():
                        self.assertTrue(min(temperatures) - 1e-3 < port["temperature"] < max(temperatures) + 1e-3)


def random_network(choice: random.Random) -> tuple[dict, list[float]]:
    """Stages of a mixer, a recuperator and a splitter, whose branches return to any mixer. Some feeds have no flow."""
    stages = choice.randint(2, 5)
    temperatures = []

    def feed(flow: float) -> dict:
        temperatures.append(choice.uniform(280, 1800))
        return {"gas": choice.choice(["air", "CO2", "H2O"]), "temperature": temperatures[-1], "mass-flow": flow}

    units: dict = {f"mix{n}": {"type": "mixer", "inlets": {"main": {"from": f"split{n - 1}.rest"} if n else feed(2.0)}}
                   for n in range(stages)}
    for n in range(stages):
        units[f"heat{n}"] = {"type": "recuperator", "air": feed(choice.choice([0.0, 1.0, 5.0])),
                             "flue": {"from": f"mix{n}.out"}, "conductance": choice.uniform(0, 2e4)}
        units[f"split{n}"] = {"type": "splitter", "in": {"from": f"heat{n}.flue"},
                              "branches": {"back": {"share": choice.uniform(0, 0.8)}}}
        units[f"mix{choice.randrange(stages)}"]["inlets"][f"back{n}"] = {"from": f"split{n}.back"}
        units[f"mix{choice.randrange(stages)}"]["inlets"][f"warm{n}"] = {"from": f"heat{n}.air"}
    return units, temperatures


class BadInput(NetworkTest):
    def refusal(self, case: Path, *settings: str) -> str:
        message = self.kilnflow("run", case, *set_options(*settings), code=2).stderr
        self.assertIn("1 error in the case", message)
        self.assertFalse((self.folder / "results").exists())
        return message

    def test_a_fault_is_placed_in_the_file(self) -> None:
        case = self.case({**RECYCLE, "extra": RECYCLE["duct"]})
        self.assertRegex(self.refusal(case), r"(?s)case\.yaml:5:\d+: units\.extra\.in\.from: .*twice.* 3 \|")
        case.write_text(COOLER.read_text().replace("0.85 Nm3/kg", "2 Nm3/kg"))
        self.assertRegex(self.refusal(case), r"case\.yaml:33:\d+: units\.cooler\.offtakes\.hood.*1\.85")

    def test_each_fault_has_its_message(self) -> None:
        duct = "units.pipe={type: duct, heat-loss: 0, in: %s}"
        for setting, words in (
            (duct % "{from: cooler.hod}", 'unknown port "cooler.hod"; did you mean "cooler.hood"?'),
            (duct % "{from: cooler}", 'unknown port "cooler"'),
            (duct % "{from: cooler.air}", "is an inlet, but a stream comes from an outlet"),
            (duct % "{from: cooler.clinker}", '"cooler.clinker" is a solid, but a gas enters here'),
            (duct % "{from: cooler.hood, mass-flow: 3}", "already set by"),
            (duct % "{from: cooler.hood, temperature: 300}", "the stream brings its own"),
            (duct % "{from: pipe.out}", "a loop that nothing enters"),
            ("units.pipe={type: duct, heat-loss: 1 kW, in: {gas: air, temperature: 900, mass-flow: 0}}", "0 to 0 W"),
            (duct % "{gas: air, temperature: 300}", "no flow is given"),
            ("units.cooler.clinker={from: cooler.vent}", "brings its own heat capacity"),
            ("units.second={type: cooler, clinker: {from: cooler.vent}, width: 3, granules: {diameter: 0.01}, "
             "sections: [{length: 2, air: 1 Nm3/kg, bed-height: 0.5}]}", "is a gas, but a solid enters here"),
            ("units.cooler.air.mass-flow=3", "the unit sets this flow itself"),
            ("units.cooler.offtakes.hood={}", "nothing downstream draws one"),
            ("units.cooler.sections.1.pressure-drop=40 mbar", "units.cooler.sections.1: "),
            ("units.cooler.sections.1.air=null", "units.cooler.sections.1: "),
            ("units.cooler.type=coler", 'did you mean "cooler"?'),
            ("units={a/b: {type: duct, heat-loss: 0, in: {from: x}}}", "without dots and slashes"),
            ("units={}", "there is nothing to run"),
            ("mesh.refine=2", 'this needs a "domain"'),
        ):
            with self.subTest(setting):
                self.assertIn(words, self.refusal(COOLER, setting))
        self.assertFalse(Result(self.folder).files())
