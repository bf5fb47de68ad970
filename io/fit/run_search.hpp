#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "io/api/failure.hpp"
#include "io/fit/search.hpp"

namespace kilnflow::io {

struct SearchOptions {
  std::string folder;
  std::optional<int> ranks_per_point;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  std::optional<std::chrono::steady_clock::time_point> deadline;
};

/// As in "2 parameters of kiln.yaml from 3 readings at 2 points".
[[nodiscard]] std::string search_overview(const Search& search);

/// Takes the folder, searches, and writes and prints what was found. The results must be settled. Collective over
/// MPI_COMM_WORLD; with a domain, PETSc must be running.
[[nodiscard]] ExitCode run_search(const Search& search, const SearchOptions& options);

}  // namespace kilnflow::io
