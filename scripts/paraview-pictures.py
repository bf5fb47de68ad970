"""Draws the standard pictures of a run in ParaView 5.11 or later: pvbatch paraview-pictures.py DIR"""

import argparse
import json
import math
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

try:
    from paraview import simple
except ImportError:
    sys.exit(f"ParaView's own Python must run this: pvbatch {sys.argv[0]} DIR")

Source = Any  # of ParaView's pipeline
INK = [0.11, 0.14, 0.19]
GREY = [0.66, 0.69, 0.72]
SLENDEREST = 4.5  # length over diameter as drawn, unless to scale
UNITS = {"temperature": "K", "shell_temperature": "K", "pressure": "Pa", "density": "kg/m3", "k": "m2/s2",
         "epsilon": "m2/s3", "omega": "1/s", "heat_release": "W/m3", "incident_radiation": "W/m2",
         "heat_flux": "W/m2", "shear_stress": "Pa", "viscosity": "Pa s", "eddy_viscosity": "Pa s",
         "velocity": "m/s", "velocity_z": "m/s", "velocity_r": "m/s", "velocity_theta": "m/s",
         "NO_thermal": "kg/(m3 s)", "NO_prompt": "kg/(m3 s)", "wall_distance": "m"}


@dataclass
class Shape:
    """Of the domain, drawn with its radius times `stretch`."""
    length: float
    radius: float
    stretch: float
    is_sheet: bool
    sectors: int


def bounds_of(source: Source) -> list[float]:
    source.UpdatePipeline()
    return list(source.GetDataInformation().GetBounds())


def shape_of(fields: Source, summary: dict[str, Any], to_scale: bool) -> Shape:
    grid = fields.GetClientSideObject().GetOutputDataObject(0)
    extent = grid.GetExtent()
    rim = (extent[1] + 1) * (extent[3] + 1) - 1  # the outermost point of the last face in theta
    x, y, _ = grid.GetPoint(rim)
    length, radius = bounds_of(fields)[5], math.hypot(x, y)
    span = math.atan2(y, x) % math.tau or math.tau
    stretch = 1.0 if to_scale else max(1.0, round(length / (2 * radius) / SLENDEREST))
    return Shape(length, radius, stretch, summary["mesh"]["theta"] == 1, round(math.tau / span))


def turned(source: Source, degrees: float) -> Source:
    result = simple.Transform(source)
    result.Transform.Rotate = [0, 0, degrees]
    return result


def stretched(source: Source, factor: float) -> Source:
    """A Transform would stretch the velocity too."""
    return simple.Calculator(source, AttributeType="Point Data", CoordinateResults=1,
                             Function=f"{factor}*(coordsX*iHat+coordsY*jHat)+coordsZ*kHat")


def joined(source: Source, shape: Shape) -> Source:
    """All sectors as one mesh with smooth values. Sharing the points closes the seams between pieces and at 360°."""
    copies = [source] + [turned(source, 360 * turn / shape.sectors) for turn in range(1, shape.sectors)]
    merged = simple.CleantoGrid(simple.AppendDatasets(Input=copies))
    if shape.sectors > 1:
        merged.Tolerance = 1e-9
    smooth = stretched(simple.CellDatatoPointData(merged), shape.stretch)
    return turned(smooth, 90) if shape.is_sheet else smooth  # so that the radius is up, as 90° is


def gas_of(fields: Source) -> Source:
    """This also spares later filters the hidden cells, on which Extract Surface of ParaView 5.11 crashes."""
    if "blocked" not in fields.CellData.keys():
        return fields
    return simple.Threshold(fields, Scalars=["CELLS", "blocked"], LowerThreshold=0, UpperThreshold=0.5)


def revolved(sheet: Source, start: float, degrees: float) -> Source:
    """From `start` degrees beyond the top."""
    profile = simple.ExtractSurface(turned(sheet, start))
    return simple.RotationalExtrusion(profile, Resolution=round(degrees / 5), Angle=degrees, Capping=degrees < 360)


def cut(source: Source, axis: int, positions: list[float]) -> Source:
    result = simple.Slice(source, SliceOffsetValues=positions)
    result.SliceType.Origin = [0, 0, 0]
    result.SliceType.Normal = [float(axis == each) for each in range(3)]
    return result


def far_half(source: Source, shape: Shape) -> Source:
    if shape.is_sheet:
        return revolved(source, 180, 180)
    result = simple.Clip(source, Invert=0)
    result.ClipType.Origin = [1e-6 * shape.radius, 0, 0]  # beside the faces that may lie in the plane
    result.ClipType.Normal = [1, 0, 0]
    return result


