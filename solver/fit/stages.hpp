#pragma once

#include <functional>
#include <vector>

#include "solver/fit/response.hpp"

namespace kilnflow::solver::fit {

struct Descent {
  End end = End::failed;
  VectorXd at;
  double merit = 0.0;  // the less the better, among descents that are feasible, and among those that are not
  Stage stage;
  bool is_doubtful = false;  // the coarse meshes may have led it astray, so it is made once more without them
};

using Descend = std::function<Descent(const VectorXd& from, Stage stage)>;

/// Descends from each start, on the two meshes below the case's own and then on that. There the slopes are those of the
/// next coarser mesh, unless they lead nowhere. If no start leads to a feasible place, a few more are tried.
/// Returns the ends that differ, the best first.
[[nodiscard]] std::vector<Descent> descend_in_stages(const Experiment& experiment,
                                                     const std::vector<Variable>& variables, const Descend& descend);

}  // namespace kilnflow::solver::fit
