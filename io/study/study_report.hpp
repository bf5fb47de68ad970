#pragma once

#include <span>
#include <string>

#include "io/study/mesh_study.hpp"

/// A study as the terminal shows it.
namespace kilnflow::io {

/// A line for each case, with its status if `folder` is not empty.
[[nodiscard]] std::string study_listing(const Study& study, const std::string& folder);

/// How the cases have ended, the convergence of the headline results, and the warnings.
[[nodiscard]] std::string study_report(const StudyResults& results, std::span<const MeshConvergence> meshes);

}  // namespace kilnflow::io
