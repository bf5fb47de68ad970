"""Cells around the axis, off-centre nozzles and solids."""

import math

import numpy

from problems import STEFAN_BOLTZMANN, VerificationTest, cylinder, furnace, headline_figures, heat
from problems import inlet, keys, outlet, slip, wall
from support import COARSE, KILN, Result

AIR = {"density": 1.2, "viscosity": 1.8e-5}
OIL = {"density": 1, "viscosity": 0.05}
LAMINAR = {"turbulence": "laminar"}


def figures(result):
    return list(headline_figures(result.summary).values())


class AroundTheAxis(VerificationTest):
    def test_an_axisymmetric_flame_stays_so(self):
        flat = self.converge(KILN, COARSE, out="flat")
        for theta in ("{cells: 8}", "{cells: 3, sector: 60 deg}"):
            with self.subTest(theta=theta):
                result = self.converge(KILN, COARSE, f"mesh.theta={theta}")
                self.assert_close("headline figures", figures(result), numpy.array(figures(flat)), 1e-3)
                self.assert_close("temperature", result.fields["temperature"], flat.fields["temperature"], 1e-3)

    def test_a_uniform_flow_crosses_the_axis(self):
        cells = 32
        boundaries = {"near": slip("z-min"), "far": slip("z-max"), "out": outlet("r-max", theta=["-90 deg", "90 deg"])}
        for band in range(cells // 4, 3 * cells // 4):  # towards +x at 1 m/s
            edges = [2 * math.pi * (band + end) / cells for end in (0, 1)]
            middle = sum(edges) / 2
            speed, lean = -math.cos(middle), middle - math.pi
            boundaries[f"in{band}"] = inlet("r-max", theta=edges, velocity=speed, vane_angle=lean)
        case = cylinder(0.2, 1, boundaries, (4, 16), fluid=OIL, models=LAMINAR)
        result = self.converge(case, f"mesh.theta.cells={cells}")
        theta = (result.faces["theta"][1:] - math.pi / cells)[:, None]
        radial, around = result.fields["velocity_r"], result.fields["velocity_theta"]
        across = radial * numpy.cos(theta) - around * numpy.sin(theta)
        self.assert_small("speed in the inner half", across[:, :, :8] - 1, 0.01)

    def test_an_off_centre_nozzle_has_its_mass_and_momentum(self):
        nozzle = inlet(r=[0, 0.08], centre={"r": 0.2, "theta": "50 deg"}, mass_flow=0.3)
        boundaries = {"nozzle": nozzle, "coflow": inlet(velocity=3), "side": slip("r-max"), "out": outlet()}
        case = cylinder(3, 0.5, boundaries, (20, 16), fluid=AIR)
        for cells in (12, 20):
            found = self.converge(case, f"mesh.theta.cells={cells}").summary["boundaries"]
            self.assert_close("mass flow", found["nozzle"]["mass_flow"], -0.3, 1e-12)
            self.assert_close("momentum", found["nozzle"]["momentum_flow"], -(0.3**2) / (1.2 * math.pi * 0.08**2), 1e-9)

    def test_ranks_agree_with_any_cut(self):
        case = furnace(length=3)
        case["domain"] |= {"gravity": 9.81, "rotation": "20 rpm"}
        case["boundaries"]["air"] |= {"swirl-number": 0.3, "tilt": {"angle": "5 deg", "towards": "60 deg"}}
        case["solids"] = {"bed": {"type": "bed", "fill": 0.1, "angle-of-repose": "30 deg"}}
        case["mesh"] = {"refine": 0.25, "theta": {"cells": 12}}
        serial = self.converge(case, out="serial")
        for ranks, cut in ((2, "theta=1"), (2, "theta=2"), (4, "theta=2"), (2, "r=2")):
            with self.subTest(ranks=ranks, cut=cut):
                result = self.solve(self.write(case), f"mesh.ranks.{cut}", ranks=ranks)
                self.assert_close("temperature", result.fields["temperature"], serial.fields["temperature"], 1e-3)
                walls = [heat(each.summary["boundaries"]["lining"]) for each in (result, serial)]
                self.assert_close("wall heat", *walls, 1e-3)


class AssembledMatrix(VerificationTest):
    def test_two_cells_around_keep_both_their_links(self):
        boundaries = {"jet": inlet(r=[0, 0.05], velocity=30), "coflow": inlet(r=[0.05, 0.5], velocity=1),
                      "exit": outlet()}
        mesh = {"z": [{"to": 10, "cells": 40, "stretch": 20}], "r": [{"to": 0.05, "cells": 3}, {"to": 0.5, "cells": 9}],
                "theta": {"cells": 2, "sector": "30 deg"}}
        case = self.write(cylinder(10, 0.5, boundaries, mesh=mesh, fluid={"density": 1.2, "viscosity": 1.8e-5}))
        own = self.converge(case).summary["iterations"]
        self.kilnflow("run", case, "--out", "direct", "--", "-pc_type", "lu")
        for result in (Result(self.folder / "direct"), self.solve(case, "mesh.ranks.r=2", ranks=2)):
            self.assertLess(result.summary["iterations"], 1.3 * own)


class Solids(VerificationTest):
    def test_a_bore_is_a_narrower_furnace(self):
        plain = furnace()
        rings = [{"to": 0.012, "cells": 4}, {"to": 0.12, "cells": 8}, {"to": 0.3, "cells": 8}]
        plain["mesh"] = {"z": [{"to": 6, "cells": 40, "stretch": 30}], "r": rings}
        plain["models"] = {"radiation": {"model": "p1", "absorption": 0.5}}
        expected = figures(self.converge(plain, "solver.tolerance=1e-5", out="plain"))
        plain["domain"]["radius"] = 0.4
        plain["mesh"]["r"].append({"to": 0.4, "cells": 3})
        plain["solids"] = {"sleeve": {"type": "ring", "z": [0, 6], "r": [0.3, 0.4]}}
        plain["boundaries"]["lining"] = keys(type="wall", solid="sleeve", temperature=1100)
        found = figures(self.converge(plain, "solver.tolerance=1e-5"))
        self.assert_close("headline figures", found, numpy.array(expected), 2e-4)

    def test_flow_in_an_annulus(self):
        inner, outer = 0.04, 0.1
        case = cylinder(1, outer, {"in": inlet(velocity=1), "out": outlet()}, (20, 50), fluid=OIL, models=LAMINAR)
        case["solids"] = {"rod": {"type": "ring", "z": [0, 1], "r": [0, inner]}}
        axial = self.converge(case).table("axial.csv")
        exact = 8 * OIL["viscosity"] / (outer**2 + inner**2 - (outer**2 - inner**2) / math.log(outer / inner))
        self.assert_close("pressure gradient", -numpy.diff(axial["p_mean"])[12] / 0.05, exact, 5e-3)

    def test_an_inlet_on_a_pipe_delivers_its_stream(self):
        case = furnace(length=9)
        case["solids"] = {"pipe": {"type": "ring", "z": [0, 0.3], "r": [0, 0.02]}}
        case["boundaries"]["fuel"] |= {"solid": "pipe", "side": "z-max"}
        found = self.converge(case).summary["boundaries"]
        self.assert_close("mass flow", found["exit"]["mass_flow"], 0.23, 1e-6)
        self.assert_close("water", found["exit"]["mass_fractions"]["H2O"], 0.01 * 2 * 18.015 / 16.043 / 0.23, 2e-3)

    def test_a_cone_and_a_bed_have_the_true_area(self):
        solids = {
            "cone": {"type": "ring", "z": [0, 1], "r": [0, 0.4], "r-end": [0, 0]},
            "bed": {"type": "bed", "fill": 0.1955, "angle-of-repose": "30 deg"},  # its chord spans 120 degrees
        }
        boundaries = {name: keys(type="wall", solid=name, temperature=900, emissivity=0.6) for name in solids}
        boundaries["shell"] = wall(temperature=900)
        case = cylinder(1.2, 1, boundaries, (24, 40), solids=solids, interior={"temperature": 900, "frozen": True})
        case["models"] = {"radiation": {"model": "p1", "absorption": 1}}
        found = self.converge(case, "mesh.theta.cells=48").summary["boundaries"]
        self.assert_close("cone", found["cone"]["area"], math.pi * 0.4 * math.hypot(1, 0.4), 0.002)
        self.assert_close("bed", found["bed"]["area"], 1.2 * math.sqrt(3), 0.005)
        for name in solids:
            self.assert_small("flux in an isothermal enclosure", heat(found[name]) / (STEFAN_BOLTZMANN * 900**4), 1e-6)
