#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

namespace kilnflow::io {

/// The units of the result of this name, given the `measured_in` of a summary. They are SI, "K difference", "ppm",
/// "mg/Nm3", "%" for a share of 1 that is read in per cent, or empty for a pure number.
[[nodiscard]] std::string result_units(const nlohmann::ordered_json& measured_in, const std::string& path);

}  // namespace kilnflow::io
