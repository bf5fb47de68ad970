"""A user's reaction in the field solver, against a plug flow and against its limits."""

import numpy

from problems import VerificationTest, cylinder, furnace, headline_figures, inlet, outlet, slip
from support import ROOT, Result, set_options

SULPHUR = ROOT / "cases/sulphur-furnace.yaml"
GAS_CONSTANT = 8.314462618
METHANE = {"pre-exponential": 6.7e12, "concentrations": "mol/cm3", "activation-energy": "48.4 kcal/mol",
           "orders": {"fuel": 0.2, "O2": 1.3}}


def reacting(law: dict, **models) -> dict:
    return {"combustion": {"model": "global-reaction", "reaction": law}, **models}


def plug_flow_length(burnt: float, sulphur: float, oxygen: float, speed: float) -> float:
    """In argon from 718 K, for the law below; amounts are mole fractions. The heat is that of the JANAF tables, with
    their heat capacities at 800 K."""
    share = (numpy.arange(2000) + 0.5) / 2000 * burnt
    left, free, made = sulphur * (1 - share), oxygen - 2 * sulphur * share, 2 * sulphur * share
    argon = 1 - sulphur - oxygen
    temperature = 718 + 723.3e3 * sulphur * share / (20.786 * argon + 36.7 * left + 33.7 * free + 52.4 * made)
    per_mole = 101325 / (GAS_CONSTANT * temperature * (argon + left + free + made))
    rate = 2e6 * numpy.exp(-5000 / temperature) * left * free**2 * per_mole**3
    return float(numpy.mean(speed * 101325 / (GAS_CONSTANT * 718) * sulphur * burnt / rate))


class GlobalReaction(VerificationTest):
    def test_a_plug_flow_burns_out_in_the_exact_length(self):
        law = {"pre-exponential": "2.0e+12", "concentrations": "kmol/m3", "activation-energy": "41.5723 kJ/mol",
               "orders": {"O2": 2}}
        for name, oxygen, speed in (("lean", 0.02, 100), ("with just enough oxygen", 0.01, 25)):
            gases = {"mix": {"mole-fractions": {"S2": 0.005, "O2": oxygen, "Ar": 0.995 - oxygen}}}
            ends = {"feed": inlet(gas="mix", velocity=speed, temperature=718), "side": slip("r-max"), "exit": outlet()}
            models = reacting(law, turbulence="laminar", radiation="none")
            axial = self.converge(cylinder(4, 0.1, ends, (200, 4), gases=gases, models=models)).table("axial.csv")
            for burnt in (0.5, 0.8):
                length = numpy.interp(burnt, 1 - axial["unburnt"], axial["z"])
                exact = plug_flow_length(burnt, 0.005, oxygen, speed)
                self.assert_close(f"{name}, length to burn {burnt}", length, exact, 0.005)

    def test_a_fast_reaction_is_limited_by_mixing_alone(self):
        mixed = headline_figures(self.converge(furnace(), "models.combustion=eddy-dissipation").summary)
        fast = furnace() | {"models": reacting(METHANE | {"ignition-temperature": 3500})}
        for name, value in headline_figures(self.converge(fast, out="fast").summary).items():
            self.assert_close(name, value, mixed[name], 1e-3)

    def test_a_slower_reaction_leaves_more_and_ranks_agree(self):
        slow = ("mesh.refine=0.4", "models.combustion.reaction.pre-exponential=20")
        unburnt = self.converge(SULPHUR, *slow).summary["flame"]["unburnt"]
        self.assertGreater(unburnt, 10 * self.converge(SULPHUR, slow[0], out="fast").summary["flame"]["unburnt"])
        on_three = self.solve(SULPHUR, *slow, ranks=3, out="three").summary["flame"]["unburnt"]
        self.assert_small("unburnt share on 3 ranks, difference", on_three - unburnt, 1e-3)

    def test_a_laminar_flame_of_cold_gases_is_lit_and_stays_so(self):
        ends = {"fuel": inlet(r=[0, 0.003], gas="CH4", velocity=0.1, temperature=300),
                "air": inlet(r=[0.003, 0.025], gas="air", velocity=0.15, temperature=300), "exit": outlet()}
        models = reacting(METHANE, turbulence="laminar", radiation="none")
        case = self.write(cylinder(0.3, 0.025, ends, mesh={"refine": 0.5}, models=models))
        self.kilnflow("run", case, "--out", "out", "--max-time", "0", code=5)  # the pilot must outlast a stop
        self.kilnflow("run", case, "--out", "out", "--resume")
        self.assertLess(Result(self.folder / "out").summary["flame"]["unburnt"], 1e-3)

    def test_a_flame_that_goes_out_is_reported(self):
        cold = ("boundaries.air.temperature=300", "boundaries.lining.temperature=300")
        result = self.solve(self.write(furnace() | {"models": reacting(METHANE | {"pre-exponential": 1e6})}), *cold)
        self.assertGreater(result.summary["flame"]["unburnt"], 0.999)
        self.assertEqual(len(self.warnings_about("ignition-temperature", result)), 1)

    def test_the_default_model_burns_sulphur_too(self):
        summary = self.converge(SULPHUR, "mesh.refine=0.4", "models.combustion=null").summary
        unburnt = summary["flame"]["unburnt"]
        self.assertLess(unburnt, 0.01)
        self.assert_close("SO2", summary["flue"]["total"]["SO2"]["mass_flow"],
                          (1 - unburnt) * 1000 / 3600 * 64.058 / 32.06, 1e-3)

    def test_bad_input_is_refused(self):
        for setting, words in (
            ("models.combustion={model: global-reaction}", "needs a rate law"),
            ("models.combustion.reaction.concentrations=null", '"concentrations" is missing'),
            ("models.combustion.reaction.activation-temperature=40 kJ/mol", '"activation-energy"'),
        ):
            with self.subTest(setting):
                self.assertIn(words, self.kilnflow("check", SULPHUR, *set_options(setting), code=2).stderr)
