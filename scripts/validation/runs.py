"""Runs the program on a case, and reads the results."""

import json
import shutil
import subprocess
from pathlib import Path
from typing import Sequence

import h5py  # type: ignore[import]
import numpy

from .manifest import Array, BadInput, Manifest


class Result:
    """A solution whose fields are averaged around the axis, and so are shaped (z, r)."""

    def __init__(self, folder: Path) -> None:
        summary = json.loads((folder / "summary.json").read_text())
        self.converged: bool = summary["status"] == "converged"
        self.cells: int = summary.get("cells", 0)
        self.folder = folder
        if not self.cells:  # units alone
            return
        self.boundaries: dict[str, dict[str, float]] = summary["boundaries"]
        self.radiated: float = sum(part.get("heat_radiative", 0.0) for part in summary["boundaries"].values())
        self.flame_length: float = summary.get("flame", {}).get("length") or numpy.nan
        with h5py.File(folder / "fields.h5") as file:
            arcs = numpy.diff(file["mesh/theta"][()])
            self.fields: dict[str, Array] = {
                name: numpy.average(values, axis=1, weights=arcs) for name, values in file["fields"].items()}
            self.z_faces: Array = file["mesh/z"][()]
            self.r_faces: Array = file["mesh/r"][()]
        self.z: Array = 0.5 * (self.z_faces[1:] + self.z_faces[:-1])
        self.r: Array = 0.5 * (self.r_faces[1:] + self.r_faces[:-1])

    def sample(self, field: str, z: Array, r: Array) -> Array:
        """Linear between the centres of the cells."""
        along_z = numpy.array([numpy.interp(z, self.z, line) for line in self.fields[field].T])
        return numpy.array([numpy.interp(radius, self.r, line) for radius, line in zip(r, along_z.T)])

    def table(self, name: str) -> dict[str, Array]:
        header, *rows = (line.split(",") for line in (self.folder / f"{name}.csv").read_text().splitlines())
        return dict(zip(header, numpy.array(rows, dtype=float).T))

    def section_mean(self, field: str) -> Array:
        means: Array = self.fields[field] @ numpy.diff(self.r_faces**2) / self.r_faces[-1] ** 2
        return means


class Runner:
    """Solves one case with any settings, each set of them once."""

    def __init__(self, program: Path, manifest: Manifest, folder: Path, settings: Sequence[str]) -> None:
        self.program = program.resolve()
        self.settings = settings
        self.derived_fields = manifest.derived_fields
        self.folder = folder / manifest.case.stem
        self.results: dict[tuple[str, ...], Result] = {}
        if not manifest.case.is_file():
            raise BadInput(f"{manifest.case} does not exist")
        self.folder.mkdir(parents=True, exist_ok=True)
        self.case = shutil.copy(manifest.case, self.folder)  # beside its inlet profiles
        for name, columns in manifest.inlet_profiles.items():
            rows = numpy.column_stack(list(columns.values()))
            numpy.savetxt(self.folder / name, rows, fmt="%.8g", delimiter=",", header=",".join(columns), comments="")

    def solve(self, *settings: str) -> Result:
        if settings not in self.results:
            out = self.folder / str(len(self.results))
            options = [word for setting in (*settings, *self.settings) for word in ("--set", setting)]
            command = [str(self.program), "run", str(self.case), "--out", str(out), *options]
            process = subprocess.run(command, capture_output=True, text=True)
            if process.returncode not in (0, 3, 4):  # 3 and 4 leave results, marked as not converged
                raise BadInput(f"{' '.join(command)} ended with code {process.returncode}:\n{process.stderr}")
            result = self.results[settings] = Result(out)
            for name, weights in self.derived_fields.items():
                result.fields[name] = numpy.sum([share * result.fields[part] for part, share in weights.items()], 0)
        return self.results[settings]
