#include "physics/units/exchangers/tube_bank.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/units/exchangers/bank_flow.hpp"
#include "physics/units/exchangers/sampled.hpp"
#include "physics/units/mean_position.hpp"

namespace kilnflow::physics::exchangers {
namespace {

constexpr double tolerance = 1e-8;  // K
constexpr int most_rounds = 200;

/// One side's film coefficient against the temperature of its gas.
class Film {
 public:
  /// `nusselt` takes Reynolds' and Prandtl's numbers. Radiation is taken at the inlet pressure.
  template <class Nusselt>
  Film(const GasFlow& flow, const TemperatureScale& scale, double mass_flux, double diameter, double beam_length,
       const Nusselt& nusselt)
      : scale_(scale),
        convection_([&](double share) {
          const double temperature = scale.temperature(share);
          const Transport gas = flow.gas.transport(temperature);
          const double prandtl = gas.viscosity * flow.gas.thermo.heat_capacity(temperature) / gas.conductivity;
          return nusselt(mass_flux * diameter / gas.viscosity, prandtl) * gas.conductivity / diameter;
        }),
        emission_([&](double share) {
          return gas_emission(flow.gas.composition, scale.temperature(share), flow.pressure, beam_length);
        }) {}

  [[nodiscard]] double coefficient(double gas, double wall, double convection_factor = 1.0) const {
    const double share = scale_.share(gas);
    return convection_factor * convection_(share) + emission_(share) * wall_factor(wall / gas);
  }

 private:
  TemperatureScale scale_;
  Sampled convection_;
  Sampled emission_;
};

Film air_film(const TubeBank& bank, const GasFlow& air, const TemperatureScale& scale) {
  const double bore = bank.bore();
  const auto nusselt = [&](double reynolds, double prandtl) {
    return tube_nusselt(reynolds, prandtl, bank.roughness / bore, bank.length / bore);
  };
  return {air, scale, air.flow_or_trickle() / tube_section(bank), bore, 0.9 * bore, nusselt};
}

Film flue_film(const TubeBank& bank, const GasFlow& flue, const TemperatureScale& scale) {
  const double diameter = bank.fouled_diameter();
  const Pitches pitches = bank.pitches();
  const double beam_length =
      bank.beam_length.value_or(0.9 * diameter * (4.0 * pitches.across * pitches.along / std::numbers::pi - 1.0));
  const auto nusselt = [&](double reynolds, double prandtl) { return bank_nusselt(reynolds, prandtl, pitches); };
  return {flue, scale, flue.flow_or_trickle() / nusselt_section(bank), diameter, beam_length, nusselt};
}

/// m2 K/W, on the clean outer area.
struct WallResistances {
  double outer_deposit, metal, inner_deposit;

  explicit WallResistances(const TubeBank& bank) {
    const auto layer = [&](double outside, double inside, double conductivity) {
      return 0.5 * bank.outer_diameter * std::log(outside / inside) / conductivity;
    };
    outer_deposit = layer(bank.fouled_diameter(), bank.outer_diameter, bank.outer_deposit.conductivity);
    metal = layer(bank.outer_diameter, bank.inner_diameter, bank.wall_conductivity);
    inner_deposit = layer(bank.inner_diameter, bank.bore(), bank.inner_deposit.conductivity);
  }
};

/// The iteration between the elements' coefficients and their temperatures.
class BankIteration {
 public:
  BankIteration(const TubeBank& bank, const GasFlow& air, const GasFlow& flue)
      : bank_(bank),
        air_(air),
        flue_(flue),
        scale_(air.temperature, flue.temperature),
        air_film_(air_film(bank, air, scale_)),
        flue_film_(flue_film(bank, flue, scale_)),
        wall_(bank),
        links_(bank.size()),
        header_offsets_(bank.passes, 0.0) {
    const double wall = scale_.temperature(0.5);
    rating_.elements.assign(bank.size(), {.air_in = air.temperature,
                                          .air_out = air.temperature,
                                          .flue_in = flue.temperature,
                                          .flue_out = flue.temperature});
    rating_.states.assign(
        bank.size(), {.air = air.temperature, .flue = flue.temperature, .outer_surface = wall, .inner_surface = wall});
    rating_.pass_outlets.resize(bank.passes);
  }

  BankRating run() && {
    while (!rating_.converged && rating_.rounds < most_rounds) {
      ++rating_.rounds;
      find_coefficients();
      solve_grid(bank_, air_.temperature, flue_.temperature, header_offsets_, rating_.elements);
      rating_.converged = find_means() < tolerance;
      mix_headers();
    }
    mix_outlets();
    return std::move(rating_);
  }

 private:
  /// What an element's coefficients hand to its mean temperatures.
  struct Link {
    double air_resistance, flue_resistance, coefficient;
    double air_position, flue_position;
  };

