#pragma once

#include <string>

#include "solver/case.hpp"
#include "solver/solve.hpp"

namespace kilnflow::io {

/// The inlets, the firing, the models and the mesh: what a user should recognise before starting a run.
[[nodiscard]] std::string case_overview(const solver::Case& problem, const solver::Preview& preview);

/// As in "8000 cells (200 along z, 40 along r)".
[[nodiscard]] std::string mesh_text(const solver::Preview& preview);

/// A line each for a sector, rotation, gravity and every solid; empty if the case has none of them.
[[nodiscard]] std::string geometry_text(const solver::Case& problem);

}  // namespace kilnflow::io
