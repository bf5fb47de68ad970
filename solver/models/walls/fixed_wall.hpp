#pragma once

#include <vector>

#include "solver/models/walls/plain_wall.hpp"

namespace kilnflow::solver {

/// A wall of given temperature or given heat flux, which is zero for an adiabatic one.
class FixedWall final : public PlainWall {
 public:
  FixedWall(Context& context, std::size_t patch);

  double balance_face(std::size_t index, const WallLoad& load, bool exact, WallFaceState& state) override;
  void add_warnings(Solution& solution) const override;

 private:
  std::vector<double> given_;  // for each owned face
};

}  // namespace kilnflow::solver
