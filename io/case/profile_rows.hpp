#pragma once

#include <optional>

#include "io/case/entries.hpp"

namespace kilnflow::io::input {

/// The rows of a profile as tables that rise through all of the inlet's radii. The rows may fall, cross the axis, or
/// stop short of the edges as cell centres do. `radius` is the domain's. Nothing after an error.
[[nodiscard]] std::optional<solver::InletProfile> tabulate_profile(const ProfileEntry& profile,
                                                                   const solver::Span& inlet, double radius,
                                                                   Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
