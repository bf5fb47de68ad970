#pragma once

#include <cmath>
#include <vector>

#include "physics/combustion/equilibrium.hpp"
#include "physics/combustion/equilibrium_pdf.hpp"
#include "physics/combustion/nitric_oxide.hpp"
#include "physics/constants.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics::point {

inline const Composition air = by_moles({{O2, 1.0}, {N2, 3.76}});
inline const Composition flue_gas = by_moles({{CO2, 1.0}, {H2O, 2.0}, {N2, 9.0}, {O2, 0.4}});

inline const Composition coke_oven_gas =
    by_moles({{H2, 57}, {CH4, 25}, {CO, 7}, {C2H4, 3}, {N2, 5}, {CO2, 2.5}, {H2S, 0.5}});
inline const Composition top_gas = by_moles({{CO, 23}, {H2, 3}, {CO2, 21}, {N2, 50}, {H2O, 3}});

template <class Values>
auto addresses(Values& values) {
  std::vector<decltype(values.data())> all(values.size());
  for (std::size_t index = 0; index < all.size(); ++index) all[index] = &values[index];
  return all;
}

/// The share of a fuel at an equivalence ratio.
inline double fraction_at(double ratio, const Composition& fuel, const Composition& oxidiser = air) {
  return ratio * oxidiser[O2] / (oxygen_demand(fuel) + ratio * oxidiser[O2]);
}

/// The model, and the state that it gives at one point.
class Flame {
 public:
  struct State {
    double temperature = 0.0;
    double density = 0.0;
    double emission_factor = 0.0;
    Composition gas{};
    double burnout = 0.0;
  };

  /// The streams come by falling flow.
  explicit Flame(const std::vector<Stream>& streams, double pressure = normal_pressure)
      : mixture(streams, true, true), pressure_(pressure), model_(mixture, pressure, 1.5) {}

  [[nodiscard]] State at(const std::vector<double>& mixture_fractions, double variance = 0.0, double defect = 0.0,
                         double decay = 0.0, double lagging = 0.0) const {
    std::vector<double> variables(mixture_fractions.begin() + 1, mixture_fractions.end());
    variables.resize(mixture.terms().size());
    const auto outputs = addresses(variables);
    State state;
    double capacity = 0.0;
    double in_states = 0.0;
    model_.find_means({addresses(mixture_fractions),
                       &variance,
                       &defect,
                       std::span(outputs).subspan(mixture_fractions.size() - 1),
                       &state.temperature,
                       &state.density,
                       &capacity,
                       &state.emission_factor,
                       1,
                       &decay,
                       {&lagging, &in_states, &state.burnout}});
    state.gas = mixture.masses(1.0, variables);
    return state;
  }

  [[nodiscard]] Stream blend(const std::vector<double>& mixture_fractions) const {
    std::vector<Stream> parts = mixture.streams();
    for (std::size_t gas = 0; gas < mixture_fractions.size(); ++gas) parts[gas].mass_flow = mixture_fractions[gas];
    return mixed(parts);
  }

  [[nodiscard]] EquilibriumState exactly(const std::vector<double>& mixture_fractions, double defect = 0.0) const {
    const Stream gas = blend(mixture_fractions);
    const double enthalpy = Thermo::of(gas.composition).enthalpy(gas.temperature) + defect;
    return Equilibrium().at_enthalpy(gas.composition, enthalpy, pressure_);
  }

  /// The surplus of a blend that has burnt and then cooled to this temperature.
  [[nodiscard]] double surplus_at(const std::vector<double>& mixture_fractions, double temperature) const {
    const Stream gas = blend(mixture_fractions);
    return Thermo::of(burnt(gas.composition)).enthalpy(temperature) -
           Thermo::of(gas.composition).enthalpy(gas.temperature);
  }

  Mixture mixture;

 private:
  double pressure_;
  EquilibriumPdf model_;
};

/// Calls `add(f, weight)` along a beta PDF whose exponents are above 1, by the midpoint rule.
template <class Function>
void integrate(double mean, double variance, Function add) {
  const double sum = mean * (1.0 - mean) / variance - 1.0;
  const double log_scale = std::lgamma(sum) - std::lgamma(mean * sum) - std::lgamma((1.0 - mean) * sum);
  const double width = std::min(mean + 12.0 * std::sqrt(variance), 1.0) / 1000.0;
  for (int step = 0; step < 1000; ++step) {
    const double f = (step + 0.5) * width;
    add(f,
        width * std::exp(log_scale + (mean * sum - 1.0) * std::log(f) + ((1.0 - mean) * sum - 1.0) * std::log1p(-f)));
  }
}

inline NitricOxideKinetics::Rates rates_at(const Mixture& mixture, const std::vector<double>& mixture_fractions,
                                           double variance, double decay = 0.0, double pressure = normal_pressure) {
  constexpr double none = 0.0;
  return NitricOxideKinetics(mixture, pressure, 1.5)
      .rates({addresses(mixture_fractions), &variance, &none, &none, 1, false, &decay});
}

/// In 1/s, beside this mass fraction of NO.
inline double thermal_rate(const NitricOxideKinetics::Rates& rates, double oxide) {
  double sum = 0.0;
  for (const ThermalRate& state : rates.thermal) sum += state.at(oxide).first;
  return sum;
}

}  // namespace kilnflow::physics::point
