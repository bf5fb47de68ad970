#include "io/results/vtk_fields.hpp"

#include <fmt/core.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkErrorCode.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkStructuredGrid.h>
#include <vtkXMLStructuredGridWriter.h>

#include <cmath>
#include <stdexcept>

namespace kilnflow::io {
namespace {

constexpr const char* velocity_name = "velocity";

bool is_sheet(const solver::Fields& fields) { return fields.theta.size() == 2; }

const solver::Quantity* find_quantity(const solver::Fields& fields, std::string_view name) {
  for (const solver::Quantity& quantity : fields.quantities) {
    if (quantity.name == name) return &quantity;
  }
  return nullptr;
}

const char* active_scalar(const solver::Fields& fields) {
  return find_quantity(fields, "temperature") ? "temperature" : "velocity_z";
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
      const double angle = is_sheet(fields) ? 0.0 : fields.theta[j];
      const double cosine = std::cos(angle), sine = std::sin(angle);
      for (int i = extent[0]; i <= extent[1]; ++i) {
        points->SetPoint(point++, fields.r[i] * cosine, fields.r[i] * sine, fields.z[k]);
      }
    }
  }
  grid.SetPoints(points);
}

/// The grid borrows the values, so writing takes no second copy of them.
void add_quantity(vtkStructuredGrid& grid, const solver::Quantity& quantity) {
  vtkNew<vtkDoubleArray> array;
  array->SetName(quantity.name.c_str());
  array->SetArray(const_cast<double*>(quantity.values.data()), static_cast<vtkIdType>(quantity.values.size()),
                  /*save=*/1);
  grid.GetCellData()->AddArray(array);
}

void add_velocity(vtkStructuredGrid& grid, const solver::Fields& fields) {
  const solver::Quantity* axial = find_quantity(fields, "velocity_z");
  const solver::Quantity* radial = find_quantity(fields, "velocity_r");
  const solver::Quantity* swirl = find_quantity(fields, "velocity_theta");  // a flow without swirl may leave it out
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
  vtkObject::GlobalWarningDisplayOff();  // the exception carries the cause
  vtkNew<vtkStructuredGrid> grid;
  add_points(*grid, fields);
  for (const solver::Quantity& quantity : fields.quantities) add_quantity(*grid, quantity);
  add_velocity(*grid, fields);
  grid->GetCellData()->SetActiveScalars(active_scalar(fields));

  vtkNew<vtkXMLStructuredGridWriter> writer;
  writer->SetFileName(path.c_str());
  writer->SetInputData(grid);
  writer->SetDataModeToAppended();
  writer->EncodeAppendedDataOff();
  writer->SetCompressorTypeToNone();
  writer->SetHeaderTypeToUInt64();
  if (writer->Write() == 0 || writer->GetErrorCode() != vtkErrorCode::NoError) {
    throw std::runtime_error(
        fmt::format("cannot write {}: {}", path, vtkErrorCode::GetStringFromErrorCode(writer->GetErrorCode())));
  }
}

// VTK's parallel writer would write this too, but loads its MPI layer, which slows the start of every run.
std::string vtk_index(const solver::Fields& fields, std::span<const VtkPiece> pieces) {
  const auto cells = [](const std::vector<double>& faces) { return static_cast<int>(faces.size()) - 1; };
  const VtkExtent whole = block_extent(fields, {}, {cells(fields.z), cells(fields.theta), cells(fields.r)});
  const auto array = [](std::string_view name, int components) {
    return fmt::format("      <PDataArray type=\"Float64\" Name=\"{}\" NumberOfComponents=\"{}\"/>\n", name,
                       components);
  };

  std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"PStructuredGrid\" version=\"1.0\">\n";
  text += fmt::format("  <PStructuredGrid WholeExtent=\"{}\" GhostLevel=\"0\">\n", extent_text(whole));
  text += fmt::format("    <PCellData Scalars=\"{}\" Vectors=\"{}\">\n", active_scalar(fields), velocity_name);
  for (const solver::Quantity& quantity : fields.quantities) text += array(quantity.name, 1);
  text += array(velocity_name, 3) + "    </PCellData>\n    <PPoints>\n" + array("Points", 3) + "    </PPoints>\n";
  for (const VtkPiece& piece : pieces) {
    text += fmt::format("    <Piece Extent=\"{}\" Source=\"{}\"/>\n", extent_text(piece.extent), piece.source);
  }
  return text + "  </PStructuredGrid>\n</VTKFile>\n";
}

}  // namespace kilnflow::io
