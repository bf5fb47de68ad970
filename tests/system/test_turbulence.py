"""The two-equation models and the automatic wall treatment, against exact answers and correlations."""

import math

import numpy

from problems import VerificationTest, cylinder, furnace, headline_figures, inlet, keys, outlet, profile_at, slip, wall
from test_pipe_flow import prandtl_friction, pressure_gradient

MODELS = ("k-epsilon", "realizable-k-epsilon", "rng-k-epsilon", "k-omega-sst")
AIR = {"density": 1, "viscosity": 1e-5}


def centres(faces):
    return 0.5 * (faces[1:] + faces[:-1])


def heated_pipe(reynolds: float, prandtl: float, y_plus: float) -> dict:
    """Of unit radius and speed, with the centre of the first cell at `y_plus`."""
    viscosity = 2 / reynolds
    first = 2 * y_plus * viscosity / math.sqrt(prandtl_friction(reynolds) / 8)
    fluid = keys(density=1, viscosity=viscosity, heat_capacity=1000, conductivity=1000 * viscosity / prandtl)
    boundaries = {"feed": inlet(velocity=1, temperature=400), "tube": wall(temperature=300), "exit": outlet()}
    core = {"to": 1 - first, "cells": 30 if first < 0.05 else 12, "stretch": min(first / 0.08, 1)}
    mesh = {"z": [{"to": 200, "cells": 50}], "r": [core, {"to": 1, "cells": 1}]}
    return cylinder(200, 1, boundaries, fluid=fluid, mesh=mesh)


