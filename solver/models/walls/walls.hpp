#pragma once

#include <memory>
#include <span>
#include <vector>

#include "solver/model/context.hpp"
#include "solver/models/walls/stored_heat.hpp"

namespace kilnflow::solver {

class PlainWall;

/// Gives every wall of a case with heat its `WallModel`, and reports what they have in common.
class Walls final : public Model {
 public:
  /// After the model of radiation. `stored_heat` is null in a steady run. The walls under a bed are left to `BedWall`.
  Walls(Context& context, const StoredHeat* stored_heat);
  Walls(const Walls&) = delete;
  Walls& operator=(const Walls&) = delete;
  Walls(Walls&&) = delete;
  Walls& operator=(Walls&&) = delete;
  ~Walls() override;

  void update_boundaries() override;
  void report(Report& report) const override;

  /// In a run in time, those of a lining's owned faces, by the patch's place in the region; else none.
  [[nodiscard]] std::span<const LiningColumn> columns(std::size_t patch) const;

 private:
  Context& context_;
  std::vector<std::unique_ptr<PlainWall>> plain_;     // by patch; null under a bed
  std::vector<std::unique_ptr<WallModel>> of_units_;  // loads and tubes
  std::vector<WallModel*> balanced_;                  // those, and the plain walls that are no part of one
};

}  // namespace kilnflow::solver
