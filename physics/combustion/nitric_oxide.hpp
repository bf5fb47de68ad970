#pragma once

#include <span>
#include <utility>
#include <vector>

#include "physics/combustion/fuel_nitrogen.hpp"
#include "physics/combustion/gas_roles.hpp"

namespace kilnflow::physics {

/// A burnt gas and its radicals, with concentrations in mol/m3.
struct HotGas {
  double temperature;
  double density;
  double oxygen;
  double water;
  double nitrogen;
  double others;  // all the stable species that are not named here
  double hydroxyl;
  double oxygen_atoms;
  double hydrogen_atoms;
};

/// Thermal NO in one state: the extended Zeldovich mechanism and the routes through N2O and NNH, with N, N2O and NNH
/// steady. The mass fraction Y grows at (formation - reversal Y^2)/(1 + inhibition Y). In single precision, since every
/// cell keeps several.
struct ThermalRate {
  float formation = 0.0F;  // 1/s
  float reversal = 0.0F;   // 1/s
  float inhibition = 0.0F;

  /// With the rates of GRI-Mech 3.0.
  [[nodiscard]] static ThermalRate in(const HotGas& gas);

  [[nodiscard]] ThermalRate times(double factor) const {
    return {static_cast<float>(factor * formation), static_cast<float>(factor * reversal), inhibition};
  }
  /// The rate, and its slope by Y.
  [[nodiscard]] std::pair<double, double> at(double y) const {
    const double share = 1.0 / (1.0 + inhibition * y);
    const double rate = (formation - reversal * y * y) * share;
    return {rate, -(2.0 * reversal * y + inhibition * rate) * share};
  }
};

/// What hydrocarbons do to NO where they burn, for each kg of their carbon.
struct FrontYield {
  float prompt = 0.0F;     // kg
  float capture = 0.0F;    // kg for each unit of the mass fraction of NO, which become HCN and NH3
  float selective = 1.0F;  // the mass fraction of NO at which half of those end as N2, and the rest as NO again

  /// The kg of NO that reburning destroys, and their slope by Y.
  [[nodiscard]] std::pair<double, double> reburnt(double y) const {
    const double share = y / (y + selective);
    return {capture * share * y, capture * share * (2.0 - share)};
  }
};

/// Rates of thermal, prompt and fuel NO and of reburning, averaged over the states of `EquilibriumPdf`, which are
/// sampled more finely here.
class NitricOxideKinetics {
 public:
  struct Points {
    std::span<const double* const> mixture_fractions;  // by gas
    const double* variance;                            // null for none
    const double* enthalpy_defect;
    const double* exposure;  // before it mixes, a state at T radiates this times T^4 per kilogram
    std::size_t count;
    bool has_fuel_nitrogen = false;
    const double* decay = nullptr;  // 1/s, of the variance; null leaves the states in equilibrium
  };
  /// Of HCN and of NH3. The reduction is for each unit of the mass fraction of NO.
  using OfFuel = std::array<IntermediateRates, 2>;
  struct Rates {
    std::vector<ThermalRate> thermal;  // of the hot states, each times its weight
    std::vector<std::size_t> first;    // of each point's states; then their end
    std::vector<FrontYield> fronts;    // by point
    std::vector<OfFuel> of_fuel;       // by point, if there is fuel nitrogen
  };

  NitricOxideKinetics(const Mixture& mixture, double pressure, double rich_limit)
      : roles_(mixture, rich_limit), pressure_(pressure) {}

  [[nodiscard]] Rates rates(const Points& points) const;

 private:
  GasRoles roles_;
  double pressure_;
};

/// The mass fraction of thermal NO that a premixed gas gains in its flame front, while the radicals fall from their
/// peak to equilibrium. It is zero for a gas that cannot burn by itself.
[[nodiscard]] double formed_in_premixed_front(const Stream& gas, double pressure, double rich_limit);

}  // namespace kilnflow::physics
