#include "io/results/series.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <vector>

#include "io/formats/collective.hpp"
#include "io/formats/text_file.hpp"
#include "io/formats/vtk_fields.hpp"
#include "io/formats/vtk_walls.hpp"
#include "io/results/file_names.hpp"
#include "io/results/results.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* frames_folder = "series";

struct Part {
  const char* name;
  const char* extension;  // of a rank's piece; that of the index has a p before it
  const char* collection;

  [[nodiscard]] std::string index(std::size_t frame) const {
    return fmt::format("{}-{:05}.p{}", name, frame, extension);
  }
  [[nodiscard]] std::string piece(std::size_t frame, int rank) const {
    return fmt::format("{}-{:05}-{}.{}", name, frame, rank, extension);
  }
  [[nodiscard]] bool owns(const fs::path& file) const {
    const std::string stem = file.stem();
    const std::string opening = fmt::format("{}-", name);
    return stem.starts_with(opening) && stem.size() >= opening.size() + 5 &&
           stem.find_first_not_of("0123456789-", opening.size()) == std::string::npos &&
           file.extension().string().ends_with(extension);
  }
};

constexpr Part fields{"fields", "vts", paraview_series_file};
constexpr Part walls{"walls", "vtp", paraview_wall_series_file};

void write_collection(const fs::path& folder, const Part& part, std::span<const double> times) {
  std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n";
  for (std::size_t frame = 0; frame < times.size(); ++frame) {
    text +=
        fmt::format("    <DataSet timestep=\"{}\" file=\"{}/{}\"/>\n", times[frame], frames_folder, part.index(frame));
  }
  text += "  </Collection>\n</VTKFile>\n";
  const fs::path draft = folder / frames_folder / ".collection";
  write_text(draft, text);
  fs::rename(draft, folder / part.collection);
}

}  // namespace

void remove_frames(const std::string& name) {
  const fs::path folder = name;
  std::vector<fs::path> old{folder / fields.collection, folder / walls.collection};
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / frames_folder, absent)) {
    if (entry.is_regular_file() && (fields.owns(entry.path()) || walls.owns(entry.path()))) old.push_back(entry.path());
  }
  for (const fs::path& path : old) fs::remove(path);
}

void write_frame(const std::string& folder, const solver::Solution& solution, std::span<const double> times,
                 MPI_Comm communicator) {
  const fs::path frames = fs::path(folder) / frames_folder;
  const std::size_t frame = times.size() - 1;
  on_first_rank(communicator, [&] {
    fs::create_directories(frames);
    if (frame == 0) remove_frames(folder);
  });
  on_every_rank(communicator, [&] {
    write_vtk_piece(frames / fields.piece(frame, rank_of(communicator)), solution.fields);
    write_wall_piece(frames / walls.piece(frame, rank_of(communicator)), solution);
  });
  std::vector<VtkPiece> pieces = gather_pieces(solution.fields, communicator);
  on_first_rank(communicator, [&] {
    std::vector<std::string> wall_pieces;
    for (int rank = 0; rank < std::ssize(pieces); ++rank) {
      pieces[rank].source = fields.piece(frame, rank);
      wall_pieces.push_back(walls.piece(frame, rank));
    }
    write_text(frames / fields.index(frame), vtk_index(solution.fields, pieces));
    write_text(frames / walls.index(frame), wall_index(solution.wall_faces, wall_pieces));
    for (const Part& part : {fields, walls}) write_collection(folder, part, times);
  });
}

}  // namespace kilnflow::io
