#pragma once

#include <vector>

#include "solver/setup/region.hpp"
#include "solver/state.hpp"

namespace kilnflow::solver {

/// Speeds up the exchange between gas and radiation. Solved in turn, each holds the other in place, and between hot
/// refractory walls a common shift of both takes thousands of iterations. This finds that shift for every layer along
/// z from the sum of the two balances, as in diffusion synthetic acceleration (Alcouffe 1977). It vanishes with the
/// changes of the enthalpy, so it leaves the solution as it is.
class LayerCorrection {
 public:
  LayerCorrection(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls);

  /// `before` is the surplus enthalpy before the last solve. The halos of the two fields are left stale.
  void apply(const Field& before, Field& surplus, Field& incident);

 private:
  /// Sums over a layer's cells or its lower faces. All are in W/K but the first, in W, and the last two.
  enum Sum : std::size_t { emitted, forwards, backwards, conduction, leak, radiance, volume, sum_count };

  [[nodiscard]] double& sum(Sum which, int layer) { return sums_[layer * sum_count + which]; }
  void add_layers(const Field& before, const Field& surplus, const Field& incident);
  void add_boundaries(const Field& incident);
  void solve();

  const Region& region_;
  const FlowState& flow_;
  const Properties& properties_;
  const WallStates& walls_;
  int layers_;
  std::vector<double> sums_;
  std::vector<double> upper_;
  std::vector<double> shift_;  // K
};

}  // namespace kilnflow::solver
