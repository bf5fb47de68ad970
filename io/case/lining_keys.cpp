#include "io/case/lining_keys.hpp"

#include "physics/walls/refractories.hpp"

namespace kilnflow::io::input {

using enum Dimension;

Form<LayerEntry> layer_form() {
  std::vector<std::pair<const char*, std::string>> materials;
  for (const std::string_view name : physics::refractory_names()) materials.emplace_back(name.data(), name);
  const auto conductivities =
      table("temperature", quantity(temperature, between(0, gas_temperatures.high)), quantity(conductivity, above(0)));
  return section<LayerEntry>({
      key("thickness", &LayerEntry::thickness, quantity(length, above(0, 100)), "Radial, or axial on an end")
          .required(),
      key("conductivity", &LayerEntry::conductivity, conductivities, "Constant beyond the ends of a table")
          .required_unless("material"),
      key("material", &LayerEntry::material, choice(materials), "Gives typical properties").by_default("none"),
  });
}

Form<physics::Shell> shell_form() {
  using physics::Shell;
  Form<Shell> form = section<Shell>({
      key("ambient-temperature", &Shell::ambient_temperature, quantity(temperature, gas_temperatures),
          "Of the air and the surroundings"),
      key("emissivity", &Shell::emissivity, quantity(fraction, between(0, 1)), "Of the outer face"),
      key("convection", &Shell::convection, quantity(heat_transfer, between(0, 1e12)), "To the air")
          .one_of("cooling")
          .by_default("free convection"),
      key("wind", &Shell::wind, quantity(velocity, between(0, 100)), "Across the shell; adds to free convection")
          .one_of("cooling")
          .by_default("still air"),
  });
  form.read = [read = form.read](const Node& node, Shell& shell, Diagnostics& diagnostics) {
    if (!read(node, shell, diagnostics)) return false;
    if (shell.emissivity > 0.0 || shell.convection != 0.0) return true;
    diagnostics.error(node, "this shell loses no heat; for an adiabatic wall remove the layers and the shell");
    return false;
  };
  return form;
}

Keys<physics::LiningLimits> lining_limit_keys() {
  using physics::LiningLimits;
  const auto limit = quantity(temperature, gas_temperatures);
  return {key("shell-temperature", &LiningLimits::shell_temperature, limit, "Above it the shell is overheated"),
          key("coating-temperature", &LiningLimits::coating_temperature, limit, "Above it the coating melts")};
}

std::vector<physics::Layer> layers_of(const std::vector<LayerEntry>& entries) {
  std::vector<physics::Layer> layers;
  for (const LayerEntry& entry : entries) {
    physics::Layer& layer =
        layers.emplace_back(entry.material.valid ? physics::refractory(entry.material.value, entry.thickness)
                                                 : physics::Layer{entry.thickness, physics::Table()});
    if (entry.conductivity.valid) layer.conductivity = entry.conductivity.value;
  }
  return layers;
}

}  // namespace kilnflow::io::input
