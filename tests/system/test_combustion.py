"""equilibrium-pdf and NO, against Cantera's flame temperatures, the JANAF tables and the balances."""

import numpy

from problems import VerificationTest, cylinder, furnace, headline_figures, inlet, outlet, slip, wall
from support import Result

# Cantera's stored result for methane in O2 + 3.76 N2 from 300 K.
RATIO, FLAME_TEMPERATURE = 0.881818, 2111.48
AIR = {"mole-fractions": {"O2": 1 / 4.76, "N2": 3.76 / 4.76}}
DETAILED = {"combustion": "equilibrium-pdf", "nox": "thermal"}


def integral(result: Result, values: numpy.ndarray) -> float:
    faces = result.faces
    return float(numpy.diff(faces["z"]) @ values[:, 0, :] @ (numpy.pi * numpy.diff(faces["r"] ** 2)))


def with_further_gases() -> dict:
    case = furnace(
        pilot=inlet(r=[0.12, 0.14], gas="burnt", mass_flow=0.005, temperature=1800),
        steam=inlet("r-max", z=[1, 1.2], gas="H2O", mass_flow=0.02, temperature=400),
        lining=wall(z=[1.2, 6], temperature=1100),
    )
    gases = {"burnt": {"mass-fractions": {"N2": 0.735, "O2": 0.05, "H2O": 0.1, "CO2": 0.115}}}
    return case | {"gases": gases, "models": DETAILED}


class Combustion(VerificationTest):
    def test_a_premixed_gas_burns_to_equilibrium(self):
        moles = {"CH4": RATIO / 2, "O2": 1, "N2": 3.76}
        gases = {"mix": {"mole-fractions": {name: part / sum(moles.values()) for name, part in moles.items()}}}
        boundaries = {"feed": inlet(gas="mix", velocity=5, temperature=300), "side": slip("r-max"), "exit": outlet()}
        models = {"combustion": "equilibrium-pdf", "radiation": "none"}
        summary = self.converge(cylinder(1, 0.1, boundaries, (10, 4), gases=gases, models=models)).summary
        self.assert_small("exit, error in K", summary["boundaries"]["exit"]["temperature"] - FLAME_TEMPERATURE, 0.5)
        self.assert_small("adiabatic, error in K", summary["flame"]["adiabatic_temperature"] - FLAME_TEMPERATURE, 0.5)

    def test_an_adiabatic_furnace_ends_in_equilibrium(self):
        air = inlet(r=[0.012, 0.12], gas="air", air_ratio=1 / RATIO, temperature=300)
        case = furnace(20, air=air, lining=wall())
        result = self.converge(case | {"gases": {"air": AIR}, "models": {"combustion": "equilibrium-pdf"}})
        leaving = result.summary["boundaries"]["exit"]["temperature"]
        self.assert_small("exit, error in K", leaving - FLAME_TEMPERATURE, 3)
        self.assertEqual(result.summary["warnings"], [])

    def test_the_variance_dissipates_what_the_mean_loses_by_mixing(self):
        result = self.converge(furnace() | {"mesh": {}, "models": {"combustion": "equilibrium-pdf"}})
        fields = result.fields
        decay = 2 * fields["density"] * fields["epsilon"] / fields["k"] * fields["mixture_variance"]
        # The flow of f^2 falls from 0.01 kg/s. The molecules and the mesh take a little of that directly.
        self.assert_close("decay of the variance", integral(result, decay), 0.01 - 0.01**2 / 0.23, 0.1)

    def test_hot_air_reaches_the_equilibrium_of_no(self):
        boundaries = {"feed": inlet(gas="air", velocity=1, temperature=2000), "side": slip("r-max"), "exit": outlet()}
        models = {"turbulence": "laminar", "nox": "thermal"}
        result = self.converge(cylinder(60, 0.1, boundaries, (60, 4), gases={"air": AIR}, models=models))
        # JANAF's constant of formation at 2000 K, moved from its heat of formation to that of GRI-Mech 3.0.
        moles = 10**-1.699 * numpy.exp((90290 - 91270) / (8.314 * 2000)) * 3.76**0.5 / 4.76
        self.assert_close("NO", result.table("axial.csv")["Y_NO_axis"][-1], moles * 30.006 / 28.85, 0.02)

    def test_the_no_that_forms_leaves_with_every_model(self):
        for model in ("flame-sheet", "eddy-dissipation", "equilibrium-pdf"):
            with self.subTest(model):
                result = self.converge(furnace() | {"models": {"combustion": model, "nox": "thermal"}})
                flue, fields = result.summary["boundaries"]["exit"], result.fields
                thermal, prompt, reburning = (
                    integral(result, fields[name]) for name in ("NO_thermal", "NO_prompt", "NO_reburning")
                )
                self.assertGreater(min(thermal, prompt, -reburning), 0)
                formed = thermal + prompt + reburning
                self.assert_close(model, flue["mass_flow"] * flue["mass_fractions"]["NO"], formed, 1e-3)

    def test_ranks_agree_with_a_pilot_and_steam(self):
        def figures(ranks: int) -> dict[str, float]:
            summary = self.solve(self.write(with_further_gases()), ranks=ranks).summary
            return headline_figures(summary) | {"NO": summary["boundaries"]["exit"]["mass_fractions"]["NO"]}

        alone, shared = figures(1), figures(3)
        for name, value in alone.items():
            self.assert_close(name, shared[name], value, 1e-3)

    def test_steam_that_dilutes_a_lean_flue_gas_makes_no_co(self):
        steam = inlet("r-max", z=[11.5, 11.7], gas="H2O", mass_flow=0.05, temperature=1100)
        air = inlet(r=[0.012, 0.12], gas="air", air_ratio=1.05, temperature=600)
        case = furnace(12, air=air, steam=steam, lining=wall(z=[0, 11.5], temperature=1100))
        flue = self.converge(case | {"models": DETAILED}).summary["boundaries"]["exit"]
        self.assert_small("CO", flue["mass_fractions"]["CO"], 1e-5)

    def test_dust_cools_the_flame_and_lowers_its_no(self):
        air = inlet(r=[0.04, 0.3], gas="air", mass_flow=0.19, temperature=870)
        path = self.write(furnace(air=air, lining=wall(temperature=1370)) | {"models": DETAILED})
        summaries = [self.converge(path, f"models.radiation.absorption={value}").summary for value in (0.05, 0.5, 2)]
        oxide = [summary["boundaries"]["exit"]["mass_fractions"]["NO"] for summary in summaries]
        self.assertEqual(oxide, sorted(oxide, reverse=True))
