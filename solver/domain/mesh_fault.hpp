#pragma once

#include <string>

namespace kilnflow::solver {

/// A fault that shows only once the case is laid on its mesh, such as an inlet that a solid seals off.
struct MeshFault {
  int boundary = -1;  // the place in the case of what is at fault; one of the two, or both
  int solid = -1;
  std::string text;  // the fault and its remedy
};

}  // namespace kilnflow::solver
