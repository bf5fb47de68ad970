#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/study/study.hpp"
#include "solver/run/case_space.hpp"

/// The order in which a study's cases are run.
namespace kilnflow::io {

/// It refers to the study.
[[nodiscard]] solver::CaseSpace space_of(const Study& study);

/// Each team has its own stretch of the tour. Then, if it helps, it works through those of the others from their ends.
[[nodiscard]] std::vector<std::size_t> share_of(std::span<const std::size_t> cases, int team, int teams, bool helps);

}  // namespace kilnflow::io
