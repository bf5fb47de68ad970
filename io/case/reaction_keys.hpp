#pragma once

#include <memory>

#include "io/case/entries.hpp"

namespace kilnflow::io::input {

/// The rate law of the model global-reaction.
[[nodiscard]] Form<std::shared_ptr<const physics::GlobalReaction>> reaction_form();
/// Checks that the model and the rate law come together. The model must have been chosen.
void resolve_reaction(CombustionEntry& combustion, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
