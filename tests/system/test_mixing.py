"""Gases that enter at one temperature stay at it, however their heat capacities and diffusivities differ."""

from problems import VerificationTest, cylinder, inlet, outlet


class IsothermalMixing(VerificationTest):
    def check(self, turbulence: dict, scale: float = 1, **more) -> None:
        boundaries = {
            "hydrogen": inlet(r=[0, 0.02], gas="H2", velocity=80 * scale, temperature=600),
            "air": inlet(r=[0.02, 0.2], gas="air", velocity=5 * scale, temperature=600),
            "exit": outlet(),
            **more,
        }
        models = {"turbulence": turbulence, "combustion": "none", "radiation": "none"}
        fields = self.converge(cylinder(3, 0.2, boundaries, mesh={"refine": 0.5}, models=models)).fields
        self.assertGreater(fields["Y_H2"].max(), 0.5)
        self.assertLess(fields["Y_H2"][-1].max(), 0.1)
        self.assert_small("departure in K", fields["temperature"] - 600, 0.01)

    def test_hydrogen_and_air(self):
        self.check({"model": "k-epsilon"})

    def test_when_heat_and_species_diffuse_unequally(self):
        self.check({"prandtl": 0.9, "schmidt": 0.5})

    def test_with_a_third_gas(self):
        third = inlet("r-max", z=[0.5, 0.6], gas="CO2", velocity=2, temperature=600)
        self.check({"prandtl": 0.6, "schmidt": 1.1}, third=third)

    def test_in_laminar_flow(self):
        self.check({"model": "laminar"}, scale=0.005)
