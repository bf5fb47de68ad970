#pragma once

#include <span>

#include "physics/units/kiln/bed.hpp"

namespace kilnflow::physics::kiln {

/// The salts that come back to a kiln's feed, unless another unit brings them.
class SaltCycle {
 public:
  /// The state in which the fresh feed enters, with what has condensed on it.
  [[nodiscard]] BedState feed(const BedMaterial& material) const;
  /// What a march from `fed` has made of that, with any change of the cycle since.
  [[nodiscard]] BedState arriving(const BedMaterial& material, const BedState& fed, const BedState& state) const;

  /// After a march through the cells that lead to the discharge: crosses them again under the same loads until the
  /// cycle is full. Sulphur cools the bed so much that it would swing if it lagged behind. Returns the change, as
  /// kelvins of the bed. Allocates nothing.
  double settle(const Bed& bed, std::span<BedCell> cells);

 private:
  Salts returned_{};  // for each kilogram of basis
  double inverse_slope_ = 1.0;
};

}  // namespace kilnflow::physics::kiln
