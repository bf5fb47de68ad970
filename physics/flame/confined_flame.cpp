#include "physics/flame/confined_flame.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <utility>

#include "physics/combustion/equilibrium.hpp"
#include "physics/flame/similar_flame.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

// Steps grow with the distance, as the jet does.
constexpr double first_step = 0.25;  // nozzle diameters
constexpr double step_growth = 0.025;

Composition per_kilogram(const Composition& masses, double mass) {
  Composition fractions{};
  add_scaled(fractions, 1.0 / mass, masses);
  return fractions;
}

Thermo with_carried(Thermo gas, double share, const ConfinedJet& jet) {
  gas.low[0] += share * jet.carried_heat;
  gas.high[0] += share * jet.carried_heat;
  gas.gas_constant -= share * jet.carried_gas_constant;
  return gas;
}

struct Dissociation {
  double heat = 0.0;      // J/kg
  double swelling = 1.0;  // the moles after over those before
};

/// What completely burnt gas takes up on coming to equilibrium at a temperature.
Dissociation dissociate(const Composition& products, double temperature, double pressure, Equilibrium& equilibrium) {
  constexpr double coldest = 700.0;  // K; the heat is then worth less than a thousandth of a kelvin
  if (temperature < coldest) return {};
  const EquilibriumState state = equilibrium.at_temperature(products, temperature, pressure);
  const Thermo whole = Thermo::of(products);
  return {state.enthalpy - whole.enthalpy(temperature), state.gas_constant / whole.gas_constant};
}

/// The jet at one position. Amounts are for each kilogram of fuel.
struct State {
  double x = 0.0;
  double air = 0.0;
  double unburnt = 1.0;
  double temperature = 0.0;
  double density = 0.0;
  SimilarFlame shape;
  std::optional<double> jet_length;
  Composition composition{};    // undissociated
  Dissociation dissociation;    // of the whole jet
  double enthalpy = 0.0;        // J, formation included
  double outer_enthalpy = 0.0;  // J/kg, of the air outside the jet
  double wall_heat = 0.0;       // J
  FlameWallState wall;
};

class March {
 public:
  explicit March(const ConfinedJet& jet)
      : jet_(jet),
        change_(combustion_change(jet.fuel.composition)),
        fuel_(jet.fuel_thermo()),
        air_(Thermo::of(jet.air.composition)),
        burning_(with_carried(Thermo::of(change_), -1.0, jet)),
        all_air_(jet.air.mass_flow / jet.fuel.mass_flow),
        nozzle_density_(fuel_.density(jet.fuel.temperature, jet.pressure)),
        diameter_(jet.pole_factor * 2.0 * jet.fuel.mass_flow /
                  std::sqrt(std::numbers::pi * nozzle_density_ * jet.momentum())) {}

  [[nodiscard]] double step_after(double x) const { return std::max(first_step * diameter_, step_growth * x); }

  [[nodiscard]] State at_nozzle() const {
    return {.temperature = jet_.fuel.temperature,
            .density = nozzle_density_,
            .shape = {pole_distance(diameter_, 1.0), jet_.air_demand()},
            .composition = jet_.fuel.composition,
            .enthalpy = fuel_.enthalpy(jet_.fuel.temperature),
            .outer_enthalpy = air_.enthalpy(jet_.air.temperature)};
  }

  /// The step is implicit: its density, radiation and dissociation all follow from the temperature at its end.
  [[nodiscard]] State advance(const State& last, double x, double guess) {
    const FlameWall wall = jet_.wall ? jet_.wall(0.5 * (last.x + x)) : FlameWall{};
    State next = last;
    const auto imbalance = [&](double temperature) {
      next.x = x;
      next.temperature = temperature;
      entrain(last, next);
      burn(next);
      radiate(last, wall, next);
      return held(next, temperature) + (1.0 + next.air) * next.dissociation.heat - next.enthalpy;
    };
    constexpr double first_width = 10.0;  // K
    const double temperature = find_root_near(imbalance, guess, first_width, Thermo::lowest_usable,
                                              Thermo::highest_usable, {.relative = 1e-7});
    if (std::isnan(temperature))
      throw std::domain_error("the walls take or give more heat than the gas can bear; check their heat-flux");
    imbalance(temperature);
    return next;
  }

  [[nodiscard]] Composition all_gas(const State& state) const {
    return per_kilogram(masses(all_air_, 1.0, 1.0 - state.unburnt), 1.0 + all_air_);
  }

