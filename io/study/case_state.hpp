#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace kilnflow::io {

enum class CaseStatus { converged, not_converged, diverged, invalid, failed, interrupted, running, pending };

/// In the order of `CaseStatus`.
inline constexpr std::array<std::string_view, 8> case_status_names{"converged", "not-converged", "diverged", "invalid",
                                                                   "failed",    "interrupted",   "running",  "pending"};

[[nodiscard]] constexpr std::string_view name_of(CaseStatus status) {
  return case_status_names.at(static_cast<std::size_t>(status));
}

/// Whether the solver came to an end, and wrote its results.
[[nodiscard]] constexpr bool has_results(CaseStatus status) { return status <= CaseStatus::diverged; }

/// What has become of a case of a study. It is kept in the case's folder, and written only by whoever holds the case.
struct CaseState {
  CaseStatus status = CaseStatus::pending;
  std::string message;
  std::vector<std::string> settings;
  std::string started_from;  // a neighbour's folder, from the study's
  std::string launch;        // tells one start of the program from another
  std::string summary;       // the text of summary.json, if it has results
  std::string name;          // for the case's report; empty unless the study names its cases
};

/// A case whose state or summary is missing, damaged or replaced is pending.
[[nodiscard]] CaseState read_state(const std::string& folder);
/// Ties the state to the summary that is in the folder now.
void write_state(const std::string& folder, const CaseState& state);

}  // namespace kilnflow::io
