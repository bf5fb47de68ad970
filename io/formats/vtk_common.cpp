#include "io/formats/vtk_common.hpp"

#include <fmt/format.h>
#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkErrorCode.h>
#include <vtkNew.h>
#include <vtkXMLWriter.h>

#include <cmath>
#include <numbers>
#include <stdexcept>

namespace kilnflow::io {

std::array<double, 2> face_direction(const solver::Fields& fields, double theta) {
  const double start = fields.theta.front();
  const bool closes = std::abs(theta - start - 2.0 * std::numbers::pi) < 1e-12;
  const double angle = is_sheet(fields) ? 0.0 : (closes ? start : theta);
  return {std::cos(angle), std::sin(angle)};
}

const solver::Quantity* find_quantity(std::span<const solver::Quantity> quantities, std::string_view name) {
  for (const solver::Quantity& quantity : quantities) {
    if (quantity.name == name) return &quantity;
  }
  return nullptr;
}

void add_quantities(vtkDataSet& data, std::span<const solver::Quantity> quantities) {
  for (const solver::Quantity& quantity : quantities) {
    vtkNew<vtkDoubleArray> array;
    array->SetName(quantity.name.c_str());
    array->SetArray(const_cast<double*>(quantity.values.data()), static_cast<vtkIdType>(quantity.values.size()),
                    /*save=*/1);
    data.GetCellData()->AddArray(array);
  }
}

void write_vtk_file(vtkXMLWriter& writer, vtkDataSet& data, const std::string& path) {
  vtkObject::GlobalWarningDisplayOff();  // the exception carries the cause
  writer.SetFileName(path.c_str());
  writer.SetInputData(&data);
  writer.SetDataModeToAppended();
  writer.EncodeAppendedDataOff();
  writer.SetCompressorTypeToNone();
  writer.SetHeaderTypeToUInt64();
  if (writer.Write() == 0 || writer.GetErrorCode() != vtkErrorCode::NoError) {
    throw std::runtime_error(
        fmt::format("cannot write {}: {}", path, vtkErrorCode::GetStringFromErrorCode(writer.GetErrorCode())));
  }
}

std::string index_array(std::string_view name, int components, std::string_view type) {
  return fmt::format("      <PDataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\"/>\n", type, name, components);
}

// VTK's parallel writers would write this too, but load its MPI layer, which slows the start of every run.
std::string index_file(std::string_view type, std::string_view attributes, std::string_view cell_data,
                       std::string_view pieces) {
  return fmt::format(
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"{0}\" version=\"1.0\">\n  <{0} {1}GhostLevel=\"0\">\n"
      "{2}    <PPoints>\n{3}    </PPoints>\n{4}  </{0}>\n</VTKFile>\n",
      type, attributes, cell_data, index_array("Points", 3), pieces);
}

}  // namespace kilnflow::io
