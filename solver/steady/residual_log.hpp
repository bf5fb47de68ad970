#pragma once

#include <span>

#include "solver/model/solution.hpp"
#include "solver/steady/observer.hpp"

namespace kilnflow::solver {

/// The largest; infinite if one is NaN.
[[nodiscard]] double worst_of(std::span<const double> residuals);

/// Hands each iteration's residuals to the history, whose equations they follow, and to the observer.
class ResidualLog {
 public:
  /// It makes room for `iterations`, so that recording them allocates nothing.
  ResidualLog(History& history, const Observer& observer, long cells, bool final_mesh, int iterations);

  void record(int iteration, std::span<const double> residuals);

 private:
  History& history_;
  const Observer& observer_;
  long cells_;
  bool final_mesh_;
};

}  // namespace kilnflow::solver
