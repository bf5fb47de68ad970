"""The ways to compare a single particle or drop, the unit `particle`, with measurements in time."""

import numpy

from .kilns import rms
from .manifest import Array, Check
from .methods import Comparison, Panel, Solve


def history(check: Check, solve: Solve) -> tuple[Array, Array, Array]:
    """The computed times and values, and the measured values. They are raised to `power` and to `raised`."""
    table = solve().table(f"{check.keys['unit']}-history")
    power = check.keys.get("power", 1)
    return table["time"], table[check.keys["column"]] ** power, check.measured["value"] ** check.keys.get("raised", 1)


def panel(check: Check, time: Array, line: Array, measured: Array) -> Panel:
    shown = time <= 1.1 * check.measured["time"][-1]
    return Panel(check.keys["title"], "t, s", check.keys["label"], (time[shown], line[shown]),
                 (check.measured["time"], measured))


def in_time(check: Check, solve: Solve, _: float) -> Comparison:
    """The rms difference of a `column` of the history of a `unit`."""
    time, line, measured = history(check, solve)
    error = rms(numpy.interp(check.measured["time"], time, line) - measured)
    return Comparison(error, panels=[panel(check, time, line, measured)])


def rate_in_time(check: Check, solve: Solve, _: float) -> Comparison:
    """Its mean slope, between the measured value at the time `from` and the last one."""
    time, line, measured = history(check, solve)
    late = check.measured["time"] >= check.keys.get("from", 0.0)
    slope, offset = numpy.polyfit(check.measured["time"][late], measured[late], 1)
    levels = offset + slope * check.measured["time"][late][[0, -1]]
    first, last = numpy.interp(-levels, -line, time)
    computed = (levels[1] - levels[0]) / (last - first)
    return Comparison(float(computed / slope - 1), panels=[panel(check, time, line, measured)])


PARTICLE_METHODS = {"in-time": in_time, "rate-in-time": rate_in_time}
