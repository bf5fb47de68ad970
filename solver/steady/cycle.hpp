#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/steady/coarse_correction.hpp"

namespace kilnflow::solver {

/// The cells of all the meshes that correct one of this size, as a share of its own.
[[nodiscard]] double correcting_share(const mesh::Triple& cells);

/// Groups a level's passes into cycles that end with a correction from coarser meshes. A pass carries a disturbance
/// only a few cells downstream, so without that the passes would grow with the cells. Where the correction does not
/// apply, or has been given up, a cycle is one pass, unless it has been lengthened.
class Cycle {
 public:
  /// `nested` are the meshes below the level's, the coarsest first. See `Goal` for `is_start`.
  Cycle(Level& level, std::span<const MeshLevel> nested, bool is_start);

  [[nodiscard]] bool saves_memory() const;
  [[nodiscard]] bool corrects() const { return share_ > 0.0; }
  [[nodiscard]] bool is_at_start() const { return pass_ == 0; }

  /// Call these around each pass. `iteration` counts from 1.
  void begin_pass(int iteration);
  void end_pass(double underrelaxation);

  /// From now on, so that a few cycles span much of a slow oscillation. Call it at the start of one.
  void lengthen();
  /// After a stall or divergence: starts a new cycle with half the correction, or at last with none.
  void weaken();
  /// Starts a new cycle with the whole correction.
  void restore();
  void update_inlets();
  void serialise(Archive& archive);

 private:
  [[nodiscard]] int passes() const;
  void renew();
  /// False if a coarse mesh has diverged.
  bool correct(double underrelaxation);

  Level& level_;
  std::vector<MeshLevel> meshes_;
  std::optional<CoarseCorrection> correction_;
  mesh::Arena::Group group_;  // the correction's work arrays, which lie over the level's on a large mesh
  double share_ = 0.0;
  int pass_ = 0;
  bool is_long_ = false;
  bool is_prepared_ = false;
};

}  // namespace kilnflow::solver
