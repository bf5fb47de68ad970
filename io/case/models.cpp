#include <fmt/format.h>

#include "io/case/default_models.hpp"
#include "io/case/model_text.hpp"
#include "io/case/models/model_type.hpp"
#include "io/case/reaction_keys.hpp"
#include "io/case/resolve.hpp"
#include "physics/combustion/gas_roles.hpp"
#include "physics/radiation/grey_gas.hpp"
#include "solver/models/particles/settings.hpp"

namespace kilnflow::io::input {
namespace {

using solver::CombustionModel;
using solver::RadiationModel;
using solver::TurbulenceModel;

/// What all the inlets bring.
struct Inflow {
  physics::Composition flows{};  // kg/s
  double total = 0.0;
  bool fuel = false;
  bool oxygen = false;
  bool complete = true;  // no error leaves a stream open
  std::vector<physics::Stream> streams;
  std::vector<const Node*> gases;  // where each stream's is named

  [[nodiscard]] bool burns() const { return fuel && oxygen; }
  [[nodiscard]] double rich_limit(double stated) const {
    return physics::rich_limit_for(std::array{physics::Stream{1.0, 0.0, flows}}, stated);
  }
};

Inflow sum_inlets(const CaseEntry& entry) {
  Inflow inflow;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (!named.value.type.valid) inflow.complete = false;
    if (!named.value.is(BoundaryType::inlet)) continue;
    const physics::Stream& stream = named.value.inlet.stream;
    if (!named.value.inlet.gas_known || stream.mass_flow == 0.0) inflow.complete = false;
    const bool fuel = physics::oxygen_demand(stream.composition) > 0.0;
    const bool oxygen = stream.composition[physics::O2] > 0.0;
    const InletEntry& inlet = named.value.inlet;
    inflow.streams.push_back(stream);
    inflow.gases.push_back(inlet.from.given() ? inlet.from.node : inlet.gas.node);
    inflow.fuel = inflow.fuel || fuel;
    inflow.oxygen = inflow.oxygen || oxygen;
    inflow.total += stream.mass_flow;
    physics::add_scaled(inflow.flows, stream.mass_flow, stream.composition);
    inflow.complete = inflow.complete && inlet.has_known_load();
    inflow.fuel = inflow.fuel || !inlet.stated_carries.value.empty();
    for (const solver::Carried& carried : inlet.carries) {
      inflow.total += carried.mass_flow * (1.0 - carried.fuel->ash);
      physics::add_scaled(inflow.flows, carried.mass_flow, carried.fuel->released());
    }
  }
  return inflow;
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

/// Returns the reason for the default.
std::string choose_turbulence(CaseEntry& entry, Need need, Diagnostics& diagnostics) {
  const TurbulenceEntry& stated = entry.turbulence.value;
  const bool is_tuned = stated.stated_round_jet.given() || stated.stated_constants.given();
  const bool needs_eddies =
      entry.combustion.value.chosen.value == CombustionModel::eddy_dissipation ||
      std::ranges::any_of(model_types(), [&](const ModelType& type) { return type.needs_turbulence(entry); });
  const bool is_corrected = stated.curvature || stated.stress_limit;
  if (!need.is_needed && !entry.lacks(BoundaryType::inlet) && (is_tuned || is_corrected || needs_eddies)) {
    need = {true, "other keys under models ask for turbulence, although " + need.reason};
  }
  if (!choose(entry.turbulence, need.is_needed ? TurbulenceModel::k_epsilon : TurbulenceModel::laminar)) return "";
  if (need.is_needed && !stated.chosen.given() && !is_tuned) default_to_round_jets(entry.turbulence.value);
  resolve_turbulence(entry.turbulence.value, diagnostics);
  return need.reason;
}

void warn_of_premixed_gases(const CombustionEntry& combustion, const Inflow& inflow, Diagnostics& diagnostics) {
  const bool is_limited = combustion.model == CombustionModel::equilibrium_pdf;
  constexpr double richest_flammable = 7.5;  // an equivalence ratio, just beyond those of H2 and CO in air
  const double rich_limit = is_limited ? inflow.rich_limit(combustion.rich_limit) : richest_flammable;
  for (std::size_t inlet = 0; inlet < inflow.streams.size(); ++inlet) {
    const double demand = physics::oxygen_demand(inflow.streams[inlet].composition);
    const double oxygen = inflow.streams[inlet].composition[physics::O2];
    if (demand <= 0.0 || oxygen <= 0.0 || demand > rich_limit * oxygen) continue;
    diagnostics.warning(
        *inflow.gases[inlet],
        "this gas holds both fuel and oxygen, so it burns on entry; for a lifted flame feed them apart");
  }
}

void resolve_combustion(CaseEntry& entry, const Inflow& inflow, bool laminar, Diagnostics& diagnostics) {
  if (!choose(entry.combustion, inflow.burns() ? CombustionModel::equilibrium_pdf : CombustionModel::none)) return;
  const Given<CombustionModel>& chosen = entry.combustion.value.chosen;
  resolve_reaction(entry.combustion.value, diagnostics);
  if (chosen.value == CombustionModel::none) return;
  if (entry.has_fluid()) {
    diagnostics.error(*chosen.node, R"(a "fluid" cannot burn; use none, or give "gases" in its place)");
  } else if (entry.lacks(BoundaryType::inlet)) {
    diagnostics.error(*chosen.node, "nothing burns steadily without inlets; use none");
  } else if (laminar && chosen.value == CombustionModel::eddy_dissipation) {
    diagnostics.error(*chosen.node,
                      "eddy-dissipation needs turbulence, but the flow is laminar; use equilibrium-pdf or flame-sheet");
  } else if (!inflow.burns() && inflow.complete && inflow.total > 0.0) {
    diagnostics.warning(*chosen.node, fmt::format("no inlet brings {}, so nothing burns; check the gases",
                                                  inflow.fuel ? "oxygen" : "fuel"));
  }
  if (chosen.value != CombustionModel::global_reaction)
    warn_of_premixed_gases(entry.combustion.value, inflow, diagnostics);
}

/// Nothing if an error leaves the gas or the domain open.
std::optional<double> estimate_absorption(const CaseEntry& entry, const Inflow& inflow) {
  constexpr double flame_temperature = 1500.0;  // K, typical of the gas that does the radiating
  const solver::Domain& domain = entry.domain;
  if (entry.has_fluid()) return 0.0;
  if (!entry.has_gases() || domain.length == 0.0 || domain.radius == 0.0) return std::nullopt;
  const double beam_length = 3.6 * domain.radius * domain.length / (2.0 * (domain.length + domain.radius));  // 3.6 V/A
  if (entry.lacks(BoundaryType::inlet)) {
    const InteriorEntry& interior = entry.interior.value;
    if (!entry.interior.valid || interior.composition == physics::Composition{}) return std::nullopt;
    return physics::grey_absorption(interior.composition, interior.temperature.value, entry.gas_pressure, beam_length);
  }
  if (!inflow.complete || inflow.total == 0.0) return std::nullopt;
  physics::Composition mixture{};
  physics::add_scaled(mixture, 1.0 / inflow.total, inflow.flows);
  return physics::grey_absorption(physics::burnt(mixture), flame_temperature, entry.gas_pressure, beam_length);
}

void resolve_radiation(CaseEntry& entry, const Inflow& inflow, bool is_needed, Diagnostics& diagnostics) {
  if (!choose(entry.radiation, is_needed ? RadiationModel::discrete_ordinates : RadiationModel::none)) return;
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
  } else if (!radiation.coefficient.given() && !entry.has_fluid()) {
    radiation.coefficient.default_to(std::nullopt);
  } else if (entry.radiation.valid &&
             (!radiation.coefficient.given() || radiation.coefficient.value == grey_estimate)) {
    const std::optional<double> estimate = estimate_absorption(entry, inflow);
    if (estimate && !(*estimate > 0.0)) {
      diagnostics.error(place,
                        "there is too little CO2 and H2O to estimate the absorption from; give "
                        "models.radiation.absorption a number, such as 0.2 1/m");
    }
    radiation.coefficient = {estimate.value_or(0.0), nullptr, true};
  }
  radiation.absorption = radiation.coefficient.value.value_or(0.0);
  radiation.weighted_gases = radiation.coefficient.valid && !radiation.coefficient.value;
}

template <class Entry>
void record(CaseEntry& entry, const char* key, const Entry& section, const std::string& details,
            const std::string& reason) {
  entry.models.push_back(
      {key, details.substr(0, details.find_first_of(" ,")), details, section.chosen.given() ? "" : reason});
}

std::string reason_to_burn(const Inflow& inflow, bool laminar) {
  if (!inflow.burns()) return inflow.fuel ? "no oxygen enters" : "no fuel enters";
  return laminar ? "fuel and oxygen enter, and a flame's products dissociate"
                 : "fuel and oxygen enter, and a turbulent flame fluctuates and dissociates";
}

}  // namespace

