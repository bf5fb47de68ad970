"""Solid and liquid fuels in the lumped units, over a bed, and in check, flame, set-points and studies."""

import json
import math

from problems import VerificationTest, cylinder, inlet, keys, outlet, wall
from support import ROOT, set_options
from test_preheater import MEAL, tower

# The library's bituminous coal as fired, by hand.
COAL = {"heating value": 27.227e6, "ash": 0.98 * 0.122, "carbon": 0.98 * 0.878 * 0.806, "sulphur": 0.98 * 0.878 * 0.008}


def burner(fuel, **more) -> dict:
    port = {"fuel": fuel, "firing-rate": "1 MW"}
    return {"units": {"burner": keys(type="burner", fuel=port, excess_air=0.2, **more)}}


def flow(port: dict, species: str) -> float:
    return port["mass_flow"] * port["mass_fractions"].get(species, 0)


class Fuels(VerificationTest):
    def closed(self, case, *settings: str) -> dict:
        summary = self.converge(case, *settings).summary
        for name, unit in summary["units"].items():
            self.assertLess(max(unit["balance"]["mass"], unit["balance"]["energy"]), 1e-6, name)
        return summary

    def test_a_burner_gives_the_heating_value_and_the_products_of_the_analysis(self):
        summary = self.closed(burner("bituminous", air={"gas": "air", "temperature": 298.15}))
        unit, coal = summary["units"]["burner"], 1e6 / COAL["heating value"]
        flue, ash = unit["outlets"]["flue"], unit["outlets"]["ash"]
        self.assert_close("heat", flue["heat_sensible"] + ash["heat_sensible"], 1e6, 1e-9)
        self.assert_close("ash", ash["mass_flow"], coal * COAL["ash"], 1e-4)
        self.assert_close("air", unit["inlets"]["air"]["mass_flow"], 1.2 * 9.146 * coal, 0.01)
        self.assert_close("SO2", flow(flue, "SO2"), coal * COAL["sulphur"] * 64.058 / 32.06, 1e-4)
        self.assert_close("CO2", summary["CO2"]["fossil"], coal * COAL["carbon"] * 44.009 / 12.011, 1e-4)
        self.assertEqual(summary["CO2"]["biogenic"], 0)

    def test_a_blend_is_by_shares_of_the_heat_and_set_points_and_studies_vary_it(self):
        case = burner({"heavy-oil": "rest", "sawdust": "30 %"})
        fuels = self.closed(case)["fuels"]
        self.assert_close("sawdust", fuels["sawdust"]["mass_flow"], 0.3e6 / 16.403e6, 1e-4)
        self.assertEqual(fuels["sawdust"]["fossil_CO2"], 0)

        share, for_all = "units.burner.fuel.fuel.sawdust", 1e6 / 16.403e6 * 0.9 * 0.986 * 0.498 * 44.009 / 12.011
        (self.folder / "study.yaml").write_text(json.dumps(
            {"case": "case.yaml", "vary": {share: [0.1, 0.6]}, "results": ["CO2.biogenic"]}))
        self.kilnflow("study", "study.yaml", "--out", "study")
        self.assertIn(f"{0.6 * for_all:.4f}"[:5], (self.folder / "study/study.csv").read_text())

        case["set-points"] = {"green": {"vary": share, "result": "CO2.biogenic", "target": 0.5 * for_all}}
        self.assert_close("share", self.closed(case)["set_points"]["green"]["value"], 0.5, 2e-3)

    def test_a_port_refuses_what_it_cannot_burn(self):
        case = self.write(burner("bituminous"))
        for setting, words in (("units.burner.fuel.fuel=cole", 'unknown fuel "cole"'),
                               ("units.burner.fuel.fuel={srf: 30 %, petcoke: 60 %}", "sum to 90 %"),
                               ("units.burner.air={fuel: srf}", "no solid or liquid fuel can burn here"),
                               ("units.burner.fuel.pressure=1 bar", "this is for a gas")):
            self.assertIn(words, self.kilnflow("check", case, *set_options(setting), code=2).stderr)

    def test_a_shaft_kiln_takes_the_ash_and_the_sulphur_into_its_lime(self):
        kiln = keys(type="shaft-kiln", feed=keys(mass_flow=3, temperature=293), material={"limestone": {"CaCO3": 1}},
                    fuel={"fuel": "bituminous", "mass-flow": 0.25}, air=keys(gas="air", temperature=293),
                    excess_air=0.2, calcination="90 %", sulphur_capture="75 %")
        unit = self.closed({"units": {"kiln": kiln}})["units"]["kiln"]
        sulphur = 0.25 * COAL["sulphur"] / 32.06
        self.assert_close("SO2", flow(unit["outlets"]["flue"], "SO2"), 0.25 * sulphur * 64.058, 1e-6)
        lime = 3 * (1 - 0.9 * 44.010 / 100.087) + 0.25 * COAL["ash"] + 0.75 * sulphur * 80.057
        self.assert_close("lime", unit["outlets"]["product"]["mass_flow"], lime, 1e-6)
        self.assert_close("air ratio", unit["air_ratio"], 1.2, 1e-9)

    def test_the_kilns_without_a_domain_burn_coal(self):
        zones = self.closed(ROOT / "cases/wet-kiln.yaml", "units.kiln.fuel={fuel: bituminous}")
        kiln, coal = zones["units"]["kiln"], zones["fuels"]["bituminous"]["mass_flow"]
        self.assert_close("clinker and ash", kiln["outlets"]["product"]["mass_flow"], 20 + coal * COAL["ash"], 1e-6)
        self.assert_close("firing rate", kiln["firing_rate"], coal * COAL["heating value"], 1e-4)

        flame = ("set-points=null", "units.kiln.flame={length: 25 m}")
        on_gas = self.closed(ROOT / "cases/lump-lime.yaml", *flame)["units"]["kiln"]
        on_oil = self.closed(ROOT / "cases/lump-lime.yaml", *flame,
                             "units.kiln.fuel={fuel: diesel, firing-rate: 23.5 MW}")["units"]["kiln"]
        self.assert_small("calcination on oil, less that on gas", on_oil["calcination"] - on_gas["calcination"], 0.05)

    def test_a_calciner_burns_the_char_by_its_law_and_the_meal_binds_the_sulphur(self):
        summary = self.closed(tower(material=MEAL), "units.tower.calciner.fuel={fuel: petcoke}")
        unit, coke = summary["units"]["tower"], summary["fuels"]["petcoke"]
        fired = coke["mass_flow"] * coke["lower_heating_value"]
        self.assert_close("firing rate", unit["calciner_firing_rate"], fired, 1e-9)
        bounds = [1 - 0.88 * math.exp(-0.5 * 4 * math.sqrt(wet * unit["calciner_oxygen"] / 0.03)) for wet in (0.85, 1)]
        self.assertTrue(bounds[0] < unit["calciner_burnout"] < bounds[1], (unit["calciner_burnout"], bounds))
        made = coke["mass_flow"] * 0.99 * 0.997 * 0.062 * 64.058 / 32.06
        self.assert_close("SO2 that escapes", flow(unit["outlets"]["exhaust"], "SO2"), 0.025 * made, 1e-6)

    def test_a_line_on_coke_and_waste_has_all_its_ash_in_the_clinker(self):
        summary = self.converge(ROOT / "cases/coke-line.yaml", "mesh.refine=0.3", "models.radiation=p1").summary
        kiln, fuels, line = summary["units"]["kiln"], summary["fuels"], summary["line"]
        in_kiln = fuels["fluff"]["mass_flow"] * 0.85 * 0.15 + 38e6 / fuels["coke"]["lower_heating_value"] * 0.99 * 0.003
        self.assert_close("ash", kiln["fuel_ash"], in_kiln, 1e-9)
        self.assertGreater(fuels["fluff"]["landed"], 0.01)
        fired = sum(fuel["mass_flow"] * fuel["lower_heating_value"] for fuel in fuels.values())
        self.assert_close("heat use", line["heat_use"] * line["output"], fired, 1e-6)

    def test_the_analytical_flame_burns_a_jet_of_coal(self):
        case = self.write(cylinder(60, 2, {
            "coal": inlet(r=[0, 0.12], gas="air", velocity=40, temperature=330,
                          carries={"bituminous": {"firing-rate": "40 MW"}}),
            "air": inlet(r=[0.12, 2], gas="air", excess_air="12 %", temperature=1270),
            "lining": wall(temperature=1670),
            "exit": outlet(),
        }))
        self.assertRegex(self.kilnflow("check", case).stdout, r"(?s)40\.00 MW.*air ratio 1\.120.*27\.23")
        self.kilnflow("flame", case, "--out", "flame")
        summary = json.loads((self.folder / "flame/summary.json").read_text())
        self.assert_close("speed", summary["analytical"]["nozzle_speed"], 40, 1e-9)
        self.assert_small("balances", [summary["balance"]["mass"], summary["balance"]["energy"]], 1e-6)
