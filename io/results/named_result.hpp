#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "solver/run/case_definition.hpp"

namespace kilnflow::io {

/// The columns of a run's CSV file of this name, with the positions first; none if there is no such file.
using ProfileSource = std::function<std::vector<solver::Quantity>(const std::string& file)>;

/// The number at a path of the summary, such as "flame.length", or one from a column of a profile: "axial.T_wall",
/// "probes.near.temperature" or "units.kiln.profile.T_shell", followed by ".highest", ".lowest" or " at 20 m".
[[nodiscard]] solver::NamedResult find_result(const nlohmann::ordered_json& summary, const ProfileSource& profiles,
                                              const std::string& path);

/// The file from which that takes the result, or nothing if it is the summary.
[[nodiscard]] std::string profile_of_result(const nlohmann::ordered_json& summary, const std::string& path);

}  // namespace kilnflow::io
