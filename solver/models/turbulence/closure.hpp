#pragma once

#include <variant>

#include "physics/turbulence/k_epsilon.hpp"
#include "physics/turbulence/k_omega_sst.hpp"
#include "physics/turbulence/round_jet.hpp"
#include "solver/models/turbulence/settings.hpp"

namespace kilnflow::solver {

using Closure =
    std::variant<physics::StandardKEpsilon, physics::RealizableKEpsilon, physics::RngKEpsilon, physics::KOmegaSst>;

/// With the case's constants in place of the published ones. The model must not be laminar.
[[nodiscard]] Closure closure_of(const Turbulence& settings);
[[nodiscard]] physics::RoundJet round_jet_of(const Turbulence& settings);

}  // namespace kilnflow::solver
