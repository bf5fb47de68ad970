"""Cones, a shell whose radius changes, and a bed's chord, all of which cut the cells."""

import math

import numpy

from problems import (STEFAN_BOLTZMANN, VerificationTest, cylinder, furnace, heat, inlet, keys, outlet,
                      profile_at, slip, wall)
from support import ROOT

AIR = {"density": 1.2, "viscosity": 1.8e-5}
LAMINAR = {"turbulence": "laminar"}
BLACK_BODY = STEFAN_BOLTZMANN * 1000**4


def frustum(length: float, radii: tuple, boundaries: dict, cells: tuple | None = None, **sections) -> dict:
    case = cylinder(length, max(radii), boundaries, cells, **sections)
    case["domain"]["radius"] = [[0, radii[0]], [length, radii[1]]]
    return case


def disc_to_disc(first: float, second: float, distance: float) -> float:
    total = 1 + (distance**2 + second**2) / first**2
    return (total - math.sqrt(total**2 - 4 * (second / first) ** 2)) / 2


class Radiation(VerificationTest):
    def test_the_view_factors_of_a_frustum(self):
        for radii, length in (((0.5, 1), 1), ((0.8, 1), 1.2), ((0.3, 1), 0.5)):
            areas = {"z-min": math.pi * radii[0] ** 2, "z-max": math.pi * radii[1] ** 2,
                     "r-max": math.pi * sum(radii) * math.hypot(length, radii[1] - radii[0])}
            across = areas["z-min"] * disc_to_disc(*radii, length)
            exchange = {("z-min", "z-max"): across, ("z-min", "r-max"): areas["z-min"] - across,
                        ("r-max", "z-max"): areas["z-max"] - across, ("r-max", "z-min"): areas["z-min"] - across}
            for hot in ("z-min", "r-max"):
                boundaries = {side: wall(side, temperature=1000 if side == hot else "0 K", emissivity=1)
                              for side in areas}
                case = frustum(length, radii, boundaries, (40, 40), interior={"temperature": 300, "frozen": True},
                               models={"radiation": {"model": "discrete-ordinates", "absorption": 1e-6, "order": 24}})
                found = self.converge(case).summary["boundaries"]
                self.assert_close("area", found["r-max"]["area"], areas["r-max"], 1e-3)
                for (source, target), expected in exchange.items():
                    if source == hot:
                        with self.subTest(radii=radii, source=source, target=target):
                            self.assert_close(f"{radii}: {source} to {target}", heat(found[target]) / BLACK_BODY,
                                              expected, 0.01)

    def test_every_model_leaves_an_isothermal_enclosure_at_rest(self):
        solids = {"cone": {"type": "ring", "z": [0, 0.6], "r": [0, 0.3], "r-end": [0, 0]},
                  "bed": {"type": "bed", "fill": 0.15, "angle-of-repose": "30 deg"}}
        boundaries = {name: keys(type="wall", solid=name, temperature=1000, emissivity=0.6) for name in solids}
        boundaries |= {"shell": wall(temperature=1000), "mirror": slip("z-max")}
        for model in ("discrete-ordinates", "p1", "smart"):
            case = frustum(1, (0.7, 1), boundaries, (10, 10), solids=solids,
                           interior={"temperature": 1000, "frozen": True},
                           models={"radiation": {"model": model, "absorption": 0.5}})
            found = self.converge(case, "mesh.theta.cells=12").summary["boundaries"]
            self.assert_small(f"flux by {model}", [heat(found[name]) / BLACK_BODY for name in (*solids, "shell")], 1e-5)


