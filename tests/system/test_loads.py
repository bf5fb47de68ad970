"""Loads and radiant tubes, alone and under a flame."""

import json
import math

from support import ROOT, SystemTest, set_options

FURNACE = ROOT / "cases/reheating-furnace.yaml"
BATCH = ROOT / "cases/batch-load.yaml"
TUBE = ROOT / "cases/radiant-tube.yaml"
SMALL = "mesh.refine=0.35"
SIGMA = 5.670374419e-8

# A muffle at one temperature, so long that no radiation passes along it, and so wide that its gas conducts little.
MUFFLE = """
domain: {length: 4000 m, radius: 10 m}
mesh: {z: [{to: 4000 m, cells: 64}], r: [{to: 10 m, cells: 8}]}
interior: {gas: N2}
boundaries:
  front: {type: slip, side: z-min}
  rear: {type: slip, side: z-max}
  muffle: {type: wall, side: r-max, temperature: 1400 K, emissivity: 0.6, load: plates, covered: 30 %}
units:
  plates:
    type: moving-load
    shape: slab
    thickness: 100 mm
    sides: 2
    emissivity: 0.75
    charge: {mass-flow: 10000 kg/s, temperature: 300 K}
    residence-time: 2961.27 s
models: {turbulence: laminar, radiation: {model: p1, absorption: 0.05}}
"""


class Loads(SystemTest):
    def test_the_reheating_furnace_balances_and_agrees_on_one_and_three_ranks(self) -> None:
        result = self.solve(FURNACE, SMALL)
        one, three = result.summary, self.solve(FURNACE, SMALL, ranks=3, out="three").summary
        billets = one["units"]["billets"]
        self.assertLess(one["balance"]["energy"], 1e-4)
        self.assertLess(billets["balance"]["energy"], 1e-6)
        wall = one["boundaries"]["chamber"]
        self.assertAlmostEqual((billets["duty"] + billets["heat_terms"]["to_lining"])
                               / (wall["heat_convective"] + wall["heat_radiative"]), 1.0, delta=1e-6)
        self.assertEqual(three["ranks"], 3)
        for figure in ("duty", "surface_temperature", "core_temperature", "largest_spread"):
            self.assertAlmostEqual(three["units"]["billets"][figure] / billets[figure], 1.0, delta=1e-3)
        profile = result.table("billets-profile.csv")
        self.assertEqual((profile["z"][0], profile["z"][-1], profile["residence"][-1]), (16.0, 0.0, 5400.0))

    def test_a_load_in_a_muffle_heats_as_a_batch_with_the_exchange_of_two_grey_surfaces(self) -> None:
        (case := self.folder / "muffle.yaml").write_text(MUFFLE)
        exchange = 1.0 / (1.0 / 0.75 - 1.0 + 1.0 / 0.7 + 0.3 / 0.7 * (1.0 / 0.6 - 1.0))
        batch = {"type": "batch-load", "shape": "slab", "thickness": 0.1, "sides": 2, "initial-temperature": 300,
                 "duration": 2961.27, "furnace": {"temperature": 1400, "emissivity": exchange}}
        wanted = self.solve(BATCH, f"units.slabs={json.dumps(batch)}", out="batch").summary["units"]["slabs"]
        for towards, radiation in (("z-min", "p1"), ("z-max", "discrete-ordinates")):
            with self.subTest(radiation):
                result = self.solve(case, f"models.radiation.model={radiation}", f"units.plates.towards={towards}")
                for figure in ("surface_temperature", "core_temperature"):
                    self.assertAlmostEqual(result.summary["units"]["plates"][figure], wanted[figure], delta=0.5)
                self.assertEqual(result.table("plates-profile.csv")["z"][-1], 0.0 if towards == "z-min" else 4000.0)

    def test_a_batch_is_in_the_heat_balance_and_its_resolved_case_gives_the_same(self) -> None:
        output = self.kilnflow("run", BATCH, "--out", "first").stdout
        self.assertRegex(output, r"(?s)slabs: from furnace.*slabs: through back.*Total in.*slabs: stored")
        first = json.loads((self.folder / "first/summary.json").read_text())
        self.assertLess(first["balance"]["energy"], 1e-6)
        self.assertEqual(self.solve(self.folder / "first/resolved-case.yaml").summary["units"], first["units"])

    def test_a_load_beyond_its_data_is_named(self) -> None:
        summary = self.solve(FURNACE, SMALL, "units.billets.charge.mass-flow=4 t/h",
                             "units.billets.residence-time=5 h", code=3).summary
        self.assertRegex(summary["failure"], r"units\.billets\.material: it is at \d+ degC at z = .* from 0 to 1300")

    def test_bad_input_is_located(self) -> None:
        for case, setting, words in (
            (BATCH, "units.slabs.furnace.temperature=[[2 h, 900 degC], [1 h, 950 degC]]",
             r"furnace\.temperature\.1: time decreases"),
            (BATCH, "units.slabs.furnace.temperature=1500 degC",
             r"batch-load\.yaml:\d+:\d+: units\.slabs\.material: it is at 130\d degC after .* from 0 to 1300 degC"),
            (BATCH, "units.slabs.initial-temperature=-20 degC", r"initial-temperature: it is at -20 degC at the start"),
            (BATCH, "units.slabs.shape=sphere", "this shape has a diameter"),
            (BATCH, "units.slabs.sides=1", "one side is heated"),
            (FURNACE, "units.billets.shape=tube", '"bore" is missing'),
            (FURNACE, "units.billets.charge.mass-flow=null", "its own flow and temperature"),
            (FURNACE, "boundaries.chamber.load=recuperator", "no unit of this name is a moving-load"),
            (FURNACE, "boundaries.burner-wall.load=billets", "not on an end"),
            (FURNACE, "boundaries.chamber.tube-row={diameter: 0.1, pitch: 0.2}", "temperature or heat-flux"),
            (TUBE, "units.heater.spacing=150 mm", "the tubes overlap"),
            (TUBE, "units.heater.reflector.margin=100 mm", "do not fit"),
            (TUBE, "units.heater.power=40 kW", "with a flame inside"),
        ):
            with self.subTest(setting):
                self.assertRegex(self.kilnflow("check", case, *set_options(setting), code=2).stderr, words)


