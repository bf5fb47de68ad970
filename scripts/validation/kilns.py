"""The ways to compare a kiln's temperatures with measurements. Their errors are in kelvin."""

import numpy

from .manifest import Array, BadInput, Check, read_measurements
from .methods import Comparison, Panel, Solve

COLUMNS = {"gas": "T_gas", "bed": "T_bed", "wall": "T_wall"}


def rms(errors: Array) -> float:
    return float(numpy.sqrt(numpy.mean(errors**2)))


def along_kiln(check: Check, solve: Solve, refine: float) -> Comparison:
    """A `column` of axial.csv, or the gas's temperature at a `radius`."""
    result, z, measured = solve(f"mesh.refine={refine}"), check.measured["z"], check.measured["value"]
    if "column" in check.keys:
        line = result.table("axial")[check.keys["column"]]
    else:
        line = result.sample("temperature", result.z, numpy.full_like(result.z, check.keys["radius"]))
    panel = Panel(check.quantity.removesuffix(", rms"), "z, m", "K", (result.z, line), (z, measured))
    return Comparison(rms(numpy.interp(z, result.z, line) - measured), panels=[panel])


def kiln_runs(check: Check, solve: Solve, refine: float) -> Comparison:
    """All runs in a `folder` of conditions and temperatures, by the one-dimensional form of the unit `kiln`.

    The gas enters with its last reading and the bed with its first, and those two are left out of the error.
    """
    conditions, temperatures = (f"{check.keys['folder']}/{name}.csv" for name in ("conditions", "temperatures"))
    if not (check.data / conditions).is_file():
        raise BadInput(f"{check.data / conditions} does not exist")
    names = [line.partition(",")[0] for line in (check.data / conditions).read_text().splitlines()[1:]]
    errors, panels = [], []
    for name in names:
        flows = {column: column for column in ("air_kg_h", "rpm", "fill_percent", "sand_kg_h")}
        run = read_measurements(check.data, {"file": conditions, "where": {"run": [name]}, "columns": flows})
        read = {
            quantity: read_measurements(check.data, {"file": temperatures, "columns": {"z": "z_m", "T": "T_K"},
                                                     "where": {"run": [name], "quantity": [quantity]}})
            for quantity in COLUMNS
        }
        hot_end = read["gas"]["z"][-1]
        settings = {
            "length": hot_end - read["bed"]["z"][0],
            "cells": round(refine * check.keys["cells"]),
            "gas.mass-flow": f"{run['air_kg_h'][0]} kg/h",
            "gas.temperature": read["gas"]["T"][-1],
            "feed.mass-flow": f"{run['sand_kg_h'][0]} kg/h",
            "feed.temperature": read["bed"]["T"][0],
            "rotation": f"{run['rpm'][0]} rpm",
            "fill": f"{run['fill_percent'][0]} %",
        }
        profile = solve(*(f"units.kiln.{key}={value}" for key, value in settings.items())).table("kiln-profile")
        for quantity, column in COLUMNS.items():
            z, measured = hot_end - read[quantity]["z"], read[quantity]["T"]
            outputs = {"gas": slice(-1), "bed": slice(1, None), "wall": slice(None)}[quantity]
            errors.append((numpy.interp(z, profile["z"], profile[column]) - measured)[outputs])
            if name == check.keys.get("plot"):
                panels.append(Panel(f"{name}, {quantity}", "z, m", "K", (profile["z"], profile[column]), (z, measured)))
    return Comparison(rms(numpy.concatenate(errors)), panels=panels)


KILN_METHODS = {"along-kiln": along_kiln, "kiln-runs": kiln_runs}
