#pragma once

#include <vector>

#include "solver/models/walls/plain_wall.hpp"
#include "solver/models/walls/stored_heat.hpp"

namespace kilnflow::solver {

/// A wall with layers, which conduct heat to a shell. In a run in time they store some too.
class LiningWall final : public PlainWall {
 public:
  /// `stored_heat` is null in a steady run.
  LiningWall(Context& context, std::size_t patch, const StoredHeat* stored_heat);

  /// Unless `exact`, the loss follows its tangent over a few kelvin.
  double balance_face(std::size_t index, const WallLoad& load, bool exact, WallFaceState& state) override;
  void add_warnings(Solution& solution) const override;

  /// In a run in time, one for each owned face; else none.
  [[nodiscard]] std::span<const LiningColumn> columns() const { return columns_; }

 private:
  struct Tangent {
    double temperature = 0.0;
    physics::Lining::Loss loss{};
  };

  const physics::Lining& lining_;
  std::vector<Tangent> tangents_;  // of each owned face
  std::vector<LiningColumn> columns_;
};

}  // namespace kilnflow::solver
