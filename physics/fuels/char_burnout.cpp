#include "physics/fuels/char_burnout.hpp"

#include <algorithm>

namespace kilnflow::physics {

UnburntChar char_left_by_calciner(const FuelFeed& feed, double seconds, double temperature, double oxygen) {
  constexpr double usual_oxygen = 0.03;
  constexpr double usual_temperature = 1153.0;  // K
  constexpr double activation = 12000.0;        // K
  const double exposure = seconds * std::sqrt(std::max(oxygen, 0.0) / usual_oxygen) *
                          std::exp(-activation * (1.0 / temperature - 1.0 / usual_temperature));
  UnburntChar left;
  for (const auto& [fuel, share] : feed.parts) {
    const double mass = share * fuel->char_share() * std::exp(-fuel->kinetics.calciner_rate * exposure);
    left.share += mass / feed.mean(&Fuel::combustible_share);
    add_scaled(left.products, mass, products_of(fuel->char_elements()));
    left.carbon += mass * fuel->char_elements().carbon;
  }
  return left;
}

}  // namespace kilnflow::physics
