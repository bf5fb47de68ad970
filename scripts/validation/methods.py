"""The ways to compare a solution with measurements. A manifest names one for each check."""

from dataclasses import dataclass, field
from typing import Callable

import numpy

from .manifest import Array, Check
from .runs import Result

Curve = tuple[Array, Array]
Solve = Callable[..., Result]  # takes further settings


@dataclass(frozen=True)
class Panel:
    title: str
    x_label: str
    y_label: str
    computed: Curve
    measured: Curve
    logarithmic: bool = False


@dataclass(frozen=True)
class Comparison:
    error: float  # relative
    figure: float | None = None  # where one number is compared
    panels: list[Panel] = field(default_factory=list)


def against_figure(check: Check, figure: float, *panels: Panel) -> Comparison:
    return Comparison(figure / check.keys["measured"] - 1, figure, list(panels))


def profile_error(check: Check, computed: Array, measured: Array) -> float:
    """The rms difference over the check's `reference`, or without one the worst relative difference."""
    if "reference" in check.keys:
        return float(numpy.sqrt(numpy.mean((computed - measured) ** 2)) / check.keys["reference"])
    return float(max(computed / measured - 1, key=abs))


def axis_profile(check: Check, solve: Solve, refine: float) -> Comparison:
    """A field on the axis, against the mean of the measurements at each z."""
    result, name = solve(f"mesh.refine={refine}"), check.keys["field"]
    z, place = numpy.unique(check.measured["z"], return_inverse=True)
    means = numpy.bincount(place, check.measured["value"]) / numpy.bincount(place)
    line = numpy.linspace(z[0], z[-1], 200)
    panel = Panel("on the axis", "z, m", name, (line, result.sample(name, line, 0 * line)),
                  (check.measured["z"], check.measured["value"]))
    return Comparison(profile_error(check, result.sample(name, z, 0 * z), means), panels=[panel])


def axis_peak(check: Check, solve: Solve, refine: float) -> Comparison:
    """The highest value of a field on the axis."""
    peak = solve(f"mesh.refine={refine}").fields[check.keys["field"]][:, 0].max()
    return against_figure(check, float(peak), *axis_profile(check, solve, refine).panels)


def flame_length(check: Check, solve: Solve, refine: float) -> Comparison:
    """Where the axis turns stoichiometric, in units of `diameter`."""
    return against_figure(check, solve(f"mesh.refine={refine}").flame_length / check.keys["diameter"])


def traverses(check: Check, solve: Solve, refine: float) -> Comparison:
    """A field at all measured points; the stations under `plot` are drawn.

    With `tilt`, in degrees, the velocity is the component that leans outwards from the axis by that angle.
    """
    result, name, data = solve(f"mesh.refine={refine}"), check.keys["field"], check.measured
    tilt = numpy.radians(check.keys.get("tilt", 0.0))

    def sample(z: Array, r: Array) -> Array:
        outwards = result.sample("velocity_r", z, r)
        values: Array = numpy.cos(tilt) * result.sample(name, z, r) + numpy.sin(tilt) * outwards
        return values

    panels = []
    for station in check.keys["plot"]:
        chosen = numpy.flatnonzero(data["station"] == station)
        chosen = chosen[numpy.argsort(data["r"][chosen])]
        z, r = data["z"][chosen], data["r"][chosen]
        line = numpy.linspace(r[0], r[-1], 100)
        panels.append(Panel(check.keys["station-label"].format(station), "r, m", name,
                            (line, sample(numpy.interp(line, r, z), line)), (r, data["value"][chosen])))
    return Comparison(profile_error(check, sample(data["z"], data["r"]), data["value"]), panels=panels)


def friction_factor(result: Result) -> float:
    """Darcy's, from the fall in pressure between 75 and 95 % of the pipe's length."""
    developed = (result.z > 0.75 * result.z_faces[-1]) & (result.z < 0.95 * result.z_faces[-1])
    gradient = numpy.polyfit(result.z[developed], result.section_mean("pressure")[developed], 1)[0]
    dynamic_pressure = 0.5 * result.fields["density"][-1, 0] * result.section_mean("velocity_z")[-1] ** 2
    return float(-gradient * 2 * result.r_faces[-1] / dynamic_pressure)


def pipe_friction(check: Check, solve: Solve, refine: float) -> Comparison:
    return against_figure(check, friction_factor(solve(f"mesh.refine={refine}")))


