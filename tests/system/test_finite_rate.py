"""CO that burns out at its rate and freezes, and the trends of NO. The rates are those of scripts/flamelets."""

import numpy

from problems import VerificationTest, cylinder, furnace, inlet, outlet, profile_at, slip, wall

PLAIN = {"turbulence": "laminar", "combustion": "equilibrium-pdf", "radiation": "none"}


def ppm(summary: dict, name: str) -> float:
    return summary["flue"]["total"][name]["ppm"]


class Monoxide(VerificationTest):
    def duct(self, temperature: float, seconds: float):
        """Plug flow of a flue gas with 2000 ppm of CO."""
        gases = {"flue": {"mole-fractions": {"O2": 0.03, "CO2": 0.1, "H2O": 0.15, "CO": 0.002, "N2": 0.718}}}
        feed = inlet(gas="flue", velocity=1, temperature=temperature)
        boundaries = {"feed": feed, "side": slip("r-max"), "exit": outlet()}
        return self.converge(cylinder(seconds, 0.1, boundaries, (80, 4), gases=gases, models=PLAIN))

    def test_it_burns_at_the_rate_of_the_whole_mechanism_and_gives_its_heat(self):
        # The gas is at about 1000 K while the CO falls from a half to a quarter, which takes 2.2 s.
        result = self.duct(990, 8)
        z = result.table("axial.csv")["z"]
        left = result.fields["Y_CO"][:, 0, 0] / (0.002 * 28.01 / 28.23)
        taken = numpy.ptp(numpy.interp([-0.5, -0.25], -left, z))
        self.assert_close("time from a half to a quarter", taken, numpy.log(2) / 0.315, 0.35)
        # 282.5 kJ/mol at this temperature, and 36.1 J/(mol K) for the gas.
        rise = (1 - left[-1]) * 0.002 * 282.5e3 / 36.1
        self.assert_close("rise", profile_at(result, "T_mean", z[-1]) - 990, rise, 0.02)

    def test_cool_gas_keeps_it(self):
        summary = self.duct(650, 2).summary
        self.assert_close("CO", ppm(summary, "CO"), 2000 / 0.85, 1e-3)
        self.assert_small("rise", summary["boundaries"]["exit"]["temperature"] - 650, 0.02)

    def test_a_flame_that_is_quenched_sooner_leaves_more(self):
        moles = {"CH4": 0.495, "O2": 1, "N2": 3.76}
        gases = {"mix": {"mole-fractions": {name: part / sum(moles.values()) for name, part in moles.items()}}}

        def left(radius: float, finite_rate: bool = True) -> float:
            # Both pipes have the same Reynolds number, so the narrow one does the same in a hundredth of the time.
            feed = inlet(gas="mix", velocity=0.005 / radius, temperature=300)
            boundaries = {"feed": feed, "tube": wall(temperature=400), "exit": outlet()}
            models = PLAIN | {"combustion": {"model": "equilibrium-pdf", "finite-rate": finite_rate}}
            case = cylinder(200 * radius, radius, boundaries, (60, 8), gases=gases, models=models)
            summary = self.converge(case, out=f"{radius}-{finite_rate}").summary
            self.assertLess(summary["boundaries"]["exit"]["temperature"], 700)
            return ppm(summary, "CO")

        slow, fast = left(0.02), left(0.002)
        print(f"frozen CO: {slow:.3g} and {fast:.3g} ppm")
        self.assertGreater(slow, 1)
        self.assertGreater(fast, 3 * slow)
        self.assertLess(left(0.002, False), 0.01)

    def test_too_little_air_leaves_it_in_a_cooled_furnace(self):
        def flue(ratio: float) -> dict:
            air = inlet(r=[0.012, 0.12], gas="air", air_ratio=ratio, temperature=300)
            return self.converge(furnace(12, air=air, lining=wall(temperature=450)), out=str(ratio)).summary

        scarce, ample = flue(1.003), flue(1.1)
        print(f"CO: {ppm(scarce, 'CO'):.3g} and {ppm(ample, 'CO'):.3g} ppm")
        self.assertGreater(ppm(scarce, "CO"), 100)
        self.assertLess(ppm(ample, "CO"), 0.2 * ppm(scarce, "CO"))
        # All of the fuel's carbon leaves, with the 400 ppm or so of the air.
        leaving = scarce["boundaries"]["exit"]
        carbon = leaving["mass_fractions"]["CO"] / 28.010 + leaving["mass_fractions"]["CO2"] / 44.009
        self.assert_close("carbon", leaving["mass_flow"] * carbon, 0.01 / 16.043 * (1 + 9.55 * 4e-4), 5e-4)
        unburnt = scarce["flue"]["total"]["CO"]["mass_flow"] * 10.1e6 / 500e3
        self.assertGreater(scarce["flame"]["unburnt"], 0.99 * unburnt)


class NitricOxide(VerificationTest):
    def leaving(self, case: dict, out: str) -> float:
        return self.converge(case, "models.nox=thermal", out=out).summary["flue"]["total"]["NO"]["mass_flow"]

    def test_hydrogen_raises_it_at_the_same_firing_rate(self):
        flows = []
        for share in (0, 0.5, 1):
            fuel = inlet(r=[0, 0.012], gas="blend", firing_rate=500e3, temperature=300)
            air = inlet(r=[0.012, 0.12], gas="air", air_ratio=1.1, temperature=300)
            gases = {"blend": {"mole-fractions": {"CH4": 1 - share, "H2": share}}}
            flows.append(self.leaving(furnace(fuel=fuel, air=air) | {"gases": gases}, str(share)))
        self.assertEqual(flows, sorted(flows))
        self.assertGreater(flows[2], 2 * flows[0])

    def test_methane_reburns_more_of_it_than_hydrogen_does(self):
        def share_left(gas: str) -> float:
            air = inlet(r=[0.012, 0.12], gas="air", mass_flow=0.19, temperature=1100)
            second = inlet("r-max", z=[6, 6.01], gas=gas, firing_rate=100e3, temperature=300)
            case = furnace(9, air=air, second=second, lining=wall(z=[0, 6], temperature=1300))
            result = self.converge(case, "models.nox=thermal", out=gas)
            z = result.table("axial.csv")["z"]
            flux = result.fields["density"] * result.fields["velocity_z"] * result.fields["Y_NO"]
            flow = flux[:, 0, :] @ numpy.diff(result.faces["r"] ** 2)
            return flow[-1] / numpy.interp(5.5, z, flow)

        by_methane, by_hydrogen = share_left("CH4"), share_left("H2")
        print(f"NO left: {by_methane:.3g} and {by_hydrogen:.3g}")
        self.assertLess(by_methane, 0.8)
        self.assertGreater(by_hydrogen, by_methane + 0.1)  # hot rich gas runs the thermal routes backwards
