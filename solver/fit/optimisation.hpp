#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "solver/fit/experiment.hpp"

namespace kilnflow::solver::fit {

struct Limit {
  std::size_t result = 0;  // among those of the point
  double bound = 0.0;
  bool is_upper = true;
  double margin = 0.0;  // by which the search aims inside the bound, so that its end is not outside

  /// Positive beyond the bound.
  [[nodiscard]] double excess(double value) const { return is_upper ? value - bound : bound - value; }
};

/// Of point 0, whose first result is the objective.
struct Optimisation {
  std::vector<Variable> variables;
  bool maximises = false;
  std::vector<Limit> limits;
};

struct Optimum {
  End end = End::failed;
  std::string failure;  // of a trial, if none could be solved; then all else is empty
  std::vector<double> inputs;
  std::vector<double> values;  // of the results
  /// For each limit, the change of the objective for a unit by which its bound rises; zero unless it binds.
  std::vector<double> prices;
  std::vector<OtherMinimum> others;
};

/// Sequential quadratic programming in a trust region. If the limits cannot be kept, it ends as near to them as it can.
[[nodiscard]] Optimum optimise(const Optimisation& optimisation, const Experiment& experiment);

}  // namespace kilnflow::solver::fit
