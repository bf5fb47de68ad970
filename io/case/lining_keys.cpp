#include "io/case/lining_keys.hpp"

#include <algorithm>

#include "io/text/text.hpp"
#include "physics/walls/refractories.hpp"

namespace kilnflow::io::input {

namespace {

constexpr const char* air_gap = "air-gap";
constexpr double typical_emissivity = 0.8;

bool is_gap(const LayerEntry& layer) { return layer.contact.given() || layer.material.value == air_gap; }

bool check_layer(const Node& node, LayerEntry& layer, Diagnostics& diagnostics) {
  const auto refuse = [&](const Node* stray, const char* message) {
    if (stray != nullptr) diagnostics.key_error(*stray, message);
    return stray == nullptr;
  };
  if (layer.contact.given()) {
    const auto other = std::ranges::find_if(node.children, [](const Node& child) { return child.key != "contact"; });
    return refuse(other == node.children.end() ? nullptr : &*other,
                  "a contact is an entry of its own between two layers; move it there");
  }
  if (is_gap(layer)) {
    layer.emissivity.default_to(typical_emissivity);
    return refuse(layer.heat_capacity.given() ? layer.heat_capacity.node : layer.density.node,
                  "a gap stores no heat; remove this");
  }
  const bool is_half = !layer.material.given() && layer.heat_capacity.given() != layer.density.given();
  return refuse(layer.emissivity.node, "this is for the faces of a gap; remove it, or write material: air-gap") &&
         refuse(is_half ? (layer.density.given() ? layer.density.node : layer.heat_capacity.node) : nullptr,
                "without a material, heat-capacity and density go together; add the other");
}

Form<LayerEntry> layer_form() {
  Key<LayerEntry> thickness =
      key("thickness", &LayerEntry::thickness, quantity(length, above(0, 100)), "Radial, or axial on an end")
          .required_unless("contact");
  thickness.write = [write = thickness.write](const LayerEntry& layer) {
    return layer.contact.valid ? Node{} : write(layer);
  };
  Keys<LayerEntry> properties = property_keys();
  Form<LayerEntry> form = section<LayerEntry>({
      thickness,
      properties[0].required_unless("material").required_unless("contact"),
      key("material", &LayerEntry::material, material_form(true), "Gives typical properties").by_default("none"),
      properties[1],
      properties[2],
      key("emissivity", &LayerEntry::emissivity, quantity(fraction, between(0, 1)), "Of the two faces of an air-gap")
          .by_default("0.8"),
      key("contact", &LayerEntry::contact, quantity(heat_transfer, between(1e-3, 1e9)),
          "In place of a layer: the conductance of the joint between two")
          .by_default("none"),
  });
  form.read = [read = form.read](const Node& node, LayerEntry& layer, Diagnostics& diagnostics) {
    return read(node, layer, diagnostics) && check_layer(node, layer, diagnostics);
  };
  return form;
}

physics::Table times(const physics::Table& table, double factor) {
  std::vector<physics::Table::Point> points = table.points();
  for (physics::Table::Point& point : points) point.second *= factor;
  return physics::Table(std::move(points));
}

}  // namespace

Keys<LayerEntry> property_keys() {
  const auto by_temperature = [](const Form<double>& value) {
    return table("temperature", quantity(temperature, between(0, gas_temperatures.high)), value);
  };
  return {
      key("conductivity", &LayerEntry::conductivity, by_temperature(quantity(conductivity, above(0))),
          "In a steady lining it is constant beyond the ends of a table"),
      key("heat-capacity", &LayerEntry::heat_capacity, by_temperature(quantity(heat_capacity, above(0, 1e8))),
          "By mass, with any latent heat")
          .by_default("the material's"),
      key("density", &LayerEntry::density, quantity(density, between(1e-3, 1e5)), "When cold")
          .by_default("the material's"),
  };
}

Form<std::string> material_form(bool or_gap) {
  std::vector<std::pair<const char*, std::string>> materials;
  for (const std::string_view name : physics::refractory_names()) materials.emplace_back(name.data(), name);
  if (or_gap) materials.emplace_back(air_gap, air_gap);
  Form<std::string> form = choice(materials);
  form.read = [read = form.read](const Node& node, std::string& name, Diagnostics& diagnostics) {
    if (!same_word(node.text, "brick")) return read(node, name, diagnostics);  // the nearest name is of a back-up layer
    diagnostics.error(node, "say which brick, such as fireclay, high-alumina or magnesia-chrome");
    return false;
  };
  return form;
}

Form<std::vector<LayerEntry>> layers_form() {
  Form<std::vector<LayerEntry>> form = list_of(layer_form());
  form.read = [read = form.read](const Node& node, std::vector<LayerEntry>& layers, Diagnostics& diagnostics) {
    if (!read(node, layers, diagnostics)) return false;
    if (!is_gap(layers.front())) return true;
    diagnostics.error(node.children.front(), "a gap or a contact lies behind a layer; put a layer first");
    return false;
  };
  return form;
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
    shell.air_pressure = diagnostics.atmosphere();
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

physics::Layer layer_of(const LayerEntry& entry) {
  if (entry.contact.valid) return physics::contact(entry.contact.value);
  if (is_gap(entry)) {
    return physics::gap(entry.thickness, entry.emissivity.value,
                        entry.conductivity.valid ? std::optional(entry.conductivity.value) : std::nullopt);
  }
  physics::Layer layer = entry.material.valid ? physics::refractory(entry.material.value, entry.thickness)
                                              : physics::Layer{entry.thickness, physics::Table()};
  if (entry.conductivity.valid) layer.conductivity = entry.conductivity.value;
  if (entry.density.valid) {
    if (entry.material.valid) layer.heat_capacity = times(layer.heat_capacity, entry.density.value / layer.density);
    layer.density = entry.density.value;
  }
  if (entry.heat_capacity.valid) layer.heat_capacity = times(entry.heat_capacity.value, layer.density);
  if (entry.conductivity.valid && entry.heat_capacity.valid) {
    layer.lowest = physics::Layer().lowest;
    layer.highest = physics::Layer().highest;
  }
  for (const Given<physics::Table>* stated : {&entry.conductivity, &entry.heat_capacity}) {
    if (!stated->valid || stated->value.points().size() == 1) continue;
    layer.lowest = std::max(layer.lowest, stated->value.points().front().first);
    layer.highest = std::min(layer.highest, stated->value.points().back().first);
  }
  return layer;
}

std::vector<physics::Layer> layers_of(const std::vector<LayerEntry>& entries) {
  std::vector<physics::Layer> layers(entries.size());
  std::ranges::transform(entries, layers.begin(), layer_of);
  return layers;
}

bool check_storing(const Given<std::vector<LayerEntry>>& layers, double initial_temperature, Diagnostics& diagnostics) {
  bool sound = true;
  for (std::size_t index = 0; index < layers.value.size(); ++index) {
    const physics::Layer layer = layer_of(layers.value[index]);
    std::string fault;
    if (layer.density == 0.0 && !is_gap(layers.value[index])) {
      fault = "the heat that this layer stores is unknown; give it a material, or a heat-capacity and a density";
    } else if (!physics::has_data_at(layer, initial_temperature)) {
      fault = physics::beyond_data_text(layer, initial_temperature, "at the start");
    }
    if (!fault.empty()) diagnostics.error(layers.node->children[index], fault);
    sound = sound && fault.empty();
  }
  return sound;
}

}  // namespace kilnflow::io::input
