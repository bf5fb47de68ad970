#pragma once

#include <optional>

#include "io/schema/schema.hpp"

namespace kilnflow::io::input {

struct SiteEntry {
  std::optional<double> altitude;
  std::optional<double> pressure;
};

[[nodiscard]] Form<SiteEntry> site_form();

/// The pressure of the air around a case's plant, which its other values need before they can be read. Nothing if the
/// case names no site but lowers `domain.pressure`, which may then stand for an altitude or for a vacuum.
[[nodiscard]] std::optional<double> atmosphere_of(const Node& root);

}  // namespace kilnflow::io::input
