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

/// In order around the face. On a sloping wall r changes along z, or else around the axis.
std::array<Corner, 4> outline(const Corner& least, const Corner& greatest, bool slopes_along_z) {
  std::size_t flat = 0;
  while (flat < 3 && greatest[flat] != least[flat]) ++flat;
  if (flat == 3) {
    return {least, Corner{least[0], slopes_along_z ? least[1] : greatest[1], greatest[2]}, greatest,
            Corner{greatest[0], slopes_along_z ? greatest[1] : least[1], least[2]}};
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
  const solver::Quantity* axial = find_quantity(solution.wall_faces.quantities, "normal_z");
  const solver::Quantity* around = find_quantity(solution.wall_faces.quantities, "normal_theta");
  for (std::size_t index = 0; index < solution.wall_faces.corners.size(); ++index) {
    const std::array<Corner, 2>& face = solution.wall_faces.corners[index];
    if (as_lines) {
      add_cell(face);
    } else {
      add_cell(outline(
          face[0], face[1],
          axial != nullptr && around != nullptr && std::abs(axial->values[index]) > std::abs(around->values[index])));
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
