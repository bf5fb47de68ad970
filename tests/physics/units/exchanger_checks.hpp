#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

#include "physics/units/exchangers/gas_flow.hpp"
#include "physics/units/unit.hpp"
#include "tests/physics/units/exchanger_designs.hpp"

namespace kilnflow::physics::exchangers {

/// A gas that neither radiates nor changes its properties.
inline GasFlow plain_gas(double capacity_rate, double temperature) {
  constexpr Thermo::Polynomial enthalpy{0.0, 1000.0};
  const auto constant = [](double) { return Transport{2e-5, 0.03}; };
  return {{pure(N2), {enthalpy, enthalpy, 287.0}, constant}, capacity_rate / 1000.0, temperature};
}

inline UnitResult evaluated(const Unit& unit, const std::vector<ProcessStream>& inlets) {
  UnitState state;
  return unit.evaluate({.inlets = inlets}, state);
}

inline double figure(const UnitResult& result, const std::string& name) {
  const auto found = std::ranges::find(result.figures, name, &Figure::name);
  return found == result.figures.end() ? std::nan("") : found->value;
}

inline bool warns(const std::vector<std::string>& warnings, const std::string& words) {
  return std::ranges::any_of(warnings, [&](const std::string& text) { return text.find(words) != std::string::npos; });
}

/// "key: message" of the error that `action` throws.
template <class Action>
std::string refusal(const Action& action) {
  try {
    static_cast<void>(action());
  } catch (const UnitError& error) {
    return error.key() + ": " + error.what();
  }
  return "";
}

/// W that enter and do not leave.
inline double imbalance(const std::vector<ProcessStream>& inlets, const UnitResult& result) {
  double sum = -result.heat_lost;
  for (const ProcessStream& inlet : inlets) sum += inlet.enthalpy_flow();
  for (const ProcessStream& outlet : result.outlets) sum -= outlet.enthalpy_flow();
  return sum;
}

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  double between(double low, double high) { return std::lerp(low, high, static_cast<double>(engine_()) / 0x1p32); }
  double spread(double low, double high) { return low * std::pow(high / low, between(0.0, 1.0)); }
  int whole(int low, int high) { return static_cast<int>(between(low, high + 1.0)); }
  bool chance(double share) { return between(0.0, 1.0) < share; }

  /// Air and flue gas around `flow` kg/s. In turn, one or both stand still, their capacity rates or their temperatures
  /// are equal, or the air is the hotter.
  std::vector<ProcessStream> streams(int trial, double flow) {
    ProcessStream air{{flow * spread(0.1, 10.0), between(250.0, 700.0), humid_air(between(0.0, 0.03))}};
    ProcessStream flue{{flow * spread(0.1, 10.0), between(700.0, 2000.0), flue_gas(between(5, 25), between(0, 20), 2)}};
    switch (trial % 10) {
      case 0: air.mass_flow = 0.0; break;
      case 1: flue.mass_flow = 0.0; break;
      case 2: air.mass_flow = flue.mass_flow = 0.0; break;
      case 3: flue = air.with_temperature(flue.temperature); break;
      case 4: flue.temperature = air.temperature; break;
      case 5: std::swap(air.temperature, flue.temperature); break;
      case 6: air.mass_flow *= 1e-3; break;
      default: break;
    }
    return {air, flue};
  }

 private:
  std::mt19937 engine_;
};

/// What must hold for any exchanger with two streams.
inline void expect_sound(const std::vector<ProcessStream>& inlets, const UnitResult& result) {
  EXPECT_FALSE(result.fault);
  const auto [coldest, hottest] = std::minmax(inlets[0].temperature, inlets[1].temperature);
  double round_off = 0.0;
  for (std::size_t port = 0; port < 2; ++port) {
    EXPECT_GE(result.outlets[port].temperature, coldest);
    EXPECT_LE(result.outlets[port].temperature, hottest);
    EXPECT_EQ(result.outlets[port].mass_flow, inlets[port].mass_flow);
    round_off += 1e-7 * inlets[port].mass_flow;  // some hundred last digits of an enthalpy of formation
  }
  const double duty = figure(result, "duty");
  const double allowed = 1e-7 * std::abs(duty) + round_off;
  EXPECT_NEAR(imbalance(inlets, result), 0.0, allowed);
  EXPECT_NEAR(result.outlets[0].enthalpy_flow() - inlets[0].enthalpy_flow(), duty, allowed);
  if (coldest == hottest || inlets[0].mass_flow * inlets[1].mass_flow == 0.0) {
    EXPECT_EQ(duty, 0.0);
  } else {
    EXPECT_GT(duty * (inlets[1].temperature - inlets[0].temperature), 0.0);
  }
  for (const Figure& each : result.figures) EXPECT_TRUE(std::isfinite(each.value)) << each.name;
  for (const UnitTable& table : result.tables) {
    for (const UnitTable::Column& column : table.columns) {
      EXPECT_TRUE(std::ranges::all_of(column.values, [](double value) { return std::isfinite(value); })) << column.name;
    }
  }
}

}  // namespace kilnflow::physics::exchangers
