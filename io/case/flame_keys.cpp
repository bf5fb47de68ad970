// The keys of the analytical flame, of soot and of the flue report.
#include "io/case/entries.hpp"

namespace kilnflow::io::input {

Form<solver::AnalyticalFlame> analytical_flame_form() {
  using solver::AnalyticalFlame;
  return section<AnalyticalFlame>({
      key("pole-factor", &AnalyticalFlame::pole_factor, quantity(number, between(0.2, 5)),
          "Multiplies the distance of the jet's pole, and so the flame's length"),
      key("absorption", &AnalyticalFlame::absorption, quantity(absorption, above(0)), "Of the jet, as a grey gas")
          .by_default("from its own CO2, H2O and temperature"),
  });
}

Form<SootEntry> soot_form() {
  using enum solver::SootModel;
  const auto models = choice<solver::SootModel>({{"none", none}, {"khan-greeves", khan_greeves}});
  const auto ratio = quantity(number, between(1, 100));
  return model_section<SootEntry>({
      key("model", &SootEntry::chosen, models, "Soot in a luminous flame; not validated").by_default("none"),
      key("formation", &SootEntry::formation_constant, quantity(number, above(0, 100)),
          "Constant of formation, in kg/(N m s)"),
      key("leanest", &SootEntry::leanest, ratio, "The equivalence ratio at which soot begins to form"),
      key("richest", &SootEntry::richest, ratio, "The one at which it ceases to"),
      key("yield", &SootEntry::yield, quantity(fraction, above(0, 1)),
          "The most of the unburnt hydrocarbons' carbon that turns into soot"),
      key("A", &SootEntry::mixing_constant, quantity(number, above(0, 100)), "Mixing constant of oxidation"),
  });
}

Form<solver::FlueSettings> flue_form() {
  return section<solver::FlueSettings>({
      key("reference-oxygen", &solver::FlueSettings::reference_oxygen, quantity(fraction, between(0, 0.2)),
          "Of the dry gas, to which emissions are referred; 10 % is usual for cement kilns"),
  });
}

void resolve_soot(CaseEntry& entry, Diagnostics& diagnostics) {
  entry.soot.default_to({});
  SootEntry& soot = entry.soot.value;
  soot.chosen.default_to(solver::SootModel::none);
  soot.model = soot.chosen.value;
  if (!entry.soot.valid || soot.model == solver::SootModel::none) return;
  const Node& place = *soot.chosen.node;
  const auto is = [](const auto& section, auto model) {
    return section.value.chosen.valid && section.value.chosen.value == model;
  };
  const auto may_bring_hydrocarbons = [](const Named<BoundaryEntry>& named) {
    const InletEntry& inlet = named.value.inlet;
    return named.value.is(BoundaryType::inlet) &&
           (!inlet.gas_known || physics::hydrocarbons_in(inlet.stream.composition).carbon > 0.0);
  };
  if (!(soot.leanest < soot.richest)) {
    diagnostics.error(*entry.soot.node, R"("leanest" must be below "richest", or no soot forms)");
  } else if (is(entry.combustion, solver::CombustionModel::none)) {
    diagnostics.error(place, "soot needs a flame, but nothing burns; use none");
  } else if (is(entry.turbulence, solver::TurbulenceModel::laminar)) {
    diagnostics.error(place, "this model burns soot by the eddies, but the flow is laminar; use none");
  } else if (std::ranges::none_of(entry.boundaries.value, may_bring_hydrocarbons)) {
    diagnostics.warning(place, "no inlet brings hydrocarbons, so no soot forms");
  } else if (is(entry.radiation, solver::RadiationModel::none)) {
    diagnostics.warning(place, "without radiation the soot has no effect on the flame");
  }
}

}  // namespace kilnflow::io::input
