#pragma once

#include <string>
#include <vector>

#include "io/results/result_tables.hpp"
#include "io/results/run_record.hpp"

namespace kilnflow::io {

/// What the files of a run hold, in the memory of one process.
struct RunContents {
  std::string summary;  // the text of summary.json
  std::string resolved_case;
  std::vector<ResultTable> tables;
  solver::Fields fields;  // without quantities if the run has none
};

/// The solution is that of one rank.
[[nodiscard]] RunContents contents_of(solver::Solution solution, const RunRecord& record);
/// Needs no MPI. Throws std::invalid_argument if the folder is missing, damaged, or not that of a run.
[[nodiscard]] RunContents read_contents(const std::string& folder);

}  // namespace kilnflow::io
