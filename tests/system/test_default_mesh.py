"""The mesh that a case gets if it gives none: holes, lances and lips need no hand-made one."""

import math

import numpy

from problems import VerificationTest, cylinder, inlet, keys, outlet

AIR = {"density": 1.2, "viscosity": 1.8e-5}
STOPPED = 3


def lance(**mesh) -> dict:
    """It is so thin that it lies between the centres of 12 even cells."""
    boundaries = {"lance": inlet(r=[0, 0.02], centre={"r": 0.3, "theta": "60 deg"}, velocity=20),
                  "air": inlet(velocity=5), "exit": outlet()}
    return cylinder(1, 0.5, boundaries, fluid=AIR, mesh=mesh)


def cells_between(faces, first: float, last: float) -> int:
    centres = (faces[1:] + faces[:-1]) / 2
    return int(((centres > first) & (centres < last)).sum())


class Theta(VerificationTest):
    def test_a_lance_finds_its_cells_and_keeps_its_place(self):
        result = self.converge(lance(refine=0.6))
        self.assertEqual(self.warnings_about("theta", result), [])
        self.assert_close("area", result.summary["boundaries"]["lance"]["area"], math.pi * 0.02**2, 0.2)
        around = numpy.unravel_index(result.fields["velocity_z"][10].argmax(), result.fields["velocity_z"][10].shape)[0]
        self.assertAlmostEqual(result.faces["theta"][around:around + 2].mean(), math.radians(60), delta=0.03)

    def test_even_cells_that_would_miss_a_lance_are_graded(self):
        case = self.write(lance(theta={"cells": 12}))
        self.assertIn('would miss "lance"', self.kilnflow("check", case).output)
        self.assertIn("no face", self.kilnflow("check", case, "--set", "mesh.theta.graded=false", code=2).output)

    def test_a_ring_of_holes_is_the_same_wherever_its_sector_begins(self):
        found = []
        for first, ranks in ((12, 1), (-3, 2)):
            holes = keys(type="inlet", solid="body", side="r-max", z=[0.1, 0.105], mass_flow=0.01,
                         theta=[f"{first} deg", f"{first + 6} deg"], temperature=400)
            boundaries = {"holes": holes, "air": inlet(velocity=10, temperature=300, vane_angle="20 deg"),
                          "exit": outlet()}
            case = cylinder(0.3, 0.1, boundaries, fluid=AIR | {"heat-capacity": 1000, "conductivity": 0.026},
                            solids={"body": {"type": "ring", "z": [0, 0.3], "r": [0, 0.05]}},
                            mesh={"refine": 0.5, "theta": {"sector": "30 deg"}, "ranks": {"theta": ranks}})
            result = self.solve(self.write(case), ranks=ranks)
            self.assert_close("area", result.summary["boundaries"]["holes"]["area"], 12 * 0.005 * 0.05 * math.pi / 30,
                              1e-9)
            found.append(result.fields["temperature"][-1].max() - 300)
        self.assert_close("peak at the exit", found[1], found[0], 0.1)


class Lips(VerificationTest):
    def test_the_cells_crowd_behind_a_quarl_whichever_way_it_fires(self):
        for end, other, place, bores in (("z-min", "z-max", [0, 0.2], (0.05, 0.1)),
                                         ("z-max", "z-min", [2.8, 3], (0.1, 0.05))):
            quarl = {"type": "ring", "z": place, "r": [bores[0], 0.5], "r-end": [bores[1], 0.5]}
            boundaries = {"air": inlet(end, r=[0, 0.05], velocity=30), "exit": outlet(other)}
            case = self.write(cylinder(3, 0.5, boundaries, fluid=AIR, solids={"quarl": quarl}))
            faces = self.solve(case, "solver.max-iterations=1", code=STOPPED).faces
            self.assertGreaterEqual(cells_between(faces["r"], 0.075, 0.125), 14)
            self.assertGreaterEqual(cells_between(faces["z"], *((0.2, 0.3) if end == "z-min" else (2.7, 2.8))), 14)
