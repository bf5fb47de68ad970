#pragma once

#include <string_view>
#include <vector>

#include "physics/walls/lining.hpp"

namespace kilnflow::physics {

/// The materials that a layer may name. They are typical of their kind; a maker's data are better.
[[nodiscard]] std::vector<std::string_view> refractory_names();
/// `name` must be one of those.
[[nodiscard]] Layer refractory(std::string_view name, double thickness);

}  // namespace kilnflow::physics
