#pragma once

#include <span>
#include <utility>
#include <vector>

#include "physics/combustion/fuel_nitrogen.hpp"
#include "physics/combustion/gas_roles.hpp"

namespace kilnflow::physics {

/// A burnt gas in equilibrium but for its nitrogen, with concentrations in mol/m3.
struct HotGas {
  double temperature;
  double density;
  double oxygen;
  double water;
  double nitrogen;
};

/// Thermal NO in one state, by the extended Zeldovich mechanism with steady N. The mass fraction Y grows at
/// (formation - reversal Y^2)/(1 + inhibition Y). In single precision, since every cell keeps several.
struct ZeldovichRate {
  float formation = 0.0F;  // 1/s
  float reversal = 0.0F;   // 1/s
  float inhibition = 0.0F;

  /// With the rates of GRI-Mech 3.0, and O and OH in partial equilibrium with the gas's O2 and H2O.
  [[nodiscard]] static ZeldovichRate in(const HotGas& gas);

  [[nodiscard]] ZeldovichRate times(double factor) const {
    return {static_cast<float>(factor * formation), static_cast<float>(factor * reversal), inhibition};
  }
  /// The rate, and its slope by Y.
  [[nodiscard]] std::pair<double, double> at(double y) const {
    const double share = 1.0 / (1.0 + inhibition * y);
    const double rate = (formation - reversal * y * y) * share;
    return {rate, -(2.0 * reversal * y + inhibition * rate) * share};
  }
};

/// Rates of thermal, prompt and fuel NO, averaged over the states of `EquilibriumPdf`, which are sampled more finely
/// here.
class NitricOxideKinetics {
 public:
  struct Points {
    std::span<const double* const> mixture_fractions;  // by gas
    const double* variance;                            // null for none
    const double* enthalpy_defect;
    const double* exposure;  // before it mixes, a state at T radiates this times T^4 per kilogram
    std::size_t count;
    bool has_fuel_nitrogen = false;
  };
  /// Of HCN and of NH3. The reduction is for each unit of the mass fraction of NO.
  using OfFuel = std::array<IntermediateRates, 2>;
  struct Rates {
    std::vector<ZeldovichRate> thermal;  // of the hot states, each times its weight
    std::vector<std::size_t> first;      // of each point's states; then their end
    std::vector<double> prompt_yield;    // by point, kg for each kg of carbon in the hydrocarbons that burn there
    std::vector<OfFuel> of_fuel;         // by point, if there is fuel nitrogen
  };

  NitricOxideKinetics(const Mixture& mixture, double pressure, double rich_limit)
      : roles_(mixture, rich_limit), pressure_(pressure) {}

  [[nodiscard]] Rates rates(const Points& points) const;

 private:
  GasRoles roles_;
  double pressure_;
};

}  // namespace kilnflow::physics
