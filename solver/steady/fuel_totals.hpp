#pragma once

#include <vector>

#include "solver/model/context.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::solver {

/// What passes each boundary as solid or liquid fuel, summed over the injections and the ranks.
class FuelTotals {
 public:
  explicit FuelTotals(const Context& context);

  /// Sums again, without allocation. Collective.
  void update();

  [[nodiscard]] bool empty() const { return fuels_.empty(); }
  /// Of all fuels together. The boundary -1 is the faces that none claims.
  [[nodiscard]] CarriedFlow at(int boundary) const;
  /// The kg/s of gas that those could give off.
  [[nodiscard]] physics::Composition gases_at(int boundary) const;
  /// In the order of `Problem::carried`.
  [[nodiscard]] std::vector<FuelResult> results() const;

 private:
  [[nodiscard]] std::size_t first_of(std::size_t fuel, int boundary) const;
  [[nodiscard]] FuelFlow flow(std::size_t fuel, int boundary) const;

  const Context& context_;
  std::vector<Carried> fuels_;
  std::vector<double> sums_;
};

}  // namespace kilnflow::solver
