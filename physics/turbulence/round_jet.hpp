#pragma once

#include "physics/numerics/elementary.hpp"
#include "physics/turbulence/eddies.hpp"

namespace kilnflow::physics {

/// Pope, AIAA J. 16 (1978) 279-281. A round jet stretches its rings of vorticity as it widens, which hastens the
/// cascade; a plane flow and a developed pipe flow stretch none.
struct RoundJet {
  double c_3 = 0.79;

  /// By how much c_2 falls, given the eddies' lifetime k/epsilon. Vortices that are squeezed count for nothing, and
  /// the fall is held within `margin`, the excess of c_2 over c_1, beyond which no shear could sustain turbulence.
  [[nodiscard]] double relief(const Deformation& flow, double lifetime, double margin) const {
    const double chi = flow.stretching * lifetime * lifetime * lifetime;
    return elementary::max(elementary::min(c_3 * chi, margin), 0.0);
  }
};

}  // namespace kilnflow::physics
