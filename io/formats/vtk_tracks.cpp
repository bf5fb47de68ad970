#include "io/formats/vtk_tracks.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataWriter.h>

#include <algorithm>

#include "io/formats/vtk_common.hpp"

namespace kilnflow::io {

void write_tracks(const std::string& path, std::span<const solver::FuelTracks> fuels) {
  using solver::TrackPoint;
  vtkNew<vtkPoints> points;
  vtkNew<vtkCellArray> lines;
  std::vector<solver::Quantity> by_line{{.name = "fuel"}, {.name = "first_diameter"}};
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
    const std::vector<TrackPoint>& all = fuels[fuel].points;
    for (auto point = all.begin(); point != all.end();) {
      const auto end = std::ranges::find(point + 1, all.end(), 0.0, &TrackPoint::time);
      by_line[0].values.push_back(static_cast<double>(fuel));
      by_line[1].values.push_back(point->first_diameter);
      lines->InsertNextCell(static_cast<int>(end - point));
      for (; point != end; ++point) lines->InsertCellPoint(points->InsertNextPoint(point->place.data()));
    }
  }
  vtkNew<vtkPolyData> data;
  data->SetPoints(points);
  data->SetLines(lines);
  add_quantities(*data, by_line);
  for (const auto& [name, member] : {std::pair{"time", &TrackPoint::time},
                                     {"speed", &TrackPoint::speed},
                                     {"temperature", &TrackPoint::temperature},
                                     {"burnout", &TrackPoint::burnout}}) {
    vtkNew<vtkDoubleArray> values;
    values->SetName(name);
    for (const solver::FuelTracks& fuel : fuels) {
      for (const TrackPoint& point : fuel.points) values->InsertNextValue(point.*member);
    }
    data->GetPointData()->AddArray(values);
  }
  data->GetPointData()->SetActiveScalars("burnout");
  write_vtk_file(*vtkNew<vtkXMLPolyDataWriter>(), *data, path);
}

}  // namespace kilnflow::io
