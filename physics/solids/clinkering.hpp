#pragma once

#include "physics/solids/material.hpp"

namespace kilnflow::physics {

/// The rates at which calcined meal turns into clinker; see doc/theory/reacting-bed.md. Masses are per kilogram of
/// ignited meal.
class Clinkering {
 public:
  Clinkering(const Oxides& oxides, const Burnability& burnability);

  /// Over `time` at one temperature, with this share of melt. It is of second order in the time, and no mass becomes
  /// negative however long that is.
  void react(Minerals& minerals, double temperature, double melt, double time) const;
  /// Removes the salts that evaporate meanwhile.
  void evaporate(Minerals& minerals, double temperature, double time) const;

 private:
  void form_alite(Minerals& minerals, double temperature, double melt, double time) const;

  Burnability burnability_;
  double limit_ = 0.0;  // of C3S / (C2S free lime) at 1400 degC
};

}  // namespace kilnflow::physics
