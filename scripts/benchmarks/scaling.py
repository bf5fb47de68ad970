"""How the cost grows with the cells and falls with the ranks."""

import math
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from benchmarks.runs import CHEAPEST_MODELS, KILN, ROOT, Result, compare_cost, compare_speed, run_kilnflow, show

KILN_3D = "kiln-3d.yaml"
LARGE = ["mesh.refine=2", "mesh.theta.cells=64", "domain.gravity=9.81 m/s2", "domain.rotation=3 rpm"]
GROWTH_TARGET = 24.0
TWO_RANKS_TARGET = 1.7
ITERATIONS_TARGET = 1.2
LARGE_BYTES_PER_CELL_TARGET = 1000.0

# The run that is estimated, with a rank's block as kilnflow would cut it, and the network that is assumed.
HUGE_CELLS = {"z": 1600, "r": 250, "theta": 250}
HUGE_PIECES = {"z": 250, "theta": 4}
LATENCY = 2e-6  # s
LINK_BANDWIDTH = 1e9  # B/s for each rank


@dataclass(frozen=True)
class Task:
    seconds: float
    calls: int
    megabytes: float


def read_profile(output: str) -> dict[str, Task]:
    table = output[output.rindex("\nProfile"):]
    rows = re.findall(r"^  (\S.*?) +([\d.]+) +[\d.]+ % +(\d+)(?: +([\d.]+))?", table, re.M)
    return {name: Task(float(seconds), int(calls), float(size or 0.0)) for name, seconds, calls, size in rows}


def benchmark_growth(repeats: int, folder: Path) -> bool:
    """The runs take turns, so that a change in the machine's load touches all alike."""
    verdicts = []
    for case in (KILN, "jet.yaml"):
        print()
        show(f"{case}, best of {repeats}", "refine 4", "refine 1", "", "target")
        seconds: dict[int, list[float]] = {4: [], 1: []}
        iterations = {}
        for _ in range(repeats):
            for refine, times in seconds.items():
                run_kilnflow(case, folder, [f"mesh.refine={refine}"])
                summary = Result(folder).summary
                times.append(summary["seconds"]["solve"])
                iterations[refine] = str(summary["iterations"])
        show("  iterations", iterations[4], iterations[1])
        verdicts.append(compare_cost("solve time, s", min(seconds[4]), min(seconds[1]), GROWTH_TARGET))
    output = run_kilnflow(KILN, folder, ["mesh.refine=4"], flags=["--profile"]).output
    print(output[output.rindex("\nProfile"):], end="")
    return all(verdicts)


def benchmark_ranks(repeats: int, folder: Path) -> bool:
    """The timed runs take turns, so that a change in the machine's load touches all alike."""
    print()
    show(f"ranks, best of {repeats}", "several", "one", "", "target")
    verdicts = []
    for case, counts in ((KILN, [1, 8]), (KILN_3D, [1, 2] * repeats + [8])):
        print(case)
        seconds: dict[int, list[float]] = {}
        iterations = {}
        settings = CHEAPEST_MODELS if case == KILN_3D else []
        for ranks in counts:
            seconds.setdefault(ranks, []).append(run_kilnflow(case, folder, settings, ranks=ranks).wall)
            iterations[ranks] = Result(folder).summary["iterations"]
        if 2 in seconds:
            verdicts.append(compare_speed("wall time on 2, s", min(seconds[2]), min(seconds[1]), TWO_RANKS_TARGET))
        verdicts.append(compare_cost("iterations on 8", iterations[8], iterations[1], ITERATIONS_TARGET))
    return all(verdicts)


def estimate_efficiency(seconds_per_cell: float, folder: Path) -> None:
    """Counts a rank's messages in a small run that is cut both ways, and scales their bytes by the area of the cuts.
    `seconds_per_cell` is for one iteration of a large mesh, with its share of the coarser ones."""
    cells, pieces = {"z": 200, "r": 40, "theta": 16}, {"z": 4, "theta": 2}
    settings = [f"mesh.theta.cells={cells['theta']}", f"mesh.ranks.theta={pieces['theta']}"]
    output = run_kilnflow(KILN, folder, settings, ranks=math.prod(pieces.values()), flags=["--profile"]).output
    iterations = Result(folder).summary["iterations"]
    profile = read_profile(output)
    halos, reductions = profile["halo exchanges"], profile["reductions"]

    def area_of_cuts(size: dict[str, int], cut: dict[str, int]) -> float:
        return size["r"] * sum(size[direction] / cut[direction] for direction in cut)

    ranks = math.prod(HUGE_PIECES.values())
    work = seconds_per_cell * math.prod(HUGE_CELLS.values()) / ranks
    size = 1e6 * halos.megabytes / iterations * area_of_cuts(HUGE_CELLS, HUGE_PIECES) / area_of_cuts(cells, pieces)
    # Each time the multigrid halves its ranks, those left have about six layers again, and the others wait.
    layers = HUGE_CELLS["z"] / HUGE_PIECES["z"]
    solvers = profile["multigrid cycles"].seconds + profile["pressure and radiation solvers"].seconds
    talking = halos.seconds + profile["waiting for halos"].seconds + reductions.seconds
    computing = sum(task.seconds for task in profile.values()) - talking
    waits = {
        "latency of halos": LATENCY * halos.calls / iterations,
        "bytes of halos": size / LINK_BANDWIDTH,
        "reductions": 2.0 * math.log2(ranks) * LATENCY * reductions.calls / iterations,
        "coarsest grids": work * solvers / computing * math.log2(HUGE_PIECES["z"]) * 6.0 / (2.0 * layers),
    }
    print(f"\nESTIMATE for {math.prod(HUGE_CELLS.values()):,} cells on {ranks:,} ranks, in ms for each iteration")
    print(f"  counted: {halos.calls / iterations:.0f} exchanges and {reductions.calls / iterations:.0f} reductions; "
          f"scaled: {1e-6 * size:.0f} MB")
    for label, seconds in {"work": work, **waits}.items():
        show(f"  {label}", f"{1e3 * seconds:.1f}", "")
    show("  efficiency", f"{100.0 * work / (work + sum(waits.values())):.0f} %", "")


def benchmark_large(folder: Path) -> bool:
    print()
    show("two million cells", "", "", "", "target")
    cost = run_kilnflow(KILN, folder, LARGE)
    summary = Result(folder).summary
    show("  cells", str(summary["cells"]), "")
    show("  iterations", str(summary["iterations"]), "")
    show("  wall time, s", f"{cost.wall:.0f}", "")
    size = cost.peak_bytes / summary["cells"]
    met: bool = size <= LARGE_BYTES_PER_CELL_TARGET
    show("  peak memory per cell, B", f"{size:.0f}", "", "", f"at most {LARGE_BYTES_PER_CELL_TARGET:g}", met)
    estimate_efficiency(summary["seconds"]["solve"] / summary["iterations"] / summary["cells"], folder)
    return met


def benchmark_others(repeats: int, folder: Path) -> bool:
    """The random furnaces and the cement line."""
    furnaces = subprocess.run([str(ROOT / "scripts/random-furnaces")], stdout=subprocess.PIPE, text=True)
    print(f"\n  random furnaces: {furnaces.stdout.splitlines()[-1]}")
    seconds = []
    for repeat in range(repeats):
        line = folder / f"line-{repeat}"
        run_kilnflow("cement-line.yaml", line)
        seconds.append(Result(line).summary["seconds"]["solve"])
    print(f"  cement line: {min(seconds):.2f} s of solving")
    return furnaces.returncode == 0
