#pragma once

#include <functional>

#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// What `Settle` does, with Anderson mixing and the case's own tolerance and limit of iterations. Returns the last
/// relative residual. Collective.
[[nodiscard]] double settle_trace(Context& context, Transported& scalar, const std::function<void(const Step&)>& pass);

}  // namespace kilnflow::solver
