#include <fmt/format.h>

#include "io/case/reaction_keys.hpp"
#include "io/case/resolve.hpp"
#include "physics/combustion/pdf_table.hpp"
#include "physics/radiation/grey_gas.hpp"

namespace kilnflow::io::input {
namespace {

using solver::CombustionModel;
using solver::RadiationModel;
using solver::TurbulenceModel;

/// What all the inlets bring.
struct Feed {
  physics::Composition flows{};  // kg/s
  double total = 0.0;
  bool fuel = false;
  bool oxygen = false;
  bool complete = true;  // no error leaves a stream open
  std::vector<physics::Stream> streams;
  std::vector<const Node*> gases;  // where each stream's is named

  [[nodiscard]] bool burns() const { return fuel && oxygen; }
};

Feed sum_inlets(const CaseEntry& entry) {
  Feed feed;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (!named.value.type.valid) feed.complete = false;
    if (!named.value.is(BoundaryType::inlet)) continue;
    const physics::Stream& stream = named.value.inlet.stream;
    if (!named.value.inlet.gas_known || stream.mass_flow == 0.0) feed.complete = false;
    const bool fuel = physics::oxygen_demand(stream.composition) > 0.0;
    const bool oxygen = stream.composition[physics::O2] > 0.0;
    const InletEntry& inlet = named.value.inlet;
    feed.streams.push_back(stream);
    feed.gases.push_back(inlet.from.given() ? inlet.from.node : inlet.gas.node);
    feed.fuel = feed.fuel || fuel;
    feed.oxygen = feed.oxygen || oxygen;
    feed.total += stream.mass_flow;
    physics::add_scaled(feed.flows, stream.mass_flow, stream.composition);
  }
  return feed;
}

/// Settles which model a section has. False if an error leaves that open.
template <class Entry, class Model>
bool choose(Given<Entry>& section, Model fallback) {
  if (section.failed() && !section.value.chosen.given()) return false;
  section.default_to({});
  section.value.chosen.default_to(fallback);
  section.value.model = section.value.chosen.value;
  return section.value.chosen.valid;
}

void check_pdf_streams(const CombustionEntry& combustion, const Feed& feed, bool laminar, Diagnostics& diagnostics) {
  constexpr std::size_t most_gases = physics::PdfTable::most_gases - 2;  // a bed may add CO2 and steam
  const char* other_model = laminar ? "flame-sheet" : "eddy-dissipation";
  std::vector<physics::Stream> streams = feed.streams;
  for (std::size_t inlet = 0; inlet < streams.size(); ++inlet) {
    if (streams[inlet].composition[physics::S2] == 0.0) continue;
    diagnostics.error(*feed.gases[inlet], fmt::format("equilibrium-pdf cannot burn S2; use {}", other_model));
    return;
  }
  for (physics::Stream& stream : streams) stream.temperature = physics::reference_temperature;  // it may be in error
  if (const physics::GasRoles roles(streams, combustion.rich_limit); roles.misfit) {
    diagnostics.error(*feed.gases[*roles.misfit],
                      fmt::format("equilibrium-pdf knows one fuel, here \"{}\", and this gas is neither that fuel "
                                  "diluted nor a pilot within the rich limit; use {}, which takes any number of fuels",
                                  feed.gases[roles.fuel]->text, other_model));
  }
  if (const std::size_t count = physics::Mixture(streams, false).gases().size(); count > most_gases) {
    diagnostics.error(*combustion.chosen.node,
                      fmt::format("equilibrium-pdf serves at most {} different gases, but the inlets bring {}; use {}",
                                  most_gases, count, other_model));
  }
}

void warn_of_premixed_gases(const CombustionEntry& combustion, const Feed& feed, Diagnostics& diagnostics) {
  const auto is_lean = [](const physics::Stream& stream) { return physics::oxygen_deficit(stream.composition) < 0.0; };
  const bool is_limited =
      combustion.model == CombustionModel::equilibrium_pdf && std::ranges::any_of(feed.streams, is_lean);
  for (std::size_t inlet = 0; inlet < feed.streams.size(); ++inlet) {
    const double demand = physics::oxygen_demand(feed.streams[inlet].composition);
    const double oxygen = feed.streams[inlet].composition[physics::O2];
    if (demand <= 0.0 || oxygen <= 0.0 || (is_limited && demand > combustion.rich_limit * oxygen)) continue;
    diagnostics.warning(
        *feed.gases[inlet],
        "this gas holds both fuel and oxygen, so it burns on entry; for a lifted flame feed them apart");
  }
}

void resolve_combustion(CaseEntry& entry, const Feed& feed, bool laminar, Diagnostics& diagnostics) {
  const CombustionModel burning = laminar ? CombustionModel::flame_sheet : CombustionModel::eddy_dissipation;
  if (!choose(entry.combustion, feed.burns() ? burning : CombustionModel::none)) return;
  const Given<CombustionModel>& chosen = entry.combustion.value.chosen;
  resolve_reaction(entry.combustion.value, diagnostics);
  if (chosen.value == CombustionModel::none) return;
  if (entry.has_fluid()) {
    diagnostics.error(*chosen.node, R"(a "fluid" cannot burn; use none, or give "gases" in its place)");
  } else if (entry.lacks(BoundaryType::inlet)) {
    diagnostics.error(*chosen.node, "nothing burns steadily without inlets; use none");
  } else if (laminar && chosen.value == CombustionModel::eddy_dissipation) {
    diagnostics.error(*chosen.node, "eddy-dissipation needs turbulence, but the flow is laminar; use flame-sheet");
  } else if (!feed.burns() && feed.complete && feed.total > 0.0) {
    diagnostics.warning(*chosen.node, fmt::format("no inlet brings {}, so nothing burns; check the gases",
                                                  feed.fuel ? "oxygen" : "fuel"));
  }
  if (chosen.value == CombustionModel::equilibrium_pdf && feed.fuel && feed.complete) {
    check_pdf_streams(entry.combustion.value, feed, laminar, diagnostics);
  }
  if (chosen.value != CombustionModel::global_reaction)
    warn_of_premixed_gases(entry.combustion.value, feed, diagnostics);
}

void resolve_nox(CaseEntry& entry, const Feed& feed, Diagnostics& diagnostics) {
  if (!choose(entry.nox, solver::NoxModel::none) || entry.nox.value.model == solver::NoxModel::none) return;
  NoxEntry& nox = entry.nox.value;
  const Given<CombustionModel>& combustion = entry.combustion.value.chosen;
  if (entry.has_fluid()) {
    diagnostics.error(*nox.chosen.node, R"(a "fluid" forms no NO; use none, or give "gases" in its place)");
  } else if (entry.lacks(BoundaryType::inlet)) {
    diagnostics.error(*nox.chosen.node, "NO is found only in gas that flows through; use none, or add an inlet");
  } else if (feed.fuel && combustion.valid && combustion.value == CombustionModel::none) {
    diagnostics.warning(*nox.chosen.node, "the fuel does not burn, so no NO is found; choose a combustion model");
    nox.model = solver::NoxModel::none;
  } else if (combustion.valid && combustion.value == CombustionModel::global_reaction) {
    diagnostics.warning(*nox.chosen.node,
                        "NO is found as if the gas burnt as soon as it is mixed; it is too high if the reaction lifts "
                        "the flame or leaves fuel");
  }
}

/// Nothing if an error leaves the gas or the domain open.
std::optional<double> estimate_absorption(const CaseEntry& entry, const Feed& feed) {
  constexpr double flame_temperature = 1500.0;  // K, typical of the gas that does the radiating
  const solver::Domain& domain = entry.domain;
  if (entry.has_fluid()) return 0.0;
  if (!entry.has_gases() || domain.length == 0.0 || domain.radius == 0.0) return std::nullopt;
  const double beam_length = 3.6 * domain.radius * domain.length / (2.0 * (domain.length + domain.radius));  // 3.6 V/A
  if (entry.lacks(BoundaryType::inlet)) {
    const InteriorEntry& interior = entry.interior.value;
    if (!entry.interior.valid || interior.composition == physics::Composition{}) return std::nullopt;
    return physics::grey_absorption(interior.composition, interior.temperature.value, domain.pressure, beam_length);
  }
  if (!feed.complete || feed.total == 0.0) return std::nullopt;
  physics::Composition mixture{};
  physics::add_scaled(mixture, 1.0 / feed.total, feed.flows);
  return physics::grey_absorption(physics::burnt(mixture), flame_temperature, domain.pressure, beam_length);
}

void resolve_radiation(CaseEntry& entry, const Feed& feed, Diagnostics& diagnostics) {
  if (!choose(entry.radiation, feed.burns() ? RadiationModel::p1 : RadiationModel::none)) return;
  RadiationEntry& radiation = entry.radiation.value;
  const Node& place = radiation.chosen.given() ? *radiation.chosen.node : *entry.root;
  if (radiation.model == RadiationModel::none) {
    const Given<bool>& frozen = entry.interior.value.frozen;
    if (frozen.value && entry.lacks(BoundaryType::inlet)) {
      diagnostics.error(*frozen.node,
                        "a frozen gas leaves only radiation to solve, and there is none; set models.radiation to "
                        "discrete-ordinates or p1");
    }
  } else if (entry.lacks_heat()) {
    diagnostics.error(place, "radiation needs heat; use none, or give the fluid a heat-capacity and a conductivity");
  } else if (radiation.coefficient.valid && !radiation.coefficient.value && entry.has_fluid()) {
    diagnostics.error(*radiation.coefficient.node,
                      R"(wsgg needs the H2O and CO2 of "gases"; for a "fluid" give a number, such as 0.2 1/m)");
  } else if (radiation.model != RadiationModel::p1 && !entry.has_fluid()) {
    radiation.coefficient.default_to(std::nullopt);
  } else if (!radiation.coefficient.given() && entry.radiation.valid) {
    const std::optional<double> estimate = estimate_absorption(entry, feed);
    if (estimate && !(*estimate > 0.0)) {
      diagnostics.error(place,
                        "there is too little CO2 and H2O to estimate the absorption from; give "
                        "models.radiation.absorption a number, such as 0.2 1/m");
    }
    radiation.coefficient.default_to(estimate.value_or(0.0));
  }
  radiation.absorption = radiation.coefficient.value.value_or(0.0);
  radiation.weighted_gases = radiation.coefficient.valid && !radiation.coefficient.value;
}

template <class Entry>
void warn_of_idle_keys(const Given<Entry>& section, const char* example, Diagnostics& diagnostics) {
  const bool is_off = section.value.model == decltype(section.value.model)::none;
  if (!is_off || !section.valid || !section.given() || section.value.chosen.given() || section.node->children.empty())
    return;
  diagnostics.warning(
      *section.node,
      fmt::format("no model is chosen, so these keys have no effect; add one, as in model: {}", example));
}

}  // namespace

void resolve_models(CaseEntry& entry, Diagnostics& diagnostics) {
  const Feed feed = sum_inlets(entry);
  const bool known = choose(entry.turbulence,
                            entry.lacks(BoundaryType::inlet) ? TurbulenceModel::laminar : TurbulenceModel::k_epsilon);
  if (known) resolve_turbulence(entry.turbulence.value, diagnostics);
  resolve_combustion(entry, feed, known && entry.turbulence.value.model == TurbulenceModel::laminar, diagnostics);
  resolve_nox(entry, feed, diagnostics);
  resolve_radiation(entry, feed, diagnostics);
  resolve_soot(entry, diagnostics);
  warn_of_idle_keys(entry.nox, "thermal", diagnostics);
  warn_of_idle_keys(entry.radiation, "p1", diagnostics);
  warn_of_idle_keys(entry.soot, "khan-greeves", diagnostics);
}

}  // namespace kilnflow::io::input
