#pragma once

#include <optional>
#include <vector>

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

/// What inlets with a `pressure` have drawn, of which the case holds only a guess.
namespace kilnflow::solver {

[[nodiscard]] std::vector<physics::Stream> drawn_streams(const Problem& problem, const Solution& solution);

/// The case with those flows as its guess, if they leave the furnace so rich that the combustion model must be set up
/// anew.
[[nodiscard]] std::optional<Case> richer_than_guessed(const Case& problem, const Solution& solution);

/// Warns if that is too little air for the fuel.
void check_drawn_air(const Case& problem, Solution& solution);

}  // namespace kilnflow::solver
