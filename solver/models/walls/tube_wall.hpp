#pragma once

#include "solver/models/walls/plain_wall.hpp"

namespace kilnflow::solver {

/// The walls that are one radiant tube around the flame. Each is a lining whose outside radiates to the tube's load.
class TubeWall final : public WallModel {
 public:
  /// `surfaces` are the walls' own, by patch, and `tube` is the `Wall::tube` of its walls.
  TubeWall(const Context& context, std::span<const std::unique_ptr<PlainWall>> surfaces, int tube);

  void balance(bool exact) override;
  [[nodiscard]] bool lies_behind(int boundary) const override;
  [[nodiscard]] physics::WallFindings findings() const override;

 private:
  const Context& context_;
  std::span<const std::unique_ptr<PlainWall>> surfaces_;
  std::vector<std::size_t> patches_;
};

}  // namespace kilnflow::solver
