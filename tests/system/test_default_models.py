"""Which models a case gets that names none, and the answers that they give in flows that do not burn."""

import math

from problems import STEFAN_BOLTZMANN, VerificationTest, cylinder, furnace, heat, inlet, outlet, profile_at, slip, wall

FLUE = {"CO2": 0.09, "H2O": 0.18, "O2": 0.02, "N2": 0.71}


def gases(**mixtures) -> dict:
    return {name: {"mole-fractions": fractions} for name, fractions in mixtures.items()}


def model_of(result, key: str) -> str:
    return result.summary["models"][key]["model"]


class Choice(VerificationTest):
    def test_check_and_the_summary_say_what_was_chosen_and_why(self):
        case = self.write(furnace() | {"mesh": {"refine": 0.25}})
        told = self.kilnflow("check", case).stdout
        models = self.converge(case).summary["models"]
        expected = {"turbulence": ("k-epsilon", "Reynolds number"), "combustion": ("equilibrium-pdf", "dissociates"),
                    "radiation": ("discrete-ordinates", "CO2 and H2O")}
        for key, (model, cause) in expected.items():
            self.assertEqual(models[key]["model"], model)
            self.assertIn(cause, models[key]["reason"])
            self.assertIn(models[key]["details"], told)
            self.assertIn(models[key]["reason"], told)

    def test_a_model_that_is_named_is_told_apart(self):
        models = self.converge(furnace(), "mesh.refine=0.25", "models.radiation=p1").summary["models"]
        self.assertEqual(models["radiation"]["model"], "p1")
        self.assertEqual(models["radiation"]["reason"], "the case names it")


class SlowFlows(VerificationTest):
    def test_a_slow_pipe_is_that_of_hagen_and_poiseuille(self):
        for density, viscosity, speed in ((1.2, 1.8e-5, 0.75), (1000, 1e-3, 0.02)):
            boundaries = {"feed": inlet(velocity=speed), "exit": outlet()}
            result = self.converge(cylinder(4, 0.01, boundaries, fluid={"density": density, "viscosity": viscosity}))
            self.assertEqual(model_of(result, "turbulence"), "laminar")
            gradient = (profile_at(result, "p_mean", 3) - profile_at(result, "p_mean", 3.6)) / 0.6
            self.assert_close("pressure gradient", gradient, 8 * viscosity * speed / 0.01**2, 0.01)
            self.assert_close("speed on the axis", profile_at(result, "u_axis", 3.6), 2 * speed, 0.01)

    def test_a_fast_jet_in_a_slow_stream_is_turbulent(self):
        boundaries = {"jet": inlet(r=[0, 0.002], gas="air", velocity=40, temperature=300), "exit": outlet()}
        told = self.kilnflow("check", self.write(cylinder(2, 0.2, boundaries))).stdout
        self.assertRegex(told, r"k-epsilon.*\n.*at the inlet jet")

    def test_a_small_flame_is_laminar_and_near_its_adiabatic_temperature(self):
        boundaries = {"fuel": inlet(r=[0, 0.004], gas="CH4", firing_rate=150, temperature=298),
                      "air": inlet(r=[0.004, 0.03], gas="air", excess_air=1, temperature=298), "exit": outlet()}
        result = self.converge(cylinder(0.6, 0.03, boundaries, mesh={"refine": 0.5}), "models.radiation=none")
        self.assertEqual(model_of(result, "turbulence"), "laminar")
        self.assert_close("peak", result.summary["flame"]["peak_temperature"], 2225, 0.03)

    def test_steam_conducts_as_iapws_says(self):
        for temperature, conductivity in ((500, 0.0358), (873.15, 0.0791)):  # the dilute gas of IAPWS R15-11
            plates = {"hot": wall("z-min", temperature=temperature + 10),
                      "cold": wall("z-max", temperature=temperature - 10)}
            case = cylinder(0.01, 0.1, plates, (20, 4), interior={"gas": "H2O"}, models={"radiation": "none"})
            cold = self.converge(case).summary["boundaries"]["cold"]
            self.assert_close("heat", cold["heat_convective"], conductivity * 2000 * math.pi * 0.1**2, 0.02)


class HotGas(VerificationTest):
    def duct(self, gas: dict, temperature: float):
        boundaries = {"feed": inlet(gas="feed", mass_flow=2, temperature=temperature),
                      "tube": wall(temperature=673.15), "exit": outlet()}
        return self.converge(cylinder(10, 0.75, boundaries, gases=gases(feed=gas), mesh={"refine": 0.6}))

    def test_flue_gas_radiates_without_any_fuel(self):
        result = self.duct(FLUE, 1473.15)
        self.assert_close("heat to the wall", heat(result.summary["boundaries"]["tube"]), 1.34e6, 0.05)
        self.assert_close("exit", result.summary["boundaries"]["exit"]["temperature"], 980, 0.02)

    def test_so_does_steam_and_dry_air_does_not(self):
        tube = self.duct({"H2O": 1}, 1200).summary["boundaries"]["tube"]
        self.assertGreater(tube["heat_radiative"], 3 * tube["heat_convective"])
        self.assertEqual(model_of(self.duct({"O2": 0.21, "N2": 0.79}, 1200), "radiation"), "none")

    def test_gas_that_is_rich_in_steam_has_the_emissivity_of_leckner(self):
        # Leckner (1972), at 1500 K over the beam length of an endless cylinder that is 1 m across.
        boundaries = {"front": slip("z-min"), "back": slip("z-max"), "tube": wall(temperature="0 K", emissivity=1)}
        for gas, emissivity in (({"H2O": 0.33, "N2": 0.67}, 0.223), ({"H2O": 1}, 0.39)):
            case = cylinder(1, 0.5, boundaries, gases=gases(flue=gas), mesh={"refine": 0.5},
                            interior={"gas": "flue", "temperature": 1500, "frozen": True})
            for models in ("null", "{radiation: p1}", "{radiation: {model: discrete-ordinates, absorption: grey}}"):
                with self.subTest(gas=gas, models=models):
                    radiated = self.converge(case, f"models={models}").summary["boundaries"]["tube"]["heat_radiative"]
                    self.assert_close("emissivity", radiated / (math.pi * STEFAN_BOLTZMANN * 1500**4), emissivity, 0.2)
