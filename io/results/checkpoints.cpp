#include "io/results/checkpoints.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/formats/checksum.hpp"
#include "io/formats/collective.hpp"
#include "io/formats/descriptor.hpp"
#include "io/results/file_names.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

void rename_file(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::rename(from, to, error);
  if (error) throw std::system_error(error, "cannot write " + to.string());
}

void publish(const fs::path& aside, bool is_damaged) {
  const fs::path folder = aside.parent_path();
  const fs::path newest = folder / checkpoint_file;
  try {
    const Descriptor file(aside, O_RDWR);
    file.check(fsync(file));
    if (!is_damaged && fs::is_regular_file(newest)) rename_file(newest, folder / previous_checkpoint_file);
    rename_file(aside, newest);
  } catch (const std::runtime_error&) {
    unlink(aside.c_str());
    throw;
  }
  fsync(Descriptor(folder, O_RDONLY | O_DIRECTORY));  // not every file system can
}

}  // namespace

FoundCheckpoint find_checkpoint(const std::string& folder, const std::function<bool(const CheckpointLabel&)>& is_wanted,
                                MPI_Comm communicator) {
  FoundCheckpoint found;
  for (const char* name : {checkpoint_file, previous_checkpoint_file}) {
    const std::string path = fs::path(folder) / name;
    int exists = 0;
    on_first_rank(communicator, [&] { exists = fs::exists(path) ? 1 : 0; });
    MPI_Bcast(&exists, 1, MPI_INT, 0, communicator);
    if (exists == 0) continue;
    try {
      found.reader = std::make_unique<CheckpointReader>(path, communicator);
      if (is_wanted(found.reader->label())) break;
      found.reader.reset();
    } catch (const DamagedCheckpoint& error) {
      found.damage += fmt::format("{}{} {}", found.damage.empty() ? "" : ", and ", path, error.what());
    }
  }
  return found;
}

std::future<void> replace_checkpoint(const std::string& folder, const CheckpointLabel& label,
                                     const solver::Serialiser& serialise, bool is_damaged, MPI_Comm communicator) {
  const fs::path aside = fs::path(folder) / ".kilnflow-checkpoint";
  const auto remove_aside = [&] { on_first_rank(communicator, [&] { unlink(aside.c_str()); }); };
  remove_aside();  // the other ranks of a run that was killed may still be writing to it
  try {
    write_checkpoint(aside, label, serialise, communicator);
  } catch (const std::runtime_error&) {
    remove_aside();
    throw;
  }
  if (rank_of(communicator) != 0) return {};
  return std::async(std::launch::async | std::launch::deferred, publish, aside, is_damaged);
}

}  // namespace kilnflow::io
