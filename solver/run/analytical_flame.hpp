#pragma once

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

/// The analytical flame for a case. It needs neither MPI nor memory for the cells.
namespace kilnflow::solver {

/// A solution with one cell across each layer of the case's mesh, and no fields; figures that the model lacks are NaN.
/// If the model does not apply, it holds nothing but `analytical->objection`.
[[nodiscard]] Solution solve_analytically(const Case& problem);

/// Adds `analytical` to a field solution with a flame and, if the model applies, its columns to the profiles.
void compare_with_analytical(const Case& problem, Solution& solution);

}  // namespace kilnflow::solver
