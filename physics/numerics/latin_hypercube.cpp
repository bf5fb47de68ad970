#include "physics/numerics/latin_hypercube.hpp"

#include <cmath>
#include <random>
#include <utility>

namespace kilnflow::physics {

std::vector<double> latin_hypercube_axis(std::size_t samples, std::uint32_t seed, std::uint32_t axis) {
  // The standard fixes the engine's sequence, but not what its distributions and std::shuffle make of it.
  std::seed_seq seeds{seed, axis};
  std::mt19937_64 engine(seeds);
  std::vector<double> points(samples);
  for (std::size_t part = 0; part < samples; ++part) {
    const double within = std::ldexp(static_cast<double>(engine() >> 44U) + 0.5, -20);  // never on an edge
    points[part] = (static_cast<double>(part) + within) / static_cast<double>(samples);
    std::swap(points[part], points[engine() % (part + 1)]);
  }
  return points;
}

}  // namespace kilnflow::physics
