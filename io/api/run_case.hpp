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

namespace kilnflow::solver {
class Archive;
struct Solution;
}  // namespace kilnflow::solver

namespace kilnflow::io {

struct CaseFile;
struct RunRecord;

inline constexpr double default_checkpoint_interval = 300.0;  // s

struct RunOptions {
  std::string folder;  // without one, nothing is written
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
  // For a program that runs cases in its own process.
  solver::Archive* start = nullptr;    // in place of `start_from`
  std::function<bool()> is_cancelled;  // asked before each iteration; all ranks must get the same answer
  std::function<void(const std::function<void(solver::Archive&)>&)> keep;  // is offered each checkpoint too
};

/// Takes the folder, solves the case with its checkpoints, and writes the results. The communicator has one rank for
/// units alone; else its size is usable, and PETSc is running. Collective; a failure of the input or of a file throws
/// on every rank.
[[nodiscard]] ExitCode run_case(const CaseFile& file, RunRecord& record, const RunOptions& options,
                                MPI_Comm communicator);
/// The same, for the solution.
[[nodiscard]] solver::Solution solution_of_run(const CaseFile& file, RunRecord& record, const RunOptions& options,
                                               MPI_Comm communicator);

}  // namespace kilnflow::io
