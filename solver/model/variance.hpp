#pragma once

#include "physics/combustion/gas_roles.hpp"
#include "solver/model/eddies.hpp"
#include "solver/model/gas_composition.hpp"

namespace kilnflow::solver {

/// The equation for the variance of the mixture fraction, which counts the fuels by `GasRoles::variance_weight`
/// (Spalding 1971). The flow must be turbulent.
class Variance {
 public:
  explicit Variance(Context& context);

  /// For the scalar that `advance` takes.
  [[nodiscard]] Declaration declaration() const;
  void update_inlets();
  void advance(const Step& step, Transported& variance);

 private:
  /// Both return this rank's total. `squared_jump(cell, cell)` is that of the mixture fraction.
  double add_production(Field& residual);
  template <class Function>
  double add_production(Field& residual, Function squared_jump);

  Context& context_;
  const GasComposition& composition_;
  const Eddies& eddies_;
  physics::GasRoles roles_;
  bool can_be_diluted_;  // by a third gas
};

}  // namespace kilnflow::solver
