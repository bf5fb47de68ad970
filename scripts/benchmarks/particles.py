"""The cost of flames of solid fuel against that of a gas flame in the same kiln, and against Code_Saturne."""

from pathlib import Path
from typing import Sequence

from benchmarks.runs import BARE, NOT_CONVERGED, Result, compare_cost, compare_speed, run_kilnflow, show
from benchmarks.saturne import run_saturne

EXAMPLE = "coal-kiln.yaml"
NO_WASTE = ["boundaries.waste-air.carries=null", "fuels.waste=null"]
COAL = [*NO_WASTE, "boundaries.coal-air.carries={coal: {firing-rate: 60 MW}}"]
GAS = [*NO_WASTE, "boundaries.coal-air.carries=null", "boundaries.coal-air.gas=CH4",
       "boundaries.coal-air.velocity=null", "boundaries.coal-air.firing-rate=60 MW"]
COAL_TARGET = 2.5
EXAMPLE_TARGET = 4.0
MORE_BYTES_TARGET = 1500.0
PEER_TARGET = 50.0
PEER_ITERATIONS = 900
PROBES = (5, 10, 20, 30, 45)  # m along the axis


def cost_per_cell(settings: Sequence[str], repeats: int, folder: Path) -> tuple[float, float]:
    """The processor time in ms, and the bytes."""
    libraries = run_kilnflow(EXAMPLE, folder, [*settings, *BARE], (0, NOT_CONVERGED)).peak_bytes
    best = min((run_kilnflow(EXAMPLE, folder, settings) for _ in range(repeats)), key=lambda run: run.cpu)
    summary = Result(folder).summary
    print(f"  {summary['cells']} cells, {summary['iterations']} iterations, {best.cpu:.1f} s", flush=True)
    return 1e3 * best.cpu / summary["cells"], (best.peak_bytes - libraries) / summary["cells"]


def benchmark_particles(repeats: int, folder: Path) -> bool:
    print()
    firings: list[list[str]] = [GAS, COAL, []]
    gas, coal, example = (cost_per_cell(settings, repeats, folder) for settings in firings)
    show("CPU time per cell", "solid", "gas", "", "target")
    verdicts = [compare_cost("one pulverised coal, ms", coal[0], gas[0], COAL_TARGET),
                compare_cost(f"{EXAMPLE}, ms", example[0], gas[0], EXAMPLE_TARGET),
                coal[1] - gas[1] <= MORE_BYTES_TARGET]
    show("memory per cell, B", f"{coal[1]:.0f}", f"{gas[1]:.0f}", "", f"{MORE_BYTES_TARGET:g} more", verdicts[-1])
    return all(verdicts)


def benchmark_beside_saturne(repeats: int, folder: Path) -> bool:
    import h5py  # type: ignore[import]  # the script may have had to install it

    print()
    cpu = min(run_kilnflow("coal-benchmark.yaml", folder).cpu for _ in range(repeats))
    result = Result(folder)
    with h5py.File(folder / "fields.h5") as fields:
        z, r = (fields["mesh"][name][()].tolist() for name in "zr")
    probes = [(float(position), 0.5 * r[1]) for position in PROBES]
    peer = run_saturne(folder / "peer", z, r, result.summary["fuels"]["coal"]["sizes"], probes, PEER_ITERATIONS)
    needed = peer.iterations_needed()
    show(f"coal, {len(z) - 1} x {len(r) - 1}", "kilnflow", "Saturne", "", "target")
    show("  iterations", str(result.summary["iterations"]), str(needed))
    for position, temperature in zip(PROBES, peer.final()):
        show(f"  axis at {position} m, K", f"{result.at('T_axis', position):.0f}", f"{temperature:.0f}")
    return compare_speed("CPU time, s", cpu, peer.cpu * needed / PEER_ITERATIONS, PEER_TARGET)
