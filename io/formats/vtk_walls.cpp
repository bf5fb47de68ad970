#include "io/formats/vtk_walls.hpp"

#include <fmt/format.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataWriter.h>

#include "io/formats/vtk_common.hpp"

namespace kilnflow::io {
namespace {

using Corner = std::array<double, 3>;  // z, r, theta

const char* active_scalar(const solver::WallFaces& faces) {
  return find_quantity(faces.quantities, "temperature") ? "temperature" : "shear_stress";
}

/// In order around the face.
std::array<Corner, 4> outline(const Corner& least, const Corner& greatest) {
  std::size_t flat = 0;
  for (std::size_t direction = 1; direction < 3; ++direction) {
    if (greatest[direction] - least[direction] < greatest[flat] - least[flat]) flat = direction;
  }
  std::array corners{least, least, greatest, least};
  corners[1][(flat + 1) % 3] = greatest[(flat + 1) % 3];
  corners[3][(flat + 2) % 3] = greatest[(flat + 2) % 3];
  return corners;
}

}  // namespace

void write_wall_piece(const std::string& path, const solver::Solution& solution) {
  const bool as_lines = is_sheet(solution.fields);
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkCellArray> cells;
  const auto add_cell = [&](std::span<const Corner> corners) {
    cells->InsertNextCell(static_cast<int>(corners.size()));
    for (const auto& [z, r, theta] : corners) {
      const auto [cosine, sine] = face_direction(solution.fields, theta);
      cells->InsertCellPoint(points->InsertNextPoint(r * cosine, r * sine, z));
    }
  };
  for (const std::array<Corner, 2>& face : solution.wall_faces.corners) {
    if (as_lines) {
      add_cell(face);
    } else {
      add_cell(outline(face[0], face[1]));
    }
  }

  vtkNew<vtkPolyData> surface;
  surface->SetPoints(points);
  if (as_lines) {
    surface->SetLines(cells);
  } else {
    surface->SetPolys(cells);
  }
  add_quantities(*surface, solution.wall_faces.quantities);
  surface->GetCellData()->SetActiveScalars(active_scalar(solution.wall_faces));
  write_vtk_file(*vtkNew<vtkXMLPolyDataWriter>(), *surface, path);
}

std::string wall_index(const solver::WallFaces& faces, std::span<const std::string> pieces) {
  std::string cell_data = fmt::format("    <PCellData Scalars=\"{}\">\n", active_scalar(faces));
  for (const solver::Quantity& quantity : faces.quantities) cell_data += index_array(quantity.name);
  std::string sources;
  for (const std::string& piece : pieces) sources += fmt::format("    <Piece Source=\"{}\"/>\n", piece);
  return index_file("PPolyData", "", cell_data + "    </PCellData>\n", sources);
}

}  // namespace kilnflow::io
