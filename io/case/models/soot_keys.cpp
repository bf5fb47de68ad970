#include "io/case/models/model_type.hpp"
#include "solver/models/pollutants/soot.hpp"

namespace kilnflow::io::input {
namespace {

enum class SootModel { none, khan_greeves };

struct SootEntry : solver::SootSettings {
  Given<SootModel> chosen;
};

Form<SootEntry> soot_form() {
  using enum SootModel;
  const auto models = choice<SootModel>({{"none", none}, {"khan-greeves", khan_greeves}});
  const auto ratio = quantity(number, between(1, 100));
  return model_section<SootEntry>({
      key("model", &SootEntry::chosen, models, "Soot in a luminous flame; not validated")
          .by_default("khan-greeves in a turbulent, radiating flame of solid or liquid fuel, else none"),
      key("formation", &SootEntry::formation_constant, quantity(number, above(0, 100)),
          "Constant of formation, in kg/(N m s)"),
      key("leanest", &SootEntry::leanest, ratio, "The equivalence ratio at which soot begins to form"),
      key("richest", &SootEntry::richest, ratio, "The one at which it ceases to"),
      key("yield", &SootEntry::yield, quantity(fraction, above(0, 1)),
          "The most of the unburnt hydrocarbons' carbon that turns into soot"),
      key("A", &SootEntry::mixing_constant, quantity(number, above(0, 100)), "Mixing constant of oxidation"),
  });
}

FurtherModel resolve_soot(Given<SootEntry>& read, const CaseEntry& entry, Diagnostics& diagnostics) {
  read.default_to({});
  SootEntry& soot = read.value;
  const auto is = [](const auto& section, auto model) {
    return section.value.chosen.valid && section.value.chosen.value == model;
  };
  const auto carries_fuel = [](const Named<BoundaryEntry>& named) {
    return named.value.is(BoundaryType::inlet) && named.value.inlet.stated_carries.given();
  };
  const bool is_luminous = std::ranges::any_of(entry.boundaries.value, carries_fuel) &&
                           !is(entry.combustion, solver::CombustionModel::none) &&
                           !is(entry.turbulence, solver::TurbulenceModel::laminar) &&
                           !is(entry.radiation, solver::RadiationModel::none);
  soot.chosen.default_to(is_luminous ? SootModel::khan_greeves : SootModel::none);
  warn_of_idle_keys(read, "khan-greeves", diagnostics);
  if (!read.valid || soot.chosen.value == SootModel::none) return nullptr;
  const Node& place = soot.chosen.given() ? *soot.chosen.node : *entry.root;
  const auto may_bring_hydrocarbons = [](const Named<BoundaryEntry>& named) {
    const InletEntry& inlet = named.value.inlet;
    return named.value.is(BoundaryType::inlet) && (!inlet.gas_known || inlet.stated_carries.given() ||
                                                   physics::hydrocarbons_in(inlet.stream.composition).carbon > 0.0);
  };
  if (!(soot.leanest < soot.richest)) {
    diagnostics.error(*read.node, R"("leanest" must be below "richest", or no soot forms)");
  } else if (is(entry.combustion, solver::CombustionModel::none)) {
    diagnostics.error(place, "soot needs a flame, but nothing burns; use none");
  } else if (is(entry.turbulence, solver::TurbulenceModel::laminar)) {
    diagnostics.error(place, "this model burns soot by the eddies, but the flow is laminar; use none");
  } else if (std::ranges::none_of(entry.boundaries.value, may_bring_hydrocarbons)) {
    diagnostics.warning(place, "no inlet brings hydrocarbons, so no soot forms");
  } else if (is(entry.radiation, solver::RadiationModel::none)) {
    diagnostics.warning(place, "without radiation the soot has no effect on the flame");
  }
  return std::make_shared<solver::SootSettings>(soot);
}

}  // namespace

ModelType soot_keys() {
  return model_type("soot", soot_form(), "", resolve_soot,
                    [](const SootEntry& soot) { return soot.chosen.value != SootModel::none; });
}

}  // namespace kilnflow::io::input
