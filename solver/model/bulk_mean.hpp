#pragma once

#include <span>

#include "solver/model/gas_composition.hpp"
#include "solver/model/heat.hpp"

namespace kilnflow::solver {

/// Gas gathered from many cells and mixed: the bulk, or mixing-cup, mean. It is a view of sums that are added up over
/// ranks like any others.
class BulkMean {
 public:
  BulkMean(const Context& context, std::span<double> sums)
      : context_(context), composition_(context.find<GasComposition>()), heat_(context.find<Heat>()), sums_(sums) {}

  /// The number of sums.
  [[nodiscard]] static std::size_t size(const Context& context);

  void add_cell(Index cell, double mass);
  void add_inlet(std::size_t inlet, double mass);

  [[nodiscard]] double mass() const { return sums_[0]; }
  /// These need a mass other than zero.
  [[nodiscard]] double temperature() const;
  [[nodiscard]] physics::Composition composition() const;
  /// These are totals: heat above 25 degC, and the lower heating value of the fuel.
  [[nodiscard]] double sensible_heat() const;
  [[nodiscard]] double chemical_heat() const;

 private:
  [[nodiscard]] std::span<double> variables() const { return sums_.subspan(2); }

  const Context& context_;
  const GasComposition* composition_;
  const Heat* heat_;
  std::span<double> sums_;  // mass, then mass times the enthalpy defect and times each of the mixture's variables
};

}  // namespace kilnflow::solver
