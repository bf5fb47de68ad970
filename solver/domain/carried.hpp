#pragma once

#include <memory>
#include <optional>

namespace kilnflow::physics {
struct Fuel;           // physics/fuels/fuel.hpp
struct ProcessStream;  // physics/units/stream.hpp
}  // namespace kilnflow::physics

namespace kilnflow::solver {

/// A solid or liquid fuel that enters with an inlet's gas, and is spread over the inlet as that is.
struct Carried {
  std::shared_ptr<const physics::Fuel> fuel;
  double mass_flow = 0.0;             // as fired, for the whole 360 degrees
  std::optional<double> temperature;  // else the gas's
  std::optional<double> speed;        // else the gas's
  double cone = 0.0;                  // the full angle of a spray, whose rim leaves the inlet's
};

}  // namespace kilnflow::solver
