"""Swirl, turning walls and buoyancy against exact answers."""

import math

import numpy

from problems import VerificationTest, cylinder, inlet, keys, outlet, slip, wall

WATER = {"density": 1000, "viscosity": 0.5}
AIR = {"density": 1.2, "viscosity": 1.8e-5}
LAMINAR = {"turbulence": "laminar"}


def centres(result, axis):
    faces = result.faces[axis]
    return (faces[1:] + faces[:-1]) / 2


class Swirl(VerificationTest):
    def test_taylor_couette_flow(self):
        inner, outer, spin, outer_spin, length = 0.05, 0.1, 2.0, -0.5, 0.04
        rotor = keys(type="wall", solid="core", rotation=spin)
        boundaries = {"near": slip("z-min"), "far": slip("z-max"), "rotor": rotor}
        solids = {"core": {"type": "ring", "z": [0, length], "r": [0, inner]}}
        case = cylinder(length, outer, boundaries, (4, 48), fluid=WATER, solids=solids, models=LAMINAR)
        case["domain"]["rotation"] = outer_spin
        vortex = (spin - outer_spin) / (inner**-2 - outer**-2)
        for theta in ("{cells: 1}", "{cells: 8}", "{cells: 3, sector: 90 deg}"):
            with self.subTest(theta=theta):
                result = self.converge(case, f"mesh.theta={theta}")
                r = centres(result, "r")
                exact = (spin - vortex / inner**2) * r + vortex / r
                error = (result.fields["velocity_theta"] - exact)[:, :, r > inner]
                self.assert_small("swirl over the rotor's speed", error / (spin * inner), 5e-3)
                torque = -4 * math.pi * WATER["viscosity"] * vortex * length
                found = result.summary["boundaries"]["rotor"]["angular_momentum_flow"]
                self.assert_close("torque", found, torque, 5e-3)

    def test_solid_body_rotation_makes_no_turbulence(self):
        boundaries = {"in": inlet(velocity=5), "side": slip("r-max"), "out": outlet()}
        case = cylinder(2, 0.2, boundaries, (40, 20), fluid=AIR, models={"turbulence": {"model": "k-epsilon"}})
        still = self.converge(case, "solver.tolerance=1e-6", out="still")
        turning = self.converge(case, "solver.tolerance=1e-6", "boundaries.in.swirl-number=0.4")
        self.assert_close("k", turning.fields["k"], still.fields["k"], 1e-3)
        # For a plug flow that turns as one body, S = omega R / 2 U.
        self.assert_close("swirl", turning.fields["velocity_theta"], 20 * centres(turning, "r"), 5e-3)

    def test_angular_momentum_is_conserved(self):
        boundaries = {
            "burner": inlet(r=[0.05, 0.1], velocity=20, swirl_number=0.9),
            "slot": inlet("r-max", z=[1, 1.1], velocity=1, vane_angle="-30 deg"),
            "front": wall("z-min", r=[0.1, 0.3]),
            "hub": wall("z-min", r=[0, 0.05]),
            "shell": wall(z=[0, 1]),
            "tail": wall(z=[1.1, 3], rotation="100 rpm"),
            "out": outlet(),
        }
        case = cylinder(3, 0.3, boundaries, fluid=AIR, mesh={"refine": 0.5})
        found = self.converge(case, "solver.tolerance=1e-6").summary["boundaries"]
        burner = found["burner"]
        self.assert_close("swirl number", burner["angular_momentum_flow"] / (0.1 * burner["momentum_flow"]), 0.9, 1e-9)
        left = sum(boundary["angular_momentum_flow"] for boundary in found.values())
        self.assert_small("angular momentum left over", left / burner["angular_momentum_flow"], 1e-3)


class Buoyancy(VerificationTest):
    def test_a_gas_that_is_warmer_above_stays_still_in_an_upright_can(self):
        boundaries = {"floor": wall("z-min", temperature=300), "lid": wall("z-max", temperature=600)}
        case = cylinder(0.2, 0.1, boundaries, (20, 10), models={"radiation": "none"})  # which would warm the side
        case["domain"] |= {"gravity": 9.81, "slope": "90 deg"}
        for cells in (1, 8):
            fields = self.converge(case, f"mesh.theta.cells={cells}", "solver.tolerance=1e-6").fields
            speed = numpy.hypot(fields["velocity_z"], fields["velocity_r"])
            self.assert_small("speed over that of free fall", speed / math.sqrt(9.81 * 0.2), 1e-5)

    def test_and_in_a_lying_one(self):
        # The shell's temperature follows the height, band by band.
        radius, bands = 0.05, 24
        boundaries = {"near": slip("z-min"), "far": slip("z-max")}
        for band in range(bands):
            edges = [2 * math.pi * (band + end) / bands for end in (0, 1)]
            boundaries[f"band{band}"] = wall(theta=edges, temperature=320 + 20 * math.sin(sum(edges) / 2))
        case = cylinder(0.05, radius, boundaries, (4, 16))
        case["domain"]["gravity"] = 9.81
        fields = self.converge(case, f"mesh.theta.cells={bands}").fields
        speed = numpy.hypot(fields["velocity_theta"], fields["velocity_r"])
        self.assert_small("speed over the buoyant one", speed / math.sqrt(9.81 * 2 * radius * 40 / 320), 1e-3)

    def test_a_light_jet_rises(self):
        boundaries = {
            "jet": inlet(r=[0, 0.05], gas="air", velocity=4, temperature=900),
            "coflow": inlet(r=[0.05, 0.5], gas="air", velocity=1, temperature=300),
            "out": outlet(),
        }
        case = cylinder(2, 0.5, boundaries, mesh={"refine": 0.4, "theta": {"cells": 12}})
        case["domain"]["gravity"] = 9.81
        result = self.converge(case)
        last = result.fields["temperature"][-1]
        around, _ = numpy.unravel_index(last.argmax(), last.shape)
        self.assertAlmostEqual(centres(result, "theta")[around], math.pi / 2, delta=math.pi / 12 + 1e-9)
        self.assert_close("left against right", last[[2, 1, 0, 11, 10, 9]], last[3:9], 1e-3)
