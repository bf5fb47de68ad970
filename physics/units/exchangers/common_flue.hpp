#pragma once

#include <span>
#include <vector>

#include "physics/gas/thermo.hpp"
#include "physics/numerics/table.hpp"

/// The flue into which several chambers discharge. Their gases mix by enthalpy.
namespace kilnflow::physics::exchangers {

struct FlueSwing {
  struct Instant {
    double time = 0.0;         // s
    double mass_flow = 0.0;    // kg/s
    double temperature = 0.0;  // K
  };

  std::vector<Instant> history;        // over one period of the saw-tooth, while gas flows; a jump has two instants
  double least = 0.0, greatest = 0.0;  // K
  double time_mean = 0.0;              // K, while gas flows
  double flow_mean = 0.0;              // K, weighted by the flow
  double mixed_temperature = 0.0;      // K, of the mean enthalpy
};

/// The flue gas that leaves one chamber.
struct Discharge {
  Thermo thermo;
  double mass_flow = 0.0;  // kg/s, during the period
  Table temperature;       // K against s from the start of the period
};

/// Equal stoves that go on blast in turn, one every `blast_period` (Zaiets 2017, eqs. 3.20 and 3.21). Time counts from
/// the moment at which one of them is lit.
[[nodiscard]] FlueSwing block_flue(const Discharge& stove, double flue_period, double blast_period);
/// The sections of a furnace's regenerator, which all reverse together.
[[nodiscard]] FlueSwing sectional_flue(std::span<const Discharge> sections, double period);

}  // namespace kilnflow::physics::exchangers
