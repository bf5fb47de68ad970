"""Reads a manifest, and the measurements that it names. doc/reference/validation-cases.md lists its keys."""

import csv
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray

Array = NDArray[numpy.float64]
Keys = dict[str, Any]
DEFAULTS = "defaults"  # the models of the case as it is written


class BadInput(Exception):
    """A fault in a manifest, a case or the measurements."""


@dataclass(frozen=True)
class Check:
    quantity: str
    method: str
    tolerance: float | None  # without one the error is only reported
    model: str  # to which the tolerance applies
    all_models: bool
    settings: list[str]
    keys: Keys  # the whole table, for the method
    measured: dict[str, Array]
    data: Path  # for a method that reads the measurements itself

    def in_units(self, error: float, form: str) -> str:
        """An error is relative unless the check names its `units`."""
        units = self.keys.get("units")
        return f"{error:{form}} {units}" if units else f"{100 * error:{form}} %"


@dataclass(frozen=True)
class Manifest:
    case: Path
    title: str
    source: str
    description: str
    assumed: str  # or chosen on these very data
    meshes: list[float]  # values of mesh.refine
    inlet_profiles: dict[str, dict[str, Array]]  # by the name of the file that the case reads
    derived_fields: dict[str, dict[str, float]]  # each a weighted sum of the results' own
    checks: list[Check]


def read_measurements(data: Path, selection: Keys) -> dict[str, Array]:
    """The `columns` of the rows of `file` that match `where`.

    A column is a name in the file, or a table {sum: [names], scale, offset, absolute}. Rows with a gap in one are
    left out.
    """
    path = data / selection["file"]
    if not path.is_file():
        raise BadInput(f"{path} does not exist")
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    forms = {name: {"sum": [form]} if isinstance(form, str) else form for name, form in selection["columns"].items()}

    def matches(text: str, wanted: list[str | float]) -> bool:
        return any(text == value if isinstance(value, str) else float(text) == value for value in wanted)

    try:
        for column, wanted in selection.get("where", {}).items():
            rows = [row for row in rows if matches(row[column], wanted)]
        rows = [row for row in rows if all(row[column] for form in forms.values() for column in form.get("sum", []))]
        sums = {name: [sum(float(row[part]) for part in form.get("sum", [])) for row in rows]
                for name, form in forms.items()}
    except KeyError as error:
        raise BadInput(f"{path} has no column {error}") from error
    except ValueError as error:
        raise BadInput(f"{path}: {error}") from error
    if not rows:
        raise BadInput(f"{path} has no row with {selection.get('where', 'values')}")
    values = {name: form.get("offset", 0.0) + form.get("scale", 1.0) * numpy.array(sums[name], dtype=float)
              for name, form in forms.items()}
    return {name: numpy.abs(column) if forms[name].get("absolute") else column for name, column in values.items()}


def inlet_profile(data: Path, selections: list[Keys]) -> dict[str, Array]:
    """The columns of all selections at the radii `r` of the first. Each is constant beyond its own ends."""
    tables = [read_measurements(data, selection) for selection in selections]
    profile = {"r": numpy.unique(tables[0]["r"])}
    for table in tables:
        order = numpy.argsort(table["r"], kind="stable")
        for name in sorted(table.keys() - {"r"}):
            profile[name] = numpy.interp(profile["r"], table["r"][order], table[name][order])
    return profile


def read_check(keys: Keys, data: Path) -> Check:
    return Check(
        quantity=keys["quantity"],
        method=keys["method"],
        tolerance=keys.get("tolerance"),
        model=keys.get("model", DEFAULTS),
        all_models=keys.get("all-models", True),
        settings=keys.get("set", []),
        keys=keys,
        measured=read_measurements(data, keys["data"]) if "data" in keys else {},
        data=data,
    )


def read_manifest(path: Path, data: Path) -> Manifest:
    try:
        keys = tomllib.loads(path.read_text())
        return Manifest(
            case=path.with_suffix(".yaml"),
            title=keys["title"],
            source=keys["source"].strip(),
            description=keys["description"].strip(),
            assumed=keys["assumed"].strip(),
            meshes=keys["meshes"],
            inlet_profiles={name: inlet_profile(data, parts) for name, parts in keys.get("inlet-profile", {}).items()},
            derived_fields=keys.get("field", {}),
            checks=[read_check(check, data) for check in keys["check"]],
        )
    except tomllib.TOMLDecodeError as error:
        raise BadInput(f"{path}: {error}") from error
    except KeyError as error:
        raise BadInput(f"{path}: the key {error} is missing") from error
