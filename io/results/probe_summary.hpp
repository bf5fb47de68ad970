#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// The name of a traverse's file.
[[nodiscard]] inline std::string probe_file(const std::string& probe) { return "probe-" + probe + ".csv"; }

/// The entry of one probe under `probes` in a summary.
[[nodiscard]] nlohmann::ordered_json probe_json(const solver::ProbeResult& probe);

}  // namespace kilnflow::io
