#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "solver/model/solution.hpp"

class vtkDataSet;
class vtkXMLWriter;

/// What the ParaView files of the cells and of the walls share.
namespace kilnflow::io {

/// A mesh with one cell in theta is shown as the flat sheet y = 0, x >= 0.
[[nodiscard]] inline bool is_sheet(const solver::Fields& fields) { return fields.theta.size() == 2; }

/// The cosine and sine of a face's theta. A whole turn gives the very numbers of its start, which closes the cylinder.
[[nodiscard]] std::array<double, 2> face_direction(const solver::Fields& fields, double theta);

[[nodiscard]] const solver::Quantity* find_quantity(std::span<const solver::Quantity> quantities,
                                                    std::string_view name);

/// The data set borrows the values as cell data, so writing takes no second copy of them.
void add_quantities(vtkDataSet& data, std::span<const solver::Quantity> quantities);

/// Throws std::runtime_error if the file is not whole.
void write_vtk_file(vtkXMLWriter& writer, vtkDataSet& data, const std::string& path);

/// The line of an index file that declares an array of the pieces.
[[nodiscard]] std::string index_array(std::string_view name, int components = 1, std::string_view type = "Float64");

/// An index file. `attributes` are those of its data set, and `cell_data` is its whole PCellData element.
[[nodiscard]] std::string index_file(std::string_view type, std::string_view attributes, std::string_view cell_data,
                                     std::string_view pieces);

}  // namespace kilnflow::io
