#pragma once

#include <string>

#include "solver/model/solution.hpp"

/// Paragraphs for the terminal. Each is empty if the solution lacks its subject.
namespace kilnflow::io {

[[nodiscard]] std::string flue_table(const solver::Solution& solution);
/// The field solution beside the analytical flame, or why that does not apply.
[[nodiscard]] std::string flame_comparison(const solver::Solution& solution);
/// The headline figures of the analytical flame on its own.
[[nodiscard]] std::string analytical_figures(const solver::Solution& solution);

}  // namespace kilnflow::io
