// The keys under models.turbulence.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/case/resolve.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

/// Pope's own 0.79 overshoots. doc/theory/turbulence.md shows how the measured jets and flames bound this one.
constexpr double weakened_c3 = 0.27;

template <class Value>
Form<Value> choice_among(std::initializer_list<Value> values) {
  std::vector<std::pair<const char*, Value>> options;
  for (const Value value : values) options.emplace_back(solver::name_of(value), value);
  return choice(options);
}

}  // namespace

Form<TurbulenceEntry> turbulence_form() {
  using enum Dimension;
  using enum solver::TurbulenceModel;
  using enum solver::WallLaw;
  const auto models = choice_among({laminar, k_epsilon, realizable_k_epsilon, rng_k_epsilon, k_omega_sst});
  return model_section<TurbulenceEntry>({
      key("model", &TurbulenceEntry::chosen, models, "Closure")
          .by_default("laminar at low Reynolds numbers; else k-epsilon"),
      key("wall", &TurbulenceEntry::wall, choice_among({automatic, launder_spalding, trubaev}), "Wall law"),
      key("round-jet", &TurbulenceEntry::stated_round_jet, flag(), "Pope's correction of the spread of round jets")
          .by_default("true with c3 = 0.27 if neither model nor constants are given; else false"),
      key("curvature", &TurbulenceEntry::curvature, flag(), "The effect of swirl and curved streamlines on the eddies"),
      key("stress-limit", &TurbulenceEntry::stress_limit, flag(),
          "Durbin's bound on the eddy viscosity in rapid strain"),
      key("constants", &TurbulenceEntry::stated_constants, by_name(quantity(number, above(0, 100))),
          "Of the closure, as in {c1: 1.6}; doc/theory/turbulence.md lists them")
          .by_default("as published"),
      key("prandtl", &TurbulenceEntry::prandtl, quantity(number, between(0.01, 100)), "Turbulent Prandtl number"),
      key("schmidt", &TurbulenceEntry::schmidt, quantity(number, between(0.01, 100)), "Turbulent Schmidt number"),
  });
}

void default_to_round_jets(TurbulenceEntry& turbulence) {
  turbulence.stated_round_jet.default_to(true);
  turbulence.stated_constants.default_to({{{.value = weakened_c3, .valid = true}, "c3"}});
}

void resolve_turbulence(TurbulenceEntry& turbulence, Diagnostics& diagnostics) {
  if (!turbulence.stated_round_jet.valid) turbulence.stated_round_jet.default_to(false);
  turbulence.round_jet = turbulence.stated_round_jet.value;
  if (turbulence.model == solver::TurbulenceModel::laminar) return;  // the keys of a model may stay when it is off

  const std::vector<std::string> names = solver::constant_names(turbulence.model);
  for (Named<double>& constant : turbulence.stated_constants.value) {
    const auto index = find_word(constant.name, names);
    if (index) constant.name = names[*index];
    if (!index) {
      diagnostics.key_error(*constant.node, fmt::format("{} has no such constant; its constants are {}",
                                                        solver::name_of(turbulence.model), fmt::join(names, ", ")));
    } else if (names[*index] == "c3" && !turbulence.round_jet && !turbulence.stated_round_jet.failed()) {
      diagnostics.key_error(*constant.node, "this belongs to the round-jet correction; add round-jet: true");
    } else if (constant.valid && !turbulence.constants.emplace(names[*index], constant.value).second) {
      diagnostics.key_error(*constant.node, "this constant is repeated; remove one");
    }
  }
}

}  // namespace kilnflow::io::input
