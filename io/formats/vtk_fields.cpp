#include "io/formats/vtk_fields.hpp"

#include <fmt/format.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkXMLStructuredGridWriter.h>

#include <cmath>
#include <stdexcept>

#include "io/formats/vtk_common.hpp"

namespace kilnflow::io {
namespace {

constexpr const char* velocity_name = "velocity";

const char* active_scalar(const solver::Fields& fields) {
  return find_quantity(fields.quantities, "temperature") ? "temperature" : "velocity_z";
}

VtkExtent block_extent(const solver::Fields& fields, const std::array<int, 3>& start, const std::array<int, 3>& count) {
  const int last_theta = is_sheet(fields) ? 0 : start[1] + count[1];
  return {start[2], start[2] + count[2], start[1], last_theta, start[0], start[0] + count[0]};
}

std::string extent_text(const VtkExtent& extent) {
  return fmt::format("{} {} {} {} {} {}", extent[0], extent[1], extent[2], extent[3], extent[4], extent[5]);
}

void add_points(vtkStructuredGrid& grid, const solver::Fields& fields) {
  VtkExtent extent = vtk_extent(fields);
  grid.SetExtent(extent.data());
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(vtkStructuredData::GetNumberOfPoints(extent.data()));
  vtkIdType point = 0;
  for (int k = extent[4]; k <= extent[5]; ++k) {
    for (int j = extent[2]; j <= extent[3]; ++j) {
      const auto [cosine, sine] = face_direction(fields, fields.theta[j]);
      for (int i = extent[0]; i <= extent[1]; ++i) {
        points->SetPoint(point++, fields.r[i] * cosine, fields.r[i] * sine, fields.z[k]);
      }
    }
  }
  grid.SetPoints(points);
}

void hide_blocked_cells(vtkStructuredGrid& grid, const solver::Quantity& blocked) {
  vtkNew<vtkUnsignedCharArray> marks;
  marks->SetName(vtkDataSetAttributes::GhostArrayName());
  for (const double value : blocked.values) marks->InsertNextValue(value != 0.0 ? vtkDataSetAttributes::HIDDENCELL : 0);
  grid.GetCellData()->AddArray(marks);
}

void add_velocity(vtkStructuredGrid& grid, const solver::Fields& fields) {
  const solver::Quantity* axial = find_quantity(fields.quantities, "velocity_z");
  const solver::Quantity* radial = find_quantity(fields.quantities, "velocity_r");
  const solver::Quantity* swirl =
      find_quantity(fields.quantities, "velocity_theta");  // a flow without swirl may leave it out
  if (!axial || !radial) throw std::logic_error("the solution has no velocity");

  vtkNew<vtkDoubleArray> array;
  array->SetName(velocity_name);
  array->SetNumberOfComponents(3);
  array->SetNumberOfTuples(static_cast<vtkIdType>(axial->values.size()));
  vtkIdType cell = 0;
  for (int k = 0; k < fields.count[0]; ++k) {
    for (int j = fields.start[1]; j < fields.start[1] + fields.count[1]; ++j) {
      const double angle = is_sheet(fields) ? 0.0 : 0.5 * (fields.theta[j] + fields.theta[j + 1]);
      const double cosine = std::cos(angle), sine = std::sin(angle);
      for (int i = 0; i < fields.count[2]; ++i, ++cell) {
        const double outwards = radial->values[cell], around = swirl ? swirl->values[cell] : 0.0;
        const std::array vector{outwards * cosine - around * sine, outwards * sine + around * cosine,
                                axial->values[cell]};
        array->SetTypedTuple(cell, vector.data());
      }
    }
  }
  grid.GetCellData()->SetVectors(array);
}

}  // namespace

VtkExtent vtk_extent(const solver::Fields& fields) { return block_extent(fields, fields.start, fields.count); }

void write_vtk_piece(const std::string& path, const solver::Fields& fields) {
  vtkNew<vtkStructuredGrid> grid;
  add_points(*grid, fields);
  add_quantities(*grid, fields.quantities);
  if (const auto* blocked = find_quantity(fields.quantities, "blocked")) hide_blocked_cells(*grid, *blocked);
  add_velocity(*grid, fields);
  grid->GetCellData()->SetActiveScalars(active_scalar(fields));
  write_vtk_file(*vtkNew<vtkXMLStructuredGridWriter>(), *grid, path);
}

std::string vtk_index(const solver::Fields& fields, std::span<const VtkPiece> pieces) {
  const auto cells = [](const std::vector<double>& faces) { return static_cast<int>(faces.size()) - 1; };
  const VtkExtent whole = block_extent(fields, {}, {cells(fields.z), cells(fields.theta), cells(fields.r)});

  std::string cell_data =
      fmt::format("    <PCellData Scalars=\"{}\" Vectors=\"{}\">\n", active_scalar(fields), velocity_name);
  for (const solver::Quantity& quantity : fields.quantities) cell_data += index_array(quantity.name);
  if (find_quantity(fields.quantities, "blocked"))
    cell_data += index_array(vtkDataSetAttributes::GhostArrayName(), 1, "UInt8");
  cell_data += index_array(velocity_name, 3) + "    </PCellData>\n";
  std::string sources;
  for (const VtkPiece& piece : pieces) {
    sources += fmt::format("    <Piece Extent=\"{}\" Source=\"{}\"/>\n", extent_text(piece.extent), piece.source);
  }
  return index_file("PStructuredGrid", fmt::format("WholeExtent=\"{}\" ", extent_text(whole)), cell_data, sources);
}

}  // namespace kilnflow::io
