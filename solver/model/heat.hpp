#pragma once

#include <cstddef>

#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// What the equation of enthalpy offers to the other models. A fluid without a heat capacity has none.
class Heat {
 public:
  /// J/kg over the enthalpy that each gas brought in; negative where heat was lost.
  [[nodiscard]] virtual const Field& enthalpy_defect() const = 0;
  [[nodiscard]] virtual double defect_at_inlet(std::size_t inlet) const = 0;
  /// A fluid's defect is counted from this temperature.
  [[nodiscard]] virtual double fluid_datum() const = 0;
  /// This rank's part of the case's own source of heat, W.
  [[nodiscard]] virtual double given_source() const = 0;
  /// This rank's part of a heat flow below which differences are noise: that of a hundredth of a kelvin.
  [[nodiscard]] virtual double negligible_heat() const = 0;
  /// Multiplies the defect of the cells that have no temperature, and finds the temperatures anew.
  virtual void shrink_lost_defects(double factor) = 0;

 protected:
  ~Heat() = default;
};

}  // namespace kilnflow::solver
