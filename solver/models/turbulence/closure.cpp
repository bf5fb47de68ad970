// The names of the models and of their constants.
#include "solver/models/turbulence/closure.hpp"

#include <stdexcept>

namespace kilnflow::solver {
namespace {

using Constants = std::vector<std::pair<const char*, double*>>;

Constants constants_of(physics::StandardKEpsilon& model) {
  return {{"c-mu", &model.c_mu},
          {"c1", &model.c_1},
          {"c2", &model.c_2},
          {"sigma-k", &model.sigma_k},
          {"sigma-epsilon", &model.sigma_epsilon}};
}

Constants constants_of(physics::RealizableKEpsilon& model) {
  return {{"a0", &model.a_0},
          {"c1", &model.c_1},
          {"c2", &model.c_2},
          {"sigma-k", &model.sigma_k},
          {"sigma-epsilon", &model.sigma_epsilon}};
}

Constants constants_of(physics::RngKEpsilon& model) {
  return {{"c-mu", &model.c_mu},
          {"c1", &model.c_1},
          {"c2", &model.c_2},
          {"sigma-k", &model.sigma_k},
          {"sigma-epsilon", &model.sigma_epsilon},
          {"eta0", &model.eta_0},
          {"beta", &model.beta}};
}

Constants constants_of(physics::KOmegaSst& model) {
  return {{"beta-star", &model.beta_star},
          {"a1", &model.a_1},
          {"alpha1", &model.alpha_1},
          {"alpha2", &model.alpha_2},
          {"beta1", &model.beta_1},
          {"beta2", &model.beta_2},
          {"sigma-k1", &model.sigma_k_1},
          {"sigma-k2", &model.sigma_k_2},
          {"sigma-omega1", &model.sigma_omega_1},
          {"sigma-omega2", &model.sigma_omega_2}};
}

Constants constants_of(physics::RoundJet& correction) { return {{"c3", &correction.c_3}}; }

template <class Model>
Model adjusted(Model model, const Turbulence& settings) {
  for (const auto& [name, value] : constants_of(model)) {
    if (const auto stated = settings.constants.find(name); stated != settings.constants.end()) *value = stated->second;
  }
  return model;
}

}  // namespace

Closure closure_of(const Turbulence& settings) {
  switch (settings.model) {
    case TurbulenceModel::k_epsilon: return adjusted(physics::StandardKEpsilon{}, settings);
    case TurbulenceModel::realizable_k_epsilon: return adjusted(physics::RealizableKEpsilon{}, settings);
    case TurbulenceModel::rng_k_epsilon: return adjusted(physics::RngKEpsilon{}, settings);
    case TurbulenceModel::k_omega_sst: return adjusted(physics::KOmegaSst{}, settings);
    case TurbulenceModel::laminar: break;
  }
  throw std::logic_error("laminar flow has no closure");
}

physics::RoundJet round_jet_of(const Turbulence& settings) { return adjusted(physics::RoundJet{}, settings); }

std::vector<std::string> constant_names(TurbulenceModel model) {
  std::vector<std::string> names;
  if (model == TurbulenceModel::laminar) return names;
  const auto add = [&](auto owner) {
    for (const auto& constant : constants_of(owner)) names.emplace_back(constant.first);
  };
  std::visit(add, closure_of({.model = model}));
  add(physics::RoundJet{});
  return names;
}

const char* name_of(TurbulenceModel model) {
  switch (model) {
    case TurbulenceModel::laminar: return "laminar";
    case TurbulenceModel::k_epsilon: return "k-epsilon";
    case TurbulenceModel::realizable_k_epsilon: return "realizable-k-epsilon";
    case TurbulenceModel::rng_k_epsilon: return "rng-k-epsilon";
    case TurbulenceModel::k_omega_sst: return "k-omega-sst";
  }
  throw std::logic_error("a turbulence model has no name");
}

const char* name_of(WallLaw law) {
  switch (law) {
    case WallLaw::automatic: return "automatic";
    case WallLaw::launder_spalding: return "launder-spalding";
    case WallLaw::trubaev: return "trubaev";
  }
  throw std::logic_error("a wall law has no name");
}

}  // namespace kilnflow::solver
