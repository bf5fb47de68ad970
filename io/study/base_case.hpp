#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/schema/schema.hpp"
#include "io/study/file_copies.hpp"
#include "io/study/study.hpp"

/// What studies, fits and optimisations have in common: a case, and what they set in it.
namespace kilnflow::io::input {

/// Copies the study's `case_file`, which the node names, and enters its digest. The faults of its content are left to
/// the reading of the cases. Nothing after an error.
[[nodiscard]] std::optional<Node> read_base_case(const Node& name, FileCopies& copies, Study& study,
                                                 Diagnostics& diagnostics);

/// Those of a map `set`, and then those of --set.
[[nodiscard]] std::vector<StudyInput> fixed_inputs(const std::vector<Named<const Node*>>& set,
                                                   std::span<const std::string> overrides, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
