#pragma once

#include <memory>
#include <span>
#include <vector>

#include "mesh/nesting.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {

/// Corrects a level's flow, turbulence and mixing from coarser meshes, by a V-cycle of the full approximation scheme
/// (Brandt 1977). Enthalpy and density stay as they are: the solvers of heat reach across the mesh. Nothing is carried
/// from one correction to the next. All of this is collective.
class CoarseCorrection {
 public:
  /// `meshes` are those below the level's, the coarsest first, and at least one. If there is an arena, their work
  /// arrays join `group` in it, and the other calls need their visit.
  CoarseCorrection(Level& fine, std::span<const MeshLevel> meshes, std::optional<mesh::Arena>& arena,
                   mesh::Arena::Group& group);
  CoarseCorrection(const CoarseCorrection&) = delete;
  CoarseCorrection& operator=(const CoarseCorrection&) = delete;
  CoarseCorrection(CoarseCorrection&&) = delete;
  CoarseCorrection& operator=(CoarseCorrection&&) = delete;
  ~CoarseCorrection();

  /// Call before a pass of the level, and `apply` after it. The level's ghosts are then stale.
  void prepare();
  /// Makes this share of the correction. False if a coarse mesh has diverged, and nothing was changed.
  bool apply(double underrelaxation, double share);
  /// After `Level::update_inlets`.
  void update_inlets();

 private:
  struct Pair {
    const Unknown* fine;
    const Unknown* coarse;
    Field change;  // a factor for a positive unknown; before that, the value from which it is counted
  };

  /// Of the value times the gas's share of its cell or face.
  void average_open(const Field& value, Field& mean, std::optional<Direction> normal);
  void restrict_unknown(const Unknown& fine, Field& coarse);
  /// Returns this rank's sum, which shows what is not finite.
  double find_change(Pair& pair, double share);
  void correct(const Pair& pair);

  Level& fine_;
  Level coarse_;
  mesh::Nesting nesting_;
  std::vector<Pair> pairs_;
  /// The gas's share of each coarse face, by normal, and of each cell. Empty where solids make no difference.
  std::array<Field, 4> open_shares_;
  std::unique_ptr<CoarseCorrection> next_;
};

}  // namespace kilnflow::solver
