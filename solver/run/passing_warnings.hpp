#pragma once

#include <string>
#include <vector>

namespace kilnflow::solver {

class Archive;

/// The warnings of the instants of a run in time. Those that differ only in their numbers count as one, and the first
/// is kept.
class PassingWarnings {
 public:
  /// `when` is as in "after 2 h".
  void note(const std::vector<std::string>& warnings, const std::string& when);
  /// Adds those that the last instant, whose `warnings` these are, does not have.
  void add_to(std::vector<std::string>& warnings) const;
  void serialise(Archive& archive);

 private:
  std::vector<std::string> dated_;  // "when: warning"
};

}  // namespace kilnflow::solver