class Studio:
    """One view, which takes the pictures in turn."""

    def __init__(self, shape: Shape, title: str, folder: Path, width: int) -> None:
        self.shape, self.title, self.folder, self.width = shape, title, folder, width
        self.view = simple.CreateRenderView(UseColorPaletteForBackground=0, Background=[1, 1, 1],
                                            OrientationAxesVisibility=0, CameraParallelProjection=1)
        self.view.KeyLightWarmth = self.view.FillLightWarmth = 0.5  # white, which leaves the colours true
        self.caption = simple.Text()
        self.shown: list[Source] = []
        self.bars: list[Any] = []

    def clear(self) -> None:
        for source in self.shown:
            simple.Hide(source, self.view)
        for bar in self.bars:
            bar.Visibility = 0
        self.shown, self.bars = [], []

    def show(self, source: Source, **properties: Any) -> Any:
        self.shown.append(source)
        display = simple.Show(source, self.view)
        display.ColorArrayName = ["POINTS", ""]
        simple.SetProperties(display, **properties)
        return display

    def colour(self, source: Source, name: str, limits: tuple[float, float], is_lit: bool) -> None:
        colours = simple.GetColorTransferFunction(name, AutomaticRescaleRangeMode="Never", NanColor=GREY)
        is_hot = UNITS.get(name, "").startswith(("K", "W"))
        colours.ApplyPreset("Inferno (matplotlib)" if is_hot else "Viridis (matplotlib)", True)
        colours.RescaleTransferFunction(*limits)
        ambient, diffuse = (0.7, 0.4) if is_lit else (1, 0)
        self.show(source, ColorArrayName=["POINTS", name], LookupTable=colours, Ambient=ambient, Diffuse=diffuse)
        bar = simple.GetScalarBar(colours, self.view)
        title = name.replace("_", " ") + (f" ({UNITS[name]})" if name in UNITS else "")
        simple.SetProperties(bar, Visibility=1, Title=title, ComponentTitle="", AutoOrient=0, Orientation="Horizontal",
                             WindowLocation="Lower Center", ScalarBarLength=0.4, AddRangeLabels=0, TitleColor=INK,
                             LabelColor=INK, TitleFontSize=self.width // 80, LabelFontSize=self.width // 90)
        self.bars.append(bar)

    def save(self, name: str, words: str, direction: tuple[float, float, float]) -> None:
        """`direction` leads from the middle of the domain to the camera."""
        shape, view = self.shape, self.view
        radius, size = shape.radius * shape.stretch, math.hypot(*direction)
        x, y, z = (part / size for part in direction)
        level = math.hypot(x, z)
        # What a cylinder takes of the picture, across and upwards.
        across = shape.length * abs(x) / level + 2 * radius * abs(z) / level
        upwards = shape.length * abs(y * z) / level + 2 * radius * math.hypot(level, x * y / level)
        span = max(1.06 * across, 1.8 * upwards)
        above, below = 0.045 * span, 0.08 * span  # for the caption and the colour bar
        height = upwards + above + below
        view.ViewSize = [self.width, round(self.width * height / span)]
        remark = f"; radius stretched {shape.stretch:g} times" if shape.stretch > 1 else ""
        self.caption.Text = f"{self.title}: {words}; {shape.length:g} m by {2 * shape.radius:g} m{remark}"
        simple.Show(self.caption, view, Color=INK, FontSize=self.width // 70, WindowLocation="Upper Center")
        simple.Render(view)  # the first one sets the camera by itself
        focus = [0, (above - below) / 2 / level, shape.length / 2]
        view.CameraFocalPoint = view.CenterOfRotation = focus
        view.CameraPosition = [middle + 3 * span * part for middle, part in zip(focus, (x, y, z))]
        view.CameraViewUp = [0, 1, 0]
        view.CameraParallelScale = height / 2
        path = self.folder / f"{name}.png"
        if not simple.SaveScreenshot(str(path), view, ImageResolution=list(view.ViewSize)):
            sys.exit(f"cannot write {path}")
        print(f"Wrote {path}.")


def range_of(source: Source, name: str) -> tuple[float, float]:
    source.UpdatePipeline()
    array = source.CellData[name]
    low, high = array.GetRange(-1 if array.GetNumberOfComponents() > 1 else 0)
    return low, high


def draw_walls(studio: Studio, walls: Source) -> None:
    shape = studio.shape
    if walls.GetDataInformation().GetNumberOfCells() == 0:
        return
    for name in [name for name in ("shell_temperature", "heat_flux") if name in walls.CellData.keys()]:
        # Faces without a shell hold NaN, which smoothing would spread.
        solved = simple.Threshold(walls, Scalars=["CELLS", name], LowerThreshold=-1e300, UpperThreshold=1e300)
        surface = joined(solved, shape)
        limits = range_of(solved, name)
        studio.clear()
        if name == "shell_temperature":
            studio.colour(revolved(surface, 0, 360) if shape.is_sheet else surface, name, limits, True)
            studio.save("shell", "the shell", (-1, 0.3, -0.45))
        else:
            studio.colour(far_half(surface, shape), name, limits, True)
            studio.save("walls", "the far half of the walls, from inside", (-1, 0.3, -0.45))


def draw_gas(studio: Studio, cells: Source, name: str) -> None:
    shape, limits = studio.shape, range_of(cells, name)
    gas = joined(cells, shape)
    if shape.is_sheet:
        section = simple.AppendDatasets(Input=[gas, turned(gas, 180)])
    else:
        section = cut(gas, 0, [1e-6 * shape.radius])
    studio.clear()
    studio.colour(section, name, limits, False)
    if "blocked" in cells.CellData.keys():
        behind, top = 0.01 * shape.radius, 0.999 * max(abs(end) for end in bounds_of(section)[2:4])
        solids = simple.Plane(Origin=[behind, -top, 0], Point1=[behind, top, 0], Point2=[behind, -top, shape.length])
        studio.show(solids, AmbientColor=GREY, Ambient=1, Diffuse=0)
    if "oxygen_deficit" in gas.PointData.keys():
        front = simple.Contour(section, ContourBy=["POINTS", "oxygen_deficit"], Isosurfaces=[0])
        studio.show(front, AmbientColor=[0, 0.66, 0.84], Ambient=1, Diffuse=0, LineWidth=2,
                    Position=[-0.01 * shape.radius, 0, 0])
    studio.save("section", "upright section", (-1, 0, 0))

    if not shape.is_sheet:
        studio.clear()
        studio.colour(cut(gas, 2, [shape.length * (place + 0.5) / 7 for place in range(7)]), name, limits, False)
        studio.save("across", "sections across the axis", (-1, 0.2, -0.6))

    studio.clear()
    studio.colour(far_half(gas, shape), name, limits, True)
    studio.save("cutaway", "revolved and cut open" if shape.is_sheet else "cut open", (-1, 0.45, -0.45))


def read_summary(folder: Path) -> dict[str, Any]:
    for name in ("summary.json", "fields.pvts", "walls.pvtp"):
        if not (folder / name).is_file():
            sys.exit(f"{folder / name}: it is missing; give the folder of a run that has a domain")
    try:
        summary: dict[str, Any] = json.loads((folder / "summary.json").read_text())
        pieces = [folder / f"pieces/{kind}-{rank}.{suffix}" for rank in range(summary["ranks"])
                  for kind, suffix in (("fields", "vts"), ("walls", "vtp"))]
    except (ValueError, KeyError, TypeError):
        sys.exit(f"{folder / 'summary.json'}: it is damaged; restore the file, or run the case again")
    for piece in pieces:
        if not piece.is_file():
            sys.exit(f"{piece}: it is missing; copy the whole folder, with its pieces")
    return summary


def main() -> None:
    parser = argparse.ArgumentParser(prog="pvbatch paraview-pictures.py", description=__doc__)
    parser.add_argument("folder", metavar="DIR", type=Path, help="the results of a run")
    parser.add_argument("--out", type=Path, help="the folder for the pictures; by default DIR/pictures")
    parser.add_argument("--field", help="what colours the gas; by default temperature, or else velocity_z")
    parser.add_argument("--width", type=int, default=1600, help="in pixels")
    parser.add_argument("--to-scale", action="store_true", help="do not stretch the radius of a slender domain")
    options = parser.parse_args()
    if not 400 <= options.width <= 8000:
        parser.error("--width must be from 400 to 8000")
    folder = options.folder.resolve()
    summary = read_summary(folder)
    fields, walls = (simple.OpenDataFile(str(folder / name)) for name in ("fields.pvts", "walls.pvtp"))
    fields.UpdatePipeline()
    walls.UpdatePipeline()
    names = [name for name in fields.CellData.keys() if name not in ("blocked", "vtkGhostType")]
    name = options.field or ("temperature" if "temperature" in names else "velocity_z")
    if name not in names:
        parser.error(f"this run has no field {name}; choose from {', '.join(names)}")

    out = options.out or options.folder / "pictures"
    out.mkdir(parents=True, exist_ok=True)
    shape = shape_of(fields, summary, options.to_scale)
    doubt = "" if summary["status"] == "converged" else f" ({summary['status']})"
    studio = Studio(shape, Path(summary["case"]).stem + doubt, out, options.width)
    simple.AssignViewToLayout(studio.view, simple.CreateLayout())
    draw_walls(studio, walls)
    draw_gas(studio, gas_of(fields), name)
    simple.SaveState(str(out / "cutaway.pvsm"))
    print(f"Wrote {out / 'cutaway.pvsm'}, which ParaView opens with File > Load State.")


if __name__ == "__main__":
    main()
