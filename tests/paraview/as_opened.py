"""For pvbatch: draws DIR/fields.pvts as it opens, and measures the surface of its mesh once the points are shared."""

import json
import sys
from pathlib import Path

from paraview import simple

folder = Path(sys.argv[1]).resolve()
fields = simple.OpenDataFile(str(folder / "fields.pvts"))
view = simple.CreateRenderView(ViewSize=[900, 300], OrientationAxesVisibility=0, CameraParallelProjection=1)
display = simple.Show(fields, view)
display.Representation = "Surface"  # in three dimensions ParaView starts with an uncoloured outline
active = fields.GetDataInformation().GetCellDataInformation().GetAttributeInformation(0).GetName()
simple.ColorBy(display, ("CELLS", active))
simple.Render(view)
length = fields.GetDataInformation().GetBounds()[5]
view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, length / 2], [0, length, length / 2], [1, 0, 0]
view.CameraParallelScale = 0.18 * length
simple.SaveScreenshot(str(folder / "pictures/as-opened.png"), view)

surface = simple.ExtractSurface(simple.CleantoGrid(fields))
area = simple.servermanager.Fetch(simple.IntegrateVariables(surface)).GetCellData().GetArray("Area").GetValue(0)
(folder / "opened.json").write_text(json.dumps({"active": active, "area": area}))