  [[nodiscard]] FlameSection section(const State& state) const {
    const double dissociation = (1.0 + state.air) * state.dissociation.heat;
    const double enthalpy = state.enthalpy - dissociation + (all_air_ - state.air) * state.outer_enthalpy;
    const Thermo gas = with_carried(Thermo::of(all_gas(state)), state.unburnt / (1.0 + all_air_), jet_);
    const double mean_temperature = gas.temperature(enthalpy / (1.0 + all_air_));
    if (std::isnan(mean_temperature))
      throw std::domain_error("the walls take or give more heat than the air can bear; check their heat-flux");
    const double plug_speed =
        jet_.fuel.mass_flow * (1.0 + all_air_) /
        (gas.density(mean_temperature, jet_.pressure) * std::numbers::pi * jet_.radius * jet_.radius);
    const double mean_density = nozzle_density_ * std::pow(pole_distance(diameter_, 1.0) / state.shape.pole, 2);
    const double free_speed = state.shape.speed(state.x, 0.0, jet_.momentum(), mean_density);
    // The similarity form knows neither the jet's core nor the tube, in which all ends as one mixed stream.
    return {
        .x = state.x,
        .entrained = state.air,
        .unburnt = state.unburnt,
        .jet_temperature = state.temperature,
        .mean_temperature = mean_temperature,
        .dissociation = jet_.fuel.mass_flow * dissociation,
        .jet_radius = radius(state, state.x),
        .front_radius = state.shape.front_radius(state.x),
        .axis_speed = std::max(std::min(free_speed, jet_.nozzle_speed()), plug_speed),
        .axis_mixture_fraction = std::clamp(state.shape.mixture_fraction(state.x, 0.0), 1.0 / (1.0 + all_air_), 1.0),
        .wall_heat = jet_.fuel.mass_flow * state.wall_heat,
        .wall = state.wall};
  }

 private:
  [[nodiscard]] Composition masses(double air, double fuel, double burnt) const {
    Composition sum{};
    add_scaled(sum, air, jet_.air.composition);
    add_scaled(sum, fuel, jet_.fuel.composition);
    add_scaled(sum, burnt, change_);
    // What is used up cancels only to round-off.
    for (const Species species : sum.present()) sum[species] = std::max(sum[species], 0.0);
    return sum;
  }

  /// The enthalpy of the undissociated jet.
  [[nodiscard]] double held(const State& state, double temperature) const {
    return fuel_.enthalpy(temperature) + state.air * air_.enthalpy(temperature) +
           (1.0 - state.unburnt) * burning_.enthalpy(temperature);
  }

  [[nodiscard]] double radius(const State& state, double x) const {
    return state.jet_length && x >= *state.jet_length ? jet_.radius : std::min(state.shape.jet_radius(x), jet_.radius);
  }

  /// Eqs. 2.47 to 2.50. The air changes the density through the molar mass alone, so a few passes settle both.
  void entrain(const State& last, State& next) const {
    constexpr int passes = 4;
    next.density = last.density * last.temperature / next.temperature;
    for (int pass = 0; pass < (last.jet_length ? 1 : passes); ++pass) {
      if (!last.jet_length) {
        const double rate = entrained_air(1.0, diameter_, 2.0 * nozzle_density_ / (last.density + next.density));
        const double runs_out = last.x + (all_air_ - last.air) / rate;
        const double end = std::min(next.x, runs_out);
        next.jet_length = runs_out <= next.x ? std::optional(runs_out) : std::nullopt;
        next.air = next.jet_length ? all_air_ : last.air + rate * (end - last.x);
        const double mean_ratio = std::pow(entrained_air(end, diameter_, 1.0) / next.air, 2);
        next.shape.pole = pole_distance(diameter_, mean_ratio);
      }
      // Near the nozzle eq. 2.40 would burn more fuel than the entrained air can.
      next.unburnt = std::clamp(std::max(next.shape.unburnt(next.x), 1.0 - next.air / next.shape.air_demand), 0.0, 1.0);
      const double gas_constant =
          fuel_.gas_constant + next.air * air_.gas_constant + (1.0 - next.unburnt) * burning_.gas_constant;
      next.density = jet_.pressure * (1.0 + next.air) / (gas_constant * last.dissociation.swelling * next.temperature);
    }
  }

