#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct StudyCommand {
  struct Indices {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  CaseSource source;
  std::string folder;
  std::optional<Indices> indices;
  std::optional<int> ranks_per_case;
  std::optional<double> max_time;  // s
  bool lists = false;
  bool counts = false;
  bool gathers = false;
  std::vector<std::string> petsc_options;
};

[[nodiscard]] Syntax syntax_of(StudyCommand& command);

/// `kilnflow study`. To run cases, it starts and ends MPI and PETSc.
[[nodiscard]] ExitCode execute(const StudyCommand& command);

}  // namespace kilnflow::io