  // Both streams are mixed within an element, (2.90)-(2.100).
  void find_coefficients() {
    const double area = bank_.area() / bank_.size();
    const double air_flow = air_.flow_or_trickle() / bank_.rows, flue_flow = flue_.flow_or_trickle() / bank_.lanes;
    const double inner_ratio = bank_.outer_diameter / bank_.bore();
    const double outer_ratio = bank_.outer_diameter / bank_.fouled_diameter();
    const double wall = wall_.outer_deposit + wall_.metal + wall_.inner_deposit;
    rating_.conductance = 0.0;
    for (int index = 0; index < bank_.size(); ++index) {
      GridElement& element = rating_.elements[index];
      ElementState& state = rating_.states[index];
      Link& link = links_[index];
      state.air_film = bank_.heat_transfer_factor * air_film_.coefficient(state.air, state.inner_surface);
      state.flue_film = bank_.heat_transfer_factor *
                        flue_film_.coefficient(state.flue, state.outer_surface, row_factor(index / bank_.lanes));
      link.air_resistance = inner_ratio / state.air_film;
      link.flue_resistance = outer_ratio / state.flue_film;
      link.coefficient = 1.0 / (link.air_resistance + wall + link.flue_resistance);

      const double conductance = link.coefficient * area;
      const double air_units =
          conductance / (air_flow * mean_heat_capacity(air_.gas.thermo, element.air_in, element.air_out));
      const double flue_units =
          conductance / (flue_flow * mean_heat_capacity(flue_.gas.thermo, element.flue_in, element.flue_out));
      link.air_position = mean_position(air_units);
      link.flue_position = mean_position(flue_units);
      const double difference = 1.0 / (1.0 + air_units * link.air_position + flue_units * link.flue_position);
      element.air_share = air_units * difference;
      element.flue_share = flue_units * difference;
      rating_.conductance += conductance;
    }
  }

  /// Returns the greatest change.
  double find_means() {
    double change = 0.0;
    const auto update = [&change](double& temperature, double value) {
      change = std::max(change, std::abs(value - temperature));
      temperature = value;
    };
    for (int index = 0; index < bank_.size(); ++index) {
      const GridElement& element = rating_.elements[index];
      const Link& link = links_[index];
      ElementState& state = rating_.states[index];
      update(state.air, element.air_in + link.air_position * (element.air_out - element.air_in));
      update(state.flue, element.flue_in + link.flue_position * (element.flue_out - element.flue_in));
      state.heat_flux = link.coefficient * (state.flue - state.air);
      update(state.outer_surface, state.flue - state.heat_flux * link.flue_resistance);
      update(state.inner_surface, state.air + state.heat_flux * link.air_resistance);
      state.outer_metal = state.outer_surface - state.heat_flux * wall_.outer_deposit;
      state.inner_metal = state.inner_surface + state.heat_flux * wall_.inner_deposit;
    }
    return change;
  }

  /// Headers mix by enthalpy, and the linear network by temperature. The offsets make up the difference.
  void mix_headers() {
    for (int pass = 0; pass < bank_.passes; ++pass) {
      const int lane = bank_.lane_at(pass, bank_.lanes - 1);
      double temperature = 0.0, enthalpy = 0.0;
      for (int row = 0; row < bank_.rows; ++row) {
        const double outlet = rating_.elements[bank_.index(bank_.first_row(pass) + row, lane)].air_out;
        temperature += outlet;
        enthalpy += air_.gas.thermo.enthalpy(outlet);
      }
      rating_.pass_outlets[pass] = mixed(air_, enthalpy / bank_.rows);
      header_offsets_[pass] = rating_.pass_outlets[pass] - temperature / bank_.rows;
    }
  }

  void mix_outlets() {
    double enthalpy = 0.0;
    for (int lane = 0; lane < bank_.lanes; ++lane) {
      enthalpy += flue_.gas.thermo.enthalpy(rating_.elements[bank_.index(bank_.all_rows() - 1, lane)].flue_out);
    }
    rating_.air_temperature = rating_.pass_outlets.back();
    rating_.flue_temperature = mixed(flue_, enthalpy / bank_.lanes);
    if (air_.mass_flow == 0.0 || flue_.mass_flow == 0.0) return;
    rating_.duty = air_.heat_to(rating_.air_temperature);
    rating_.flue_duty = -flue_.heat_to(rating_.flue_temperature);
  }

  [[nodiscard]] double mixed(const GasFlow& flow, double enthalpy) const {
    return temperature_between(flow.gas.thermo, enthalpy, air_.temperature, flue_.temperature);
  }

  const TubeBank& bank_;
  const GasFlow& air_;
  const GasFlow& flue_;
  TemperatureScale scale_;
  Film air_film_;
  Film flue_film_;
  WallResistances wall_;
  std::vector<Link> links_;
  std::vector<double> header_offsets_;
  BankRating rating_;
};

void find_extremes(BankRating& rating) {
  rating.hottest_metal = rating.coldest_metal = rating.states.front().outer_metal;
  for (const ElementState& state : rating.states) {
    rating.hottest_metal = std::max({rating.hottest_metal, state.outer_metal, state.inner_metal});
    rating.coldest_metal = std::min({rating.coldest_metal, state.outer_metal, state.inner_metal});
    if (!state.dew_margin) continue;
    rating.least_dew_margin = std::min(*state.dew_margin, rating.least_dew_margin.value_or(*state.dew_margin));
    if (*state.dew_margin < 0.0) ++rating.wet_elements;
  }
}

}  // namespace

double TubeBank::area() const { return std::numbers::pi * outer_diameter * length * tubes_per_row * all_rows(); }

BankRating rate(const TubeBank& bank, const GasFlow& air, const GasFlow& flue) {
  BankRating rating = BankIteration(bank, air, flue).run();
  follow_air(bank, air, flue.temperature, rating);
  follow_flue(bank, flue, air.temperature, rating);
  find_extremes(rating);
  return rating;
}

}  // namespace kilnflow::physics::exchangers