class Tubes(SystemTest):
    def test_a_fired_tube_gives_the_load_what_the_flame_gives_the_wall(self) -> None:
        summary = self.solve(TUBE, SMALL).summary
        heater, wall = summary["units"]["heater"], summary["boundaries"]["tube"]
        self.assertLess(summary["balance"]["energy"], 1e-4)
        self.assertAlmostEqual(heater["heat_terms"]["to_load"] / (wall["heat_convective"] + wall["heat_radiative"]),
                               1.0, delta=1e-6)
        # The steel passes the flux with a few kelvin; the rest is the spread along the tube.
        self.assertAlmostEqual(heater["tube_temperature"], wall["temperature"], delta=10.0)

    def test_the_walls_of_one_tube_count_together(self) -> None:
        whole = self.solve(TUBE, SMALL).summary["units"]["heater"]
        rest = ("{type: wall, side: r-max, z: [1.5, 3], layers: [{conductivity: 25, thickness: 0.005}], "
                "radiant-tube: heater}")
        summary = self.solve(TUBE, SMALL, "boundaries.tube.z=[0, 1.5]", f"boundaries.rest={rest}", ranks=2).summary
        heater, walls = summary["units"]["heater"], [summary["boundaries"][name] for name in ("tube", "rest")]
        taken = sum(wall["heat_convective"] + wall["heat_radiative"] for wall in walls)
        self.assertAlmostEqual(heater["duty"] / taken, 1.0, delta=1e-6)
        self.assertAlmostEqual(heater["duty"] / whole["duty"], 1.0, delta=0.01)
        self.assertAlmostEqual(heater["hottest_tube_temperature"], max(wall["shell_temperature"] for wall in walls),
                               delta=0.01)

    def test_a_row_of_tubes_takes_what_hottels_plane_does(self) -> None:
        (case := self.folder / "muffle.yaml").write_text(MUFFLE)
        wall = "{type: wall, side: r-max, temperature: 600 K, emissivity: 0.9, tube-row: {diameter: 0.1, pitch: 0.2}}"
        summary = self.solve(case, "units=null", f"boundaries.muffle={wall}",
                             "interior={frozen: true, temperature: 1400}",
                             "models.radiation={model: discrete-ordinates, absorption: 1000}").summary
        direct = 1.0 - math.sqrt(0.75) + 0.5 * math.atan(math.sqrt(3.0))
        plane = 1.0 / (1.0 / (direct * (2.0 - direct)) + 2.0 / math.pi * (1.0 / 0.9 - 1.0))
        muffle = summary["boundaries"]["muffle"]
        self.assertAlmostEqual(muffle["heat_radiative"] / muffle["area"] / (SIGMA * (1400.0**4 - 600.0**4)), plane,
                               delta=2e-3)
