#pragma once

#include <mpi.h>

#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "io/study/study.hpp"

namespace kilnflow::io {

/// What all teams of one start of `kilnflow study` share.
struct Launch {
  const Study& study;
  std::string folder;
  std::string name;  // of no other launch
  std::optional<std::chrono::steady_clock::time_point> deadline;
  bool shows_runs = false;  // the whole output of each, and not a line

  /// While this file exists, no team takes a new case.
  [[nodiscard]] std::string stop_file() const { return folder + "/.kilnflow-stop-" + name; }
};

/// Runs, in turn, those of the cases that are neither finished nor held by another team or job. A case that fails
/// leaves its state and ends nothing. Collective over the team, whose first rank calls `after_case`.
void work_through(const Launch& launch, std::span<const std::size_t> cases, MPI_Comm team,
                  const std::function<void()>& after_case);

}  // namespace kilnflow::io
