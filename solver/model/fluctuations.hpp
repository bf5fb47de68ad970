#pragma once

namespace kilnflow::solver {

/// How the mixture fluctuates in turbulent flow.
struct Fluctuations {
  double rich_limit = 1.5;      // an equivalence ratio; `physics::GasRoles` may raise it
  double variance_decay = 2.0;  // the variance of the mixture fraction dies at this times epsilon/k
  bool finite_rate = true;      // whether the states lag behind their equilibrium
};

}  // namespace kilnflow::solver
