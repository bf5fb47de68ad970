"""Ducts, cyclones, fans and the bath, in their cases and behind a flame."""

from problems import VerificationTest, furnace
from support import ROOT, set_options

GAS_PATH = ROOT / "cases/gas-path.yaml"
BATH = ROOT / "cases/heated-bath.yaml"
CURVE = [[0, 2000], [1, 1500], [2, 0]]  # 2000 - 500 V^2


class GasPath(VerificationTest):
    def refusal(self, case, *settings: str) -> str:
        return self.kilnflow("check", case, *set_options(*settings), code=2).stderr

    def test_the_fan_makes_good_the_losses_up_to_the_top_of_the_stack(self):
        result = self.converge(GAS_PATH)
        units = result.summary["units"]
        losses = sum(unit.get("pressure_drop", 0) for unit in units.values())
        self.assert_small("rise less losses, Pa", units["fan"]["pressure_rise"] - losses, 0.2)
        self.assertEqual(result.summary["warnings"], [])
        again = self.converge(result.folder / "resolved-case.yaml", out="again").summary["units"]
        self.assertEqual(again["fan"]["speed"], units["fan"]["speed"])

    def test_a_fan_that_cannot_deliver_is_placed_in_the_file(self):
        self.assertRegex(self.refusal(GAS_PATH, "units.fan.speed=50 %"),
                         r"gas-path\.yaml:\d+:\d+: units\.fan\.curve: the fan cannot deliver .* at most .* a speed of")

    def test_fans_set_a_flame_s_air_and_draw_its_flue_gas(self):
        case = furnace()
        case["boundaries"]["air"] = {"type": "inlet", "side": "z-min", "r": [0.012, 0.12], "from": "blower.out"}
        case["units"] = {
            "blower": {"type": "fan", "in": {"gas": "air", "temperature": 300}, "curve": CURVE,
                       "system": {"loss": 1980, "at-flow": 0.2}},
            "bath": {"type": "bath", "flue": {"from": "exit"}, "conductance": 500, "coil": {"conductance": 2e4},
                     "liquid": {"temperature": 335, "mass-flow": 5}},
            "cyclone": {"type": "cyclone", "in": {"from": "bath.flue"}, "diameter": 0.35, "loss-coefficient": 160},
            "exhauster": {"type": "fan", "in": {"from": "cyclone.out"}, "curve": CURVE},
        }
        summary = self.converge(case).summary
        self.assert_close("air", -summary["boundaries"]["air"]["mass_flow"], 0.2 * 101325 / (287.05 * 300), 1e-3)
        self.assert_close("stack", summary["units"]["exhauster"]["outlets"]["out"]["pressure"], 101325, 1e-9)
        failure = self.solve(self.write(case), "units.exhauster.speed=0.2", code=3, out="weak").summary["failure"]
        self.assertIn("units.exhauster.curve: the fan cannot deliver", failure)

    def test_a_bath_balances_and_a_set_point_finds_its_time(self):
        point = "set-points.time={vary: units.digester.batch.duration, result: units.digester.tank_temperature}"
        result = self.converge(BATH, point, "set-points.time.target=30 degC")
        bath = result.summary["units"]["digester"]
        seconds = result.table("digester-history.csv")["time"][-1]
        self.assert_close("heat to the liquid", bath["useful_heat"] * seconds, 8000 * 3900 * 20, 1e-4)
        self.assert_small("balance", bath["balance"]["energy"], 1e-8)

    def test_bad_input_is_refused(self):
        for case, setting, words in (
            (GAS_PATH, "units.fan.curve=3 kPa", "two points or more"),
            (GAS_PATH, "units.fan.curve=[[1, 100], [2, 200]]", "falls at its end"),
            (GAS_PATH, "units.fan.curve=[[1 Nm3/s, 100], [2, 50]]", "not of volume flow"),
            (GAS_PATH, "units.riser.diameter=50 mm", "choke"),
            (GAS_PATH, "units.stack.rise=31 m", "more than its length"),
            (GAS_PATH, "units.separators.dust-load=0.1", 'needs "chamber"'),
            (GAS_PATH, "set-points.draught.result=units.stack.draugt", 'did you mean "draught"?'),
            (BATH, "units.digester.liquid.mass-flow=1", "sets this flow itself"),
            (BATH, "units.digester.liquid.gas=H2O", "only a temperature and a mass-flow"),
            (BATH, "units.digester.coil.liquid-film.regime=turbulent", '"property-factor"'),
            (BATH, "units.digester.duty=1 MW", "units.digester.duty"),
        ):
            with self.subTest(setting):
                self.assertIn(words, self.refusal(case, setting))

    def test_check_looks_up_the_result_of_a_flame(self):
        point = "set-points.air={vary: boundaries.air.mass-flow, target: 0.03, result: flue.total.%s}"
        case = self.write(furnace())
        self.assertIn("Set-point air", self.kilnflow("check", case, "--set", point % "O2").stdout)
        self.assertIn('air.result: the results have no "NO"', self.refusal(case, point % "NO.ppm"))
