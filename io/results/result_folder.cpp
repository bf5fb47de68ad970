#include "io/results/result_folder.hpp"

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>
#include <vector>

#include "io/results/own_files.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* staging_name = ".kilnflow-partial";
constexpr const char* pieces_name = "pieces";

void throw_if(const std::error_code& error, const fs::path& path) {
  if (error) throw std::system_error(error, "cannot write " + path.string());
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  throw_if(error, path);
}

}  // namespace

void require_writable(const std::string& folder) {
  fs::path nearest = fs::absolute(folder);
  std::error_code error;
  while (fs::symlink_status(nearest, error).type() == fs::file_type::not_found) nearest = nearest.parent_path();
  // Permission bits do not tell of root, read-only mounts or quotas; only trying does.
  std::string trial = (nearest / ".kilnflow-XXXXXX").string();
  if (mkdtemp(trial.data()) == nullptr) {
    const int reason = errno;
    throw std::system_error(reason, std::generic_category(), "cannot write results to " + folder);
  }
  fs::remove(trial);
}

std::string piece_name(int rank) { return fs::path(pieces_name) / ("fields-" + std::to_string(rank) + ".vts"); }

std::string wall_piece_name(int rank) { return fs::path(pieces_name) / ("walls-" + std::to_string(rank) + ".vtp"); }

std::string staged_path(const std::string& folder, const std::string& name) {
  return (fs::path(folder) / staging_name / name).string();
}

std::string published_folder(const std::string& folder) {
  const fs::path bare = (fs::path(folder) / "").parent_path();  // without a final slash
  return bare.filename() == staging_name ? bare.parent_path().string() : folder;
}

Staging::Staging(std::string folder) : folder_(std::move(folder)) {
  fs::remove_all(fs::path(folder_) / staging_name);  // of a run that was killed while writing
  make_folder(staged_path(folder_, pieces_name));
}

Staging::~Staging() {
  std::error_code ignored;  // the next run tries again
  fs::remove_all(fs::path(folder_) / staging_name, ignored);
}

void Staging::publish(std::span<const std::string> names) const {
  // What would stop a rename is looked for first, so that old and new files are not left mixed.
  for (const std::string& name : names) {
    const fs::path target = fs::path(folder_) / name;
    if (fs::is_directory(fs::symlink_status(target))) throw_if(std::make_error_code(std::errc::is_a_directory), target);
  }
  // A user's file may have come since the run began.
  std::vector<Output> outputs;
  for (const std::string& name : names) {
    std::string header;
    const bool is_table = name.ends_with(".csv") && std::getline(std::ifstream(staged_path(folder_, name)), header);
    outputs.push_back(is_table ? table_output(name, header) : Output{name});
  }
  require_replaceable(folder_, outputs);
  for (const std::string& name : names) make_folder((fs::path(folder_) / name).parent_path());
  for (const std::string& name : names) {
    const fs::path target = fs::path(folder_) / name;
    std::error_code error;
    fs::rename(staged_path(folder_, name), target, error);
    throw_if(error, target);
  }
}

void remove_surplus_pieces(const std::string& folder, int ranks) {
  std::vector<fs::path> surplus;
  for (const fs::directory_entry& entry : fs::directory_iterator(fs::path(folder) / pieces_name)) {
    const std::string name = entry.path().filename().string();
    const std::size_t dash = name.find('-');
    if (!entry.is_regular_file() || dash == std::string::npos) continue;
    const int rank = static_cast<int>(std::strtol(name.c_str() + dash + 1, nullptr, 10));
    const fs::path piece = fs::path(pieces_name) / name;
    if (rank >= ranks && (piece == piece_name(rank) || piece == wall_piece_name(rank))) surplus.push_back(entry.path());
  }
  for (const fs::path& path : surplus) fs::remove(path);
}

}  // namespace kilnflow::io