def wall_cell_sweep(check: Check, solve: Solve, refine: float) -> Comparison:
    """The worst friction factor in a pipe of unit radius, with the first cell's centre at each `y-plus` in turn."""
    errors = []
    for y_plus in check.keys["y-plus"]:
        first = 2 * y_plus / check.keys["friction-reynolds"]
        stretch = min(first / 0.1, 1.0)  # the cells grow from the wall's to a tenth of the radius
        cells = round(refine * (10 * numpy.log(stretch) / (stretch - 1) if stretch < 1 else 1 / first))
        core = f"{{to: {1 - first}, cells: {cells}, stretch: {stretch}}}"
        result = solve(f"mesh.r=[{core}, {{to: 1, cells: 1}}]")
        errors.append(friction_factor(result) / check.keys["measured"] - 1)
    y_plus = numpy.array(check.keys["y-plus"], dtype=float)
    panel = Panel(check.keys["label"], "y+ of the first cell", "friction factor",
                  (y_plus, check.keys["measured"] * (1 + numpy.array(errors))),
                  (y_plus, numpy.full_like(y_plus, check.keys["measured"])), logarithmic=True)
    return Comparison(max(errors, key=abs), panels=[panel])


def far_field(check: Check, result: Result) -> tuple[Array, Array]:
    """The positions and the axial velocities of the sections within the check's range `z`."""
    first, last = check.keys["z"]
    within = (result.z >= first) & (result.z <= last)
    return result.z[within], result.fields["velocity_z"][within]


def jet_spread(check: Check, solve: Solve, refine: float) -> Comparison:
    """The slope of the radius at which the speed is half that on the axis."""
    result = solve(f"mesh.refine={refine}")
    z, speeds = far_field(check, result)
    halves = [numpy.interp(-0.5, -numpy.minimum.accumulate(speed / speed[0]), result.r) for speed in speeds]
    slope, intercept = numpy.polyfit(z, halves, 1)
    middle = len(z) // 2
    similar = result.r / (z[middle] + intercept / slope)
    shown = similar <= 1.2 * check.measured["eta"].max()
    panel = Panel("far field", "r / (z - z0)", "speed / speed on the axis",
                  (similar[shown], speeds[middle, shown] / speeds[middle, 0]),
                  (check.measured["eta"], check.measured["value"]))
    return against_figure(check, float(slope), panel)


def jet_decay(check: Check, solve: Solve, refine: float) -> Comparison:
    """B in  nozzle speed / speed on the axis = (z - z0) / (B diameter)."""
    result, diameter = solve(f"mesh.refine={refine}"), check.keys["diameter"]
    z, speeds = far_field(check, result)
    slope = numpy.polyfit(z / diameter, check.keys["speed"] / speeds[:, 0], 1)[0]
    shown = result.z / diameter <= check.measured["z"].max()
    panel = Panel("on the axis", "z / D", "nozzle speed / speed",
                  (result.z[shown] / diameter, check.keys["speed"] / result.fields["velocity_z"][shown, 0]),
                  (check.measured["z"], check.measured["value"]))
    return against_figure(check, float(1 / slope), panel)


def radiated_heat(check: Check, solve: Solve, refine: float) -> Comparison:
    """All the radiation that leaves the gas, in units of `unit`."""
    return against_figure(check, solve(f"mesh.refine={refine}").radiated / check.keys["unit"])


def boundary_temperature(check: Check, solve: Solve, refine: float) -> Comparison:
    """Of the gas that passes `boundary`; the error is in kelvin."""
    figure = solve(f"mesh.refine={refine}").boundaries[check.keys["boundary"]]["temperature"]
    return Comparison(figure - check.keys["measured"], figure)


def wall_flux(check: Check, solve: Solve, refine: float) -> Comparison:
    """The flux into the side wall at `z`, in units of `unit`; its whole profile is drawn."""
    axial = solve(f"mesh.refine={refine}").table("axial")
    computed = (axial["z"], axial["q_wall"] / check.keys["unit"])
    measured = (check.measured["z"], check.measured["value"])
    figure, expected = (float(numpy.interp(check.keys["z"], *curve)) for curve in (computed, measured))
    return Comparison(figure / expected - 1, figure, [Panel(check.keys["label"], "z, m", "flux", computed, measured)])


METHODS: dict[str, Callable[[Check, Solve, float], Comparison]] = {
    "axis-profile": axis_profile,
    "axis-peak": axis_peak,
    "flame-length": flame_length,
    "traverses": traverses,
    "pipe-friction": pipe_friction,
    "wall-cell-sweep": wall_cell_sweep,
    "jet-spread": jet_spread,
    "jet-decay": jet_decay,
    "radiated-heat": radiated_heat,
    "boundary-temperature": boundary_temperature,
    "wall-flux": wall_flux,
}
