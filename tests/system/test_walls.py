"""Each thermal condition of a wall, in a run."""

import math

import numpy

from problems import STEFAN_BOLTZMANN, VerificationTest, cylinder, furnace, heat, inlet, keys, outlet, wall

RADIUS, BRICK, STEEL = 0.3, 0.15, 0.02
AMBIENT, SHELL_EMISSIVITY, SHELL_CONVECTION, STEEL_CONDUCTIVITY = 290, 0.85, 12, 45


def lining_from_outside(shell: numpy.ndarray) -> tuple[numpy.ndarray, numpy.ndarray]:
    """The inner temperature and flux for a shell temperature. The brick conducts 0.8 + T/1000 W/(m K)."""
    joint, outer = RADIUS + BRICK, RADIUS + BRICK + STEEL
    loss = SHELL_CONVECTION * (shell - AMBIENT) + SHELL_EMISSIVITY * STEFAN_BOLTZMANN * (shell**4 - AMBIENT**4)
    per_radian = loss * outer
    behind_brick = shell + per_radian * math.log(outer / joint) / STEEL_CONDUCTIVITY
    # Kirchhoff's transform: the integral of the conductivity is logarithmic in the radius.
    conductivity = numpy.sqrt((0.8 + behind_brick / 1000) ** 2 + 2 * per_radian * math.log(joint / RADIUS) / 1000)
    return 1000 * (conductivity - 0.8), per_radian / RADIUS


class Walls(VerificationTest):
    def test_layers_follow_their_closed_form(self):
        layers = [
            {"thickness": BRICK, "conductivity": [[200, 1.0], [3200, 4.0]]},
            {"thickness": STEEL, "conductivity": STEEL_CONDUCTIVITY},
        ]
        shell = keys(ambient_temperature=AMBIENT, emissivity=SHELL_EMISSIVITY, convection=SHELL_CONVECTION)
        result = self.converge(furnace(lining=wall(layers=layers, shell=shell)))
        axial = result.table("axial.csv")
        shells = numpy.linspace(AMBIENT, 1000, 5000)
        inner, flux = lining_from_outside(shells)
        self.assert_close("flux", axial["q_wall"], numpy.interp(axial["T_wall"], inner, flux), 1e-4)
        hottest = numpy.interp(axial["T_wall"].max(), inner, shells)
        self.assert_close("shell", result.summary["boundaries"]["lining"]["shell_temperature"], hottest, 1e-4)

    def test_a_table_of_heat_flux_cools_the_stream_by_its_integral(self):
        # The kink and the step lie inside cells.
        table = [[0, 0], [1.03, 8000], [2.51, 8000], [2.51, -2000], [4, -2000]]
        expected = 2 * math.pi * 0.2 * (1.03 * 4000 + 1.48 * 8000 - 1.49 * 2000)
        boundaries = {"feed": inlet(mass_flow=2, temperature=900), "tube": wall(heat_flux=table), "exit": outlet()}
        fluid = keys(density=1, viscosity=2e-5, heat_capacity=1000, conductivity=0.03)
        parts = self.converge(cylinder(4, 0.2, boundaries, (20, 8), fluid=fluid)).summary["boundaries"]
        self.assert_close("wall heat", heat(parts["tube"]), expected, 1e-6)
        self.assert_close("cooling", 900 - parts["exit"]["temperature"], expected / (2 * 1000), 2e-4)

    def test_convection_and_radiation_together_make_up_a_given_flux(self):
        result = self.converge(furnace(lining=wall(heat_flux=[[0, 5000], [6, 20000]])))
        axial = result.table("axial.csv")
        self.assert_close("flux", axial["q_wall"], 5000 + 2500 * axial["z"], 1e-5)
        self.assertGreater(result.summary["boundaries"]["lining"]["heat_radiative"], 0)

    def test_a_table_of_temperature_is_held(self):
        result = self.converge(furnace(lining=wall(temperature=[[0, 1400], [6, 800]])))
        axial = result.table("axial.csv")
        self.assert_close("wall temperature", axial["T_wall"], 1400 - 100 * axial["z"], 1e-6)
        self.assert_close("its mean", result.summary["boundaries"]["lining"]["temperature"], 1100, 1e-6)
