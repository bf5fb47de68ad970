#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/schema/forms.hpp"

/// What can be measured at a probe, and the names under which people write it down.
namespace kilnflow::io::input {

struct MeasuredName {
  std::string quantity;  // as a probe's results name it; or z, r or theta
  Dimension dimension = Dimension::number;
  Range range;
  bool needs_unit = false;  // nobody would assume SI under this name
  std::string unit;         // if the name ends with one, as T_degC does

  [[nodiscard]] bool is_coordinate() const { return quantity == "z" || quantity == "r" || quantity == "theta"; }
  /// Reads a value that stands under this name.
  bool read(Node cell, double& value, Diagnostics& diagnostics) const;
};

/// In any letter case, with or without spaces, hyphens and underscores.
[[nodiscard]] std::optional<MeasuredName> find_measured_name(std::string_view written);

/// The remedy for a name that is none of them.
inline constexpr const char* measured_names_hint =
    "name it as a probe's results do, such as temperature, velocity_z or X_O2_dry";

}  // namespace kilnflow::io::input
