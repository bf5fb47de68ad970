#pragma once

#include <mpi.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "io/fit/search.hpp"

namespace kilnflow::io {

struct TrialRecord : solver::fit::TrialResult {
  std::vector<std::string> warnings;
};

/// The trials that have been solved in a folder, by this launch or an earlier one. A search depends on their results
/// alone, so one that is started again comes to the trial at which it was killed without solving any.
///
/// A trial is known by all that decides its results: the program, the case, its files and the values set. So it still
/// serves after a reading has changed, and never after the case has.
class TrialJournal {
 public:
  /// Collective.
  TrialJournal(const Search& search, const std::string& folder, MPI_Comm communicator);

  [[nodiscard]] std::string key_of(const solver::fit::Trial& trial) const;
  /// Null unless it has been solved.
  [[nodiscard]] const TrialRecord* find(const std::string& key) const;
  /// Appends to the writer's own file for the trial's point, and returns the line for `take_up`.
  std::string write(const solver::fit::Trial& trial, const TrialRecord& record, int writer) const;
  /// Skips a line that a kill has cut short.
  void take_up(const std::string& lines);

 private:
  const Search& search_;
  std::filesystem::path folder_;
  std::vector<std::string> identities_;  // by point
  std::map<std::string, TrialRecord> records_;
};

}  // namespace kilnflow::io
