#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/study/mesh_study.hpp"

/// The texts of a study's files.
namespace kilnflow::io {

[[nodiscard]] std::string study_csv(const Study& study, const StudyResults& results);
[[nodiscard]] std::string convergence_csv(const StudyResults& results, std::span<const MeshConvergence> meshes);
[[nodiscard]] std::string study_summary_json(const Study& study, const StudyResults& results,
                                             std::span<const MeshConvergence> meshes);

/// Whether a summary.json is that of a study.
[[nodiscard]] bool is_study_summary(const std::string& text);

}  // namespace kilnflow::io
