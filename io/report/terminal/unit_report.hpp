#pragma once

#include <string>
#include <vector>

#include "solver/run/case.hpp"
#include "solver/run/plant_result.hpp"

namespace kilnflow::io {

/// For each unit its streams, its figures and its short tables.
[[nodiscard]] std::string unit_report(const solver::PlantResult& plant);

/// The figures and the heat balance of a run in time.
[[nodiscard]] std::string transient_report(const solver::UnitReport& course);
/// How a case is followed in time, as a paragraph; empty if it is steady.
[[nodiscard]] std::string transient_overview(const solver::Case& problem);

/// The streams of the units before a run. Adds the warnings that the run cannot change.
[[nodiscard]] std::string unit_overview(const solver::Network& network, std::vector<std::string>& warnings);

}  // namespace kilnflow::io
