#pragma once

#include "physics/combustion/gas_roles.hpp"
#include "solver/heat/species.hpp"

namespace kilnflow::solver {

/// The variance of the mixture fraction, which is the fuel's share by the gases' roles (Spalding 1971).
class Variance {
 public:
  Variance(const Region& region, const Species& species, const Properties& properties, ScalarTransport& transport);

  [[nodiscard]] const Field& value() const { return value_; }
  [[nodiscard]] Unknown unknown();
  void refresh() { region_.complete({&value_}); }
  Residual iterate(const Field& k, const Field& epsilon, double relaxation);

 private:
  /// Returns this rank's total.
  double add_production();

  const Region& region_;
  const Species& species_;
  const Properties& properties_;
  ScalarTransport& transport_;
  physics::GasRoles roles_;
  Field value_;
};

}  // namespace kilnflow::solver
