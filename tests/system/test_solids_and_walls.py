"""A kiln in three dimensions, as VTK's readers and the terminal show it."""

import numpy
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPPolyDataReader, vtkXMLPStructuredGridReader

from support import ROOT, SystemTest, set_options

KILN_3D = ROOT / "cases/kiln-3d.yaml"
FEW_ITERATIONS = "solver.max-iterations=3"
NOT_CONVERGED = 3

# The dam lies in the last third, so two of three ranks along z have no wall at all.
DUCT = """
domain: {length: 3 m, radius: 1 m}
mesh: {z: [{to: 3 m, cells: 24}], r: [{to: 1 m, cells: 8}], ranks: {r: 1}}
fluid: {density: 1, viscosity: 0.1, heat-capacity: 1000, conductivity: 100}
solids:
  dam: {type: ring, z: [2.25 m, 2.5 m], r: [0.5 m, 1 m]}
boundaries:
  feed: {type: inlet, side: z-min, profile: inlet.csv, temperature: 300 K}
  mantle: {type: slip, side: r-max}
  crest: {type: wall, solid: dam, temperature: 500 K}
  exit: {type: outlet, side: z-max}
models: {turbulence: laminar}
"""


def read(reader, path):
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def cell_values(data, name):
    return vtk_to_numpy(data.GetCellData().GetArray(name))


class Views(SystemTest):
    def hidden_cells(self, result):
        grid = read(vtkXMLPStructuredGridReader(), result.folder / "fields.pvts")
        hidden = [not grid.IsCellVisible(cell) for cell in range(grid.GetNumberOfCells())]
        return grid, numpy.reshape(hidden, result.fields["pressure"].shape)

    def walls(self, result):
        """The surface, after checking that fields.h5 has the same faces."""
        surface = read(vtkXMLPPolyDataReader(), result.folder / "walls.pvtp")
        stored = result.group("walls")
        for name in stored.keys() - {"z", "r", "theta"}:
            assert_array_equal(numpy.sort(cell_values(surface, name)), numpy.sort(stored[name]), name)
        return surface


class Kiln(Views):
    def check(self, *settings, ranks):
        result = self.solve(KILN_3D, "mesh.refine=0.25", "mesh.theta.cells=12", FEW_ITERATIONS, *settings,
                            ranks=ranks, code=NOT_CONVERGED)
        self.assertEqual(result.summary["ranks"], ranks)
        grid, hidden = self.hidden_cells(result)
        faces = result.faces
        points = vtk_to_numpy(grid.GetPoints().GetData()).reshape(len(faces["z"]), 13, len(faces["r"]), 3)
        assert_array_equal(points[:, 0], points[:, -1])
        assert_allclose(grid.GetBounds(), [-1.8, 1.8, -1.8, 1.8, 0, 50])

        z, theta, r = numpy.meshgrid(*(0.5 * (faces[name][1:] + faces[name][:-1]) for name in ("z", "theta", "r")),
                                     indexing="ij")
        burner = (z < 2) & (r < 0.25)
        dam = (z > 36) & (z < 37) & (r > 1.5)
        # A segment of 12 % has (a - sin a) / 2 pi = 0.12, so a = 1.7397, and its chord lies at cos(a / 2) = 0.6449.
        bed = r * numpy.cos(theta - numpy.radians(305)) > 0.6449 * 1.8
        is_cut = abs(result.fields["gas_share"] - 0.5) < 0.5 - 1e-9
        assert_array_equal(hidden, burner | dam | (bed & ~is_cut))

        surface = self.walls(result)
        self.assertEqual(surface.GetNumberOfPolys(), surface.GetNumberOfCells())
        on_bed = cell_values(surface, "boundary") == 4
        middles = vtk_to_numpy(surface.GetPoints().GetData()).reshape(-1, 4, 3).mean(axis=1)
        depths = middles[on_bed, :2] @ [numpy.cos(numpy.radians(305)), numpy.sin(numpy.radians(305))]
        assert_allclose(numpy.median(depths), 0.6449 * 1.8, rtol=0.01)
        expected = 273.15 + numpy.interp(middles[on_bed, 2], [0, 15, 25, 50], [1200, 1450, 1300, 850])
        self.assertGreater(on_bed.sum(), 100)
        assert_allclose(cell_values(surface, "temperature")[on_bed], expected, atol=5)

    def test_one_rank(self):
        self.check(ranks=1)

    def test_three_ranks_along_theta(self):
        self.check("mesh.ranks.theta=3", ranks=3)

    def test_check_shows_its_geometry(self):
        output = self.kilnflow("check", KILN_3D).stdout
        for words in ("153600 cells", "24 along theta", "3 rpm", "slope 2.005 deg", "Solid charge", "bed, 12 % full"):
            self.assertIn(words, output)


class Duct(Views):
    def setUp(self):
        super().setUp()
        self.case = self.folder / "plant/duct.yaml"
        self.case.parent.mkdir()
        self.case.write_text(DUCT)
        self.case.with_name("inlet.csv").write_text("r,u\n0,3\n1,0\n")

    def test_the_sheet_is_the_same_from_one_rank_and_from_three(self):
        results = [self.solve(self.case, ranks=ranks, out=f"on-{ranks}") for ranks in (1, 3)]
        for result in results:
            self.assertAlmostEqual(result.summary["boundaries"]["feed"]["mass_flow"], -numpy.pi)  # a cone's volume
            expected = numpy.zeros((24, 1, 8), dtype=bool)
            expected[18:20, :, 4:] = True
            assert_array_equal(self.hidden_cells(result)[1], expected)
            surface = self.walls(result)
            self.assertEqual(surface.GetNumberOfLines(), 4 + 2 + 4)
            assert_allclose(surface.GetBounds(), [0.5, 1, 0, 0, 2.25, 2.5])
            assert_allclose(cell_values(surface, "temperature"), 500)
        one, three = (result.group("walls") for result in results)
        assert_array_equal(one["r"], three["r"])
        assert_allclose(one["heat_flux"], three["heat_flux"], rtol=1e-2)

    def test_a_sector_is_shown_once_and_named_in_the_header(self):
        settings = set_options("mesh.theta={cells: 2, sector: 90 deg}", "domain.rotation=2 rpm", FEW_ITERATIONS)
        output = self.kilnflow("run", self.case, "--out", "out", *settings, code=NOT_CONVERGED).stdout
        for words in ("2 along theta", "90 deg, repeated 4 times", "Rotation", "Solid dam"):
            self.assertIn(words, output)
        grid = read(vtkXMLPStructuredGridReader(), self.folder / "out/fields.pvts")
        assert_allclose(grid.GetBounds(), [0, 1, 0, 1, 0, 3], atol=1e-12)

    def test_a_missing_profile_is_reported_once(self):
        self.case.with_name("inlet.csv").unlink()
        self.assert_once("cannot read", self.kilnflow("run", self.case, ranks=3, code=2).output)
