#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "physics/walls/lining.hpp"

namespace kilnflow::physics {

/// The materials that a layer may name. They are typical of their kind; a maker's data are better.
[[nodiscard]] std::vector<std::string_view> refractory_names();
/// `name` must be one of those.
[[nodiscard]] Layer refractory(std::string_view name, double thickness);

[[nodiscard]] bool has_data_at(const Layer& layer, double temperature);
/// "fault; remedy". `place` completes it, as in "after 2 h".
[[nodiscard]] std::string beyond_data_text(const Layer& layer, double temperature, const std::string& place);

/// A gap as a layer that stores nothing. Its gas conducts, by default as still air, and its two grey faces of this
/// emissivity radiate to each other. Both are in the conductivity, whose integral over the temperature gives the flux.
[[nodiscard]] Layer gap(double width, double emissivity, const std::optional<Table>& gas_conductivity = {});
/// The same for a joint whose conductance, in W/(m2 K), is known.
[[nodiscard]] Layer contact(double conductance);

}  // namespace kilnflow::physics