class Flow(VerificationTest):
    def test_gas_turns_with_a_cone_as_one_body(self):
        case = frustum(1, (0.3, 0.6), {"near": slip("z-min"), "far": slip("z-max")}, (13, 12),
                       fluid={"density": 1, "viscosity": 0.1}, models=LAMINAR)
        case["domain"]["rotation"] = "2 rad/s"
        result = self.converge(case, "solver.tolerance=1e-8")
        radii = (result.faces["r"][1:] + result.faces["r"][:-1]) / 2
        gas = 1 - result.fields["blocked"]
        self.assert_small("slip", result.fields["velocity_theta"] - 2 * radii * gas, 1e-5)
        self.assert_small("radial velocity", result.fields["velocity_r"], 1e-5)

    def test_a_cone_without_friction_recovers_the_pressure_of_bernoulli(self):
        case = cylinder(4, 0.3, {"in": inlet(velocity=10), "side": slip("r-max"), "out": outlet()},
                        fluid=AIR, models=LAMINAR)
        case["domain"]["radius"] = [[0, 0.2], [1, 0.2], [2, 0.3], [4, 0.3]]
        rise = numpy.diff(profile_at(self.converge(case), "p_mean", [0.3, 3.5]))[0]
        self.assert_close("rise", rise, 0.6 * 10**2 * (1 - (0.2 / 0.3) ** 4), 0.01)

    def test_a_wall_that_barely_slopes_has_the_friction_and_heat_transfer_of_a_pipe(self):
        # Along the pipe the wall passes through a whole cell, so the first cell takes every thickness.
        boundaries = {"in": inlet(velocity=20, temperature=300), "side": wall(temperature=310), "out": outlet()}
        fluid = AIR | {"heat-capacity": 1000, "conductivity": 0.0257}
        case = frustum(20, (0.1, 0.095), boundaries, (100, 20), fluid=fluid)
        found = self.converge(case, out="cone")
        faces = found.group("walls")
        z, r = faces["z"].mean(axis=1), faces["r"].mean(axis=1)
        developed = (z > 6) & (z < 19)
        speed = 20 * (0.1 / r) ** 2
        reynolds = 1.2 * speed * 2 * r / 1.8e-5
        friction = (0.79 * numpy.log(reynolds) - 1.64) ** -2  # Petukhov
        self.assert_close("shear", faces["shear_stress"][developed], (friction / 8 * 1.2 * speed**2)[developed], 0.08)
        nusselt = friction / 8 * (reynolds - 1000) * 0.7 / (1 + 12.7 * numpy.sqrt(friction / 8) * (0.7 ** (2 / 3) - 1))
        flux = nusselt * 0.0257 / (2 * r) * (profile_at(found, "T_mean", z) - 310)  # Gnielinski
        self.assert_close("heat flux", faces["heat_flux"][developed], flux[developed], 0.1)

    def test_a_cone_thinner_than_a_cell_is_tight(self):
        boundaries = {"inner": inlet(r=[0, 0.1], velocity=5), "outer": inlet(r=[0.102, 0.5], velocity=1),
                      "core": outlet(r=[0, 0.3]), "ring": outlet(r=[0.302, 0.5])}
        solids = {"sheet": {"type": "ring", "z": [0, 1], "r": [0.1, 0.102], "r-end": [0.3, 0.302]}}
        case = cylinder(1, 0.5, boundaries, (20, 20), fluid={"density": 1, "viscosity": 0.05}, solids=solids)
        found = self.converge(case).summary["boundaries"]
        self.assert_close("inner stream", found["core"]["mass_flow"], -found["inner"]["mass_flow"], 1e-4)

    def test_an_inlet_on_a_slope_delivers_its_stream(self):
        boundaries = {"in": inlet(velocity=1), "ports": inlet("r-max", z=[0.4, 0.5], mass_flow=0.1), "out": outlet()}
        found = self.converge(frustum(2, (0.2, 0.4), boundaries, fluid=AIR), "mesh.refine=0.5").summary["boundaries"]
        self.assert_close("outflow", found["out"]["mass_flow"], 1.2 * math.pi * 0.2**2 + 0.1, 1e-6)


