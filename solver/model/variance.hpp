#pragma once

#include "physics/combustion/gas_roles.hpp"
#include "solver/models/combustion/mixing.hpp"

namespace kilnflow::solver {

/// The variance of the mixture fraction, which counts the fuels by `GasRoles::variance_weight` (Spalding 1971).
class Variance {
 public:
  Variance(const Region& region, const Species& species, const Properties& properties, ScalarTransport& transport);

  [[nodiscard]] const Field& value() const { return value_; }
  [[nodiscard]] Unknown unknown();
  void update_inlets();
  void update() { region_.fill_ghosts({&value_}); }
  Residual iterate(const Field& k, const Field& epsilon, double relaxation);

 private:
  /// Both return this rank's total. `squared_jump(cell, cell)` is that of the mixture fraction.
  double add_production();
  template <class Function>
  double add_production(Function squared_jump);

  const Region& region_;
  const Species& species_;
  const Properties& properties_;
  ScalarTransport& transport_;
  physics::GasRoles roles_;
  Field value_;
  Field oxygen_;  // that the gases bring for the fuel; empty unless a third gas can dilute them
};

}  // namespace kilnflow::solver
