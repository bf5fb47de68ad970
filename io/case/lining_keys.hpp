#pragma once

#include "io/case/forms.hpp"
#include "physics/walls/lining.hpp"

/// The keys of a lining, for walls and kilns alike.
namespace kilnflow::io::input {

struct LayerEntry {
  double thickness = 0.0;
  Given<std::string> material;
  Given<physics::Table> conductivity;
};

[[nodiscard]] Form<LayerEntry> layer_form();
[[nodiscard]] Form<physics::Shell> shell_form();
[[nodiscard]] Keys<physics::LiningLimits> lining_limit_keys();
[[nodiscard]] std::vector<physics::Layer> layers_of(const std::vector<LayerEntry>& entries);

}  // namespace kilnflow::io::input
