"""Fields and profiles with matplotlib, in SI units."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy

from .errors import InputError, UnknownResult

if TYPE_CHECKING:
    import pandas
    import xarray
    from matplotlib.axes import Axes

    from ._core import Array
    from .result import Result

TURN = 2 * numpy.pi
SOLID = "0.6"  # grey
MOST_SLENDER = 5  # a longer section is drawn with its radius stretched


def new_axes(width: float, height: float) -> Axes:
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(width, height), constrained_layout=True)[1]


def title(name: str, units: str | None) -> str:
    """A pair of dollar signs in a user's name would make matplotlib set it as mathematics."""
    return (name if units in (None, "", "1") else f"{name} ({units})").replace("$", r"\$")


def require(name: str, known: Iterable[object], what: str) -> None:
    names = [str(other) for other in known]
    if name not in names:
        raise UnknownResult(f'there is no {what} "{name}"; choose one of {", ".join(names)}')


def cell_at(faces: Array, position: float) -> int:
    return int(numpy.searchsorted(faces[1:-1], position, side="right"))


def along_axis(fields: xarray.Dataset, name: str, theta: float) -> Array:
    """Shaped (r from wall to wall, z)."""
    faces = fields["theta_faces"].values
    near, far = (fields[name].values[:, cell_at(faces, faces[0] + (angle - faces[0]) % (faces[-1] - faces[0]))].T
                 for angle in (theta, theta + TURN / 2))
    return numpy.concatenate([far[::-1], near])


def across_axis(fields: xarray.Dataset, z: float) -> tuple[int, Any, Array, Array]:
    """The layer, and the cell in theta of each thin wedge of a whole turn, with the wedges' corners."""
    ends = fields["z_faces"].values[[0, -1]]
    if not ends[0] <= z <= ends[1]:
        raise InputError(f"z = {z:g} m lies outside the domain, which ends at {ends[1]:g} m")
    faces = fields["theta_faces"].values
    period = faces[-1] - faces[0]
    copies = [faces[:-1] + copy * period for copy in range(round(TURN / period))]
    angles = numpy.union1d(numpy.concatenate(copies), faces[0] + numpy.linspace(0, TURN, 181))
    cells = [cell_at(faces, faces[0] + (angle - faces[0]) % period) for angle in (angles[1:] + angles[:-1]) / 2]
    r = fields["r_faces"].values
    return (cell_at(fields["z_faces"].values, z), cells, numpy.outer(numpy.cos(angles), r),
            numpy.outer(numpy.sin(angles), r))


def field(fields: xarray.Dataset, name: str, theta: float | None, z: float | None, ax: Axes | None,
          style: dict[str, Any]) -> Axes:
    from matplotlib import colormaps

    require(name, fields.data_vars, "field")
    if theta is not None and z is not None:
        raise InputError("give theta for a plane through the axis, or z for one across it, but not both")
    if z is None:
        r = fields["r_faces"].values
        x, y = numpy.meshgrid(fields["z_faces"].values, numpy.concatenate([-r[:0:-1], r]))
    else:
        layer, cells, x, y = across_axis(fields, z)

    def cut(name: str) -> Any:
        if z is None:
            return along_axis(fields, name, TURN / 4 if theta is None else theta)
        return fields[name].values[layer, cells]

    def in_gas(name: str) -> Any:
        return numpy.where(cut("blocked") >= 1, numpy.nan, cut(name)) if "blocked" in fields else cut(name)

    ax = ax or (new_axes(9, 3) if z is None else new_axes(5, 4))
    colours = colormaps["inferno" if fields[name].attrs["units"] == "K" else "viridis"].with_extremes(bad=SOLID)
    picture = ax.pcolormesh(x, y, in_gas(name), **{"cmap": colours, "rasterized": True, **style})
    ax.figure.colorbar(picture, ax=ax, label=title(name, fields[name].attrs["units"]))
    if "oxygen_deficit" in fields and cut("oxygen_deficit").min() < 0 < cut("oxygen_deficit").max():
        centres = [(corners[1:, 1:] + corners[:-1, :-1]) / 2 for corners in (x, y)]
        ax.contour(*centres, in_gas("oxygen_deficit"), levels=[0], colors="cyan", linewidths=0.8)
    ax.set(xlabel="z (m)" if z is None else "x (m)", ylabel="r (m)" if z is None else "y (m)",
           aspect="equal" if numpy.ptp(x) <= MOST_SLENDER * numpy.ptp(y) else "auto")
    return ax


def abscissa_of(table: pandas.DataFrame) -> str:
    return str(next((name for name in ("time", "z", "x") if name in table), table.columns[0]))


def temperatures_in(table: pandas.DataFrame) -> list[str]:
    units = table.attrs["units"]
    return [name for name in table if units.get(name) == "K" and not name.endswith("_analytical")]


def profiles(result: Result, columns: list[str], name: str | None, ax: Axes | None) -> Axes:
    if not result.tables:
        raise InputError("this run has no tables to draw")
    name = name or next(iter(result.tables))
    require(name, result.tables, "table")
    table = result.tables[name]
    along, units = abscissa_of(table), table.attrs["units"]
    columns = columns or temperatures_in(table) or [column for column in table if column != along][:1]
    for column in columns:
        require(column, table, "column")
    probe: dict[str, Any] = next(
        (probe for probe in result.summary.get("probes", {}).values() if probe.get("file") == f"{name}.csv"), {})
    gaps = [numpy.searchsorted(table[along], end) for _, end in probe.get("gaps", [])]  # where solids break the line
    ax = ax or new_axes(9, 3.5)
    for column in columns:
        line, = ax.plot(*(numpy.insert(table[key].values, gaps, numpy.nan) for key in (along, column)),
                        label=title(column, units.get(column)))
        if measured := probe.get("measured", {}).get(column):
            ax.plot(measured[along], measured["values"], "o", color=line.get_color(), label=f"{column}, measured")
    shared = {units.get(column) for column in columns}
    ax.set(xlabel=title(along, units.get(along)),
           ylabel=title(columns[0], shared.pop()) if len(columns) == 1 else shared.pop() if len(shared) == 1 else "")
    ax.grid(alpha=0.3)
    if len(ax.lines) > 1:
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax
