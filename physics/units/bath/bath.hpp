#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "physics/units/bath/coil.hpp"

/// A loop of water heats a stirred tank through a coil (Tkachenko and Rezident 2005).
namespace kilnflow::physics::bath {

struct FreeSurface {
  double area = 0.0;           // m2
  double mass_transfer = 0.0;  // m/s
  double humidity = 0.5;       // relative, of the ambient air
};

struct Bath {
  Coil coil;
  double loop_loss = 0.0;  // W/K to the ambient
  double tank_loss = 0.0;
  std::optional<FreeSurface> surface;
  double ambient_temperature = 293.15;

  /// kg/s from the free surface, as from water. Negative if the air's moisture condenses on it.
  [[nodiscard]] double evaporation(double tank_temperature) const;
};

/// One instant. Heats are in W.
struct State {
  double time = 0.0;  // s
  double loop = 0.0;  // K
  double tank = 0.0;
  double supplied = 0.0;  // to the loop
  double through_coil = 0.0;
  double lost = 0.0;    // from loop and tank, but for evaporation
  double latent = 0.0;  // by evaporation
};

/// W to the loop, against its temperature. It must not rise with that.
using Supply = std::function<double(double)>;

/// The temperatures are NaN if there is no state between these.
inline constexpr double coldest = 200.0, hottest = 3500.0;

/// Liquid flows through the tank: `capacity_rate` in W/K, entering at `feed_temperature`.
[[nodiscard]] State steady_state(const Bath& bath, const Supply& supply, double capacity_rate, double feed_temperature);

struct Batch {
  double duration = 0.0;       // s
  double loop_capacity = 0.0;  // J/K
  double tank_capacity = 0.0;  // with its liquid
};

struct BatchResult {
  std::vector<State> history;  // in equal steps, from the start to the end
  State mean;                  // its heats, over time, by the very rule that gave the temperatures
};

/// From one temperature in loop and tank.
[[nodiscard]] BatchResult heat_batch(const Bath& bath, const Supply& supply, const Batch& batch, double start);

}  // namespace kilnflow::physics::bath