  /// The unburnt fuel lies inside the front and takes no part in the equilibrium of the rest.
  void burn(State& state) {
    const double burnt = 1.0 - state.unburnt;
    const double mass = 1.0 + state.air;
    state.composition = per_kilogram(masses(state.air, 1.0, burnt), mass);
    const double lean_mass = state.air + burnt;
    const Dissociation lean = dissociate(per_kilogram(masses(state.air, burnt, burnt), lean_mass), state.temperature,
                                         jet_.pressure, equilibrium_);
    const double lean_moles = state.air * air_.gas_constant + burnt * (fuel_.gas_constant + burning_.gas_constant);
    const double lean_share = lean_moles / (lean_moles + state.unburnt * fuel_.gas_constant);
    state.dissociation = {lean.heat * lean_mass / mass, 1.0 + lean_share * (lean.swelling - 1.0)};
  }

  /// Eqs. 2.43 to 2.45, with the radiation of the step's middle.
  void radiate(const State& last, const FlameWall& wall, State& next) const {
    GlowingJet middle{.temperature = 0.5 * (last.temperature + next.temperature),
                      .pressure = jet_.pressure,
                      .radius = radius(next, 0.5 * (last.x + next.x)),
                      .wall_radius = jet_.radius,
                      .absorption = jet_.absorption};
    for (const State* end : {&last, &std::as_const(next)}) add_scaled(middle.composition, 0.5, end->composition);
    next.wall = balance_wall(middle, wall, next.wall.temperature.value_or(middle.temperature));
    const double area = 2.0 * std::numbers::pi * jet_.radius * (next.x - last.x) / jet_.fuel.mass_flow;
    // A given flux that the jet cannot radiate comes from all the gas alike.
    const double shortfall = area * (next.wall.flux - next.wall.radiated) / (1.0 + all_air_);
    next.outer_enthalpy = last.outer_enthalpy - shortfall;
    next.enthalpy = last.enthalpy + (next.air - last.air) * last.outer_enthalpy - area * next.wall.radiated -
                    (1.0 + next.air) * shortfall;
    next.wall_heat = last.wall_heat + area * next.wall.flux;
  }

  const ConfinedJet& jet_;
  Composition change_;  // by burning a kilogram of fuel
  Thermo fuel_;
  Thermo air_;
  Thermo burning_;
  double all_air_;
  double nozzle_density_;
  double diameter_;  // of a nozzle in which the fuel alone has the jet's momentum, times the pole factor
  Equilibrium equilibrium_;
};

}  // namespace

Thermo ConfinedJet::fuel_thermo() const { return with_carried(Thermo::of(fuel.composition), 1.0, *this); }

double ConfinedJet::air_demand() const {
  return (oxygen_demand(fuel.composition) - fuel.composition[O2]) / air.composition[O2];
}

double ConfinedJet::nozzle_speed() const {
  const double area = 0.25 * std::numbers::pi * nozzle_diameter * nozzle_diameter;
  return fuel.mass_flow / (area * fuel_thermo().density(fuel.temperature, pressure));
}

ConfinedFlame march(const ConfinedJet& jet) {
  std::vector<double> stops = jet.stops;
  std::erase_if(stops, [&](double stop) { return stop >= jet.length; });
  stops.push_back(jet.length);
  std::ranges::sort(stops);

  March steps(jet);
  State state = steps.at_nozzle();
  ConfinedFlame flame{.sections = {steps.section(state)}};
  std::optional<double> length;
  double slope = 0.0;  // K/m
  for (const double stop : stops) {
    while (stop - state.x > 1e-9 * jet.length) {
      const double step = steps.step_after(state.x);
      const double x = state.x + 1.25 * step < stop ? state.x + step : stop;
      const State next = steps.advance(state, x, state.temperature + slope * (x - state.x));
      slope = (next.temperature - state.temperature) / (x - state.x);
      // Within the jet section the length is that of the density so far, and the flame ends where it is reached.
      const double short_by = state.shape.length() - state.x;
      const double past_by = x - next.shape.length();
      if (!length && past_by >= 0.0) length = std::lerp(state.x, x, short_by / (short_by + past_by));
      state = next;
      flame.sections.push_back(steps.section(state));
    }
  }
  flame.pole = state.shape.pole;
  flame.length = length.value_or(state.shape.length());
  flame.jet_length = state.jet_length;
  // The pole factor scales the flame as a whole, and so has no say in whether it recirculates.
  flame.wall_reached = jet.pole_factor * jet.radius / SimilarFlame::spread - flame.pole;
  flame.recirculates = flame.jet_length && *flame.jet_length < flame.wall_reached;
  flame.exhaust = steps.all_gas(state);
  return flame;
}

}  // namespace kilnflow::physics
