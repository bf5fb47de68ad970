#pragma once

#include <string>
#include <vector>

#include "mesh/field.hpp"

namespace kilnflow::solver {

class Level;
class ScalarTransport;

struct NitricOxide {
  mesh::Field mass_fraction;
  mesh::Field thermal_source;  // kg/(m3 s), net
  mesh::Field prompt_source;   // empty if the case has none
  bool converged = true;
  std::vector<std::string> warnings;
};

/// NO is a trace that acts on nothing, so it is solved once, in the finished flame. Collective.
[[nodiscard]] NitricOxide find_nitric_oxide(const Level& level, ScalarTransport& transport);

}  // namespace kilnflow::solver
