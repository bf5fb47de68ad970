"""A line's figures in the trade's form, and its flue gas at the stack."""

import csv

from problems import VerificationTest, furnace, keys
from support import ROOT
from test_preheater import MEAL

METHANE = 50.03e6  # J/kg


class Line(VerificationTest):
    def assert_closes(self, line: dict, limit: float) -> None:
        for name, balance in line["heat_balance"].items():
            self.assert_small(f"remainder of {name}", balance["out"]["remainder"] / line["heat_use"], limit)
            for side in balance.values():
                self.assertAlmostEqual(sum(side.values()) / side["total"], 2)
        self.assert_close("CO2 at the stacks", line["CO2_at_stacks"], sum(line["CO2_by_origin"].values()), limit)

    def test_a_lime_kiln_has_the_heat_and_the_co2_of_its_reactions(self):
        summary = self.converge(ROOT / "cases/lump-lime.yaml", "set-points=null", "units.kiln.fuel.firing-rate=27 MW",
                                "units.kiln.material={limestone: {CaCO3: 1}, moisture: 2 %}").summary
        line, kiln = summary["line"], summary["units"]["kiln"]
        self.assert_closes(line, 1e-6)
        stone = 0.98 * 22.5 / 3.6
        released = stone - line["output"]
        self.assertEqual((line["product"], line["kiln_fuel_share"]), ("lime", 1))
        self.assert_close("heat use", line["heat_use"] * line["output"], 27e6, 1e-9)
        self.assert_close("CO2", line["CO2"] * line["output"], released + 27e6 / METHANE * 44.01 / 16.043, 1e-3)
        whole = line["heat_balance"]["whole"]["out"]
        self.assert_close("formation", whole["formation"] * line["output"], 3175e3 * released * 56.08 / 44.01, 2e-3)
        self.assert_close("evaporation", whole["evaporation"] * line["output"], 2442e3 * stone * 0.02 / 0.98, 2e-3)
        self.assert_close("shell", whole["kiln_shell"] * line["output"], kiln["shell_loss"], 1e-9)

    def test_the_parts_of_a_wet_line_close_around_its_flame(self):
        summary = self.converge(ROOT / "cases/cement-line.yaml", "mesh.refine=0.3").summary
        line = summary["line"]
        self.assert_closes(line, 2e-4)
        self.assert_close("heat use", line["heat_use"] * line["output"], summary["flame"]["firing_rate"], 1e-6)
        self.assertEqual(line["output"], summary["units"]["cooler"]["outlets"]["clinker"]["mass_flow"])
        self.assertEqual([name for name, gas in summary["flue"]["outlets"].items() if gas["is_stack"]], ["kiln.flue"])

    def test_the_parts_of_a_dry_line_close_and_hand_on_what_the_next_takes(self):
        summary = self.converge(ROOT / "cases/dry-line-1d.yaml", "units.tower.bypass=5 %",
                                "units.tower.dust-returned=50 %", "flue.reference-oxygen=10 %").summary
        line, tower = summary["line"], summary["units"]["tower"]
        self.assert_closes(line, 1e-6)
        parts = line["heat_balance"]
        for term, source, taker in (("hot_meal", "preheater", "kiln"), ("kiln_gas", "kiln", "preheater"),
                                    ("kiln_dust", "kiln", "preheater"), ("hot_product", "kiln", "cooler"),
                                    ("cooler_dust", "cooler", "kiln")):
            self.assert_close(term, parts[source]["out"][term], parts[taker]["in"][term], 1e-6)
        self.assert_close("hot air", parts["kiln"]["in"]["secondary_air"] + parts["preheater"]["in"]["tertiary_air"],
                          parts["cooler"]["out"]["cooler_offtakes"], 1e-6)
        self.assert_close("kiln's share", line["kiln_fuel_share"], 45e6 / (45e6 + tower["calciner_firing_rate"]), 1e-9)
        # The trade's rules for these oxides: zur Strassen's for the heat, and the carbonates' masses for the CO2.
        heat = 4186.8 * (4.11 * 5.4 + 6.484 * 1.8 + 7.646 * 65.8 - 5.116 * 21.7 - 0.589 * 3.3)
        self.assert_close("formation", parts["whole"]["out"]["formation"], heat, 0.03)
        self.assert_close("carbonates", line["CO2_by_origin"]["carbonates"], 0.785 * 0.658 + 1.092 * 0.018, 0.01)
        flue = summary["flue"]
        self.assertEqual((set(flue["outlets"]), flue["reference_oxygen"]), ({"tower.exhaust", "tower.bypass"}, 0.1))
        vent = summary["units"]["cooler"]["outlets"]["vent"]
        in_flue = flue["total"]["CO2"] * flue["total"]["dry_flow"] * 44.009 / 22.414
        self.assert_close("CO2 of flue gas and vent air", in_flue + vent["mass_flow"] * vent["mass_fractions"]["CO2"],
                          line["CO2_at_stacks"] * line["output"], 1e-4)

    def test_a_study_and_a_set_point_know_its_names(self):
        (self.folder / "study.yaml").write_text(
            f"case: {ROOT / 'cases/lump-lime.yaml'}\nvary: {{units.kiln.feed.mass-flow: [22 t/h, 23 t/h]}}\n"
            "set: {set-points.fuel.result: line.heat_use, set-points.fuel.target: 6500 kJ/kg}\n"
            "results: [line.heat_balance.whole.in.kiln_fuel, line.CO2_by_origin.kiln_fuel]\n")
        self.kilnflow("study", "study.yaml", "--out", "out")
        rows = list(csv.DictReader((self.folder / "out/study.csv").read_text().splitlines()))
        self.assertEqual(len(rows), 2)
        for row in rows:
            self.assert_close("fuel", float(row["line.heat_balance.whole.in.kiln_fuel"]), 6.5e6, 2e-3)
            self.assert_close("CO2", float(row["line.CO2_by_origin.kiln_fuel"]), 6.5e6 / METHANE * 44.01 / 16.043, 3e-3)


