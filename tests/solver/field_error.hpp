#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/model/solution.hpp"

namespace kilnflow::solver {

/// The root mean square by volume, over this many rings from the axis, against `exact(z, r, theta)`. A closed
/// domain's pressure has no level, so its mean error is taken off. Cut cells are left out, since their values do not
/// stand at their centres.
template <class Exact>
double error_of(const Fields& fields, const Quantity& quantity, const Exact& exact, std::size_t rings) {
  double volume = 0.0;
  double sum = 0.0;
  double squares = 0.0;
  auto value = quantity.values.begin();
  const auto shares = std::ranges::find(fields.quantities, "gas_share", &Quantity::name);
  for (std::size_t layer = 1; layer < fields.z.size(); ++layer) {
    for (std::size_t around = 1; around < fields.theta.size(); ++around) {
      for (std::size_t ring = 1; ring < fields.r.size(); ++ring, ++value) {
        if (ring > rings) continue;
        if (shares != fields.quantities.end() && shares->values[value - quantity.values.begin()] < 1.0 - 1e-9) continue;
        const double r = std::midpoint(fields.r[ring - 1], fields.r[ring]);
        const double weight = r * (fields.r[ring] - fields.r[ring - 1]) * (fields.z[layer] - fields.z[layer - 1]) *
                              (fields.theta[around] - fields.theta[around - 1]);
        const double error = *value - exact(std::midpoint(fields.z[layer - 1], fields.z[layer]), r,
                                            std::midpoint(fields.theta[around - 1], fields.theta[around]));
        volume += weight;
        sum += weight * error;
        squares += weight * error * error;
      }
    }
  }
  const double level = quantity.name == "pressure" ? sum / volume : 0.0;
  return std::sqrt(squares / volume - level * level);
}

}  // namespace kilnflow::solver
