#pragma once

#include "solver/model/solution.hpp"
#include "solver/steady/level.hpp"

/// From a thoroughly refreshed level to what the user sees. All of these are collective.
namespace kilnflow::solver {

[[nodiscard]] Fields collect_fields(const Level& level);
[[nodiscard]] WallFaces collect_wall_faces(const Level& level);

[[nodiscard]] std::vector<Quantity> axial_profiles(const Level& level);
/// Of each layer: by the mixed cup, or by mass where its gas goes nowhere on balance.
[[nodiscard]] std::vector<double> mean_temperatures(const Level& level);
/// The share of the firing rate that is left at each layer. The case must have a fuel.
[[nodiscard]] std::vector<double> unburnt_shares(const Level& level);
/// The farthest that rich gas reaches from the burner's end, on or off the axis. None if it reaches an outlet.
[[nodiscard]] std::optional<double> flame_length(const Level& level);

/// Fills in the boundaries, balances, flame, profiles, fields and warnings.
void report(const Level& level, Solution& solution);

}  // namespace kilnflow::solver
