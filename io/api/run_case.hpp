#pragma once

#include <mpi.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/api/failure.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {

struct CaseFile;
struct RunRecord;

inline constexpr double default_checkpoint_interval = 300.0;  // s

struct RunOptions {
  std::string folder;
  bool resume = false;
  bool overwrite = false;
  std::string start_from;          // another run's folder, for a run that has no checkpoint of its own to resume
  bool start_is_optional = false;  // if that has no whole checkpoint: a warning in place of an error
  std::vector<std::pair<std::string, double>> blend_with;  // further folders, with the weights of their fields
  std::optional<std::chrono::steady_clock::time_point> deadline;
  double checkpoint_interval = default_checkpoint_interval;
  std::function<void(std::string_view)> output = print;     // gets all text, on the first rank
  std::optional<int> columns;                               // of the terminal that shows it, if one does
  std::function<std::vector<std::string>()> more_warnings;  // asked after the solve
};

/// Takes the folder, solves the case with its checkpoints, and writes the results. The communicator has one rank for
/// units alone; else its size is usable, and PETSc is running. Collective; a failure of the input or of a file throws
/// on every rank.
[[nodiscard]] ExitCode run_case(const CaseFile& file, RunRecord& record, const RunOptions& options,
                                MPI_Comm communicator);

}  // namespace kilnflow::io