void resolve_models(CaseEntry& entry, Diagnostics& diagnostics) {
  const Inflow inflow = sum_inlets(entry);
  const Given<CombustionModel>& named = entry.combustion.value.chosen;
  const bool burns = inflow.burns() && !(named.given() && named.value == CombustionModel::none);
  // After an error these only serve to check the other keys.
  Need eddies{!entry.lacks(BoundaryType::inlet)};
  Need rays{burns || entry.interior.value.frozen.value};
  if (!diagnostics.has_errors() && (inflow.complete || entry.has_fluid())) {
    const solver::Case problem = assemble(entry);
    eddies = need_of_turbulence(problem, burns);
    rays = need_of_radiation(problem, burns);
  }
  const std::string regime = choose_turbulence(entry, eddies, diagnostics);
  const bool laminar = entry.turbulence.value.chosen.valid && entry.turbulence.value.model == TurbulenceModel::laminar;
  resolve_combustion(entry, inflow, laminar, diagnostics);
  resolve_radiation(entry, inflow, rays.is_needed, diagnostics);
  warn_of_idle_keys(entry.radiation, "discrete-ordinates", diagnostics);
  if (!diagnostics.has_errors()) {
    const solver::ParticleSettings particles(assemble(entry));
    if (particles.is_needed()) entry.further_models.push_back(std::make_shared<solver::ParticleSettings>(particles));
  }
  for (const ModelType& type : model_types()) {
    if (FurtherModel model = type.resolve(entry, diagnostics)) entry.further_models.push_back(std::move(model));
  }
  if (diagnostics.has_errors()) return;
  solver::Combustion shown = entry.combustion.value;
  shown.rich_limit = inflow.rich_limit(shown.rich_limit);
  record(entry, "turbulence", entry.turbulence.value, model_text(entry.turbulence.value), regime);
  record(entry, "combustion", entry.combustion.value, model_text(shown), reason_to_burn(inflow, laminar));
  record(entry, "radiation", entry.radiation.value, model_text(entry.radiation.value), rays.reason);
}

}  // namespace kilnflow::io::input
