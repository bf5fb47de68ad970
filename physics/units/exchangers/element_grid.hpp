#pragma once

#include <span>
#include <vector>

namespace kilnflow::physics::exchangers {

/// How a tube bank is cut into elements. Rows are counted along the flue gas, which crosses all of them once in lanes
/// that do not mix. Passes are counted along the air, which mixes and turns in a header after each.
struct GridShape {
  int passes = 1;
  int rows = 1;              // in each pass
  int lanes = 10;            // the elements along a tube in one pass
  bool counter_flow = true;  // the air enters the rows that the flue gas meets last

  [[nodiscard]] int all_rows() const { return passes * rows; }
  [[nodiscard]] int size() const { return all_rows() * lanes; }
  [[nodiscard]] int index(int row, int lane) const { return row * lanes + lane; }
  [[nodiscard]] int pass_of(int row) const { return counter_flow ? passes - 1 - row / rows : row / rows; }
  [[nodiscard]] int first_row(int pass) const { return rows * (counter_flow ? passes - 1 - pass : pass); }
  /// The lane that the air reaches after this many elements of a pass.
  [[nodiscard]] int lane_at(int pass, int step) const { return pass % 2 == 0 ? step : lanes - 1 - step; }
};

struct GridElement {
  /// Each stream's change of temperature, as a share of the difference at the element's inlets.
  double air_share = 0.0;
  double flue_share = 0.0;
  double air_in = 0.0, air_out = 0.0, flue_in = 0.0, flue_out = 0.0;
};

/// Finds the elements' temperatures for their shares, directly. The air enters each pass but the first at the mean of
/// the outlets of the pass before, plus the `header_offsets` of that pass.
void solve_grid(const GridShape& shape, double air_temperature, double flue_temperature,
                std::span<const double> header_offsets, std::span<GridElement> elements);

}  // namespace kilnflow::physics::exchangers
