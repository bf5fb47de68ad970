#include "solver/fit/experiment.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver::fit {

double Variable::at(double position) const {
  if (position >= 1.0) return high;
  return is_logarithmic() ? low * std::pow(high / low, position) : std::lerp(low, high, position);
}

double Variable::position(double value) const {
  const double within = std::clamp(value, low, high);
  return is_logarithmic() ? std::log(within / low) / std::log(high / low) : (within - low) / (high - low);
}

double Variable::slope(double position) const {
  return is_logarithmic() ? at(position) * std::log(high / low) : high - low;
}

}  // namespace kilnflow::solver::fit
