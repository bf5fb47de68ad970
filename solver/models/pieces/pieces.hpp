#pragma once

#include "solver/model/model.hpp"

namespace kilnflow::solver {

/// Thick pieces of fuel, on tracks; see doc/theory/fuels.md. It serves each fuel `in_pieces` that an inlet carries.
struct PieceSettings : ModelSettings {
  int tracks = 128;  // for each fuel at each inlet

  void add_to(Context& context) const override;
  [[nodiscard]] Description description() const override;
  [[nodiscard]] int transported_scalars() const override { return 3; }  // its sources take about as much
};

}  // namespace kilnflow::solver
