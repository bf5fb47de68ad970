#include "io/results/results.hpp"

#include <optional>
#include <stdexcept>
#include <vector>

#include "io/formats/collective.hpp"
#include "io/formats/csv_tables.hpp"
#include "io/formats/text_file.hpp"
#include "io/formats/vtk_fields.hpp"
#include "io/formats/vtk_tracks.hpp"
#include "io/formats/vtk_walls.hpp"
#include "io/results/file_names.hpp"
#include "io/results/hdf5_fields.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/result_tables.hpp"
#include "io/results/summary.hpp"

namespace kilnflow::io {
namespace {

/// The writers hand bare pointers to their libraries.
void require_size(const std::vector<solver::Quantity>& quantities, std::size_t size) {
  for (const solver::Quantity& quantity : quantities) {
    if (quantity.values.size() != size) throw std::logic_error(quantity.name + " does not fill its cells or faces");
  }
}

/// Stages the tables, the summary and the report, and publishes them after the files in `names`.
void finish(const Staging& staging, const std::string& folder, std::vector<std::string> names,
            const solver::Solution& solution, const RunRecord& record, const ReportMaker& make_report) {
  const auto stage = [&](const std::string& name, const std::string& text) {
    write_text(staged_path(folder, name), text);
    names.push_back(name);
  };
  for (const ResultTable& table : result_tables(solution)) stage(table.file, columns_csv(table.columns));
  write_text(staged_path(folder, "summary.json"), summary_json(solution, record));
  stage(report_file, make_report(staged_path(folder, "")));
  names.emplace_back("summary.json");
  staging.publish(names);
}

}  // namespace

std::vector<VtkPiece> gather_pieces(const solver::Fields& fields, MPI_Comm communicator) {
  const VtkExtent own = vtk_extent(fields);
  const int length = static_cast<int>(own.size());
  std::vector<VtkExtent> extents(rank_of(communicator) == 0 ? size_of(communicator) : 0);
  MPI_Gather(own.data(), length, MPI_INT, extents.data(), length, MPI_INT, 0, communicator);
  std::vector<VtkPiece> pieces;
  pieces.reserve(extents.size());
  for (const VtkExtent& extent : extents) pieces.push_back({extent, piece_name(static_cast<int>(pieces.size()))});
  return pieces;
}

void write_unit_results(const std::string& folder, const solver::Solution& solution, const RunRecord& record,
                        const ReportMaker& make_report) {
  const Staging staging(folder);
  write_text(staged_path(folder, resolved_case_file), record.resolved_case);
  finish(staging, folder, {resolved_case_file}, solution, record, make_report);
}

void write_results(const std::string& folder, const solver::Solution& solution, const RunRecord& record,
                   const ReportMaker& make_report, MPI_Comm communicator) {
  on_every_rank(communicator, [&] {
    const std::array<int, 3>& count = solution.fields.count;
    require_size(solution.fields.quantities, static_cast<std::size_t>(count[0]) * count[1] * count[2]);
    require_size(solution.wall_faces.quantities, solution.wall_faces.corners.size());
  });
  std::optional<Staging> staging;
  on_first_rank(communicator, [&] { staging.emplace(folder); });

  write_hdf5_fields(staged_path(folder, hdf5_file), solution, record, communicator);
  on_every_rank(communicator, [&] {
    write_vtk_piece(staged_path(folder, piece_name(rank_of(communicator))), solution.fields);
    write_wall_piece(staged_path(folder, wall_piece_name(rank_of(communicator))), solution);
  });
  const std::vector<VtkPiece> pieces = gather_pieces(solution.fields, communicator);

  on_first_rank(communicator, [&] {
    std::vector<std::string> wall_pieces;
    wall_pieces.reserve(pieces.size());
    for (int rank = 0; rank < size_of(communicator); ++rank) wall_pieces.push_back(wall_piece_name(rank));
    std::vector<std::string> names = wall_pieces;
    for (const VtkPiece& piece : pieces) names.push_back(piece.source);
    names.emplace_back(hdf5_file);
    const auto stage = [&](const char* name, const std::string& text) {
      write_text(staged_path(folder, name), text);
      names.emplace_back(name);
    };
    stage(paraview_file, vtk_index(solution.fields, pieces));
    stage(paraview_walls_file, wall_index(solution.wall_faces, wall_pieces));
    if (!solution.tracks.empty()) {
      write_tracks(staged_path(folder, paraview_tracks_file), solution.tracks);
      names.emplace_back(paraview_tracks_file);
    }
    stage("residuals.csv", residuals_csv(solution.history));
    finish(*staging, folder, names, solution, record, make_report);
    remove_surplus_pieces(folder, size_of(communicator));
  });
}

}  // namespace kilnflow::io
