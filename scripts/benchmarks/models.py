"""The cost of the detailed models and of three dimensions, against that of the grey P1 benchmark kiln."""

from pathlib import Path

from benchmarks.runs import (
    BARE, BYTES_PER_CELL_TARGET, KILN, NOT_CONVERGED, Cost, Result, check_memory, compare_cost, run_kilnflow, show,
)

PDF = ["models.combustion=equilibrium-pdf"]
DETAILED = [*PDF, "models.radiation={model: discrete-ordinates, absorption: wsgg}", "models.nox=thermal"]
THREE_DIMENSIONS_TARGET = 3.0
RING_ITERATIONS_TARGET = 1.5
TABLE_TARGET = 0.5
DETAILED_TARGET = 5.0
DETAILED_BYTES_PER_CELL_TARGET = 3000.0


def benchmark_models(repeats: int, folder: Path) -> bool:
    """The runs take turns, so that a change in the machine's load touches all alike."""
    print()
    show(f"models, best of {repeats}", "", "grey P1", "", "target")
    run_kilnflow(KILN, folder)  # fills the file cache
    variants: dict[str, list[str]] = {"grey": [], "detailed": DETAILED, "bare": BARE, "bare with table": [*BARE, *PDF]}
    costs: dict[str, list[Cost]] = {name: [] for name in variants}
    iterations = {}
    for _ in range(repeats):
        for name, settings in variants.items():
            codes = (0, NOT_CONVERGED) if name.startswith("bare") else (0,)
            costs[name].append(run_kilnflow(KILN, folder, settings, codes))
            iterations[name] = str(Result(folder).summary["iterations"])
    # The table's cost is a small difference, which the noise of a median would swamp.
    wall = {name: min(cost.wall for cost in runs) for name, runs in costs.items()}
    cpu = {name: min(cost.cpu for cost in runs) for name, runs in costs.items()}

    clocks = {"wall": wall, "CPU": cpu}
    print("the PDF's table")
    verdicts = [
        compare_cost(f"{clock} time, s", times["bare with table"] - times["bare"], times["grey"], TABLE_TARGET)
        for clock, times in clocks.items()
    ]
    print("ordinates, WSGG, PDF and NO")
    show("  iterations", iterations["detailed"], iterations["grey"])
    for clock, times in clocks.items():
        verdicts.append(compare_cost(f"{clock} time, s", times["detailed"], times["grey"], DETAILED_TARGET))
    verdicts.append(check_memory(KILN, folder, DETAILED, DETAILED_BYTES_PER_CELL_TARGET))
    return all(verdicts)


def benchmark_three_dimensions(repeats: int, folder: Path) -> bool:
    """Whole runs of the 3-D kiln, and of the two axisymmetric ones: with the same models, and the first example."""
    print()
    show("three dimensions, CPU time per cell", "3-D", "other", "", "target")
    large = run_kilnflow("kiln-3d.yaml", folder)
    cells = Result(folder).summary["cells"]
    verdicts = []
    for case in (KILN, "kiln.yaml"):
        cpu = min(run_kilnflow(case, folder).cpu for _ in range(repeats))
        by_cell = 1e3 * cpu / Result(folder).summary["cells"]
        verdicts.append(compare_cost(f"{case}, ms", 1e3 * large.cpu / cells, by_cell, THREE_DIMENSIONS_TARGET))

    libraries = run_kilnflow(KILN, folder, BARE, (0, NOT_CONVERGED)).peak_bytes
    growth = (large.peak_bytes - libraries) / cells
    verdicts.append(growth <= BYTES_PER_CELL_TARGET)
    show("  memory per cell, B", f"{growth:.0f}", "", "", f"at most {BYTES_PER_CELL_TARGET:g}", verdicts[-1])
    iterations = []
    for theta_cells in (8, 1):
        run_kilnflow(KILN, folder, [f"mesh.theta.cells={theta_cells}"])
        iterations.append(Result(folder).summary["iterations"])
    verdicts.append(compare_cost("iterations, 8 in theta", iterations[0], iterations[1], RING_ITERATIONS_TARGET))
    return all(verdicts)
