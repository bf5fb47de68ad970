"""A grate cooler that states only what its drawings show."""

import json
import math

from support import SystemTest

SECTIONS = ((2, 0.28), (3, 0.36), (4, 0.40), (5, 0.40), (6, 0.41))  # m and Nm3/kg, for 3000 t/d
IDEAL = ("units.cooler.channel.width=0", "units.cooler.mixing-length=0", "units.cooler.grate.loss=0",
         "units.cooler.granules.conductivity=unlimited")


class Cooler(SystemTest):
    def case(self, tonnes_a_day: float = 3000, degrees: float = 1375, hood: float = 0.85, dust: float = 0):
        """Every size has the same load on a square metre of grate."""
        scale = tonnes_a_day / 3000
        cooler = {"type": "cooler", "width": 3.6 * math.cbrt(scale), "granules": {"diameter": "15 mm"},
                  "clinker": {"mass-flow": tonnes_a_day / 86.4 * (1 + dust), "temperature": f"{degrees} degC"},
                  "air": {"temperature": "25 degC"},
                  "sections": [{"length": length * math.cbrt(scale)**2, "air": f"{air} Nm3/kg", "bed-height": 0.6}
                               for length, air in SECTIONS],
                  "offtakes": {"hood": {"air": f"{hood} Nm3/kg"}}, **({"dust": dust} if dust else {})}
        path = self.folder / "cooler.yaml"
        path.write_text(json.dumps({"units": {"cooler": cooler}}))
        return path

    def test_its_defaults_give_what_coolers_in_plants_do(self):
        for size, degrees, hood, dust in ((1500, 1350, 0.8, 0.1), (3000, 1375, 0.85, 0), (3000, 1375, 0.85, 0.1),
                                          (10000, 1400, 0.8, 0.1), (10000, 1400, 0.9, 0.1)):
            with self.subTest(size=size, hood=hood, dust=dust):
                summary = self.solve(self.case(size, degrees, hood, dust)).summary
                cooler = summary["units"]["cooler"]
                self.assertEqual(summary["warnings"], [])
                self.assertTrue(900 < cooler["outlets"]["hood"]["temperature"] - 273.15 < 1100)
                self.assertTrue(0.70 < cooler["efficiency"] < 0.78)
                self.assertTrue(300e3 < cooler["vent_heat"] < 500e3)
                self.assertTrue(60e3 < cooler["clinker_heat"] < 130e3)
                self.assertLess(max(*cooler["balance"].values(), *summary["balance"].values()), 1e-6)

    def test_dust_is_a_share_of_the_clinker_that_leaves(self):
        self.assertNotIn("dust", self.solve(self.case()).summary["units"]["cooler"]["outlets"])
        cooler = self.solve(self.case(dust=0.2)).summary["units"]["cooler"]
        outlets = cooler["outlets"]
        self.assertAlmostEqual(outlets["clinker"]["mass_flow"], 3000 / 86.4)
        self.assertAlmostEqual(outlets["dust"]["mass_flow"], 0.2 * 3000 / 86.4)
        self.assertEqual(outlets["dust"]["temperature"], outlets["hood"]["temperature"])
        self.assertAlmostEqual(outlets["hood"]["normal_volume_flow"], 0.85 * 3000 / 86.4)
        self.assertAlmostEqual(cooler["cooling_air"], 1.85)

    def test_what_cannot_be_is_refused(self):
        for setting, words in (("offtakes=null", "no air carries this dust"), ("dust=10", "out of range"),
                               ("offtakes={dust: {air: 0.5 Nm3/kg}}", "uses this name itself")):
            with self.subTest(setting):
                told = self.kilnflow("check", self.case(dust=0.1), "--set", f"units.cooler.{setting}", code=2)
                self.assertIn(words, told.stderr)

    def test_results_on_the_defaults_of_the_first_release_are_known_for_their_case(self):
        folder = self.solve(self.case(), *IDEAL).folder
        (folder / "checkpoint.h5").unlink()
        resolved, summary = folder / "resolved-case.yaml", folder / "summary.json"
        lines = resolved.read_text().splitlines(keepends=True)
        resolved.write_text("".join(line for line in lines if "loss:" not in line and "grate:" not in line)
                            .replace("conductivity: unlimited", ""))
        self.assertIn("another case", self.kilnflow("run", self.case(), "--out", folder, code=2).stderr)
        summary.write_text(json.dumps({**json.loads(summary.read_text()), "version": "0.1.0"}, indent=2))
        self.kilnflow("run", self.case(), "--out", folder)