class Turbulence(VerificationTest):
    def assert_nusselt_number(self, name: str, result, reynolds: float, prandtl: float, share: float) -> None:
        root = math.sqrt(prandtl_friction(reynolds) / 8)
        gnielinski = root**2 * (reynolds - 1000) * prandtl / (1 + 12.7 * root * (prandtl ** (2 / 3) - 1))
        transfer = profile_at(result, "q_wall", 170) / (profile_at(result, "T_mean", 170) - 300)
        self.assert_close(f"Nusselt number, {name}", transfer * reynolds * prandtl / 1000, gnielinski, share)

    def test_friction_and_heat_transfer_on_any_wall_mesh(self):
        reynolds, prandtl = 5e4, 0.7
        friction = prandtl_friction(reynolds)
        for model in MODELS:
            for y_plus in (1, 8, 50):
                with self.subTest(model=model, y_plus=y_plus):
                    result = self.converge(heated_pipe(reynolds, prandtl, y_plus), f"models.turbulence={model}")
                    name = f"{model}, y+ {y_plus}"
                    self.assert_close(f"friction, {name}", 4 * pressure_gradient(result, 150, 190), friction, 0.08)
                    # The correlation is good to 10 %.
                    self.assert_nusselt_number(name, result, reynolds, prandtl, 0.05 if model == "k-epsilon" else 0.1)

    def test_the_default_has_the_nusselt_number_of_gnielinski(self):
        for reynolds, prandtl in ((2e4, 0.7), (5e4, 1), (3e5, 0.7)):
            for y_plus in (1, 30):
                result = self.converge(heated_pipe(reynolds, prandtl, y_plus))
                name = f"Re {reynolds:g}, Pr {prandtl}, y+ {y_plus}"
                self.assert_nusselt_number(name, result, reynolds, prandtl, 0.05)

    def test_turbulence_decays_as_its_constants_say(self):
        # Without shear k = k0 (1 + (c2 - 1) t epsilon0/k0)^(-1/(c2 - 1)); in SST, c2 - 1 is beta2/0.09.
        k, length, speed = 1.5 * (0.02 * 10) ** 2, 0.01, 10
        feed = inlet(velocity=speed, turbulence={"intensity": 0.02, "length": length})
        boundaries = {"feed": feed, "side": slip("r-max"), "exit": outlet()}
        case = cylinder(10, 1, boundaries, (200, 4), fluid={"density": 1, "viscosity": 1e-12})
        published = zip(MODELS, ("{}",) * 4, (1.92, 1.9, 1.68, 1.92))
        changed = (("k-epsilon", "{c2: 2.2}", 2.2), ("k-omega-sst", "{beta2: 0.108}", 2.2))
        for model, constants, c2 in (*published, *changed):
            with self.subTest(model=model, constants=constants):
                result = self.converge(case, f"models.turbulence={{model: {model}, constants: {constants}}}")
                frequency = 0.09**0.75 * math.sqrt(k) / length
                age = 1 + (c2 - 1) * frequency * centres(result.faces["z"])[100] / speed
                exact = k * age ** (-1 / (c2 - 1))
                for name, value in (("k", exact), ("epsilon", exact * frequency / age)):
                    self.assert_close(f"{name}, {model}", result.fields[name][100, 0, 0], value, 0.005)

    def test_curvature_leaves_a_still_pipe_alone_and_calms_a_turning_one(self):
        def friction(*settings):
            return pressure_gradient(self.converge(heated_pipe(5e4, 0.7, 30), *settings), 150, 190)

        still = friction()
        for key in ("curvature", "stress-limit"):
            self.assert_close(f"friction with {key}", friction(f"models.turbulence.{key}=true"), still, 0.005)
        # A wall that turns as fast as the gas flows lowers the friction by a fifth or more (White 1964).
        turning = "domain.rotation=1 rad/s"
        self.assertLess(friction(turning, "models.turbulence.curvature=true") / friction(turning), 0.8)

    def test_the_round_jet_correction_slows_a_jet_and_leaves_a_pipe_alone(self):
        def both(case, measure):
            return [measure(self.converge(case, f"models.turbulence.round-jet={on}")) for on in ("false", "true")]

        plain, corrected = both(heated_pipe(5e4, 0.7, 30), lambda result: pressure_gradient(result, 150, 190))
        self.assert_close("friction with the correction", corrected, plain, 0.002)
        streams = {"jet": inlet(r=[0, 0.01], velocity=50), "coflow": inlet(r=[0.01, 0.3], velocity=2), "exit": outlet()}
        jet = cylinder(1.5, 0.3, streams, fluid=AIR, mesh={"refine": 0.5})
        plain, corrected = both(jet, lambda result: profile_at(result, "u_axis", 0.8))
        self.assertGreater(corrected / plain, 1.15)  # Pope's spread is 0.086 in place of 0.125

    def test_wall_distance_around_a_solid_on_any_ranks(self):
        block = {"type": "ring", "z": [0.4, 0.6], "r": [0.25, 0.5], "theta": ["-45 deg", "45 deg"]}
        boundaries = {"feed": inlet(velocity=5), "exit": outlet()}
        case = cylinder(1, 0.5, boundaries, (10, 8), fluid=AIR, solids={"block": block})
        case["mesh"]["theta"] = {"cells": 8}
        settings = ("models.turbulence=k-omega-sst", "solver.max-iterations=2")
        result = self.solve(self.write(case), *settings, code=3)
        z, theta, r = numpy.meshgrid(*(centres(result.faces[name]) for name in ("z", "theta", "r")), indexing="ij")
        # The nearest point of the block lies at its nearest z, on its surface in the section.
        edge, sweep = numpy.linspace(0.25, 0.5, 201), numpy.exp(1j * numpy.linspace(-math.pi / 4, math.pi / 4, 201))
        outline = numpy.concatenate([edge * sweep[0], edge * sweep[-1], 0.25 * sweep])
        in_section = (r > 0.25) & (numpy.cos(theta) > math.cos(math.pi / 4))
        across = numpy.abs((r * numpy.exp(1j * theta))[..., None] - outline).min(axis=-1) * ~in_section
        to_block = numpy.hypot(across, z - z.clip(0.4, 0.6))
        gas = to_block > 0
        error = result.fields["wall_distance"] - numpy.minimum(to_block, 0.5 - r)
        self.assert_small("wall distance", error[gas], 1e-5)
        divided = self.solve(self.write(case), *settings, "mesh.ranks.theta=2", ranks=4, code=3, out="divided")
        numpy.testing.assert_array_equal(divided.fields["wall_distance"][gas], result.fields["wall_distance"][gas])

    def test_a_flame_with_sst_is_the_same_on_three_ranks(self):
        case = self.write(furnace())
        one = self.converge(case, "models.turbulence=k-omega-sst")
        self.assertLess(one.summary["flame"]["unburnt"], 0.01)  # eddy dissipation has its epsilon
        three = self.solve(case, "models.turbulence=k-omega-sst", ranks=3, out="three")
        for name, figure in headline_figures(one.summary).items():
            self.assert_close(name, headline_figures(three.summary)[name], figure, 1e-3)

    def test_bad_constants_are_refused(self):
        case = self.write(furnace())
        for constants, words in (
            ("{a1: 0.3}", "k-epsilon has no such constant; its constants are c-mu, c1, c2"),
            ("{c3: 0.5}", "add round-jet: true"),
            ("{c1: -1}", "above 0"),
        ):
            outcome = self.kilnflow("check", case, "--set", f"models.turbulence.constants={constants}", code=2)
            self.assertIn(words, outcome.output)
