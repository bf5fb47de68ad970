#include "io/case/model_text.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "physics/combustion/global_reaction.hpp"

namespace kilnflow::io::input {

std::string model_text(const solver::Turbulence& turbulence) {
  if (turbulence.model == solver::TurbulenceModel::laminar) return "laminar";
  std::string text = solver::name_of(turbulence.model);
  if (turbulence.round_jet) text += " with the round-jet correction";
  if (turbulence.curvature) text += ", corrected for curvature";
  if (turbulence.stress_limit) text += ", with the stress limit";
  for (const auto& [name, value] : turbulence.constants) text += fmt::format(", {} = {:g}", name, value);
  return fmt::format("{}, wall law {}", text, solver::name_of(turbulence.wall));
}

std::string model_text(const solver::Combustion& combustion) {
  switch (combustion.model) {
    case solver::CombustionModel::none: return "none";
    case solver::CombustionModel::flame_sheet: return "flame-sheet";
    case solver::CombustionModel::eddy_dissipation:
      return fmt::format("eddy-dissipation, A = {:g}", combustion.mixing_constant);
    case solver::CombustionModel::equilibrium_pdf:
      return fmt::format("equilibrium-pdf, rich limit {:.3g}, {} finite rates", combustion.rich_limit,
                         combustion.finite_rate ? "with" : "without");
    case solver::CombustionModel::global_reaction: {
      const physics::GlobalReaction& law = *combustion.reaction;
      return fmt::format(
          "global-reaction, {:.4g} T^{:g} exp(-{:.5g} K/T) [fuel]^{:g} [O2]^{:g} [H2O]^{:g} in mol, m3 and s; A = {:g}",
          law.pre_exponential, law.temperature_exponent, law.activation_temperature, law.fuel_order, law.oxygen_order,
          law.water_order, combustion.mixing_constant);
    }
  }
  throw std::logic_error("a combustion model has no name");
}

std::string model_text(const solver::Radiation& radiation) {
  std::string medium = radiation.weighted_gases ? "wsgg" : fmt::format("{:.3g} 1/m", radiation.absorption);
  if (radiation.dust > 0.0) medium += fmt::format(", dust {:.3g} 1/m", radiation.dust);
  switch (radiation.model) {
    case solver::RadiationModel::none: return "none";
    case solver::RadiationModel::p1: return "p1, absorption " + medium;
    case solver::RadiationModel::smart: return "smart, absorption " + medium;
    case solver::RadiationModel::discrete_ordinates:
      return fmt::format("discrete-ordinates of order {}, absorption {}", radiation.order, medium);
  }
  throw std::logic_error("a radiation model has no name");
}

}  // namespace kilnflow::io::input
