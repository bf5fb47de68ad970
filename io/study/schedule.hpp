#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "io/study/study.hpp"

/// The order in which a study's cases are run.
namespace kilnflow::io {

/// The cases in such an order that each follows a near one.
[[nodiscard]] std::vector<std::size_t> tour(const Study& study, std::vector<std::size_t> cases);

/// Each team has its own stretch of the tour. Then, if it helps, it works through those of the others from their ends.
[[nodiscard]] std::vector<std::size_t> share_of(std::span<const std::size_t> cases, int team, int teams, bool helps);

struct Donor {
  std::size_t index;
  double weight;
};

/// The converged cases from which one is to start, the nearest first; the weights of their fields add up to 1. Only
/// cases that differ from this one in numbers alone are blended.
[[nodiscard]] std::vector<Donor> donors(const Study& study, std::size_t index,
                                        const std::function<bool(std::size_t)>& has_converged);

}  // namespace kilnflow::io
