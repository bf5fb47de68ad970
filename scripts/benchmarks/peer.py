"""kilnflow beside OpenFOAM, on the same meshes and models."""

import json
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

from benchmarks.runs import KILN, BenchmarkError, Result, check_memory, compare_speed, run_kilnflow, show

CELLS_Z, CELLS_R = 200, 40


@dataclass(frozen=True)
class Figure:
    label: str
    peer_key: str
    value: Optional[float]
    tolerance: float
    unit: str = "%"  # of the tolerance; any other makes it absolute


def jet_figures(result: Result) -> list[Figure]:
    # The peer's pressure is kinematic, and the case's density is 1 kg/m3.
    rise = result.summary["boundaries"]["exit"]["pressure"] - result.axial["p_mean"][0]
    return [
        Figure("pressure rise, Pa", "pressure_rise_m2_s2", rise, 1.5),
        Figure("axis speed at 8 m, m/s", "u_axis_8m", result.at("u_axis", 8.0), 1.0),
    ]


def kiln_figures(result: Result) -> list[Figure]:
    boundaries = result.summary["boundaries"]
    wall_heat = boundaries["lining"]["heat_convective"] + boundaries["lining"]["heat_radiative"]
    return [
        Figure("wall heat, MW", "wall_heat_MW", 1e-6 * wall_heat, 1.0),
        Figure("exit temperature, K", "outlet_T_K", boundaries["exit"]["temperature"], 5.0, "K"),
        *(Figure(f"axis at {z} m, K", f"T_axis_{z}m", result.at("T_axis", z), 3.0) for z in (5, 10, 20, 30, 45)),
        Figure("flame length, m", "flame_length_m", result.summary["flame"]["length"], 8.0),
    ]


@dataclass(frozen=True)
class Problem:
    case: str
    speed_targets: dict[int, float]  # by mesh.refine
    figures: Callable[[Result], list[Figure]]


PROBLEMS = {
    "jet": Problem("jet.yaml", {1: 3.0, 2: 10.0}, jet_figures),
    "kiln": Problem(KILN, {1: 30.0, 2: 50.0}, kiln_figures),
}


def run_peer(script: Path, name: str, refine: int, repeats: int) -> dict[str, Any]:
    command = [sys.executable, str(script), name, f"--repeats={repeats}"]
    command += [f"--nz={refine * CELLS_Z}", f"--nr={refine * CELLS_R}"]
    process = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if process.returncode != 0:
        raise BenchmarkError(f"{' '.join(command)} failed or did not settle\n{process.stdout}")
    report: dict[str, Any] = json.loads(process.stdout)
    return report


def compare_figure(figure: Figure, peer: Optional[float]) -> bool:
    target = f"within {figure.tolerance:g} {figure.unit}"
    if figure.value is None or peer is None:
        show(f"  {figure.label}", str(figure.value), str(peer), "", target, False)
        return False
    difference = (figure.value - peer) * (100.0 / abs(peer) if figure.unit == "%" else 1.0)
    met = abs(difference) <= figure.tolerance
    show(f"  {figure.label}", f"{figure.value:.5g}", f"{peer:.5g}", f"{difference:+.2f} {figure.unit}", target, met)
    return met


def benchmark_beside_peer(name: str, refine: int, script: Path, repeats: int, folder: Path) -> bool:
    problem = PROBLEMS[name]
    print()
    show(f"{name}, {refine * CELLS_Z} x {refine * CELLS_R}", "kilnflow", "OpenFOAM", "", "target")
    peer = run_peer(script, name, refine, repeats if refine == 1 else 1)  # a fine run takes minutes
    settings = [f"mesh.refine={refine}"]
    run_kilnflow(problem.case, folder, settings)  # fills the file cache, as the peer's monitored run does for it
    costs = [run_kilnflow(problem.case, folder, settings) for _ in range(repeats)]
    result = Result(folder)
    if result.summary["cells"] != peer["cells"]:
        raise BenchmarkError(f"{problem.case} has {result.summary['cells']} cells and the peer {peer['cells']}")

    show("  iterations", str(result.summary["iterations"]), str(peer["iterations"]))
    show("  peak memory, MiB", f"{max(cost.peak_bytes for cost in costs) / 2**20:.0f}", f"{peer['peak_rss_mb']:.0f}")
    wall, cpu = statistics.median(cost.wall for cost in costs), statistics.median(cost.cpu for cost in costs)
    verdicts = [
        compare_speed("wall time, s", wall, peer["wall_s"], problem.speed_targets[refine]),
        compare_speed("CPU time, s", cpu, peer["cpu_s"], problem.speed_targets[refine]),
        *(compare_figure(figure, peer["results"][figure.peer_key]) for figure in problem.figures(result)),
    ]
    if refine == 1:
        verdicts.append(check_memory(problem.case, folder))
    return all(verdicts)
