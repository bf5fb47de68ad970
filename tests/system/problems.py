"""Builds small cases as dictionaries, solves them, and compares figures with what is expected of them."""

import json
from pathlib import Path

import numpy

from support import Result, SystemTest

STEFAN_BOLTZMANN = 5.670374419e-8


def cylinder(length: float, radius: float, boundaries: dict, cells: tuple | None = None, **sections) -> dict:
    """`cells` asks for an even mesh, along z and r; without it the mesh is the default one."""
    case = {"domain": {"length": length, "radius": radius}, "boundaries": boundaries, **sections}
    if cells:
        case["mesh"] = {"z": [{"to": length, "cells": cells[0]}], "r": [{"to": radius, "cells": cells[1]}]}
    return case


def keys(**values) -> dict:
    return {name.replace("_", "-"): value for name, value in values.items()}


def inlet(side: str = "z-min", **values) -> dict:
    return keys(type="inlet", side=side, **values)


def outlet(side: str = "z-max", **values) -> dict:
    return keys(type="outlet", side=side, **values)


def wall(side: str = "r-max", **values) -> dict:
    return keys(type="wall", side=side, **values)


def slip(side: str) -> dict:
    return keys(type="slip", side=side)


def furnace(length: float = 6.0, burner_side: str = "z-min", **boundaries) -> dict:
    """A lean 500 kW methane flame on a coarse mesh. The boundaries given replace or join its own."""
    own = {
        "fuel": inlet(burner_side, r=[0, 0.012], gas="CH4", mass_flow=0.01, temperature=300),
        "air": inlet(burner_side, r=[0.012, 0.12], gas="air", mass_flow=0.22, temperature=600),
        "lining": wall(temperature=1100),
        "exit": outlet("z-max" if burner_side == "z-min" else "z-min"),
    }
    return cylinder(length, 0.3, own | boundaries, mesh={"refine": 0.5})


def heat(boundary: dict) -> float:
    return boundary["heat_convective"] + boundary["heat_radiative"]


def headline_figures(summary: dict) -> dict[str, float]:
    return {
        "peak temperature": summary["flame"]["peak_temperature"],
        "flame length": summary["flame"]["length"],
        "exit temperature": summary["boundaries"]["exit"]["temperature"],
        "wall heat": heat(summary["boundaries"]["lining"]),
    }


def profile_at(result: Result, column: str, z):
    axial = result.table("axial.csv")
    return numpy.interp(z, axial["z"], axial[column])


class VerificationTest(SystemTest):
    """Each comparison prints its figure, which is where doc/reference/verification.md takes it from."""

    def write(self, case: dict) -> Path:
        path = self.folder / "case.yaml"
        path.write_text(json.dumps(case, indent=1))  # JSON is YAML
        return path

    def converge(self, case: dict | Path, *settings: str, out: str = "out") -> Result:
        """Every run that claims to have converged is held to the balances that this promises."""
        result = self.solve(case if isinstance(case, Path) else self.write(case), *settings, out=out)
        summary = result.summary
        self.assertEqual(summary["status"], "converged")
        self.assertLessEqual(abs(summary["balance"]["mass"]), 1e-6)
        self.assertLessEqual(abs(summary["balance"].get("energy", 0)), 1e-4)
        return result

    def assert_small(self, name: str, error, limit: float) -> None:
        worst = numpy.abs(error).max()
        print(f"{name}: {worst:.2g}, limit {limit:g}", flush=True)
        self.assertLessEqual(worst, limit, name)

    def assert_close(self, name: str, measured, expected, share: float) -> None:
        if numpy.ndim(measured) == 0:
            name = f"{name}, {measured:.6g} for {expected:.6g}"
        self.assert_small(f"{name}, relative error", numpy.asarray(measured) / expected - 1, share)

    def warnings_about(self, text: str, result: Result) -> list[str]:
        return [warning for warning in result.summary["warnings"] if text in warning]
