#include "physics/numerics/kriging.hpp"

#include <cmath>
#include <utility>

#include "physics/numerics/dense_lu.hpp"

namespace kilnflow::physics {

std::vector<double> kriging_weights(std::span<const double> squared_distances, std::span<const double> to_target,
                                    double noise) {
  const auto covariance = [](double squared_distance) { return std::expm1(-0.5 * squared_distance); };  // less 1
  const std::size_t count = to_target.size();
  const std::size_t size = count + 1;  // with the multiplier that makes the weights add up to 1
  std::vector<double> matrix(size * size, 1.0);
  std::vector<double> weights(size, 1.0);
  matrix.back() = 0.0;
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t column = 0; column < count; ++column) {
      matrix[row * size + column] = covariance(squared_distances[row * count + column]);
    }
    matrix[row * size + row] += noise * noise;
    weights[row] = covariance(to_target[row]);
  }
  DenseLu(std::move(matrix), static_cast<int>(size)).solve(weights);
  weights.pop_back();
  return weights;
}

}  // namespace kilnflow::physics
