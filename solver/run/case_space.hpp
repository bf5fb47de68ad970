#pragma once

#include <cstddef>
#include <functional>
#include <vector>

/// Among many cases that differ in their inputs, each is best started from those near it.
namespace kilnflow::solver {

struct CaseSpace {
  std::size_t size = 0;
  std::size_t smooth_inputs = 0;  // those on which the fields depend smoothly
  /// An input that goes through its whole span moves a case by 1.
  std::function<double(std::size_t, std::size_t)> squared_distance;
  /// Whether two cases differ in smooth inputs alone.
  std::function<bool(std::size_t, std::size_t)> are_akin;
};

/// The cases in such an order that each follows a near one.
[[nodiscard]] std::vector<std::size_t> tour(const CaseSpace& space, std::vector<std::size_t> cases);

struct Donor {
  std::size_t index;
  double weight;
};

/// The converged cases from which one is to start, the nearest first; the weights of their fields add up to 1. Only
/// cases that are akin to this one are blended.
[[nodiscard]] std::vector<Donor> donors(const CaseSpace& space, std::size_t index,
                                        const std::function<bool(std::size_t)>& has_converged);

}  // namespace kilnflow::solver
