"""Developed flow in a pipe, against the exact laminar answers and Prandtl's law of friction."""

import math

from problems import VerificationTest, cylinder, inlet, keys, outlet, profile_at, wall


def pressure_gradient(result, start: float, end: float) -> float:
    upstream, downstream = profile_at(result, "p_mean", [start, end])
    return (upstream - downstream) / (end - start)


def prandtl_friction(reynolds: float) -> float:
    friction = 0.02
    for _ in range(50):
        friction = (2 * math.log10(reynolds * math.sqrt(friction)) - 0.8) ** -2
    return friction


class PipeFlow(VerificationTest):
    def check_laminar(self, cells: tuple | None) -> None:
        # Re = 100 and Pe = 200: both profiles have developed by 0.4 m, and axial conduction adds 0.003 % to Nu.
        radius, speed, viscosity, conductivity, wall_temperature = 0.01, 0.005, 1e-3, 2.0, 300
        fluid = keys(density=1000, viscosity=viscosity, heat_capacity=4000, conductivity=conductivity)
        boundaries = {
            "feed": inlet(velocity=speed, temperature=400),
            "tube": wall(temperature=wall_temperature),
            "exit": outlet(),
        }
        result = self.converge(cylinder(0.6, radius, boundaries, cells, fluid=fluid, models={"turbulence": "laminar"}))
        self.assert_close("axis speed", profile_at(result, "u_axis", 0.4), 2 * speed, 0.005)
        poiseuille = 8 * viscosity * speed / radius**2
        self.assert_close("pressure gradient", pressure_gradient(result, 0.3, 0.5), poiseuille, 0.005)
        transfer = profile_at(result, "q_wall", 0.4) / (profile_at(result, "T_mean", 0.4) - wall_temperature)
        self.assert_close("Nusselt number", transfer * 2 * radius / conductivity, 3.657, 0.005)

    def test_laminar_on_a_given_mesh(self):
        self.check_laminar((60, 20))

    def test_laminar_on_the_default_mesh(self):
        self.check_laminar(None)

    def test_turbulent_friction(self):
        speed = 10
        boundaries = {"feed": inlet(velocity=speed), "exit": outlet()}
        for law in ("launder-spalding", "trubaev"):
            for reynolds in (1e5, 1e6):  # the first cell is at y+ = 60 and 480
                with self.subTest(law=law, reynolds=reynolds):
                    fluid = {"density": 1, "viscosity": speed / reynolds}
                    case = cylinder(150, 0.5, boundaries, (60, 20), fluid=fluid)
                    result = self.converge(case, f"models.turbulence.wall={law}")
                    friction = pressure_gradient(result, 110, 140) / (0.5 * speed**2)
                    self.assert_close(f"friction, {law}, Re {reynolds:g}", friction, prandtl_friction(reynolds), 0.05)
