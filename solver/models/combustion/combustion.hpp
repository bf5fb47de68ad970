#pragma once

#include <span>
#include <vector>

#include "physics/combustion/mixture.hpp"
#include "solver/domain/problem.hpp"
#include "solver/models/combustion/settings.hpp"

namespace kilnflow::solver {

class Context;

/// The gases of a case's inlets and the `injected` ones, or else of its interior, and the reactions that its model
/// allows.
[[nodiscard]] physics::Mixture mixture_of(const Problem& problem, CombustionModel model,
                                          std::span<const physics::Stream> injected);

/// The highest that any mixture of the inlets can reach, with dissociation if the model has it.
[[nodiscard]] double adiabatic_temperature(const Problem& problem, CombustionModel model);

/// Adds the mixing of the streams and the chemistry. The settings must outlive the context.
void add_combustion(Context& context, const Combustion& settings, std::vector<physics::Stream> injected);

}  // namespace kilnflow::solver
