// The keys under models.turbulence.
#include "io/case/entries.hpp"

namespace kilnflow::io::input {

Form<TurbulenceEntry> turbulence_form() {
  using enum Dimension;
  using enum solver::TurbulenceModel;
  using enum solver::WallLaw;
  const auto models = choice<solver::TurbulenceModel>({{"laminar", laminar}, {"k-epsilon", k_epsilon}},
                                                      {"realizable-k-epsilon", "rng-k-epsilon", "k-omega-sst"});
  const auto laws = choice<solver::WallLaw>({{"launder-spalding", launder_spalding}, {"trubaev", trubaev}});
  return model_section<TurbulenceEntry>({
      key("model", &TurbulenceEntry::chosen, models, "Closure").by_default("k-epsilon; laminar without inlets"),
      key("wall", &TurbulenceEntry::wall, laws, "Wall law"),
      key("prandtl", &TurbulenceEntry::prandtl, quantity(number, between(0.01, 100)), "Turbulent Prandtl number"),
      key("schmidt", &TurbulenceEntry::schmidt, quantity(number, between(0.01, 100)), "Turbulent Schmidt number"),
  });
}

}  // namespace kilnflow::io::input
