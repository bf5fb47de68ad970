"""The results of a run, from memory or from a folder. pandas, xarray and matplotlib are loaded when they are needed."""

from __future__ import annotations

import json
import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from .errors import InputError, UnknownResult

if TYPE_CHECKING:
    import pandas
    import xarray
    from matplotlib.axes import Axes


class Result:
    """All that a run found, in SI units. It holds its own copy, whatever becomes of the case or the folder."""

    def __init__(self, contents: _core.Contents, folder: Path | None = None) -> None:
        self._contents = contents
        self.folder = folder
        """Where its files are; None if none were written."""
        self.summary: dict[str, Any] = json.loads(contents["summary"])
        """What summary.json holds."""

    @property
    def status(self) -> str:
        """converged, not-converged, diverged or interrupted."""
        return str(self.summary["status"])

    @property
    def converged(self) -> bool:
        return self.status == "converged"

    @property
    def warnings(self) -> list[str]:
        return list(self.summary["warnings"])

    @property
    def resolved(self) -> str:
        """The case that was solved, as a case file with every default written out."""
        return self._contents["case"]

    def __getitem__(self, name: str) -> float:
        """A number by any name that a set-point's `result` takes, such as "flame.length" or "axial.T_wall.highest".

        It is NaN where the summary has null, as for the length of a flame that does not end within the domain.
        """
        value, fault = _core.find_result(self._contents["summary"], self._contents["tables"], name)
        if fault:
            raise UnknownResult(f"{name}: {fault}")
        return value

    def __contains__(self, name: str) -> bool:
        return not _core.find_result(self._contents["summary"], self._contents["tables"], name)[1]

    __iter__ = None  # or Python would try the names 0, 1, 2

    @cached_property
    def tables(self) -> dict[str, pandas.DataFrame]:
        """Each CSV file by its name without ".csv". `attrs["units"]` of a table has the units of its columns."""
        import pandas

        units = self.summary.get("measured_in", {}).get("files", {})
        tables = {}
        for file, columns in self._contents["tables"].items():
            table = tables[file.removesuffix(".csv")] = pandas.DataFrame(columns, copy=True)
            table.attrs["units"] = dict(units.get(file, {}))
        return tables

    @property
    def axial(self) -> pandas.DataFrame:
        """The profiles along the domain, with the columns of axial.csv."""
        if "axial" not in self.tables:
            raise InputError(f"a run without a domain has no axial profiles; its tables are {list(self.tables)}")
        return self.tables["axial"]

    @cached_property
    def fields(self) -> xarray.Dataset:
        """The cell values over z, theta and r, which are the cells' centres. `z_faces` and its like bound them."""
        import xarray

        if not self._contents["fields"]:
            raise InputError("this run has no fields: it is one of units alone, or of the analytical flame")
        coordinates = {}
        for name, faces in self._contents["faces"].items():
            units = {"units": "rad" if name == "theta" else "m"}
            coordinates[name] = (name, 0.5 * (faces[1:] + faces[:-1]), units)
            coordinates[f"{name}_faces"] = (f"{name}_faces", faces, units)
        return xarray.Dataset({name: (("z", "theta", "r"), values, {"units": units})
                               for name, (units, values) in self._contents["fields"].items()}, coordinates)

    def plot_field(self, name: str = "temperature", *, theta: float | None = None, z: float | None = None,
                   ax: Axes | None = None, **style: Any) -> Axes:
        """Draws a field in the plane through the axis at `theta` (rad; upright by default), or across the axis at `z`.

        Solids are grey, and a line marks the flame front. `style` goes to matplotlib's pcolormesh.
        """
        from . import plots

        return plots.field(self.fields, name, theta, z, ax, style)

    def plot_profiles(self, *columns: str, table: str | None = None, ax: Axes | None = None) -> Axes:
        """Draws columns of one of the `tables`: by default the temperatures, and of `axial` or else the first table.

        A probe's traverse is drawn with its measurements.
        """
        from . import plots

        return plots.profiles(self, list(columns), table, ax)

    def __repr__(self) -> str:
        return f"<kilnflow.Result of {self.summary['case']!r}: {self.status}>"

    def _repr_html_(self) -> str:
        from . import notebook

        return notebook.page(self)


def open(folder: str | os.PathLike[str]) -> Result:
    """The results that a run has written to a folder. Raises InputError if it is missing, foreign or damaged."""
    return Result(_core.read_contents(os.fsencode(folder)), Path(folder))