class ChangingRadius(VerificationTest):
    def test_a_table_and_solids_make_the_same_furnace(self):
        case = furnace(length=3)
        case["mesh"] = {"z": [{"to": 0.3, "cells": 10}, {"to": 2, "cells": 17}, {"to": 3, "cells": 6}],
                        "r": [{"to": 0.012, "cells": 4}, {"to": 0.12, "cells": 6}, {"to": 0.2, "cells": 4},
                              {"to": 0.3, "cells": 4}]}
        case["boundaries"]["exit"]["r"] = [0, 0.2]
        by_solids = case | {"solids": {"quarl": {"type": "ring", "z": [0, 0.3], "r": [0.12, 0.3], "r-end": [0.3, 0.3]},
                                       "flue": {"type": "ring", "z": [2, 3], "r": [0.2, 0.3]}}}
        by_solids["boundaries"] = case["boundaries"] | {name: keys(type="wall", solid=name, temperature=1100)
                                                        for name in by_solids["solids"]}
        expected = self.converge(by_solids, out="solids").fields["temperature"]
        case["domain"] = {"length": 3, "radius": [[0, 0.12], [0.3, 0.3], [2, 0.3], [2, 0.2], [3, 0.2]]}
        serial = self.converge(case)
        self.assert_close("temperature", serial.fields["temperature"], expected, 1e-3)
        for cut in ("r=1", "r=2"):
            found = self.solve(self.write(case), f"mesh.ranks.{cut}", ranks=2, out="ranks")
            self.assert_close("on two ranks", found.fields["temperature"], serial.fields["temperature"], 1e-3)

    def test_a_lining_has_the_curvature_of_its_own_radius(self):
        layers = [{"thickness": 0.2, "conductivity": 1}]
        case = cylinder(2, 1, {"shell": wall(layers=layers)}, (8, 8), interior={"temperature": 1200, "frozen": True},
                        models={"radiation": {"model": "p1", "absorption": 5}})
        case["domain"]["radius"] = [[0, 0.25], [0.5, 0.25], [1.5, 1], [2, 1]]
        faces = self.converge(case).group("walls")
        lined = faces["boundary"] == 0
        radius = (faces["r"].mean(axis=1) / numpy.maximum(faces["normal_r"], 1e-9))[lined]
        drop = (faces["temperature"] - faces["shell_temperature"])[lined]
        self.assert_close("flux", faces["heat_flux"][lined], drop / (radius * numpy.log(1 + 0.2 / radius)), 1e-3)

    def test_a_bed_keeps_its_fill(self):
        solids = {"bed": {"type": "bed", "fill": 0.1955, "angle-of-repose": "30 deg"}}  # its chord spans 120 degrees
        case = frustum(2, (0.8, 1), {"bed": keys(type="wall", solid="bed")}, (6, 10), solids=solids, fluid=AIR)
        result = self.converge(case)
        z, r, theta = (result.faces[name] for name in ("z", "r", "theta"))
        volumes = numpy.einsum("i,j,k", numpy.diff(z), numpy.diff(theta), numpy.diff(r**2) / 2)
        whole = math.pi * 2 * (0.8**2 + 0.8 + 1) / 3
        self.assert_close("gas", (volumes * result.fields["gas_share"]).sum(), (1 - 0.1955) * whole, 1e-3)
        self.assert_close("surface", result.summary["boundaries"]["bed"]["area"],
                          0.9 * math.sqrt(3) * math.hypot(2, 0.1), 0.01)

    def test_a_kilns_bed_has_the_local_diameter(self):
        # The two differ only in a flare at the far end, which makes the mesh and the greatest diameter a fifth wider.
        common = ("boundaries.secondary-air.r=[0.09, 1.5]", "mesh.refine=0.4", "models.nox=null")
        plain, flared = (self.converge(ROOT / "cases/kiln.yaml", f"domain.radius={radius}", *common, out=out)
                         .table("kiln-profile.csv")
                         for radius, out in ((1.5, "plain"), ([[0, 1.5], [49, 1.5], [50, 1.8]], "flared")))
        for column in ("fill", "speed", "q_loss"):
            self.assert_close(column, *(numpy.interp(30, each["z"], each[column]) for each in (flared, plain)), 0.02)


class Fuels(VerificationTest):
    def test_pieces_land_on_a_shell_that_narrows(self):
        # A heavy, inert piece flies nearly as a stone does: thrown level at 10 m/s, it meets the floor where
        # 9.81 (z / 10)^2 / 2 = 2 - 0.2 z.
        stone = {"like": "bituminous", "moisture": 0, "density": 2000, "sizes": {"diameter": "30 mm"},
                 "kinetics": {"devolatilisation": {"factor": 0, "energy": "0 J/mol"}}}
        air = {"gas": "air", "velocity": 5, "temperature": 300}
        boundaries = {"lance": inlet(r=[0, 0.02], carries={"stone": {"mass-flow": 1e-6, "velocity": 10}}, **air),
                      "air": inlet(r=[0.02, 2], **air), "floor": wall(), "exit": outlet()}
        case = frustum(7, (2, 0.6), boundaries, fuels={"stone": stone}, mesh={"refine": 0.3},
                       models={"combustion": "none", "radiation": "none", "pieces": {"tracks": 16}})
        found = self.converge(case).summary["fuels"]["stone"]
        self.assert_close("where it lands", found["landing_position"], max(numpy.roots([0.04905, 0.2, -2])), 0.03)

    def test_dust_passes_a_narrowing_shell_and_is_all_found(self):
        result = self.converge(ROOT / "cases/coal-kiln.yaml", "mesh.refine=0.4",
                               "domain.radius=[[0, 1.9], [6, 1.9], [12, 1.4], [55, 1.4]]")
        self.assert_small("elements", result.summary["balance"]["elements"], 1e-5)
