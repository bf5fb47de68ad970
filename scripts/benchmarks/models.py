"""The cost of the default models against that of the cheapest, and the cost of three dimensions."""

from pathlib import Path

from benchmarks.runs import (
    BARE, BYTES_PER_CELL_TARGET, CHEAPEST_MODELS, KILN, NOT_CONVERGED, Cost, Result, check_memory, compare_cost,
    run_kilnflow, show,
)

EXAMPLE = "kiln.yaml"
DEFAULTS = ["models=null"]
CHEAPEST = [*CHEAPEST_MODELS, "units.kiln.convection=trubaev", "units.kiln.contact=200"]
THREE_DIMENSIONS_TARGET = 3.0
RING_ITERATIONS_TARGET = 1.5
DEFAULTS_TARGET = 2.5
DEFAULTS_BYTES_PER_CELL_TARGET = 3000.0


def benchmark_models(repeats: int, folder: Path) -> bool:
    """The runs take turns, so that a change in the machine's load touches all alike."""
    print()
    show(f"{EXAMPLE}, best of {repeats}", "defaults", "cheapest", "", "target")
    run_kilnflow(EXAMPLE, folder)  # fills the file cache
    defaults: list[Cost] = []
    cheapest: list[Cost] = []
    for _ in range(repeats):
        defaults.append(run_kilnflow(EXAMPLE, folder, DEFAULTS))
        cheapest.append(run_kilnflow(EXAMPLE, folder, CHEAPEST))
    return all([
        compare_cost("wall time, s", min(run.wall for run in defaults), min(run.wall for run in cheapest),
                     DEFAULTS_TARGET),
        compare_cost("CPU time, s", min(run.cpu for run in defaults), min(run.cpu for run in cheapest),
                     DEFAULTS_TARGET),
        check_memory(EXAMPLE, folder, DEFAULTS, DEFAULTS_BYTES_PER_CELL_TARGET),
    ])


def benchmark_three_dimensions(repeats: int, folder: Path) -> bool:
    """Whole runs of the 3-D kiln on the cheapest models, and of two axisymmetric ones: with those, and on defaults."""
    print()
    show("three dimensions, CPU time per cell", "3-D", "other", "", "target")
    large = run_kilnflow("kiln-3d.yaml", folder, CHEAPEST_MODELS)
    cells = Result(folder).summary["cells"]
    verdicts = []
    for case in (KILN, EXAMPLE):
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
