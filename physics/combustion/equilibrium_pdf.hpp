#pragma once

#include <span>

#include "physics/combustion/gas_roles.hpp"

namespace kilnflow::physics {

/// Equilibrium states, or those of a strained `Flamelet`, averaged over a beta PDF of the mixture fraction, for any
/// blend of any gases.
///
/// The fraction fluctuates between the local blend of all fuels and that of all else. Each point's states are found
/// as they are needed. It gets amounts of reaction and not a composition, so that atoms and energy balance exactly.
class EquilibriumPdf {
 public:
  /// The mixture must dissociate, and outlive this.
  EquilibriumPdf(const Mixture& mixture, double pressure, double rich_limit)
      : mixture_(&mixture), roles_(mixture, rich_limit), pressure_(pressure) {}

  /// CO that should have burnt, but has not had the time. All are null if there is none.
  struct Lagging {
    const double* monoxide;  // a mass fraction
    // The results.
    double* in_states;  // the mass fraction of CO without it
    double* burnout;    // 1/s
  };
  struct Points {
    std::span<const double* const> mixture_fractions;  // by gas
    const double* variance;                            // null for none
    const double* enthalpy_defect;
    // The results.
    std::span<double* const> reactions;  // the mixture's amounts after the shares
    double* temperature;                 // NaN where no usable temperature has that enthalpy
    double* density;
    double* heat_capacity;
    double* emission_factor;  // mean(T^4) / mean(T)^4; may be null
    std::size_t count;
    const double* decay = nullptr;  // 1/s, of the variance; null leaves the states in equilibrium
    Lagging lagging{};
  };
  /// Without allocation.
  void find_means(const Points& points) const;

 private:
  const Mixture* mixture_;
  GasRoles roles_;
  double pressure_;
};

}  // namespace kilnflow::physics
