#pragma once

#include <array>

#include "solver/domain/region.hpp"
#include "solver/fv/flow_state.hpp"

namespace kilnflow::solver {

/// How fast the axes of strain turn along a streamline, with the vorticity or against it. Unlike the curvature of the
/// streamline, this does not depend on the observer's speed (Spalart and Shur 1997).
class StrainTurning {
 public:
  explicit StrainTurning(const Region& region);

  /// Sets `turning` to 2 W_ik S_jk DS_ij/Dt in the owned cells.
  void find(const FlowState& flow, Field& turning);

 private:
  const Region& region_;
  std::array<Field, 6> strain_;  // zz, rr, tt, zr, zt, rt
};

}  // namespace kilnflow::solver
