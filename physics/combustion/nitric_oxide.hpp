#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "physics/combustion/equilibrium.hpp"
#include "physics/combustion/gas_roles.hpp"

namespace kilnflow::physics {

/// Thermal NO in one state, by the extended Zeldovich mechanism with steady N. The mass fraction Y grows at
/// (formation - reversal Y^2)/(1 + hindrance Y). In single precision, since every cell keeps several.
struct ZeldovichRate {
  float formation = 0.0F;  // 1/s
  float reversal = 0.0F;   // 1/s
  float hindrance = 0.0F;

  /// With the rates of GRI-Mech 3.0, and O and OH in partial equilibrium with the state's O2 and H2O.
  [[nodiscard]] static ZeldovichRate in(const EquilibriumState& state, double pressure);

  [[nodiscard]] ZeldovichRate times(double factor) const {
    return {static_cast<float>(factor * formation), static_cast<float>(factor * reversal), hindrance};
  }
  /// The rate, and its slope by Y.
  [[nodiscard]] std::pair<double, double> at(double y) const {
    const double share = 1.0 / (1.0 + hindrance * y);
    const double rate = (formation - reversal * y * y) * share;
    return {rate, -(2.0 * reversal * y + hindrance * rate) * share};
  }
};

/// Rates of thermal and prompt NO, averaged over a beta PDF of the mixture fraction. The states are found as they are
/// needed, in equilibrium but for the nitrogen, between the local blend of all fuels and that of all else.
class NitricOxideKinetics {
 public:
  struct Rates {
    std::span<const ZeldovichRate> thermal;  // of the hot states, each times its weight; valid until the next call
    double prompt_yield = 0.0;               // kg for each kg of carbon in the hydrocarbons that burn there
    bool complete = true;                    // every state was found
  };

  NitricOxideKinetics(std::span<const Stream> gases, double pressure, double rich_limit);

  /// By the share of each gas, and the enthalpy beyond what they brought. Before it mixes, a state at T radiates
  /// `exposure` T^4 per kilogram. It is fastest after a similar point.
  [[nodiscard]] Rates rates(std::span<const double> shares, double variance, double surplus_enthalpy,
                            double exposure = 0.0);

 private:
  GasRoles roles_;
  double pressure_;
  double rich_limit_;
  std::vector<Equilibrium> searches_;  // one for each sample and the front, so that each starts near its result
  std::vector<ZeldovichRate> thermal_;
};

}  // namespace kilnflow::physics
