#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/api/case_source.hpp"
#include "io/api/kept_state.hpp"
#include "io/api/run_contents.hpp"
#include "io/case/case_file.hpp"

namespace kilnflow::io {

/// A case that a program runs many times in its own process, each time from the last converged state.
class LoadedCase {
 public:
  struct Options {
    std::vector<std::string> overrides;  // for this run alone
    std::string folder;                  // without one, nothing is written
    bool overwrite = false;
    bool resume = false;
    bool starts_warm = true;
    std::function<void(std::string_view)> output;  // gets what `kilnflow run` prints
    std::function<bool()> is_cancelled;            // asked before each iteration
  };

  /// Throws std::invalid_argument, as do the faults of a run's overrides. Needs no MPI.
  explicit LoadedCase(const CaseSource& source);

  [[nodiscard]] const CaseFile& file() const { return file_; }
  /// PETSc must be running. A run that is cancelled has no contents; with a folder it can be resumed.
  [[nodiscard]] RunContents run(const Options& options);

 private:
  std::string path_;
  CaseFile file_;
  std::unique_ptr<KeptState> state_;
  std::map<std::string, double> found_inputs_;  // by set-points, under their paths
};

}  // namespace kilnflow::io
