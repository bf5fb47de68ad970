#pragma once

#include "io/case/forms.hpp"
#include "physics/walls/lining.hpp"

/// The keys of a lining, for walls and kilns alike.
namespace kilnflow::io::input {

struct LayerEntry {
  double thickness = 0.0;
  Given<std::string> material;
  Given<physics::Table> conductivity;
  Given<physics::Table> heat_capacity;  // by mass
  Given<double> density;
  Given<double> emissivity;  // of the faces of a gap
  Given<double> contact;
};

struct TubeRowEntry {
  Given<double> diameter;
  Given<double> pitch;
  int rows = 1;
};

[[nodiscard]] Form<LayerEntry> layer_form();
[[nodiscard]] Form<physics::Shell> shell_form();
[[nodiscard]] Keys<physics::LiningLimits> lining_limit_keys();
[[nodiscard]] std::vector<physics::Layer> layers_of(const std::vector<LayerEntry>& entries);

}  // namespace kilnflow::io::input
