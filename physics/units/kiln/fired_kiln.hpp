#pragma once

#include "physics/units/kiln/axial_kiln.hpp"

namespace kilnflow::physics::kiln {

/// How the fuel burns out along a kiln without a field solution.
struct FlameSettings {
  double nozzle_diameter = 0.0;  // for the analytical flame
  double pole_factor = 1.0;
  std::optional<double> length;  // in its place: the burn-out of eq. 6.14, in gas that is mixed over the section
  bool luminous = false;
};

/// The share of the fuel that is left at a share of the flame's length (Trubaev, Kuznetsov and Besedin 2008, eq. 6.14).
[[nodiscard]] double unburnt_share(double position);

struct FlameOutcome {
  bool converged = false;
  double length = 0.0;
  std::optional<double> nozzle_speed;
  bool recirculates = false;
  Table walls{1400.0};    // what the analytical flame radiates to, by z
  Composition exhaust{};  // kg/s where it leaves, without the bed's gases
};

/// Solves the kiln under a flame at z = 0. The air must be enough for the fuel. A solid or liquid fuel needs the
/// `length`. Throws `UnitError`.
[[nodiscard]] FlameOutcome fire(AxialKiln& kiln, const FlameSettings& flame, const ProcessStream& fuel,
                                const Stream& air, double pressure, double tolerance = AxialKiln::tight);

}  // namespace kilnflow::physics::kiln
