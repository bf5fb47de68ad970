#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "physics/solids/material.hpp"
#include "physics/units/preheater/calciner.hpp"

/// A cyclone preheater with its calciner and bypass. What is given for each kilogram counts by the ignited part of the
/// feed that reaches the kiln, which is the clinker or the lime.
namespace kilnflow::physics::preheater {

struct Stage {
  double efficiency = 0.85;      // the share of its solids that the cyclone sends down
  double false_air = 0.02;       // kg/kg
  double heat_loss = 15e3;       // J/kg
  double pressure_drop = 1e3;    // Pa
  double temperature_gap = 0.0;  // K by which the gas leaves hotter than the meal
};

/// With the usual efficiencies: the top stage is built to hold the dust back, and the lowest to stay clear.
[[nodiscard]] inline std::vector<Stage> usual_stages(std::size_t count) {
  std::vector<Stage> stages(count);
  if (count > 1) stages[1].efficiency = 0.87;
  stages.back().efficiency = 0.80;
  stages.front().efficiency = 0.95;
  return stages;
}

/// The operating point at which the stages' heat losses and pressure drops hold.
struct DesignPoint {
  double output = 0.0;               // kg/s
  std::optional<double> exhaust;     // Nm3/s; without it, the gas is taken to follow the output
  std::vector<double> temperatures;  // K by stage; without them, those of the present point
};

struct Bypass {
  double share = 0.0;                // of the kiln's gas, with its vapours
  std::optional<double> dust_share;  // of the kiln's dust; else the same
  double temperature = 623.15;       // K to which air quenches it

  [[nodiscard]] double of_dust() const { return share > 0.0 ? dust_share.value_or(share) : 0.0; }
};

/// The temperatures between which a mineral decomposes evenly.
struct Decomposition {
  double from = 0.0;
  double to = 0.0;
};

struct Settings {
  std::shared_ptr<const Material> feed;
  std::vector<Stage> stages = usual_stages(5);  // from the top; at most `most_stages`
  std::optional<DesignPoint> design;
  std::optional<Calciner> calciner;
  Bypass bypass;
  bool has_kiln_dust = false;   // a port of its own brings it
  double dust_returned = 0.0;   // the share of the top stage's dust that comes back with the feed
  double reaction_time = 15.0;  // s; it lumps the meal's time in a stage and its reactivity
  double belite_share = 0.0;    // of the hot meal's silica
  double recarbonation = 0.0;   // the share of the lime in the last stage but one that takes up CO2, at most
  Decomposition clay{normal_temperature + 500.0, normal_temperature + 750.0};
  Decomposition magnesite{normal_temperature + 600.0, normal_temperature + 750.0};
  Salts salt_escape{usual_salt_escape, usual_salt_escape, usual_salt_escape, usual_salt_escape};
  double highest_salts = 0.035;  // 2 Cl + SO3 in the hot meal, above which it builds up on the walls
};

}  // namespace kilnflow::physics::preheater
