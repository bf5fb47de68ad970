"""Compares several flames of one furnace with their measured gas. A table of `conditions` gives each one's flows."""

import csv
import json
from typing import Callable

import numpy

from .manifest import Array, BadInput, Check
from .methods import Comparison, Panel, Solve
from .runs import Result

MOLAR_MASSES = {"N2": 28.014, "O2": 31.998, "Ar": 39.948, "CO2": 44.009, "CO": 28.010, "H2": 2.016, "SO2": 64.06}


def rows_of(check: Check, key: str) -> list[dict[str, str]]:
    path = check.data / check.keys[key]
    if not path.is_file():
        raise BadInput(f"{path} does not exist")
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def solve_flame(row: dict[str, str], solve: Solve, refine: float) -> Result:
    flows = {"coal": row["coal_kg_h"], row["biomass"]: row["biomass_kg_h"]}
    carries = {name: {"mass-flow": f"{flow} kg/h"} for name, flow in flows.items() if float(flow) > 0}
    return solve(f"mesh.refine={refine}", "boundaries.primary.carries=null",
                 f"boundaries.primary.carries={json.dumps(carries)}",
                 f"boundaries.primary.mass-flow={row['primary_air_kg_h']} kg/h",
                 f"boundaries.secondary.mass-flow={row['secondary_air_kg_h']} kg/h")


def dry_oxygen(result: Result) -> Array:
    """By volume, in the gas that flows forwards through each section. The traces of unburnt fuel are left out."""
    fields = result.fields
    forwards = (fields["density"] * fields["velocity_z"]).clip(min=0) * numpy.diff(result.r_faces**2)
    moles = {name: (forwards * fields[f"Y_{name}"]).sum(1) / mass for name, mass in MOLAR_MASSES.items()}
    shares: Array = moles["O2"] / sum(moles.values())
    return shares


def oxygen_along(check: Check, solve: Solve, refine: float) -> Comparison:
    """The rms difference in per cent by volume, over all flames and all sections beyond `beyond`."""
    means, errors, panels = rows_of(check, "means"), [], []
    for row in rows_of(check, "conditions"):
        result = solve_flame(row, solve, refine)
        points = [[mean["z_m"], mean["X_O2"]] for mean in means if mean["test"] == row["test"]]
        z, measured = numpy.array(points, dtype=float).T
        along, computed = result.z - check.keys["origin"], dry_oxygen(result)
        errors.extend((numpy.interp(z, along, computed) - measured)[z > check.keys["beyond"]])
        panels.append(Panel(row["test"], "z, m", "O2, dry", (along[along > 0], computed[along > 0]), (z, measured)))
    return Comparison(float(100 * numpy.sqrt(numpy.mean(numpy.square(errors)))), panels=panels)


def exit_nitric_oxide(check: Check, solve: Solve, refine: float) -> Comparison:
    """Of the flame `test`; without that key, the error within which `at-least` of the flames lie."""
    figures: list[tuple[float, float]] = []
    for row in rows_of(check, "conditions"):
        if check.keys.get("test", row["test"]) != row["test"]:
            continue
        summary = json.loads((solve_flame(row, solve, refine).folder / "summary.json").read_text())
        computed = summary["flue"]["total"]["NO"]["ppm_at_reference"]
        figures.append((computed / float(row["exit_NO_ppm_at_3pct_O2"]) - 1, computed))
    error, figure = sorted(figures, key=lambda pair: abs(pair[0]))[check.keys.get("at-least", 1) - 1]
    return Comparison(error, figure if "test" in check.keys else None)


FLAME_METHODS: dict[str, Callable[[Check, Solve, float], Comparison]] = {
    "oxygen-along": oxygen_along,
    "exit-nitric-oxide": exit_nitric_oxide,
}
