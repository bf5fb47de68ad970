// The keys of a kiln's material that the user describes.
#include <fmt/format.h>

#include <cmath>

#include "io/case/units/kiln_entry.hpp"
#include "io/schema/species_names.hpp"
#include "io/schema/spelling.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using physics::kiln::CustomSolid;

constexpr std::size_t most_reactions = 50;
constexpr double mass_slack = 0.005;  // kg for each that reacts, by which rounded amounts may miss the balance

class CustomBuilder {
 public:
  CustomBuilder(const CustomEntry& entry, Diagnostics& diagnostics) : entry_(entry), diagnostics_(diagnostics) {}

  std::optional<CustomSolid> build() {
    if (!add_compounds()) return std::nullopt;
    if (entry_.reactions.value.size() > most_reactions) {
      refuse(*entry_.reactions.node, fmt::format("there are more than {} reactions; join some", most_reactions));
      return std::nullopt;
    }
    for (const ReactionEntry& reaction : entry_.reactions.value) {
      if (!add_reaction(reaction)) return std::nullopt;
    }
    if (solid_.further_gases().size() + 2 <= CustomSolid::most_gases) return solid_;
    refuse(*entry_.reactions.node,
           fmt::format("these name more than {} gases besides CO2 and H2O; join some", CustomSolid::most_gases - 2));
    return std::nullopt;
  }

 private:
  bool refuse(const Node& node, const std::string& text) {
    diagnostics_.error(node, text);
    return false;
  }

  bool add_compounds() {
    if (entry_.compounds.value.size() > CustomSolid::most_compounds) {
      return refuse(*entry_.compounds.node,
                    fmt::format("there are more than {} compounds; join some", CustomSolid::most_compounds));
    }
    double sum = 0.0;
    for (const Named<CompoundEntry>& compound : entry_.compounds.value) {
      if (physics::find_species(compound.name) || compound.name == "water" ||
          compound.name.find('.') != std::string::npos) {
        diagnostics_.key_error(*compound.node,
                               "a compound's name has no dot, and is neither that of a gas nor \"water\", which is the "
                               "`moisture`; rename it");
        return false;
      }
      names_.push_back(compound.name);
      solid_.compounds.push_back({compound.name, compound.value.share, compound.value.heat_capacity});
      sum += compound.value.share;
    }
    if (std::abs(sum - 1.0) > analysis_slack) {
      return refuse(
          *entry_.compounds.node,
          fmt::format("the shares add up to {:.4g} %, not to 100 % within 1; give those of the dry feed", 100.0 * sum));
    }
    for (CustomSolid::Compound& compound : solid_.compounds) compound.share /= sum;
    return true;
  }

  [[nodiscard]] std::optional<std::size_t> compound_named(const std::string& name) const {
    const auto found = std::ranges::find(names_, name);
    return found == names_.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - names_.begin()));
  }

  bool add_amounts(const std::vector<Named<double>>& amounts, double factor, CustomSolid::Reaction& reaction) {
    for (const Named<double>& amount : amounts) {
      if (const auto compound = compound_named(amount.name); compound && *compound != reaction.of) {
        reaction.compounds[*compound] += factor * amount.value;
      } else if (const auto species = find_species_name(amount.name)) {
        reaction.gases[species->species] += factor * amount.value;
      } else {
        std::vector<std::string> known = names_;
        for (physics::Species each = 0; each < physics::species_count; ++each)
          known.emplace_back(physics::species_name(each));
        diagnostics_.key_error(*amount.node, compound
                                                 ? "this is what reacts; name only the other compounds and gases"
                                                 : fmt::format("{} is neither one of the `compounds` nor a gas; {}",
                                                               in_quotes(amount.name), suggestion(amount.name, known)));
        return false;
      }
    }
    return true;
  }

  bool add_reaction(const ReactionEntry& stated) {
    CustomSolid::Reaction reaction = stated;
    const std::optional<std::size_t> reactant = compound_named(stated.reactant.value);
    if (!reactant) {
      return refuse(*stated.reactant.node,
                    fmt::format("{} is not one of the `compounds`; {}", in_quotes(stated.reactant.value),
                                suggestion(stated.reactant.value, names_)));
    }
    reaction.of = *reactant;
    reaction.compounds.assign(names_.size(), 0.0);
    const auto sum_of = [](const std::vector<Named<double>>& amounts) {
      double sum = 0.0;
      for (const Named<double>& amount : amounts) sum += amount.value;
      return sum;
    };
    const double used = 1.0 + sum_of(stated.takes.value);
    const double made = sum_of(stated.gives.value);
    if (std::abs(made - used) > mass_slack * used) {
      return refuse(
          *stated.gives.node,
          fmt::format(
              "the reaction gives {:.4g} kg, but uses {:.4g} kg: 1 kg of {} and what it `takes`; make the masses agree",
              made, used, in_quotes(stated.reactant.value)));
    }
    if (!add_amounts(stated.gives.value, used / made, reaction) || !add_amounts(stated.takes.value, -1.0, reaction))
      return false;
    solid_.reactions.push_back(reaction);
    return true;
  }

  const CustomEntry& entry_;
  Diagnostics& diagnostics_;
  CustomSolid solid_;
  std::vector<std::string> names_;
};

}  // namespace

Form<CustomEntry> custom_form() {
  using Reaction = CustomSolid::Reaction;
  const auto compound = section<CompoundEntry>({
      key("share", &CompoundEntry::share, quantity(fraction, between(0, 1)), "Of the dry feed"),
      key("heat-capacity", &CompoundEntry::heat_capacity,
          table("temperature", quantity(temperature, gas_temperatures), quantity(heat_capacity, between(100, 1e4))), "")
          .required(),
  });
  const auto arrhenius = section<ReactionEntry>({
      key("pre-exponential", &Reaction::pre_exponential, quantity(rate, above(0, 1e40)), "").required(),
      key("activation-energy", &Reaction::activation_energy, with_unit(quantity(molar_energy, between(0, 2e6))), "")
          .required(),
      key("order", &Reaction::order, quantity(number, between(0, 5)), "In what is left of the compound"),
  });
  const auto amounts = by_name(quantity(fraction, between(0, 100)));
  const auto reaction = section<ReactionEntry>({
      key("of", &ReactionEntry::reactant, name_of("a compound"), "What reacts").required(),
      key("gives", &ReactionEntry::gives, amounts, "Compounds and gas species, in kg for each kg that reacts")
          .required(),
      key("takes", &ReactionEntry::takes, amounts, "Likewise").by_default("nothing"),
      key("heat", &Reaction::heat, with_unit(quantity(specific_heat_use, between(-2e8, 2e8))),
          "Taken up at 25 degC for each kg that reacts, with H2O as vapour; negative if given off")
          .required(),
      nested("rate", arrhenius, "After Arrhenius").required(),
      Key<ReactionEntry>(key("order", &Reaction::order, quantity(number, between(0, 5)), "The same as `rate.order`"))
          .as_alias(),
  });
  return section<CustomEntry>({
      key("compounds", &CustomEntry::compounds, by_name(compound), "Those of the feed, and those that form").required(),
      key("reactions", &CustomEntry::reactions, list_of(reaction), "").by_default("none"),
  });
}

std::optional<CustomSolid> custom_solid_of(const CustomEntry& entry, Diagnostics& diagnostics) {
  return CustomBuilder(entry, diagnostics).build();
}

}  // namespace kilnflow::io::input
