#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct SearchCommand {
  CaseSource source;
  std::string folder;
  std::optional<int> ranks_per_point;
  std::optional<double> max_time;  // s
  std::vector<std::string> petsc_options;
};

struct FitCommand : SearchCommand {};
struct OptimiseCommand : SearchCommand {};

[[nodiscard]] Syntax syntax_of(FitCommand& command);
[[nodiscard]] Syntax syntax_of(OptimiseCommand& command);

/// `kilnflow fit` and `kilnflow optimise`. They start and end MPI, and PETSc if the case has a domain.
[[nodiscard]] ExitCode execute(const FitCommand& command);
[[nodiscard]] ExitCode execute(const OptimiseCommand& command);

/// `kilnflow check` of such a file.
[[nodiscard]] ExitCode check_search(const CaseSource& source, bool is_fit);

}  // namespace kilnflow::io
