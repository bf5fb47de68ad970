#include "physics/units/exchangers/element_grid.hpp"

#include <utility>

#include "physics/numerics/dense_lu.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// Returns the mean outlet temperature of each pass, given the inlet of each.
std::vector<double> sweep(const GridShape& shape, const std::vector<double>& inlets, double flue_temperature,
                          std::span<GridElement> elements) {
  std::vector<double> flue(shape.lanes, flue_temperature), outlets(shape.passes, 0.0);
  for (int row = 0; row < shape.all_rows(); ++row) {
    const int pass = shape.pass_of(row);
    double air = inlets[pass];
    for (int step = 0; step < shape.lanes; ++step) {
      const int lane = shape.lane_at(pass, step);
      GridElement& element = elements[shape.index(row, lane)];
      const double difference = flue[lane] - air;
      element.air_in = air;
      element.flue_in = flue[lane];
      element.air_out = air += element.air_share * difference;
      element.flue_out = flue[lane] -= element.flue_share * difference;
    }
    outlets[pass] += air / shape.rows;
  }
  return outlets;
}

}  // namespace

// The network is linear, so the headers follow by superposition from the response to each of them.
void solve_grid(const GridShape& shape, double air_temperature, double flue_temperature,
                std::span<const double> header_offsets, std::span<GridElement> elements) {
  const int headers = shape.passes - 1;
  std::vector<double> inlets(shape.passes, air_temperature);
  if (headers > 0) {
    std::vector<double> matrix(headers * headers);
    for (int column = 0; column < headers; ++column) {
      std::vector<double> impulse(shape.passes, 0.0);
      impulse[column + 1] = 1.0;
      const std::vector<double> response = sweep(shape, impulse, 0.0, elements);
      for (int row = 0; row < headers; ++row) matrix[row * headers + column] = impulse[row + 1] - response[row];
    }
    std::vector<double> rises = sweep(shape, inlets, flue_temperature, elements);
    for (int header = 0; header < headers; ++header) rises[header] += header_offsets[header] - air_temperature;
    DenseLu(std::move(matrix), headers).solve(rises);
    for (int header = 0; header < headers; ++header) inlets[header + 1] += rises[header];
  }
  sweep(shape, inlets, flue_temperature, elements);
}

}  // namespace kilnflow::physics::exchangers
