#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/study/case_state.hpp"

/// Runs that exist already, set side by side as if they were the cases of a study.
namespace kilnflow::io {

struct ComparedRun {
  std::string folder;
  CaseState state;
  std::vector<std::pair<std::string, std::string>> inputs;  // each key of its resolved case, with the value
};

/// Throws std::invalid_argument with the file at fault if the folder is missing, a study's, foreign or damaged.
[[nodiscard]] ComparedRun read_compared_run(const std::string& folder);

/// Writes compare.csv and report.html, and returns what the terminal shows. Throws std::invalid_argument if that would
/// replace the report of a run or a study, or a file that kilnflow did not write.
[[nodiscard]] std::string write_comparison(std::span<const ComparedRun> runs, const std::string& folder);

}  // namespace kilnflow::io
