#include "io/case/reaction_keys.hpp"

#include <cmath>
#include <optional>

#include "physics/combustion/global_reaction.hpp"

namespace kilnflow::io::input {
namespace {

using physics::GlobalReaction;

struct RateLawEntry : GlobalReaction {
  std::optional<double> concentration;  // mol/m3 in the unit of the published law
  std::optional<double> stated_factor;
  std::optional<double> energy;
  std::optional<double> stated_temperature;
  std::optional<double> ignition;

  [[nodiscard]] double in_si() const {
    return stated_factor.value_or(0.0) *
           std::pow(concentration.value_or(1.0), 1.0 - fuel_order - oxygen_order - water_order);
  }
};

Form<RateLawEntry> entry_form() {
  using enum Dimension;
  const auto orders = section<RateLawEntry>({
      key("fuel", &GlobalReaction::fuel_order, quantity(number, between(-1, 3)), "All combustible species together"),
      key("O2", &GlobalReaction::oxygen_order, quantity(number, between(0, 3)), "Oxygen"),
      key("H2O", &GlobalReaction::water_order, quantity(number, between(0, 3)), "Steam, which CO needs to burn"),
  });
  return section<RateLawEntry>({
      key("pre-exponential", &RateLawEntry::stated_factor, quantity(number, above(0, 1e60)),
          "Gives the fuel's concentration per second")
          .required(),
      key("concentrations", &RateLawEntry::concentration,
          choice<double>({{"mol/m3", 1.0}, {"kmol/m3", 1e3}, {"mol/cm3", 1e6}}), "The unit for which that is meant")
          .required(),
      key("activation-energy", &RateLawEntry::energy, quantity(molar_energy, between(0, 1e6)), "E")
          .one_of("activation")
          .required(),
      key("activation-temperature", &RateLawEntry::stated_temperature,
          quantity(temperature_difference, between(0, 1e5)), "E/R")
          .one_of("activation")
          .required(),
      key("temperature-exponent", &GlobalReaction::temperature_exponent, quantity(number, between(-5, 5)),
          "Of the temperature in K"),
      nested("orders", orders, "Exponents of the concentrations"),
      key("ignition-temperature", &RateLawEntry::ignition, quantity(temperature, gas_temperatures),
          "Colder gas reacts as if it were this hot, as with a pilot flame")
          .by_default("none"),
  });
}

}  // namespace

Form<std::shared_ptr<const GlobalReaction>> reaction_form() {
  const Form<RateLawEntry> form = entry_form();
  const auto read = [form](const Node& node, std::shared_ptr<const GlobalReaction>& reaction,
                           Diagnostics& diagnostics) {
    const auto entry = std::make_shared<RateLawEntry>();
    if (!form.read(node, *entry, diagnostics)) return false;
    entry->pre_exponential = entry->in_si();
    entry->activation_temperature =
        entry->stated_temperature.value_or(entry->energy.value_or(0.0) / physics::molar_gas_constant);
    entry->ignition_temperature = entry->ignition.value_or(0.0);
    reaction = entry;
    return true;
  };
  const auto write = [form](const std::shared_ptr<const GlobalReaction>& reaction) {
    return form.write(static_cast<const RateLawEntry&>(*reaction));  // `read` is the only maker
  };
  return {form.shape, read, write};
}

void resolve_reaction(CombustionEntry& combustion, Diagnostics& diagnostics) {
  const bool is_wanted = combustion.model == solver::CombustionModel::global_reaction;
  const auto& stated = combustion.stated_reaction;
  if (is_wanted && !stated.given()) {
    diagnostics.error(*combustion.chosen.node,
                      R"(global-reaction needs a rate law; add the key "reaction", with its pre-exponential, )"
                      "concentrations, activation-energy and orders");
  } else if (!is_wanted && stated.given()) {
    diagnostics.warning(*stated.node, "only the model global-reaction uses this rate law; choose that, or remove this");
  }
  if (is_wanted) combustion.reaction = stated.value;
}

}  // namespace kilnflow::io::input
