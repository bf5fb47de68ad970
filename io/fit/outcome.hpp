#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "io/api/failure.hpp"
#include "io/fit/search.hpp"

namespace kilnflow::io {

/// What a search has found, for its files and for the terminal.
struct SearchOutcome {
  std::string status;
  ExitCode code = ExitCode::success;
  std::string failure;
  std::vector<double> inputs;  // none unless it has found some
  nlohmann::ordered_json figures = nlohmann::ordered_json::object();
  std::string tables;
  std::vector<std::string> warnings;
};

[[nodiscard]] SearchOutcome outcome_of(const Search& search, const solver::fit::Fitted& fitted);
[[nodiscard]] SearchOutcome outcome_of(const Search& search, const solver::fit::Optimum& optimum);

// What these two share.

[[nodiscard]] SearchOutcome outcome_after(solver::fit::End end, const std::string& failure);
/// The entry with the units of its numbers, and the unit in which the user writes them.
[[nodiscard]] nlohmann::ordered_json with_units(nlohmann::ordered_json entry, const Shown& shown);
[[nodiscard]] nlohmann::ordered_json varied_json(const VariedInput& input, double value);
/// `figure` names what was least.
[[nodiscard]] nlohmann::ordered_json minima_json(const Search& search,
                                                 const std::vector<solver::fit::OtherMinimum>& minima,
                                                 const char* figure);

}  // namespace kilnflow::io
