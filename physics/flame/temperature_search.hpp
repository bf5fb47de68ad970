#pragma once

#include "physics/numerics/root.hpp"

namespace kilnflow::physics {

/// The root of a monotonic function of temperature, sought ever farther from a guess. NaN if there is none in range.
template <class Function>
[[nodiscard]] double find_temperature_near(const Function& function, double guess, double lowest, double highest) {
  guess = std::clamp(guess, lowest, highest);
  for (double width = 10.0;; width *= 8.0) {
    const double root =
        find_root(function, std::max(guess - width, lowest), std::min(guess + width, highest), {.relative = 1e-7});
    if (!std::isnan(root) || width > highest - lowest) return root;
  }
}

}  // namespace kilnflow::physics
