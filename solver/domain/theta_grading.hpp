#pragma once

#include "solver/domain/mesh_design.hpp"

namespace kilnflow::solver {

/// Replaces a design's even cells in theta by ones that crowd towards holes, lances and arcs, if the case asks for that
/// or an opening would else have no face.
void grade_theta(const Problem& problem, MeshDesign& design);

}  // namespace kilnflow::solver
