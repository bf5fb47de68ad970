#pragma once

#include "io/schema/forms.hpp"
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

/// Of any solid that conducts: `conductivity`, `heat-capacity` and `density`, in this order.
[[nodiscard]] Keys<LayerEntry> property_keys();
/// With `or_gap`, a gap is among the choices.
[[nodiscard]] Form<std::string> material_form(bool or_gap);
[[nodiscard]] Form<std::vector<LayerEntry>> layers_form();
[[nodiscard]] Form<physics::Shell> shell_form();
[[nodiscard]] Keys<physics::LiningLimits> lining_limit_keys();
[[nodiscard]] physics::Layer layer_of(const LayerEntry& entry);
[[nodiscard]] std::vector<physics::Layer> layers_of(const std::vector<LayerEntry>& entries);
/// For a lining that is followed in time: reports the layers whose heat capacity is unknown, or whose data do not reach
/// the initial temperature.
bool check_storing(const Given<std::vector<LayerEntry>>& layers, double initial_temperature, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
