#pragma once

#include <functional>
#include <vector>

#include "solver/model/context.hpp"

/// Values for each layer of the whole mesh along z. All of this is collective, and allocates its result.
namespace kilnflow::solver {

using CellFunction = std::function<double(At)>;

[[nodiscard]] std::vector<double> layer_sums(const Grid& grid, const Box& box, const CellFunction& value);
/// Weighted by the area of the gas. A layer in which the box holds none gets zero.
[[nodiscard]] std::vector<double> section_means(const Region& region, const Box& box, const CellFunction& value);
/// The mean of the innermost ring that holds gas.
[[nodiscard]] std::vector<double> on_axis(const Region& region, const CellFunction& value);
[[nodiscard]] std::vector<double> on_axis(const Region& region, const Field& field);
/// The bulk mean, or that by mass where a layer's gas goes nowhere on balance.
[[nodiscard]] std::vector<double> mean_temperatures(const Context& context);

/// In any cell of gas.
[[nodiscard]] double highest(const Region& region, const CellFunction& value);

struct Firing {
  double rate = 0.0;
  bool from_far_end = false;  // most of the fuel enters towards z-min
};

[[nodiscard]] Firing firing_of(const Problem& problem);
/// The share of what is `fed` that is left, on from the burner's end, if each cell uses up `used`.
[[nodiscard]] std::vector<double> shares_left(const Context& context, const CellFunction& used, double fed);
/// The share of the firing rate that is left. The case must have a fuel.
[[nodiscard]] std::vector<double> unburnt_shares(const Context& context);

}  // namespace kilnflow::solver
