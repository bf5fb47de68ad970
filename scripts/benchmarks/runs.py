"""Run kilnflow, read its results, and print figures against their targets."""

import csv
import json
import os
import subprocess
import tempfile
import time
from bisect import bisect
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Sequence

ROOT = Path(__file__).resolve().parent.parent.parent
KILN = "kiln-benchmark.yaml"
NOT_CONVERGED = 3
BYTES_PER_CELL_TARGET = 1500.0
BYTES_PER_CELL_FLOOR = 64.0  # the fields alone take more
# So few cells that only what is done once, whatever the mesh, takes any time.
CHEAPEST_MODELS = [  # those of the benchmark kiln
    "models={turbulence: k-epsilon, combustion: eddy-dissipation, radiation: {model: p1, absorption: grey}}",
]
BARE = ["mesh.refine=0.1", "solver.max-iterations=1"]
# Open MPI refuses to run as root, as in containers, and to oversubscribe unless told to.
LAUNCH = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
          "OMPI_MCA_rmaps_base_oversubscribe": "1"}


class BenchmarkError(Exception):
    pass


@dataclass(frozen=True)
class Cost:
    wall: float  # s
    cpu: float  # s
    peak_bytes: int
    output: str


class Result:
    def __init__(self, folder: Path) -> None:
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_text())
        with (folder / "axial.csv").open(newline="") as table:
            rows = list(csv.DictReader(table))
        self.axial = {name: [float(row[name]) for row in rows] for name in rows[0]}

    def at(self, column: str, position: float) -> float:
        """Linear between cell centres, as the peer does it."""
        z, values = self.axial["z"], self.axial[column]
        after = bisect(z, position)
        share = (position - z[after - 1]) / (z[after] - z[after - 1])
        return values[after - 1] + share * (values[after] - values[after - 1])


def run_kilnflow(
    case: str, folder: Path, settings: Sequence[str] = (), codes: Sequence[int] = (0,), ranks: int = 1,
    flags: Sequence[str] = (),
) -> Cost:
    command = ["mpirun", "-np", str(ranks)] if ranks > 1 else []
    command += [str(ROOT / "build/kilnflow"), "run", str(ROOT / "cases" / case), "--out", str(folder)]
    command += ["--overwrite", *flags, *(f"--set={setting}" for setting in settings)]
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log, env={**LAUNCH, **os.environ})
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read()
    if process.returncode not in codes:
        raise BenchmarkError(f"{' '.join(command)} ended with code {process.returncode}:\n{output}")
    return Cost(wall, usage.ru_utime + usage.ru_stime, 1024 * usage.ru_maxrss, output)


def show(label: str, ours: str, other: str, comparison: str = "", target: str = "", met: Optional[bool] = None) -> None:
    verdict = "" if met is None else "met" if met else "MISSED"
    print(f"{label:<28}{ours:>10}{other:>10}{comparison:>12}{target:>14}  {verdict}".rstrip(), flush=True)


def compare_speed(label: str, ours: float, other: float, target: float) -> bool:
    met = other >= target * ours
    show(f"  {label}", f"{ours:.3f}", f"{other:.3f}", f"{other / ours:.1f} times", f"{target:g} times", met)
    return met


def compare_cost(label: str, cost: float, other: float, target: float) -> bool:
    met = cost <= target * other
    show(f"  {label}", f"{cost:.3f}", f"{other:.3f}", f"{cost / other:.2f} times", f"at most {target:g}", met)
    return met


def check_memory(
    case: str, folder: Path, models: Sequence[str] = (), target: float = BYTES_PER_CELL_TARGET
) -> bool:
    """The growth between two meshes leaves out what the libraries take. All is allocated before the iterations."""
    peaks, cells = [], []
    for refine in (1, 4):
        settings = [*models, f"mesh.refine={refine}", "solver.max-iterations=10"]
        peaks.append(run_kilnflow(case, folder, settings, codes=(0, NOT_CONVERGED)).peak_bytes)
        cells.append(Result(folder).summary["cells"])
    growth: float = (peaks[1] - peaks[0]) / (cells[1] - cells[0])
    met = BYTES_PER_CELL_FLOOR <= growth <= target
    show("  memory per added cell, B", f"{growth:.0f}", "", "", f"at most {target:g}", met)
    if growth < BYTES_PER_CELL_FLOOR:
        print("  That is too little to be true: something other than the cells sets the peak.")
    return met
