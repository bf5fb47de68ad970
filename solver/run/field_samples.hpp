#pragma once

#include <mpi.h>

#include <span>
#include <vector>

#include "solver/domain/geometry.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::solver {

/// Each field but `blocked` at these places, interpolated linearly between the centres of the cells of gas around
/// them; NaN where there is no such cell. Beyond the last centres a field keeps its value. A negative r lies beyond the
/// axis, and the radial and swirl velocities keep the directions that they have at positive r. Collective.
[[nodiscard]] std::vector<Quantity> sample_fields(const Fields& fields, std::span<const Point> places,
                                                  MPI_Comm communicator);

}  // namespace kilnflow::solver
