#include "io/api/moved_defaults.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>

#include "physics/solids/calcination.hpp"
#include "physics/solids/clinker.hpp"
#include "physics/units/cooler/cooler.hpp"

namespace kilnflow::io {
namespace {

using input::Node;

std::string text_of(const Node& section, std::string_view key) {
  const Node* const found = section.find(key);
  return found == nullptr ? "" : found->text;
}

double number_of(const Node& section, std::string_view key) {
  return std::strtod(text_of(section, key).c_str(), nullptr);
}

/// Calls `function(stored, here)` if both have the key.
template <class Function>
void within(Node& stored, const Node& here, std::string_view key, Function function) {
  const auto theirs = std::ranges::find(stored.children, key, &Node::key);
  const Node* const ours = here.find(key);
  if (theirs != stored.children.end() && ours != nullptr) function(*theirs, *ours);
}

/// Calls `function(stored, here)` for each entry of the section that both cases have.
template <class Function>
void for_each_pair(Node& stored, const Node& here, std::string_view section, Function function) {
  within(stored, here, section, [&](Node& theirs, const Node& ours) {
    for (Node& entry : theirs.children) {
      if (const Node* const namesake = ours.find(entry.key)) function(entry, *namesake);
    }
  });
}

/// In today's order, which may have more or fewer of them.
void take_keys(Node& stored, const Node& here, std::initializer_list<std::string_view> keys) {
  const auto is_taken = [&](const Node& node) { return std::ranges::count(keys, node.key) > 0; };
  std::erase_if(stored.children, is_taken);
  for (std::size_t index = 0; index < here.children.size(); ++index) {
    if (!is_taken(here.children[index])) continue;
    const auto place = static_cast<std::ptrdiff_t>(std::min(index, stored.children.size()));
    stored.children.insert(stored.children.begin() + place, here.children[index]);
  }
}

void follow_model(Node& stored, const Node& here, const CaseFile& file) {
  // Without effect on a gas, the only fuel of that release.
  if (stored.key == "nox") take_keys(stored, here, {"char-conversion"});
  if (stored.key == "combustion" && stored.find("finite-rate") == nullptr && text_of(here, "finite-rate") == "true")
    take_keys(stored, here, {"finite-rate"});
  for (const std::string_view key : {"curvature", "stress-limit"}) {
    if (stored.key == "turbulence" && text_of(here, key) == "false") take_keys(stored, here, {key});
  }
  const auto choice = std::ranges::find(file.models, stored.key, &ModelChoice::key);
  if (choice == file.models.end()) return;
  const std::string model = text_of(stored, "model");
  const auto was_default = [&](std::initializer_list<std::string_view> models) {
    return !choice->reason.empty() && std::ranges::count(models, model) > 0;
  };
  if (stored.key == "turbulence" && was_default({"k-epsilon", "laminar"}) && text_of(stored, "round-jet") == "false" &&
      stored.find("constants") == nullptr) {
    take_keys(stored, here, {"model", "round-jet", "constants"});
  } else if (stored.key == "combustion" && was_default({"eddy-dissipation", "flame-sheet"})) {
    take_keys(stored, here, {"model"});
  } else if (stored.key == "radiation" && was_default({"p1", "none"})) {
    take_keys(stored, here, {"model", "absorption"});
  } else if (stored.key == "radiation" && model == "p1" && text_of(here, "absorption") == "wsgg") {
    take_keys(stored, here, {"absorption"});
  }
}

void follow_cooler(Node& stored, const Node& here) {
  if (text_of(stored, "mixing-length") == "0 m" && number_of(here, "mixing-time") == physics::UsualCooler::mixing_time)
    take_keys(stored, here, {"mixing-length", "mixing-time"});
  within(stored, here, "channel", [](Node& theirs, const Node& ours) {
    if (text_of(theirs, "width") == "0" && number_of(ours, "width") == physics::UsualCooler::channel_width)
      take_keys(theirs, ours, {"width"});
  });
  if (number_of(stored, "dust") == 0.0 && number_of(here, "dust") == physics::UsualCooler::dust)
    take_keys(stored, here, {"dust"});
}

/// Raw meal had prescribed stages unless it asked for others. True if it reacts now.
bool follow_meal(Node& stored, const Node& here) {
  const Node* const burnability = here.find("burnability");
  if (text_of(stored, "compounds") != "detailed" || burnability == nullptr) return false;
  take_keys(stored, here, {"compounds", "belite"});
  if (text_of(stored, "free-lime") == "0" || text_of(stored, "free-lime") == text_of(*burnability, "free-lime"))
    take_keys(stored, here, {"free-lime", "burnability"});
  if (number_of(stored, "melt-heat") == 0.0 && number_of(here, "melt-heat") == physics::usual_melt_heat)
    take_keys(stored, here, {"melt-heat"});
  return true;
}

void follow_kiln(Node& stored, const Node& here) {
  bool reacts = false;
  within(stored, here, "material", [&](Node& theirs, const Node& ours) {
    within(theirs, ours, "raw-meal", [&](Node& meal, const Node& now) { reacts = follow_meal(meal, now); });
    if (text_of(theirs, "calcination-temperature") == "1173.15 K" &&
        number_of(ours, "calcination-temperature") == physics::calcination_temperature(physics::normal_pressure))
      take_keys(theirs, ours, {"calcination-temperature"});
  });
  if (reacts && stored.find("dust") == nullptr) take_keys(stored, here, {"dust"});
  if (reacts) take_keys(stored, here, {"cooler-dust"});
}

/// A zone without a coating had one of no thickness.
void follow_zones(Node& stored, const Node& here) {
  for (std::size_t zone = 0; zone < std::min(stored.children.size(), here.children.size()); ++zone) {
    if (text_of(stored.children[zone], "coating") == "0 m" && here.children[zone].find("coating") == nullptr)
      take_keys(stored.children[zone], here.children[zone], {"coating"});
  }
}

void follow_unit(Node& stored, const Node& here, const solver::Case& problem) {
  if (text_of(stored, "type") == "cooler") follow_cooler(stored, here);
  if (text_of(stored, "type") == "kiln-bed") follow_kiln(stored, here);
  within(stored, here, "lining", [](Node& theirs, const Node& ours) { within(theirs, ours, "zones", follow_zones); });
  if (text_of(stored, "convection") == "trubaev" && text_of(here, "convection") == "mixed")
    take_keys(stored, here, {"convection"});
  if (text_of(stored, "contact") == "200 W/(m2 K)" && text_of(here, "contact") == "penetration")
    take_keys(stored, here, {"contact"});
  if (text_of(stored, "discharge-pressure") == "101325 Pa" &&
      number_of(here, "discharge-pressure") == problem.domain.pressure)
    take_keys(stored, here, {"discharge-pressure"});
}

/// A flow that was given by its speed or volume has the density of the gas at the outlets' pressure now.
void follow_inlet(Node& stored, const Node& here, const solver::Case& problem) {
  const auto flow = [](const Node& inlet) { return number_of(inlet, "mass-flow"); };
  if (std::abs(flow(stored) * problem.gas_pressure() / problem.domain.pressure - flow(here)) < 1e-9 * flow(here))
    take_keys(stored, here, {"mass-flow"});
}

}  // namespace

void follow_moved_defaults(Node& stored, std::string_view version, const Node& here, const CaseFile& file) {
  if (version != "0.1.0") return;
  const solver::Case& problem = file.problem.value();
  for_each_pair(stored, here, "models", [&](Node& theirs, const Node& ours) { follow_model(theirs, ours, file); });
  for_each_pair(stored, here, "units", [&](Node& theirs, const Node& ours) { follow_unit(theirs, ours, problem); });
  for_each_pair(stored, here, "boundaries",
                [&](Node& theirs, const Node& ours) { follow_inlet(theirs, ours, problem); });
}

}  // namespace kilnflow::io
