#pragma once

#include <mpi.h>

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::solver {

/// The solid that holds a probe's place, or `Placement::none`. A place on a solid's surface belongs to the gas.
[[nodiscard]] int solid_around(const Problem& problem, const Point& place);

/// Adds what the case's probes read in the solution's fields, and compares it with what they measured. Collective.
void read_probes(const Case& problem, MPI_Comm communicator, Solution& solution);

}  // namespace kilnflow::solver
