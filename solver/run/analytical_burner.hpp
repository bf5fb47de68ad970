#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "physics/flame/confined_flame.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::solver {

/// Says why the analytical flame does not apply.
struct NotAnalytical : std::domain_error {
  using std::domain_error::domain_error;
};

/// A case as the analytical flame sees it. It refers to the case's walls.
struct Burner {
  physics::ConfinedJet jet;
  double domain_length = 0.0;
  bool reversed = false;  // it fires towards z-min
  double nozzle = 0.0;    // from the burner's end of the domain
  std::vector<std::string> cautions;

  /// Turns z into the distance from the burner's end, and back.
  [[nodiscard]] double along(double z) const { return reversed ? domain_length - z : z; }
  [[nodiscard]] double from_nozzle(double z) const { return along(z) - nozzle; }
};

/// Throws NotAnalytical unless the case is one straight jet of fuel on the axis with enough air around it.
[[nodiscard]] Burner find_burner(const Case& problem);

/// The wall that claims the shell at this place, if any.
[[nodiscard]] const Wall* shell_at(const Case& problem, double z);

}  // namespace kilnflow::solver
