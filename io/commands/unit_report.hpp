#pragma once

#include <string>
#include <vector>

#include "solver/case.hpp"
#include "solver/plant/plant_result.hpp"

namespace kilnflow::io {

/// For each unit its streams, its figures and its short tables.
[[nodiscard]] std::string unit_report(const solver::PlantResult& plant);

/// The streams of the units before a run. Adds the warnings that the run cannot change.
[[nodiscard]] std::string unit_overview(const solver::Network& network, std::vector<std::string>& warnings);

}  // namespace kilnflow::io
