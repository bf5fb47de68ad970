#pragma once

#include <mpi.h>

#include <functional>
#include <future>
#include <memory>
#include <string>

#include "io/results/checkpoint_reader.hpp"

/// The two checkpoints of a folder. All of this is collective, and a failure throws on every rank.
namespace kilnflow::io {

struct FoundCheckpoint {
  std::unique_ptr<CheckpointReader> reader;  // null if the folder has none that is wanted
  std::string damage;  // what is wrong with the newer ones, or with all; as in "out/checkpoint.h5 is cut short"
};

/// The newest that is whole and wanted.
[[nodiscard]] FoundCheckpoint find_checkpoint(const std::string& folder,
                                              const std::function<bool(const CheckpointLabel&)>& is_wanted,
                                              MPI_Comm communicator);

/// Writes aside, syncs and renames, so that at every moment the folder holds a whole checkpoint if it held one before.
/// The one that is replaced becomes the previous one, unless it is known to be damaged. Rank 0 leaves the sync
/// and the renaming to a thread, since they only wait for the disk; its future must be got before the next call.
[[nodiscard]] std::future<void> replace_checkpoint(const std::string& folder, const CheckpointLabel& label,
                                                   const solver::Serialiser& serialise, bool is_damaged,
                                                   MPI_Comm communicator);

}  // namespace kilnflow::io
