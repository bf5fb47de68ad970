"""What scripts/check-paraview does once it has ParaView: check.py FOLDER PVBATCH..."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy
from PIL import Image

from support import KILN, KILNFLOW, ROOT, Result, launch, set_options

COARSE_3D = ["mesh.refine=0.3", "mesh.theta.cells=14"]
# Each with the ways to cut it among three ranks.
CASES = {
    "axisymmetric": (KILN, ["mesh.refine=0.5"], ["mesh.ranks.r=1", "mesh.ranks.r=3"]),
    "sector": (KILN, ["mesh.refine=0.25", "mesh.theta={cells: 6, sector: 90 deg}"], ["mesh.ranks.theta=3"]),
    "3d": (ROOT / "cases/kiln-3d.yaml", COARSE_3D, ["mesh.ranks.theta=1", "mesh.ranks.theta=3"]),
}
VISIBLE = 12  # of 255; the solutions themselves differ by their tolerance
MOST_PIXELS = 50  # the flame front may move by one; a seam has hundreds


def outer_area(result: Result) -> float:
    """Of the gas, from the faces of its cells. A seam would add its own area twice."""
    z, r, theta = (result.faces[name] for name in ("z", "r", "theta"))
    gas = result.fields.get("blocked", 0 * result.fields["pressure"]) == 0
    height, width, angle = numpy.diff(z)[:, None, None], numpy.diff(r), numpy.diff(theta)[:, None]
    if len(theta) == 2:
        return (gas * height * width).sum()

    def edges(axis: int):
        return numpy.diff(gas, axis=axis, prepend=False, append=False)

    sides = gas != numpy.roll(gas, 1, axis=1) if numpy.isclose(theta[-1], 2 * numpy.pi) else edges(1)
    return ((edges(0) * numpy.diff(r**2) * numpy.sin(angle) / 2).sum() + (sides * height * width).sum() +
            (edges(2) * height * 2 * r * numpy.sin(angle / 2)).sum())


def render(case: Path, settings: list[str], ranks: int, folder: Path, pvbatch: list[str]) -> dict[str, numpy.ndarray]:
    outcome = launch([KILNFLOW, "run", case, "--out", folder, *set_options(*settings)], ranks)
    if outcome.code != 0:
        sys.exit(outcome.output)
    for words in ([ROOT / "scripts/paraview-pictures.py", folder, "--width", "1000"],
                  [Path(__file__).with_name("as_opened.py"), folder]):
        done = subprocess.run([*pvbatch, *words], capture_output=True, text=True, timeout=600)
        if done.returncode != 0 or done.stderr:
            sys.exit(f"{words[0]} on {folder}:\n{done.stdout}{done.stderr}")
    return {path.stem: numpy.asarray(Image.open(path).convert("RGB"), dtype=int)
            for path in sorted(folder.glob("pictures/*.png"))}


def main() -> int:
    work, pvbatch = Path(sys.argv[1]), sys.argv[2:]
    shutil.rmtree(work, ignore_errors=True)
    faults = 0
    for name, (case, settings, cuts) in CASES.items():
        for cut in [None, *cuts]:
            folder = work / f"{name}-{cut or 'serial'}".replace("mesh.ranks.", "").replace("=", "")
            pictures = render(case, [*settings, cut] if cut else settings, 3 if cut else 1, folder, pvbatch)
            if not cut:
                serial = pictures
            opened = json.loads((folder / "opened.json").read_text())
            surplus = opened["area"] / outer_area(Result(folder)) - 1
            differing = max((abs(pictures[key] - serial[key]).max(axis=2) > VISIBLE).sum() for key in serial)
            fewest_colours = min(len(numpy.unique(each @ [65536, 256, 1])) for each in pictures.values())
            holds = (abs(surplus) < 1e-6 and differing <= MOST_PIXELS and fewest_colours > 50 and
                     opened["active"] == "temperature")
            faults += not holds
            print(f"{folder.name:20} {len(pictures)} pictures, at most {differing} pixels unlike one rank's, "
                  f"surface off by {surplus:.0e}, active {opened['active']}: {'ok' if holds else 'FAULT'}",
                  flush=True)
    print(f"The pictures are in {work}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
