#pragma once

#include <string>
#include <vector>

#include "io/study/mesh_study.hpp"

namespace kilnflow::io {

/// Throws std::invalid_argument if the study's files would replace a run's or a user's.
void require_study_folder(const Study& study, const std::string& folder);

struct Gathered {
  StudyResults results;
  std::vector<MeshConvergence> meshes;
};

/// Writes the study's own files from what the folders of its cases hold. Jobs take turns at it, so the last one sees
/// all that came before, and each file is replaced whole.
Gathered write_study_files(const Study& study, const std::string& folder);

}  // namespace kilnflow::io
