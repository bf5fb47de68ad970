"""The result files, as other programs read them."""

import h5py
import numpy
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPStructuredGridReader

from support import COARSE, JET, KILN, Result, SystemTest

FILES = ["axial.csv", "checkpoint.h5", "fields.h5", "fields.pvts", "pieces/fields-0.vts", "pieces/walls-0.vtp",
         "report.html", "residuals.csv", "summary.json", "walls.pvtp"]


class Files(SystemTest):
    def test_they_describe_one_run(self):
        result = self.solve(KILN, COARSE)
        summary, fields, faces = result.summary, result.fields, result.faces
        self.assertEqual(sorted(result.files()), FILES)
        self.assertEqual((summary["format"], summary["cells"], summary["ranks"]), (1, 500, 1))
        self.assertGreater(summary["seconds"]["total"], summary["seconds"]["solve"])
        self.assertEqual(fields["temperature"].shape, (50, 1, 10))
        self.assertEqual(summary["flame"]["peak_temperature"], fields["temperature"].max())
        assert_allclose(faces["theta"], [0, 2 * numpy.pi])

        axial = result.table("axial.csv")
        assert_allclose(axial["z"], 0.5 * (faces["z"][1:] + faces["z"][:-1]))
        assert_array_equal(axial["T_axis"], fields["temperature"][:, 0, 0])
        residuals = result.table("residuals.csv")
        self.assertEqual((residuals["iteration"][-1], residuals["cells"][-1]), (summary["iterations"], 500))

        with h5py.File(result.folder / "fields.h5") as file:
            self.assertEqual((file.attrs["format"], file.attrs["status"]), (1, "converged"))
            units = {name: dataset.attrs["units"] for name, dataset in file["fields"].items()}
        self.assertEqual((units["temperature"], units["pressure"], units["velocity_z"]), ("K", "Pa", "m/s"))

    def test_the_stored_case_repeats_the_run(self):
        first = self.solve(KILN, COARSE)
        with h5py.File(first.folder / "fields.h5") as file:
            (self.folder / "stored.yaml").write_bytes(file["case"][()])
        second = self.solve(self.folder / "stored.yaml", out="second")
        assert_allclose(second.fields["temperature"], first.fields["temperature"], rtol=1e-6)

    def test_a_run_on_fewer_ranks_leaves_no_old_pieces(self):
        (self.solve(JET, COARSE, ranks=3).folder / "notes.txt").write_text("mine")
        others = ["checkpoint-previous.h5", "notes.txt"]
        self.assertEqual(sorted(self.solve(JET, COARSE).files()), sorted([*FILES, *others]))


class ParaView(SystemTest):
    def assert_vtk_finds_the_fields(self, result, active):
        reader = vtkXMLPStructuredGridReader()
        reader.SetFileName(str(result.folder / "fields.pvts"))
        reader.Update()
        grid, fields, faces = reader.GetOutput(), result.fields, result.faces
        cells = grid.GetCellData()
        self.assertEqual(reader.GetNumberOfPieces(), result.summary["ranks"])
        self.assertEqual(cells.GetScalars().GetName(), active)
        for name, values in fields.items():
            assert_array_equal(vtk_to_numpy(cells.GetArray(name)), values.ravel(), name)
        velocity = vtk_to_numpy(cells.GetArray("velocity"))
        assert_array_equal(velocity[:, 0], fields["velocity_r"].ravel())
        assert_array_equal(velocity[:, 2], fields["velocity_z"].ravel())
        points = vtk_to_numpy(grid.GetPoints().GetData())
        assert_array_equal(points, [(r, 0, z) for z in faces["z"] for r in faces["r"]])

    def assert_opens_where_written_and_moved(self, result, active="temperature"):
        self.assert_vtk_finds_the_fields(result, active)
        self.assert_vtk_finds_the_fields(Result(result.folder.rename(self.folder / "moved & renamed")), active)

    def test_one_rank(self):
        self.assert_opens_where_written_and_moved(self.solve(KILN, COARSE))

    def test_three_ranks_along_z(self):
        self.assert_opens_where_written_and_moved(self.solve(KILN, COARSE, "mesh.ranks.r=1", ranks=3))

    def test_three_ranks_along_r(self):
        self.assert_opens_where_written_and_moved(self.solve(KILN, COARSE, "mesh.ranks.r=3", ranks=3))

    def test_a_cold_flow(self):
        self.assert_opens_where_written_and_moved(self.solve(JET, COARSE), active="velocity_z")
