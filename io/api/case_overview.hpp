#pragma once

#include <string>

#include "io/case/case_file.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {

/// The inlets, the firing, the models and the mesh: what a user should recognise before starting a run.
[[nodiscard]] std::string case_overview(const CaseFile& file, const solver::Preview& preview);

/// As in "8000 cells (200 along z, 40 along r)".
[[nodiscard]] std::string mesh_text(const solver::Preview& preview);

/// A line each for the models, and for a sector, rotation, gravity and every solid that the case has.
[[nodiscard]] std::string set_up_text(const CaseFile& file);

}  // namespace kilnflow::io
