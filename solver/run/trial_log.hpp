#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/run/steady_solver.hpp"

namespace kilnflow::solver {

/// The trials of a search for set-points. The search depends on their results alone, so a resumed run answers from the
/// log until it comes to the trial that was under way, and no state of the search itself need be stored.
class TrialLog {
 public:
  /// A trial ends in the log when the next begins, since the last must be solved again to give its fields.
  void serialise(Archive& archive);

  /// Begins a trial. Returns its results if the log has them, and else `finish` must follow.
  [[nodiscard]] std::optional<std::vector<double>> begin(std::span<const double> inputs, const Effort& effort);
  void finish(const std::vector<double>& results);
  /// Whether every trial so far, the present one too, is the one that the log foresaw.
  [[nodiscard]] bool has_held() const { return has_held_; }
  /// Those of the log's last trial; empty if it has none.
  [[nodiscard]] std::vector<double> last_inputs() const;

 private:
  struct Trial {
    std::vector<double> question;  // the effort, and then the inputs
    std::vector<double> results;
  };

  std::vector<Trial> trials_;
  std::size_t begun_ = 0;
  bool has_held_ = true;
};

}  // namespace kilnflow::solver
