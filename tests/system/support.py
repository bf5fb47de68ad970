"""Runs the real executable, on any number of ranks, and reads what it wrote."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy

ROOT = Path(__file__).resolve().parents[2]
KILNFLOW = os.environ.get("KILNFLOW", str(ROOT / "build/kilnflow"))
MPIEXEC = os.environ.get("KILNFLOW_MPIEXEC", "mpirun")
JET = ROOT / "cases/jet.yaml"
KILN = ROOT / "cases/kiln-benchmark.yaml"
COARSE = "mesh.refine=0.25"  # 50 by 10 cells for either case
HANG_SECONDS = 1500 if "KILNFLOW_SANITIZED" in os.environ else 240

# Open MPI refuses to run as root and to oversubscribe unless told to. Waiting ranks yield, since they share cores.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_pml": "ob1",
}


@dataclass
class Outcome:
    code: int
    stdout: str
    stderr: str

    @property
    def output(self) -> str:
        return self.stdout + self.stderr


def launch(command: list, ranks: int = 1, environment: dict | None = None, **options) -> Outcome:
    """One rank is started directly, as a user would. Other options go to subprocess.Popen."""
    words = [str(word) for word in command]
    variables = {**os.environ, **(environment or {})}
    if ranks > 1:
        words = [MPIEXEC, "-np", str(ranks), *words]
        variables = {**MPI_ENVIRONMENT, **variables}
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(words, env=variables, **streams, **options) as process:
        try:
            stdout, stderr = process.communicate(timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            process.terminate()  # unlike a kill, this lets mpirun end its ranks
            raise
    return Outcome(process.returncode, stdout.decode(), stderr.decode())


def set_options(*settings: str) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not JSON")


class Result:
    """A folder of results."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    @property
    def summary(self) -> dict:
        return json.loads((self.folder / "summary.json").read_text(), parse_constant=refuse_constant)

    @property
    def fields(self) -> dict[str, numpy.ndarray]:
        return self.group("fields")

    @property
    def faces(self) -> dict[str, numpy.ndarray]:
        return self.group("mesh")

    def group(self, name: str) -> dict[str, numpy.ndarray]:
        with h5py.File(self.folder / "fields.h5") as file:
            return {key: dataset[()] for key, dataset in file[name].items()}

    def table(self, name: str) -> dict[str, numpy.ndarray]:
        with (self.folder / name).open(newline="") as file:
            header, *rows = csv.reader(file)
        return dict(zip(header, numpy.array(rows, dtype=float).T, strict=True))

    def files(self) -> dict[str, bytes]:
        paths = (path for path in self.folder.rglob("*") if path.is_file())
        return {str(path.relative_to(self.folder)): path.read_bytes() for path in paths}


class SystemTest(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="kilnflow-test-")))

    def kilnflow(self, *words, ranks: int = 1, code: int = 0, **options) -> Outcome:
        outcome = launch([KILNFLOW, *words], ranks, cwd=self.folder, **options)
        self.assertEqual(outcome.code, code, outcome.output)
        return outcome

    def solve(self, case: Path, *settings: str, ranks: int = 1, code: int = 0, out: str = "out") -> Result:
        self.kilnflow("run", case, "--out", out, "--overwrite", *set_options(*settings), ranks=ranks, code=code)
        return Result(self.folder / out)

    def assert_once(self, text: str, output: str) -> None:
        self.assertEqual(output.count(text), 1, f"{text!r} in:\n{output}")

    def assert_folder_holds(self, *names: str) -> None:
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), sorted(names))