class Stack(VerificationTest):
    def flame(self, **units) -> dict:
        return furnace() | {"models": {"nox": "thermal"}, "units": units}

    def test_no_passes_a_tower_its_bypass_and_the_fittings(self):
        tower = keys(type="preheater", feed=keys(mass_flow=0.5, temperature=330), material=MEAL, gas={"from": "exit"},
                     bypass="10 %", calciner=keys(temperature="880 degC", fuel=keys(gas="CH4", temperature=300),
                                                  oxygen="3 %"))
        summary = self.converge(self.flame(
            tower=tower, seal={"type": "leak", "in": {"from": "tower.exhaust"}, "share": "30 %"},
            fork={"type": "splitter", "in": {"from": "seal.out"}, "branches": {"mill": {"share": "25 %"}}},
            stack={"type": "mixer", "inlets": {"a": {"from": "fork.rest"}, "b": {"from": "tower.bypass"}}})).summary
        leaving, flue = summary["boundaries"]["exit"], summary["flue"]
        formed = leaving["mass_flow"] * leaving["mass_fractions"]["NO"]
        self.assertGreater(formed, 0)
        shares = {name: round(gas["NO"]["mass_flow"] / formed, 9) for name, gas in flue["outlets"].items()}
        self.assertEqual(shares, {"exit": 1, "fork.mill": 0.225, "stack.out": 0.775})
        self.assertEqual([gas["is_stack"] for gas in flue["outlets"].values()].count(True), 2)
        self.assert_close("NO", flue["total"]["NO"]["mass_flow"], formed, 1e-9)
        self.assert_close("bypass", summary["units"]["tower"]["outlets"]["bypass"]["NO_flow"], 0.1 * formed, 1e-9)
        stack = summary["units"]["stack"]["outlets"]["out"]
        self.assert_close("O2", flue["outlets"]["stack.out"]["O2"], stack["dry_mole_fractions"]["O2"], 1e-3)
        self.assertIn("neither forms nor reduces", " ".join(flue["notes"]))

    def test_all_no_that_forms_reaches_the_stack_though_flue_gas_returns(self):
        summary = self.converge(ROOT / "cases/low-nox.yaml", "mesh.refine=0.35",
                                "units.stack.branches.back.share=0.12").summary
        leaving, flue = summary["boundaries"]["exit"], summary["flue"]
        formed = leaving["mass_flow"] * leaving["mass_fractions"]["NO"]
        self.assert_close("stack", flue["total"]["NO"]["mass_flow"], formed, 1e-9)
        self.assert_close("outlet", flue["outlets"]["exit"]["NO"]["mass_flow"], formed / 0.88, 1e-9)
